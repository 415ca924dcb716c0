#include "growth/moves.h"

#include <algorithm>
#include <iterator>
#include <utility>

namespace nerode::growth {

using alternating::Step;

const std::vector<Move>& Moves::From(Thread thread) {
  if (const auto known = by_thread_.find(thread); known != by_thread_.end()) return *known->second;
  const Descent descent(depth_);
  std::vector<Move> moves = Expand(thread);
  budget_.Spend(16 + 4 * moves.size());
  move_count_ += moves.size();
  budget_.CheckMemory(move_count_ * sizeof(Move));
  by_thread_.emplace(thread, &lists_.emplace_back(std::move(moves)));
  return lists_.back();
}

std::vector<Move> Moves::Expand(Thread thread) {
  const Step step = outcomes_.threads().StepOf(thread);
  std::vector<Move> moves;
  switch (step.kind) {
    case Step::Kind::kRead:
      return {{thread}};
    case Step::Kind::kChoose:
    case Step::Kind::kCommit:
    case Step::Kind::kLook:
    case Step::Kind::kGuess:
      return ExpandFork(step);
    case Step::Kind::kAssert:
      moves = From(step.next);
      for (Move& move : moves) move.assertion = move.assertion & pieces_.assertions()[step.value];
      std::erase_if(moves, [](const Move& move) { return move.assertion == kNever; });
      break;
    case Step::Kind::kWrite:
    case Step::Kind::kErase:
    case Step::Kind::kNote:
      moves = From(step.next);
      for (Move& move : moves) move.is_noted |= step.kind == Step::Kind::kNote;
      break;
    case Step::Kind::kFail:
    case Step::Kind::kSucceed:
      break;
  }
  return moves;
}

std::vector<Move> Moves::ExpandFork(const Step& fork) {
  if (fork.kind == Step::Kind::kGuess) {
    std::vector<Move> moves;
    for (const bool way : {false, true}) {
      for (Move move : From(way ? fork.other : fork.next)) {
        move.guess = {1, way};
        moves.push_back(move);
      }
    }
    std::ranges::sort(moves, {}, &Move::end);
    return moves;
  }
  const Formula holds = outcomes_.Succeeds(fork.test);
  const std::vector<Move> otherwise = Given(outcomes_.formulas().Not(holds), fork.other);
  if (fork.kind != Step::Kind::kLook) return Join(otherwise, From(fork.next));

  const bool is_open = outcomes_.threads().MayGuess(fork.test);
  const std::vector<Move> after =
      Join(otherwise, Given(is_open ? Formula::kTrue : holds, fork.next));
  if (fork.is_backward) return Join(after, {{fork.test, Move::Kind::kToLookBehind}});
  std::vector<Move> inside = From(fork.test);
  for (Move& move : inside) move.kind = std::max(move.kind, Move::Kind::kInLookAhead);
  return Join(after, std::move(inside));
}

std::vector<Move> Moves::Given(Formula condition, Thread thread) {
  std::vector<Move> moves;
  if (condition == Formula::kFalse) return moves;
  for (Move move : From(thread)) {
    move.once = outcomes_.formulas().And(move.once, condition);
    move.twice = outcomes_.formulas().And(move.twice, condition);
    if (move.once != Formula::kFalse) moves.push_back(move);
  }
  return moves;
}

std::vector<Move> Moves::Join(const std::vector<Move>& first, std::vector<Move> second) {
  // Paths that have parted may have captured differently, so their guesses are not the same.
  uint32_t forks = 0;
  for (const Move& move : first) forks = std::max(forks, move.guess.fork);
  for (Move& move : second) move.guess.fork += move.guess.fork == 0 ? 0 : forks;

  std::vector<Move> all;
  std::ranges::merge(first, second, std::back_inserter(all), {}, &Move::end, &Move::end);
  std::vector<Move> merged;
  alternating::Formulas& formulas = outcomes_.formulas();
  for (const Move& move : all) {
    const auto same_end = std::ranges::equal_range(merged, move.end, {}, &Move::end);
    budget_.Spend(4 + same_end.size());
    const auto twin = std::ranges::find_if(same_end, [&](const Move& other) {
      return other.kind == move.kind && other.assertion == move.assertion &&
             other.guess == move.guess && other.is_noted == move.is_noted;
    });
    if (twin == same_end.end()) {
      merged.push_back(move);
      continue;
    }
    twin->twice =
        formulas.Or(formulas.Or(twin->twice, move.twice), formulas.And(twin->once, move.once));
    twin->once = formulas.Or(twin->once, move.once);
  }
  return merged;
}

}  // namespace nerode::growth
