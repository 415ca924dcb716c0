// A reader's place in a grammar, and the words that grammars are made of.
#pragma once

#include <string>
#include <string_view>

#include "scanner/read/grammar.h"

namespace nerode {

// All calls throw PatternError. Unless noted, they skip blanks and comments first.
class GrammarCursor : public Cursor {
 public:
  explicit GrammarCursor(std::string_view source) : Cursor(source, TextUnit::kCodePoint) {}

  void SkipLayout();
  bool SeesToken(std::string_view token);
  bool TakesToken(std::string_view token) { return SeesToken(token) && Takes(token); }
  void Expect(std::string_view token);

  Excerpt TakeName();  // empty if none comes
  Excerpt ExpectName(std::string_view what);
  bool TakesWord(std::string_view word);

  // These start right at their quote, bracket or backslash.
  std::u32string TakeLiteral();
  char32_t TakeCode();
  Excerpt TakeCodeBlock();  // in braces, or a parser rule's arguments in brackets

 private:
  char32_t TakeHexCode(size_t begin);
};

size_t GrammarNameLength(std::string_view text);

}  // namespace nerode
