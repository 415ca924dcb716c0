// One number sets every budget of a check. docs/limits.md lists what it comes to.
#pragma once

#include <cstdint>

#include "generate/suite.h"
#include "regex/regex.h"
#include "support/budget.h"

namespace nerode {

struct Effort {
  static constexpr uint32_t kMax = 1000;

  // For one construction or one proof.
  Allowance Building(const Regex& regex) const;
  // The steps of one engine on one list of inputs.
  uint64_t Matching(const Regex& regex) const;
  // An input that we did not make may be long, and no other can stand in for it.
  uint64_t MatchingGivenInputs(const Regex& regex) const { return 10 * Matching(regex); }
  SuitePlan Plan(const Regex& regex) const;

  uint32_t level = 1;
};

}  // namespace nerode
