// The strongly connected components of a graph, by Tarjan's algorithm without recursion. Linear in
// the edges.
#pragma once

#include <cstdint>
#include <vector>

#include "support/budget.h"

namespace nerode::growth {

struct Components {
  // No edge leads to a component with a higher number.
  std::vector<uint32_t> of_vertex;
  std::vector<bool> has_cycle;
};

Components ComponentsOf(const std::vector<std::vector<uint32_t>>& successors, Budget& budget);

}  // namespace nerode::growth
