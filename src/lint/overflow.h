// Loops that exhaust the stack of an engine that recurses at each iteration, as Java's does.
#pragma once

#include <vector>

#include "lint/layout.h"

namespace nerode {

// The repeats with no maximum whose body is a group with a choice in it. A possessive one does not
// recurse, and neither does one whose body always takes the same way.
std::vector<const Ast*> RecursiveLoopsOf(const Layout& layout);

}  // namespace nerode
