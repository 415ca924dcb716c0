#include "decide/product.h"

#include <tsl/robin_set.h>

#include <algorithm>
#include <limits>
#include <vector>

#include "support/sequence_table.h"

namespace nerode {
namespace {

struct Pair {
  static constexpr uint32_t kNoParent = std::numeric_limits<uint32_t>::max();

  StateId left;
  StateId right;
  uint32_t parent;
  uint32_t label;  // the letter from the parent; without a parent, the kind before
};

// Where the left automaton is minimal and the two are equal, each right state has one partner.
// That is the case to be fast in, so the first partner is kept in an array.
class PairSet {
 public:
  bool Insert(StateId left, StateId right) {
    if (Index(right) >= first_partner_.size()) first_partner_.resize(2 * Index(right) + 1, kNone);
    if (first_partner_[right] == left) return false;
    if (first_partner_[right] != kNone) {
      return others_.insert(uint64_t{Index(left)} << 32 | Index(right)).second;
    }
    first_partner_[right] = left;
    return true;
  }

 private:
  static constexpr StateId kNone{std::numeric_limits<uint32_t>::max()};

  IdVector<StateId, StateId> first_partner_;
  tsl::robin_set<uint64_t, IntegerHash> others_;
};

Disagreement Spell(const std::vector<Pair>& pairs, size_t index, KindSet left, KindSet right,
                   const Alphabet& alphabet) {
  const TextUnit unit = alphabet.unit();
  const auto example_of = [&](CharKind kind) {
    return kind == CharKind::kEdge ? ""
                                   : Encode(alphabet.ExampleOf(alphabet.Canonical(kind)), unit);
  };
  std::u32string word;
  for (; pairs[index].parent != Pair::kNoParent; index = pairs[index].parent) {
    word += CharOfLetter(pairs[index].label);
  }
  std::ranges::reverse(word);
  const CharKind after = *std::ranges::find_if(
      kCharKinds, [&](CharKind kind) { return left.Contains(kind) != right.Contains(kind); });
  const std::string before = example_of(IdAt<CharKind>(pairs[index].label));
  const std::string through_word = before + Encode(word, unit);
  return {through_word + example_of(after), Span::Of(before.size(), through_word.size()),
          left.Contains(after)};
}

// A DFA, started in a state of our choice.
class Restarted : public TableAutomaton {
 public:
  Restarted(const Dfa& dfa, const Alphabet& alphabet, StateId start)
      : TableAutomaton(dfa, alphabet), start_(start) {}
  StateId Start(CharKind, Budget&) override { return start_; }

 private:
  StateId start_;
};

}  // namespace

std::optional<Disagreement> FindDisagreement(Automaton& left, Automaton& right,
                                             const Alphabet& alphabet, Budget& budget) {
  std::vector<Pair> pairs;
  PairSet seen;
  const auto reach = [&](Pair pair) {
    if (seen.Insert(pair.left, pair.right)) pairs.push_back(pair);
  };
  for (const CharKind before : kCharKinds) {
    reach(
        {left.Start(before, budget), right.Start(before, budget), Pair::kNoParent, Index(before)});
  }

  const std::vector<Symbol> symbols = alphabet.ByReadability();
  for (uint32_t index = 0; index < pairs.size(); ++index) {
    const Pair pair = pairs[index];
    const KindSet left_accepts = left.Accepts(pair.left, budget);
    const KindSet right_accepts = right.Accepts(pair.right, budget);
    if (left_accepts != right_accepts) {
      return Spell(pairs, index, left_accepts, right_accepts, alphabet);
    }
    for (const Symbol symbol : symbols) {
      const char32_t code = alphabet.Letter(symbol);
      reach(
          {left.Step(pair.left, code, budget), right.Step(pair.right, code, budget), index, code});
    }
    budget.Spend(2 * symbols.size());
    budget.CheckMemory(pairs.size() * 3 * sizeof(Pair));
  }
  return std::nullopt;
}

std::optional<Disagreement> FindDisagreement(MarkedAutomaton& left, MarkedAutomaton& right,
                                             const Alphabet& alphabet, Budget& budget) {
  struct MarkedPair {
    StateId left;
    StateId right;
    CharKind before;
    uint32_t marks;
    size_t parent;
    std::optional<Symbol> symbol;  // none for a mark
  };
  enum class PairId : uint32_t {};
  SequenceTable<PairId, uint32_t> seen;
  std::vector<MarkedPair> pairs;
  const auto reach = [&](MarkedPair pair) {
    while (true) {
      budget.Spend(8);
      const std::array key = {Index(pair.left), Index(pair.right), Index(pair.before), pair.marks};
      if ((pair.left == kDead && pair.right == kDead) || !seen.Intern(key).is_new) return;
      pairs.push_back(pair);
      budget.CheckMemory(seen.bytes() + pairs.size() * sizeof(MarkedPair));
      if (pair.marks == 2) return;
      pair = {left.Mark(pair.left, budget),
              right.Mark(pair.right, budget),
              pair.before,
              pair.marks + 1,
              pairs.size() - 1,
              std::nullopt};
    }
  };
  const auto spell = [&](size_t last) {
    std::vector<std::optional<Symbol>> letters;
    for (size_t at = last; at != 0; at = pairs[at].parent) letters.push_back(pairs[at].symbol);
    Disagreement found = {{}, {}, left.Accepts(pairs[last].left, budget)};
    for (; !letters.empty(); letters.pop_back()) {
      if (const std::optional<Symbol> symbol = letters.back()) {
        Append(found.input, alphabet.Example(*symbol), alphabet.unit());
      } else {
        (found.span.is_set() ? found.span.end : found.span.start) =
            static_cast<uint32_t>(found.input.size());
      }
    }
    return found;
  };

  reach({left.Start(budget), right.Start(budget), alphabet.Canonical(CharKind::kEdge), 0, 0, {}});
  for (size_t next = 0; next < pairs.size(); ++next) {
    const MarkedPair from = pairs[next];
    if (from.marks == 2 && alphabet.MayEnd(from.before) &&
        left.Accepts(from.left, budget) != right.Accepts(from.right, budget))
      return spell(next);
    for (Symbol symbol = 0; symbol < alphabet.size(); ++symbol) {
      const CharKind kind = alphabet.KindOfSymbol(symbol);
      if (!alphabet.MayFollow(from.before, kind)) continue;
      const char32_t letter = alphabet.Letter(symbol);
      reach({left.Step(from.left, letter, budget), right.Step(from.right, letter, budget), kind,
             from.marks, next, symbol});
    }
  }
  return std::nullopt;
}

std::optional<Disagreement> FindDisagreement(const Dfa& dfa, StateId left, StateId right,
                                             const Alphabet& alphabet, Budget& budget) {
  Restarted from_left(dfa, alphabet, left);
  Restarted from_right(dfa, alphabet, right);
  return FindDisagreement(from_left, from_right, alphabet, budget);
}

}  // namespace nerode
