// The ordered NFA of a pattern, with ε removed and paths counted. A move is a way from a thread to
// a read. It carries the condition under which a backtracking matcher comes that way: that all
// which it prefers fails, and that the look-arounds hold. The paths into a look-ahead's body are
// moves like any other, since they are work too.
#pragma once

#include <tsl/robin_map.h>

#include <cstdint>
#include <deque>
#include <vector>

#include "decide/alternating/outcomes.h"

namespace nerode::growth {

using alternating::Formula;
using alternating::Thread;

// Which way a path went at its first guess. Two paths that part there are never both taken.
struct Guess {
  bool Excludes(Guess other) const { return fork != 0 && fork == other.fork && way != other.way; }
  bool operator==(const Guess&) const = default;

  uint32_t fork = 0;  // numbered within one thread's moves; 0 for none
  bool way = false;
};

struct Move {
  enum class Kind : uint8_t { kPlain, kInLookAhead, kToLookBehind };

  Thread end;  // the thread that reads, or that starts the look-behind
  Kind kind = Kind::kPlain;
  Assertion assertion = kAlways;
  // Paths that are alike are merged. Ambiguity needs no count past two.
  Formula once = Formula::kTrue;
  Formula twice = Formula::kFalse;
  Guess guess = {};
  bool is_noted = false;
};

class Moves {
 public:
  Moves(alternating::Outcomes& outcomes, const alternating::Pieces& pieces, Budget& budget)
      : outcomes_(outcomes), pieces_(pieces), budget_(budget) {}

  // Ordered by their ends. The reference stays valid.
  const std::vector<Move>& From(Thread thread);

 private:
  std::vector<Move> Expand(Thread thread);
  std::vector<Move> ExpandFork(const alternating::Step& fork);
  std::vector<Move> Given(Formula condition, Thread thread);
  std::vector<Move> Join(const std::vector<Move>& first, std::vector<Move> second);

  alternating::Outcomes& outcomes_;
  const alternating::Pieces& pieces_;
  Budget& budget_;
  std::deque<std::vector<Move>> lists_;
  tsl::robin_map<Thread, const std::vector<Move>*> by_thread_;
  size_t move_count_ = 0;
  uint32_t depth_ = 0;
};

}  // namespace nerode::growth
