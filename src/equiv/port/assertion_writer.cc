#include "equiv/port/assertion_writer.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <vector>

#include "regex/spellings.h"
#include "syntax/speller.h"

namespace nerode {
namespace {

std::optional<std::string> OwnSpelling(const AssertionMeaning& meaning, const SetWriter& target,
                                       std::string_view preferred = {}) {
  const Usage& usage = target.usage();
  const std::optional<Ast> tree =
      SpellingOf(meaning.assertion, meaning.kinds, usage.reading, usage.opening, preferred);
  return tree ? std::optional(Spell(*tree, target.dialect())) : std::nullopt;
}

std::string TextEnd(const SetWriter& target) {
  return OwnSpelling({kTextEnd}, target).value_or("(?![\\s\\S])");
}
std::string TextStart(const SetWriter& target) {
  return OwnSpelling({kTextStart}, target).value_or("(?<![\\s\\S])");
}

std::string OneOf(const CharSet& line_ends, const SetWriter& target) {
  return target.Write(line_ends).value_or("\\n");
}

// The line ends at which an assertion holds, by where they stand.
struct LineEnds {
  explicit LineEnds(const AssertionMeaning& meaning) {
    const auto& [assertion, kinds, is_of_words] = meaning;
    for (const char32_t code : std::u32string_view(U"\n\v\f\r\x85\u2028\u2029")) {
      const auto add = [&](CharSet& set, bool holds) {
        set = holds ? set | CharSet::Of(code) : set;
      };
      add(behind, assertion.Holds(kinds.KindOf(code), CharKind::kOther));
      add(ahead, assertion.Holds(CharKind::kOther, kinds.KindOf(code)));
      add(final, assertion.Holds(CharKind::kOther, kinds.KindOf(code | kFinalBit)));
    }
    keeps_crlf = (behind | final).Contains('\r') &&
                 !assertion.Holds(CharKind::kReturn, CharKind::kNewline) &&
                 !assertion.Holds(CharKind::kFinalReturn, CharKind::kFinalNewline);
  }

  // Takes a final one, if there is one.
  std::string OptionalFinal(const SetWriter& target) const {
    const std::string one = OneOf(final, target);
    return final.Contains('\r') ? fmt::format("(?:\\r\\n|{})?", one) : one + '?';
  }

  CharSet behind;
  CharSet ahead;
  CharSet final;
  bool keeps_crlf;
};

// A look-around that demands a line end is preferred to one that forbids all else. It is easier to
// read, and cannot hold in the middle of a character, where V8 tries it.
std::optional<std::string> LineLookAround(const AssertionMeaning& meaning,
                                          const Neighbours& neighbours, const SetWriter& target) {
  const Assertion& assertion = meaning.assertion;
  const LineEnds ends(meaning);
  if (!((ends.behind | ends.final) - target.universe()).empty()) return std::nullopt;
  const std::string guard = ends.keeps_crlf ? "(?!(?<=\\r)\\n)" : "";
  if (!assertion.Holds(CharKind::kEdge, CharKind::kOther)) {
    if (!ends.ahead.empty())
      return fmt::format("(?={}|{}){}", OneOf(ends.ahead, target), TextEnd(target), guard);
    if (ends.final.empty()) return TextEnd(target);
    return fmt::format("(?={}{}){}", ends.OptionalFinal(target), TextEnd(target), guard);
  }
  if (ends.behind.empty()) return TextStart(target);
  std::string line_start = fmt::format("(?<={}|{})", TextStart(target), OneOf(ends.behind, target));
  if (!target.TryParsing(line_start))
    line_start = fmt::format("(?<![^{}])", target.WriteMembers(ends.behind));
  if (assertion.Holds(CharKind::kFinalNewline, CharKind::kEdge) || neighbours.after)
    return line_start + guard;
  const std::string inner = line_start + guard + "(?=[\\s\\S])";
  return assertion.Holds(CharKind::kEdge, CharKind::kEdge)
             ? fmt::format("(?:{}|{})", TextStart(target), inner)
             : inner;
}

// Those that it may be, of a word character and any other.
std::vector<CharKind> KindsOf(const Neighbour& neighbour, const CharSet& words) {
  if (neighbour && (*neighbour & words).empty()) return {CharKind::kOther};
  if (neighbour && (*neighbour - words).empty()) return {CharKind::kWord};
  return {CharKind::kWord, CharKind::kOther};
}

std::optional<std::string> WordLookAround(const AssertionMeaning& meaning,
                                          const Neighbours& neighbours, const SetWriter& target) {
  const CharSet* wide = meaning.kinds.words[0];
  const CharSet words = (SetNamed(Classes().word) | (wide != nullptr ? *wide : CharSet())) &
                        CharSet::Universe(TextUnit::kCodePoint);
  const std::optional<std::string> word = target.Write(words);
  if (!word) return std::nullopt;
  const std::vector<CharKind> before = KindsOf(neighbours.before, words);
  const std::vector<CharKind> after = KindsOf(neighbours.after, words);
  const auto look = [&](const char* opening, CharKind kind, const std::vector<CharKind>& possible) {
    return possible.size() == 1
               ? ""
               : fmt::format("{}{}{})", opening, kind == CharKind::kWord ? '=' : '!', *word);
  };
  std::vector<std::string> branches;
  for (const CharKind left : before) {
    for (const CharKind right : after) {
      if (meaning.assertion.Holds(left, right))
        branches.push_back(look("(?<", left, before) + look("(?", right, after));
    }
  }
  if (branches.empty()) return "(?!)";
  return branches.size() == 1 ? branches[0] : fmt::format("(?:{})", fmt::join(branches, "|"));
}

}  // namespace

std::optional<std::string> WriteAssertion(const AssertionMeaning& meaning,
                                          std::string_view preferred, const Neighbours& neighbours,
                                          const SetWriter& target) {
  if (std::optional<std::string> own = OwnSpelling(meaning, target, preferred)) return own;
  const std::optional<std::string> text = meaning.is_of_words
                                              ? WordLookAround(meaning, neighbours, target)
                                              : LineLookAround(meaning, neighbours, target);
  return text && target.TryParsing(*text) ? text : std::nullopt;
}

std::string WriteNearestAssertion(const AssertionMeaning& meaning, FinalLineEnd final_line_end,
                                  const SetWriter& target) {
  if (meaning.is_of_words)
    return meaning.assertion.Holds(CharKind::kWord, CharKind::kWord) ? "\\B" : "\\b";
  const LineEnds ends(meaning);
  if (meaning.assertion.Holds(CharKind::kEdge, CharKind::kOther))
    return OwnSpelling({ends.behind.empty() ? kTextStart : kLineStart}, target).value_or("^");
  const std::string end =
      OwnSpelling({ends.ahead.empty() ? kTextEnd : kLineEnd}, target).value_or("$");
  const bool takes_final =
      final_line_end == FinalLineEnd::kMatched && ends.ahead.empty() && !ends.final.empty();
  return takes_final ? ends.OptionalFinal(target) + end : end;
}

}  // namespace nerode
