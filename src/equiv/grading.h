// An automaton against a pattern or another automaton, on whole strings. Both become DFAs, and a
// breadth-first walk of their product finds the shortest strings that one, the other and both
// accept. Each example is confirmed by running the automaton as it was given, and the reference
// matcher.
#pragma once

#include <optional>
#include <string>
#include <variant>

#include "automata/finite_automaton.h"
#include "automata/state_elimination.h"
#include "decide/relation.h"
#include "regex/pattern.h"

namespace nerode {

using Recognizer = std::variant<FiniteAutomaton, Pattern>;

struct Grade {
  bool is_equivalent() const { return regions.left_only.is_empty && regions.right_only.is_empty; }
  // The shorter of the two kinds of counterexample; of equals, the left one.
  bool is_witness_left() const;
  const std::optional<std::string>& witness() const {
    return (is_witness_left() ? regions.left_only : regions.right_only).example;
  }

  Regions regions;  // in UTF-8
  Reason gave_up;
};

// Keeps to the thread's TimeLimit.
Grade GradeOneByOther(const Recognizer& left, const Recognizer& right);

// A pattern in the default syntax, by eliminating states, and proved to match just what the
// automaton accepts. Throws GaveUp.
Pattern ProvedPatternOf(const FiniteAutomaton& automaton);

}  // namespace nerode
