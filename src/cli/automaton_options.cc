#include "cli/automaton_options.h"

#include "automaton_files/automaton_file.h"
#include "cli/users_file.h"

namespace nerode {

std::optional<FiniteAutomaton> ReadAutomatonOrComplain(const std::string& path,
                                                       const Arguments& arguments,
                                                       Console& console) {
  std::optional<FiniteAutomaton> automaton;
  ReadUsersFile(kAutomaton, path, arguments, console, [&] {
    AutomatonFile file = ReadAutomatonFile(path);
    PrintWarnings(file.warnings, console);
    automaton = std::move(file.automaton);
  });
  return automaton;
}

}  // namespace nerode
