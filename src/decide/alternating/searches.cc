#include "decide/alternating/searches.h"

namespace nerode::alternating {
namespace {

// What an empty match counts for, where a search starts.
enum class EmptyMatch : uint8_t { kCounts, kIsPassedOver, kFails };

PieceId AnyCharacter(Pieces& pieces) { return pieces.Read(CharSet::Universe(pieces.unit())); }

PieceId Seek(PieceId pattern, EmptyMatches rule, EmptyMatch here, Pieces& pieces) {
  return pieces.Add(
      {.kind = Piece::Kind::kSeek, .parts = {pattern}, .value = Index(rule), .min = Index(here)});
}

// `pattern`, and then one of two pieces by whether it has read anything.
PieceId ByEmptiness(PieceId pattern, PieceId empty, PieceId longer, Pieces& pieces) {
  return pieces.Sequence({pieces.Add({Piece::Kind::kWatch}), pattern,
                          pieces.Add({Piece::Kind::kIfEmpty, {empty, longer}})});
}

PieceId Longer(PieceId pattern, Pieces& pieces) {
  return ByEmptiness(pattern, PieceId::kNothing, PieceId::kEmpty, pieces);
}

}  // namespace

PieceId WholeText(PieceId pattern, Pieces& pieces) {
  return pieces.Sequence({pattern, pieces.Assert(kTextEnd)});
}

PieceId MatchHere(PieceId pattern, Pieces& pieces) {
  return pieces.Sequence({pieces.Write(StartOfGroup(0)), pattern, pieces.Write(EndOfGroup(0))});
}

PieceId LongerMatchHere(PieceId pattern, Pieces& pieces) {
  return MatchHere(Longer(pattern, pieces), pieces);
}

PieceId FirstMatch(PieceId pattern, Pieces& pieces) {
  const PieceId skip = pieces.Add({.kind = Piece::Kind::kLoop,
                                   .parts = {AnyCharacter(pieces)},
                                   .max = kUnbounded,
                                   .greedy = false});
  return pieces.Sequence({skip, MatchHere(pattern, pieces)});
}

PieceId EveryMatch(PieceId pattern, EmptyMatches rule, Pieces& pieces) {
  const PieceId first = Seek(pattern, rule, EmptyMatch::kCounts, pieces);
  Unfold(pieces[first], pieces);  // The alphabet must know its sets and assertions.
  return first;
}

PieceId SuccessiveAttempts(PieceId pattern, EmptyMatches rule, bool is_sticky, Pieces& pieces) {
  const bool retries = rule == EmptyMatches::kAdjacent;
  const PieceId match =
      Longer(retries ? pattern : pieces.Add({Piece::Kind::kAtomic, {pattern}}), pieces);
  const PieceId step =
      is_sticky ? match : pieces.Add({Piece::Kind::kChoice, {match, AnyCharacter(pieces)}});
  return pieces.Add({.kind = Piece::Kind::kLoop, .parts = {step}, .max = kUnbounded});
}

PieceId Unfold(const Piece& seek, Pieces& pieces) {
  const auto rule = IdAt<EmptyMatches>(seek.value);
  const auto here = IdAt<EmptyMatch>(seek.min);
  const auto again = [&](EmptyMatch there) { return Seek(seek.parts[0], rule, there, pieces); };
  const auto note = [&](Slot slot) {
    return pieces.Add({.kind = Piece::Kind::kNote, .value = Index(slot)});
  };
  const auto [between, end, empty] = kNotesOfEveryMatch;

  const PieceId move_on = pieces.Add(
      {Piece::Kind::kIf,
       {pieces.Assert(kTextEnd), PieceId::kEmpty,
        pieces.Sequence({note(between), AnyCharacter(pieces), again(EmptyMatch::kCounts)})}});
  const PieceId after_empty =
      pieces.Sequence({here == EmptyMatch::kCounts ? note(empty) : PieceId::kEmpty,
                       rule == EmptyMatches::kAdjacent ? again(EmptyMatch::kFails) : move_on});
  const PieceId after_longer =
      pieces.Sequence({note(end), again(rule == EmptyMatches::kApart ? EmptyMatch::kIsPassedOver
                                                                     : EmptyMatch::kCounts)});

  const PieceId pattern =
      here == EmptyMatch::kFails ? Longer(seek.parts[0], pieces) : seek.parts[0];
  const PieceId match = pieces.Add({Piece::Kind::kAtomic, {pattern}});
  return pieces.Add({Piece::Kind::kIf,
                     {pattern, ByEmptiness(match, after_empty, after_longer, pieces), move_on}});
}

}  // namespace nerode::alternating
