#include "equiv/confirmation.h"

#include <algorithm>
#include <array>
#include <set>

#include "check/comparison.h"
#include "check/referee.h"
#include "check/vote.h"
#include "engines/own_engines.h"

namespace nerode {
namespace {

constexpr uint64_t kStepsToConfirm = 100'000'000;

// Derivatives keep counts as numbers, but pay for each new state. A long input can lead a small
// pattern to a new state with every character, and simulating its NFA is then far cheaper.
std::vector<Engine> SuitedTo(std::span<const std::string> inputs,
                             std::span<const Pattern* const> patterns,
                             std::span<const Engine> engines) {
  constexpr size_t kLongInput = 100'000;
  constexpr uint64_t kSmallPattern = 1000;
  const auto is_long = [](const std::string& input) { return input.size() >= kLongInput; };
  const auto is_small = [](const Pattern* pattern) {
    return pattern->regex.unrolled_size() <= kSmallPattern;
  };
  std::vector<Engine> suited(engines.begin(), engines.end());
  if (std::ranges::any_of(inputs, is_long) && std::ranges::all_of(patterns, is_small)) {
    for (Engine& engine : suited) {
      if (engine.name == "derivative") engine = ConfirmingEngines(Aspect::kSpan).back();
    }
  }
  return suited;
}

bool HasEngineOf(std::span<const Engine> engines, const Dialect& dialect) {
  return std::ranges::any_of(engines, [&](const Engine& engine) { return engine.Speaks(dialect); });
}

// One of ours that leaves this side to another.
bool HasNoSay(const Participant& participant, Question question) {
  if (participant.result.is_oracle) return false;
  return participant.matcher ? participant.Tells(question) == Detail::kNothing
                             : participant.result.gave_up.limit == Limit::kAbility;
}

std::optional<Answer> Elected(const Panel& panel, Question question, const std::string& input,
                              Detail needed, std::set<std::string>& doubters) {
  std::vector<Ballot> ballots;
  for (const Participant& participant : panel.participants()) {
    const Answer* answer = participant.AnswerFor(0);
    if (answer == nullptr || participant.result.is_oracle) continue;
    if (std::min(participant.Tells(question), participant.matcher->Ruled(question)) >= needed)
      ballots.push_back({participant.engine.family, answer});
  }
  std::optional<Answer> ruling;
  if (ballots.empty() ||
      !Compatible(*ballots.front().answer, *ballots.back().answer, question.op)) {
    ruling = AskReferee(panel.pattern(), question, input, Deadline());
    if (!ruling) return std::nullopt;
    ballots = {{kReferee, &*ruling}};
  }
  Answer elected = Elect(ballots, question.op);
  for (const Participant& participant : panel.participants()) {
    const Answer* answer = participant.AnswerFor(0);
    if (answer == nullptr ? !HasNoSay(participant, question)
                          : !Compatible(*answer, elected, question.op))
      doubters.insert(participant.engine.name);
  }
  return elected;
}

}  // namespace

Confirmation Confirm(const Pattern& left, const Pattern& right, Criterion criterion,
                     const std::vector<std::string>& inputs, std::span<const Engine> engines) {
  const std::array patterns = {&left, &right};
  const Question question = QuestionOf(criterion);
  const Detail needed = criterion.aspect < Aspect::kSpan ? Detail::kWhether : Detail::kGroups;
  std::vector<Example> examples;
  examples.reserve(inputs.size());
  for (const std::string& input : inputs) examples.push_back({input, question.op, {}, {}});
  const TimeLimit limit = TimeLimit::Renewed();
  const std::vector<Engine> suited = SuitedTo(inputs, patterns, engines);
  Confirmation confirmation;
  std::vector<std::string> asked;
  std::set<std::string> doubters;
  for (const size_t side : {0, 1}) {
    // The engine of the other side's syntax has no say on this one.
    const Dialect& own = *patterns[side]->reading.dialect;
    const Dialect& other = *patterns[1 - side]->reading.dialect;
    std::vector<Engine> judges = suited;
    std::erase_if(judges, [&](const Engine& engine) {
      return engine.Speaks(other) && other != own && HasEngineOf(suited, own);
    });
    Panel panel(*patterns[side], judges, {.steps = kStepsToConfirm}, Deadline());
    for (const Participant& participant : panel.participants()) {
      if (!HasNoSay(participant, question) &&
          std::ranges::count(asked, participant.engine.name) == 0)
        asked.push_back(participant.engine.name);
    }
    Comparison comparison(panel);
    for (Example& example : examples) {
      panel.Allow(kStepsToConfirm);
      comparison.Run({&question, 1}, {&example.input, 1});
      const std::optional<Answer> answer =
          Elected(panel, question, example.input, needed, doubters);
      if (!answer) return confirmation;
      (side == 0 ? example.left : example.right) = *answer;
    }
    for (Sighting& sighting : comparison.TakeSightings())
      confirmation.findings.push_back(Finding::Of(std::move(sighting)));
  }
  std::erase_if(asked, [&](const std::string& name) { return doubters.contains(name); });
  confirmation.confirmed_by = std::move(asked);
  confirmation.examples = std::move(examples);
  return confirmation;
}

std::vector<Engine> ConfirmingEngines(Criterion criterion, std::span<const Engine> oracles) {
  const bool needs_no_places =
      criterion.aspect < Aspect::kSpan && criterion.anchoring == Anchoring::kNone;
  const std::string_view second = needs_no_places ? "derivative" : "nfa";
  std::vector<Engine> engines = OwnEngines();
  std::erase_if(engines,
                [&](const Engine& e) { return e.name != "backtrack" && e.name != second; });
  engines.insert(engines.end(), oracles.begin(), oracles.end());
  return engines;
}

}  // namespace nerode
