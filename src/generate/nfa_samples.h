// Texts with a match in them, read off the NFA. Unlike a DFA it always fits in memory, and it still
// has the pattern's branches, loops and classes, each of which an engine compiles on its own.
//
// So that every sample satisfies the assertions on its path, a vertex is an NFA state together with
// the kinds of the characters before and after, and a sample has those around its match too.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "automata/alphabet.h"
#include "generate/routes.h"
#include "support/budget.h"
#include "support/random.h"

namespace nerode {

class NfaSamples {
 public:
  // A sample with a hole for one character of `set`.
  struct Frame {
    SetId set;
    std::u32string before;
    std::u32string after;
  };

  NfaSamples(const Regex& regex, const Alphabet& alphabet, Budget& budget);

  // If so, the pattern matches nowhere, and nothing below may be asked.
  bool empty() const { return routes_.useful_edges().empty(); }

  std::u32string Shortest() const;
  // A sample that takes about `steps` random edges, with random members of the classes.
  std::u32string Wander(size_t steps, Random& random) const;
  // A sample that uses an edge that no earlier tour has used, until there is none.
  std::optional<std::u32string> NextTour(Random& random);

  // An edge for each class that some match uses, and the frame around such an edge.
  std::vector<Routes::EdgeId> OneEdgePerSet(Random& random) const;
  Frame Around(Routes::EdgeId edge) const;

 private:
  // Without `random`, takes the most readable characters.
  std::u32string Spell(const Routes::Path& path, Random* random = nullptr) const;

  // What an edge reads, by its label: any of some characters, the most readable first.
  struct Choice {
    std::u32string characters;
    std::optional<SetId> set;
  };
  class Builder;
  std::vector<Choice> choices_;
  Routes routes_;
  std::vector<Routes::EdgeId> untoured_;
};

}  // namespace nerode
