#include "automata/position_sets.h"

#include <algorithm>

namespace nerode {
namespace {

bool LooksBack(Assertion condition) {
  return std::ranges::any_of(kCharKinds, [&](CharKind before) {
    return condition.After(before) != condition.After(CharKind::kOther);
  });
}

}  // namespace

PositionSet PositionSets::Union(PositionSet a, PositionSet b) {
  if (a == kNoPositions || a == b) return b;
  if (b == kNoPositions) return a;
  return terms_.Add(
      {.left = a, .right = b, .looks_back = terms_[a].looks_back || terms_[b].looks_back});
}

PositionSet PositionSets::Where(Assertion condition, PositionSet set) {
  if (condition == kNever || set == kNoPositions) return kNoPositions;
  if (condition == kAlways) return set;
  return terms_.Add({.left = set,
                     .condition = condition,
                     .looks_back = terms_[set].looks_back || LooksBack(condition)});
}

// A term is visited again only for kinds that have not reached it yet, so at most once for each.
inline void MemberLister::Reach(PositionSet set, KindSet after) {
  const KindSet fresh = KindSet::FromBits(after.bits() & ~reached_[set].bits());
  if (fresh.empty()) return;
  reached_[set] = reached_[set] | fresh;
  visits_.push_back({set, fresh});
}

std::span<const MemberLister::Member> MemberLister::List(std::span<const PositionSet> sets,
                                                         CharKind before, Budget& budget) {
  members_.clear();
  visits_.clear();
  for (const PositionSet set : sets) Reach(set, KindSet::All());
  for (size_t next = 0; next < visits_.size();) {
    const Visit visit = visits_[next++];
    const PositionSets::Term& term = sets_[visit.set];
    const KindSet after =
        KindSet::FromBits(visit.after.bits() & term.condition.After(before).bits());
    if (after.empty()) continue;
    if (term.IsSingle()) {
      members_.push_back({term.position, after});
    } else {
      Reach(term.left, after);
      Reach(term.right, after);
    }
  }
  for (const Visit visit : visits_) reached_[visit.set] = {};
  budget.Spend(2 * visits_.size());
  return members_;
}

size_t MemberLister::bytes() const {
  return reached_.size() * sizeof(KindSet) + visits_.capacity() * sizeof(Visit) +
         members_.capacity() * sizeof(Member);
}

}  // namespace nerode
