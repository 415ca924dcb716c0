// What a pattern takes for one character of its input, and how such characters are held as bytes.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace nerode {

inline constexpr char32_t kMaxCodePoint = 0x10FFFF;

constexpr bool IsContinuationByte(char byte) { return (static_cast<uint8_t>(byte) & 0xC0) == 0x80; }

inline constexpr char32_t kFirstAstral = 0x10000;

constexpr bool IsSurrogate(char32_t code) { return code - 0xD800 < 0x800; }
constexpr bool IsHighSurrogate(char32_t code) { return code - 0xD800 < 0x400; }
constexpr char32_t HighSurrogateOf(char32_t astral) { return 0xD7C0 + (astral >> 10); }
constexpr char32_t LowSurrogateOf(char32_t astral) { return 0xDC00 + (astral & 0x3FF); }
constexpr char32_t JoinedSurrogates(char32_t high, char32_t low) {
  return (high - 0xD7C0) << 10 | (low & 0x3FF);
}

// Inputs are held as bytes, and offsets count those.
class TextUnit {
 public:
  enum Kind : uint8_t {
    kCodePoint,  // held as UTF-8
    kByte,       // shown as Latin-1
    // Held as UTF-8 too, so that offsets are those of any other engine. Each half of a surrogate
    // pair takes two of its four bytes, and a lone surrogate takes three.
    kUtf16,
  };

  constexpr TextUnit(Kind kind = kCodePoint) : kind_(kind) {}

  constexpr Kind kind() const { return kind_; }
  // Whether each character is held in one byte.
  constexpr bool is_byte() const { return last_code() == 0xFF; }
  constexpr char32_t last_code() const {
    switch (kind_) {
      case kByte:
        return 0xFF;
      case kUtf16:
        return 0xFFFF;
      case kCodePoint:
        break;
    }
    return kMaxCodePoint;
  }
  constexpr bool StartsCharacter(std::string_view bytes, size_t offset) const {
    if (is_byte() || !IsContinuationByte(bytes[offset])) return true;
    return kind_ == kUtf16 && offset >= 2 && static_cast<uint8_t>(bytes[offset - 2]) >= 0xF0;
  }

  bool IsValid(std::string_view bytes) const;
  // A lone surrogate stays as it is.
  std::string ToUtf8(std::string_view bytes) const;
  // Nothing if the text has a character that is no such unit.
  std::optional<std::string> FromUtf8(std::string_view text) const;

  auto operator<=>(const TextUnit&) const = default;

 private:
  Kind kind_;
};

struct Decoded {
  char32_t code;
  uint32_t width;  // in bytes
};

// DecodeAt for a character of several bytes.
Decoded DecodeSequenceAt(std::string_view bytes, size_t offset, TextUnit unit);

// The character that starts at `offset` of valid text.
inline Decoded DecodeAt(std::string_view bytes, size_t offset,
                        TextUnit unit = TextUnit::kCodePoint) {
  const char32_t lead = static_cast<uint8_t>(bytes[offset]);
  return lead < 0x80 || unit.is_byte() ? Decoded{lead, 1} : DecodeSequenceAt(bytes, offset, unit);
}

// Where `bytes` first fails to be UTF-8, if it does.
std::optional<size_t> FindInvalidUtf8(std::string_view bytes);
// Whether the three bytes there are those of a lone surrogate, which UTF-8 does not allow.
bool HasSurrogateAt(std::string_view bytes, size_t offset);
inline bool IsUtf8(std::string_view bytes) { return !FindInvalidUtf8(bytes); }

void Append(std::string& bytes, char32_t code, TextUnit unit = TextUnit::kCodePoint);
std::string Encode(std::u32string_view codes, TextUnit unit = TextUnit::kCodePoint);
std::u32string Decode(std::string_view bytes, TextUnit unit = TextUnit::kCodePoint);
// Of a stretch, which may end between the halves of a pair and so cannot be cut out first.
std::u32string Decode(std::string_view bytes, TextUnit unit, size_t begin, size_t end);

std::string Latin1ToUtf8(std::string_view latin1);

}  // namespace nerode
