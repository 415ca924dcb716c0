#include "regex/textbook_symbols.h"

#include <algorithm>

#include "support/ascii.h"

namespace nerode {

const std::vector<PredefinedName>& PredefinedNames() {
  static const std::vector<PredefinedName> names = {
      {"letter", CharSet{{'A', 'Z'}, {'a', 'z'}}},
      {"letter_", CharSet{{'A', 'Z'}, {'_', '_'}, {'a', 'z'}}},
      {"digit", CharSet{{'0', '9'}}},
      {"blank", CharSet::Of(' ')},
      {"space", CharSet::Of(' ')},
      {"tab", CharSet::Of('\t')},
      {"newline", CharSet::Of('\n')},
      {"eps", std::nullopt},
      {"epsilon", std::nullopt},
      {"empty", CharSet()},
      {"emptyset", CharSet()},
  };
  return names;
}

std::optional<uint32_t> TakeSuperscript(Cursor& cursor) {
  constexpr Signs<10> kDigits = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  const size_t begin = cursor.offset();
  if (cursor.Takes("ⁿ")) cursor.Fail(begin, "a power is a number; aⁿbⁿ is not regular");
  uint32_t power = 0;
  while (true) {
    const auto* digit =
        std::ranges::find_if(kDigits, [&](std::string_view sign) { return cursor.Takes(sign); });
    if (digit == kDigits.end()) break;
    power = 10 * power + static_cast<uint32_t>(digit - kDigits.begin());
    if (power > kMaxRepeatCount) cursor.Fail(begin, "this power is past the limit");
  }
  return cursor.offset() > begin ? std::optional(power) : std::nullopt;
}

std::string WithPlainBracketSigns(std::string_view brackets) {
  Cursor cursor(brackets, TextUnit::kCodePoint);
  const auto takes_any = [&](std::span<const std::string_view> signs) {
    return std::ranges::any_of(signs, [&](std::string_view sign) { return cursor.Takes(sign); });
  };
  std::string plain = takes_any(Signs<2>{"[∧", "[ˆ"}) ? "[^" : "";
  while (!cursor.AtEnd()) {
    const size_t begin = cursor.offset();
    const bool is_minus = takes_any(kMinuses);
    const bool may_be_range = is_minus || takes_any(kEllipses) || cursor.Takes("..");
    if (may_be_range && IsAsciiAlphanumeric(plain.back()) && IsAsciiAlphanumeric(cursor.Peek())) {
      plain += '-';
    } else if (is_minus) {
      plain += "\\-";
    } else {
      cursor.MoveTo(std::min(begin + (brackets[begin] == '\\' ? 2 : 1), brackets.size()));
      plain += cursor.Since(begin);
    }
  }
  return plain;
}

}  // namespace nerode
