// Where two answers part, shown as a path through a minimal DFA.
#pragma once

#include <optional>

#include "cases/finding.h"
#include "equiv/equiv.h"
#include "explain/lesson.h"

namespace nerode {

// Both sides, and the path of the witness if there is one.
Lesson ExplainDifference(const Pattern& left, const Pattern& right, const EquivResult& result,
                         double timeout);

// The pattern is the finding's. Nothing if its DFA is large.
std::optional<Section> ExplainFinding(const Pattern& pattern, const Finding& finding);

}  // namespace nerode
