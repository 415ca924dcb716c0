#include "equiv/testing.h"

#include <algorithm>
#include <array>
#include <bit>
#include <set>
#include <vector>

#include "check/effort.h"
#include "engines/bytecode.h"
#include "generate/suite.h"
#include "regex/units.h"

namespace nerode {
namespace {

constexpr size_t kShortStrings = 30'000;
constexpr size_t kLongestInOrder = 100;
constexpr Allowance kForOneInput = {.steps = 2'000'000};

// One character of each class that the two patterns tell apart, and for the sake of back-references
// a second.
std::u32string LettersOf(const Regex& left, const Regex& right, TextUnit unit, Budget& budget) {
  RegexBuilder builder(unit);
  for (const Regex* side : {&left, &right}) {
    if (side->unit() != unit) builder.Chars(SplitCharacters(side->unit()));
    for (const CharSet& set : side->sets()) builder.Chars(set);
    for (const Assertion assertion : side->assertions())
      builder.Assert(assertion, side->kind_sets());
  }
  const NodeId root = builder.Empty();
  const Alphabet alphabet(std::move(builder).Finish(root), budget);
  const std::vector<CharSet> members = alphabet.Members();
  std::u32string letters;
  for (const Symbol symbol : alphabet.ByReadability()) {
    if (alphabet.InnerTwin(symbol) != symbol) continue;
    const char32_t code = alphabet.Example(symbol);
    letters += code;
    const CharSet others = members[symbol] - CharSet::Of(code);
    if (!others.empty())
      letters += others.Contains(code + 1) ? code + 1 : others.ranges().front().first;
  }
  return letters;
}

// The shorter first, and among those of one length the more readable.
std::vector<std::string> InputsFor(const Pattern& left, const Pattern& right, TextUnit unit,
                                   Budget& budget) {
  const std::u32string letters = LettersOf(left.regex, right.regex, unit, budget);
  std::vector<std::string> inputs = {""};
  for (size_t next = 0;
       inputs.size() < std::min<size_t>(kShortStrings, budget.allowance().steps / 1000); ++next) {
    for (const char32_t code : letters) Append(inputs.emplace_back(inputs[next]), code, unit);
  }
  for (const Pattern* side : {&left, &right}) {
    const Effort effort = {inputs.size() < kShortStrings ? 1U : 30U};
    const Suite suite =
        MakeSuite(*side, Alphabet(side->regex, budget), nullptr, effort.Plan(side->regex), budget);
    inputs.insert(inputs.end(), suite.probes.begin(), suite.probes.end());
  }
  std::set<std::string_view> seen;
  std::vector<std::vector<std::string>> by_length;
  for (const std::string& input : inputs) {
    if (!seen.insert(input).second || !unit.IsValid(input)) continue;
    const size_t length = std::min(Decode(input, unit).size(), kLongestInOrder);
    by_length.resize(std::max(by_length.size(), length + 1));
    by_length[length].push_back(input);
  }
  std::vector<std::string> ordered;
  for (const std::vector<std::string>& alike : by_length)
    ordered.insert(ordered.end(), alike.begin(), alike.end());
  return ordered;
}

class PairTester {
 public:
  PairTester(const Pattern& left, const Pattern& right, Criterion criterion, const Texts& texts,
             Budget& budget)
      : patterns_{&left, &right},
        criterion_(criterion),
        texts_(texts),
        budget_(budget),
        matchers_{CompileBytecode(left, budget), CompileBytecode(right, budget)} {}

  // Nothing for an input on which that cannot be told.
  std::optional<bool> Differ(const std::string& input) {
    budget_.CheckClock();
    if (!texts_.Include(input)) return std::nullopt;
    const Question question = QuestionOf(criterion_);
    std::array<Answer, 2> answers;
    for (const size_t side : {0, 1}) {
      if (patterns_[side]->regex.BlindSpotIn(input) != nullptr) return std::nullopt;
      Budget little(kForOneInput, budget_.deadline());
      const Reason gave_up =
          Attempt([&] { answers[side] = matchers_[side]->Match(question, input, little); });
      budget_.Spend(little.spent());
      if (gave_up) return std::nullopt;
    }
    return !AreAlike(*patterns_[0], *patterns_[1], criterion_.aspect, answers[0], answers[1]);
  }

  void Shorten(std::string& input) {
    const TextUnit unit = texts_.unit;
    std::u32string codes = Decode(input, unit);
    for (size_t count = std::bit_floor(codes.size()); count > 0; count /= 2) {
      for (size_t at = 0; at + count <= codes.size();) {
        const std::u32string shorter = std::u32string(codes).erase(at, count);
        if (Differ(Encode(shorter, unit)) != true) {
          at += count;
          continue;
        }
        input = Encode(codes = shorter, unit);
      }
    }
  }

 private:
  std::array<const Pattern*, 2> patterns_;
  Criterion criterion_;
  const Texts& texts_;
  Budget& budget_;
  std::array<std::unique_ptr<Matcher>, 2> matchers_;
};

}  // namespace

Tested TestForDifference(const Pattern& left, const Pattern& right, Criterion criterion,
                         const Texts& texts, Budget& budget) {
  Tested tested;
  Attempt([&] {
    PairTester tester(left, right, criterion, texts, budget);
    for (const std::string& input : InputsFor(left, right, texts.unit, budget)) {
      const std::optional<bool> differ = tester.Differ(input);
      if (differ) ++tested.count;
      if (differ == true) return tester.Shorten(tested.difference.emplace(input));
    }
  });
  return tested;
}

}  // namespace nerode
