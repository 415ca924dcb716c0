#include "unicode/readability.h"

#include <algorithm>
#include <array>

#include "support/escape.h"

namespace nerode {
namespace {

constexpr std::array<CharRange, 5> kAsciiTiers = {
    {{'a', 'z'}, {'0', '9'}, {'A', 'Z'}, {'!', '~'}, {' ', ' '}}};

uint32_t TierOf(char32_t code) {
  uint32_t tier = 0;
  for (; tier < kAsciiTiers.size(); ++tier) {
    if (kAsciiTiers[tier].first <= code && code <= kAsciiTiers[tier].last) return tier;
  }
  if (IsVisible(code)) return tier;
  return tier + (code == '\n' || code == '\t' ? 1 : 2);
}

}  // namespace

uint32_t Obscurity(char32_t code) { return TierOf(code) << 24 | code; }

uint32_t ReadingCost(char32_t code) {
  return std::array<uint32_t, 8>{0, 1, 1, 2, 3, kHardToRead, 16, 64}.at(TierOf(code));
}

char32_t MostReadable(CharRange range) {
  for (const CharRange tier : kAsciiTiers) {
    const char32_t first = std::max(range.first, tier.first);
    if (first <= std::min(range.last, tier.last)) return first;
  }
  for (const char32_t half : {HighSurrogateOf(U'😀'), LowSurrogateOf(U'😀')}) {
    if (IsSurrogate(range.first) && range.first <= half && half <= range.last) return half;
  }
  // Unassigned planes are long and hold nothing visible.
  constexpr char32_t kLookAhead = 128;
  constexpr char32_t kFirstVisiblePastAscii = 0xA1;
  const char32_t last = std::min<char32_t>(range.last, range.first + kLookAhead);
  for (char32_t code = std::max(range.first, kFirstVisiblePastAscii); code <= last; ++code) {
    if (IsVisible(code)) return code;
  }
  return range.first < '\t' && range.last >= '\t' ? U'\t' : range.first;
}

char32_t MostReadable(char32_t earlier, CharRange range) {
  if (range.first >= 0x80 && IsVisible(earlier)) return earlier;  // and spares the search
  const char32_t other = MostReadable(range);
  return Obscurity(other) < Obscurity(earlier) ? other : earlier;
}

}  // namespace nerode
