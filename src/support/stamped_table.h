// A hash table that is emptied in constant time, for scratch work that starts afresh millions of
// times. A slot counts only if it bears the table's stamp, and clearing takes a new stamp. Slots
// are probed in a row and at most half are full, so a look-up takes constant time on average.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "support/hash.h"

namespace nerode {

template <typename Value>
class StampedTable {
 public:
  using Key = std::array<uint32_t, 4>;

  // A new key has the value Value(). The reference is valid until the next call.
  Value& operator[](const Key& key) {
    if (2 * size_ >= slots_.size()) [[unlikely]]
      Grow();
    Slot& slot = slots_[PlaceOf(key)];
    if (slot.stamp != stamp_) {
      slot = {key, stamp_, Value()};
      ++size_;
    }
    return slot.value;
  }

  // Null if the key is not there.
  const Value* Find(const Key& key) const {
    if (size_ == 0) return nullptr;
    const Slot& slot = slots_[PlaceOf(key)];
    return slot.stamp == stamp_ ? &slot.value : nullptr;
  }

  void clear() {
    ++stamp_;
    size_ = 0;
    // A few keys that are spread over many slots would each miss the cache.
    if (slots_.size() > kMostSlotsKept) slots_ = std::vector<Slot>();
  }

  size_t size() const { return size_; }
  // By the keys alone, so that it does not depend on what the table held before.
  size_t bytes() const { return 4 * size_ * sizeof(Slot); }

 private:
  struct Slot {
    Key key = {};
    uint64_t stamp = 0;
    Value value = {};
  };

  static constexpr size_t kFirstSlots = 64;
  static constexpr size_t kMostSlotsKept = 4096;

  // Where the key is, or else where it belongs.
  size_t PlaceOf(const Key& key) const {
    const auto half = [](const Key& of, size_t i) { return uint64_t{of[i + 1]} << 32 | of[i]; };
    const uint64_t low = half(key, 0);
    const uint64_t high = half(key, 2);
    const size_t mask = slots_.size() - 1;
    for (size_t place = HashStep(HashStep(0, high), low) & mask;; place = (place + 1) & mask) {
      const Slot& slot = slots_[place];
      if (slot.stamp != stamp_ || (half(slot.key, 0) == low && half(slot.key, 2) == high))
        return place;
    }
  }

  void Grow() {
    const size_t count = slots_.empty() ? kFirstSlots : 2 * slots_.size();
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(count))) {
      if (slot.stamp == stamp_) slots_[PlaceOf(slot.key)] = slot;
    }
  }

  std::vector<Slot> slots_;  // none, or a power of two
  size_t size_ = 0;
  uint64_t stamp_ = 1;
};

}  // namespace nerode
