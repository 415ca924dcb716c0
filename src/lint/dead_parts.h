// Which parts of a pattern no match ever goes through. "The match takes this branch" is a claim of
// the decider's, and the branch is dead if no text makes it true.
//
// A program may start a search in mid-text, so every start counts, with any text before it.
#pragma once

#include <vector>

#include "lint/calls.h"
#include "lint/layout.h"
#include "support/budget.h"

namespace nerode {

struct DeadParts {
  bool never_matches = false;
  // Branches, and what stands under a ?, outside look-arounds. None lies inside another.
  std::vector<SourceSpan> spans;
  Reason gave_up;  // and so there may be more
};

DeadParts FindDeadParts(const Layout& layout, const Calls& calls);

}  // namespace nerode
