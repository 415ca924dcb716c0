#include <fmt/format.h>

#include "automata/followpos.h"
#include "automata/hopcroft.h"
#include "decide/alternating/decider.h"
#include "decide/equivalence.h"
#include "decide/product.h"
#include "engines/reference.h"
#include "equiv/scope_of_proof.h"
#include "equiv/testing.h"
#include "fuzz/targets.h"
#include "support/escape.h"

namespace nerode {
namespace {

constexpr Allowance kForOnePair = {.states = 2000, .steps = 4'000'000};

// The tree again, with the other's sets and assertions known too, so that both have one alphabet.
Regex WithAlphabetOfBoth(const Regex& regex, const Regex& left, const Regex& right) {
  RegexBuilder builder(regex.unit());
  for (const Regex* side : {&left, &right}) {
    for (const CharSet& set : side->sets()) builder.Chars(set);
    for (const Assertion assertion : side->assertions())
      builder.Assert(assertion, side->kind_sets());
  }
  IdVector<NodeId, NodeId> copies;
  for (const NodeId id : regex.node_ids()) {
    std::vector<NodeId> parts;
    for (const NodeId child : regex.children(id)) parts.push_back(copies[child]);
    copies.Add(builder.Copy(regex, id, parts));
  }
  return std::move(builder).Finish(copies[regex.root()]);
}

// The length of a shortest whole string that only one side matches, if there is one.
std::optional<size_t> CompareMinimalDfas(const Regex& left, const Regex& right) {
  Budget budget(kForOnePair);
  const Alphabet alphabet(WithAlphabetOfBoth(left, left, right), budget);
  const auto minimal = [&](const Regex& side) {
    const Dfa dfa = BuildFollowposDfa(WithAlphabetOfBoth(side, left, right), alphabet, budget);
    return MinimizeHopcroft(ForWholeInputs(dfa, alphabet), budget);
  };
  const std::array dfas = {minimal(left), minimal(right)};
  if (dfas[0] == dfas[1]) return std::nullopt;
  TableAutomaton first(dfas[0], alphabet);
  TableAutomaton second(dfas[1], alphabet);
  return Decode(FindDisagreement(first, second, alphabet, budget).value().input, left.unit())
      .size();
}

// Each example lies in its region, by the reference matcher.
std::string CheckExamples(const Pattern& left, const Pattern& right, Aspect aspect,
                          const Regions& regions) {
  Budget budget(kForOnePair);
  const Question question = QuestionOf(aspect);
  for (const Region* region : {&regions.left_only, &regions.right_only, &regions.both}) {
    if (!region->example) continue;
    const auto ask = [&](const Pattern& side) {
      return CompileReference(side, budget)->Match(question, *region->example, budget);
    };
    const bool matches = ask(region == &regions.right_only ? right : left).matched;
    if (matches &&
        AreAlike(left, right, aspect, ask(left), ask(right)) == (region == &regions.both))
      continue;
    return fmt::format("the example {} is false, for aspect {}", Quoted(*region->example),
                       Index(aspect));
  }
  return {};
}

// Nothing if that is not known, and the largest number if they are equal.
std::optional<uint64_t> LengthOfDifference(const Decision& decision) {
  if (decision.is_equal()) return UINT64_MAX;
  const Region* difference = decision.shortest_difference();
  return difference != nullptr ? std::optional(difference->least_length) : std::nullopt;
}

std::string CheckTerms(const Pattern& left, const Pattern& right, Aspect aspect,
                       std::optional<uint64_t> by_paths) {
  Budget budget(kForOnePair);
  const Decision decision =
      Decide(left.regex, right.regex, {std::min(aspect, Aspect::kSpan), 100'000}, budget);
  const std::optional<uint64_t> length = LengthOfDifference(decision);
  if (length && by_paths && length != by_paths)
    return fmt::format("the two deciders disagree, by {}", kAspectNames.at(Index(aspect)));
  if (length && aspect == Aspect::kWhole &&
      length != CompareMinimalDfas(left.regex, right.regex).value_or(UINT64_MAX))
    return "the minimal DFAs first differ at another length, or not at all";
  return CheckExamples(left, right, aspect, decision.regions);
}

std::string CheckPair(const Pattern& left, const Pattern& right) {
  for (const Aspect aspect : Ids<Aspect>(kAspectNames.size())) {
    if (aspect >= Aspect::kSpan && FindLongestMatch(left, right) != nullptr) break;
    Budget budget({.steps = kForOnePair.steps / 10});
    const Decision decision = DecideByPaths(left, right, {aspect, 100'000}, budget);
    std::string problem = CheckExamples(left, right, aspect, decision.regions);
    if (IsForTerms(left, right, aspect)) {
      problem += CheckTerms(left, right, aspect, LengthOfDifference(decision));
    } else if (Budget little({.steps = 300'000});
               decision.is_equal() &&
               TestForDifference(left, right, aspect, Texts::Between(left, right), little)
                   .difference) {
      problem += fmt::format("the proof by {} is false", kAspectNames.at(Index(aspect)));
    }
    if (!problem.empty()) return problem;
  }
  return {};
}

}  // namespace

std::string FuzzEquivalence(std::string_view bytes) {
  auto [source, second] = FuzzInput::From(bytes);
  const std::optional<Pattern> left = ReadSmall(source);
  source.text = second;
  const std::optional<Pattern> right = ReadSmall(source);
  std::string problem;
  if (left && right) Attempt([&] { problem = CheckPair(*left, *right); });
  return problem;
}

}  // namespace nerode
