#include "syntax/cursor.h"

#include <algorithm>

#include "support/wording.h"

namespace nerode {
namespace {

constexpr PatternError::Kind kTooLarge = PatternError::Kind::kTooLarge;

}  // namespace

char32_t Cursor::TakeChar() {
  const size_t begin = offset_;
  const auto [code, width] = DecodeAt(text_, offset_);
  offset_ += width;
  if (unit_.is_byte() && code > unit_.last_code()) Fail(begin, "this character is not in Latin-1");
  return code;
}

std::optional<Counts> Cursor::TakeCounts(const Repeats& rules) {
  if (Takes("*")) return Counts{0, kUnbounded};
  if (Takes("+")) return Counts{1, kUnbounded};
  if (Takes("?")) return Counts{0, 1};
  if (!Sees("{")) return std::nullopt;

  const size_t begin = offset_;
  const std::optional<Counts> counts = TakeBraces(rules);
  if (!counts) {
    offset_ = begin;
    return std::nullopt;
  }
  if (counts->min > counts->max) Fail(begin, "the repeat's lower bound is above its upper bound");
  if ((counts->max == kUnbounded ? counts->min : counts->max) > kMaxRepeatCount) {
    Fail(begin, "the repeat count is above the limit of " + WithCommas(kMaxRepeatCount), kTooLarge);
  }
  return counts;
}

std::optional<Counts> Cursor::TakeBraces(const Repeats& rules) {
  Skip(1);
  SkipBlanks(rules);
  const bool has_min = Peek() != ',';
  const std::optional<uint32_t> min = has_min ? TakeNumber(rules) : 0;
  if (!min) return std::nullopt;
  SkipBlanks(rules);
  std::optional<uint32_t> max = min;
  if (Takes(",")) {
    SkipBlanks(rules);
    max = Peek() == '}' ? kUnbounded : TakeNumber(rules);
    SkipBlanks(rules);
  }
  const bool may_lack_min = max == kUnbounded ? rules.has_open_ends : rules.has_open_minimum;
  if (!max || !(has_min || may_lack_min) || !Takes("}")) return std::nullopt;
  return Counts{*min, *max};
}

void Cursor::SkipBlanks(const Repeats& rules) {
  while (rules.has_blanks && (Peek() == ' ' || Peek() == '\t')) ++offset_;
}

// Where leading zeros are not allowed, a number with one, or with ten digits or more, is plain
// text.
std::optional<uint32_t> Cursor::TakeNumber(const Repeats& rules) {
  const size_t begin = offset_;
  while (IsAsciiDigit(Peek())) ++offset_;
  const std::string_view digits = Since(begin);
  if (digits.empty()) return std::nullopt;
  if (!rules.has_leading_zeros && (digits.size() > 9 || (digits.size() > 1 && digits[0] == '0')))
    return std::nullopt;
  uint64_t number = 0;
  for (const char digit : digits)
    number = std::min<uint64_t>(number * 10 + (digit - '0'), kUnbounded - 1);
  return static_cast<uint32_t>(number);
}

void Cursor::CheckNesting(size_t begin, size_t nesting) const {
  if (nesting > kMaxNesting) {
    Fail(begin, "nested deeper than the limit of " + Counted(kMaxNesting, "level"), kTooLarge);
  }
}

}  // namespace nerode
