// Which regex after an edit is which one before it. Whole files are compared and lines are not, so
// what has only moved is paired with itself.
#pragma once

#include <vector>

#include "sources/finder.h"

namespace nerode {

// The regexes of one file on both sides of a change.
struct RegexesOfChange {
  std::vector<FoundRegex> before;
  std::vector<FoundRegex> after;
};

struct RegexEdit {
  const FoundRegex* before;  // null for one that is new
  const FoundRegex* after;   // null for one that is gone
};

// In the order of the new side, then those that are gone; without those that are as they were.
std::vector<RegexEdit> EditsIn(const std::vector<RegexesOfChange>& changes);

}  // namespace nerode
