#include "lint/calls.h"

#include <utility>

namespace nerode {

CalledGrowth WorstGrowth(const Pattern& pattern, const Calls& calls, uint64_t steps) {
  const auto rank = [](const GrowthResult& result) {
    return std::pair(result.slowness ? result.slowness->growth : Growth(),
                     static_cast<bool>(result.gave_up));
  };
  CalledGrowth worst = {calls.list.front(), {}};
  for (const Call call : calls.list) {
    // A search does all that a match does.
    if (call == Call::kMatch && calls.list.front() == Call::kSearch) continue;
    GrowthResult result = AnalyseGrowth(pattern, call, steps);
    if (rank(result) > rank(worst.result)) worst = {call, std::move(result)};
  }
  return worst;
}

}  // namespace nerode
