#include "equiv/offsets.h"

#include <algorithm>

#include "equiv/common_ground.h"
#include "equiv/scope_of_proof.h"
#include "regex/shapes.h"

namespace nerode {
namespace {

// Some dialects follow an empty match with a longer one from the same start, which the preferred
// matches do not show. There is one only if the pattern can prefer an empty path to another.
bool MayRetryAfterEmptyMatch(const Pattern& pattern) {
  const Regex& regex = pattern.regex;
  if (!MayMatchEmpty(regex) ||
      pattern.reading.rules().semantics.empty_matches != EmptyMatches::kAdjacent)
    return false;
  const Shapes shapes = ShapesOf(regex);
  if (shapes.lazy_repeat || shapes.groups_decide || regex.features().Has(Feature::kKeep))
    return true;
  for (const NodeId id : regex.node_ids()) {
    const std::span<const NodeId> branches = regex.children(id);
    if (regex[id].kind == NodeKind::kAlternate &&
        std::ranges::any_of(branches.first(branches.size() - 1),
                            [&](NodeId branch) { return regex[branch].nullable; }))
      return true;
  }
  return false;
}

}  // namespace

bool MaySeeWhatLiesBefore(const Regex& regex) {
  const auto looks_back = [](const Assertion& assertion) {
    return std::ranges::any_of(kCharKinds, [&](CharKind before) {
      return assertion.After(before) != assertion.After(CharKind::kEdge);
    });
  };
  return regex.features().Meets({Feature::kLookBehind, Feature::kSearchStart}) ||
         std::ranges::any_of(regex.assertions(), looks_back);
}

std::optional<std::array<Pattern, 2>> WithoutStickiness(const Pattern& left, const Pattern& right) {
  std::array loose = {left, right};
  for (Pattern& side : loose) {
    Reading reading = side.reading;
    if (!reading.modes.Has(Mode::kSticky)) return std::nullopt;
    reading.modes.Set(Mode::kSticky, false);
    side = ReadPattern(side.text, reading);
    if (side.regex.features().Has(Feature::kSearchStart)) return std::nullopt;
  }
  return loose;
}

bool AreSameFromEveryOffset(const Pattern& left, const Pattern& right, Aspect aspect,
                            std::span<const Call> calls, const QueryOptions& options) {
  if (AreOne(left, right) ||
      !(MaySeeWhatLiesBefore(left.regex) || MaySeeWhatLiesBefore(right.regex)))
    return true;
  if ((left.regex.features() | right.regex.features()).Has(Feature::kSearchStart)) {
    const auto loose = WithoutStickiness(left, right);
    return loose && AreSameFromEveryOffset((*loose)[0], (*loose)[1], aspect, calls, options);
  }
  const auto agree = [&](const Pattern& one, const Pattern& other) {
    return Compare(one, other, {aspect, Call::kSearch}, {}, options)
        .decisive.agree_from_every_start;
  };
  const auto count = [&](Call call) { return std::ranges::count(calls, call); };
  if (count(Call::kAll) > 0 && (MayRetryAfterEmptyMatch(left) || MayRetryAfterEmptyMatch(right)))
    return false;
  return (count(Call::kFull) == std::ssize(calls) || agree(left, right)) &&
         (count(Call::kFull) == 0 ||
          agree(Anchored(left, Anchoring::kEnd), Anchored(right, Anchoring::kEnd)));
}

}  // namespace nerode
