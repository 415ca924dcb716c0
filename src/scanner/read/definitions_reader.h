// Reads an ANTLR grammar, or regular definitions in its manner. docs/specifications.md has the
// notation.
#pragma once

#include <string>

#include "scanner/spec.h"

namespace nerode {

// `source` is UTF-8 and ends in a newline. Throws FileError.
Spec ReadDefinitions(const std::string& name, std::string source, const ScannerOptions& options);

}  // namespace nerode
