#include "automata/finite_automaton.h"

#include <tsl/robin_set.h>

#include <algorithm>

namespace nerode {

bool FiniteAutomaton::HasEpsilonEdge() const {
  return std::ranges::any_of(states, [](const State& state) {
    return std::ranges::any_of(state.edges, [](const Edge& edge) { return !edge.set; });
  });
}

FiniteAutomaton::States FiniteAutomaton::Starts() const {
  States starts;
  for (const NfaStateId id : states.ids()) {
    if (states[id].is_start) starts.push_back(id);
  }
  return starts;
}

FiniteAutomaton::States FiniteAutomaton::Closure(States reached) const {
  tsl::robin_set<uint32_t, IntegerHash> seen;
  std::erase_if(reached, [&](NfaStateId id) { return !seen.insert(Index(id)).second; });
  for (size_t done = 0; done < reached.size(); ++done) {
    for (const Edge& edge : states[reached[done]].edges) {
      if (!edge.set && seen.insert(Index(edge.to)).second) reached.push_back(edge.to);
    }
  }
  std::ranges::sort(reached);
  return reached;
}

FiniteAutomaton::States FiniteAutomaton::Move(std::span<const NfaStateId> from,
                                              char32_t letter) const {
  States moved;
  for (const NfaStateId id : from) {
    for (const Edge& edge : states[id].edges) {
      if (edge.set && sets.sets()[*edge.set].Contains(letter)) moved.push_back(edge.to);
    }
  }
  std::ranges::sort(moved);
  moved.erase(std::ranges::unique(moved).begin(), moved.end());
  return moved;
}

bool FiniteAutomaton::AnyAccepts(std::span<const NfaStateId> some) const {
  return std::ranges::any_of(some, [&](NfaStateId id) { return states[id].is_accepting; });
}

std::vector<FiniteAutomaton::States> FiniteAutomaton::Run(std::string_view text) const {
  std::vector<States> run = {Closure(Starts())};
  for (const char32_t letter : Decode(text, unit)) run.push_back(Closure(Move(run.back(), letter)));
  return run;
}

Determinized Determinize(const FiniteAutomaton& automaton, const Alphabet& alphabet,
                         std::span<const Symbol> order, size_t most_rows, Budget& budget) {
  Determinized result = {Dfa(alphabet.size())};
  result.subsets.Intern({});  // kDead
  const auto state_of = [&](FiniteAutomaton::States moved) {
    if (moved.empty()) return kDead;
    const FiniteAutomaton::States closure = automaton.Closure(std::move(moved));
    budget.Spend(20 + 10 * closure.size());
    const auto [state, is_new] = result.subsets.Intern(closure);
    if (is_new) {
      result.dfa.AddState(automaton.AnyAccepts(closure) ? KindSet::All() : KindSet());
      budget.CheckMemory(result.subsets.bytes() + result.dfa.bytes());
    }
    return state;
  };
  const StateId start = state_of(automaton.Starts());
  for (const CharKind before : kCharKinds) result.dfa.SetStart(before, start);
  for (size_t row = 1; row < result.dfa.size() && row <= most_rows; ++row) {
    const auto state = IdAt<StateId>(row);
    std::vector<FiniteAutomaton::States> moves(alphabet.size());
    for (const NfaStateId member : result.subsets[state]) {
      for (const auto& [set, to] : automaton.states[member].edges) {
        if (!set) continue;
        for (const Symbol symbol : alphabet.SymbolsOf(*set)) moves[symbol].push_back(to);
      }
    }
    for (const Symbol symbol : order)
      result.dfa.SetNext(state, symbol, state_of(std::move(moves[symbol])));
  }
  result.is_complete = result.dfa.size() - 1 <= most_rows;
  return result;
}

}  // namespace nerode
