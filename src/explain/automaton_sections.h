// An automaton with names for its states, drawn and determinized: the user's own, or a scanner's.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "automata/finite_automaton.h"
#include "explain/study.h"

namespace nerode {

// As in {p,q}; ∅ for none.
std::string ShowStates(const FiniteAutomaton& automaton, std::span<const NfaStateId> states);

// Edges between the same two states are one. Its vertices are the states, in order.
Diagram DrawAutomaton(const FiniteAutomaton& automaton, std::string name);
Grid TabulateAutomaton(const FiniteAutomaton& automaton, const Study& study,
                       const std::string& diagram_name);

struct SubsetNaming {
  bool keeps_names = false;  // each subset is one state, and has its name
  std::function<std::string(std::span<const NfaStateId>)> token_of = {};
};

// Fills the section. If the rows are all there, gives the DFA.
std::optional<NamedDfa> ShowSubsets(const FiniteAutomaton& automaton, const Study& study,
                                    const SubsetNaming& naming, size_t most_rows, Section& section);

// Lights the states and edges that a run has just reached.
std::vector<std::string> KeysOfStep(const FiniteAutomaton& automaton,
                                    const std::string& diagram_name,
                                    std::span<const FiniteAutomaton::States> run,
                                    std::u32string_view letters, size_t step);

}  // namespace nerode
