// Small files, read in one piece.
#pragma once

#include <string>

namespace nerode {

// As UTF-8 without a byte-order mark, however it was saved (see text_source.h). Throws BadInput.
std::string ReadWholeText(const std::string& path);

// Each line ends in LF alone, the last one too.
std::string WithUnixLineEnds(std::string text);
// That, and what is not UTF-8 is taken for Latin-1.
std::string AsUtf8Lines(std::string text);

bool IsFile(const std::string& path);

}  // namespace nerode
