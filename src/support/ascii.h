// The classes of ASCII, whatever the locale.
#pragma once

#include <string_view>

namespace nerode {

constexpr bool IsAmong(char letter, std::string_view letters) {
  return letters.find(letter) != std::string_view::npos;
}

constexpr bool IsAsciiDigit(char32_t c) { return c >= '0' && c <= '9'; }
constexpr bool IsAsciiLetter(char32_t c) { return (c | 0x20U) - 'a' < 26; }
constexpr bool IsAsciiAlphanumeric(char32_t c) { return IsAsciiLetter(c) || IsAsciiDigit(c); }
constexpr bool IsAsciiWord(char32_t c) { return IsAsciiAlphanumeric(c) || c == '_'; }

}  // namespace nerode
