// A proof goes by an engine's rules, and the engine may have a bug. So the engines themselves run
// both patterns of a proved pair on a small suite.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "equiv/confirmation.h"

namespace nerode {

struct RealTrial {
  std::vector<std::string> engines;  // those that ran, with their versions
  size_t input_count = 0;
  // A text on which they tell the patterns apart, with their own answers.
  std::optional<Example> departure;
  Aspect aspect = Aspect::kWhole;  // in which they do
  std::vector<Finding> findings;   // who is wrong there; or a crash, a hang or a refusal
  Reason right_limit;              // of its engine, which the right pattern is past
};

// Each side goes to the first of `oracles` that has its dialect, or else to a matcher of ours.
RealTrial TryInRealEngines(const Pattern& left, const Pattern& right,
                           std::span<const Criterion> criteria, const Texts& texts,
                           std::span<const Engine> oracles);

}  // namespace nerode
