// Reads regular expressions and regular definitions as compiler textbooks print them.
// docs/syntax.md has the grammar.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "regex/pattern.h"
#include "regex/regex.h"

namespace nerode {

// `text` is valid UTF-8. These throw PatternError.
Regex ReadTextbookNotation(std::string_view text, const Reading& reading);
// Where it may well mean something else than it is read as.
std::vector<std::string> FindTextbookWarnings(std::string_view text, const Reading& reading);

}  // namespace nerode
