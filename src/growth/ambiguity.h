// How fast the number of a graph's runs can grow with the text, after Weber and Seidl (1991).
//
// It grows exponentially if a state has two ways back to itself on one text. Otherwise it grows by
// one degree for each link in a chain, where a link is two states p and q, and a text that leads
// from p to p, from p to q and from q to q. Both show in the graph of pairs of runs, which has up
// to m² vertices for m states. Each of its cycles then takes a search of up to m³ triples.
#pragma once

#include <cstdint>
#include <set>
#include <vector>

#include "growth/path_graph.h"

namespace nerode::growth {

// Runs that read the same text. There are two from `first` back to it, or the three of a link.
struct Pump {
  StateId first;
  StateId last;
  std::vector<Run> runs;
};

struct Ambiguity {
  bool is_exponential = false;
  uint32_t degree = 1;      // of the work, and not of the runs at one position
  std::vector<Pump> pumps;  // in order; none if the work is linear
  // All that a graph with fewer runs can need for work that is more than linear.
  std::set<Whereabouts> suspects;
};

Ambiguity AmbiguityOf(const PathGraph& graph, Budget& budget);

// A cycle that has a noted edge, as one pump of one run, with degree 2.
Ambiguity FindNotedCycle(const PathGraph& graph, Budget& budget);

}  // namespace nerode::growth
