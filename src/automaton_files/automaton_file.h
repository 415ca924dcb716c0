// The way in for an automaton, in whichever format. docs/automata.md describes them.
#pragma once

#include <string>
#include <vector>

#include "automata/finite_automaton.h"
#include "syntax/file_error.h"

namespace nerode {

struct AutomatonFile {
  FiniteAutomaton automaton;
  std::vector<FileWarning> warnings;
};

// These throw FileError, or BadInput where the format has no lines to point to. "-" is standard
// input.
AutomatonFile ReadAutomaton(const std::string& name, std::string text);
AutomatonFile ReadAutomatonFile(const std::string& path);

}  // namespace nerode
