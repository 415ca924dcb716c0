#include "check/check.h"

#include <algorithm>
#include <array>

#include "check/comparison.h"
#include "check/proof.h"
#include "dialect/editions.h"
#include "generate/suite.h"

namespace nerode {
namespace {

constexpr std::array<Question, 1> kWholeInput = {{{Op::kFull}}};
// Op::kAll searches from most offsets already, so a few inputs will do.
constexpr size_t kMostInputsWithOffset = 64;
// An input that is longer than its pattern by this much was made for its length.
constexpr size_t kPaddingBytes = 32;

class Checker {
 public:
  Checker(const Pattern& pattern, std::span<const Engine> engines, const CheckOptions& options)
      : regex_(pattern.regex),
        options_(options),
        building_(options.building.value_or(options.effort.Building(regex_))),
        panel_(pattern, engines, building_, Deadline(options.timeout)),
        comparison_(panel_) {}

  CheckResult Run() && {
    ShowUsersInputs();
    result_.reason = Attempt([&] { ProveAndTest(); });
    const TimeLimit none(kForever);  // What was found in time must not be lost for lack of it.
    CollectFindings();
    Conclude();
    return std::move(result_);
  }

 private:
  void ShowUsersInputs() {
    for (const std::string& input : options_.inputs) {
      panel_.Allow(options_.effort.MatchingGivenInputs(regex_));
      comparison_.Run(kEveryQuestion, {&input, 1}, [&](Question question) {
        AnswersOnInput& shown =
            result_.users_inputs.emplace_back(AnswersOnInput{input, question, {}});
        for (const Participant& participant : panel_.participants()) {
          if (participant.answers.empty()) continue;
          shown.answers.push_back({participant.engine.name, participant.answers[0]});
        }
      });
    }
  }

  void ProveAndTest() {
    Budget budget({.bytes = building_.bytes}, panel_.deadline());
    const Alphabet alphabet(regex_, budget);
    Proof proof = Prove(panel_, alphabet, building_);
    result_.minimal_dfas_identical = proof.minimal_dfas_identical;
    sightings_ = std::move(proof.sightings);

    Suite suite = MakeSuite(panel_.pattern(), alphabet, proof.table,
                            options_.plan.value_or(options_.effort.Plan(regex_)), budget);
    for (const std::string& input : options_.probes) suite.AddProbe(input);
    for (const Sighting& sighting : sightings_) suite.AddProbe(sighting.failed.input);
    result_.coverage = suite.coverage;
    result_.input_count = options_.inputs.size() + suite.probes.size() + suite.whole_inputs.size();
    panel_.Allow(options_.effort.Matching(regex_));
    panel_.SpareLongInputs(kPaddingBytes + 8 * regex_.unrolled_size());
    std::vector<Question> questions(kEveryQuestion.begin(), kEveryQuestion.end());
    if (options_.asks_anchored) questions.push_back(kMatchAtStart);
    questions.push_back(kSearchFromOffset);
    comparison_.Run(questions, suite.probes, {}, kMostInputsWithOffset);
    panel_.SpareLongInputs(std::string::npos);
    panel_.Allow(options_.effort.Matching(regex_));
    comparison_.Run(kWholeInput, suite.whole_inputs);
  }

  void CollectFindings() {
    for (Sighting& sighting : comparison_.TakeSightings()) {
      // Where the matching loop shows what the proof found, that is the better report.
      const auto proved = std::ranges::find_if(sightings_, [&](const Sighting& other) {
        return other.engine == sighting.engine &&
               other.failed.question == sighting.failed.question &&
               other.failed.input == sighting.failed.input;
      });
      if (proved != sightings_.end()) {
        sighting.message = proved->message;
        sightings_.erase(proved);
      }
      sightings_.push_back(std::move(sighting));
    }
    std::ranges::sort(sightings_, {}, [](const Sighting& sighting) {
      const auto [op, longest, offset, anchored] = sighting.failed.question;
      return std::tuple(sighting.failed.input.size(), sighting.engine, anchored, offset, longest,
                        op);
    });
    for (Sighting& sighting : sightings_)
      result_.findings.push_back(Finding::Of(std::move(sighting)));
  }

  void Conclude() {
    bool has_compared = false;
    for (Participant& participant : panel_.participants()) {
      EngineResult& engine = result_.engines.emplace_back(std::move(participant.result));
      if (participant.matcher) engine.size = participant.matcher->size();
      has_compared |= engine.comparisons > 0;
      for (const Reason* reason : {&engine.gave_up, &engine.stopped, &engine.unproved}) {
        if (reason->limit == Limit::kTime) result_.reason = *reason;
      }
    }
    if (!result_.reason && !has_compared)
      result_.reason = {Limit::kAbility, "no two engines gave an answer"};
    if (result_.reason) result_.verdict = Verdict::kUndecided;
    if (!result_.findings.empty()) result_.verdict = Verdict::kMismatch;
  }

  const Regex& regex_;
  const CheckOptions& options_;
  Allowance building_;
  Panel panel_;
  Comparison comparison_;
  std::vector<Sighting> sightings_;
  CheckResult result_;
};

void AddSurveys(const Pattern& pattern, std::span<const Engine> engines,
                const CheckOptions& options, CheckResult& result) {
  const auto is_foreign = [&](const Engine& engine) {
    return engine.is_oracle() && !engine.Speaks(*pattern.reading.dialect);
  };
  if (std::ranges::none_of(engines, is_foreign)) return;
  for (const std::string& input : options.inputs) {
    for (const SurveyRow& row :
         result.surveys.emplace_back(SurveyOracles(pattern, input, engines, options.timeout))
             .rows) {
      if (row.has_broken_down && !result.reason)
        result.reason = {Limit::kEngine,
                         row.engine + " failed where it is not judged: " + row.note};
      for (const Sighting& sighting : row.sightings) {
        const auto is_same = [&](const Finding& other) {
          return other.engine == sighting.engine && other.failed.source == sighting.failed.source &&
                 other.failed.question == sighting.failed.question;
        };
        if (std::ranges::any_of(result.findings, is_same)) continue;
        result.findings.push_back(Finding::Of(sighting));
        result.verdict = Verdict::kMismatch;
      }
    }
    TimeLimit::Check();
  }
}

}  // namespace

CheckResult Check(const Pattern& pattern, std::span<const Engine> engines,
                  const CheckOptions& options) {
  CheckResult result = Checker(pattern, engines, options).Run();
  result.basis = Basis::Of({&pattern});
  for (const Engine& engine : engines) {
    if (engine.is_oracle() && StandInReleaseOf(*engine.dialect)) result.basis.Add(*engine.dialect);
  }
  const TimeLimit limit = TimeLimit::Renewed();
  const Reason gave_up = Attempt([&] { AddSurveys(pattern, engines, options, result); });
  if (!result.reason) result.reason = gave_up;
  if (result.verdict == Verdict::kAgree && result.reason) result.verdict = Verdict::kUndecided;
  return result;
}

FailureSearch FindFailure(const Pattern& pattern, const Case& example,
                          std::span<const Engine> engines) {
  std::vector<Question> questions = {example.question};
  questions.insert(questions.end(), kEveryQuestion.begin(), kEveryQuestion.end());
  Panel panel(pattern, engines, Effort().Building(pattern.regex), Deadline());
  Comparison comparison(panel);
  panel.Allow(Effort().MatchingGivenInputs(pattern.regex));
  comparison.Run(questions, InputsOf(example));
  const std::vector<Sighting> sightings = comparison.TakeSightings();
  FailureSearch search;
  for (const Participant& participant : panel.participants())
    search.engines.push_back(participant.result);
  if (!sightings.empty()) return {sightings.front(), search.engines};

  const CheckResult checked = Check(pattern, engines, {});
  if (!checked.findings.empty()) return {checked.findings.front(), checked.engines};
  search.reason = checked.reason;
  for (size_t i = 0; i < engines.size(); ++i) {
    uint64_t& comparisons = search.engines[i].comparisons;
    if (comparisons > 0) comparisons += checked.engines[i].comparisons;
  }
  if (std::ranges::none_of(search.engines, &EngineResult::comparisons) && !search.reason)
    search.reason = {Limit::kAbility, "no two engines gave an answer on the input"};
  return search;
}

std::string_view NameOf(Verdict verdict) {
  return std::array{"agree", "mismatch", "undecided"}.at(Index(verdict));
}

}  // namespace nerode
