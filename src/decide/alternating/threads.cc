#include "decide/alternating/threads.h"

#include <algorithm>
#include <array>
#include <utility>

#include "decide/alternating/searches.h"
#include "regex/scope.h"

namespace nerode::alternating {

Threads::Threads(Pieces& pieces, Budget& budget)
    : pieces_(pieces), budget_(budget), cells_(1), states_(2) {
  lists_.Intern({});
  trails_.Intern({});
  Intern({});
  for (const Step::Kind kind : {Step::Kind::kFail, Step::Kind::kSucceed}) {
    ids_.Intern({}, Index(kind));
    steps_.Add(Step{kind});
  }
}

Threads::List Threads::Push(PieceId piece, uint32_t count, List rest) {
  const auto [list, is_new] = lists_.Intern(std::array{Index(piece), count, Index(rest)});
  if (!is_new) return list;
  const Cell behind = cells_[rest];
  cells_.Add({piece, count, rest, list, pieces_[piece].written | behind.written,
              pieces_[piece].has_guess || behind.has_guess});
  if (pieces_[piece].kind == Piece::Kind::kCommit) {
    cells_[list].up_to_commit = kNothingLeft;
  } else if (behind.up_to_commit != rest) {
    const List shorter = Push(piece, count, behind.up_to_commit);
    cells_[list].up_to_commit = shorter;
  }
  return list;
}

template <typename Edit>
Threads::MemoryId Threads::Edited(MemoryId id, Edit edit) {
  Memory memory = *memories_[id];
  edit(memory);
  return Intern(std::move(memory));
}

Threads::MemoryId Threads::Intern(Memory memory) {
  budget_.Spend(64);
  const auto [slot, is_new] =
      memory_ids_.try_emplace(std::move(memory), IdAt<MemoryId>(memories_.size()));
  if (is_new) memories_.Add(&slot->first);
  return slot->second;
}

Thread Threads::Settle(State state) {
  do {
    budget_.Spend(8);
    if (state.todo == kNothingLeft) return Thread::kDone;
  } while (Pass(state));
  const PieceId head = cells_[state.todo].piece;
  if (head == PieceId::kNothing) return Thread::kFailed;
  if (pieces_[head].serial != 0 &&
      std::ranges::count(trails_[state.trail], cells_[state.todo].up_to_commit) > 0)
    return Thread::kFailed;
  if (pieces_[head].kind == Piece::Kind::kRead)
    state = {.todo = state.todo, .memory = state.memory};

  const auto [thread, is_new] = ids_.Intern(std::array{Index(state.todo), state.empty_iterations,
                                                       Index(state.memory), Index(state.trail)});
  if (is_new) {
    states_.Add(state);
    steps_.Add(std::nullopt);
    budget_.CheckMemory(bytes());
  }
  return thread;
}

bool Threads::Pass(State& state) {
  using enum Piece::Kind;
  const Cell cell = cells_[state.todo];
  const Piece& piece = pieces_[cell.piece];
  const uint32_t group = piece.value;
  const auto go_on_with = [&](PieceId part) {
    state.todo = Push(part, 0, cell.rest);
    return true;
  };
  switch (piece.kind) {
    case kSequence:
      state.todo = cell.rest;
      for (size_t i = piece.parts.size(); i-- > 0;)
        state.todo = Push(piece.parts[i], 0, state.todo);
      return true;
    case kLoop:
      return PassLoop(state);
    case kAtomic:
      state.todo = Push(piece.parts[0], 0, Push(pieces_.Add({kCommit}), 0, cell.rest));
      return true;
    case kRead:
      // A path that records its text must know each character.
      return !memories_[state.memory]->open.empty() &&
             !pieces_.sets()[SetId{piece.value}].IsSingle() && go_on_with(MembersOf(piece));
    case kRefer:
      return go_on_with(TextOf(piece, state.memory));
    case kIfSet:
      return go_on_with(piece.parts[memories_[state.memory]->captured.contains(group) ? 0 : 1]);
    case kIfEmpty:
      if (state.empty_iterations == 0) return go_on_with(piece.parts[1]);
      --state.empty_iterations;
      return go_on_with(piece.parts[0]);
    case kSeek:
      state.memory = {};
      state.trail = {};
      return go_on_with(Unfold(piece, pieces_));
    case kOpen:
      state.memory = Edited(state.memory, [&](Memory& memory) { memory.open[group].clear(); });
      break;
    case kClose:
      state.memory = Edited(state.memory, [&](Memory& memory) {
        memory.captured[group] = std::move(memory.open[group]);
        memory.open.erase(group);
      });
      break;
    case kForget:
      state.memory = Edited(state.memory, [&](Memory& memory) { memory.captured.erase(group); });
      break;
    case kWatch:
      ++state.empty_iterations;
      break;
    case kCommit:
      break;
    case kChoice:
    case kAssert:
    case kIf:
    case kWrite:
    case kErase:
    case kNote:
      return false;
  }
  state.todo = cell.rest;
  return true;
}

bool Threads::PassLoop(State& state) {
  const Cell cell = cells_[state.todo];
  const Piece& loop = pieces_[cell.piece];
  if (loop.rule && loop.rule->Checks(cell.count) && state.empty_iterations > 0) {
    --state.empty_iterations;
    state.todo = loop.rule->fails() ? Push(PieceId::kNothing, 0, kNothingLeft) : cell.rest;
  } else if (cell.count == loop.max) {
    state.todo = cell.rest;
  } else if (cell.count < loop.min) {
    state = Iteration(state);
  } else {
    return false;
  }
  return true;
}

Threads::State Threads::Iteration(State state) {
  const Cell cell = cells_[state.todo];
  const Piece& loop = pieces_[cell.piece];
  // By Thompson's rule, x* is (x+)? if x can be empty.
  const uint32_t last_count = loop.max != kUnbounded ? loop.max : std::max(loop.min, loop.value);
  const uint32_t count =
      loop.rule ? loop.rule->After(cell.count) : std::min(cell.count + 1, last_count);
  if (loop.rule && loop.rule->Watches(count)) ++state.empty_iterations;
  state.todo = Push(loop.parts[0], 0, Push(cell.piece, count, cell.rest));
  return state;
}

PieceId Threads::TextOf(const Piece& reference, MemoryId memory) {
  const auto text = memories_[memory]->captured.find(reference.value);
  if (text == memories_[memory]->captured.end())
    return reference.or_empty ? PieceId::kEmpty : PieceId::kNothing;
  std::vector<PieceId> letters;
  for (const char32_t code : text->second) {
    CharSet set = CharSet::Of(code);
    if (reference.semantics != nullptr) set = Folded(set, reference.casing, *reference.semantics);
    letters.push_back(pieces_.Read(set & CharSet::Universe(pieces_.unit()), /*is_backward=*/false,
                                   reference.place));
  }
  budget_.Spend(64 * letters.size());
  return pieces_.Sequence(std::move(letters));
}

PieceId Threads::MembersOf(const Piece& read) {
  const CharSet set = pieces_.sets()[SetId{read.value}];
  std::vector<PieceId> members;
  for (const auto [first, last] : set.ranges()) {
    for (char32_t code = first; code <= last; ++code)
      members.push_back(pieces_.Read(CharSet::Of(code), /*is_backward=*/false, read.place));
  }
  budget_.Spend(64 * members.size());
  uint32_t no_serial = 0;
  return pieces_.Choice(members, no_serial);
}

uint32_t Threads::DistanceOf(Thread thread) const {
  uint32_t distance = 0;
  for (List list = states_[thread].todo; list != kNothingLeft && distance < kFar;
       list = cells_[list].rest) {
    budget_.Spend(1);
    const Cell& cell = cells_[list];
    const Piece& piece = pieces_[cell.piece];
    if (piece.kind != Piece::Kind::kLoop) {
      distance += piece.shortest;
    } else if (cell.count < piece.min) {
      distance += std::min(piece.min - cell.count, kFar) * pieces_[piece.parts[0]].shortest;
    } else {
      distance += cell.count - piece.min;
    }
  }
  return distance;
}

Step Threads::StepOf(Thread thread) {
  if (const std::optional<Step>& known = steps_[thread]) return *known;
  const Step step = Expand(states_[thread]);
  steps_[thread] = step;
  return step;
}

Step Threads::Expand(State state) {
  using enum Piece::Kind;
  const Cell cell = cells_[state.todo];
  const Piece& piece = pieces_[cell.piece];
  if (piece.serial != 0) {
    std::vector<List> trail(trails_[state.trail].begin(), trails_[state.trail].end());
    trail.insert(std::ranges::upper_bound(trail, cell.up_to_commit), cell.up_to_commit);
    budget_.Spend(trail.size());
    state.trail = trails_.Intern(trail).id;
    budget_.CheckMemory(trails_.bytes());
  }
  State after = state;
  after.todo = cell.rest;
  const auto with = [&](size_t part) {
    State branch = after;
    branch.todo = Push(piece.parts[part], 0, cell.rest);
    return branch;
  };
  if (piece.kind == kRead) return ExpandRead(piece, after);
  if (piece.kind == kChoice) return Choose(piece, with(0), with(1));
  if (piece.kind == kLoop)
    return piece.greedy ? Choose(piece, Iteration(state), after)
                        : Choose(piece, after, Iteration(state));
  if (piece.kind == kIf) {
    // A look-behind refers to no group, and its threads are all made before any text is read.
    const bool is_behind = std::ranges::count(pieces_.look_behinds(), piece.parts[0]) > 0;
    const State test = {.todo = Push(piece.parts[0], 0, kNothingLeft),
                        .memory = is_behind ? MemoryId() : Edited(state.memory, [](Memory& memory) {
                          memory.open.clear();
                        })};
    return {.kind = Step::Kind::kLook,
            .next = Settle(with(1)),
            .is_backward = is_behind,
            .test = Settle(test),
            .other = Settle(with(2))};
  }
  const Step::Kind kind = piece.kind == kAssert  ? Step::Kind::kAssert
                          : piece.kind == kWrite ? Step::Kind::kWrite
                          : piece.kind == kErase ? Step::Kind::kErase
                                                 : Step::Kind::kNote;
  return {kind, Settle(after), piece.value};
}

Step Threads::ExpandRead(const Piece& read, State after) {
  if (!memories_[after.memory]->open.empty()) {
    const char32_t code = pieces_.sets()[SetId{read.value}].ranges()[0].first;
    after.memory = Edited(after.memory, [&](Memory& memory) {
      for (auto& [group, text] : memory.open) text += code;
    });
  }
  return {.kind = Step::Kind::kRead,
          .next = Settle(after),
          .value = read.value,
          .is_backward = read.is_backward,
          .place = read.place};
}

Step Threads::Choose(const Piece& fork, State first, State second) {
  if (fork.is_guess)
    return {.kind = Step::Kind::kGuess, .next = Settle(first), .other = Settle(second)};
  State test = first;
  test.todo = cells_[first.todo].up_to_commit;
  const bool is_atomic = test.todo != first.todo;
  const Thread next = Settle(first);
  return {.kind = is_atomic ? Step::Kind::kCommit : Step::Kind::kChoose,
          .next = next,
          .test = is_atomic ? Settle(test) : next,
          .other = Settle(second)};
}

}  // namespace nerode::alternating
