// From an automaton to a regular expression. The edges of a graph are labelled with trees. To take
// a state out, each path through it becomes an edge: in, the state's loop any number of times, out.
//
// The order decides the size, which may be exponential in the number of states. The next to go is
// always the state that adds least (Delgado and Morais, 2004).
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "automata/finite_automaton.h"
#include "regex/regex.h"
#include "support/budget.h"

namespace nerode {

class TreeGraph {
 public:
  // Is told of each edge that is made or changed as `gone` goes.
  using Observer = std::function<void(size_t gone, size_t from, size_t to, NodeId tree)>;

  // The states are those below `count`, and then the entry and the exit. Keeps the reference.
  TreeGraph(size_t count, RegexBuilder& builder)
      : builder_(builder), outs_(count + 2), ins_(count + 2) {}

  size_t entry() const { return outs_.size() - 2; }
  size_t exit() const { return outs_.size() - 1; }

  // Returns the edge's whole label.
  NodeId Connect(size_t from, size_t to, NodeId tree);

  // Matches what leads from the entry to the exit. Gives up on a tree of over `most_nodes`.
  NodeId Eliminate(uint64_t most_nodes, Budget& budget, const Observer& observer = {}) &&;

 private:
  uint64_t GrowthWithout(size_t state) const;
  std::vector<NodeId> PartsOf(NodeId tree, NodeKind kind) const;
  NodeId Either(NodeId left, NodeId right);
  NodeId Through(NodeId in, std::optional<NodeId> loop, NodeId out);
  const Regex& trees() const { return builder_.so_far(); }

  RegexBuilder& builder_;
  std::vector<std::map<size_t, NodeId>> outs_;
  std::vector<std::set<size_t>> ins_;
};

// The observer's states are the automaton's.
NodeId EliminateStates(const FiniteAutomaton& automaton, RegexBuilder& builder, Budget& budget,
                       const TreeGraph::Observer& observer = {});

}  // namespace nerode
