// Our usual engines take regular patterns, and follow RE2's rules. Where a pattern asks for more,
// these take their places: two matchers that answer everything, and two automata that are built by
// different routes, and so can be proved equal.
#pragma once

#include <span>
#include <vector>

#include "engines/engine.h"

namespace nerode {

std::span<const Engine> StandIns();

// Those for the ones among `engines` that cannot answer everything about `pattern`.
std::vector<const Engine*> StandInsFor(const Pattern& pattern, std::span<const Engine> engines);

// Whether one of them has that name, or one of our usual engines.
bool IsOwnEngineName(std::string_view name);

// The reference matcher, as one of them.
const Engine& ReferenceEngine();

}  // namespace nerode
