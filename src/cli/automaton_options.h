// What the commands that take an automaton share.
#pragma once

#include <optional>
#include <string>

#include "automata/finite_automaton.h"
#include "cli/command.h"

namespace nerode {

inline constexpr Option kAutomaton = {
    "automaton", "FILE", "a DFA or an NFA: a transition table, JFLAP's .jff, DOT or our JSON",
    true};

// If it cannot be read, says why and gives nothing.
std::optional<FiniteAutomaton> ReadAutomatonOrComplain(const std::string& path,
                                                       const Arguments& arguments,
                                                       Console& console);

}  // namespace nerode
