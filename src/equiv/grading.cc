#include "equiv/grading.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "automata/hopcroft.h"
#include "automata/minimal_dfa.h"
#include "decide/alternating/marked.h"
#include "engines/reference.h"
#include "regex/printer.h"
#include "support/escape.h"

namespace nerode {
namespace {

constexpr Allowance kGradingAllowance = {.bytes = size_t{1} << 30};

struct WholeLanguage {
  StateId Next(StateId state, char32_t letter) const {
    return letter > alphabet.unit().last_code() ? kDead
                                                : dfa.Next(state, alphabet.SymbolOf(letter));
  }
  bool Accepts(StateId state) const { return !dfa.Accepts(state).empty(); }

  Alphabet alphabet;
  Dfa dfa;
};

WholeLanguage WholeLanguageOf(const FiniteAutomaton& automaton, Budget& budget) {
  Alphabet alphabet = automaton.MakeAlphabet(budget);
  const Dfa dfa = Determinize(automaton, alphabet, alphabet.ByReadability(), SIZE_MAX, budget).dfa;
  return {std::move(alphabet), MinimizeHopcroft(dfa, budget)};
}

WholeLanguage WholeLanguageOf(const Pattern& pattern, Budget& budget) {
  const Features beyond = pattern.regex.features() &
                          Features{Feature::kBackReference, Feature::kKeep, Feature::kSearchStart};
  if (!beyond.empty())
    throw GaveUp(Limit::kAbility, "no DFA is made for a pattern with " + Describe(beyond));
  if (pattern.regex.unit() == TextUnit::kUtf16)
    throw GaveUp(Limit::kAbility, "an automaton reads characters, and the pattern UTF-16 units");
  Alphabet alphabet(pattern.regex, budget);
  Dfa dfa = pattern.regex.is_regular()
                ? ForWholeInputs(BuildMinimalDfa(pattern.regex, alphabet, budget), alphabet)
                : ForWholeInputs(*BuildAlternating(pattern, budget), alphabet, budget);
  return {std::move(alphabet), std::move(dfa)};
}

bool AcceptsAsGiven(const FiniteAutomaton& automaton, std::string_view text, Budget&) {
  return automaton.AnyAccepts(automaton.Run(text).back());
}

bool AcceptsAsGiven(const Pattern& pattern, std::string_view text, Budget& budget) {
  const std::optional<std::string> input = pattern.regex.unit().FromUtf8(text);
  if (!input) return false;
  if (const BlindSpot* spot = pattern.regex.BlindSpotIn(*input))
    throw GaveUp(Limit::kAbility, fmt::format("on {}, {}", Quoted(text), spot->reason()));
  return CompileReference(pattern, budget)->Match({Op::kFull}, *input, budget).matched;
}

// Leaves in `regions` what it has found, even if it gives up.
void WalkProduct(const WholeLanguage& left, const WholeLanguage& right, Regions& regions,
                 Budget& budget) {
  enum class PairId : uint32_t {};
  const std::u32string letters =
      JointExamples(left.alphabet, right.alphabet, TextUnit::kCodePoint, budget);
  SequenceTable<PairId, StateId> pairs;
  IdVector<PairId, std::pair<PairId, char32_t>> arrivals(1);
  pairs.Intern(std::array{left.dfa.Start(), right.dfa.Start()});
  const auto text_of = [&](PairId pair) {
    std::u32string text;
    for (; Index(pair) > 0; pair = arrivals[pair].first) text += arrivals[pair].second;
    std::ranges::reverse(text);
    return Encode(text);
  };
  const std::array all = {&regions.left_only, &regions.right_only, &regions.both};
  for (size_t done = 0; done < pairs.size() && !std::ranges::all_of(all, &Region::is_known);
       ++done) {
    const auto pair = IdAt<PairId>(done);
    const StateId in_left = pairs[pair][0];
    const StateId in_right = pairs[pair][1];
    if (left.Accepts(in_left) || right.Accepts(in_right)) {
      Region& region = *all.at(!right.Accepts(in_right) ? 0 : !left.Accepts(in_left) ? 1 : 2);
      if (!region.example) region.example = text_of(pair);
    }
    for (const char32_t letter : letters) {
      if (pairs.Intern(std::array{left.Next(in_left, letter), right.Next(in_right, letter)}).is_new)
        arrivals.Add({pair, letter});
    }
    budget.Spend(10 * letters.size());
    budget.CheckMemory(pairs.bytes());
  }
  for (Region* region : all) region->is_empty = !region->example;
}

FiniteAutomaton AsFiniteAutomaton(const WholeLanguage& language) {
  FiniteAutomaton automaton;
  const std::vector<CharSet> members = language.alphabet.Members();
  for (const StateId state : language.dfa.states()) {
    FiniteAutomaton::State added = {"", state == language.dfa.Start(), language.Accepts(state)};
    for (Symbol symbol = 0; symbol < members.size(); ++symbol) {
      if (const StateId next = language.dfa.Next(state, symbol); next != kDead)
        added.edges.push_back(
            {automaton.sets.Intern(members[symbol]), IdAt<NfaStateId>(Index(next))});
    }
    automaton.states.Add(std::move(added));
  }
  return automaton;
}

std::string PrintByElimination(const FiniteAutomaton& automaton) {
  RegexBuilder builder(TextUnit::kCodePoint);
  Budget budget({.steps = 2'000'000'000});
  const NodeId root = EliminateStates(automaton, builder, budget);
  return Print(std::move(builder).Finish(root));
}

}  // namespace

bool Grade::is_witness_left() const {
  const std::optional<std::string>& left = regions.left_only.example;
  const std::optional<std::string>& right = regions.right_only.example;
  return left && (!right || Decode(*left).size() <= Decode(*right).size());
}

Grade GradeOneByOther(const Recognizer& left, const Recognizer& right) {
  Grade grade;
  Budget budget(kGradingAllowance);
  grade.gave_up = Attempt([&] {
    const auto language_of = [&](const auto& side) { return WholeLanguageOf(side, budget); };
    WalkProduct(std::visit(language_of, left), std::visit(language_of, right), grade.regions,
                budget);
  });

  const TimeLimit limit = TimeLimit::Renewed();
  const auto confirm = [&](Region& region, bool is_in_left, bool is_in_right) {
    if (!region.example) return;
    const std::string text = *std::exchange(region.example, std::nullopt);
    const auto accepts = [&](const auto& side) { return AcceptsAsGiven(side, text, budget); };
    const Reason doubt = Attempt([&] {
      if (std::visit(accepts, left) != is_in_left || std::visit(accepts, right) != is_in_right)
        throw GaveUp(Limit::kAbility, "the example " + Quoted(text) + " is not confirmed");
      region.example = text;
    });
    if (doubt) grade.gave_up = doubt;
  };
  confirm(grade.regions.left_only, true, false);
  confirm(grade.regions.right_only, false, true);
  confirm(grade.regions.both, true, true);

  for (const Recognizer* side : {&left, &right}) {
    const auto* pattern = std::get_if<Pattern>(side);
    if (pattern == nullptr || pattern->regex.blind_spots().empty()) continue;
    grade.gave_up = {Limit::kAbility, pattern->regex.blind_spots()[0].reason()};
    for (Region* region :
         {&grade.regions.left_only, &grade.regions.right_only, &grade.regions.both})
      region->is_empty = false;
  }
  return grade;
}

Pattern ProvedPatternOf(const FiniteAutomaton& automaton) {
  // Either may be far the shorter.
  std::optional<std::string> text;
  const Reason limit = Attempt([&] { text = PrintByElimination(automaton); });
  Attempt([&] {
    Budget budget({.steps = 200'000'000});
    std::string other = PrintByElimination(AsFiniteAutomaton(WholeLanguageOf(automaton, budget)));
    if (!text || other.size() < text->size()) text = std::move(other);
  });
  if (!text) throw GaveUp(limit);
  const std::optional<Pattern> pattern = TryReading(*text, {&DefaultDialect()});
  if (!pattern) throw GaveUp(Limit::kStates, "its regular expression is too large to be read");
  const Grade grade = GradeOneByOther(automaton, *pattern);
  if (grade.is_equivalent()) return *pattern;
  throw GaveUp(grade.gave_up ? grade.gave_up
                             : Reason{Limit::kAbility, "its regular expression failed the proof"});
}

}  // namespace nerode
