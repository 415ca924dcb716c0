// Hashing of integers, with the same results on every machine.
#pragma once

#include <cstddef>
#include <cstdint>

namespace nerode {

constexpr uint64_t HashStep(uint64_t hash, uint64_t value) {
  hash = (hash ^ value) * 0x9E3779B97F4A7C15;
  return hash ^ (hash >> 32);
}

// For packed integer keys: std::hash leaves them as they are, which ruins a power-of-two table.
struct IntegerHash {
  size_t operator()(uint64_t key) const { return HashStep(HashStep(0, key), 0); }
};

}  // namespace nerode
