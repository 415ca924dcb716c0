// A check asks several questions about each input. The starts at which a search has failed fail for
// the others too, so a backtracking matcher notes where its dearer searches first succeeded.
#pragma once

#include <tsl/robin_map.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace nerode {

class FirstStarts {
 public:
  static constexpr size_t kNowhere = SIZE_MAX;

  // No match starts before this.
  size_t Of(std::string_view input) const {
    const auto known = starts_.empty() ? starts_.end() : starts_.find(input);
    return known == starts_.end() ? 0 : known->second;
  }

  // After a search from the start of `input` that took `steps`.
  void Note(std::string_view input, size_t start, uint64_t steps) {
    if (start == 0 || steps < kStepsWorthSaving || input.size() > kMostBytes) return;
    bytes_ += input.size() + kBytesPerEntry;
    if (bytes_ > kMostBytes) *this = {};
    starts_.emplace(input, start);
  }

 private:
  static constexpr uint64_t kStepsWorthSaving = 24;
  static constexpr size_t kBytesPerEntry = 128;
  static constexpr size_t kMostBytes = size_t{1} << 20;

  tsl::robin_map<std::string, size_t, std::hash<std::string_view>, std::equal_to<>> starts_;
  size_t bytes_ = 0;
};

}  // namespace nerode
