// All that a program makes of a regex.
#pragma once

#include <optional>
#include <vector>

#include "growth/growth.h"

namespace nerode {

struct Calls {
  std::vector<Call> list = {Call::kSearch};  // ascending
  bool may_start_anywhere = false;           // and not just at the start of the text
  bool only_tests = false;                   // whether there is a match
  bool are_known = true;                     // or else these are all that the language has
  bool shows_groups = false;                 // every group is part of the result, as of a split
  bool is_a_part = false;            // of other patterns, which may ask for any of its matches
  std::vector<Call> sites = {};      // one for each place where the file calls it, ascending
  std::optional<Call> by_flag = {};  // what its flag g makes of the calls that are not known
};

struct CalledGrowth {
  Call call;
  GrowthResult result;
};

// A slow text outranks a doubt, and that outranks a proof.
CalledGrowth WorstGrowth(const Pattern& pattern, const Calls& calls,
                         uint64_t steps = kStepsForGrowth);

}  // namespace nerode
