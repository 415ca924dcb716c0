#include "syntax/file_error.h"

#include <fmt/format.h>

#include <algorithm>

#include "support/text_unit.h"

namespace nerode {

FileError::FileError(const std::string& name, std::string_view source, const PatternError& error)
    : BadInput(error.what()), in_line_(error) {
  const std::string_view before = source.substr(0, std::min(error.begin(), source.size() - 1));
  const size_t line_begin = before.rfind('\n') + 1;
  line_ = source.substr(line_begin, source.find('\n', line_begin) - line_begin);
  const std::string_view head = before.substr(line_begin);
  place_ = fmt::format("{}:{}:{}", name, std::ranges::count(before, '\n') + 1,
                       (IsUtf8(head) ? Decode(head).size() : head.size()) + 1);
  in_line_ = {error.what(), head.size(),
              std::clamp(error.end() - line_begin, head.size(), line_.size()), error.kind()};
}

}  // namespace nerode
