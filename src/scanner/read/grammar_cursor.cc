#include "scanner/read/grammar_cursor.h"

#include <fmt/format.h>

#include <charconv>

#include "scanner/read/c_tokens.h"
#include "support/ascii.h"
#include "unicode/unicode.h"

namespace nerode {

size_t GrammarNameLength(std::string_view text) {
  size_t length = 0;
  while (length < text.size()) {
    const auto [code, width] = DecodeAt(text, length);
    const bool is_part =
        code < 0x80 ? IsAsciiWord(code) : IsIdentifierChar(code, length == 0, kNewestUnicode);
    if (!is_part) break;
    length += width;
  }
  return length;
}

void GrammarCursor::SkipLayout() {
  while (true) {
    const size_t begin = offset();
    if (IsAmong(Peek(), " \t\n\r\f")) {
      Skip(1);
    } else if (Sees("//")) {
      Skip(rest().find('\n'));
    } else if (Takes("/*")) {
      const size_t close = rest().find("*/");
      if (close == std::string_view::npos) Fail(begin, "this comment is not closed");
      Skip(close + 2);
    } else {
      return;
    }
  }
}

bool GrammarCursor::SeesToken(std::string_view token) {
  SkipLayout();
  return Sees(token);
}

void GrammarCursor::Expect(std::string_view token) {
  const size_t begin = offset();
  if (!TakesToken(token)) throw PatternError(fmt::format("expected {}", token), begin, begin + 1);
}

Excerpt GrammarCursor::TakeName() {
  SkipLayout();
  const size_t begin = offset();
  Skip(GrammarNameLength(rest()));
  return Since(begin);
}

Excerpt GrammarCursor::ExpectName(std::string_view what) {
  const Excerpt name = TakeName();
  if (!name.empty()) return name;
  for (const std::string_view quote : {"‘", "’", "“", "”"}) {
    if (Takes(quote))
      Fail(offset() - quote.size(), "this quote is curly; a literal has straight ones");
  }
  Fail(offset(), fmt::format("expected {}", what));
}

bool GrammarCursor::TakesWord(std::string_view word) {
  return SeesToken(word) && GrammarNameLength(rest()) == word.size() && Takes(word);
}

std::u32string GrammarCursor::TakeLiteral() {
  const size_t begin = offset();
  const std::string quote(1, static_cast<char>(TakeChar()));
  std::u32string text;
  while (!Takes(quote)) {
    if (Sees("\n")) throw PatternError("this quote is not closed", begin, begin + 1);
    const char32_t code = TakeCode();
    if (!text.empty() && IsHighSurrogate(text.back()) && IsSurrogate(code) &&
        !IsHighSurrogate(code)) {
      text.back() = JoinedSurrogates(text.back(), code);
    } else {
      text += code;
    }
  }
  return text;
}

char32_t GrammarCursor::TakeCode() {
  const size_t begin = offset();
  if (!Takes("\\")) return TakeChar();
  if (Sees("\n")) Fail(begin, "the line ends in a backslash");
  const char32_t code = TakeChar();
  if (code == 'u') return TakeHexCode(begin);
  if (code == 'p' || code == 'P')
    Fail(begin, R"(a property is a member of a set, as in [\p{L}_], and no end of a range)");
  const size_t control = std::u32string_view(U"abtnvfr").find(code);
  if (control != std::u32string_view::npos) return static_cast<char32_t>('\a' + control);
  if ((code != '0' || IsAsciiDigit(Peek())) && (IsAsciiAlphanumeric(code)))
    Fail(begin, R"(unknown escape; a code is written \u00E9 or \u{E9})");
  return code == '0' ? 0 : code;
}

char32_t GrammarCursor::TakeHexCode(size_t begin) {
  const bool has_braces = Takes("{");
  const std::string_view digits = rest().substr(0, has_braces ? 8 : 4);
  uint32_t code = 0;
  const size_t length =
      std::from_chars(digits.begin(), digits.end(), code, 16).ptr - digits.begin();
  Skip(length);
  if (code > kMaxCodePoint || (has_braces ? length == 0 || !Takes("}") : length < 4))
    Fail(begin, R"(a code is written \u00E9 or \u{E9}, up to 10FFFF)");
  return code;
}

// The languages that ANTLR writes have C's strings and comments, as far as ANTLR itself knows.
Excerpt GrammarCursor::TakeCodeBlock() {
  const size_t begin = offset();
  const char opening = Peek();
  const char closing = opening == '{' ? '}' : ']';
  size_t depth = 0;
  do {
    if (AtEnd())
      throw PatternError(fmt::format("missing {} for this {}", closing, opening), begin, begin + 1);
    depth += Peek() == opening ? 1 : 0;
    depth -= Peek() == closing ? 1 : 0;
    Skip(Sees("\\") ? 2 : CTokenLength(rest()));
  } while (depth > 0);
  return Since(begin);
}

}  // namespace nerode
