#include "regex/textbook_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "regex/set_lowering.h"
#include "regex/textbook_symbols.h"
#include "regex/textbook_warnings.h"
#include "support/ascii.h"
#include "support/fields.h"
#include "syntax/bracket_parser.h"
#include "syntax/escape_parser.h"

namespace nerode {
namespace {

std::string_view LeadingWord(std::string_view text) {
  if (text.empty() || IsAsciiDigit(text[0])) return {};
  return {text.begin(), std::find_if_not(text.begin(), text.end(), IsAsciiWord)};
}

class TextbookReader {
 public:
  TextbookReader(std::string_view text, const Reading& reading)
      : text_(text), cursor_(text, reading), reading_(reading), builder_(reading.unit) {}

  Regex Read() {
    FindStatements();
    NodeId root = {};
    for (size_t i = 0; i < statements_.size(); ++i) root = Resolve(i, statements_[i].begin);
    return std::move(builder_).Finish(root);
  }

  // Once it is read.
  std::vector<std::string> Warnings() && {
    std::vector<std::string_view> names;
    names.reserve(statement_named_.size() + PredefinedNames().size());
    for (const auto& [name, statement] : statement_named_) names.push_back(name);
    for (const PredefinedName& predefined : PredefinedNames()) names.push_back(predefined.name);
    for (const std::string_view word : loose_words_) Warn(WarnOfWord(word, names, uses_names_));
    return std::move(warnings_);
  }

 private:
  // "name = expression", or, in last place, a bare expression.
  struct Statement {
    std::string_view name;
    size_t begin;  // of the expression
    size_t end;
    std::optional<NodeId> node = std::nullopt;
  };

  // All names are known before any expression is read, so definitions may come in any order.
  void FindStatements() {
    SkipBlanks();
    do {
      const size_t begin = cursor_.offset();
      if (!statements_.empty() && statements_.back().name.empty()) {
        cursor_.Fail(begin, "only the last expression may be without a name");
      }
      const std::string_view name = TakeDefinedName();
      if (!name.empty() && !statement_named_.emplace(name, statements_.size()).second) {
        cursor_.Fail(begin, fmt::format("'{}' is defined twice", name));
      }
      name_lengths_.insert(name.size());
      const size_t body = cursor_.offset();
      SkipToSeparator();
      statements_.push_back({name, body, cursor_.offset()});
      for (SkipBlanks(); cursor_.Takes(";");) SkipBlanks();
    } while (!cursor_.AtEnd());
  }

  std::string_view TakeDefinedName() {
    const size_t begin = cursor_.offset();
    const std::string_view name = LeadingWord(cursor_.rest());
    cursor_.Skip(name.size());
    SkipBlanks();
    if (!name.empty() && TakesAny({"=", "→", "->", "::=", ":="})) return name;
    cursor_.MoveTo(begin);
    return {};
  }

  // Without definitions there is one expression, and a semicolon is a character.
  void SkipToSeparator() {
    if (statement_named_.empty()) cursor_.MoveTo(text_.size());
    while (!cursor_.AtEnd() && cursor_.Peek() != ';' && cursor_.Peek() != '\n') {
      if (SeesQuote()) {
        TakeQuoted();
      } else if (cursor_.Peek() == '[') {
        TakeBrackets();
      } else {
        cursor_.Skip(cursor_.Peek() == '\\' && cursor_.rest().size() > 1 ? 2 : 1);
      }
    }
  }

  NodeId Resolve(size_t index, size_t use) {
    Statement& statement = statements_[index];
    if (statement.node) return *statement.node;
    if (auto step = std::ranges::find(open_, index); step != open_.end()) {
      std::string cycle;
      for (; step != open_.end(); ++step) cycle += fmt::format("{} → ", statements_[*step].name);
      cursor_.Fail(use, fmt::format("recursive definition: {}{}", cycle, statement.name));
    }
    cursor_.CheckNesting(use, nesting_ + open_.size());
    open_.push_back(index);
    const ParseCursor outer = std::exchange(cursor_, {text_.substr(0, statement.end), reading_});
    cursor_.MoveTo(statement.begin);
    statement.node = ReadAlternation();
    const size_t end = cursor_.offset();
    if (cursor_.Takes(")")) cursor_.Fail(end, "this ) has no opening parenthesis");
    builder_.CheckSize(*statement.node, {statement.begin, cursor_.offset()});
    cursor_ = outer;
    open_.pop_back();
    return *statement.node;
  }

  NodeId ReadAlternation() {
    std::vector<NodeId> branches = {ReadConcatenation()};
    while (TakesBar()) {
      SkipBlanks();
      const size_t begin = cursor_.offset();
      if (TakesAny(kEllipses)) {
        SkipBlanks();
        if (TakesBar()) {
          branches.back() = RangeBetween(begin, branches.back(), ReadConcatenation());
          continue;
        }
        cursor_.MoveTo(begin);
      }
      branches.push_back(ReadConcatenation());
    }
    return builder_.Alternate(branches);
  }

  // a|b|…|z
  NodeId RangeBetween(size_t begin, NodeId from, NodeId to) {
    const std::optional<CharSet> first = AsChars(from);
    const std::optional<CharSet> last = AsChars(to);
    if (!first || !last || first->empty() || last->empty() ||
        first->ranges()[0].first > last->ranges()[0].first) {
      cursor_.Fail(begin, "an ellipsis stands between two characters, the lower one first");
    }
    return Chars({{first->ranges()[0].first, last->ranges()[0].first}});
  }

  NodeId ReadConcatenation() {
    std::vector<NodeId> parts;
    for (SkipBlanks(); !AtEndOfBranch(); SkipBlanks()) {
      const size_t begin = cursor_.offset();
      // With nothing to repeat, a + is the sign, as in (+|-)?.
      const bool is_sign = parts.empty() && cursor_.Peek() == '+';
      if (const std::optional<Counts> counts = is_sign ? std::nullopt : TakeCounts()) {
        if (parts.empty()) cursor_.Fail(begin, "there is nothing to repeat before this");
        if (text_[begin] == '+') Warn(WarnOfPlus(text_, begin));
        parts.back() = builder_.Repeat(parts.back(), counts->min, counts->max);
      } else if (!parts.empty() && TakesAny(std::span(kEllipses).subspan(1))) {
        SkipBlanks();
        parts.back() =
            RangeBetween(begin, parts.back(), AtEndOfBranch() ? builder_.Empty() : ReadAtom());
      } else if (parts.empty() || !TakesAny(kProducts)) {
        parts.push_back(ReadAtom());
      }
      builder_.CheckSize(parts.back(), {begin, cursor_.offset()});
    }
    return builder_.Concat(parts);
  }

  std::optional<Counts> TakeCounts() {
    if (cursor_.Takes("∗")) return Counts{0, kUnbounded};
    if (cursor_.Takes("⁺")) return Counts{1, kUnbounded};
    if (const std::optional<uint32_t> power = TakeSuperscript(cursor_)) return {{*power, *power}};
    return cursor_.TakeCounts();
  }

  NodeId ReadAtom() {
    const size_t begin = cursor_.offset();
    if (cursor_.Takes("(")) return ReadParenthesized(begin);
    if (TakesAny({"~", "∼"})) return ReadComplement(begin);
    if (TakesAny(kEmptySets)) return builder_.Chars(CharSet());
    if (TakesAny(kEpsilons) || cursor_.Takes("\\e")) return builder_.Empty();
    if (TakesAny(kPrintedEpsilons)) return Guess(begin, "ε", builder_.Empty());
    if (TakesAny(kPrintedEmptySets)) return Guess(begin, "∅", builder_.Chars(CharSet()));
    if (TakesAny(kAlphabets)) return builder_.Chars(~CharSet());
    if (cursor_.Peek() == '[') return builder_.Chars(TakeBrackets());
    if (SeesQuote()) {
      std::vector<NodeId> parts;
      for (const char32_t code : TakeQuoted()) parts.push_back(Chars(CharSet::Of(code)));
      return builder_.Concat(parts);
    }
    if (const std::optional<NodeId> named = ReadName()) return *named;
    const bool is_minus = TakesAny(kMinuses);
    Warn(is_minus ? WarnOfCharacter(WithPlainMinus(begin), 1) : WarnOfCharacter(text_, begin));
    if (is_minus) return Chars(CharSet::Of('-'));
    return cursor_.Takes(".") ? builder_.Chars(~CharSet()) : Chars(CharSet::Of(TakeChar()));
  }

  // With a character on each side.
  std::string WithPlainMinus(size_t begin) const {
    return {begin > 0 ? text_[begin - 1] : ' ', '-', cursor_.Peek()};
  }

  NodeId Guess(size_t begin, std::string_view meaning, NodeId node) {
    Warn(fmt::format(R"({0} is read as {1}; write "{0}" for the character)", cursor_.Since(begin),
                     meaning));
    return node;
  }

  CharSet TakeBrackets() {
    const size_t begin = cursor_.offset();
    const std::string_view written = cursor_.rest().substr(0, cursor_.rest().find(']') + 1);
    const std::string plain = WithPlainBracketSigns(written);
    Warn(WarnOfBrackets(written));
    if (plain == written) return LowerSet(ParseBrackets(cursor_), Scope(reading_));
    cursor_.Skip(written.size());
    try {
      ParseCursor inner(plain, reading_);
      return LowerSet(ParseBrackets(inner), Scope(reading_));
    } catch (const PatternError& error) {
      cursor_.Fail(begin, error.what(), error.kind());
    }
  }

  NodeId ReadParenthesized(size_t begin) {
    cursor_.CheckNesting(begin, ++nesting_ + open_.size() - 1);
    const NodeId body = ReadAlternation();
    --nesting_;
    if (!cursor_.Takes(")")) throw PatternError("missing ) for this parenthesis", begin, begin + 1);
    return body;
  }

  NodeId ReadComplement(size_t begin) {
    SkipBlanks();
    if (AtEndOfBranch()) cursor_.Fail(begin, "~ needs the characters to leave out, as in ~(a|b)");
    cursor_.CheckNesting(begin, ++nesting_);
    const std::optional<CharSet> set = AsChars(ReadAtom());
    --nesting_;
    if (!set) cursor_.Fail(begin, "~ applies to single characters, as in ~(a|b), not to strings");
    return builder_.Chars(~*set);
  }

  // The user's names count wherever they stand, so that the recursion in S = aSb is seen. The
  // predefined ones count only as whole words, so that "steps" holds no ε.
  std::optional<NodeId> ReadName() {
    const size_t begin = cursor_.offset();
    const bool starts_word = begin == 0 || !IsAsciiLetter(text_[begin - 1]);
    const std::string_view word = starts_word ? LeadingWord(cursor_.rest().substr(0, 100)) : "";
    if (!statement_named_.contains(word)) {
      if (const std::optional<NodeId> node = Predefined(word)) {
        cursor_.Skip(word.size());
        return node;
      }
      if (!IsSpelledOfNames(word)) loose_words_.insert(word);
    }
    for (const size_t length : name_lengths_) {
      const auto found = statement_named_.find(cursor_.rest().substr(0, length));
      if (found == statement_named_.end()) continue;
      cursor_.Skip(found->first.size());
      uses_names_ |= length > 1;
      return Resolve(found->second, begin);
    }
    return std::nullopt;
  }

  bool IsSpelledOfNames(std::string_view word) const {
    while (!word.empty()) {
      const auto length = std::ranges::find_if(name_lengths_, [&](size_t size) {
        return statement_named_.contains(word.substr(0, size));
      });
      if (length == name_lengths_.end()) return false;
      word.remove_prefix(std::min(*length, word.size()));
    }
    return true;
  }

  std::optional<NodeId> Predefined(std::string_view word) {
    const std::vector<PredefinedName>& names = PredefinedNames();
    const auto found = std::ranges::find(names, AsciiLower(word), &PredefinedName::name);
    if (found == names.end()) return std::nullopt;
    const std::optional<CharSet>& characters = found->characters;
    uses_names_ |= characters && !characters->empty();
    return characters ? Chars(*characters) : builder_.Empty();
  }

  // The characters that `id` matches, if it matches nothing but single characters.
  std::optional<CharSet> AsChars(NodeId id) const {
    const Regex& regex = builder_.so_far();
    if (regex[id].kind == NodeKind::kChars) return builder_.set_table().sets()[regex[id].set];
    if (regex[id].kind != NodeKind::kAlternate) return std::nullopt;
    std::vector<CharRange> ranges;
    for (const NodeId branch : regex.children(id)) {
      const std::optional<CharSet> set = AsChars(branch);
      if (!set) return std::nullopt;
      ranges.insert(ranges.end(), set->ranges().begin(), set->ranges().end());
    }
    return CharSet(std::move(ranges));
  }

  std::u32string TakeQuoted() {
    const size_t begin = cursor_.offset();
    std::u32string codes;
    const bool is_straight = cursor_.Peek() == '"';
    for (TakesAny(kQuotes); is_straight ? !cursor_.Takes("\"") : !TakesAny(kQuotes);
         codes += TakeChar()) {
      if (cursor_.AtEnd()) throw PatternError("missing \" for this quote", begin, begin + 1);
    }
    return codes;
  }

  // Any character past ASCII may be escaped, since some of them are operators here.
  char32_t TakeChar() {
    if (cursor_.Peek() == '\\' && static_cast<uint8_t>(cursor_.Peek(1)) >= 0x80) cursor_.Skip(1);
    return ParseChar(cursor_, EscapePlace::kOutside).code;
  }

  void Warn(const std::optional<std::string>& warning) {
    constexpr size_t kMostWarnings = 10;
    if (warning && warnings_.size() < kMostWarnings && std::ranges::count(warnings_, *warning) == 0)
      warnings_.push_back(*warning);
  }

  bool SeesQuote() const {
    return std::ranges::any_of(kQuotes,
                               [&](std::string_view quote) { return cursor_.Sees(quote); });
  }
  bool TakesAny(std::initializer_list<std::string_view> spellings) {
    return TakesAny(std::span(spellings));
  }
  bool TakesAny(std::span<const std::string_view> spellings) {
    return std::ranges::any_of(spellings,
                               [&](std::string_view spelling) { return cursor_.Takes(spelling); });
  }
  bool TakesBar() { return TakesAny(kUnions); }
  void SkipBlanks() {
    while (TakesAny({" ", "\t", "\r", "\n", "\u00A0"})) continue;
  }
  bool AtEndOfBranch() {
    const size_t here = cursor_.offset();
    const bool ends = cursor_.AtEnd() || cursor_.Peek() == ')' || TakesBar();
    cursor_.MoveTo(here);
    return ends;
  }

  NodeId Chars(CharSet set) { return builder_.Chars(Scope(reading_).Folded(std::move(set))); }

  std::string_view text_;
  ParseCursor cursor_;
  const Reading& reading_;
  RegexBuilder builder_;
  std::vector<Statement> statements_;
  std::map<std::string_view, size_t> statement_named_;
  std::set<size_t, std::greater<>> name_lengths_;
  std::vector<size_t> open_;  // the statements being read, outermost first
  size_t nesting_ = 0;
  std::vector<std::string> warnings_;
  std::set<std::string_view> loose_words_;  // that are no names
  bool uses_names_ = false;                 // of more than a letter
};

}  // namespace

Regex ReadTextbookNotation(std::string_view text, const Reading& reading) {
  return TextbookReader(text, reading).Read();
}

std::vector<std::string> FindTextbookWarnings(std::string_view text, const Reading& reading) {
  TextbookReader reader(text, reading);
  reader.Read();
  return std::move(reader).Warnings();
}

}  // namespace nerode
