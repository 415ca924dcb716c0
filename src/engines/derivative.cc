#include "engines/derivative.h"

#include <tsl/robin_map.h>

#include <algorithm>
#include <array>
#include <bit>
#include <optional>
#include <utility>
#include <vector>

#include "engines/derivative_terms.h"
#include "engines/text.h"

namespace nerode {
namespace derivative {
namespace {

// What matching may learn before it starts afresh.
constexpr size_t kCacheBytes = size_t{16} << 20;

// Terms, and the derivatives taken of them so far.
class Derivatives {
 public:
  Derivatives(const Regex& regex, Terms terms) : regex_(&regex), terms_(std::move(terms)) {}

  // What may follow `letter` in a match of `sum` that starts after a character of kind `before`.
  SumId Derive(SumId sum, CharKind before, char32_t letter, Budget& budget) {
    const Front& front = terms_.front(sum);
    budget.Spend(2 + std::popcount(front.sets));
    const char32_t code = CharOfLetter(letter);
    const uint64_t sets = SetsHolding(code, front.sets);
    if (sets == 0) return kEmptySum;
    const Key key = {sets, sum, (sets & kSharedBit) != 0 ? code : 0, front.Blur(before),
                     front.Blur(KindOfLetter(letter))};
    if (const auto known = known_.find(key); known != known_.end()) return known->second;
    const SumId derivative = DeriveAnew(key, letter, budget);
    budget.CheckMemory(bytes());
    known_.emplace(key, derivative);
    return derivative;
  }

  CharKind KindOfLetter(char32_t letter) const { return regex_->kind_sets().KindOf(letter); }
  const Terms& terms() const { return terms_; }
  size_t bytes() const { return terms_.bytes() + known_.bucket_count() * (sizeof(Key) + 16); }

 private:
  // A sum and as much of a character as it can see, so that one derivative serves many characters.
  struct Key {
    bool operator==(const Key&) const = default;

    uint64_t sets;
    SumId sum;
    char32_t code;  // only where the bits do not tell the sets
    CharKind before;
    CharKind after;
  };
  struct KeyHash {
    size_t operator()(const Key& key) const {
      const uint32_t context =
          (key.code << kCharKindBits | Index(key.before)) << kCharKindBits | Index(key.after);
      return HashStep(HashStep(0, uint64_t{context} << 32 | Index(key.sum)), key.sets);
    }
  };

  // Those of `sets` that hold `code`, or may.
  uint64_t SetsHolding(char32_t code, uint64_t sets) const {
    uint64_t holding = sets & (kAnyBit | kSharedBit);
    for (sets ^= holding; sets != 0; sets &= sets - 1) {
      const auto set = IdAt<SetId>(std::countr_zero(sets) - 1);
      holding |= regex_->sets()[set].Contains(code) ? BitOf(set) : 0;
    }
    return holding;
  }

  // The derivative of x{m,n}R is x' x{m-1,n-1}R, together with R' if the factor matches ε here.
  SumId DeriveAnew(const Key& key, char32_t letter, Budget& budget) {
    const Assertion here = Assertion::Between(key.before, key.after);
    std::vector<TermId> result;
    for (const TermId term : terms_.WithTails(terms_[key.sum], here, budget)) {
      if (term == kEpsilon) continue;
      const auto [atom, min, max] = terms_[term].head;
      const Front front = terms_.front(atom);
      if ((front.sets & key.sets) == 0) continue;

      // Where x matches ε, empty rounds can make up any minimum.
      const bool is_owed = min > 0 && !front.nullable.Holds(key.before, key.after);
      const Factor remaining = {atom, is_owed ? min - 1 : 0, max == kUnbounded ? max : max - 1};
      const auto rest = [&] { return terms_.Prepend(remaining, terms_[term].tail, budget); };
      if (atom.kind == Atom::Kind::kSum) {
        const SumId inner = Derive(IdAt<SumId>(atom.value), key.before, letter, budget);
        if (inner == kEmptySum) continue;
        const TermId tail = rest();
        for (const TermId part : terms_[inner]) result.push_back(terms_.Concat(part, tail, budget));
      } else if (atom.kind == Atom::Kind::kAny ||
                 regex_->sets()[IdAt<SetId>(atom.value)].Contains(CharOfLetter(letter))) {
        result.push_back(rest());
      }
    }
    return terms_.Sum(std::move(result), budget);
  }

  const Regex* regex_;
  Terms terms_;
  tsl::robin_map<Key, SumId, KeyHash> known_;
};

// A state is a derivative and, as far as that cares, the kind of the character last read.
class DerivativeAutomaton : public Automaton {
 public:
  DerivativeAutomaton(Derivatives derivatives, SumId root)
      : derivatives_(std::move(derivatives)), root_(root) {
    states_.Add({kEmptySum, CharKind::kOther});
  }

  StateId Start(CharKind before, Budget& budget) override { return StateOf(root_, before, budget); }

  StateId Step(StateId state, char32_t letter, Budget& budget) override {
    const auto [sum, before] = states_[state];
    return StateOf(derivatives_.Derive(sum, before, letter, budget),
                   derivatives_.KindOfLetter(letter), budget);
  }

  KindSet Accepts(StateId state, Budget&) override {
    const auto [sum, before] = states_[state];
    return derivatives_.terms().front(sum).nullable.After(before);
  }

  size_t term_count() const { return derivatives_.terms().size(); }

 private:
  struct State {
    SumId sum;
    CharKind before;
  };
  using StatesByKind = std::array<StateId, kCharKinds.size()>;  // kDead where there is none yet

  StateId StateOf(SumId sum, CharKind before, Budget& budget) {
    if (sum == kEmptySum) return kDead;
    before = derivatives_.terms().front(sum).Blur(before);
    if (Index(sum) >= ids_.size()) ids_.resize(Index(sum) + 1);
    StateId& id = ids_[sum][Index(before)];
    if (id == kDead) {
      budget.CheckStates(states_.size() + 1);
      budget.CheckMemory(derivatives_.bytes() + states_.size() * sizeof(State) +
                         ids_.size() * sizeof(StatesByKind));
      id = states_.Add({sum, before});
    }
    return id;
  }

  Derivatives derivatives_;
  SumId root_;
  IdVector<StateId, State> states_;
  IdVector<SumId, StatesByKind> ids_;
};

// The sums that a pass starts from, in a table with nothing else.
struct Roots {
  Roots(const Regex& regex, Budget& budget) {
    const Factor anything = {{Atom::Kind::kAny}, 0, kUnbounded};
    const auto sum_of = [&](TermId term) {
      return term == kNoTerm ? kEmptySum : terms.Sum({term}, budget);
    };
    const TermId forward = terms.FromRegex(regex, /*mirrored=*/false, budget);
    const TermId backward = terms.FromRegex(regex, /*mirrored=*/true, budget);
    anchored = sum_of(forward);
    search = sum_of(terms.Prepend(anything, forward, budget));
    search_backward = sum_of(terms.Prepend(anything, backward, budget));
  }

  Terms terms;
  SumId anchored;
  SumId search;
  SumId search_backward;
};

class DerivativeMatcher : public Matcher {
 public:
  DerivativeMatcher(const Regex& regex, Budget& budget)
      : regex_(regex),
        roots_(regex, budget),
        cache_(regex, roots_.terms),
        kept_bytes_(cache_.bytes()) {}

  Detail Tells(Question question) const override { return DetailWithoutPriority(question); }

  Answer Match(Question question, std::string_view input, Budget& budget) override {
    const Text text(input, regex_);
    if (question.op == Op::kFull) {
      return Answer::Whether(LongestEnd(text, 0, budget) == text.size());
    }
    if (!question.longest) return Answer::Whether(HasMatch(text, budget));
    const std::optional<size_t> start = LeftmostStart(text, budget);
    if (!start) return Answer::NoMatch();
    return Answer::At({Span::Of(*start, LongestEnd(text, *start, budget).value())});
  }

  Size size() const override {
    const size_t for_proofs = automaton_ ? automaton_->term_count() - roots_.terms.size() : 0;
    return {cache_.terms().size() + for_proofs, "term"};
  }

  Automaton* automaton() override {
    if (!automaton_) automaton_.emplace(Derivatives(regex_, roots_.terms), roots_.anchored);
    return &*automaton_;
  }

 private:
  bool HasMatch(const Text& text, Budget& budget) {
    SumId sum = roots_.search;
    for (size_t position = 0; !text.Holds(Nullable(sum), position);) {
      if (position == text.size()) return false;
      const Decoded next = text.LetterAfter(position);
      sum = Advance(sum, text.KindBefore(position), next.code, budget);
      position += next.width;
    }
    return true;
  }

  std::optional<size_t> LongestEnd(const Text& text, size_t position, Budget& budget) {
    std::optional<size_t> end;
    for (SumId sum = roots_.anchored; sum != kEmptySum;) {
      if (text.Holds(Nullable(sum), position)) end = position;
      if (position == text.size()) break;
      const Decoded next = text.LetterAfter(position);
      sum = Advance(sum, text.KindBefore(position), next.code, budget);
      position += next.width;
    }
    return end;
  }

  std::optional<size_t> LeftmostStart(const Text& text, Budget& budget) {
    std::optional<size_t> start;
    SumId sum = roots_.search_backward;
    for (size_t position = text.size();;) {
      const CharKind last_read = text.KindAfter(position);
      if (Nullable(sum).Holds(last_read, text.KindBefore(position))) start = position;
      if (position == 0) return start;
      const Decoded next = text.LetterBefore(position);
      sum = Advance(sum, last_read, next.code, budget);
      position -= next.width;
    }
  }

  Assertion Nullable(SumId sum) const { return cache_.terms().front(sum).nullable; }

  // Invalidates every sum but the roots and the result.
  SumId Advance(SumId sum, CharKind before, char32_t letter, Budget& budget) {
    // Waiting for twice what was kept lets the work since then pay for the copy.
    if (cache_.bytes() > 2 * kept_bytes_ + std::min(kCacheBytes, budget.allowance().bytes / 4)) {
      Terms terms = roots_.terms;
      sum = terms.Import(cache_.terms(), sum, budget);
      cache_ = Derivatives(regex_, std::move(terms));
      kept_bytes_ = cache_.bytes();
    }
    return cache_.Derive(sum, before, letter, budget);
  }

  const Regex& regex_;
  const Roots roots_;
  Derivatives cache_;
  size_t kept_bytes_;  // the size of the cache when it was last new
  std::optional<DerivativeAutomaton> automaton_;
};

}  // namespace
}  // namespace derivative

std::unique_ptr<Matcher> CompileDerivative(const Pattern& pattern, Budget& budget) {
  return std::make_unique<derivative::DerivativeMatcher>(Regular(pattern.regex), budget);
}

}  // namespace nerode
