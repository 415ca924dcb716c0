#pragma once

#include <algorithm>
#include <string_view>

namespace nerode {

// The lines of offsets into a text, at a cost in proportion to the distance from the last one.
class LineNumbers {
 public:
  explicit LineNumbers(std::string_view text) : text_(text) {}

  size_t At(size_t offset) {
    const auto [first, last] = std::minmax(offset_, offset);
    const size_t between = std::ranges::count(text_.substr(first, last - first), '\n');
    line_ = offset < offset_ ? line_ - between : line_ + between;
    offset_ = offset;
    return line_;
  }

 private:
  std::string_view text_;
  size_t offset_ = 0;
  size_t line_ = 1;
};

}  // namespace nerode
