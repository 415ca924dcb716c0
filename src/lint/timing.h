// What a slow text does to a real engine. This goes by the clock, so it is shown and decides
// nothing.
#pragma once

#include <optional>
#include <string>

#include "growth/growth.h"
#include "lint/repair.h"

namespace nerode {

struct Timing {
  enum class Outcome : uint8_t {
    kTakesASecond,  // at about `length`, reckoned from shorter runs
    kStops,         // at `length`, on a limit of its own
    kEscapes,       // it is still quick at `length`
  };

  std::string engine;  // with its version
  Outcome outcome;
  size_t length;  // in characters
  std::string limit = {};
};

// Nothing if the engine is not at hand, or does not take the pattern.
std::optional<Timing> TimeInItsEngine(const RegexUse& use, Call call, const SlowText& text,
                                      Growth growth);

}  // namespace nerode
