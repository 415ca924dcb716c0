// A lesson in the making, on a pattern or an automaton. Each part adds its sections, and leaves
// what the later ones need.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "explain/named_dfa.h"

namespace nerode {

inline constexpr Allowance kStudyAllowance = {.states = 20'000, .steps = 200'000'000};

inline constexpr const char* kHowSubsetsAreMade =
    "A state of the DFA is a set of the NFA's. On a symbol it goes to the ε-closure of the states "
    "that its members move to. It accepts if one of them does. The empty set ∅ is the error state.";

struct Study {
  // Keeps a reference to the options.
  Study(std::string_view subject, Alphabet its_alphabet, const LessonOptions& its_options);

  Budget NewBudget() const { return Budget(kStudyAllowance, deadline); }
  // If `fill` gives up, the section says so.
  void AddSection(std::string name, std::string title, const std::function<void(Section&)>& fill);

  const LessonOptions& options;
  Deadline deadline;
  Alphabet alphabet;
  SymbolNames symbols;
  Lesson lesson;

  std::optional<NamedDfa> subset;  // unless it is too large
  std::optional<NamedDfa> minimal;
};

// `pair` names two states of `subset`, or is empty.
void AddMinimalSections(Study& study, const NamedDfa& subset, const std::vector<std::string>& pair);

}  // namespace nerode
