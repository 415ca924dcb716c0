// An input as a matcher sees it. Positions are byte offsets between characters.
#pragma once

#include <cstddef>
#include <string_view>

#include "dialect/assertion.h"
#include "regex/regex.h"
#include "support/text_unit.h"

namespace nerode {

class Text {
 public:
  // `bytes` is valid in `unit`.
  Text(std::string_view bytes, TextUnit unit, const KindSets& kind_sets)
      : bytes_(bytes), unit_(unit), kind_sets_(kind_sets) {}
  Text(std::string_view bytes, const Regex& regex) : Text(bytes, regex.unit(), regex.kind_sets()) {}

  std::string_view bytes() const { return bytes_; }
  size_t size() const { return bytes_.size(); }

  Decoded CharAfter(size_t position) const { return DecodeAt(bytes_, position, unit_); }
  Decoded CharBefore(size_t position) const {
    do {
      --position;
    } while (!unit_.StartsCharacter(bytes_, position));
    return CharAfter(position);
  }

  // What an automaton reads: see kFinalBit.
  Decoded LetterAfter(size_t position) const { return AsLetter(CharAfter(position), position); }
  Decoded LetterBefore(size_t position) const {
    const Decoded before = CharBefore(position);
    return AsLetter(before, position - before.width);
  }

  CharKind KindBefore(size_t position) const {
    return position == 0 ? CharKind::kEdge : kind_sets_.KindOf(LetterBefore(position).code);
  }
  CharKind KindAfter(size_t position) const {
    return position == size() ? CharKind::kEdge : kind_sets_.KindOf(LetterAfter(position).code);
  }
  bool Holds(Assertion assertion, size_t position) const {
    return assertion.Holds(KindBefore(position), KindAfter(position));
  }

 private:
  Decoded AsLetter(Decoded character, size_t position) const {
    const size_t left = size() - position - character.width;
    if (left > 1) return character;
    const bool is_final =
        left == 0 ? MayEndLine(character.code) : character.code == '\r' && bytes_.back() == '\n';
    return {character.code | (is_final ? kFinalBit : 0), character.width};
  }

  std::string_view bytes_;
  TextUnit unit_;
  KindSets kind_sets_;
};

}  // namespace nerode
