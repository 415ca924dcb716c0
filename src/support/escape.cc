#include "support/escape.h"

#include <fmt/format.h>
#include <unicode/uchar.h>

#include <optional>

namespace nerode {
namespace {

// The character at `offset`, unless the bytes there are not UTF-8.
std::optional<Decoded> TryDecode(std::string_view bytes, size_t offset) {
  if (FindInvalidUtf8(bytes.substr(offset, 4)) == 0) return std::nullopt;
  return DecodeAt(bytes, offset);
}

std::string EscapedByte(char byte) {
  if (byte == '\n') return "\\n";
  if (byte == '\r') return "\\r";
  if (byte == '\t') return "\\t";
  return fmt::format("\\x{:02X}", static_cast<uint8_t>(byte));
}

bool IsHexDigit(char byte) {
  return std::string_view("0123456789abcdefABCDEF").find(byte) != std::string_view::npos;
}

}  // namespace

bool IsVisible(char32_t code) {
  if (code <= 0xA0) return code >= ' ' && code <= '~';
  const auto character = static_cast<UChar32>(code);
  return (U_GET_GC_MASK(character) & (U_GC_C_MASK | U_GC_M_MASK | U_GC_Z_MASK)) == 0 &&
         u_hasBinaryProperty(character, UCHAR_DEFAULT_IGNORABLE_CODE_POINT) == 0;
}

bool IsPrintable(std::string_view bytes) {
  for (size_t at = 0; at < bytes.size();) {
    const bool is_ascii = static_cast<uint8_t>(bytes[at]) < 0x80;
    const std::optional<Decoded> next = is_ascii ? DecodeAt(bytes, at) : TryDecode(bytes, at);
    if (!next || !IsVisible(next->code)) return false;
    at += next->width;
  }
  return true;
}

std::string Printable(std::string_view bytes) {
  std::string text;
  for (size_t at = 0; at < bytes.size();) {
    const std::optional<Decoded> next = TryDecode(bytes, at);
    if (next && IsVisible(next->code)) {
      text += bytes.substr(at, next->width);
    } else if (next && next->width > 1) {
      text += fmt::format("\\x{{{:X}}}", uint32_t{next->code});
    } else {
      text += EscapedByte(bytes[at]);
    }
    at += next ? next->width : 1;
  }
  return text;
}

std::string Quoted(std::string_view bytes, TextUnit unit) {
  std::string text = "\"";
  for (size_t at = 0; at < bytes.size();) {
    const bool is_byte = unit.is_byte() && static_cast<uint8_t>(bytes[at]) >= 0x80;
    const bool is_surrogate = unit == TextUnit::kUtf16 && HasSurrogateAt(bytes, at);
    const std::optional<Decoded> next = is_byte        ? std::nullopt
                                        : is_surrogate ? DecodeAt(bytes, at)
                                                       : TryDecode(bytes, at);
    if (next && IsVisible(next->code)) {
      if (next->code == '"' || next->code == '\\') text += '\\';
      text += bytes.substr(at, next->width);
    } else if (next && next->width > 1) {
      const bool is_astral = next->code > 0xFFFF;
      text += fmt::format("\\{}{:0{}X}", is_astral ? 'U' : 'u', uint32_t{next->code},
                          is_astral ? 8 : 4);
    } else if (const std::string escape = EscapedByte(bytes[at]);
               escape[1] == 'x' && at + 1 < bytes.size() && IsHexDigit(bytes[at + 1])) {
      // C would take the next character for a third hex digit.
      text += fmt::format("\\{:03o}", static_cast<uint8_t>(bytes[at]));
    } else {
      text += escape;
    }
    at += next ? next->width : 1;
  }
  return text + '"';
}

std::string CString(std::string_view bytes) {
  std::string text = "\"";
  for (const char byte : bytes) {
    if (byte == '"' || byte == '\\' || byte == '?') text += '\\';
    const bool is_plain = byte >= ' ' && byte <= '~';
    text += is_plain ? std::string(1, byte) : fmt::format("\\{:03o}", static_cast<uint8_t>(byte));
  }
  return text + '"';
}

std::string ToHex(std::string_view bytes) {
  std::string digits;
  for (const char byte : bytes) digits += fmt::format("{:02x}", static_cast<uint8_t>(byte));
  return digits;
}

std::string ShellWord(std::string_view bytes) {
  const bool is_utf8 = IsUtf8(bytes);
  std::string word = "'";
  for (size_t at = 0; at < bytes.size();) {
    const auto [code, width] =
        DecodeAt(bytes, at, is_utf8 ? TextUnit::kCodePoint : TextUnit::kByte);
    const std::string_view character = bytes.substr(at, width);
    at += width;
    if (code == '\'') {
      word += "'\\''";
    } else if (code == '\n' || (IsVisible(code) && (is_utf8 || code < 0x80))) {
      word += character;
    } else if (code != 0) {
      // Spelled out, since people read the script before they run it.
      word += "'\"$(printf '";
      for (const char byte : character) word += fmt::format("\\{:03o}", static_cast<uint8_t>(byte));
      word += "')\"'";
    }
  }
  return word + '\'';
}

std::string Shortened(std::string_view text, size_t bytes) {
  if (text.size() <= bytes) return std::string(text);
  size_t head = bytes * 3 / 4;
  size_t tail = text.size() - bytes / 4;
  while (head > 0 && IsContinuationByte(text[head])) --head;
  while (tail < text.size() && IsContinuationByte(text[tail])) ++tail;
  return fmt::format("{}…{}", text.substr(0, head), text.substr(tail));
}

size_t DisplayWidth(std::string_view printable) {
  size_t columns = 0;
  for (const char32_t code : Decode(printable)) {
    const int32_t width =
        code < 0x1100 ? U_EA_NARROW
                      : u_getIntPropertyValue(static_cast<UChar32>(code), UCHAR_EAST_ASIAN_WIDTH);
    columns += width == U_EA_WIDE || width == U_EA_FULLWIDTH ? 2 : 1;
  }
  return columns;
}

}  // namespace nerode
