// Whether an edited regex still does for its program what it did.
#pragma once

#include <array>
#include <optional>
#include <span>

#include "equiv/query.h"
#include "lint/calls.h"

namespace nerode {

struct CalledPattern {
  const Pattern& pattern;
  const Calls& calls;
};

// A call that is gone from some place and one that has come, as when `match` has become `search`.
std::optional<std::array<Call, 2>> ChangeOfCall(const Calls& before, const Calls& after);

// The comparison that says most. If the two do not even match in the same texts, it is that one.
// `oracles` help to confirm a difference.
QueryResult CompareAsCalled(CalledPattern before, CalledPattern after,
                            std::span<const Engine> oracles, double timeout);

}  // namespace nerode
