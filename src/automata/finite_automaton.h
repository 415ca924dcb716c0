// An automaton as the books define it and as people draw it: states with names, any number of
// edges, and ε among their labels. It reads whole strings of characters.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "automata/dfa.h"
#include "automata/nfa.h"
#include "support/sequence_table.h"

namespace nerode {

struct FiniteAutomaton {
  using States = std::vector<NfaStateId>;  // ascending

  struct Edge {
    std::optional<SetId> set;  // none for ε
    NfaStateId to;
  };
  struct State {
    std::string name;
    bool is_start = false;
    bool is_accepting = false;
    std::vector<Edge> edges = {};
  };

  Alphabet MakeAlphabet(Budget& budget) const { return {sets.sets(), {}, {}, unit, budget}; }
  bool HasEpsilonEdge() const;

  States Starts() const;
  States Closure(States reached) const;
  States Move(std::span<const NfaStateId> from, char32_t letter) const;
  bool AnyAccepts(std::span<const NfaStateId> some) const;
  // Where it stands before the text, and after each character.
  std::vector<States> Run(std::string_view text) const;

  std::string name;  // of its file
  IdVector<NfaStateId, State> states = {};
  SetTable sets = {};
  TextUnit unit = TextUnit::kCodePoint;
};

// The subset construction as the books have it, in which a state is a closure. That of subset.h
// goes by kernels, which is the same only for Thompson's automata.
struct Determinized {
  Dfa dfa;
  SequenceTable<StateId, NfaStateId> subsets = {};
  bool is_complete = true;
};

// States are numbered as their rows meet them, by readable symbols first. Past `most_rows` states,
// the rows stay empty.
Determinized Determinize(const FiniteAutomaton& automaton, const Alphabet& alphabet,
                         std::span<const Symbol> order, size_t most_rows, Budget& budget);

}  // namespace nerode
