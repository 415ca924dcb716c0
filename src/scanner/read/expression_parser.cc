#include "scanner/read/expression_parser.h"

#include <fmt/format.h>

#include <utility>

#include "unicode/unicode.h"

namespace nerode {
namespace {

// ANTLR looks at the ends of a range alone. So [A-z] and [!-Z] stay as they are.
CharSet InBothCasesAsInAntlr(CharRange range) {
  const CharRange lower = {SimpleLowerCaseOf(range.first), SimpleLowerCaseOf(range.last)};
  const CharRange upper = {SimpleUpperCaseOf(range.first), SimpleUpperCaseOf(range.last)};
  const bool is_mixed = (lower.first == range.first) != (lower.last == range.last);
  if (is_mixed || lower.last - lower.first != upper.last - upper.first) return {range};
  return lower.first <= lower.last ? CharSet{lower, upper} : CharSet();
}

// The Kelvin sign is no k, so each side of ASCII's edge is folded alone.
CharSet InAllCases(const CharSet& codes) {
  const CharSet wide = {{0x80, kMaxCodePoint}};
  if ((codes & wide).empty()) return WithAsciiCases(codes);
  return WithAsciiCases(codes) | (WithCasePartners(codes & wide, kNewestUnicode) & wide);
}

std::optional<CharSet> FindAntlrProperty(std::string_view name) {
  const auto find = [](std::string_view known) {
    return FindUnicodeClassByAlias(known).value_or(CharSet());
  };
  if (name == "EmojiPresentation=EmojiDefault") return find("Emoji_Presentation");
  if (name == "EmojiPresentation=TextDefault") return find("Emoji") - find("Emoji_Presentation");
  if (name == "EmojiPresentation=Text") return ~find("Emoji");
  if (name == "Control") return find("C");
  std::optional<CharSet> set = FindUnicodeClassByAlias(name);
  if (set || !name.starts_with("In")) return set;
  return FindUnicodeClassByAlias(fmt::format("Block={}", name.substr(2)));
}

class ExpressionParser {
 public:
  ExpressionParser(GrammarCursor& in, ExpressionSyntax syntax) : in_(in), syntax_(syntax) {}

  Expression ParseChoice() {
    in_.SkipLayout();
    const size_t begin = in_.offset();
    Expression choice = {Kind::kChoice};
    size_t end = begin;
    do {
      Expression series = {Kind::kSeries};
      while (!in_.SeesToken("->") && !in_.AtEnd() && !IsAmong(in_.Peek(), "|);:")) {
        series.parts.push_back(ParseRepeat());
        end = last_end_;
      }
      choice.parts.push_back(std::move(series));
    } while (in_.TakesToken("|"));
    choice.text = in_.Since(begin).substr(0, end - begin);
    return choice;
  }

  Expression ParseLiteralOrRange() {
    const size_t begin = in_.offset();
    const std::u32string first = in_.TakeLiteral();
    const size_t end = in_.offset();
    if (in_.TakesToken("..")) {
      in_.SkipLayout();
      const std::u32string last = IsAmong(in_.Peek(), "'\"") ? in_.TakeLiteral() : U"";
      if (first.size() != 1 || last.size() != 1 || last < first)
        in_.Fail(begin, "a range runs from one character up to another, as in 'a'..'z'");
      return {Kind::kChars, in_.Since(begin), CharsOf({first[0], last[0]})};
    }
    in_.MoveTo(end);
    Expression series = {Kind::kSeries, in_.Since(begin)};
    for (const char32_t code : first)
      series.parts.push_back({.kind = Kind::kChars, .chars = CharsOf({code, code})});
    return series;
  }

 private:
  using Kind = Expression::Kind;

  Expression ParseRepeat() {
    Expression atom = ParseAtom();
    last_end_ = in_.offset();
    in_.SkipLayout();
    if (!IsAmong(in_.Peek(), "*+?")) return atom;
    Expression repeat = {.kind = Kind::kRepeat, .counts = in_.TakeCounts().value_or(Counts())};
    last_end_ = in_.offset();
    repeat.is_greedy = !in_.TakesToken("?");
    repeat.parts.push_back(std::move(atom));
    if (!repeat.is_greedy) last_end_ = in_.offset();
    return repeat;
  }

  Expression ParseAtom() {
    in_.SkipLayout();
    const size_t begin = in_.offset();
    in_.CheckNesting(begin, ++nesting_ * 2);
    Expression atom = {Kind::kChars};
    if (in_.Takes("(")) {
      atom = ParseChoice();
      if (!in_.TakesToken(")"))
        throw PatternError("missing ) for this parenthesis", begin, begin + 1);
    } else if (in_.Takes("~")) {
      atom.kind = Kind::kComplement;
      atom.parts.push_back(ParseAtom());
    } else if (in_.Takes(".")) {
      atom.chars = ~CharSet();
    } else if (in_.Sees("[")) {
      atom = ParseSet();
    } else if (IsAmong(in_.Peek(), "'\"")) {
      atom = ParseLiteralOrRange();
    } else if (in_.Sees("{")) {
      atom.kind = ParseCode();
    } else {
      const Excerpt name = in_.ExpectName("a literal, a set, a name or (");
      atom = {name == "EOF" ? Kind::kEnd : Kind::kName, name};
      if (TakesLabelSign()) atom = ParseAtom();
    }
    --nesting_;
    if (atom.kind != Kind::kName) atom.text = in_.Since(begin);
    return atom;
  }

  // As in digits=DIGIT+, which means nothing to a lexer.
  bool TakesLabelSign() {
    const size_t end = in_.offset();
    if (syntax_.is_antlr && (in_.TakesToken("=") || in_.TakesToken("+="))) return true;
    in_.MoveTo(end);
    return false;
  }

  Kind ParseCode() {
    const size_t begin = in_.offset();
    if (IsAsciiDigit(in_.Peek(1)))
      nerode::Refuse({begin, begin + 1}, "counts are not supported; write them out");
    if (!syntax_.is_antlr && in_.rest().find("}?") > in_.rest().find('\n')) {
      throw PatternError(
          "write '{' for a brace; bare ones hold an action, and that needs ANTLR's first line, "
          "lexer grammar NAME;",
          begin, begin + 1);
    }
    in_.TakeCodeBlock();
    const size_t end = in_.offset();
    if (in_.TakesToken("?")) return Kind::kPredicate;
    in_.MoveTo(end);
    return Kind::kAction;
  }

  // ANTLR itself takes a leading ^ for a member. Grammars in its manner mean "not" by it.
  Expression ParseSet() {
    const size_t begin = in_.offset();
    in_.Skip(1);
    const bool is_negated =
        !syntax_.is_antlr && !in_.Sees("^]") && (in_.Takes("^") || in_.Takes("∧"));
    if (in_.Takes("]")) in_.Fail(begin, "this set is empty");
    std::vector<CharRange> ranges;
    while (!in_.Takes("]")) {
      if (in_.Sees("\n")) throw PatternError("missing ] for this bracket", begin, begin + 1);
      const CharSet member = in_.Sees("\\p") || in_.Sees("\\P") ? ParseProperty() : ParseRange();
      ranges.insert(ranges.end(), member.ranges().begin(), member.ranges().end());
    }
    Expression set = {.kind = Kind::kChars, .chars = CharSet(std::move(ranges))};
    return is_negated ? Expression{.kind = Kind::kComplement, .parts = {std::move(set)}} : set;
  }

  CharSet ParseRange() {
    const size_t begin = in_.offset();
    const char32_t first = in_.TakeCode();
    const bool is_range = !in_.Sees("-]") && !in_.Sees("-\n") && in_.Takes("-");
    const char32_t last = is_range ? in_.TakeCode() : first;
    if (last < first) in_.Fail(begin, "this range runs backwards");
    return CharsOf({first, last});
  }

  // Case is not ignored in one.
  CharSet ParseProperty() {
    const size_t begin = in_.offset();
    const bool is_negated = in_.Peek(1) == 'P';
    in_.Skip(2);
    const size_t length = in_.rest().find_first_of("}\n");
    if (!in_.Sees("{") || in_.Peek(length) != '}')
      in_.Fail(begin, R"(a property is written \p{NAME})");
    const std::optional<CharSet> set = FindAntlrProperty(in_.rest().substr(1, length - 1));
    in_.Skip(length + 1);
    if (!set) in_.Fail(begin, "unknown Unicode property");
    return is_negated ? ~*set : *set;
  }

  CharSet CharsOf(CharRange range) const {
    if (!syntax_.ignores_case) return {range};
    return syntax_.is_antlr ? InBothCasesAsInAntlr(range) : InAllCases({range});
  }

  GrammarCursor& in_;
  ExpressionSyntax syntax_;
  size_t nesting_ = 0;
  size_t last_end_ = 0;  // of the last element, before the layout that follows it
};

}  // namespace

Expression ParseExpression(GrammarCursor& in, ExpressionSyntax syntax) {
  return ExpressionParser(in, syntax).ParseChoice();
}

Expression ParseQuoted(GrammarCursor& in, ExpressionSyntax syntax) {
  return ExpressionParser(in, syntax).ParseLiteralOrRange();
}

CharSet WithAsciiCases(const CharSet& codes) {
  std::vector<CharRange> twins;
  for (char32_t code = 'A'; code <= 'z'; ++code) {
    if (IsAsciiLetter(code) && codes.Contains(code)) twins.push_back({code ^ 0x20, code ^ 0x20});
  }
  return codes | CharSet(std::move(twins));
}

}  // namespace nerode
