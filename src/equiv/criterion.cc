#include "equiv/criterion.h"

#include <algorithm>
#include <array>

#include "regex/structure.h"

namespace nerode {

Criterion CriterionOf(Call call) {
  return std::array<Criterion, kCallNames.size()>{
      Aspect::kSpan, Criterion(Aspect::kSpan, Anchoring::kStart), Aspect::kWhole, Aspect::kMatches}
      .at(Index(call));
}

Criterion GroupsCriterionOf(Call call) {
  return {Aspect::kGroups,
          call == Call::kFull ? Anchoring::kBothEnds : CriterionOf(call).anchoring};
}

Question QuestionOf(Criterion criterion) {
  if (criterion.anchoring == Anchoring::kNone) return QuestionOf(criterion.aspect);
  return criterion.anchoring == Anchoring::kStart ? kMatchAtStart : Question{Op::kFull};
}

bool AreAlike(const Pattern& left, const Pattern& right, Aspect aspect, const Answer& of_left,
              const Answer& of_right) {
  if (aspect == Aspect::kGroups && of_left.matched && !HaveSameGroups(left.regex, right.regex))
    return false;
  const Op op = QuestionOf(aspect).op;
  return Limited(of_left, DetailOf(aspect), op) == Limited(of_right, DetailOf(aspect), op);
}

Texts Texts::Between(const Pattern& left, const Pattern& right, CharSet left_out) {
  const TextUnit unit = left.reading.unit;
  return {unit == right.reading.unit ? unit : TextUnit::kCodePoint, std::move(left_out)};
}

bool Texts::Include(std::string_view text) const {
  if (!unit.IsValid(text)) return false;
  return left_out.empty() ||
         std::ranges::none_of(Decode(text, unit.is_byte() ? unit : TextUnit::kCodePoint),
                              [&](char32_t code) { return left_out.Contains(code); });
}

}  // namespace nerode
