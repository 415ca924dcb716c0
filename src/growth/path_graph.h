// An NFA whose runs on a text are the paths that a backtracking matcher tries there.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "growth/moves.h"

namespace nerode::growth {

enum class StateId : uint32_t { kStart };

struct Edge {
  Symbol symbol;
  StateId to;
  NodeId place;       // of the read, or of a look-behind's read if one is under way
  uint32_t path = 0;  // numbers the ways from its thread to a read; edges differ in more than that
  Guess guess = {};
  bool is_noted = false;
  bool is_first_choice = false;  // nothing that is preferred to it gets past its symbol
};

// Of all the paths that are tried, one succeeds. Each other leaves that one at some point, and from
// there on must fail, which rules out many at little cost. A look-ahead's paths may do either.
enum class Fate : uint8_t { kSucceeds, kFails, kOpen };

// Where in the pattern a path is.
struct Whereabouts {
  auto operator<=>(const Whereabouts&) const = default;

  Thread thread;
  Fate fate = Fate::kSucceeds;
  // A look-behind reads text that the graph has passed. So its path is run in reverse, beside the
  // one that will come to it. kFailed if there is none, and kDone once they have met.
  Thread behind = Thread::kFailed;
};

struct State {
  // Then each step of a run is work of its own. Otherwise a whole run counts as one.
  bool is_forward() const { return whereabouts.behind == Thread::kFailed; }
  bool is_final() const { return ending.claim != Formula::kFalse; }

  Whereabouts whereabouts;
  alternating::Point ending;  // what the rest of the text must be like, if the run is to end here
  std::vector<Edge> edges = {};  // ordered by the readability of their symbols
};

struct PathGraph {
  IdVector<StateId, State> states;  // in order of their distance from the start
  std::vector<uint32_t> rank_of_symbol;
  bool has_forgotten = false;  // part of some claim
};

using Run = std::vector<Edge>;

// A shortest one, to a state that `is_goal`. There must be such a state.
template <typename Predicate>
Run ShortestRun(const PathGraph& graph, StateId from, const Predicate& is_goal) {
  struct Visit {
    StateId state;
    size_t parent = 0;
    const Edge* edge = nullptr;
  };
  std::vector<Visit> visits = {{from}};
  IdVector<StateId, bool> is_seen(graph.states.size(), false);
  size_t at = 0;
  for (; !is_goal(visits.at(at).state); ++at) {
    for (const Edge& edge : graph.states[visits[at].state].edges) {
      if (!is_seen[edge.to]) visits.push_back({edge.to, at, &edge});
      is_seen[edge.to] = true;
    }
  }
  Run run;
  for (; at > 0; at = visits[at].parent) run.push_back(*visits[at].edge);
  std::ranges::reverse(run);
  return run;
}

inline Run ShortestRun(const PathGraph& graph, StateId from, StateId to) {
  return ShortestRun(graph, from, [to](StateId state) { return state == to; });
}

}  // namespace nerode::growth
