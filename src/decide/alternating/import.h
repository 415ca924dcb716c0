// From a tree of meaning to pieces. A back-reference is regular if its group can capture only
// finitely many texts, since a path can then carry that text with it.
#pragma once

#include "decide/alternating/pieces.h"
#include "engines/answer.h"
#include "regex/pattern.h"
#include "support/budget.h"

namespace nerode::alternating {

// The most characters that may be told apart for the sake of back-references.
inline constexpr size_t kMostReferredCharacters = 256;

// With the slots that `detail` needs, but for the two ends of the whole match; \K writes the first
// of those. \G holds at the start of the text. Throws GaveUp for a pattern that no finite set of
// paths describes.
PieceId Import(const Pattern& pattern, Detail detail, Pieces& pieces, Budget& budget);

// For work on the paths themselves. Each read then has its place in the tree.
struct Tracing {
  // A reference to a group that can capture more texts than this reads any stretch of that group's
  // characters, by guesses.
  uint64_t most_texts = UINT64_MAX;
  // A repeat that can count this far has no maximum, and a minimum of at most 2.
  uint32_t endless_count = kUnbounded;
  bool is_at_search_start = false;  // so that \G holds wherever it stands
  // A path that enters the nth of these nodes notes SlotOfNote(n).
  std::vector<NodeId> noted = {};
};

constexpr Slot SlotOfNote(size_t index) { return IdAt<Slot>(index + 2); }

PieceId Import(const Pattern& pattern, const Tracing& tracing, Pieces& pieces, Budget& budget);

}  // namespace nerode::alternating
