// Since 3.2, Ruby remembers where a match has failed, which makes most patterns linear.
#pragma once

#include <string_view>

#include "regex/regex.h"

namespace nerode {

// Where that depends on the compiler's choices, this says no.
bool IsMemoizedByRuby(const Regex& regex, std::string_view release);

}  // namespace nerode
