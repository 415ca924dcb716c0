// Where two answers part, shown as a path through a minimal DFA.
#pragma once

#include <optional>

#include "cases/finding.h"
#include "equiv/equiv.h"
#include "equiv/grading.h"
#include "explain/lesson.h"

namespace nerode {

// Both sides, and the path of the witness if there is one.
Lesson ExplainDifference(const Pattern& left, const Pattern& right, const EquivResult& result,
                         double timeout);

// An automaton is drawn as it was given. Keeps to the thread's TimeLimit.
Lesson ExplainGrade(const std::array<Recognizer, 2>& sides, const Grade& grade);

// The pattern is the finding's. Nothing if its DFA is large.
std::optional<Section> ExplainFinding(const Pattern& pattern, const Finding& finding);

}  // namespace nerode
