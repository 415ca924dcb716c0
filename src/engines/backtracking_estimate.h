// How much work an input can be for an engine that backtracks without a memo. That is the number of
// paths through the NFA, which can be exponential but is counted in O(m n): the paths that reach a
// state at a position are the sum of those that reach the states before it.
#pragma once

#include <memory>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "automata/nfa.h"
#include "engines/answer.h"
#include "regex/regex.h"
#include "support/budget.h"

namespace nerode {

class BacktrackingEstimate {
 public:
  // Keeps a reference to `regex`.
  BacktrackingEstimate(const Regex& regex, Budget& budget);
  BacktrackingEstimate(const BacktrackingEstimate&) = delete;
  BacktrackingEstimate& operator=(const BacktrackingEstimate&) = delete;

  // Whether trying every path from every start takes no more than a few milliseconds.
  bool IsBearable(std::string_view input, Budget& budget) {
    return Count(input, Starts::kEverywhere, budget).is_bearable && IsBearableBehind(input, budget);
  }
  // A length, of at most `most` + 1 characters, below which that holds of every input.
  size_t LengthBelowWhichAllAreBearable(size_t most, Budget& budget);
  // IsBearable for a question that the first start settles: `full`, or a search that matches there.
  bool IsBearableAtOnce(Question question, std::string_view input, Budget& budget);

 private:
  enum class Starts : uint8_t { kFirstOnly, kEverywhere };
  struct Counted {
    bool is_bearable;
    bool accepts;
    size_t position;  // at which it stopped
  };

  // How many paths stand at each state. Few states have any, so those are kept as bits too.
  class Paths {
   public:
    void Reset(size_t states);
    void Add(NfaStateId state, double count);
    // Takes those of the lowest state that has any. No state below `from` has.
    std::optional<std::pair<NfaStateId, double>> TakeFirst(NfaStateId from);

   private:
    IdVector<NfaStateId, double> counts_;
    std::vector<uint64_t> bits_;
  };

  Counted Count(std::string_view input, Starts starts, Budget& budget);
  template <typename Input>
  Counted Count(const Input& input, Starts starts, double steps_left, Budget& budget);
  bool IsBearableBehind(std::string_view input, Budget& budget) {
    return behind_ == nullptr || behind_->IsBearable(input, budget);
  }

  std::optional<Regex> outline_;  // of a tree that is not regular
  const Regex& regex_;
  std::optional<Regex> outline_behind_;
  std::unique_ptr<BacktrackingEstimate> behind_;  // for that
  Nfa nfa_;
  uint32_t returns_;
  Paths paths_;
  Paths looping_;
  Paths next_;
};

}  // namespace nerode
