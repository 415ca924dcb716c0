// A reader's place in a Lex file, and the pieces that all sections are made of.
#pragma once

#include <string>
#include <string_view>

#include "scanner/spec.h"
#include "syntax/cursor.h"
#include "syntax/line_numbers.h"

namespace nerode {

// All calls throw PatternError.
class LexSource : public Cursor {
 public:
  // `text` ends in a newline.
  explicit LexSource(std::string_view text) : Cursor(text, TextUnit::kByte), lines_(text) {}

  size_t LineAt(size_t offset) { return lines_.At(offset); }

  std::string_view TakeBlanks();
  std::string_view TakeName();  // empty if none comes
  std::string_view TakeLine();  // the rest of it, with the newline
  void SkipComment();

  void WarnOfLookalikeSince(size_t begin, Spec& spec);

  // From `begin` to here.
  Code CodeSince(size_t begin) { return {std::string(Since(begin)), LineAt(begin)}; }
  // What stands between the %{ that comes next and a `closing`; the rest of that line is dropped.
  Code TakeBlock(std::string_view closing);

 private:
  LineNumbers lines_;
};

}  // namespace nerode
