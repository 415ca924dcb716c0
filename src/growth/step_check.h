// Holds a slow text against the steps of a plain backtracking matcher, which shares no code with
// the analysis that made it.
#pragma once

#include <optional>

#include "growth/growth.h"

namespace nerode {

// With its text made as simple as stays slow. If `is_upper_bound`, the growth must show in full, or
// else just one of the text's parts may be confirmed, as quadratic. Nothing if it is not slow.
std::optional<Slowness> Confirmed(Slowness slowness, bool is_upper_bound, Backtracked& backtracked,
                                  Call call);

}  // namespace nerode
