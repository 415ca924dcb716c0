#include "unicode/char_set.h"

#include <utility>

#include "support/hash.h"

namespace nerode {

CharSet::CharSet(std::vector<CharRange> ranges) : ranges_(std::move(ranges)) {
  const auto by_start = [](CharRange a, CharRange b) { return a.first < b.first; };
  if (!std::is_sorted(ranges_.begin(), ranges_.end(), by_start)) {
    std::sort(ranges_.begin(), ranges_.end(), by_start);
  }
  size_t kept = 0;
  for (const CharRange range : ranges_) {
    if (kept > 0 && range.first <= ranges_[kept - 1].last + 1) {
      ranges_[kept - 1].last = std::max(ranges_[kept - 1].last, range.last);
    } else {
      ranges_[kept++] = range;
    }
  }
  ranges_.resize(kept);

  // The bits of the codes below `end`, in the word that starts at `base`.
  const auto below = [](char32_t end, char32_t base) {
    return end <= base ? 0 : end - base >= 64 ? ~uint64_t{0} : (uint64_t{1} << (end - base)) - 1;
  };
  for (const auto [first, last] : ranges_) {
    if (first >= 128) break;
    for (const char32_t base : {0, 64})
      ascii_[base / 64] |= below(last + 1, base) & ~below(first, base);
  }
}

CharSet CharSet::Of(char32_t code) {
  CharSet set;
  set.ranges_ = {{code, code}};
  if (code < 128) set.ascii_[code / 64] = uint64_t{1} << code % 64;
  return set;
}

const CharSet& CharSet::Universe(TextUnit unit) {
  static const CharSet scalar_values = {{0, 0xD7FF}, {0xE000, kMaxCodePoint}};
  static const CharSet bytes = {{0, 0xFF}};
  static const CharSet code_units = {{0, 0xFFFF}};
  return unit.is_byte() ? bytes : unit == TextUnit::kUtf16 ? code_units : scalar_values;
}

bool CharSet::HasRangeWith(char32_t code) const {
  const auto range =
      std::ranges::partition_point(ranges_, [code](CharRange r) { return r.last < code; });
  return range != ranges_.end() && range->first <= code;
}

size_t CharSet::size() const {
  size_t count = 0;
  for (const auto [first, last] : ranges_) count += last - first + 1;
  return count;
}

uint64_t CharSet::Hash() const {
  uint64_t hash = 1;
  for (const CharRange range : ranges_) {
    hash = HashStep(hash, uint64_t{range.first} << 32 | range.last);
  }
  return hash;
}

CharSet CharSet::operator|(const CharSet& other) const {
  std::vector<CharRange> both(ranges_.size() + other.ranges_.size());
  std::ranges::merge(ranges_, other.ranges_, both.begin(), {}, &CharRange::first,
                     &CharRange::first);
  return CharSet(std::move(both));
}

CharSet CharSet::operator&(const CharSet& other) const {
  std::vector<CharRange> common;
  auto a = ranges_.begin();
  auto b = other.ranges_.begin();
  while (a != ranges_.end() && b != other.ranges_.end()) {
    const CharRange overlap = {std::max(a->first, b->first), std::min(a->last, b->last)};
    if (overlap.first <= overlap.last) common.push_back(overlap);
    ++(a->last < b->last ? a : b);
  }
  return CharSet(std::move(common));
}

CharSet CharSet::operator~() const {
  std::vector<CharRange> gaps;
  char32_t next = 0;
  for (const CharRange range : ranges_) {
    if (range.first > next) gaps.push_back({next, range.first - 1});
    next = range.last + 1;
  }
  if (next <= kMaxCodePoint) gaps.push_back({next, kMaxCodePoint});
  return CharSet(std::move(gaps));
}

std::u32string CodesIn(const CharSet& set) {
  std::u32string members;
  for (const auto [first, last] : set.ranges()) {
    for (char32_t code = first; code <= last; ++code) members += code;
  }
  return members;
}

}  // namespace nerode
