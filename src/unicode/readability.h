// Which character to show when any of several would do.
#pragma once

#include <cstdint>

#include "unicode/char_set.h"

namespace nerode {

// Lower is easier to read: a to z, digits, capitals, punctuation, the blank, visible characters
// past ASCII, newline and tab, the rest. No two characters have the same.
uint32_t Obscurity(char32_t code);

// What a character adds to the cost of reading a string; at least kHardToRead past printable ASCII.
uint32_t ReadingCost(char32_t code);
inline constexpr uint32_t kHardToRead = 8;

char32_t MostReadable(CharRange range);
// The same among those and a character that comes before them.
char32_t MostReadable(char32_t earlier, CharRange range);

}  // namespace nerode
