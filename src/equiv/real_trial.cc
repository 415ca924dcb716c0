#include "equiv/real_trial.h"

#include <algorithm>
#include <array>
#include <deque>

#include "check/panel.h"
#include "engines/bytecode.h"
#include "generate/suite.h"

namespace nerode {
namespace {

constexpr uint64_t kStepsToTry = 100'000'000;
constexpr double kSecondsForAnAnswer = 5;

// One of another release will do, unless a release is named.
const Engine* EngineOf(const Dialect& dialect, std::span<const Engine> oracles) {
  const auto found = std::ranges::find_if(oracles, [&](const Engine& engine) {
    return engine.Speaks(dialect) ||
           (engine.is_oracle() && engine.dialect->name == dialect.name && dialect.release.empty());
  });
  return found == oracles.end() ? nullptr : &*found;
}

// Engines are most often wrong on characters past the BMP, on odd case partners and on odd word
// characters, whatever the pattern. Each is tried alone and beside a text that matches.
void AddAwkwardTexts(const Pattern& pattern, std::vector<std::string>& inputs) {
  Budget budget({.steps = kStepsToTry});
  const auto matcher = CompileBytecode(pattern, budget);
  const auto found = std::ranges::find_if(inputs, [&](const std::string& input) {
    return !input.empty() && matcher->Match({}, input, budget).matched;
  });
  const std::string match = found == inputs.end() ? "" : *found;
  for (const std::string text : {"😀", "𐐀", "𐐀𐐨", "²", "sſ", "σς"})
    inputs.insert(inputs.end(), {text, text + match, match + text});
}

std::vector<std::string> TrialInputs(const Pattern& left, const Pattern& right,
                                     const Texts& texts) {
  std::vector<std::string> inputs = {""};
  for (const Pattern* side : {&left, &right}) {
    Attempt([&] {
      Budget budget({.steps = kStepsToTry});
      const SuitePlan plan = {.probes =
                                  std::min<size_t>(400 + 10 * side->regex.unrolled_size(), 3000)};
      std::ranges::copy(
          MakeSuite(*side, Alphabet(side->regex, budget), nullptr, plan, budget).probes,
          std::back_inserter(inputs));
    });
  }
  // Each byte may cost a step in every state, and a list that is past the budget gets no answers.
  const uint64_t room =
      kStepsToTry / 8 / (left.regex.unrolled_size() + right.regex.unrolled_size());
  std::erase_if(inputs, [&](const std::string& input) {
    return input.size() >= room || !texts.Include(input);
  });
  Attempt([&] { AddAwkwardTexts(left, inputs); });
  Suite suite;
  uint64_t used = 0;
  for (const std::string& input : inputs) {
    used += input.size() + 1;
    if (used <= room && texts.Include(input)) suite.AddProbe(input);
  }
  return std::move(suite.probes);
}

// Null if it gave none that can be held against it.
const Answer* RuledAnswer(const Panel& panel, Question question, Aspect aspect, size_t input) {
  const Participant& participant = panel.participants().front();
  const Answer* answer = participant.AnswerFor(input);
  if (answer == nullptr || participant.tolerance.Ruled(question) < DetailOf(aspect)) return nullptr;
  return answer;
}

}  // namespace

RealTrial TryInRealEngines(const Pattern& left, const Pattern& right,
                           std::span<const Criterion> criteria, const Texts& texts,
                           std::span<const Engine> oracles) {
  static const Engine own = {.name = "bytecode",
                             .family = "program",
                             .compile = CompileBytecode,
                             .modes = kModesOfSearches};
  const std::array real = {EngineOf(*left.reading.dialect, oracles),
                           EngineOf(*right.reading.dialect, oracles)};
  RealTrial trial;
  if (real[0] == nullptr && real[1] == nullptr) return trial;
  const TimeLimit limit = TimeLimit::Renewed();
  const std::vector<std::string> inputs = TrialInputs(left, right, texts);
  std::deque<Panel> panels;
  for (const size_t side : {0, 1}) {
    panels.emplace_back(side == 0 ? left : right,
                        std::span(real[side] != nullptr ? real[side] : &own, 1),
                        Allowance{.steps = kStepsToTry}, Deadline());
  }

  for (const Criterion criterion : criteria) {
    const Question question = QuestionOf(criterion);
    for (Panel& panel : panels) {
      panel.Allow(kStepsToTry, kSecondsForAnAnswer);
      panel.Ask(question, inputs);
    }
    size_t compared = 0;
    for (size_t i = 0; i < inputs.size() && !trial.departure; ++i) {
      const Answer* of_left = RuledAnswer(panels[0], question, criterion.aspect, i);
      const Answer* of_right = RuledAnswer(panels[1], question, criterion.aspect, i);
      if (of_left == nullptr || of_right == nullptr) continue;
      ++compared;
      const Detail detail = DetailOf(criterion.aspect);
      if (Compatible(Limited(*of_left, detail, question.op),
                     Limited(*of_right, detail, question.op), question.op))
        continue;
      trial.departure = {inputs[i], question.op, *of_left, *of_right};
      trial.aspect = criterion.aspect;
      trial.findings =
          Confirm(left, right, criterion, {inputs[i]}, ConfirmingEngines(criterion, oracles))
              .findings;
    }
    trial.input_count = std::max(trial.input_count, compared);
  }

  for (const size_t side : {0, 1}) {
    const Participant& participant = panels[side].participants().front();
    if (real[side] == nullptr) continue;
    if (participant.failure) trial.findings.push_back(Finding::Of(*participant.failure));
    if (side == 1 && participant.result.limit().limit == Limit::kEngine)
      trial.right_limit = participant.result.limit();
    const std::string name = real[side]->name + ' ' + real[side]->version;
    if (trial.input_count > 0 && std::ranges::count(trial.engines, name) == 0)
      trial.engines.push_back(name);
  }
  return trial;
}

}  // namespace nerode
