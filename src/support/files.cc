#include "support/files.h"

#include <algorithm>
#include <filesystem>
#include <utility>

#include "support/bad_input.h"
#include "support/text_source.h"
#include "support/text_unit.h"

namespace nerode {

std::string ReadWholeText(const std::string& path) {
  constexpr size_t kMostBytes = size_t{64} << 20;
  TextSource source(path);
  std::string text;
  while (source.Read(text)) {
    if (text.size() > kMostBytes)
      throw BadInput(source.name() + " is larger than the limit of 64 MiB");
  }
  return text.starts_with("\uFEFF") ? text.substr(3) : text;
}

std::string WithUnixLineEnds(std::string text) {
  if (text.find('\n') == std::string::npos) std::ranges::replace(text, '\r', '\n');
  size_t kept = 0;
  for (size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '\r' || text[at + 1] != '\n') text[kept++] = text[at];
  }
  text.resize(kept);
  if (!text.ends_with('\n')) text += '\n';
  return text;
}

std::string AsUtf8Lines(std::string text) {
  return WithUnixLineEnds(IsUtf8(text) ? std::move(text) : Latin1ToUtf8(text));
}

bool IsFile(const std::string& path) {
  std::error_code error;
  return std::filesystem::is_regular_file(path, error);
}

}  // namespace nerode
