// Whether an edited regex still does for its program what it did.
#pragma once

#include <optional>
#include <span>

#include "equiv/query.h"
#include "lint/calls.h"

namespace nerode {

struct CalledPattern {
  const Pattern& pattern;
  const Calls& calls;
};

// Whether no old call is left, as when `match` has become `search`.
bool HasCallChanged(const Calls& before, const Calls& after);

// The comparison that says most. If the two do not even match in the same texts, it is that one.
// `oracles` help to confirm a difference.
QueryResult CompareAsCalled(CalledPattern before, CalledPattern after,
                            std::span<const Engine> oracles, double timeout);

}  // namespace nerode
