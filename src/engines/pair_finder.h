// Looks for two bytes at a fixed distance, each from a set of its own. Where the processor has
// AVX2 it tests 128 places at a time; FindPlainly is the portable twin.
#pragma once

#include <array>
#include <bitset>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

namespace nerode {

using ByteSet = std::bitset<256>;

class PairFinder {
 public:
  // `other` stands `distance` bytes after `rarer`, or before it.
  PairFinder(const ByteSet& rarer, const ByteSet& other, ptrdiff_t distance);

  // The place of the first such byte of `rarer` at `from` or later, or else the end of `bytes`.
  size_t Find(std::string_view bytes, size_t from) const;
  size_t FindPlainly(std::string_view bytes, size_t from, size_t until) const;

  // A set as a vector's shuffle looks it up: by a byte's top bit and low four, a bit for the rest.
  using Nibbles = std::array<std::array<uint8_t, 16>, 2>;

 private:
  std::array<bool, 256> rarer_ = {};
  std::array<bool, 256> other_ = {};
  Nibbles rarer_nibbles_ = {};
  Nibbles other_nibbles_ = {};
  std::optional<char> only_rarer_;
  ptrdiff_t distance_;
};

}  // namespace nerode
