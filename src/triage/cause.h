// Findings with one signature, or of one entry of a ledger, are counted as one. No count is lost in
// that, and a finding keeps the other cases that are least like its own.
#pragma once

#include <span>
#include <vector>

#include "cases/finding.h"

namespace nerode {

// Counts `finding` under `cause`. It becomes the case to show if it is simpler and has the same
// key; the other of the two may be kept in `also`.
void Absorb(Finding& cause, Finding finding);

// The simplest finding of each cause, with the counts added up.
std::vector<Finding> OnePerCause(std::vector<Finding> findings);

// The id or signature of the one of `others` that `finding` is probably the same bug as; empty for
// none. It is a hint for the reader, and decides nothing.
std::string LikeliestTwinOf(const Finding& finding, std::span<const Finding> others);

}  // namespace nerode
