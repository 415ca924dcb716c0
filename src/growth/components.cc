#include "growth/components.h"

#include <algorithm>

namespace nerode::growth {

Components ComponentsOf(const std::vector<std::vector<uint32_t>>& successors, Budget& budget) {
  constexpr uint32_t kUnknown = UINT32_MAX;
  struct Frame {
    uint32_t vertex;
    uint32_t height;  // of `open` before it
    uint32_t next_edge = 0;
  };
  Components components = {std::vector(successors.size(), kUnknown), {}};
  std::vector<uint32_t> open;                                 // visited, and in no component yet
  std::vector<uint32_t> lowest(successors.size(), kUnknown);  // that it reaches in `open`
  std::vector<Frame> frames;
  const auto enter = [&](uint32_t vertex) {
    lowest[vertex] = static_cast<uint32_t>(open.size());
    frames.push_back({vertex, lowest[vertex]});
    open.push_back(vertex);
  };
  for (uint32_t root = 0; root < successors.size(); ++root) {
    if (lowest[root] == kUnknown) enter(root);
    while (!frames.empty()) {
      budget.Spend(1);
      auto& [vertex, height, next_edge] = frames.back();
      const std::vector<uint32_t>& targets = successors[vertex];
      if (next_edge < targets.size()) {
        const uint32_t target = targets[next_edge];
        if (lowest[target] == kUnknown) {
          enter(target);  // and then this edge is looked at again
          continue;
        }
        if (components.of_vertex[target] == kUnknown)
          lowest[vertex] = std::min(lowest[vertex], lowest[target]);
        ++next_edge;
        continue;
      }
      if (lowest[vertex] == height) {
        const auto number = static_cast<uint32_t>(components.has_cycle.size());
        components.has_cycle.push_back(open.size() > height + 1 ||
                                       std::ranges::count(targets, vertex) > 0);
        for (; open.size() > height; open.pop_back()) components.of_vertex[open.back()] = number;
      }
      frames.pop_back();
    }
  }
  return components;
}

}  // namespace nerode::growth
