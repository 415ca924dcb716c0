// What becomes of threads, as an alternating automaton that is run one character at a time.
//
// A claim is a formula whose variables say how threads fare on the rest of the text, such as "this
// one succeeds, and that one does not". Reading a character puts in the place of each variable a
// formula about the threads that it leads to. A look-ahead is then an `and`, and the preferred
// branch of a choice an `if`. At the end of the text a claim is true or false.
//
// To speak of positions, one position of the text has a marker, and a variable can say that a slot
// is last written there. Two patterns report the same position if they agree wherever it is put.
//
// A look-behind's threads read backwards, so how they fare depends on the text behind. That is
// worked out as the text is read, in a table that goes along with the claim.
//
// A thread that may come to a guess is said to succeed only if it does however that falls.
#pragma once

#include <vector>

#include "automata/alphabet.h"
#include "decide/alternating/formulas.h"
#include "decide/alternating/threads.h"

namespace nerode::alternating {

// All that is known of the text so far.
enum class Past : uint32_t {};

struct Point {
  auto operator<=>(const Point&) const = default;

  Past past;
  Formula claim;
};

// Whether the marker is at the position that is being left.
enum class Marker : uint8_t { kElsewhere, kHere };

class Outcomes {
 public:
  // All patterns and searches are in `pieces`. Only the first `slot_count` slots are asked about.
  Outcomes(Pieces& pieces, uint32_t slot_count, Budget& budget);

  // Claims about a piece that starts at the position where they are made.
  Formula Succeeds(PieceId piece);
  Formula Succeeds(Thread thread) { return Claim(thread, {}, true); }
  // If it succeeds; otherwise these two mean nothing.
  Formula Writes(PieceId piece, Slot slot);
  Formula WritesAtMarker(PieceId piece, Slot slot);
  // By any path that its atomic groups allow, and not just the preferred one.
  Formula MayEndAtMarker(PieceId piece);

  // The start of a text. Without a marker to come, the claims must not speak of one.
  Past Start(bool has_marker);
  CharKind KindBefore(Past past) const {
    return IdAt<CharKind>(pasts_.tag(past) % kCharKinds.size());
  }
  bool AwaitsMarker(Past past) const { return pasts_.tag(past) >> kCharKindBits != 0; }
  // Whether a marker that lies behind can matter to a claim that is made later.
  bool LooksBackAtMarker() const { return writes_behind_; }
  bool MayRead(Past past, Symbol symbol) const {
    return alphabet_.MayFollow(KindBefore(past), alphabet_.KindOfSymbol(symbol));
  }

  Point Read(Point point, Symbol symbol, Marker marker);
  // If the text ends here, with the marker if it is still to come.
  bool Holds(Point point);

  static Thread ThreadOf(Variable variable) { return MeaningOf(variable).first; }

  const Alphabet& alphabet() const { return alphabet_; }
  Threads& threads() { return threads_; }
  Formulas& formulas() { return formulas_; }
  size_t bytes() const;

 private:
  // What a variable says of its thread.
  struct Goal {
    enum class Kind : uint8_t { kSucceeds, kMayEndAtMarker, kWrites, kWritesAtMarker };

    Kind kind = Kind::kSucceeds;
    Slot slot = {};
  };

  // A past, what comes next, and whether the marker is between them.
  enum class SceneId : uint32_t {};
  struct Scene {
    SceneId id;
    Past past;
    std::optional<Symbol> symbol;  // none at the end of the text
    bool is_at_marker;
    bool is_marker_ahead;
  };

  Past PastOf(std::span<const Formula> table, CharKind before, bool awaits_marker);
  Scene SceneOf(Past past, std::optional<Symbol> symbol, Marker marker);
  Past After(const Scene& scene);
  void ListBackwardReads(uint32_t slot_count);

  static Variable VariableOf(Thread thread, Goal goal);
  static std::pair<Thread, Goal> MeaningOf(Variable variable);
  Formula Claim(Thread thread, Goal goal, bool is_marker_ahead);

  // These take a claim about the scene's position to one about the next.
  Formula Derive(Formula claim, const Scene& scene);
  Formula Derive(Thread thread, Goal goal, const Scene& scene);
  Formula DeriveRead(Thread thread, const Step& step, Goal goal, const Scene& scene);
  Formula DeriveWrite(const Step& step, Goal goal, const Scene& scene);
  Formula DeriveFork(const Step& step, Goal goal, const Scene& scene);
  bool Takes(const Step& read, const Scene& scene) const;

  Pieces& pieces_;
  Budget& budget_;
  Alphabet alphabet_;
  Threads threads_;
  Formulas formulas_;

  // The table has a row for each thread that reads backwards, and each goal that it can have.
  std::vector<Variable> rows_;  // ascending
  bool writes_behind_ = false;
  SequenceTable<Past, Formula> pasts_;

  tsl::robin_map<uint64_t, SceneId, IntegerHash> scene_ids_;
  IdVector<SceneId, std::optional<Past>> pasts_after_;
  tsl::robin_map<uint64_t, Formula, IntegerHash> derived_;  // by scene and claim
  uint32_t depth_ = 0;
};

}  // namespace nerode::alternating
