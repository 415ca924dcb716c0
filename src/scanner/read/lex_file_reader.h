// Reads a Lex file's three sections, as flex 2.6 does. regex/lex_reader.h reads its patterns.
#pragma once

#include <string_view>

#include "scanner/spec.h"

namespace nerode {

// `source` ends in a newline. Throws PatternError.
Spec ReadLexFile(const std::string& name, std::string_view source, const ScannerOptions& options);

}  // namespace nerode
