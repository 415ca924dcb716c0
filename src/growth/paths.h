// Builds the graphs of path_graph.h for one pattern and one way to call it.
//
// An exact state carries a claim about the rest of the text: that every path which is preferred to
// this one fails (Weideman and others, 2016). Claims are sets of threads, so there can be
// exponentially many. The rough graph has none, and so has all paths, tried or not.
#pragma once

#include <tsl/robin_map.h>

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "decide/alternating/import.h"
#include "decide/witness_search.h"
#include "growth/path_graph.h"

namespace nerode::growth {

class Paths {
 public:
  // Throws GaveUp, as all that follows does.
  Paths(const Pattern& pattern, Call call, const alternating::Tracing& tracing, Budget& budget);

  // If so, even the exact graph has more runs than there are paths.
  bool has_guesses() const { return pieces_[root_].has_guess; }
  const Alphabet& alphabet() const { return outcomes_.alphabet(); }

  PathGraph RoughGraph();
  // On texts of these symbols, and for paths that stay among `wanted`.
  PathGraph ExactGraph(const std::set<Symbol>& symbols, const std::set<Whereabouts>& wanted);

  // A rest of the text on which the claim holds, if there is one.
  std::optional<Word> RestFor(alternating::Point point);

 private:
  class GraphBuilder;

  // A move of a look-behind, from `from` through a read.
  struct BackwardMove {
    Thread from;
    Formula condition;
    alternating::Step read;
  };

  void ListBackwardMoves(alternating::PieceId body);
  Formula ClaimOf(Assertion assertion);

  Budget& budget_;
  alternating::Pieces pieces_;
  alternating::PieceId root_;
  alternating::Outcomes outcomes_;
  Moves moves_;
  std::vector<Symbol> symbols_;               // the most readable first
  std::vector<BackwardMove> backward_moves_;  // of the look-behinds that have no longest match
  std::set<alternating::Point> hopeless_;
};

}  // namespace nerode::growth
