// The way in for a specification, however its file was saved and in whichever notation.
#pragma once

#include <string>

#include "scanner/spec.h"

namespace nerode {

// `options` are those of the command line, which the file's own override. These throw FileError,
// and BadInput if the file cannot be read. "-" is standard input.
Spec ReadSpec(const std::string& name, std::string text, const ScannerOptions& options = {});
Spec ReadSpecFile(const std::string& path, const ScannerOptions& options = {});

}  // namespace nerode
