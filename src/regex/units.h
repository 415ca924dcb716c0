// Code points as a reader of bytes or of UTF-16 units meets them.
#pragma once

#include <vector>

#include "regex/regex.h"

namespace nerode {

// Some characters of one length, by the units that each place may hold.
using UnitRun = std::vector<CharSet>;

// Each of `codes` is in just one of them. Bytes are those of UTF-8.
std::vector<UnitRun> RunsOf(const CharSet& codes, TextUnit unit);

// Matches one of `codes`, in the builder's unit.
NodeId AddTreeOfUnits(const CharSet& codes, RegexBuilder& builder);

// The code points that take several units, and the units that those are made of.
CharSet SplitCharacters(TextUnit unit);
CharSet PartialUnits(TextUnit unit);

}  // namespace nerode
