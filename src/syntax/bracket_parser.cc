#include "syntax/bracket_parser.h"

#include <fmt/format.h>

#include "support/budget.h"
#include "syntax/escape_parser.h"

namespace nerode {
namespace {

// By how it is written, whatever its operators leave of them.
bool MayHoldStrings(const Ast& member) {
  const std::vector<Ast>& parts = member.children;
  if (member.is(Ast::Kind::kStrings))
    return std::ranges::any_of(parts, [](const Ast& part) { return !part.is(Ast::Kind::kChar); });
  if (!member.is(Ast::Kind::kClass)) return false;
  if (parts.size() < 2 || !parts[1].is(Ast::Kind::kClassOperator))
    return std::ranges::any_of(parts, MayHoldStrings);
  if (parts[1].code == '-') return MayHoldStrings(parts[0]);
  return std::ranges::all_of(parts, [](const Ast& part) {
    return part.is(Ast::Kind::kClassOperator) || MayHoldStrings(part);
  });
}

void CheckOperands(const Ast& brackets) {
  const std::vector<Ast>& members = brackets.children;
  const auto is_operator = [](const Ast& member) { return member.is(Ast::Kind::kClassOperator); };
  if (std::ranges::none_of(members, is_operator)) return;
  for (size_t i = 0; i < members.size(); ++i) {
    const Ast& member = members[i];
    if (is_operator(member) != (i % 2 == 1) || member.is(Ast::Kind::kRange))
      throw PatternError(
          "an operand of && or -- that is a range or a list needs brackets of its own",
          member.span);
    if (is_operator(member) && member.code != members[1].code)
      throw PatternError("&& and -- mix only with brackets between them", member.span);
  }
}

class BracketParser {
 public:
  BracketParser(ParseCursor& cursor, size_t nesting)
      : cursor_(cursor),
        rules_(cursor.syntax().brackets),
        begin_(cursor.offset()),
        nesting_(nesting) {}

  Ast Parse() && {
    TimeLimit::Check();
    RefuseLookalike();
    cursor_.Skip(1);
    cursor_.CheckNesting(begin_, nesting_);
    const bool is_negated = cursor_.Takes("^");
    Ast brackets = cursor_.Leaf(Ast::Kind::kClass, begin_);
    members_.reserve(4);
    RefuseDoubtfulStart();
    if (!rules_.may_be_empty || cursor_.Peek() != ']') ParseOperand(/*is_first=*/true);
    while (!cursor_.Takes("]")) {
      const char symbol = cursor_.Peek();
      cursor_.Skip(2);
      members_.push_back(cursor_.Leaf(Ast::Kind::kClassOperator, cursor_.offset() - 2, symbol));
      ParseOperand(/*is_first=*/false);
    }
    brackets.children = std::move(members_);
    brackets.negated = is_negated;
    brackets.span.end = cursor_.offset();
    if (rules_.are_strict) CheckOperands(brackets);
    if (is_negated && MayHoldStrings(brackets))
      cursor_.Fail(begin_, "a negated class cannot hold strings");
    return brackets;
  }

 private:
  // Engines reject [:alpha:] outside brackets, or take it for a class.
  void RefuseLookalike() {
    const char mark = cursor_.Peek(1);
    if (cursor_.syntax().is_known_in_full || !rules_.has_posix_classes || !IsAmong(mark, ":.="))
      return;
    const std::string_view rest = cursor_.rest();
    const bool seeks_colon = rules_.has_bare_posix && mark == ':';
    // A name has a character at least, which may be a colon.
    size_t close = seeks_colon && cursor_.Peek(2) == '^' ? 3 : 2;
    if (seeks_colon && cursor_.Peek(close) == ':') ++close;
    while (close < rest.size() && rest[close] != (seeks_colon ? ':' : ']'))
      close += rules_.has_escapes && rest[close] == '\\' ? 2 : 1;
    if (seeks_colon) ++close;
    if (close >= rest.size() || close < 3 || rest[close - 1] != mark || rest[close] != ']') return;
    cursor_.Skip(close + 1);
    cursor_.Refuse(begin_, "a POSIX class goes inside brackets, as in [[:alpha:]]");
  }

  void RefuseDoubtfulStart() {
    const bool has_blanks = KeepBlanks();
    if (has_blanks && IsAmong(cursor_.Peek(), "^]"))
      cursor_.Refuse(begin_, "engines differ on a ^ or ] behind the blanks that open brackets");
    if (has_blanks && rules_.has_bare_posix && cursor_.Peek() == ':')
      cursor_.Refuse(begin_, "a : behind the blanks that open brackets may start a POSIX class");
    if (!rules_.has_range_from_bracket && cursor_.Sees("]-") && cursor_.Peek(2) != ']')
      cursor_.Refuse(begin_, "a range cannot start with a bare ]; write \\]");
  }

  // Up to a ] or an operator. A ] in first place is a member.
  void ParseOperand(bool is_first) {
    for (size_t count = 0;; ++count) {
      KeepBlanks();
      if (cursor_.AtEnd()) throw PatternError("missing ] for this bracket", begin_, begin_ + 1);
      if (SeesOperator() || (cursor_.Peek() == ']' && (count > 0 || !is_first))) {
        if (count > 0) return;
        cursor_.Refuse(begin_, "an operator on classes needs a class on either side");
      }
      ParseMember();
    }
  }

  void ParseMember() {
    const size_t begin = cursor_.offset();
    if (std::optional<Ast> set = ParseSet()) {
      members_.push_back(*std::move(set));
      KeepBlanks();
      if (!rules_.has_dash_after_class && SeesRangeDash())
        cursor_.RefuseUnknown(begin, "a range cannot start with a class; write \\- for a dash");
      if (!rules_.has_plain_ampersand && cursor_.Peek() == '&' && !SeesOperator() &&
          cursor_.Peek(1) != ']')
        cursor_.Refuse(begin, "a single & after a class may be an operator; write && or \\&");
      if (rules_.has_dash_before_class && SeesRangeDash()) return ParseFalseRange();
      if (!rules_.has_range_after_class && SeesRangeDash()) members_.push_back(ParseOneChar());
      return;
    }
    Ast first = ParseOneChar();
    if (rules_.has_dash_before_class && SeesRangeDash() && SeesSetAfterDash()) {
      members_.push_back(std::move(first));
      return ParseFalseRange();
    }
    members_.push_back(SeesRangeDash() ? ParseRangeFrom(std::move(first)) : std::move(first));
  }

  bool SeesSetAfterDash() {
    const size_t start = cursor_.offset();
    cursor_.Skip(1);
    const bool sees = ParseSet().has_value();
    cursor_.MoveTo(start);
    return sees;
  }

  // A dash with a class at either end is a member, and so is what follows it.
  void ParseFalseRange() {
    members_.push_back(ParseOneChar());
    std::optional<Ast> set = ParseSet();
    members_.push_back(set ? *std::move(set) : ParseOneChar());
  }

  // After \q{.
  Ast ParseStrings(size_t begin) {
    Ast strings = cursor_.Leaf(Ast::Kind::kStrings, begin);
    do {
      std::vector<Ast> characters;
      while (!IsAmong(cursor_.Peek(), "|}")) {
        if (cursor_.AtEnd()) cursor_.Fail(begin, "missing } for these strings");
        characters.push_back(ParseOneChar());
      }
      strings.children.push_back(Ast::Concat(std::move(characters)));
    } while (cursor_.TakeChar() == '|');
    strings.span.end = cursor_.offset();
    return strings;
  }

  void RefuseReservedSymbol() {
    const size_t begin = cursor_.offset();
    const char symbol = cursor_.Peek();
    const bool is_double = IsAmong(symbol, kStrictDoubles) && cursor_.Peek(1) == symbol;
    const bool is_third = symbol == '&' && !members_.empty() && members_.back().text == "&&";
    if (symbol == '\\' || !(IsAmong(symbol, kStrictSymbols) || is_double || is_third)) return;
    cursor_.Skip(1);
    cursor_.Fail(begin,
                 fmt::format("under the flag v, this must be written \\{} in a class", symbol));
  }

  Ast ParseRangeFrom(Ast first) {
    const size_t begin = first.span.begin;
    if (!rules_.has_plain_ampersand && first.text == "&")
      cursor_.Refuse(begin, "a range cannot start with a bare &; write \\&");
    TakeBlanks();
    cursor_.Skip(1);
    TakeBlanks();
    Ast range = cursor_.Leaf(Ast::Kind::kRange, first.span.end);
    // RE2 seeks no POSIX class here, so [A-[:b:]] has the range from A to [.
    const bool ends_in_bracket = cursor_.syntax().is_known_in_full && cursor_.Peek() == '[';
    if (cursor_.AtEnd() || (!ends_in_bracket && ParseSet()))
      cursor_.RefuseUnknown(begin, "a range cannot end in a class; write \\- for a dash");
    range.children.reserve(2);
    range.children.push_back(std::move(first));
    range.children.push_back(ParseOneChar());
    range.span = {begin, cursor_.offset()};
    const auto [low, high] = range.ends();
    const bool is_of_halves =
        cursor_.unit() == TextUnit::kUtf16 && std::max(low, high) >= kFirstAstral;
    if (is_of_halves && (high < kFirstAstral ? high : HighSurrogateOf(high)) <
                            (low < kFirstAstral ? low : LowSurrogateOf(low)))
      cursor_.Fail(begin, "without the flag u, this range runs backwards from half a character");
    if (high < low && !is_of_halves) cursor_.Fail(begin, "this range runs backwards");
    if (high >= 0x80 && !rules_.has_wide_ranges)
      cursor_.Fail(begin,
                   cursor_.dialect().name + " takes only ranges of ASCII in the locale C.UTF-8");
    if (!rules_.has_dash_after_range && SeesRangeDash())
      cursor_.Refuse(begin, "a dash cannot follow a range");
    return range;
  }

  Ast ParseOneChar() {
    if (rules_.are_strict) RefuseReservedSymbol();
    if (rules_.has_escapes) return ParseChar(cursor_, EscapePlace::kInBrackets);
    const size_t begin = cursor_.offset();
    return cursor_.Leaf(Ast::Kind::kChar, begin, cursor_.TakeChar());
  }

  std::optional<Ast> ParseSet() {
    if (std::optional<Ast> posix = ParsePosixClass()) return posix;
    if (rules_.nest && cursor_.Peek() == '[') return BracketParser(cursor_, nesting_ + 1).Parse();
    if (rules_.has_strings && cursor_.Takes("\\q{")) return ParseStrings(cursor_.offset() - 3);
    if (rules_.has_quotes && cursor_.Takes("\\Q")) {
      Ast string = cursor_.TakeQuotation();
      if (string.name.empty() || SeesRangeDash())
        cursor_.Refuse(string.span.begin,
                       "in brackets, \\Q…\\E must not be empty or start a range");
      return string;
    }
    return rules_.has_escapes ? ParseSetEscape(cursor_, EscapePlace::kInBrackets) : std::nullopt;
  }

  std::optional<Ast> ParsePosixClass() {
    const size_t begin = cursor_.offset();
    const bool is_known_in_full = cursor_.syntax().is_known_in_full;
    if (!rules_.has_posix_classes || cursor_.Peek() != '[') return std::nullopt;
    if (!is_known_in_full && IsAmong(cursor_.Peek(1), ".="))
      Refuse({begin, begin + 2}, "collating elements and equivalence classes are not supported");
    if (cursor_.Peek(1) != ':') return std::nullopt;
    const size_t close = cursor_.rest().find(":]", 2);
    if (close == std::string_view::npos) {
      if (is_known_in_full) return std::nullopt;
      Refuse({begin, begin + 2}, "missing :] for this POSIX class");
    }
    const std::string_view name = cursor_.rest().substr(2, close - 2);
    cursor_.Skip(close + 2);
    Ast posix = cursor_.Leaf(Ast::Kind::kPosixClass, begin);
    posix.negated = rules_.has_negated_posix && name.starts_with('^');
    posix.name = name.substr(posix.negated ? 1 : 0);
    return posix;
  }

  bool SeesOperator(size_t ahead = 0) const {
    const char symbol = cursor_.Peek(ahead);
    return IsAmong(symbol, rules_.operators) && cursor_.Peek(ahead + 1) == symbol;
  }

  // It may lie behind blanks.
  bool SeesRangeDash() {
    const size_t start = cursor_.offset();
    TakeBlanks();
    const bool sees = cursor_.Peek() == '-' && cursor_.Peek(1) != ']' &&
                      cursor_.rest().size() > 1 && !SeesOperator() &&
                      !(rules_.has_dash_before_operator && SeesOperator(1));
    cursor_.MoveTo(start);
    return sees;
  }

  std::optional<Ast> TakeBlanks() {
    return rules_.skip_blanks ? cursor_.TakeBlanks() : std::nullopt;
  }

  bool KeepBlanks() {
    std::optional<Ast> blanks = TakeBlanks();
    if (!blanks) return false;
    members_.push_back(*std::move(blanks));
    return true;
  }

  ParseCursor& cursor_;
  const Brackets& rules_;
  size_t begin_;
  size_t nesting_;
  std::vector<Ast> members_;
};

}  // namespace

Ast ParseBrackets(ParseCursor& cursor) { return BracketParser(cursor, /*nesting=*/1).Parse(); }

}  // namespace nerode
