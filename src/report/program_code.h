// A regex as an expression of its language, ready to paste.
#pragma once

#include <string>

#include "dialect/language.h"

namespace nerode {

// The usage has a language. The result is printable, whatever the pattern holds.
std::string CodeOf(const std::string& pattern, const Usage& usage);

}  // namespace nerode
