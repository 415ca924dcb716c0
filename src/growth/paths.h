// Builds the graphs of path_graph.h for one pattern and one way to call it.
//
// A state carries a claim about the rest of the text: that every path which is preferred to this
// one fails (Weideman and others, 2016). Claims speak of sets of threads, so there can be
// exponentially many. A graph may therefore forget part of each claim, and then has more runs than
// there are paths. Or it may keep to some texts and places, and then has fewer.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "decide/alternating/import.h"
#include "growth/path_graph.h"
#include "growth/pumped_texts.h"

namespace nerode::growth {

struct Focus {
  // Claims keep only the threads that are less than this far from their end.
  uint32_t reach = kUnbounded;
  const std::set<Whereabouts>* places = nullptr;  // null for all
  const PumpedTexts* texts = nullptr;             // the same
};

class Paths {
 public:
  // Throws GaveUp, as all that follows does.
  Paths(const Pattern& pattern, Call call, const alternating::Tracing& tracing, Budget& budget);

  // If so, even a graph that forgets nothing has more runs than there are paths.
  bool has_guesses() const { return pieces_[root_].has_guess; }
  const Alphabet& alphabet() const { return outcomes_.alphabet(); }

  PathGraph Graph(const Focus& focus);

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
