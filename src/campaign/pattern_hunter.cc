#include "campaign/pattern_hunter.h"

#include <algorithm>
#include <new>
#include <utility>

#include "check/check.h"
#include "check/symptom.h"
#include "decide/equivalence.h"
#include "support/version.h"

namespace nerode {
namespace {

void CountSkip(Work& work, const std::string& engine, const std::string& reason,
               uint64_t count = 1) {
  // An engine's own words may differ every time.
  constexpr size_t kMostReasons = 20;
  auto& reasons = work.skipped[engine];
  reasons[reasons.size() < kMostReasons || reasons.contains(reason) ? reason : "other reasons"] +=
      count;
}

bool IsMostlyUnanswered(const EngineResult& engine) {
  uint64_t skips = 0;
  for (const auto& [reason, count] : engine.skips) skips += count;
  return skips > engine.comparisons || (engine.comparisons == 0 && engine.limit());
}

void CountWork(const CheckResult& result, Work& work) {
  ++work.patterns;
  work.proved += std::ranges::any_of(result.engines,
                                     [](const EngineResult& engine) { return engine.is_proved; })
                     ? 1
                     : 0;
  for (const EngineResult& engine : result.engines) {
    work.comparisons[engine.name] += engine.comparisons;
    if (engine.is_oracle) {
      ++work.given[engine.name];
      work.unanswered[engine.name] += IsMostlyUnanswered(engine) ? 1 : 0;
    }
    if (const Reason& reason = engine.limit()) {
      if (engine.is_oracle && reason.limit == Limit::kSystemMemory) throw std::bad_alloc();
      const bool is_our_budget = !engine.is_oracle || reason.limit == Limit::kSteps;
      const bool is_beyond_it = !engine.is_oracle && reason.limit == Limit::kAbility;
      CountSkip(work, engine.name,
                "patterns given up: " + (is_beyond_it    ? "it cannot take their syntax"
                                         : is_our_budget ? "over the budget"
                                                         : reason.message));
    } else if (engine.is_oracle && engine.comparisons == 0 && result.reason) {
      CountSkip(work, engine.name, "patterns given up: our side gave no answer");
    }
    if (engine.caveat != Caveat::kNone)
      CountSkip(work, engine.name,
                fmt::format("patterns compared in less: {}", Describe(engine.caveat)));
    for (const auto& [reason, count] : engine.skips)
      CountSkip(work, engine.name, "answers: " + reason, count);
  }
}

// A rewrite must mean what its original does. The oracles are held to that through our engines,
// on the original's inputs too; our reader and our decider are held to it here.
std::optional<Sighting> CheckRewrite(const Pattern& rewrite, const Pattern& original) {
  Budget budget({.steps = 2'000'000});
  const Decision decision = Decide(rewrite.regex, original.regex, {.steps_for_detail = 0}, budget);
  const Region* difference = decision.shortest_difference();
  if (difference == nullptr) return std::nullopt;
  const bool matches = difference == &decision.regions.left_only;
  return Sighting{
      .failed = {Source::Of(rewrite), {Op::kFull}, *difference->example, Answer::Whether(!matches)},
      .engine = "decider",
      .version = std::string(Version()),
      .actual = Answer::Whether(matches),
      .message = "by the laws of regular algebra it equals " + original.text};
}

// Such a sighting is dropped, since it would reduce to the same case as the other.
bool FailsWithoutLongestToo(const Sighting& sighting, const std::vector<Sighting>& others) {
  return sighting.failed.question.longest &&
         std::ranges::any_of(others, [&](const Sighting& other) {
           return !other.failed.question.longest && other.engine == sighting.engine &&
                  other.kind == sighting.kind && other.is_in_baseline == sighting.is_in_baseline &&
                  other.failed.input == sighting.failed.input;
         });
}

}  // namespace

PatternHunter::PatternHunter(std::vector<Engine> own_engines, std::vector<Target> targets,
                             uint64_t seed, double timeout)
    : own_engines_(std::move(own_engines)),
      targets_(std::move(targets)),
      seed_(seed),
      timeout_(timeout) {}

Trial PatternHunter::TrialOf(uint64_t number) const {
  const uint64_t batch = number / TrialMaker::kBatch / targets_.size();
  return TargetOf(number).maker.Make(seed_,
                                     batch * TrialMaker::kBatch + number % TrialMaker::kBatch);
}

std::vector<Sighting> PatternHunter::Hunt(uint64_t number, Oracles oracles, Work& work) const {
  const Target& target = TargetOf(number);
  const Trial trial = TrialOf(number);
  const bool is_thorough = trial.is_thorough || target.oracles.empty();
  std::vector<Engine> engines(own_engines_.begin(),
                              is_thorough ? own_engines_.end() : own_engines_.begin() + 1);
  const std::vector<Engine>& outside =
      oracles == Oracles::kIsolated ? target.isolated_oracles : target.oracles;
  engines.insert(engines.end(), outside.begin(), outside.end());

  CheckOptions options = {.timeout = timeout_,
                          .building = Allowance{.states = 5000, .steps = 2'000'000},
                          .plan = trial.plan};
  std::optional<Sighting> unlawful;
  if (trial.original) {
    const Regex& regex = trial.original->regex;
    Budget budget;
    options.probes =
        MakeSuite(regex, Alphabet(regex, budget), nullptr, {.probes = 200}, budget).probes;
    unlawful = CheckRewrite(trial.pattern, *trial.original);
  }
  CheckResult result = Check(trial.pattern, engines, options);
  CountWork(result, work);

  std::vector<Sighting> sightings;
  if (unlawful) sightings.push_back(*std::move(unlawful));
  for (Sighting& sighting : result.findings) {
    const auto is_alike = [&](const Sighting& f) {
      return f.engine == sighting.engine && FailAlike(f, sighting);
    };
    if (std::ranges::none_of(sightings, is_alike) && !FailsWithoutLongestToo(sighting, sightings))
      sightings.push_back(std::move(sighting));
  }
  return sightings;
}

}  // namespace nerode
