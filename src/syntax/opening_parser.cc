#include "syntax/opening_parser.h"

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <map>

#include "syntax/reference_parser.h"
#include "unicode/unicode.h"

namespace nerode {
namespace {

struct Refusal {
  std::string_view opening;  // what follows "(?"
  std::string_view feature;
};

constexpr std::array<Refusal, 16> kRefusedGroups = {{
    {"#", "comments are"},
    {"|", "branch reset groups are"},
    {"R", "recursion is"},
    {"&", "recursion is"},
    {"P>", "recursion is"},
    {"+", "recursion is"},
    {"(R", "a condition on recursion is"},
    {"(DEFINE)", "defining groups for recursion is"},
    {"~", "absent groups are"},
    {"C", "callouts are"},
    {"{", "code in a pattern is"},
    {"?{", "code in a pattern is"},
    {"[", "extended classes are"},
    {"*", "non-atomic look-around is"},
    {"<*", "non-atomic look-around is"},
    {"(*", "verbs are"},
}};

// The names of the groups in `node`. Throws PatternError if one match could set two of a name.
std::map<std::string_view, SourceSpan> NamesApartIn(const Ast& node) {
  std::map<std::string_view, SourceSpan> names;
  if (node.is(Ast::Kind::kCapture) && !node.name.empty()) names.emplace(node.name, node.span);
  for (const Ast& child : node.children) {
    std::map<std::string_view, SourceSpan> more = NamesApartIn(child);
    names.merge(more);
    if (!more.empty() && !node.is(Ast::Kind::kAlternate))
      throw PatternError("groups can share a name only in different branches",
                         more.begin()->second);
  }
  return names;
}

}  // namespace

void OpeningParser::CheckSharedNames(const Ast& tree) const {
  if (has_shared_name_) NamesApartIn(tree);
}

Ast OpeningParser::Parse(bool is_at_start) {
  const size_t begin = cursor_.offset();
  const bool is_of_recursion =
      !cursor_.syntax().is_known_in_full && (cursor_.Sees("(?(R)") || cursor_.Sees("(?(DEFINE)"));
  if (cursor_.Peek(1) == '?' && !is_of_recursion) {
    if (std::optional<Ast> referring = ParseReference(cursor_)) return *std::move(referring);
  }
  cursor_.Skip(1);
  if (!cursor_.syntax().is_known_in_full && cursor_.Takes("*"))
    cursor_.Refuse(begin,
                   "verbs and settings in (*…) are not supported; for (*UCP), give --mode ucp");
  if (!cursor_.Takes("?")) return Capture(begin, {});
  if (!rules_.has_extensions) cursor_.Refuse(begin, "(? is not part of POSIX's syntax");
  RefuseUnsupported(begin);
  if (std::optional<Ast> opening = TakeSymbols(begin)) return *std::move(opening);
  if (const std::string_view name = TakeName(begin); !name.empty()) return Capture(begin, name);
  const FlagChange change = ParseFlagChange(begin);
  CheckFlags(begin, change, is_at_start);
  Ast node =
      cursor_.Leaf(cursor_.TakeChar() == ':' ? Ast::Kind::kGroup : Ast::Kind::kSetFlags, begin);
  node.flags = change;
  return node;
}

Ast OpeningParser::Capture(size_t begin, std::string_view name) {
  if (name.empty() && cursor_.flags.Has(Flag::kNoCapture))
    return cursor_.Leaf(Ast::Kind::kGroup, begin);
  Ast capture = cursor_.Leaf(Ast::Kind::kCapture, begin);
  capture.name = name;
  capture.number = ++cursor_.group_count;
  return capture;
}

// After "(?": those of a look-around, an atomic group, or a condition that looks around.
std::optional<Ast> OpeningParser::TakeSymbols(size_t begin) {
  if (cursor_.Takes("P=")) {
    cursor_.Use(Feature::kBackReference, begin);
    cursor_.RefuseUnknown(begin, "this is no back-reference of " + cursor_.dialect().name);
  }
  std::optional<Ast> node;
  if (cursor_.Takes(">")) {
    node = cursor_.Leaf(Ast::Kind::kAtomic, begin);
  } else if (cursor_.Sees("(")) {
    node = cursor_.Leaf(Ast::Kind::kConditional, begin);
  } else if (std::ranges::any_of(std::array{"=", "!", "<=", "<!"},
                                 [&](const char* symbols) { return cursor_.Takes(symbols); })) {
    node = cursor_.Leaf(Ast::Kind::kLook, begin);
    node->behind = node->text[2] == '<';
    node->negated = node->text.ends_with('!');
  }
  if (!node) return node;
  cursor_.Use(node->features().List().front(), begin);
  const auto sees = [&](const char* opening) { return cursor_.Sees(opening); };
  if (node->is(Ast::Kind::kConditional) &&
      !(cursor_.syntax().references.has_look_conditions &&
        std::ranges::any_of(std::array{"(?=", "(?!", "(?<=", "(?<!"}, sees))) {
    cursor_.Skip(1);
    cursor_.RefuseUnknown(begin, "this kind of condition is unknown or not supported");
  }
  return node;
}

void OpeningParser::RefuseUnsupported(size_t begin) {
  if (IsAsciiDigit(cursor_.Peek(cursor_.Peek() == '-' ? 1 : 0))) {
    cursor_.Skip(1);
    cursor_.RefuseUnknown(begin, "recursion is not supported; write it out to a fixed depth");
  }
  for (const auto& [opening, feature] : kRefusedGroups) {
    if (!rules_.flags.contains(opening[0]) && cursor_.Takes(opening))
      cursor_.RefuseUnknown(
          begin, fmt::format("{} not supported; leave that part out, or write it with plain groups",
                             feature));
  }
}

// Empty if the group has none.
std::string_view OpeningParser::TakeName(size_t begin) {
  const auto opening = std::ranges::find_if(
      rules_.name_openings, [&](std::string_view text) { return cursor_.Takes(text); });
  if (opening == rules_.name_openings.end()) {
    if (!cursor_.Takes("<") && !cursor_.Takes("P<")) return {};
    const std::string& dialect = cursor_.dialect().name;
    cursor_.Fail(begin, rules_.name_openings.empty()
                            ? dialect + " has no named groups"
                            : fmt::format("this version of {} names a group with (?{}name>…)",
                                          dialect, rules_.name_openings[0]));
  }
  const std::string_view closing = *opening == "'" ? "'" : ">";
  if (cursor_.Takes(closing)) cursor_.Fail(begin, "the group's name is empty");
  const size_t first = cursor_.offset();
  while (!cursor_.Sees(closing)) {
    if (cursor_.AtEnd())
      cursor_.Fail(begin, fmt::format("missing {} after the group's name", closing));
    const size_t at = cursor_.offset();
    CheckNameChar(at, cursor_.TakeChar(), at == first);
  }
  const std::string_view name = cursor_.Since(first);
  cursor_.Skip(1);
  if (names_.insert(name).second || rules_.names == Parentheses::Names::kWords ||
      rules_.all_share_names)
    return name;
  if (!rules_.branches_share_names) cursor_.RefuseUnknown(begin, "an earlier group has this name");
  has_shared_name_ = true;
  return name;
}

void OpeningParser::CheckNameChar(size_t at, char32_t code, bool is_first) const {
  const Semantics& semantics = cursor_.dialect().semantics;
  const bool is_ascii_word = KindOf(code) == CharKind::kWord;
  if (code == '$' && rules_.names_take_dollar) return;
  if (rules_.names == Parentheses::Names::kAnyText) {
    if (code == ')' || (is_first && (code == '-' || semantics.Set("Nd").Contains(code))))
      cursor_.Fail(at, "a group's name cannot hold a ), or start with a digit or a dash");
    // Ruby reads escapes before it reads the pattern.
    if (code == '\\' || code == 0)
      cursor_.Refuse(at, "a backslash or a NUL in a group's name is not supported");
  } else if (rules_.names == Parentheses::Names::kWords) {
    if (!is_ascii_word && !semantics.Set("L Nl Mn Mc Nd Pc").Contains(code))
      cursor_.Fail(at, "a group's name holds only letters, digits and _");
  } else if (!IsIdentifierChar(code, is_first, semantics.unicode)) {
    cursor_.RefuseUnknown(at, "a group's name must be an identifier");
  } else if (rules_.names != Parentheses::Names::kIdentifiers && !is_ascii_word) {
    cursor_.Refuse(at, "a group's name must be in ASCII");
  } else if (rules_.names == Parentheses::Names::kAsciiAlphanumeric && code == '_') {
    cursor_.Fail(at, "a group's name holds only letters and digits");
  }
}

// After "(?", and up to a colon or a closing parenthesis.
FlagChange OpeningParser::ParseFlagChange(size_t begin) {
  const bool is_known_in_full = cursor_.syntax().is_known_in_full;
  FlagChange change = {.resets = rules_.has_flag_reset && cursor_.Takes("^")};
  for (Flags* switched = &change.on; cursor_.Peek() != ':' && cursor_.Peek() != ')';) {
    if (cursor_.AtEnd()) throw PatternError("missing ) for this parenthesis", begin, begin + 1);
    const size_t at = cursor_.offset();
    const char letter = cursor_.Peek();
    cursor_.TakeChar();
    if (letter == '-' && switched == &change.on && !change.resets) {
      switched = &change.off;
      if (!IsAsciiLetter(cursor_.Peek())) cursor_.RefuseUnknown(at, "a flag must follow this -");
    } else if (const auto flag = rules_.flags.find(letter); flag != rules_.flags.end()) {
      // A flag given twice can be another flag, as xx and aa are in Perl.
      if (!is_known_in_full && (change.on | change.off).Has(flag->second))
        cursor_.Refuse(at, "a flag that is given twice is not supported");
      switched->Set(flag->second);
    } else {
      cursor_.RefuseUnknown(at, rules_.flags.empty()
                                    ? cursor_.dialect().name +
                                          " has no flags inside a pattern; give them with --flags"
                                    : "unknown flag; the flags are " + Listed(rules_.flags));
    }
  }
  if (cursor_.Peek() == ')' && change.empty() && !is_known_in_full)
    cursor_.Refuse(begin, "a flag must follow (?");
  return change;
}

void OpeningParser::CheckFlags(size_t begin, FlagChange change, bool is_at_start) {
  if (cursor_.Peek() == ')' && rules_.flag_reach == Parentheses::FlagReach::kNone)
    cursor_.Fail(begin, "flags need a group of their own; write (?i:…)");
  if (cursor_.Peek() == ')' && rules_.flag_reach == Parentheses::FlagReach::kWholePattern) {
    if (change.on.empty() || !change.off.empty())
      cursor_.Fail(begin, "flags for the whole pattern can only be switched on; write (?-i:…)");
    if (!is_at_start)
      cursor_.Fail(begin, "flags for the whole pattern must stand at its start; write (?i:…)");
    change.on = global_flags_ = global_flags_ | change.on;
  }
  // Where a flag stands for ASCII, the flags for classes are a choice of one and no switches.
  if (!rules_.flags.contains('a')) return;
  constexpr Flags kClasses = {Flag::kAsciiClasses, Flag::kUnicodeClasses, Flag::kUsualClasses};
  if (change.on.Meets(change.off)) cursor_.Fail(begin, "a flag is switched both on and off");
  if (change.off.Meets(kClasses)) cursor_.Fail(begin, "the flags a and u cannot be switched off");
  if ((change.on & kClasses).size() > 1)
    cursor_.RefuseUnknown(begin, "the flags a and u exclude each other");
}

}  // namespace nerode
