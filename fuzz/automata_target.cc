#include "automaton_files/automaton_file.h"
#include "equiv/grading.h"
#include "explain/automaton_lesson.h"
#include "fuzz/targets.h"

namespace nerode {

std::string FuzzAutomata(std::string_view bytes) {
  constexpr size_t kMostStates = 10;
  const TimeLimit limit(10);
  try {
    const FiniteAutomaton automaton = ReadAutomaton("input", std::string(bytes)).automaton;
    if (automaton.states.size() > kMostStates) return "";
    ProvedPatternOf(automaton);
    ExplainAutomaton(automaton, {.input = "ab"});
  } catch (const FileError& error) {
    if (error.in_line().end() > error.line().size()) return "the error's place is outside its line";
  } catch (const BadInput&) {
    return "";
  } catch (const GaveUp& failure) {
    if (failure.reason().limit == Limit::kAbility) return failure.what();
  }
  return "";
}

}  // namespace nerode
