// verify equiv --automaton.
#pragma once

#include <array>

#include "cli/settings.h"
#include "decide/relation.h"

namespace nerode {

// `pattern` is the option that gives one; `settings` are each side's.
void RunGrading(const Arguments& arguments, const Option& pattern, std::array<Settings, 2> settings,
                Relations expected, Console& console);

}  // namespace nerode
