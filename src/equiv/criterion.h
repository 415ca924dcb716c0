// What two patterns must have in common, and on which texts.
#pragma once

#include <optional>
#include <string_view>

#include "decide/equivalence.h"
#include "regex/pattern.h"

namespace nerode {

// No call has kEnd; a full match from an offset does.
enum class Anchoring : uint8_t { kNone, kStart, kBothEnds, kEnd };

struct Criterion {
  constexpr Criterion(Aspect compared = Aspect::kWhole, Anchoring anchors = Anchoring::kNone)
      : aspect(compared), anchoring(anchors) {}

  bool operator==(const Criterion&) const = default;

  Aspect aspect;
  Anchoring anchoring;  // of the search; none for kWhole and kMatches
};

// That the call finds the same match.
Criterion CriterionOf(Call call);
// That the call finds the same groups too; for Call::kAll, in its first match.
Criterion GroupsCriterionOf(Call call);
Question QuestionOf(Criterion criterion);

// Whether two answers are the same as far as `aspect` goes.
bool AreAlike(const Pattern& left, const Pattern& right, Aspect aspect, const Answer& of_left,
              const Answer& of_right);

struct Texts {
  // Two units of text have in common only what is valid UTF-8.
  static Texts Between(const Pattern& left, const Pattern& right, CharSet left_out = {});

  bool Include(std::string_view text) const;

  TextUnit unit;  // in which they are valid
  CharSet left_out = {};
};

}  // namespace nerode
