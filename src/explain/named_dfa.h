// A DFA of whole inputs as the textbooks set it out: its states are named A, B, C… in the order in
// which a reader of its table meets them.
#pragma once

#include <algorithm>
#include <functional>
#include <string>
#include <vector>

#include "automata/dfa.h"
#include "explain/class_names.h"
#include "explain/lesson.h"

namespace nerode {

// As in {0,1,2}. A long one is cut short.
std::string ShowMembers(const std::vector<std::string>& members);

template <typename Ids>
std::string ShowNumbers(const Ids& ids, size_t first_number) {
  std::vector<std::string> numbers(ids.size());
  std::ranges::transform(ids, numbers.begin(),
                         [&](auto id) { return std::to_string(Index(id) + first_number); });
  return ShowMembers(numbers);
}

struct NamedDfa {
  // Has what `source` reaches from `start`, and accepts as that does before `after`.
  NamedDfa(std::string its_name, const Dfa& source, const SymbolNames& symbols, StateId start,
           CharKind after = CharKind::kEdge);

  size_t live_count() const { return dfa.size() - 1; }
  bool Accepts(StateId state) const { return !dfa.Accepts(state).empty(); }
  // The dead state is in a diagram only if it is asked for, and then last.
  size_t VertexOf(StateId state) const { return state == kDead ? live_count() : Index(state) - 1; }
  std::string KeyOf(StateId state) const { return Diagram::StateKey(name, VertexOf(state)); }

  Diagram Draw(const SymbolNames& symbols, bool shows_dead = false) const;
  // `contents` tells what a state stands for, under the heading `what`.
  Grid Tabulate(const SymbolNames& symbols, size_t limit, const std::string& what = {},
                const std::function<std::string(StateId)>& contents = {}) const;
  // The subset construction, a line for each edge. `move_of` is given kDead for the start.
  Grid TabulateRowByRow(const SymbolNames& symbols, size_t limit,
                        const std::function<std::string(StateId, Symbol)>& move_of,
                        const std::function<std::string(StateId)>& closure_of) const;
  // Adds where it stands to the steps of a run, and to their table. The first reads no symbol.
  void GoAlong(std::span<const Symbol> symbols, std::vector<RunStep>& steps, Grid& grid) const;

  std::string name;
  Dfa dfa;
  IdVector<StateId, StateId> originals;
  IdVector<StateId, std::string> names;
  IdVector<StateId, std::string> tokens;  // of a scanner's accepting states
  std::vector<Symbol> columns;            // the symbols that lead anywhere
};

}  // namespace nerode
