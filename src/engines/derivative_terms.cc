#include "engines/derivative_terms.h"

#include <array>
#include <tuple>
#include <utility>

namespace nerode::derivative {
namespace {

constexpr uint64_t kStepsPerLookup = 8;

// No input is kUnbounded characters long, so larger counts need not be told apart.
uint32_t Saturated(uint64_t count) {
  return static_cast<uint32_t>(std::min<uint64_t>(count, kUnbounded));
}

uint64_t Pair(TermId a, TermId b) { return uint64_t{Index(a)} << 32 | Index(b); }

KindSet KindsToldFromOther(Assertion assertion) {
  KindSet kinds;
  for (const Assertion side : {assertion, assertion.Mirrored()}) {
    for (const CharKind kind : kCharKinds) {
      if (side.After(kind) != side.After(CharKind::kOther)) kinds.Add(kind);
    }
  }
  return kinds;
}

Front Either(const Front& a, const Front& b) {
  return {a.sets | b.sets, a.nullable | b.nullable, a.kinds | b.kinds};
}

Front Then(const Front& a, const Front& b) {
  if (a.nullable == kNever) return a;
  return {a.sets | b.sets, a.nullable & b.nullable, a.kinds | b.kinds};
}

}  // namespace

Terms::Terms() : marks_(2) {
  // Keys that no factor has reserve the ids of ∅ and ε.
  term_ids_.Intern({}, Index(terms_.Add({})));
  term_ids_.Intern({}, Index(terms_.Add({.head = {.max = 0}, .front = {.nullable = kAlways}})));
  sums_.Intern({});
  sum_fronts_.Add({});
}

TermId Terms::FromRegex(const Regex& regex, bool mirrored, Budget& budget) {
  IdVector<NodeId, TermId> term_of;
  term_of.reserve(regex.node_count());
  terms_.reserve(terms_.size() + 2 * regex.node_count());
  std::vector<TermId> parts;
  const auto translate = [&](const Node& node) {
    switch (RegularKindOf(node)) {
      case RegularKind::kEmpty:
        return kEpsilon;
      case RegularKind::kChars:
        if (regex.sets()[node.set].empty()) return kNoTerm;
        return Prepend({{Atom::Kind::kChars, Index(node.set)}}, kEpsilon, budget);
      case RegularKind::kAssert: {
        const Assertion assertion = mirrored ? node.assertion.Mirrored() : node.assertion;
        return Prepend({AtomOf(assertion)}, kEpsilon, budget);
      }
      case RegularKind::kConcat: {
        if (!mirrored) std::ranges::reverse(parts);  // a list grows from its end
        TermId term = kEpsilon;
        for (const TermId part : parts) term = Concat(part, term, budget);
        return term;
      }
      case RegularKind::kAlternate:
        return Alternate(parts, budget);
      case RegularKind::kRepeat:
        return Repeat(parts.front(), node.min, node.max, budget);
      case RegularKind::kGroup:
        break;
    }
    return parts.front();
  };
  for (const NodeId id : regex.node_ids()) {
    parts.clear();
    for (const NodeId child : regex.children(id)) parts.push_back(term_of[child]);
    term_of.Add(translate(regex[id]));
  }
  return term_of[regex.root()];
}

SumId Terms::Import(const Terms& other, SumId sum, Budget& budget) {
  // A tail is older than its term, so in order of id each finds its tail copied.
  std::vector<TermId> terms(other[sum].begin(), other[sum].end());
  IdVector<TermId, bool> is_needed(other.size());
  for (const TermId member : terms) {
    for (TermId t = member; t != kEpsilon && !is_needed[t]; t = other[t].tail) is_needed[t] = true;
  }
  IdVector<TermId, TermId> copy_of(other.size(), kEpsilon);
  for (const TermId t : copy_of.ids()) {
    if (is_needed[t]) copy_of[t] = Prepend(other[t].head, copy_of[other[t].tail], budget);
  }
  for (TermId& term : terms) term = copy_of[term];
  return Sum(std::move(terms), budget);
}

TermId Terms::Prepend(Factor head, TermId tail, Budget& budget) {
  if (head.max == 0 || tail == kNoTerm) return tail;
  budget.Spend(kStepsPerLookup);
  budget.CheckMemory(bytes());
  if (const Term& next = terms_[tail]; tail != kEpsilon && next.head.atom == head.atom) {
    // x{a,b} x{c,d} = x{a+c,b+d}
    head.min = Saturated(uint64_t{head.min} + next.head.min);
    head.max = Saturated(uint64_t{head.max} + next.head.max);
    tail = next.tail;
  }
  Front first = front(head.atom);
  if (first.nullable == kAlways) head.min = 0;
  if (head.min == 0) first.nullable = kAlways;

  const std::array key = {head.atom.value, head.min, head.max, Index(tail)};
  const auto [id, is_new] = term_ids_.Intern(key, Index(head.atom.kind));
  if (is_new) {
    const uint64_t shape =
        HashStep(HashStep(terms_[tail].shape, Index(head.atom.kind)), head.atom.value);
    terms_.Add({head, tail, static_cast<uint32_t>(shape), Then(first, terms_[tail].front)});
    marks_.Add(0);
  }
  return id;
}

TermId Terms::Concat(TermId left, TermId right, Budget& budget) {
  if (left == kNoTerm || right == kNoTerm) return kNoTerm;
  if (right == kEpsilon) return left;
  if (left != kEpsilon && terms_[left].tail == kEpsilon)
    return Prepend(terms_[left].head, right, budget);
  budget.Spend(kStepsPerLookup);
  // Every suffix of `left` is remembered, so that lists with a common tail copy it once.
  std::vector<TermId> suffixes;
  TermId result = right;
  for (; left != kEpsilon; left = terms_[left].tail) {
    if (const auto known = concats_.find(Pair(left, right)); known != concats_.end()) {
      result = known->second;
      break;
    }
    suffixes.push_back(left);
  }
  for (; !suffixes.empty(); suffixes.pop_back()) {
    result = Prepend(terms_[suffixes.back()].head, result, budget);
    concats_.emplace(Pair(suffixes.back(), right), result);
  }
  return result;
}

TermId Terms::Alternate(std::span<const TermId> branches, Budget& budget) {
  std::vector<TermId> terms;
  for (const TermId branch : branches) {
    const Factor& head = terms_[branch].head;
    if (head.atom.kind == Atom::Kind::kSum && head.max == 1 && terms_[branch].tail == kEpsilon) {
      const std::span<const TermId> inner = sums_[IdAt<SumId>(head.atom.value)];
      terms.insert(terms.end(), inner.begin(), inner.end());
      if (head.min == 0) terms.push_back(kEpsilon);
    } else if (branch != kNoTerm) {
      terms.push_back(branch);
    }
  }
  const SumId sum = Sum(std::move(terms), budget);
  if (sum == kEmptySum) return kNoTerm;
  if (sums_[sum].size() == 1) return sums_[sum].front();
  return Prepend({{Atom::Kind::kSum, Index(sum)}}, kEpsilon, budget);
}

TermId Terms::Repeat(TermId body, uint32_t min, uint32_t max, Budget& budget) {
  if (body == kNoTerm) return min == 0 ? kEpsilon : kNoTerm;
  if (body == kEpsilon || (min == 1 && max == 1)) return body;
  // (x{a,b}){c,d} = x{ac,bd} if no count is missed. The widest gap is that after c rounds.
  const auto [atom, a, b] = terms_[body].head;
  if (terms_[body].tail == kEpsilon && (min == max || a <= uint64_t{min} * (b - a) + 1)) {
    const Factor flat = {atom, Saturated(uint64_t{a} * min), Saturated(uint64_t{b} * max)};
    return Prepend(flat, kEpsilon, budget);
  }
  return Prepend({{Atom::Kind::kSum, Index(Sum({body}, budget))}, min, max}, kEpsilon, budget);
}

SumId Terms::Sum(std::vector<TermId> terms, Budget& budget) {
  budget.Spend(kStepsPerLookup);
  budget.CheckMemory(bytes());
  if (terms.size() > 1) {
    // x{0,n}R holds R. Written out for a while, R can absorb other terms.
    terms = WithTails(terms, kAlways, budget);
    MergeCounts(terms, budget);
    DropTails(terms);
    std::ranges::sort(terms);
  }
  const auto [id, is_new] = sums_.Intern(terms);
  if (is_new) {
    Front front;
    for (const TermId term : terms) front = Either(front, terms_[term].front);
    sum_fronts_.Add(front);
  }
  return id;
}

Front Terms::front(Atom atom) const {
  if (atom.kind == Atom::Kind::kAny) return {.sets = kAnyBit};
  if (atom.kind == Atom::Kind::kChars) return {.sets = BitOf(IdAt<SetId>(atom.value))};
  if (atom.kind == Atom::Kind::kSum) return front(IdAt<SumId>(atom.value));
  return assertion_fronts_[atom.value];
}

Atom Terms::AtomOf(Assertion assertion) {
  const auto known = std::ranges::find(assertion_fronts_, assertion, &Front::nullable);
  const auto index = static_cast<uint32_t>(known - assertion_fronts_.begin());
  if (known == assertion_fronts_.end()) {
    assertion_fronts_.push_back({.nullable = assertion, .kinds = KindsToldFromOther(assertion)});
  }
  return {Atom::Kind::kAssert, index};
}

std::vector<TermId> Terms::WithTails(std::span<const TermId> terms, Assertion where,
                                     Budget& budget) {
  std::vector<TermId> all;
  all.reserve(2 * terms.size());
  ++mark_;
  for (TermId term : terms) {
    for (; std::exchange(marks_[term], mark_) != mark_; term = terms_[term].tail) {
      all.push_back(term);
      if (!CanSkipHead(term, where)) break;
    }
  }
  budget.Spend(terms.size() + all.size());
  return all;
}

size_t Terms::bytes() const {
  return size() * (sizeof(Term) + sizeof(mark_)) + term_ids_.bytes() + sums_.bytes() +
         sum_fronts_.size() * sizeof(Front) + concats_.bucket_count() * 3 * sizeof(uint64_t);
}

bool Terms::CanSkipHead(TermId term, Assertion where) const {
  const Factor& head = terms_[term].head;
  return term != kEpsilon && (head.min == 0 || (front(head.atom).nullable & where) == where);
}

// Terms of one shape go by their last difference, with a range before those that it includes. That
// puts a term next to the one most likely to absorb it, and saves comparing all pairs.
bool Terms::Precedes(TermId a, TermId b, Budget& budget) const {
  budget.Spend(1);
  if (terms_[a].shape != terms_[b].shape) return terms_[a].shape < terms_[b].shape;
  for (; terms_[a].tail != terms_[b].tail; a = terms_[a].tail, b = terms_[b].tail) budget.Spend(1);
  const Factor& x = terms_[a].head;
  const Factor& y = terms_[b].head;
  return std::tie(x.min, y.max, a) < std::tie(y.min, x.max, b);
}

// Whether `b` is `a` with narrower counts.
bool Terms::Covers(TermId a, TermId b, Budget& budget) const {
  if (terms_[a].shape != terms_[b].shape) return false;
  for (; a != b; a = terms_[a].tail, b = terms_[b].tail) {
    budget.Spend(1);
    if (a == kEpsilon || b == kEpsilon) return false;
    const Factor& x = terms_[a].head;
    const Factor& y = terms_[b].head;
    if (x.atom != y.atom || x.min > y.min || x.max < y.max) return false;
  }
  return true;
}

void Terms::MergeCounts(std::vector<TermId>& terms, Budget& budget) {
  std::ranges::sort(terms, [&](TermId a, TermId b) { return Precedes(a, b, budget); });
  auto last = terms.begin();
  for (const TermId next : std::span(terms).subspan(1)) {
    if (Covers(*last, next, budget)) continue;
    const Term& a = terms_[*last];
    const Term& b = terms_[next];
    if (*last != kEpsilon && next != kEpsilon && a.tail == b.tail && a.head.atom == b.head.atom &&
        b.head.min <= uint64_t{a.head.max} + 1) {
      // x{a,b}R | x{c,d}R = x{a,d}R if the ranges touch.
      *last = Prepend({a.head.atom, a.head.min, b.head.max}, a.tail, budget);
    } else {
      *++last = next;
    }
  }
  terms.erase(last + 1, terms.end());
}

// x{0,n}R | R = x{0,n}R
void Terms::DropTails(std::vector<TermId>& terms) {
  ++mark_;
  for (TermId term : terms) {
    while (CanSkipHead(term, kAlways)) {
      term = terms_[term].tail;
      if (std::exchange(marks_[term], mark_) == mark_) break;
    }
  }
  std::erase_if(terms, [&](TermId term) { return marks_[term] == mark_; });
}

}  // namespace nerode::derivative
