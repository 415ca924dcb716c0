#include "reduce/fault.h"

#include <tsl/robin_set.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "check/comparison.h"
#include "check/effort.h"

namespace nerode {

FaultCheck CheckFor(std::span<const Engine> engines, const Fault& fault, double patience) {
  const std::string& suspect = fault.engine;
  // One engine beside an oracle is enough, since the referee is called when they differ.
  const bool is_oracle = std::ranges::any_of(
      engines, [&](const Engine& engine) { return engine.name == suspect && engine.is_oracle(); });
  std::vector<Engine> panel_engines;
  for (const Engine& engine : engines) {
    const bool is_witness = is_oracle ? engine.name == "backtrack" : !engine.is_oracle();
    if (engine.name == suspect || is_witness) panel_engines.push_back(engine);
  }
  return [panel_engines, fault, patience](
             const Pattern& pattern, Question question,
             std::span<const std::string> inputs) -> std::optional<Sighting> {
    const Effort effort;
    Panel panel(pattern, panel_engines, effort.Building(pattern.regex), Deadline());
    Comparison comparison(panel);
    panel.Allow(effort.MatchingGivenInputs(pattern.regex), patience);
    comparison.Run({&question, 1}, inputs);
    for (Sighting& sighting : comparison.TakeSightings()) {
      if (Fault::Of(sighting) != fault) continue;
      sighting.count = 1;
      return std::move(sighting);
    }
    TimeLimit::Check();  // What ran out of time has not passed.
    return std::nullopt;
  };
}

FaultCheck RememberingPasses(FaultCheck check) {
  constexpr size_t kMostRemembered = 50'000;
  return [inner = std::move(check), passed = std::make_shared<tsl::robin_set<size_t>>()](
             const Pattern& pattern, Question question,
             std::span<const std::string> inputs) -> std::optional<Sighting> {
    const size_t key = std::hash<std::string>()(KeyOf(Source::Of(pattern), question, inputs));
    if (passed->contains(key)) return std::nullopt;
    std::optional<Sighting> sighting = inner(pattern, question, inputs);
    if (passed->size() == kMostRemembered) passed->clear();
    if (!sighting) passed->insert(key);
    return sighting;
  };
}

}  // namespace nerode
