// What a rule matches, where no tree of modest size says it: for ANTLR's non-greedy repeats, EOF,
// predicates and recursion.
#pragma once

#include <cstdint>
#include <vector>

#include "regex/regex.h"

namespace nerode {

struct RuleAutomaton {
  // In doubt is what only a predicate can tell, or deeper recursion than is followed. What is
  // accepted in neither way is surely no match.
  enum class Acceptance : uint8_t { kNone, kInDoubt, kSure };

  struct Edge {
    NodeId character;  // a tree, since in bytes it may be several
    uint32_t to;
  };
  struct State {
    Acceptance accepts = Acceptance::kNone;
    Acceptance accepts_at_end = Acceptance::kNone;  // by reading EOF
    std::vector<Edge> edges = {};
  };

  std::vector<State> states;  // the start first; each leads on to a match
};

}  // namespace nerode
