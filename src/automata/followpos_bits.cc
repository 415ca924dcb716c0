#include "automata/followpos_bits.h"

#include <algorithm>
#include <bit>
#include <vector>

#include "support/hash.h"

namespace nerode {
namespace {

using Bits = uint64_t;

constexpr Bits BitOf(PositionId position) { return Bits{1} << Index(position); }

class BitTables {
 public:
  BitTables(const Positions& positions, const Alphabet& alphabet, Budget& budget)
      : readers_(alphabet.size()) {
    MemberLister lister(positions.sets);
    const auto bits_of = [&](PositionSet set) {
      Bits bits = 0;
      for (const auto& member : lister.List({&set, 1}, CharKind::kOther, budget))
        bits |= BitOf(member.position);
      return bits;
    };
    firstpos_ = bits_of(positions.firstpos);
    for (const PositionId id : Ids<PositionId>(Index(positions.end_marker()))) {
      const Position& position = positions.table[id];
      followpos_.Add(bits_of(position.followpos));
      dominated_.Add(0);
      for (const PositionId earlier : Ids<PositionId>(Index(id) + 1)) {
        if (positions.table[earlier].family == position.family) dominated_[earlier] |= BitOf(id);
      }
      for (const Symbol symbol : alphabet.SymbolsOf(position.chars)) readers_[symbol] |= BitOf(id);
    }
  }

  Bits firstpos() const { return firstpos_; }

  Bits Step(Bits state, Symbol symbol) const {
    Bits next = 0;
    for (Bits readers = state & readers_[symbol]; readers != 0;) {
      const auto first = IdAt<PositionId>(std::countr_zero(readers));
      next |= followpos_[first];
      readers &= ~dominated_[first];
    }
    return next;
  }

 private:
  Bits firstpos_ = 0;
  std::vector<Bits> readers_;  // by symbol
  IdVector<PositionId, Bits> followpos_;
  IdVector<PositionId, Bits> dominated_;  // itself, and the later members of its family
};

// Numbers sets in order of first appearance, from the empty one. A slot holds a number alone, which
// keeps the table a sixth the size of a general map; its cache misses are most of the work.
class BitsTable {
 public:
  Bits operator[](StateId id) const { return sets_[id]; }

  void Prefetch(Bits bits) const {
    __builtin_prefetch(&slots_[IntegerHash()(bits) & (slots_.size() - 1)]);
  }

  StateId Intern(Bits bits) {
    if (bits == 0) return kDead;
    StateId& slot = SlotOf(bits);
    if (slot != kDead) return slot;
    const StateId id = slot = sets_.Add(bits);
    if (2 * sets_.size() > slots_.size()) {
      slots_.assign(4 * slots_.size(), kDead);
      for (const StateId old : sets_.ids()) SlotOf(sets_[old]) = old;
    }
    return id;
  }

 private:
  StateId& SlotOf(Bits bits) {
    for (size_t at = IntegerHash()(bits);; ++at) {
      StateId& slot = slots_[at & (slots_.size() - 1)];
      if (slot == kDead || sets_[slot] == bits) return slot;
    }
  }

  IdVector<StateId, Bits> sets_{1};
  std::vector<StateId> slots_ = std::vector(32, kDead);
};

}  // namespace

Dfa BuildFollowposDfaWithBits(const Positions& positions, const Alphabet& alphabet,
                              Budget& budget) {
  constexpr size_t kBytesPerState = 48;
  const BitTables tables(positions, alphabet, budget);
  Dfa dfa(alphabet.size());
  BitsTable states;
  const auto state_of = [&](Bits bits) {
    const StateId state = states.Intern(bits);
    if (Index(state) == dfa.size()) {
      dfa.AddState((bits & BitOf(positions.end_marker())) != 0 ? KindSet::All() : KindSet());
      budget.CheckStates(dfa.size());
      budget.CheckMemory(dfa.bytes() + kBytesPerState * dfa.size());
    }
    return state;
  };

  for (const CharKind before : kCharKinds) dfa.SetStart(before, state_of(tables.firstpos()));
  // A few states at a time, so that their targets' slots are fetched from memory together.
  constexpr size_t kStatesTogether = 16;
  std::vector<Bits> targets;
  for (size_t next = 1; next < dfa.size();) {
    const size_t end = std::min(next + kStatesTogether, dfa.size());
    targets.clear();
    for (size_t ahead = next; ahead < end; ++ahead) {
      for (Symbol symbol = 0; symbol < alphabet.size(); ++symbol)
        states.Prefetch(targets.emplace_back(tables.Step(states[IdAt<StateId>(ahead)], symbol)));
    }
    for (auto target = targets.begin(); next < end; ++next) {
      budget.Spend(24 + 16 * size_t{alphabet.size()});
      for (Symbol symbol = 0; symbol < alphabet.size(); ++symbol)
        dfa.SetNext(IdAt<StateId>(next), symbol, state_of(*target++));
    }
  }
  return dfa;
}

}  // namespace nerode
