// A scanner as a lecture on Lex builds it: one NFA of all rules, and its subset construction.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "explain/lesson.h"
#include "scanner/spec.h"

namespace nerode {

// Of the rules that are active in `condition` at a line's start.
std::vector<Section> ExplainCombinedNfa(const Spec& spec, ConditionId condition,
                                        const std::function<std::string(RuleId)>& token_of,
                                        const LessonOptions& options);

}  // namespace nerode
