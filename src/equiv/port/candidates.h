// The ports that are worth a proof: a draft under each choice of the target's flags.
#pragma once

#include <string>
#include <vector>

#include "regex/pattern.h"
#include "support/budget.h"

namespace nerode {

struct PortTarget {
  const Dialect* dialect;
  const Language* language = nullptr;  // if its flags are to be that language's
};

struct PortCandidate {
  std::string text;
  Usage usage;
  Pattern pattern;
  // The same as it would be under the source's version of Unicode, which is what can be proved.
  Pattern under_same_unicode;
  Reason gap = {};  // what the target has no words for, if this only comes near
  size_t cost = 0;
};

// The nearest to what the author wrote comes first. Throws GaveUp if there is none.
std::vector<PortCandidate> PortCandidatesFor(const Pattern& pattern, const PortTarget& target);

}  // namespace nerode
