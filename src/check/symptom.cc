#include "check/symptom.h"

#include <algorithm>

namespace nerode {

std::optional<Need> SymptomOf(const Sighting& sighting) {
  const Case& failed = sighting.failed;
  const std::vector<Span>& spans = sighting.actual.spans;
  if (sighting.kind != Failure::kWrong || spans.empty() || sighting.actual == failed.expected)
    return std::nullopt;
  if (SplitsCharacter(spans, failed.input, failed.source.unit)) return Need::kInsideCharacter;
  if (failed.question.op == Op::kAll) {
    if (std::ranges::adjacent_find(spans) != spans.end()) return Need::kMatchTwice;
  } else if (failed.question.op == Op::kFull && spans[0] != Span::Of(0, failed.input.size())) {
    return Need::kPartialMatch;
  } else if (!failed.expected.spans.empty() && spans[0] == failed.expected.spans[0]) {
    return Need::kWrongGroups;
  }
  return std::nullopt;
}

bool FailAlike(const Sighting& a, const Sighting& b) {
  const auto sort_of = [](const Sighting& sighting) {
    return std::tuple(sighting.kind, sighting.is_in_baseline, SymptomOf(sighting),
                      sighting.failed.question.longest,
                      sighting.actual.matched || !sighting.failed.expected.matched);
  };
  return sort_of(a) == sort_of(b);
}

}  // namespace nerode
