#include "regex/basis.h"

#include <algorithm>

namespace nerode {

Basis Basis::Of(std::initializer_list<const Pattern*> patterns) {
  Basis basis;
  for (const Pattern* pattern : patterns) {
    const Reading& reading = pattern->reading;
    basis.Add(*reading.dialect);
    const Language* language = LanguageOfEngine(reading.dialect->name);
    if (language != nullptr && reading.language == nullptr && &reading.rules() == reading.dialect &&
        std::ranges::count(basis.unheeded_languages, language) == 0)
      basis.unheeded_languages.push_back(language);
    for (const BlindSpot& spot : pattern->regex.blind_spots()) {
      if (spot.cause == BlindSpot::Cause::kOtherUnicode)
        basis.left_out = basis.left_out | (spot.run[0] & CharSet::Universe(reading.unit));
    }
  }
  return basis;
}

void Basis::Add(const Dialect& dialect) {
  const auto is_same = [&](const Dialect* other) {
    return *other == dialect && other->release == dialect.release;
  };
  if (!dialect.history.first.empty() && std::ranges::none_of(dialects, is_same))
    dialects.push_back(&dialect);
}

}  // namespace nerode
