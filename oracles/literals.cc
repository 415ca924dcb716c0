#include "oracles/literals.h"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "support/escape.h"

namespace nerode {
namespace {

std::string NumericEscapeIn(Language::Id quoting, uint32_t code) {
  if (quoting == Language::Id::kPerl) return fmt::format("\\x{{{:x}}}", code);
  if (quoting == Language::Id::kJava) {
    // Java reads \u before it reads strings, so a line end must not be spelled that way.
    if (code < ' ') return fmt::format("\\{:03o}", code);
    if (code <= 0xFFFF) return fmt::format("\\u{:04x}", code);
    return fmt::format("\\u{:x}\\u{:x}", 0xD7C0 + (code >> 10), 0xDC00 + (code & 0x3FF));
  }
  if (code < 0x80) return fmt::format("\\x{:02x}", code);
  if (quoting != Language::Id::kGo && quoting != Language::Id::kPython) {
    return fmt::format("\\u{{{:x}}}", code);
  }
  return code > 0xFFFF ? fmt::format("\\U{:08x}", code) : fmt::format("\\u{:04x}", code);
}

// The Kelvin sign is not, and it turns up wherever case is ignored.
bool IsUnmistakable(char32_t code) { return IsVisible(code) && code != 0x212A; }

}  // namespace

std::string CppLiteral(std::string_view bytes) {
  std::string text = "\"";
  for (const char byte : bytes) {
    const auto code = static_cast<uint8_t>(byte);
    if (byte == '\n') {
      text += "\\n";
    } else if (code < ' ' || code > '~') {
      text += fmt::format("\\{:03o}", code);  // A hex escape would swallow a digit after it.
    } else {
      const bool may_be_trigraph = byte == '?' && text.back() == '?';
      if (byte == '"' || byte == '\\' || may_be_trigraph) text += '\\';
      text += byte;
    }
  }
  text += '"';
  if (bytes.find('\0') == std::string_view::npos) return text;
  return fmt::format("std::string({}, {})", text, bytes.size());
}

std::string Literal(std::string_view text, Language::Id quoting, TextUnit unit, Escaping escaping) {
  constexpr size_t kMostInJavaConstant = 10'000;  // of up to 6 bytes each, in 64 KiB
  const bool is_bytes = unit.is_byte();
  std::string literal =
      is_bytes && (quoting == Language::Id::kPython || quoting == Language::Id::kRust) ? "b\""
                                                                                       : "\"";
  size_t count = 0;
  for (const uint32_t code : Decode(text, is_bytes ? unit : TextUnit::kCodePoint)) {
    if (quoting == Language::Id::kJava && ++count % kMostInJavaConstant == 0) {
      literal += "\".toString() + \"";
    }
    if (code == '\n') {
      literal += "\\n";
    } else if (escaping == Escaping::kOnlyInvisible && (code == '\r' || code == '\t')) {
      literal += code == '\r' ? "\\r" : "\\t";
    } else if (escaping == Escaping::kOnlyInvisible && !is_bytes && code > '~' &&
               IsUnmistakable(code) && quoting != Language::Id::kPerl) {
      Append(literal, code);
    } else if (code < ' ' || code > '~') {
      literal += is_bytes ? fmt::format("\\x{:02x}", code) : NumericEscapeIn(quoting, code);
    } else {
      const bool interpolates = (quoting == Language::Id::kPerl && (code == '$' || code == '@')) ||
                                (quoting == Language::Id::kRuby && code == '#') ||
                                (quoting == Language::Id::kPhp && code == '$');
      if (code == '"' || code == '\\' || interpolates) literal += '\\';
      literal += static_cast<char>(code);
    }
  }
  return literal + (is_bytes && quoting == Language::Id::kRuby ? "\".b" : "\"");
}

Answer Recounted(Answer answer, std::string_view input, TextUnit unit) {
  std::vector<uint32_t> units_before = {0};
  for (size_t at = 0; at < input.size(); ++at)
    units_before.push_back(units_before.back() + (unit.StartsCharacter(input, at) ? 1 : 0));
  const auto convert = [&](size_t offset) {
    const size_t inside = std::min(offset, input.size());
    return units_before[inside] + (offset - inside);
  };
  for (Span& span : answer.spans) {
    if (span.is_set()) span = Span::Of(convert(span.start), convert(span.end));
  }
  return answer;
}

Answer ExpectedIn(const Case& example, CountedIn offsets) {
  if (offsets == CountedIn::kBytes || example.source.unit.is_byte()) return example.expected;
  return Recounted(example.expected, example.input,
                   offsets == CountedIn::kUtf16 ? TextUnit::kUtf16 : TextUnit::kCodePoint);
}

Detail DetailExpected(const Case& example) {
  const Answer& expected = example.expected;
  if (expected.matched && expected.spans.empty()) return Detail::kWhether;
  return example.question.op != Op::kAll && expected.spans.size() > 1 ? Detail::kGroups
                                                                      : Detail::kSpan;
}

}  // namespace nerode
