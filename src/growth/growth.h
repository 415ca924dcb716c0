// How the time of a plain backtracking matcher grows with the text, at worst. docs/deciders.md has
// the method.
//
// A graph of paths.h that forgets part of its claims bounds the growth from above. One that forgets
// nothing, but keeps to the text that the first finds slow, bounds it from below. Until the two
// meet, less and less is forgotten. Work is counted in steps, so the result is the same on every
// machine.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "growth/slow_text.h"

namespace nerode {

struct Growth {
  static constexpr uint32_t kExponential = UINT32_MAX;

  bool is_linear() const { return degree == 1; }
  bool is_exponential() const { return degree == kExponential; }
  auto operator<=>(const Growth&) const = default;

  uint32_t degree = 1;
};

// Paths that compete for one repeated part of a slow text. Each lists the node that reads each of
// its characters; where that is no node, the search moves on. Of two paths, both come back to where
// they began. Of three, the first stays in one loop, the last in another, and the second crosses.
struct Contest {
  std::u32string text;
  std::vector<std::vector<std::optional<NodeId>>> paths;
};

struct Slowness {
  Growth growth;
  SlowText text;
  std::vector<Contest> contests;
};

struct GrowthResult {
  // Nothing if it is undecided.
  std::optional<Growth> growth() const {
    if (gave_up) return std::nullopt;
    return slowness ? slowness->growth : Growth();
  }

  std::optional<Slowness> slowness;  // confirmed by counting steps; if undecided, a lower bound
  Reason gave_up;
};

inline constexpr uint64_t kStepsForGrowth = 200'000'000;

GrowthResult AnalyseGrowth(const Pattern& pattern, Call call, uint64_t steps = kStepsForGrowth);

// A pattern that is linear, but with so large a factor that it is slow in practice.
struct BoundedSlowness {
  Slowness unbounded;  // what it would be without its counts
  size_t count;        // of repeats in the text
  uint64_t steps;      // at least
};

// These two throw GaveUp.
std::optional<BoundedSlowness> FindBoundedSlowness(const Pattern& pattern, Call call);
// One on which a path enters `node` as often as the text repeats.
std::optional<SlowText> FindTextThatRepeats(NodeId node, const Pattern& pattern, Call call);

}  // namespace nerode
