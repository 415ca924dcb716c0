// The parts of patterns, with each dialect's rules worked in. Equal parts have equal ids, also in
// two patterns, so that paths which have the same things left to match are seen to be one.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "regex/loop_rule.h"
#include "regex/regex.h"
#include "support/sequence_table.h"

namespace nerode::alternating {

enum class PieceId : uint32_t { kEmpty, kNothing };

// Where a position is recorded. Those of a pattern are the two ends of each group.
enum class Slot : uint32_t {};
constexpr Slot StartOfGroup(uint32_t group) { return Slot{2 * group}; }
constexpr Slot EndOfGroup(uint32_t group) { return Slot{2 * group + 1}; }

// A set of slots that may have more members than were put in.
using SlotMask = uint64_t;
constexpr SlotMask MaskOf(Slot slot) { return SlotMask{1} << (Index(slot) % 64); }

// For what is read by no part of the pattern, or where that is not traced.
inline constexpr NodeId kNowhere{UINT32_MAX};

inline constexpr uint32_t kFar = 1 << 15;

struct Piece {
  enum class Kind : uint8_t {
    kSequence,  // of the parts
    kChoice,    // of two parts; with none, it fails
    kRead,      // a character of the set `value`
    kAssert,    // assertion number `value`
    kLoop,      // one part, `min` to `max` times
    kIf,        // the second part if the first matches on its own, and else the third
    kAtomic,    // one part
    kCommit,    // the end of a kAtomic

    // For the slot `value`.
    kWrite,
    kErase,
    kNote,  // as kWrite, but the slot keeps every position and not just the last

    // For the group `value`, which is referred to.
    kOpen,  // only if its text is needed
    kClose,
    kForget,
    kRefer,
    kIfSet,  // the first part if it is set, and else the second

    kWatch,    // as an iteration is watched (regex/loop_rule.h)
    kIfEmpty,  // the first part if nothing has been read since, and else the second
    kSeek,     // the matches of its one part from here on; searches.h unfolds it
  };

  Kind kind;
  std::vector<PieceId> parts = {};
  uint32_t value = 0;
  bool is_backward = false;  // for kRead
  // For kLoop, whose `value` is 1 if its body can be empty. Only then does it have a rule, and
  // not under Thompson's.
  uint32_t min = 0;
  uint32_t max = 0;
  bool greedy = true;
  std::optional<LoopRule> rule = {};
  // For kRefer.
  Casing casing = Casing::kExact;
  const Semantics* semantics = nullptr;
  bool or_empty = false;
  // By Thompson's rule a path dies where it has been before. Inside a loop in which that can
  // happen, this tells equal pieces apart; elsewhere it is 0.
  uint32_t serial = 0;
  NodeId place = kNowhere;  // for kRead and kRefer
  // For kChoice and kLoop: a path goes just one way here, and we do not know which.
  bool is_guess = false;

  // Filled in by Pieces.
  SlotMask written = 0;
  bool has_guess = false;
  uint32_t shortest = 0;  // about the fewest characters that it reads; at most kFar
};

class Pieces {
 public:
  explicit Pieces(TextUnit unit);

  // The reference stays valid.
  const Piece& operator[](PieceId id) const { return pieces_[Index(id)]; }

  PieceId Add(Piece piece);
  PieceId Sequence(std::vector<PieceId> parts);
  // `serial` is advanced for each choice that is made, unless it is 0.
  PieceId Choice(std::span<const PieceId> branches, uint32_t& serial);
  PieceId Read(CharSet set, bool is_backward = false, NodeId place = kNowhere);
  PieceId Assert(Assertion assertion, const KindSets& its_sets = {});  // may throw GaveUp
  PieceId Write(Slot slot) { return Add({.kind = Piece::Kind::kWrite, .value = Index(slot)}); }
  // `body` is matched from right to left.
  void AddLookBehind(PieceId body) { look_behinds_.push_back(body); }

  TextUnit unit() const { return unit_; }
  const IdVector<SetId, CharSet>& sets() const { return sets_.sets(); }
  const std::vector<Assertion>& assertions() const { return assertions_; }
  const KindSets& kind_sets() const { return kind_sets_; }
  const std::vector<PieceId>& look_behinds() const { return look_behinds_; }

 private:
  uint32_t ShortestOf(const Piece& piece) const;

  TextUnit unit_;
  std::deque<Piece> pieces_;
  SequenceTable<PieceId, uint64_t> ids_;
  std::vector<uint64_t> key_;
  SetTable sets_;
  std::vector<Assertion> assertions_;
  KindSets kind_sets_;
  std::vector<PieceId> look_behinds_;
};

}  // namespace nerode::alternating
