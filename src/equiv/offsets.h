// The proofs of query.h are for calls that start where the text does. A program may start one at an
// offset, from where assertions still see what lies before. Two patterns are the same there if they
// have the same match at every start, and go on alike after an empty one.
#pragma once

#include <array>
#include <optional>

#include "equiv/query.h"

namespace nerode {

// If not, a call from an offset is a call on the rest of the text.
bool MaySeeWhatLiesBefore(const Regex& regex);

// Two sticky patterns are alike from every start if they are so without that flag. Nothing if \G is
// in either for another reason, or in just one.
std::optional<std::array<Pattern, 2>> WithoutStickiness(const Pattern& left, const Pattern& right);

// For two that are the same for `calls` from the start. True only if that is proved. `aspect` is
// kSpan or kGroups.
bool AreSameFromEveryOffset(const Pattern& left, const Pattern& right, Aspect aspect,
                            std::span<const Call> calls, const QueryOptions& options);

}  // namespace nerode
