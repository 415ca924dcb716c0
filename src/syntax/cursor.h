// A reader's place in a pattern, with the errors and limits that all notations share.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "dialect/syntax.h"
#include "support/ascii.h"
#include "support/text_unit.h"
#include "syntax/limits.h"
#include "syntax/pattern_error.h"

namespace nerode {

struct Counts {
  uint32_t min;
  uint32_t max;
};

class Cursor {
 public:
  // `text` is valid UTF-8.
  Cursor(std::string_view text, TextUnit unit) : text_(text), unit_(unit) {}

  bool AtEnd() const { return offset_ == text_.size(); }
  TextUnit unit() const { return unit_; }
  std::string_view text() const { return text_; }
  size_t offset() const { return offset_; }
  std::string_view rest() const { return {text_.begin() + offset_, text_.end()}; }
  std::string_view Since(size_t begin) const { return {text_.data() + begin, offset_ - begin}; }

  // The byte `ahead` bytes on, or NUL past the end.
  char Peek(size_t ahead = 0) const {
    return offset_ + ahead < text_.size() ? text_[offset_ + ahead] : '\0';
  }
  bool Sees(std::string_view token) const {
    return Peek() == token.front() && rest().starts_with(token);
  }
  bool Takes(std::string_view token) {
    if (!Sees(token)) return false;
    offset_ += token.size();
    return true;
  }
  void Skip(size_t bytes) { offset_ += bytes; }
  void MoveTo(size_t offset) { offset_ = offset; }

  // The next character, which must fit a byte if the inputs are bytes.
  char32_t TakeChar();
  // One of * + ? {n} {n,} {n,m}, if that is what follows.
  std::optional<Counts> TakeCounts(const Repeats& rules = {});

  // Blames the text from `begin` to here.
  [[noreturn]] void Fail(size_t begin, const std::string& cause,
                         PatternError::Kind kind = PatternError::Kind::kMalformed) const {
    throw PatternError(cause, begin, offset_, kind);
  }

  // For what the dialect has, or may have, and we do not.
  [[noreturn]] void Refuse(size_t begin, const std::string& cause, bool may_be_valid = true) const {
    nerode::Refuse({begin, offset_}, cause, may_be_valid);
  }

  // Fails past the limit, and blames the text from `begin` to here.
  void CheckNesting(size_t begin, size_t nesting) const;

 private:
  std::optional<Counts> TakeBraces(const Repeats& rules);
  std::optional<uint32_t> TakeNumber(const Repeats& rules);
  void SkipBlanks(const Repeats& rules);

  std::string_view text_;
  TextUnit unit_;
  size_t offset_ = 0;
};

}  // namespace nerode
