#include "engines/backtracking_estimate.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "automata/thompson.h"
#include "engines/text.h"
#include "regex/outline.h"

namespace nerode {
namespace {

constexpr double kBearableSteps = 30'000;
constexpr double kBearableStepsPerByte = 100;

struct GivenInput {
  bool Reads(const CharSet& set, size_t position) const {
    return position < text.size() && set.Contains(text.CharAfter(position).code);
  }
  bool Holds(const Assertion& assertion, size_t position) const {
    return text.Holds(assertion, position);
  }
  size_t Next(size_t position) const { return position + text.CharAfter(position).width; }
  size_t size() const { return text.size(); }

  Text text;
};

// It passes every test, and so has all the paths of any input that is no longer.
struct WorstInput {
  static bool Reads(const CharSet&, size_t) { return true; }
  static bool Holds(const Assertion&, size_t) { return true; }
  static size_t Next(size_t position) { return position + 1; }
  size_t size() const { return length; }

  size_t length;
};

// An empty iteration ends a loop, so at one position a path goes back once. But loops that can be
// empty start anew inside one another, and then this errs on the high side.
uint32_t CountReturns(const Regex& regex) {
  IdVector<NodeId, uint32_t> depths(regex.node_count());
  bool has_outer_loop = false;
  for (const NodeId id : regex.node_ids()) {
    for (const NodeId child : regex.children(id)) depths[id] = std::max(depths[id], depths[child]);
    if (regex[id].max != kUnbounded) continue;
    has_outer_loop |= depths[id] > 0;
    // Thompson enters a lazy star by its edge back.
    if (regex[regex.child(id)].nullable || (!regex[id].greedy && regex[id].min == 0)) ++depths[id];
  }
  // A path that has gone back in any loop may do so again in an empty one inside it.
  return depths[regex.root()] < 2 ? 1 + uint32_t{has_outer_loop} : 2 * depths[regex.root()];
}

// Loops that can be empty may each go back once at one position, and so double the paths. A few of
// them in a row do no harm, and counting their returns would err far on the high side.
uint32_t CountReturnsInARow(const Regex& regex) {
  constexpr uint64_t kHarmless = 9;
  constexpr uint64_t kPlenty = 24;
  IdVector<NodeId, uint64_t> rows(regex.node_count());
  for (const NodeId id : regex.node_ids()) {
    const Node& node = regex[id];
    uint64_t row = 0;
    for (const NodeId child : regex.children(id)) {
      const bool adds = node.kind == NodeKind::kConcat && regex[child].nullable;
      row = adds ? row + rows[child] : std::max(row, rows[child]);
    }
    if (node.kind == NodeKind::kRepeat && regex[regex.child(id)].nullable)
      row = node.max == kUnbounded ? row * std::max(node.min, 1U) + 1 : row * node.max;
    rows[id] = std::min(row, kPlenty);
  }
  return rows[regex.root()] > kHarmless ? static_cast<uint32_t>(rows[regex.root()]) : 0;
}

}  // namespace

BacktrackingEstimate::BacktrackingEstimate(const Regex& regex, Budget& budget)
    : outline_(regex.is_regular() ? std::nullopt : std::optional(OutlineOf(regex, Cases::kAdded))),
      regex_(outline_ ? *outline_ : regex),
      outline_behind_(OutlineBehind(regex)),
      behind_(outline_behind_ ? std::make_unique<BacktrackingEstimate>(*outline_behind_, budget)
                              : nullptr),
      nfa_(BuildThompson(regex_, Groups::kIgnored, budget)),
      returns_(std::max(CountReturns(regex_), CountReturnsInARow(regex_))) {}

size_t BacktrackingEstimate::LengthBelowWhichAllAreBearable(size_t most, Budget& budget) {
  const Counted counted = Count(WorstInput{most}, Starts::kEverywhere, kBearableSteps, budget);
  const size_t length = counted.is_bearable ? most + 1 : counted.position;
  return behind_ == nullptr
             ? length
             : std::min(length, behind_->LengthBelowWhichAllAreBearable(most, budget));
}

bool BacktrackingEstimate::IsBearableAtOnce(Question question, std::string_view input,
                                            Budget& budget) {
  if (question != Question{Op::kFull} && question != Question{Op::kSearch}) return false;
  const Counted counted = Count(input, Starts::kFirstOnly, budget);
  return counted.is_bearable && ((counted.accepts && !outline_) || question.op == Op::kFull) &&
         IsBearableBehind(input, budget);
}

void BacktrackingEstimate::Paths::Reset(size_t states) {
  counts_.clear();
  counts_.resize(states);
  bits_.assign(states / 64 + 1, 0);
}

inline void BacktrackingEstimate::Paths::Add(NfaStateId state, double count) {
  counts_[state] += count;
  bits_[Index(state) / 64] |= uint64_t{1} << Index(state) % 64;
}

inline std::optional<std::pair<NfaStateId, double>> BacktrackingEstimate::Paths::TakeFirst(
    NfaStateId from) {
  for (size_t word = Index(from) / 64; word < bits_.size(); ++word) {
    if (bits_[word] == 0) continue;
    const auto state = IdAt<NfaStateId>(64 * word + std::countr_zero(bits_[word]));
    bits_[word] &= bits_[word] - 1;
    return std::pair(state, std::exchange(counts_[state], 0));
  }
  return std::nullopt;
}

BacktrackingEstimate::Counted BacktrackingEstimate::Count(std::string_view input, Starts starts,
                                                          Budget& budget) {
  const double steps = kBearableSteps + kBearableStepsPerByte * static_cast<double>(input.size());
  return Count(GivenInput{Text(input, regex_)}, starts, steps, budget);
}

template <typename Input>
BacktrackingEstimate::Counted BacktrackingEstimate::Count(const Input& input, Starts starts,
                                                          double steps_left, Budget& budget) {
  bool accepts = false;
  for (Paths* paths : {&paths_, &looping_, &next_}) paths->Reset(nfa_.states.size());
  // Thompson numbers states so that only a loop's edge leads back, and one pass follows all others.
  const auto pass = [&](size_t position, bool may_loop) {
    for (NfaStateId id = Nfa::kStart; const auto taken = paths_.TakeFirst(id);) {
      id = taken->first;
      const double count = taken->second;
      const NfaState& state = nfa_.states[id];
      const auto follow = [&](NfaStateId to) {
        if (to > id || may_loop) (to > id ? paths_ : looping_).Add(to, count);
      };
      steps_left -= count;
      accepts |= id == nfa_.accept;
      if (state.kind == NfaState::Kind::kChars) {
        if (input.Reads(regex_.sets()[state.set], position)) next_.Add(state.next, count);
      } else if (state.kind == NfaState::Kind::kAssert ? input.Holds(state.assertion, position)
                                                       : state.kind != NfaState::Kind::kAccept) {
        follow(state.next);
        if (state.kind == NfaState::Kind::kSplit) follow(state.other);
      }
    }
  };
  for (size_t position = 0;; position = input.Next(position)) {
    budget.Spend(nfa_.states.size() * returns_ / 2);
    if (position == 0 || starts == Starts::kEverywhere) paths_.Add(Nfa::kStart, 1);
    for (uint32_t done = 0; done < returns_; ++done) {
      pass(position, /*may_loop=*/true);
      std::swap(paths_, looping_);
    }
    pass(position, /*may_loop=*/false);
    std::swap(paths_, next_);
    if (position == input.size() || steps_left < 0) return {steps_left >= 0, accepts, position};
  }
}

}  // namespace nerode
