#include "regex/set_writer.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <mutex>

#include "regex/printer.h"
#include "regex/set_lowering.h"
#include "support/budget.h"
#include "support/fields.h"
#include "syntax/parser.h"
#include "syntax/speller.h"

namespace nerode {
namespace {

// Each is offered to the parser, and a dialect has some.
std::vector<std::string> UsualNameTexts() {
  std::vector<std::string> texts = {"\\d", "\\s", "\\w",       "\\D",      "\\S",
                                    "\\W", "\\h", "[:alpha:]", "[:alnum:]"};
  for (const std::string& category : ValueNames(Property::kCategory, /*are_long=*/false))
    texts.push_back(fmt::format("\\p{{{}}}", category));
  for (const std::string_view name :
       SplitFields("Alphabetic Cased Lowercase Uppercase White_Space", " ")) {
    for (const char* prefix : {"", "Is"}) texts.push_back(fmt::format("\\p{{{}{}}}", prefix, name));
  }
  return texts;
}

// The ranges that hold all of `needed` and nothing outside `allowed`, as few as can be.
std::vector<CharRange> RangesAround(const CharSet& needed, const CharSet& allowed) {
  std::vector<CharRange> ranges;
  auto around = allowed.ranges().begin();
  for (const CharRange range : needed.ranges()) {
    const auto previous = around;
    while (around->last < range.first) ++around;
    if (around == previous && !ranges.empty()) {
      ranges.back().last = range.last;
    } else {
      ranges.push_back(range);
    }
  }
  return ranges;
}

// About as many characters as they take to write.
size_t LengthOf(std::span<const CharRange> ranges) {
  const auto length = [](char32_t code) -> size_t {
    return code - ' ' < 95 ? 1 : code < 0x100 ? 4 : 6;
  };
  size_t sum = 0;
  for (const auto [first, last] : ranges)
    sum += length(first) + (last > first ? length(last) : 0) + (last > first + 1 ? 1 : 0);
  return sum;
}

// A negated name among other members is a puzzle, and so worth only a large saving.
size_t EffortToRead(const std::string& text) {
  const auto has = [&](const char* name) { return text.find(name) != std::string::npos; };
  return text.size() * (has("\\D") || has("\\S") || has("\\W") ? 2 : 1);
}

}  // namespace

SetWriter::SetWriter(const Usage& usage) : usage_(usage), scope_(usage.reading) {
  if (!usage.opening.empty()) scope_.Apply(Parse(usage.opening, usage.reading).flags);
}

SetWriter SetWriter::CaseSensitive() const {
  Usage usage = usage_;
  usage.reading.flags.Set(Flag::kIgnoreCase, false);
  return SetWriter(usage);
}

std::optional<Ast> SetWriter::TryParsing(std::string_view text) const {
  Reading reading = usage_.reading;
  reading.flags.Set(Flag::kVerbose, is_verbose());
  try {
    return IsUtf8(text) ? std::optional(Parse(text, reading)) : std::nullopt;
  } catch (const PatternError&) {
    return std::nullopt;
  }
}

std::optional<CharSet> SetWriter::Read(std::string_view text) const {
  std::optional<Ast> tree = TryParsing(text);
  Scope scope = scope_;
  if (tree && tree->is(Ast::Kind::kGroup)) {
    scope.Apply(tree->flags);
    tree = Ast(std::move(tree->children[0]));
  }
  if (!tree || !tree->is_one_character() || text == "\\R" || text == "\\C") return std::nullopt;
  try {
    return LowerSet(*tree, scope) & universe();
  } catch (const PatternError&) {
    return std::nullopt;
  }
}

std::vector<SetWriter::NamedSet> SetWriter::Those(std::span<const std::string> texts) const {
  std::vector<NamedSet> named;
  for (const std::string& text : texts) {
    const std::optional<Ast> tree = TryParsing('[' + text + ']');
    if (!tree || tree->children.size() != 1 || !tree->children[0].is_named_set()) continue;
    if (std::optional<CharSet> set = Read('[' + text + ']'); set && !set->empty())
      named.push_back({text, *std::move(set)});
  }
  return named;
}

const std::vector<SetWriter::NamedSet>& SetWriter::UsualNames() const {
  static std::mutex mutex;
  static std::map<std::pair<decltype(usage_.reading.Key()), std::string>, std::vector<NamedSet>>
      cache;
  Reading reading = usage_.reading;
  reading.flags = reading.flags & Flags{Flag::kIgnoreCase};
  const std::pair key(reading.Key(), usage_.opening);
  const std::scoped_lock lock(mutex);
  const auto known = cache.find(key);
  return known != cache.end() ? known->second
                              : cache.emplace(key, Those(UsualNameTexts())).first->second;
}

std::string SetWriter::WriteChar(char32_t code, bool in_class) const {
  const std::string plain = SpellChar(code, in_class, dialect());
  if (is_verbose() && (code == ' ' || code == '#')) return '\\' + plain;
  return code < 0x80 ? plain : SpellByNumber(code, dialect()).value_or(plain);
}

// Takes the name that saves most, for as long as one saves anything.
std::string SetWriter::WriteMembers(const CharSet& set, std::span<const std::string> names) const {
  const CharSet allowed = set | (CharSet{{0xD800, 0xDFFF}} - universe());
  const std::vector<NamedSet> more = Those(names);
  std::vector<const NamedSet*> subsets;
  for (const std::vector<NamedSet>* list : {&more, &UsualNames()}) {
    for (const NamedSet& named : *list) {
      if ((named.set & set) == named.set) subsets.push_back(&named);
    }
  }
  std::string text;
  CharSet rest = set;
  while (true) {
    TimeLimit::Check();
    const NamedSet* best = nullptr;
    size_t least = LengthOf(RangesAround(rest, allowed));
    for (const NamedSet* named : subsets) {
      const size_t length = named->text.size() + LengthOf(RangesAround(rest - named->set, allowed));
      if (length < least) std::tie(best, least) = std::pair(named, length);
    }
    if (best == nullptr) break;
    text += best->text;
    rest = rest - best->set;
  }
  for (const auto [first, last] : RangesAround(rest, allowed)) {
    text += WriteChar(first, /*in_class=*/true);
    if (last > first) text += (last > first + 1 ? "-" : "") + WriteChar(last, /*in_class=*/true);
  }
  return text;
}

std::vector<std::string> SetWriter::CandidatesFor(const CharSet& set,
                                                  std::span<const std::string> names) const {
  if (set.IsSingle()) return {WriteChar(set.ranges()[0].first, /*in_class=*/false)};
  std::vector<std::string> candidates = {".", "[\\s\\S]", "[^\\s\\S]"};
  if (!dialect().syntax.brackets.has_escapes) {
    RegexBuilder builder(usage_.reading.unit);
    const NodeId root = builder.Chars(set);
    Attempt([&] { candidates.push_back(Print(std::move(builder).Finish(root), usage_.reading)); });
  } else if (!set.empty() && set != universe()) {
    const std::string members = WriteMembers(set, names);
    const std::string others = WriteMembers(universe() - set, names);
    candidates.insert(candidates.end(), {members, '[' + members + ']', "[^" + others + ']'});
    if (others.starts_with("\\p")) candidates.push_back("\\P" + others.substr(2));
  }
  return candidates;
}

std::optional<std::string> SetWriter::Write(const CharSet& set,
                                            std::span<const std::string> names) const {
  std::vector<std::string> candidates = CandidatesFor(set, names);
  if (scope_.ignores_case() && dialect().syntax.parentheses.flags.contains('i')) {
    if (const std::optional<std::string> exact = CaseSensitive().Write(set, names))
      candidates.push_back("(?-i:" + *exact + ')');
  }
  std::optional<std::string> best;
  for (const std::string& text : candidates) {
    if ((!best || EffortToRead(text) < EffortToRead(*best)) && Read(text) == set) best = text;
  }
  return best;
}

}  // namespace nerode
