#include "syntax/escape_parser.h"

#include <fmt/format.h>
#include <algorithm>

#include "support/ascii.h"
#include "unicode/unicode.h"

namespace nerode {
namespace {

constexpr size_t kNotFound = std::string_view::npos;

bool IsOctal(char c) { return c >= '0' && c <= '7'; }

std::optional<char32_t> DigitValue(char c, uint32_t base) {
  const char32_t value = IsAsciiDigit(c)    ? c - '0'
                         : IsAsciiLetter(c) ? (c | 0x20) - 'a' + 10
                                            : base;
  return value < base ? std::optional(value) : std::nullopt;
}

Ast ParseProperty(ParseCursor& cursor) {
  const PropertyNames& rules = cursor.syntax().properties;
  const size_t begin = cursor.offset();
  const bool is_capital = cursor.Peek(1) == 'P';
  cursor.Skip(2);
  std::string_view name;
  if (cursor.Takes("{")) {
    const size_t close = cursor.rest().find('}');
    if (close == kNotFound) cursor.Fail(begin, "missing } after the name of this Unicode class");
    name = cursor.rest().substr(0, close);
    cursor.Skip(close + 1);
  } else if (cursor.AtEnd() || !rules.has_bare_letter) {
    cursor.Fail(begin, "a Unicode class needs a name, as in \\p{Lu}");
  } else {
    cursor.TakeChar();
    name = cursor.Since(begin + 2);
  }
  const bool has_caret = rules.has_caret && name.starts_with('^');
  Ast property = cursor.Leaf(Ast::Kind::kProperty, begin);
  property.name = name.substr(has_caret ? 1 : 0);
  property.negated = is_capital != has_caret;
  return property;
}

class CharParser {
 public:
  CharParser(ParseCursor& cursor, EscapePlace place)
      : cursor_(cursor),
        rules_(cursor.syntax().escapes),
        is_in_brackets_(place == EscapePlace::kInBrackets) {}

  char32_t ReadChar() {
    const size_t begin = cursor_.offset();
    if (!cursor_.Takes("\\")) return cursor_.TakeChar();
    if (cursor_.AtEnd()) cursor_.Fail(begin, "the pattern ends in a backslash");
    if (SeesOctal()) return ReadOctal(begin);
    const char letter = cursor_.Peek();
    if (rules_.takes_any && letter == 'c' && !IsControlLetter(cursor_.Peek(1))) return '\\';
    const char32_t code = cursor_.TakeChar();
    if (letter == 'b' && is_in_brackets_ && cursor_.syntax().brackets.has_backspace) return '\b';
    if (rules_.Has(letter)) {
      if (IsAmong(letter, "xuU") && (!rules_.takes_any || SeesDigits(letter == 'x' ? 2 : 4, 16)))
        return ReadHex(begin, letter);
      if (letter == 'o' && cursor_.Takes("{")) return ReadBraced(begin, 8);
      if (letter == 'c') return ReadControl(begin);
      if (letter == 'N') return ReadNamedChar(begin);
      if (const size_t control = std::string_view("aefnrtv").find(letter); control != kNotFound) {
        return U"\a\x1B\f\n\r\t\v"[control];
      }
    }
    if (!StandsForItself(code)) FailOnEscape(begin, code);
    return code;
  }

 private:
  bool SeesDigits(size_t count, uint32_t base) const {
    const std::string_view digits = cursor_.rest().substr(0, count);
    return digits.size() == count && std::ranges::all_of(digits, [&](char digit) {
             return DigitValue(digit, base).has_value();
           });
  }

  // Dialects differ on what else may follow \c.
  bool IsControlLetter(char letter) const {
    if (IsAsciiLetter(letter)) return letter <= 'Z' || rules_.has_small_controls;
    return rules_.takes_any && is_in_brackets_ && (IsAsciiDigit(letter) || letter == '_');
  }

  bool StandsForItself(char32_t code) const {
    if (rules_.takes_any) return code != 'k' || !cursor_.census().has_names;
    if (code >= 0x80) return rules_.takes_non_ascii;
    if (IsAsciiAlphanumeric(code)) return false;
    const auto symbol = static_cast<char>(code);
    const bool is_skipped = cursor_.is_verbose() && symbol == ' ';
    return rules_.punctuation.empty() || IsAmong(symbol, rules_.punctuation) || is_skipped ||
           (is_in_brackets_ && (symbol == '-' || (cursor_.syntax().brackets.are_strict &&
                                                  IsAmong(symbol, kStrictDoubles))));
  }

  // After a backslash. Too few digits would be a back-reference.
  bool SeesOctal() const {
    const auto sees = [&](size_t count) { return SeesDigits(count, 8); };
    const bool is_zero = cursor_.Peek() == '0';
    switch (rules_.octals) {
      case Octals::kNone:
        break;
      case Octals::kNul:
        return is_zero && !IsAsciiDigit(cursor_.Peek(1));
      case Octals::kAfterZero:
      case Octals::kThreeAfterZero:
        return is_zero && sees(2);
      case Octals::kOfTwo:
        return is_zero || sees(2);
      case Octals::kOfThree:
        return is_zero || sees(is_in_brackets_ ? 1 : 3);
      case Octals::kOfOne:
        return sees(1);
    }
    return false;
  }

  char32_t ReadOctal(size_t begin) {
    if (rules_.octals == Octals::kAfterZero || rules_.octals == Octals::kThreeAfterZero)
      cursor_.Skip(1);
    const bool fits_byte = rules_.octals == Octals::kAfterZero || rules_.octals == Octals::kOfOne;
    const int most_digits = fits_byte && cursor_.Peek() > '3' ? 2 : 3;
    char32_t code = 0;
    for (int digits = 0; digits < most_digits && IsOctal(cursor_.Peek()); ++digits) {
      code = code * 8 + (cursor_.TakeChar() - '0');
    }
    if (rules_.octals != Octals::kOfThree) return InRange(begin, code);
    if (code > 0xFF) cursor_.RefuseUnknown(begin, "octal escapes end at \\377");
    // Perl and its followers read all the digits as a group's number, if there may be such a group.
    const bool may_refer =
        !cursor_.syntax().is_known_in_full && !is_in_brackets_ && cursor_.Since(begin)[1] != '0';
    if (may_refer && std::ranges::count(cursor_.Since(0), '(') >= 100) FailOnEscape(begin, '1');
    return AsByte(begin, code);
  }

  char32_t ReadHex(size_t begin, char letter) {
    if (IsAmong(letter, rules_.braced) && cursor_.Takes("{")) return ReadBraced(begin, 16);
    if (letter == 'x') return AsByte(begin, ReadFixedHex(begin, 2));
    char32_t code = ReadFixedHex(begin, letter == 'u' ? 4 : 8);
    if (rules_.joins_surrogates && IsHighSurrogate(code) && cursor_.Takes("\\u")) {
      const char32_t low = ReadFixedHex(begin, 4);
      if (IsSurrogate(low) && !IsHighSurrogate(low)) code = JoinedSurrogates(code, low);
    }
    return InRange(begin, code);
  }

  char32_t ReadBraced(size_t begin, uint32_t base) {
    const size_t first = cursor_.offset();
    char32_t code = 0;
    for (; const std::optional<char32_t> digit = DigitValue(cursor_.Peek(), base);
         cursor_.Skip(1)) {
      code = std::min<char32_t>(code * base + *digit, kMaxCodePoint + 1);
    }
    if (base == 16 && cursor_.offset() - first > rules_.most_braced_digits)
      cursor_.Fail(begin, fmt::format("this takes at most {} digits", rules_.most_braced_digits));
    if (cursor_.offset() == first || !cursor_.Takes("}")) {
      cursor_.RefuseUnknown(
          begin, fmt::format("{} takes digits and a }}", cursor_.Since(begin).substr(0, 3)));
    }
    return InRange(begin, code);
  }

  char32_t ReadFixedHex(size_t begin, size_t digits) {
    char32_t code = 0;
    for (size_t i = 0; i < digits; ++i, cursor_.Skip(1)) {
      const std::optional<char32_t> digit = DigitValue(cursor_.Peek(), 16);
      if (!digit) {
        const std::string_view escape = cursor_.Since(begin).substr(0, 2);
        cursor_.RefuseUnknown(begin, fmt::format("{} takes {} hex digits{}", escape, digits,
                                                 IsAmong(escape[1], rules_.braced)
                                                     ? ", or any number of them in braces"
                                                     : ""));
      }
      code = code * 16 + *digit;
    }
    return code;
  }

  char32_t ReadControl(size_t begin) {
    if (!IsControlLetter(cursor_.Peek()))
      cursor_.Refuse(begin, "\\c is supported only before a capital letter");
    return cursor_.TakeChar() & 0x1F;
  }

  char32_t ReadNamedChar(size_t begin) {
    const size_t close = cursor_.Takes("{") ? cursor_.rest().find('}') : kNotFound;
    if (close == kNotFound) cursor_.Fail(begin, "\\N takes a name in braces, as in \\N{EM DASH}");
    const std::optional<char32_t> code =
        FindCharNamed(cursor_.rest().substr(0, close), cursor_.dialect().semantics.unicode);
    cursor_.Skip(close + 1);
    if (!code)
      cursor_.Refuse(begin,
                     "this character name is unknown or not supported; write its code point");
    return InRange(begin, *code);
  }

  char32_t InRange(size_t begin, char32_t code) const {
    if (code > cursor_.unit().last_code()) {
      cursor_.Fail(begin, cursor_.unit().is_byte() ? "this character is not in Latin-1"
                                                   : "this is above U+10FFFF, the last code point");
    }
    if (IsSurrogate(code) && cursor_.unit() != TextUnit::kUtf16 &&
        !cursor_.syntax().is_known_in_full) {
      cursor_.Refuse(begin, "a lone surrogate is not supported: no UTF-8 text can hold one");
    }
    return code;
  }

  // Where such escapes are bytes, several in a row spell one character.
  char32_t AsByte(size_t begin, char32_t code) {
    if (code < 0x80 || !rules_.has_raw_bytes || cursor_.unit().is_byte()) return code;
    std::string bytes(1, static_cast<char>(code));
    while (!IsUtf8(bytes) && bytes.size() < 4 && cursor_.Takes("\\x"))
      bytes += static_cast<char>(ReadFixedHex(begin, 2));
    if (!IsUtf8(bytes))
      cursor_.Refuse(begin, "a single byte of UTF-8 is not supported; write the code point");
    return DecodeAt(bytes, 0).code;
  }

  [[noreturn]] void FailOnEscape(size_t begin, char32_t letter) const {
    const bool may_be_valid = !cursor_.syntax().is_known_in_full;
    const bool may_refer = IsAsciiDigit(letter) || letter == 'k' || letter == 'g';
    if (letter == 'g' && IsAmong(cursor_.Peek(), "<'"))
      cursor_.RefuseUnknown(begin, "recursion is not supported; write it out to a fixed depth");
    if (letter == 'X')
      cursor_.RefuseUnknown(begin,
                            R"(grapheme clusters (\X) are not supported; \P{M}\p{M}* comes near)");
    if (may_refer && !is_in_brackets_) {
      cursor_.Use(Feature::kBackReference, begin);
      cursor_.RefuseUnknown(begin, "no such group, or the dialect writes a reference otherwise");
    }
    const auto has_assertion = [&](char name) { return rules_.assertions.contains(name); };
    std::string_view advice;
    if (letter == 'Z' && has_assertion('z')) advice = "; write \\z for the end of the text";
    if (letter == 'z' && has_assertion('Z')) advice = "; write \\Z for the end of the text";
    if (letter == 'u' && IsAmong('x', rules_.braced)) advice = "; write \\x{…} for a code point";
    if (letter == 'e' && rules_.Has('x')) advice = "; write \\x1B for the escape character";
    if (letter == 'E' && rules_.Has('Q')) advice = " without a \\Q before it";
    if (letter == 'b' && is_in_brackets_) advice = " in a class; write \\x08 for a backspace";
    cursor_.Refuse(begin,
                   fmt::format("unknown {}escape {}{}", may_be_valid ? "or unsupported " : "",
                               cursor_.Since(begin), advice),
                   may_be_valid);
  }

  ParseCursor& cursor_;
  const Escapes& rules_;
  bool is_in_brackets_;
};

}  // namespace

std::optional<Ast> ParseSetEscape(ParseCursor& cursor, EscapePlace place) {
  const Escapes& rules = cursor.syntax().escapes;
  const char letter = cursor.Peek(1);
  if (cursor.Peek() != '\\' || !IsAsciiLetter(letter)) return std::nullopt;
  const auto shorthand = [&](char name) {
    cursor.Skip(2);
    Ast set = cursor.Leaf(Ast::Kind::kShorthand, cursor.offset() - 2, name);
    set.negated = name != letter;
    return set;
  };
  const char small = static_cast<char>(letter | 0x20);
  if (small == 'p' && rules.Has('p')) return ParseProperty(cursor);
  if (IsAmong(small, "dsw") && rules.Has(small)) return shorthand(small);
  const bool is_in_brackets = place == EscapePlace::kInBrackets;
  if (is_in_brackets && rules.Has(letter)) return std::nullopt;  // Boost's [\v] is a control
  if (IsAmong(letter, "RC") && rules.Has(letter)) return shorthand(letter);
  if (rules.sets.contains(small)) return shorthand(small);
  // A capital of its own, such as \N, is a kind of dot. Before a brace it may start a name.
  const bool is_name = cursor.Peek(2) == '{' && !IsAsciiDigit(cursor.Peek(3));
  if (!rules.sets.contains(letter) || is_in_brackets || is_name) return std::nullopt;
  return shorthand(letter);
}

Ast ParseChar(ParseCursor& cursor, EscapePlace place) {
  const size_t begin = cursor.offset();
  const char32_t code = CharParser(cursor, place).ReadChar();
  return cursor.Leaf(Ast::Kind::kChar, begin, code);
}

}  // namespace nerode
