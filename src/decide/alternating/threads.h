// The states of a backtracking matcher, made on demand. A thread is all that a path's future
// depends on besides its position: the pieces that it has left to match, the loops in which it has
// read nothing yet, and the texts of the groups that are referred to. No thread leads back to
// itself without reading.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "decide/alternating/pieces.h"
#include "support/budget.h"

namespace nerode::alternating {

enum class Thread : uint32_t { kFailed, kDone };

// What a thread does first.
struct Step {
  enum class Kind : uint8_t {
    kFail,
    kSucceed,
    kRead,    // a character of the set `value`, and then `next`
    kAssert,  // assertion number `value`, and then `next`
    // `next` if `test` succeeds, and else `other`.
    kChoose,  // `test` is `next`
    kCommit,  // `test` is `next` up to an atomic group's end, past which no failure comes back
    kLook,    // `test` is a look-around's, and what it writes stays
    kGuess,   // `next` or `other`, and we do not know which
    // The slot `value`, and then `next`.
    kWrite,
    kErase,
    kNote,
  };

  bool is_fork() const { return kind >= Kind::kChoose && kind <= Kind::kGuess; }

  Kind kind;
  Thread next = Thread::kFailed;
  uint32_t value = 0;
  bool is_backward = false;  // for kRead and kLook
  Thread test = Thread::kFailed;
  Thread other = Thread::kFailed;
  NodeId place = kNowhere;  // for kRead
};

class Threads {
 public:
  Threads(Pieces& pieces, Budget& budget);

  Thread Start(PieceId piece) { return Settle({Push(piece, 0, kNothingLeft)}); }
  Step StepOf(Thread thread);
  bool MayWrite(Thread thread, Slot slot) const { return (MayWrite(thread) & MaskOf(slot)) != 0; }
  SlotMask MayWrite(Thread thread) const { return cells_[states_[thread].todo].written; }
  // The fewest characters that it has yet to read, and the iterations that it has counted.
  uint32_t DistanceOf(Thread thread) const;
  bool MayGuess(Thread thread) const { return cells_[states_[thread].todo].has_guess; }

  size_t bytes() const {
    return states_.size() * 128 + cells_.size() * 96 + memories_.size() * 256;
  }

 private:
  enum class List : uint32_t {};
  enum class MemoryId : uint32_t {};
  enum class Trail : uint32_t {};
  static constexpr List kNothingLeft{0};

  // The head of a list: `piece`, of which `count` iterations are behind us.
  struct Cell {
    PieceId piece = PieceId::kEmpty;
    uint32_t count = 0;
    List rest = kNothingLeft;
    List up_to_commit = kNothingLeft;  // the list without its first kCommit and all after that
    SlotMask written = 0;
    bool has_guess = false;
  };

  // By group.
  struct Memory {
    auto operator<=>(const Memory&) const = default;

    std::map<uint32_t, std::u32string> captured;
    std::map<uint32_t, std::u32string> open;
  };

  struct State {
    List todo = kNothingLeft;
    uint32_t empty_iterations = 0;  // the innermost watched ones that have read nothing
    MemoryId memory = {};
    Trail trail = {};  // the lists with a serial that it has had since it last read
  };

  List Push(PieceId piece, uint32_t count, List rest);
  // Takes the steps that involve no choice and no text.
  Thread Settle(State state);
  // For a piece that is such a step; false for any other.
  bool Pass(State& state);
  bool PassLoop(State& state);
  PieceId TextOf(const Piece& reference, MemoryId memory);
  PieceId MembersOf(const Piece& read);

  Step Expand(State state);
  Step ExpandRead(const Piece& read, State after);
  Step Choose(const Piece& fork, State first, State second);
  State Iteration(State state);

  template <typename Edit>
  MemoryId Edited(MemoryId id, Edit edit);
  MemoryId Intern(Memory memory);

  Pieces& pieces_;
  Budget& budget_;
  SequenceTable<List, uint32_t> lists_;
  IdVector<List, Cell> cells_;
  SequenceTable<Trail, List> trails_;
  std::map<Memory, MemoryId> memory_ids_;
  IdVector<MemoryId, const Memory*> memories_;
  SequenceTable<Thread, uint32_t> ids_;
  IdVector<Thread, State> states_;
  IdVector<Thread, std::optional<Step>> steps_;
};

}  // namespace nerode::alternating
