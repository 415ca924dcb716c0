// Writes a repair into the literal that it came from. We know no language's quoting for sure, so a
// spelling counts only if the parser reads it back as the repair, and all other regexes as they
// were.
#pragma once

#include <cstddef>
#include <string>

#include "sources/finder.h"

namespace nerode {

// Changes the `index`th regex of the file to `pattern`, and `found` with it. Returns why it cannot,
// or nothing.
std::string WriteRepair(size_t index, const std::string& pattern, SourceFile& file,
                        FileRegexes& found, const Finders& finders);

}  // namespace nerode
