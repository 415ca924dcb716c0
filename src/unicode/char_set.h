// A set of code points, held as sorted ranges that neither overlap nor touch.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>
#include <vector>

#include "support/text_unit.h"

namespace nerode {

struct CharRange {
  char32_t first;
  char32_t last;
  bool operator==(const CharRange&) const = default;
};

class CharSet {
 public:
  CharSet() = default;
  // The ranges may overlap and come in any order.
  explicit CharSet(std::vector<CharRange> ranges);
  CharSet(std::initializer_list<CharRange> ranges) : CharSet(std::vector<CharRange>(ranges)) {}
  static CharSet Of(char32_t code);
  static CharSet Ascii() { return {{0, 0x7F}}; }

  // Every character that valid text can hold; surrogates only in UTF-16.
  static const CharSet& Universe(TextUnit unit);

  bool Contains(char32_t code) const {
    return code < 128 ? (ascii_[code / 64] >> (code % 64) & 1) != 0 : HasRangeWith(code);
  }

  bool empty() const { return ranges_.empty(); }
  bool IsSingle() const { return ranges_.size() == 1 && ranges_[0].first == ranges_[0].last; }
  std::span<const CharRange> ranges() const { return ranges_; }
  size_t size() const;
  uint64_t Hash() const;

  CharSet operator|(const CharSet& other) const;
  CharSet operator&(const CharSet& other) const;
  CharSet operator-(const CharSet& other) const { return *this & ~other; }
  CharSet operator~() const;  // within U+0000 to U+10FFFF
  bool operator==(const CharSet&) const = default;

 private:
  bool HasRangeWith(char32_t code) const;

  std::array<uint64_t, 2> ascii_ = {};  // the same members again, as bits
  std::vector<CharRange> ranges_;
};

// In order. For a small set.
std::u32string CodesIn(const CharSet& set);

}  // namespace nerode
