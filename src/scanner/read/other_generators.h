// The files of other scanner generators look like Lex's, and would be misread.
#pragma once

#include <string_view>

namespace nerode {

// These throw PatternError if the file is such a one.
void RefuseJflex(std::string_view name, std::string_view source);
void RefuseRe2c(std::string_view name, std::string_view source);

}  // namespace nerode
