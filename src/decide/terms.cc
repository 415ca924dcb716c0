#include "decide/terms.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace nerode {
namespace {

// Counts and lengths saturate, at which point they are unbounded.
uint32_t Saturated(uint64_t count) {
  return static_cast<uint32_t>(std::min<uint64_t>(count, kUnbounded));
}

// Whether from min to max rounds of `inner` leave no gap in the counts that they can add up to.
bool AddsUpWithoutGap(Factor inner, uint32_t min, uint32_t max) {
  return min == max || (min + uint64_t{1}) * inner.min <= uint64_t{min} * inner.max + 1;
}

}  // namespace

size_t Terms::CellHash::operator()(const CellKey& key) const {
  return HashStep(HashStep(0, uint64_t{Index(key.head.atom)} << 32 | Index(key.rest)),
                  uint64_t{key.head.min} << 32 | key.head.max);
}

Terms::Terms(Priority priority, TextUnit unit, Budget& budget)
    : priority_(priority), unit_(unit), budget_(budget) {
  constexpr size_t kUsualSize = 64;
  cells_.reserve(kUsualSize);
  cell_ids_.reserve(kUsualSize);
  shapes_.reserve(kUsualSize);
  atoms_.reserve(kUsualSize / 2);
  sets_.Reserve(kUsualSize / 2);
  // The head of these two, which no other term has.
  const Factor none = {AsAtom({}), 0, 0};
  cells_.Add({none, kEmptyString, Shape{0}, 0, true});
  cells_.Add({none, kEmptyLanguage, Shape{1}, kUnbounded, false});
}

Term Terms::Anywhere(Term term) {
  const Factor anything = {Chars(CharSet::Universe(unit_)), 0, kUnbounded};
  // Beside Σ*, only the least count of a factor matters.
  std::vector<Factor> factors;
  for (; term > kEmptyLanguage; term = cells_[term].rest) factors.push_back(cells_[term].head);
  const auto is_required = [](Factor factor) { return factor.min > 0; };
  factors.erase(factors.begin(), std::ranges::find_if(factors, is_required));
  while (!factors.empty() && !is_required(factors.back())) factors.pop_back();
  if (!factors.empty()) {
    factors.front().max = factors.front().min;
    factors.back().max = factors.back().min;
  }
  term = Prepend(anything, term);
  for (; !factors.empty(); factors.pop_back()) term = Prepend(factors.back(), term);
  return Prepend(anything, term);
}

Term Terms::Prepend(Factor head, Term rest) {
  if (rest == kEmptyLanguage || head.max == 0) return rest;
  const Atom& atom = atoms_[head.atom];
  const bool is_language = priority_ == Priority::kIgnored;
  if (is_language || head.min == head.max) head.greedy = true;
  if (is_language && atom.is_nullable) head.min = 0;
  if (atom.kind == Atom::Kind::kAssert) return head.min == 0 ? rest : Intern({head.atom}, rest);

  const Factor next = cells_[rest].head;
  const bool is_fixed = head.min == head.max;
  const bool greed_agrees = is_fixed || next.min == next.max || head.greedy == next.greedy;
  if (next.atom == head.atom &&
      (is_language || (atom.kind == Atom::Kind::kChars && greed_agrees))) {
    head = {head.atom, head.min + next.min, Saturated(uint64_t{head.max} + next.max),
            is_fixed ? next.greedy : head.greedy};
    rest = cells_[rest].rest;
  }
  return Intern(head, rest);
}

Term Terms::Append(Term first, Term second) {
  if (second == kEmptyString || first == kEmptyLanguage) return first;
  heads_.clear();
  for (; first != kEmptyString; first = cells_[first].rest) heads_.push_back(cells_[first].head);
  for (; !heads_.empty(); heads_.pop_back()) second = Prepend(heads_.back(), second);
  return second;
}

bool Terms::Dominates(Term wide, Term narrow) const {
  if (cells_[wide].shape != cells_[narrow].shape) return false;
  for (; wide != narrow; wide = cells_[wide].rest, narrow = cells_[narrow].rest) {
    const Factor outer = cells_[wide].head;
    const Factor inner = cells_[narrow].head;
    if (inner.min < outer.min || inner.max > outer.max) return false;
    budget_.Spend(1);
  }
  return true;
}

void Terms::Reduce(std::vector<Term>& terms) {
  // Within one shape, a term is held against this many others, so the cost stays linear.
  constexpr size_t kNeighbours = 8;
  if (terms.size() < 2) return;
  budget_.Spend(8 * terms.size());
  const auto rank = [&](Term term) {
    const TermCell& cell = cells_[term];
    return std::tuple(cell.shape, cell.rest, cell.head.min, term);
  };
  std::sort(terms.begin(), terms.end(), [&](Term a, Term b) { return rank(a) < rank(b); });

  size_t kept = 0;
  for (size_t next = 0; next < terms.size();) {
    // x{1,3}R and x{4,9}R make x{1,9}R.
    Term term = terms[next++];
    const TermCell cell = cells_[term];
    Factor head = cell.head;
    for (; next < terms.size(); ++next) {
      const TermCell& other = cells_[terms[next]];
      if (other.shape != cell.shape || other.rest != cell.rest) break;
      if (other.head.min > uint64_t{head.max} + 1) break;
      head.max = std::max(head.max, other.head.max);
    }
    if (head.max != cell.head.max) term = Intern(head, cell.rest);

    size_t first = kept;
    while (first > 0 && kept - first < kNeighbours &&
           cells_[terms[first - 1]].shape == cell.shape) {
      --first;
    }
    const std::span<Term> rivals = std::span(terms).subspan(first, kept - first);
    if (std::ranges::any_of(rivals, [&](Term t) { return Dominates(t, term); })) continue;
    kept -= rivals.end() - std::remove_if(rivals.begin(), rivals.end(),
                                          [&](Term t) { return Dominates(term, t); });
    terms[kept++] = term;
  }
  terms.resize(kept);
}

Term Terms::Choice(std::vector<Term> branches) {
  std::erase(branches, kEmptyLanguage);
  if (priority_ == Priority::kKept) {
    // Neighbours that each read one character have one future, so their order does not matter.
    size_t kept = 0;
    for (const Term branch : branches) {
      const CharSet* last = kept > 0 ? AsSingleCharacter(branches[kept - 1]) : nullptr;
      const CharSet* next = AsSingleCharacter(branch);
      if (last == nullptr || next == nullptr) {
        branches[kept++] = branch;
      } else {
        branches[kept - 1] = Prepend({Chars(*last | *next)}, kEmptyString);
      }
    }
    branches.resize(kept);
  } else if (std::erase(branches, kEmptyString) > 0) {
    return Repeat(Choice(std::move(branches)), 0, 1, true);
  } else {
    SimplifyUnion(branches);
  }
  if (branches.size() < 2) return branches.empty() ? kEmptyLanguage : branches[0];
  return Prepend({AsAtom(branches)}, kEmptyString);
}

void Terms::SimplifyUnion(std::vector<Term>& branches) {
  std::vector<CharRange> characters;
  std::vector<Term> others;
  while (!branches.empty()) {
    const Term branch = branches.back();
    branches.pop_back();
    const TermCell& cell = cells_[branch];
    if (const CharSet* set = AsSingleCharacter(branch)) {
      characters.insert(characters.end(), set->ranges().begin(), set->ranges().end());
    } else if (cell.rest == kEmptyString && cell.head == Factor{cell.head.atom} &&
               atoms_[cell.head.atom].kind == Atom::Kind::kChoice) {
      const std::span<const Term> inner = atom_keys_[cell.head.atom];
      branches.insert(branches.end(), inner.begin(), inner.end());
    } else {
      others.push_back(branch);
    }
  }
  if (!characters.empty()) {
    others.push_back(Prepend({Chars(CharSet(std::move(characters)))}, kEmptyString));
  }
  Reduce(others);
  branches = std::move(others);
}

Term Terms::Repeat(Term body, uint32_t min, uint32_t max, bool greedy) {
  if (max == 0 || body == kEmptyString) return kEmptyString;
  if (body == kEmptyLanguage) return min == 0 ? kEmptyString : kEmptyLanguage;
  if (min == 1 && max == 1) return body;
  const Factor inner = cells_[body].head;
  const bool can_multiply = priority_ == Priority::kIgnored ? AddsUpWithoutGap(inner, min, max)
                                                            : inner.min == 1 && inner.max == 1;
  if (cells_[body].rest != kEmptyString || !can_multiply) {
    return Prepend({AsAtom({&body, 1}), min, max, greedy}, kEmptyString);
  }
  return Prepend({inner.atom, inner.min * min, Saturated(uint64_t{inner.max} * max), greedy},
                 kEmptyString);
}

const CharSet* Terms::AsSingleCharacter(Term term) const {
  const TermCell& cell = cells_[term];
  const Atom& atom = atoms_[cell.head.atom];
  const bool is_single = atom.kind == Atom::Kind::kChars && cell.rest == kEmptyString &&
                         cell.head == Factor{cell.head.atom};
  return is_single ? &sets()[SetId{atom.value}] : nullptr;
}

AtomId Terms::Chars(CharSet set) {
  return Intern(
      {.kind = Atom::Kind::kChars, .value = Index(sets_.Intern(std::move(set))), .min_length = 1});
}

AtomId Terms::InLoop(NfaStateId state) { return Intern({Atom::Kind::kInLoop, Index(state)}); }

AtomId Terms::AsAtom(std::span<const Term> branches) {
  Atom atom = {.kind = Atom::Kind::kChoice, .min_length = kUnbounded};
  for (const Term branch : branches) {
    atom.is_nullable |= cells_[branch].is_nullable;
    atom.min_length = std::min(atom.min_length, cells_[branch].min_length);
  }
  return Intern(atom, branches);
}

AtomId Terms::Intern(Atom atom, std::span<const Term> branches) {
  const auto [id, is_new] = atom_keys_.Intern(branches, atom.value << 2 | Index(atom.kind));
  if (is_new) atoms_.Add(atom);
  return id;
}

Term Terms::Intern(Factor head, Term rest) {
  budget_.Spend(8);
  if (head.min == head.max) head.greedy = true;
  const auto [slot, is_new] = cell_ids_.try_emplace({head, rest}, IdAt<Term>(size()));
  if (!is_new) return slot->second;
  const Atom& atom = atoms_[head.atom];
  const TermCell& tail = cells_[rest];
  const uint64_t shape_key = uint64_t{Index(head.atom)} << 32 | Index(tail.shape);
  const Shape shape = shapes_.try_emplace(shape_key, IdAt<Shape>(shapes_.size() + 2)).first->second;
  const Term term = cells_.Add({head, rest, shape,
                                Saturated(uint64_t{head.min} * atom.min_length + tail.min_length),
                                tail.is_nullable && (head.min == 0 || atom.is_nullable)});
  budget_.CheckMemory(bytes());
  return term;
}

}  // namespace nerode
