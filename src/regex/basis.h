// What a verdict on some patterns rests on: the rules of certain releases, for all characters but
// some.
#pragma once

#include <initializer_list>
#include <vector>

#include "regex/pattern.h"

namespace nerode {

struct Basis {
  static Basis Of(std::initializer_list<const Pattern*> patterns);
  // Unless that release is listed already.
  void Add(const Dialect& dialect);

  std::vector<const Dialect*> dialects;  // none for a notation that has no releases
  // Of the dialects that were named as engines, though they are a language's too.
  std::vector<const Language*> unheeded_languages;
  CharSet left_out;  // those whose properties we cannot know for a dialect's Unicode
};

}  // namespace nerode
