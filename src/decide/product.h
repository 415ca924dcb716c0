// The proof that two deterministic automata are equal: walk their product breadth-first, and see
// that each pair of states that some string leads to accepts alike. The walk starts behind every
// kind of character and compares before every kind, so it covers matches inside a text too. It
// costs one step of each automaton for each such pair and symbol.
#pragma once

#include <optional>
#include <string>

#include "automata/alphabet.h"
#include "automata/automaton.h"
#include "automata/marked_automaton.h"
#include "engines/answer.h"
#include "support/budget.h"

namespace nerode {

// Just one of two automata matches `span` of `input`.
struct Disagreement {
  std::string input;
  Span span;
  bool left_matches;
};

// Nothing if the automata are equal; otherwise a disagreement with the shortest span. Both automata
// must treat the characters of each class of `alphabet` alike.
std::optional<Disagreement> FindDisagreement(Automaton& left, Automaton& right,
                                             const Alphabet& alphabet, Budget& budget);
// The same for two states of one DFA.
std::optional<Disagreement> FindDisagreement(const Dfa& dfa, StateId left, StateId right,
                                             const Alphabet& alphabet, Budget& budget);
// The same over whole texts with their marks; the disagreement has the shortest input.
std::optional<Disagreement> FindDisagreement(MarkedAutomaton& left, MarkedAutomaton& right,
                                             const Alphabet& alphabet, Budget& budget);

}  // namespace nerode
