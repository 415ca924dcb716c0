// The books' constructions on an automaton of the user's, under its own names.
#pragma once

#include <string>
#include <vector>

#include "automata/finite_automaton.h"
#include "explain/lesson.h"

namespace nerode {

// Throws BadInput if `pair` names no states, and GaveUp.
Lesson ExplainAutomaton(const FiniteAutomaton& automaton, const LessonOptions& options,
                        const std::vector<std::string>& pair = {});

}  // namespace nerode
