// Remarks on a specification, in words and as JSON.
#pragma once

#include <span>
#include <string>

#include "report/style.h"
#include "scanner/check/remarks.h"
#include "scanner/read/spec_file.h"
#include "support/json.h"

namespace nerode {

// The cause, then the line with a caret under the fault.
std::string ShowFileError(const FileError& error, Style style);

// The text in quotes, and its start unless that is a file's.
std::string ShowScannerInput(const Spec& spec, const ScannerInput& input);
// Bytes go under `key` if they are UTF-8, and otherwise also in hex under `key`_hex.
JsonOut& AddBytes(JsonOut& json, const std::string& key, std::string_view bytes);
JsonOut& AddScannerInput(JsonOut& json, const Spec& spec, const ScannerInput& input);

// One sentence, without its place.
std::string DescribeRemark(const Spec& spec, const Remark& remark);
// Under a heading for each kind, with at most `most` lines under each.
std::string ShowRemarks(const Spec& spec, std::span<const Remark> remarks, size_t most,
                        Style style);
// A list for each kind.
void AddRemarks(JsonOut& json, const Spec& spec, std::span<const Remark> remarks);

}  // namespace nerode
