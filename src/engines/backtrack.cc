#include "engines/backtrack.h"

#include <tsl/robin_map.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "automata/thompson.h"
#include "engines/first_sets.h"
#include "engines/first_starts.h"
#include "engines/iteration.h"
#include "engines/text.h"
#include "engines/tolerance.h"
#include "support/id.h"

namespace nerode {
namespace {

using Kind = NfaState::Kind;
using Offset = uint32_t;  // in bytes, as in a Span

// A join is a state with more than one way in. Two paths can first meet only there, so no other
// state needs a memo.
enum class JoinId : uint32_t {};
constexpr JoinId kNoJoin{std::numeric_limits<uint32_t>::max()};

IdVector<NfaStateId, uint32_t> CountWaysIn(const Nfa& nfa) {
  IdVector<NfaStateId, uint32_t> ways_in(nfa.states.size());
  std::vector<NfaStateId> pending = {Nfa::kStart};
  while (!pending.empty()) {
    const NfaStateId id = pending.back();
    pending.pop_back();
    if (++ways_in[id] > 1) continue;
    const NfaState& state = nfa.states[id];
    if (state.kind != Kind::kAccept) pending.push_back(state.next);
    if (state.kind == Kind::kSplit) pending.push_back(state.other);
  }
  return ways_in;
}

// Edges lead past the states that only pass a path on, which are many, and of use only to a reader.
void BypassEpsilonStates(Nfa& nfa) {
  const auto shorten = [&](NfaStateId& edge) {
    NfaStateId end = edge;
    while (nfa.states[end].kind == Kind::kEpsilon) end = nfa.states[end].next;
    for (NfaStateId id = std::exchange(edge, end); id != end;)
      id = std::exchange(nfa.states[id].next, end);
  };
  for (const NfaStateId id : nfa.states.ids()) {
    NfaState& state = nfa.states[id];
    if (state.kind != Kind::kAccept) shorten(state.next);
    if (state.kind == Kind::kSplit) shorten(state.other);
  }
}

// The positions at which each join has been visited, as bits in blocks of 64. A join has one block
// at hand and shelves the others in a hash table, which a short input therefore never touches.
class Memo {
 public:
  explicit Memo(const Nfa& nfa) {
    join_of_.reserve(nfa.states.size());
    for (const uint32_t ways_in : CountWaysIn(nfa)) {
      join_of_.Add(ways_in > 1 ? rows_.Add({}) : kNoJoin);
    }
  }

  void BeginInput() {
    ++input_;
    if (shelf_.bucket_count() > 0) shelf_ = Shelf();
    next_sweep_ = kFirstSweep;
  }

  // Visits past the end of the last match led nowhere, and still would. Those at its very end may
  // have led to that match, so the position where a search begins gets a fresh record.
  void BeginSearch(Offset origin) { origin_ = origin; }

  // No path will come to an earlier position again.
  void BeginAttempt(Offset start) { first_live_block_ = start / kBlockSize; }

  // Notes a visit, and tells whether it is the first.
  bool Visit(NfaStateId state, Offset position, Budget& budget) {
    const JoinId join = join_of_[state];
    if (join == kNoJoin) return true;
    Row& row = rows_[join];
    if (row.input != input_) row = {.input = input_};
    if (position == origin_) return std::exchange(row.visited_origin, origin_) != origin_;
    if (row.block != position / kBlockSize) Fetch(join, position / kBlockSize, budget);
    const uint64_t bit = uint64_t{1} << (position % kBlockSize);
    return (std::exchange(row.bits, row.bits | bit) & bit) == 0;
  }

  size_t bytes() const { return shelf_.bucket_count() * kBytesPerBucket; }

 private:
  struct Row {
    uint64_t input = 0;  // the row is blank for any other, which saves clearing it
    Offset visited_origin = Span::kUnset;
    uint32_t block = 0;
    uint64_t bits = 0;
  };

  struct Key {
    JoinId join;
    uint32_t block;
    bool operator==(const Key&) const = default;
  };

  struct KeyHash {
    size_t operator()(Key key) const {
      return (uint64_t{Index(key.join)} << 32 | key.block) * 0x9E3779B97F4A7C15 >> 32;
    }
  };

  using Shelf = tsl::robin_map<Key, uint64_t, KeyHash>;

  static constexpr uint32_t kBlockSize = 64;
  static constexpr size_t kBytesPerBucket = sizeof(Shelf::value_type) + sizeof(uint64_t);
  static constexpr size_t kFirstSweep = 1024;
  static constexpr uint64_t kStepsPerFetch = 4;

  void Fetch(JoinId join, uint32_t block, Budget& budget) {
    budget.Spend(kStepsPerFetch);
    Row& row = rows_[join];
    if (row.bits != 0 && row.block >= first_live_block_) shelf_[{join, row.block}] = row.bits;
    if (shelf_.size() >= next_sweep_) Sweep();
    const auto shelved = shelf_.find({join, block});
    row.block = block;
    row.bits = shelved == shelf_.end() ? 0 : shelved->second;
  }

  // Drops what the search has left behind. Waiting until the shelf has doubled pays for this.
  void Sweep() {
    Shelf live;
    live.reserve(shelf_.size());
    for (const auto& [key, bits] : shelf_) {
      if (key.block >= first_live_block_) live.emplace(key, bits);
    }
    shelf_ = std::move(live);
    next_sweep_ = std::max(kFirstSweep, 2 * shelf_.size());
  }

  IdVector<NfaStateId, JoinId> join_of_;
  IdVector<JoinId, Row> rows_;
  Shelf shelf_;
  size_t next_sweep_ = kFirstSweep;
  uint64_t input_ = 0;
  Offset origin_ = 0;
  uint32_t first_live_block_ = 0;
};

enum class SaveId : uint32_t { kNone };

// The group boundaries that paths have passed, each linked to the one before. A path holds only its
// last, so forking it or keeping it as the best costs the same however many groups there are.
class Trail {
 public:
  SaveId Add(SaveId previous, uint32_t slot, Offset position) {
    return saves_.Add({previous, slot, position});
  }

  void DropAfter(SaveId last) { saves_.resize(Index(last) + 1); }

  std::vector<Span> Spans(Span match, SaveId last, uint32_t group_count) const {
    std::vector<Span> spans(group_count + 1);
    spans[0] = match;
    for (SaveId id = last; id != SaveId::kNone; id = saves_[id].previous) {
      const Save& save = saves_[id];
      Span& span = spans[save.slot / 2];
      Offset& boundary = save.slot % 2 == 0 ? span.start : span.end;
      if (boundary == Span::kUnset) boundary = save.position;  // the last iteration counts
    }
    return spans;
  }

  size_t bytes() const { return saves_.size() * sizeof(Save); }

 private:
  struct Save {
    SaveId previous;
    uint32_t slot;
    Offset position;
  };

  IdVector<SaveId, Save> saves_{1};  // the first stands for kNone
};

// A path through the NFA, as far as it has come.
struct Path {
  NfaStateId state;
  Offset position;
  SaveId last_save;
};

struct Found {
  Span span;
  SaveId last_save;
};

class Backtracker final : public Matcher {
 public:
  Backtracker(const Pattern& pattern, Nfa nfa, BacktrackObserver observer)
      : regex_(pattern.regex),
        tolerance_(Tolerance::OfThompson(pattern)),
        nfa_(std::move(nfa)),
        observer_(std::move(observer)),
        first_sets_(observer_ ? FirstSets(nfa_) : FirstSets(nfa_, regex_)),
        memo_(nfa_) {}

  Detail Tells(Question /*question*/) const override { return Detail::kGroups; }
  Detail Ruled(Question question) const override { return tolerance_.Ruled(question); }
  Caveat caveat() const override { return tolerance_.caveat(); }
  Size size() const override { return {CountTextbookStates(nfa_)}; }

  Answer Match(Question question, std::string_view input, Budget& budget) override {
    const Job job = {question, Text(input, regex_), budget, first_starts_.Of(input)};
    budget.Spend(1 + input.size() / 4);
    const uint64_t spent = budget.spent();
    memo_.BeginInput();
    if (question.op == Op::kAll) {
      return AllMatches(job.text, [&](size_t from) {
        const std::optional<Found> found = Search(job, static_cast<Offset>(from));
        return found ? std::optional(found->span) : std::nullopt;
      });
    }
    const std::optional<Found> found =
        Search(job, static_cast<Offset>(StartOf(question, input, regex_.unit())));
    if (question == Question() && !observer_)
      first_starts_.Note(input, found ? found->span.start : FirstStarts::kNowhere,
                         budget.spent() - spent);
    if (!found) return Answer::NoMatch();
    return Answer::At(trail_.Spans(found->span, found->last_save, regex_.group_count()));
  }

 private:
  struct Job {
    Question question;
    Text text;
    Budget& budget;
    size_t first_start;  // that may succeed
  };

  // The first match that starts at `from` or later.
  std::optional<Found> Search(const Job& job, Offset from) {
    if (job.first_start > from) {
      if (job.first_start == FirstStarts::kNowhere || job.question.tries_one_start())
        return std::nullopt;
      from = static_cast<Offset>(job.first_start);
    }
    memo_.BeginSearch(from);
    for (Offset start = from;; start += job.text.CharAfter(start).width) {
      if (first_sets_.Admits(Nfa::kStart, FirstSets::NextIn(job.text.bytes(), start))) {
        if (const std::optional<Found> found = Attempt(job, start)) return found;
      }
      if (job.question.tries_one_start() || start == job.text.size()) return std::nullopt;
    }
  }

  // The best match that starts at `start`.
  std::optional<Found> Attempt(const Job& job, Offset start) {
    memo_.BeginAttempt(start);
    std::optional<Found> best;
    untried_.clear();
    for (Path path = {Nfa::kStart, start, SaveId::kNone};; untried_.pop_back()) {
      trail_.DropAfter(best ? std::max(path.last_save, best->last_save) : path.last_save);
      Tell(BacktrackStep::kTakesUp, path);
      if (Follow(job, path)) {
        const bool at_end = path.position == job.text.size();
        const bool counts = at_end || job.question.op != Op::kFull;
        if (counts && (!best || path.position > best->span.end))
          best = {{start, path.position}, path.last_save};
        if (at_end || (counts && !job.question.longest)) return best;
      }
      if (untried_.empty()) return best;
      path = untried_.back();
    }
  }

  // Takes preferred edges until `path` accepts or dies, and tells whether it accepts.
  bool Follow(const Job& job, Path& path) {
    while (true) {
      job.budget.Spend(1);
      const bool is_first_visit = memo_.Visit(path.state, path.position, job.budget);
      Tell(is_first_visit ? BacktrackStep::kVisits : BacktrackStep::kHasBeenHere, path);
      if (!is_first_visit) return false;
      const NfaState& state = nfa_.states[path.state];
      switch (state.kind) {
        case Kind::kAccept:
          return true;
        case Kind::kChars:
          if (!Consume(job.text, regex_.sets()[state.set], path.position)) return false;
          break;
        case Kind::kEpsilon:
          break;
        case Kind::kSplit: {
          const FirstSets::Next next = FirstSets::NextIn(job.text.bytes(), path.position);
          CheckMemory(job.budget);
          if (!first_sets_.Admits(state.other, next)) break;
          if (!first_sets_.Admits(state.next, next)) {
            path.state = state.other;
            continue;
          }
          untried_.push_back({state.other, path.position, path.last_save});
          break;
        }
        case Kind::kAssert:
          if (!job.text.Holds(state.assertion, path.position)) return false;
          break;
        case Kind::kSave:
          path.last_save = trail_.Add(path.last_save, state.slot, path.position);
          CheckMemory(job.budget);
          break;
      }
      path.state = state.next;
    }
  }

  void Tell(BacktrackStep step, const Path& path) const {
    if (observer_) [[unlikely]]
      observer_(step, path.state, path.position);
  }

  static bool Consume(const Text& text, const CharSet& set, Offset& position) {
    if (position == text.size()) return false;
    const Decoded next = text.CharAfter(position);
    position += next.width;
    return set.Contains(next.code);
  }

  // Joins come only of splits, so a check at each split keeps pace with the memo too.
  void CheckMemory(const Budget& budget) const {
    budget.CheckMemory(memo_.bytes() + trail_.bytes() + untried_.size() * sizeof(Path));
  }

  const Regex& regex_;
  const Tolerance tolerance_;
  const Nfa nfa_;
  const BacktrackObserver observer_;
  const FirstSets first_sets_;
  FirstStarts first_starts_;
  Memo memo_;
  Trail trail_;
  std::vector<Path> untried_;  // the most preferred last
};

}  // namespace

std::unique_ptr<Matcher> CompileBacktrack(const Pattern& pattern, Budget& budget) {
  Nfa nfa = BuildThompson(pattern.regex, Groups::kSaved, budget);
  BypassEpsilonStates(nfa);
  return WatchBacktrack(pattern, std::move(nfa), {});
}

std::unique_ptr<Matcher> WatchBacktrack(const Pattern& pattern, Nfa nfa,
                                        BacktrackObserver observer) {
  return std::make_unique<Backtracker>(pattern, std::move(nfa), std::move(observer));
}

}  // namespace nerode
