#include "support/text_unit.h"

#include <unicode/utf8.h>

#include <algorithm>

namespace nerode {

std::optional<size_t> FindInvalidUtf8(std::string_view bytes) {
  const auto* data = reinterpret_cast<const uint8_t*>(bytes.data());
  for (size_t offset = 0; offset < bytes.size();) {
    const size_t start = offset;
    UChar32 code = 0;
    U8_NEXT(data, offset, bytes.size(), code);  // NOLINT(bugprone-inc-dec-in-conditions)
    if (code < 0) return start;
  }
  return std::nullopt;
}

Decoded DecodeSequenceAt(std::string_view bytes, size_t offset, TextUnit unit) {
  const char32_t lead = static_cast<uint8_t>(bytes[offset]);
  if (unit == TextUnit::kUtf16 && lead < 0xC0)
    return {LowSurrogateOf(DecodeAt(bytes, offset - 2).code), 2};
  const uint32_t width = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  char32_t code = lead & (0x7FU >> width);
  for (uint32_t i = 1; i < width; ++i) code = code << 6 | (bytes[offset + i] & 0x3F);
  if (unit == TextUnit::kUtf16 && width == 4) return {HighSurrogateOf(code), 2};
  return {code, width};
}

bool HasSurrogateAt(std::string_view bytes, size_t offset) {
  return offset + 3 <= bytes.size() && bytes[offset] == '\xED' &&
         static_cast<uint8_t>(bytes[offset + 1]) >= 0xA0 && IsContinuationByte(bytes[offset + 1]) &&
         IsContinuationByte(bytes[offset + 2]);
}

void Append(std::string& bytes, char32_t code, TextUnit unit) {
  if (code < 0x80 || unit.is_byte()) {
    bytes += static_cast<char>(code);
    return;
  }
  if (const size_t last = bytes.size() - 3; IsSurrogate(code) && !IsHighSurrogate(code) &&
                                            bytes.size() >= 3 && HasSurrogateAt(bytes, last) &&
                                            IsHighSurrogate(DecodeAt(bytes, last).code)) {
    code = JoinedSurrogates(DecodeAt(bytes, last).code, code);
    bytes.resize(last);
  }
  const int trail = code < 0x800 ? 1 : code < kFirstAstral ? 2 : 3;
  bytes += static_cast<char>(0xFF80 >> trail | code >> (6 * trail));
  for (int i = trail - 1; i >= 0; --i) bytes += static_cast<char>(0x80 | (code >> (6 * i) & 0x3F));
}

std::string Encode(std::u32string_view codes, TextUnit unit) {
  std::string bytes;
  bytes.reserve(codes.size());
  for (const char32_t code : codes) Append(bytes, code, unit);
  return bytes;
}

std::u32string Decode(std::string_view bytes, TextUnit unit) {
  return Decode(bytes, unit, 0, bytes.size());
}

std::u32string Decode(std::string_view bytes, TextUnit unit, size_t begin, size_t end) {
  std::u32string codes;
  for (size_t offset = begin; offset < end;) {
    const Decoded next = DecodeAt(bytes, offset, unit);
    codes += next.code;
    offset += next.width;
  }
  return codes;
}

std::string Latin1ToUtf8(std::string_view latin1) {
  return Encode(Decode(latin1, TextUnit::kByte));
}

bool TextUnit::IsValid(std::string_view bytes) const {
  if (is_byte()) return true;
  while (const std::optional<size_t> bad = FindInvalidUtf8(bytes)) {
    if (kind_ != kUtf16 || !HasSurrogateAt(bytes, *bad)) return false;
    bytes.remove_prefix(*bad + 3);
  }
  return true;
}

std::string TextUnit::ToUtf8(std::string_view bytes) const {
  return is_byte() ? Latin1ToUtf8(bytes) : std::string(bytes);
}

std::optional<std::string> TextUnit::FromUtf8(std::string_view text) const {
  if (!is_byte()) return std::string(text);
  const std::u32string codes = Decode(text);
  if (std::ranges::any_of(codes, [&](char32_t code) { return code > last_code(); }))
    return std::nullopt;
  return Encode(codes, *this);
}

}  // namespace nerode
