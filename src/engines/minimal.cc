#include "engines/minimal.h"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "automata/hopcroft.h"
#include "automata/minimal_dfa.h"
#include "engines/fast_forward.h"
#include "engines/prefilter.h"
#include "engines/text.h"

namespace nerode {
namespace {

// The threads of a search, earliest start first. No two are in one state, and none is dead.
class Threads {
 public:
  explicit Threads(const Dfa& dfa) : dfa_(dfa), taken_in_(dfa.size()) {}

  size_t size() const { return threads_.size(); }
  bool empty() const { return threads_.empty(); }

  void Clear() {
    threads_.clear();
    ++round_;
  }

  void Spawn(StateId state, size_t start) {
    if (Take(state)) threads_.push_back({state, static_cast<uint32_t>(start)});
  }

  void Step(Symbol symbol) {
    ++round_;
    size_t kept = 0;
    for (const Thread thread : threads_) {
      const StateId next = dfa_.Next(thread.state, symbol);
      if (Take(next)) threads_[kept++] = {next, thread.start};
    }
    threads_.resize(kept);
  }

  // The start of the first thread that accepts, if one does. Those behind it have lost, and end.
  std::optional<size_t> Accept(CharKind after) {
    const auto winner = std::ranges::find_if(
        threads_, [&](Thread thread) { return dfa_.Accepts(thread.state).Contains(after); });
    if (winner == threads_.end()) return std::nullopt;
    threads_.erase(winner + 1, threads_.end());
    return threads_.back().start;
  }

 private:
  struct Thread {
    StateId state;
    uint32_t start;
  };

  bool Take(StateId state) {
    if (state == kDead || taken_in_[state] == round_) return false;
    taken_in_[state] = round_;
    return true;
  }

  const Dfa& dfa_;
  std::vector<Thread> threads_;
  IdVector<StateId, uint64_t> taken_in_;  // the last round in which a thread was there
  uint64_t round_ = 1;
};

// Where starts do not matter, the threads of a search are a set of states, and these sets are the
// states of another DFA. It is made as far as the input leads, and until it has used up its room.
class ThreadSets {
 public:
  ThreadSets(const Dfa& dfa, const Alphabet& alphabet)
      : dfa_(dfa), alphabet_(alphabet), fast_forward_(alphabet) {}

  // Takes a search from `begin` to a place with no match before it, and returns that.
  size_t RunAhead(const Text& text, size_t begin, size_t end, Threads& threads, Budget& budget) {
    if (!FastForward::IsWorthwhile(end - begin)) return begin;
    if (sets_.size() == 0) sets_.Intern({}, /*tag=*/1);  // kDead, which not even the empty set is
    const StateId start = dfa_.Start(text.KindBefore(begin));
    const auto [set, position] =
        fast_forward_.Run({sets_.Intern({&start, 1}).id, begin}, text.bytes().substr(0, end),
                          [&](StateId from, Symbol symbol) { return Step(from, symbol, budget); });
    budget.Spend(position - begin);
    for (const StateId state : sets_[set]) threads.Spawn(state, 0);
    return position;
  }

 private:
  StateId Step(StateId from, Symbol symbol, Budget& budget) {
    constexpr size_t kMostBytes = size_t{16} << 20;
    if (sets_.bytes() + sets_.size() * alphabet_.size() * sizeof(StateId) > kMostBytes)
      return kDead;
    budget.Spend(16 + sets_[from].size());
    const CharKind kind = alphabet_.KindOfSymbol(symbol);
    members_.assign(1, dfa_.Start(kind));
    for (const StateId state : sets_[from]) {
      if (dfa_.Accepts(state).Contains(kind)) return kDead;
      members_.push_back(dfa_.Next(state, symbol));
    }
    std::erase(members_, kDead);
    std::sort(members_.begin(), members_.end());
    members_.erase(std::unique(members_.begin(), members_.end()), members_.end());
    return sets_.Intern(members_).id;
  }

  const Dfa& dfa_;
  const Alphabet& alphabet_;
  FastForward fast_forward_;
  SequenceTable<StateId, StateId> sets_;
  std::vector<StateId> members_;
};

class MinimalMatcher : public Matcher {
 public:
  MinimalMatcher(const Regex& regex, Budget& budget)
      : alphabet_(regex, budget),
        dfa_(BuildMinimalDfa(regex, alphabet_, budget)),
        automaton_(dfa_, alphabet_),
        threads_(dfa_),
        thread_sets_(dfa_, alphabet_),
        fast_forward_(alphabet_),
        prefilter_(regex) {}

  Detail Tells(Question question) const override { return DetailWithoutPriority(question); }

  Answer Match(Question question, std::string_view input, Budget& budget) override {
    const Text text(input, alphabet_.unit(), alphabet_.kind_sets());
    if (question.op == Op::kFull) return Answer::Whether(MatchesWhole(text, budget));
    Span match;
    const bool has_match = prefilter_.AnyStretchHasMatch(input, [&](size_t begin, size_t end) {
      match = Search(text, begin, end, question.longest, budget);
      return match.is_set();
    });
    if (!has_match) return Answer::NoMatch();
    return question.longest ? Answer::At({match}) : Answer::Whether(true);
  }

  // States that differ only in the middle of a text count as one.
  Size size() const override {
    const Dfa whole = ForWholeInputs(dfa_, alphabet_);
    Budget budget({.bytes = std::numeric_limits<size_t>::max()});
    return {CountLiveStates(whole == dfa_ ? whole : MinimizeHopcroft(whole, budget))};
  }

  Automaton* automaton() override { return &automaton_; }
  Table table() const override { return {.dfa = &dfa_, .is_minimal = true}; }

 private:
  bool MatchesWhole(const Text& text, Budget& budget) {
    auto [state, position] =
        fast_forward_.Run({dfa_.Start(CharKind::kEdge), 0}, text.bytes(),
                          [this](StateId from, Symbol symbol) { return dfa_.Next(from, symbol); });
    budget.Spend(position);
    while (position < text.size() && state != kDead) {
      budget.Spend(1);
      const Decoded next = text.LetterAfter(position);
      state = dfa_.Next(state, alphabet_.SymbolOf(next.code));
      position += next.width;
    }
    return dfa_.Accepts(state).Contains(CharKind::kEdge);
  }

  // The leftmost-longest match or, if not `longest`, a span that ends where the first match does.
  Span Search(const Text& text, size_t begin, size_t end, bool longest, Budget& budget) {
    Span best;
    threads_.Clear();
    for (size_t position = longest ? begin
                                   : thread_sets_.RunAhead(text, begin, end, threads_, budget);
         ;) {
      if (!best.is_set()) threads_.Spawn(dfa_.Start(text.KindBefore(position)), position);
      budget.Spend(2 + threads_.size());
      if (const auto start = threads_.Accept(text.KindAfter(position))) {
        best = Span::Of(*start, position);
      }
      const bool is_settled = best.is_set() && (!longest || threads_.empty());
      if (is_settled || position == end) return best;
      const Decoded next = text.LetterAfter(position);
      threads_.Step(alphabet_.SymbolOf(next.code));
      position += next.width;
    }
  }

  Alphabet alphabet_;
  Dfa dfa_;
  TableAutomaton automaton_;
  Threads threads_;
  ThreadSets thread_sets_;
  FastForward fast_forward_;
  Prefilter prefilter_;
};

}  // namespace

std::unique_ptr<Matcher> CompileMinimal(const Pattern& pattern, Budget& budget) {
  return std::make_unique<MinimalMatcher>(pattern.regex, budget);
}

}  // namespace nerode
