// What the commands that take an automaton share.
#pragma once

#include <optional>
#include <string>

#include "automata/finite_automaton.h"
#include "cli/settings.h"
#include "decide/relation.h"

namespace nerode {

inline constexpr Option kAutomaton = {
    "automaton", "FILE", "a DFA or an NFA: a transition table, JFLAP's .jff, DOT or our JSON",
    true};

// If it cannot be read, says why and gives nothing.
std::optional<FiniteAutomaton> ReadAutomatonOrComplain(const std::string& path,
                                                       const Arguments& arguments,
                                                       Console& console);

// verify equiv --automaton. `pattern` is the option that gives one; `settings` are each side's.
void RunGrading(const Arguments& arguments, const Option& pattern, std::array<Settings, 2> settings,
                Relations expected, Console& console);

}  // namespace nerode
