// The ways to call a pattern, as pieces around its own.
#pragma once

#include <array>

#include "decide/alternating/pieces.h"

namespace nerode::alternating {

PieceId WholeText(PieceId pattern, Pieces& pieces);
// The match that starts here. It writes the slots of group 0.
PieceId MatchHere(PieceId pattern, Pieces& pieces);
// The same, but that a path which reads nothing fails.
PieceId LongerMatchHere(PieceId pattern, Pieces& pieces);
// The leftmost match.
PieceId FirstMatch(PieceId pattern, Pieces& pieces);

// Each successive match. It never fails, and its notes settle the matches' spans: which characters
// lie between matches, where one that is not empty ends, and where an empty one is.
PieceId EveryMatch(PieceId pattern, EmptyMatches rule, Pieces& pieces);
inline constexpr std::array<Slot, 3> kNotesOfEveryMatch = {Slot{0}, Slot{1}, Slot{2}};

// The same paths are tried in this, which notes nothing. If `is_sticky`, it ends where the pattern
// first fails.
PieceId SuccessiveAttempts(PieceId pattern, EmptyMatches rule, bool is_sticky, Pieces& pieces);

// What a kSeek of that comes to, up to the next one.
PieceId Unfold(const Piece& seek, Pieces& pieces);

}  // namespace nerode::alternating
