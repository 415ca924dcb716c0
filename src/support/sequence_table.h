// Numbers sequences of ids in order of first appearance. Automata use it to turn a set of states
// into one state; all sequences lie end to end in one array.
#pragma once

#include <tsl/robin_map.h>

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "support/hash.h"
#include "support/id.h"

namespace nerode {

template <Id I, typename Item>
class SequenceTable {
 public:
  struct Entry {
    I id;
    bool is_new;
  };

  // Room for a few, since most tables stay small and would spend their time on growing.
  SequenceTable() : by_hash_(64) { Reserve(32, 64); }

  // The `tag` is part of the key. `items` must not point into this table.
  Entry Intern(std::span<const Item> items, uint32_t tag = 0) {
    uint64_t hash = HashStep(items.size() << 32, tag);
    for (const Item item : items) hash = HashStep(hash, static_cast<uint64_t>(item));
    // On a collision the sequence moves on to the next key.
    for (auto key = static_cast<uint32_t>(hash);; ++key) {
      const auto [slot, is_new] = by_hash_.try_emplace(key, IdAt<I>(size()));
      const I id = slot->second;
      if (is_new) {
        rows_.Add({items_.size(), static_cast<uint32_t>(items.size()), tag});
        items_.insert(items_.end(), items.begin(), items.end());
        return {id, true};
      }
      const std::span<const Item> other = (*this)[id];
      if (rows_[id].tag == tag &&
          std::equal(items.begin(), items.end(), other.begin(), other.end())) {
        return {id, false};
      }
    }
  }

  // Memory that is never written costs nothing, so these may be upper bounds.
  void Reserve(size_t sequence_count, size_t item_count) {
    rows_.reserve(sequence_count);
    items_.reserve(item_count);
  }

  // Valid until the next Intern.
  std::span<const Item> operator[](I id) const {
    return {items_.data() + rows_[id].offset, rows_[id].length};
  }
  uint32_t tag(I id) const { return rows_[id].tag; }

  size_t size() const { return rows_.size(); }
  size_t bytes() const { return items_.size() * sizeof(Item) + size() * (sizeof(Row) + 32); }

  void clear() {
    by_hash_.clear();
    rows_.clear();
    items_.clear();
  }

 private:
  struct Row {
    size_t offset;
    uint32_t length;
    uint32_t tag;
  };

  tsl::robin_map<uint32_t, I> by_hash_;
  IdVector<I, Row> rows_;
  std::vector<Item> items_;
};

}  // namespace nerode
