// Findings, patterns and their errors, as they read in a terminal.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "cases/finding.h"
#include "report/style.h"

namespace nerode {

// Printable, and shortened if they would fill the screen.
std::string ShowPattern(std::string_view text);
std::string ShowSource(const Source& source);  // with its flags and mode
std::string ShowAsUsed(std::string_view pattern, const Usage& usage);
std::string ShowInput(std::string_view input, TextUnit unit);
std::string ShowAnswer(const Answer& answer);
std::string ShowQuestion(Question question);

// Who is wrong, on which input, and what each engine said. Findings of one engine on one input
// stand together.
std::string ShowFindings(std::span<const Finding> findings, Style style);

// The cause, then the pattern with a caret under the fault.
std::string ShowPatternError(std::string_view pattern, const PatternError& error, Style style);

}  // namespace nerode
