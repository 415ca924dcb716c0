#include "engines/nfa.h"

#include <algorithm>
#include <cstring>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "automata/thompson.h"
#include "engines/iteration.h"
#include "engines/text.h"
#include "engines/tolerance.h"

namespace nerode {
namespace {

using Kind = NfaState::Kind;
using Slots = std::span<const uint32_t>;

// A group at a time: for so few, a call to memmove would take longer than the copy.
void CopySlots(Slots slots, uint32_t* to) {
  for (size_t i = 0; i < slots.size(); i += 2) std::memcpy(to + i, &slots[i], 2 * sizeof(uint32_t));
}

// Paths that wait for a character or have accepted, the preferred one first.
class StateSet {
 public:
  void Reset(size_t slot_count) {
    width_ = 1 + slot_count;
    size_ = 0;
  }
  void Add(NfaStateId state, Slots slots) {
    const size_t at = size_++ * width_;
    if (cells_.size() < at + width_) cells_.resize(2 * (at + width_));
    cells_[at] = Index(state);
    CopySlots(slots, &cells_[at + 1]);
  }

  size_t size() const { return size_; }
  size_t bytes() const { return size_ * width_ * sizeof(uint32_t); }
  NfaStateId state(size_t thread) const { return NfaStateId{cells_[thread * width_]}; }
  Slots slots(size_t thread) const { return {&cells_[thread * width_ + 1], width_ - 1}; }

 private:
  size_t width_ = 0;
  size_t size_ = 0;
  std::vector<uint32_t> cells_;  // for each path, its state and its slots
};

class NfaMatcher : public Matcher {
 public:
  NfaMatcher(const Pattern& pattern, Nfa nfa, StateSetObserver observer)
      : regex_(pattern.regex),
        tolerance_(Tolerance::OfThompson(pattern)),
        nfa_(std::move(nfa)),
        observer_(std::move(observer)),
        reached_in_(nfa_.states.size(), 0),
        tasks_(nfa_.states.size() + 1) {}

  Detail Tells(Question) const override { return Detail::kGroups; }
  Detail Ruled(Question question) const override { return tolerance_.Ruled(question); }
  Caveat caveat() const override { return tolerance_.caveat(); }
  Size size() const override { return {CountTextbookStates(nfa_)}; }

  Answer Match(Question question, std::string_view input, Budget& budget) override {
    const Text text(input, regex_);
    if (question.op != Op::kAll) {
      const size_t from = StartOf(question, input, regex_.unit());
      return Answer::At(Simulate(text, from, question, regex_.group_count() + 1, budget));
    }
    return AllMatches(text, [&](size_t from) -> std::optional<Span> {
      const std::vector<Span> match = Simulate(text, from, question, 1, budget);
      return match.empty() ? std::nullopt : std::optional(match[0]);
    });
  }

 private:
  // Work left in a closure: a state to go on from, or a slot to put back.
  struct Task {
    static constexpr uint32_t kVisit = Span::kUnset;
    uint32_t slot;
    uint32_t value;
  };

  // The first `group_count` groups of the best match that starts at `from` or later.
  std::vector<Span> Simulate(const Text& text, size_t from, Question question, size_t group_count,
                             Budget& budget) {
    const bool whole = question.op == Op::kFull;
    std::vector<Span> best;
    path_.resize(2 * group_count);
    BeginSet();
    for (size_t position = from;;) {
      if (best.empty() && (position == from || !question.tries_one_start())) {
        std::ranges::fill(path_, Span::kUnset);
        path_[0] = static_cast<uint32_t>(position);
        EpsilonClosure(Nfa::kStart, text, position, budget);
      } else if (next_.size() == 0) {
        return best;
      }
      std::swap(current_, next_);
      BeginSet();

      const bool at_end = position == text.size();
      const Decoded next = at_end ? Decoded{0, 0} : text.CharAfter(position);
      for (size_t thread = 0; thread < current_.size(); ++thread) {
        const NfaState& state = nfa_.states[current_.state(thread)];
        const Slots slots = current_.slots(thread);
        if (!best.empty() && slots[0] > best[0].start) break;
        if (state.kind == Kind::kAccept) {
          if (whole && !at_end) continue;
          best = GroupsOf(slots, position);
          if (!question.longest) break;
        } else if (!at_end && regex_.sets()[state.set].Contains(next.code)) {
          CopySlots(slots, path_.data());
          EpsilonClosure(state.next, text, position + next.width, budget);
        }
      }
      budget.Spend(4 + current_.size());
      if (at_end) return best;
      position += next.width;
    }
  }

  void BeginSet() {
    next_.Reset(path_.size());
    ++round_;
  }

  // Adds to next_ the states that path_ can reach from `from` and no better path has reached.
  void EpsilonClosure(NfaStateId from, const Text& text, size_t position, Budget& budget) {
    uint64_t steps = 0;
    // Each state adds one task at most, so there is room for them all.
    Task* const bottom = tasks_.data();
    Task* top = bottom;
    *top++ = {Task::kVisit, Index(from)};
    while (top != bottom) {
      const Task task = *--top;
      if (task.slot != Task::kVisit) {
        path_[task.slot] = task.value;
        continue;
      }
      for (NfaStateId id{task.value}; std::exchange(reached_in_[id], round_) != round_; ++steps) {
        if (observer_) [[unlikely]]
          observer_(id, position);
        const NfaState& state = nfa_.states[id];
        switch (state.kind) {
          case Kind::kChars:
          case Kind::kAccept:
            next_.Add(id, path_);
            budget.CheckMemory(4 * next_.bytes());
            steps += 1 + path_.size() / 2;
            continue;  // which ends this path, since the state has now been reached
          case Kind::kAssert:
            if (!text.Holds(state.assertion, position)) continue;
            break;
          case Kind::kSplit:
            *top++ = {Task::kVisit, Index(state.other)};
            break;
          case Kind::kSave:
            if (state.slot < path_.size())
              *top++ = {state.slot,
                        std::exchange(path_[state.slot], static_cast<uint32_t>(position))};
            break;
          case Kind::kEpsilon:
            break;
        }
        id = state.next;
      }
    }
    budget.Spend(steps);
  }

  static std::vector<Span> GroupsOf(Slots slots, size_t end) {
    std::vector<Span> groups(slots.size() / 2);
    for (size_t group = 0; group < groups.size(); ++group) {
      groups[group] = {slots[2 * group], slots[2 * group + 1]};
    }
    groups[0].end = static_cast<uint32_t>(end);
    return groups;
  }

  const Regex& regex_;
  Tolerance tolerance_;
  Nfa nfa_;
  StateSetObserver observer_;
  StateSet current_;
  StateSet next_;
  IdVector<NfaStateId, uint64_t> reached_in_;  // the last round whose set held the state
  uint64_t round_ = 0;
  std::vector<uint32_t> path_;  // the slots of the path being extended
  std::vector<Task> tasks_;
};

}  // namespace

std::unique_ptr<Matcher> CompileNfa(const Pattern& pattern, Budget& budget) {
  return WatchNfa(pattern, BuildThompson(pattern.regex, Groups::kSaved, budget), {});
}

std::unique_ptr<Matcher> WatchNfa(const Pattern& pattern, Nfa nfa, StateSetObserver observer) {
  return std::make_unique<NfaMatcher>(pattern, std::move(nfa), std::move(observer));
}

}  // namespace nerode
