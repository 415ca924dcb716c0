// A pattern with marks under some of its parts, as a compiler shows a line.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "report/style.h"
#include "syntax/pattern_error.h"

namespace nerode {

// Two lines, each indented and with its newline. `parts` get ^~~, and `context` dashes. A long
// pattern is cut to what lies near their ends.
std::string Underlined(std::string_view pattern, std::span<const SourceSpan> parts,
                       std::span<const SourceSpan> context, Style style);

}  // namespace nerode
