#include "generate/vocabulary.h"

#include <fmt/format.h>

#include <array>
#include <optional>

#include "regex/spellings.h"
#include "support/fields.h"

namespace nerode {
namespace {

// A few values under each key, since it is the key that has code of its own.
std::vector<std::string> KeyedNamesOf(const PropertyNames& rules) {
  std::vector<std::string> names;
  for (const std::string_view key : rules.keys) {
    const bool is_category = IsAmong(key[0], "gG");
    for (const char* value :
         is_category ? std::array{"Lu", "N", "Zs"} : std::array{"Greek", "Latn", "Common"}) {
      names.push_back(fmt::format("{}={}", key, value));
      if (rules.has_unequal) names.push_back(fmt::format("{}!={}", key, value));
    }
  }
  return names;
}

std::vector<std::vector<std::string>> PropertyNamesOf(const PropertyNames& rules) {
  std::vector<std::string> scripts = ValueNames(Property::kScript, /*are_long=*/true);
  for (std::string& name : scripts) name.insert(0, rules.script_prefix);
  std::vector<std::string> others(rules.posix.begin(), rules.posix.end());
  for (const auto& [name, set] : rules.others) others.emplace_back(name);
  std::vector<std::vector<std::string>> lists = {
      ValueNames(Property::kCategory, /*are_long=*/false), std::move(scripts), std::move(others),
      KeyedNamesOf(rules)};
  if (rules.has_long_categories) lists.push_back(ValueNames(Property::kCategory, true));
  std::erase(lists, std::vector<std::string>());
  return lists;
}

}  // namespace

Vocabulary::Vocabulary(const Reading& reading, Features allowed)
    : dialect(reading.rules()), features(allowed & dialect.syntax.features) {
  // A dialect may take a text and mean something else by it, so each must give the right node.
  const auto those = [&](std::string_view candidates, NodeKind meaning,
                         std::optional<Ast::Kind> part = {}) {
    std::vector<Ast> trees;
    for (Spelling& spelling : SpellingsAmong(SplitFields(candidates, " "), meaning, reading)) {
      for (Ast* node : NodesOf(spelling.tree, /*in_classes=*/true)) {
        if (part ? node->is(*part) : node == &spelling.tree) trees.push_back(*node);
      }
    }
    return trees;
  };
  using enum NodeKind;
  plain_sets = those(R"(\d \D \s \S \w \W \h \H \V)", kChars);
  lone_sets = those(R"(\N \O)", kChars);
  for (const Ast& line_end : those(R"(\R)", kAlternate)) lone_sets.push_back(line_end);
  unicode_sets =
      those(R"(\pL \pN \PZ \p{L} \P{Lu} \p{Lu} \p{Ll} \p{Lt} \p{Nd} \p{Mn} \p{Zs} \p{Cc} )"
            R"(\p{Greek} \P{Greek} \p{^Latin} \p{Latin} \p{Deseret} \p{Han} \p{Any} )"
            R"(\p{sc=Greek} \p{IsLatin} \p{Alphabetic} \p{White_Space} \p{Xwd} \p{Lower} )"
            R"(\p{Punct})",
            kChars);
  property_names = PropertyNamesOf(dialect.syntax.properties);
  class_sets = those(
      "[[:alpha:]] [[:^alpha:]] [[:alnum:]] [[:upper:]] [[:^upper:]] [[:lower:]] "
      "[[:digit:]] [[:space:]] [[:blank:]] [[:punct:]] [[:word:]] [[:xdigit:]] "
      "[[:ascii:]] [[:^ascii:]] [[:cntrl:]] [[:graph:]] [[:print:]]",
      kChars, Ast::Kind::kPosixClass);
  assertions = those(R"(^ $ ^ $ \A \z \Z \b \b \B \< \> \` \')", kAssert);
  flag_groups = those(
      "(?i:a) (?i:a) (?-i:a) (?s:a) (?m:a) (?-s:a) (?-m:a) (?U:a) (?i-s:a) (?a:a) "
      "(?u:a) (?-u:a) (?d:a) (?^:a)",
      kChars);
  inner_flags = those("a(?i)b a(?-i)b a(?s)b a(?m)b a(?U)b", kConcat, Ast::Kind::kSetFlags);
  leading_flags = those("(?i)a (?s)a (?m)a (?ims)a (?a)a", kChars, Ast::Kind::kSetFlags);
  for (std::vector<Ast>* list : {&inner_flags, &leading_flags}) {
    for (Ast& flags : *list) flags.children.clear();
  }
  for (const std::string opening : {"(?P<", "(?<"}) {
    if (TryReading(opening + "n>a)", reading)) name_openings.push_back(opening);
  }

  for (const Escape escape : {Escape{"\\x{:02x}", 0xFF},
                              {"\\x{{{:X}}}", kMaxCodePoint},
                              {"\\{:03o}", 0xFF},
                              {"\\0{:03o}", 0xFF},
                              {"\\o{{{:o}}}", kMaxCodePoint},
                              {"\\u{{{:x}}}", kMaxCodePoint},
                              {"\\u{:04x}", 0xFFFF},
                              {"\\U{:08X}", kMaxCodePoint}}) {
    const std::string text = fmt::format(fmt::runtime(escape.format), uint32_t{'a'});
    if (those(text, kChars) == std::vector{Ast::Char('a', text)}) escapes_.push_back(escape);
  }
  controls_ = those(R"(\a \e \f \r \t \v \cI \cJ \cM)", kChars, Ast::Kind::kChar);
}

std::vector<Ast> Vocabulary::SpellingsOf(char32_t code, bool in_class) const {
  std::vector<Ast> spellings = {Ast::Char(code)};
  const auto add = [&](std::string text) { spellings.push_back(Ast::Char(code, std::move(text))); };
  if (in_class && !dialect.syntax.brackets.has_escapes) return spellings;
  for (const auto [format, limit] : escapes_) {
    if (code <= limit) add(fmt::format(fmt::runtime(format), uint32_t{code}));
  }
  for (const Ast& control : controls_) {
    if (control.code == code) spellings.push_back(control);
  }
  if (code > 0 && code < ' ') add(Encode({&code, 1}));
  if ((code >= 0x80 && dialect.syntax.escapes.takes_non_ascii) || dialect.syntax.escapes.takes_any)
    add('\\' + Encode({&code, 1}));
  if (!in_class) {
    spellings.push_back(Ast::Class({Ast::Char(code)}));
    if (dialect.syntax.escapes.Has('Q') && code != '\\' && code >= ' ')
      add("\\Q" + Encode({&code, 1}) + "\\E");
  }
  return spellings;
}

}  // namespace nerode
