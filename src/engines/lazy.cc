#include "engines/lazy.h"

#include <optional>
#include <utility>

#include "automata/lazy_dfa.h"
#include "automata/thompson.h"
#include "engines/fast_forward.h"
#include "engines/prefilter.h"
#include "engines/text.h"

namespace nerode {
namespace {

using Anchoring = LazyDfa::Anchoring;

constexpr size_t kCacheBytes = size_t{8} << 20;

// The step function that matching uses, with a cache of its own that is never flushed.
class LazyAutomaton : public Automaton {
 public:
  LazyAutomaton(const Nfa& nfa, const Regex& regex, const Alphabet& alphabet)
      : alphabet_(alphabet), dfa_(nfa, regex, alphabet, Anchoring::kAnchored, LazyDfa::kKeepAll) {}

  StateId Start(CharKind before, Budget& budget) override { return dfa_.Start(before, budget); }
  StateId Step(StateId state, char32_t letter, Budget& budget) override {
    return dfa_.Next(state, alphabet_.SymbolOf(letter), budget);
  }
  KindSet Accepts(StateId state, Budget&) override { return dfa_.Accepts(state); }

 private:
  const Alphabet& alphabet_;
  LazyDfa dfa_;
};

// Fast-forwards through a lazy DFA, up to a dead end, a full cache or, in a search, a match.
class LazyFastForward {
 public:
  LazyFastForward(LazyDfa& dfa, const Alphabet& alphabet, Op op)
      : dfa_(dfa), alphabet_(alphabet), op_(op), fast_forward_(alphabet) {}

  FastForward::Place Run(FastForward::Place from, std::string_view input, Budget& budget) {
    if (!FastForward::IsWorthwhile(input.size() - from.position) || dfa_.IsFull()) return from;
    if (std::exchange(flushes_, dfa_.flushes()) != dfa_.flushes()) fast_forward_.Forget();
    return fast_forward_.Run(from, input, [&](StateId state, Symbol symbol) {
      const bool has_found =
          op_ == Op::kSearch && dfa_.Accepts(state).Contains(alphabet_.KindOfSymbol(symbol));
      return has_found || dfa_.IsFull() ? kDead : dfa_.Next(state, symbol, budget);
    });
  }

 private:
  LazyDfa& dfa_;
  const Alphabet& alphabet_;
  Op op_;
  FastForward fast_forward_;
  uint64_t flushes_ = 0;
};

class LazyMatcher : public Matcher {
 public:
  enum class Cache : uint8_t { kAmple, kTiny };

  LazyMatcher(const Regex& regex, Cache cache, Budget& budget)
      : regex_(regex),
        cache_(cache),
        alphabet_(regex, budget),
        nfa_(BuildThompson(regex, Groups::kIgnored, budget)),
        reversed_nfa_(BuildThompson(regex.Reversed(), Groups::kIgnored, budget)),
        anchored_(nfa_, regex, alphabet_, Anchoring::kAnchored, CacheBytes()),
        unanchored_(nfa_, regex, alphabet_, Anchoring::kUnanchored, CacheBytes()),
        backwards_(reversed_nfa_, regex, alphabet_, Anchoring::kUnanchored, CacheBytes()),
        whole_fast_forward_(anchored_, alphabet_, Op::kFull),
        search_fast_forward_(unanchored_, alphabet_, Op::kSearch),
        prefilter_(regex) {}

  Detail Tells(Question question) const override { return DetailWithoutPriority(question); }

  Size size() const override {
    if (cache_ == Cache::kAmple) return {anchored_.size()};
    return {anchored_.flushes() + unanchored_.flushes() + backwards_.flushes(), "flush"};
  }

  // Flushing shows only in the matching loop, so the tiny cache has nothing of its own to prove.
  Automaton* automaton() override {
    if (cache_ == Cache::kTiny) return nullptr;
    if (!automaton_) automaton_.emplace(nfa_, regex_, alphabet_);
    return &*automaton_;
  }

  Answer Match(Question question, std::string_view input, Budget& budget) override {
    const Text text(input, alphabet_.unit(), alphabet_.kind_sets());
    if (question.op == Op::kFull) return Answer::Whether(MatchesWhole(text, budget));
    if (!question.longest) return Answer::Whether(HasMatch(text, budget));
    const std::optional<size_t> start = LeftmostStart(text, budget);
    const std::optional<size_t> end = start ? LongestEnd(text, *start, budget) : std::nullopt;
    return end ? Answer::At({Span::Of(*start, *end)}) : Answer::NoMatch();
  }

 private:
  size_t CacheBytes() const {
    constexpr size_t kTinyStates = 4;
    return cache_ == Cache::kAmple ? kCacheBytes
                                   : kTinyStates * (64 + alphabet_.size() * sizeof(StateId));
  }

  void Advance(LazyDfa& dfa, FastForward::Place& at, const Text& text, Budget& budget) const {
    const Decoded next = text.LetterAfter(at.position);
    at = {dfa.Next(at.state, alphabet_.SymbolOf(next.code), budget), at.position + next.width};
  }

  bool MatchesWhole(const Text& text, Budget& budget) {
    FastForward::Place at = {anchored_.Start(CharKind::kEdge, budget), 0};
    while (at.position < text.size() && at.state != kDead) {
      at = whole_fast_forward_.Run(at, text.bytes(), budget);
      Advance(anchored_, at, text, budget);
    }
    budget.Spend(1 + at.position);
    return anchored_.Accepts(at.state).Contains(CharKind::kEdge);
  }

  bool HasMatch(const Text& text, Budget& budget) {
    budget.Spend(1 + text.size());
    return prefilter_.AnyStretchHasMatch(text.bytes(), [&](size_t begin, size_t end) {
      for (FastForward::Place at = {unanchored_.Start(text.KindBefore(begin), budget), begin};;) {
        at = search_fast_forward_.Run(at, text.bytes().substr(0, end), budget);
        if (unanchored_.Accepts(at.state).Contains(text.KindAfter(at.position))) return true;
        if (at.position == end) return false;
        Advance(unanchored_, at, text, budget);
      }
    });
  }

  std::optional<size_t> LeftmostStart(const Text& text, Budget& budget) {
    budget.Spend(1 + text.size());
    std::optional<size_t> start;
    StateId state = backwards_.Start(CharKind::kEdge, budget);
    for (size_t position = text.size();;) {
      if (backwards_.Accepts(state).Contains(text.KindBefore(position))) start = position;
      if (position == 0) return start;
      const Decoded previous = text.LetterBefore(position);
      state = backwards_.Next(state, alphabet_.SymbolOf(previous.code), budget);
      position -= previous.width;
    }
  }

  std::optional<size_t> LongestEnd(const Text& text, size_t start, Budget& budget) {
    std::optional<size_t> end;
    size_t position = start;
    for (StateId state = anchored_.Start(text.KindBefore(start), budget); state != kDead;) {
      if (anchored_.Accepts(state).Contains(text.KindAfter(position))) end = position;
      if (position == text.size()) break;
      const Decoded next = text.LetterAfter(position);
      state = anchored_.Next(state, alphabet_.SymbolOf(next.code), budget);
      position += next.width;
    }
    budget.Spend(1 + position - start);
    return end;
  }

  const Regex& regex_;
  Cache cache_;
  Alphabet alphabet_;
  Nfa nfa_;
  Nfa reversed_nfa_;
  LazyDfa anchored_;
  LazyDfa unanchored_;
  LazyDfa backwards_;
  LazyFastForward whole_fast_forward_;
  LazyFastForward search_fast_forward_;
  Prefilter prefilter_;
  std::optional<LazyAutomaton> automaton_;
};

}  // namespace

std::unique_ptr<Matcher> CompileLazy(const Pattern& pattern, Budget& budget) {
  return std::make_unique<LazyMatcher>(pattern.regex, LazyMatcher::Cache::kAmple, budget);
}

std::unique_ptr<Matcher> CompileLazyTiny(const Pattern& pattern, Budget& budget) {
  return std::make_unique<LazyMatcher>(pattern.regex, LazyMatcher::Cache::kTiny, budget);
}

}  // namespace nerode
