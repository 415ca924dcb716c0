#include "decide/linear_forms.h"

#include <tsl/robin_map.h>

#include <algorithm>
#include <utility>

#include "support/descent.h"

namespace nerode {

// A linear form in the making. It ends at most once in each context: later ends would be no news.
class LinearForms::Form {
 public:
  void Add(Move move) {
    if (move.ends()) {
      move.condition = move.condition & ~ended_;
      ended_ = ended_ | move.condition;
    }
    if (move.condition != kNever) moves_.push_back(move);
  }
  void AddAll(std::span<const Move> moves, Assertion condition = kAlways) {
    for (const Move& move : moves) Add({move.condition & condition, move.set, move.next});
  }
  const std::vector<Move>& moves() const { return moves_; }

 private:
  std::vector<Move> moves_;
  Assertion ended_ = kNever;
};

std::span<const Move> LinearForms::WorkOut(Term term) {
  // A form is made of the forms of its parts, and of what follows those that can be empty.
  const Descent descent(depth_, 5000, "over 5,000 optional parts in a row");
  Form form;
  if (term == kEmptyString) {
    form.Add({kAlways});
  } else if (term != kEmptyLanguage) {
    const TermCell cell = terms_[term];
    if (cell.head.min == 0 && !cell.head.greedy) form.AddAll(Of(cell.rest));
    AddRound(cell.head, cell.rest, form);
    if (cell.head.min == 0 && cell.head.greedy) form.AddAll(Of(cell.rest));
  }

  const size_t count = form.moves().size();
  Move* stored = std::pmr::polymorphic_allocator<Move>(&arena_).allocate(count + 1);
  std::uninitialized_copy(form.moves().begin(), form.moves().end(), stored);
  if (Index(term) >= forms_.size()) forms_.resize(2 * terms_.size());
  forms_[term] = {stored, count};
  move_count_ += count + 1;
  budget_.Spend(16 + count);
  budget_.CheckMemory(terms_.bytes() + bytes());
  return {stored, count};
}

// The moves that begin one more round of the head.
void LinearForms::AddRound(Factor head, Term rest, Form& form) {
  const Atom atom = terms_[head.atom];
  const Term after =
      terms_.Prepend({head.atom, std::max(head.min, 1U) - 1,
                      head.max == kUnbounded ? kUnbounded : head.max - 1, head.greedy},
                     rest);
  // A round that is both optional and empty adds no string.
  Assertion has_ended = head.min == 0 && terms_.priority() == Priority::kIgnored ? kAlways : kNever;
  const auto add = [&](const Move& move) {
    if (!move.ends()) {
      form.Add({move.condition, move.set, terms_.Append(move.next, after)});
    } else if (const Assertion fresh = move.condition & ~has_ended; fresh != kNever) {
      has_ended = has_ended | fresh;
      form.AddAll(Of(after), fresh);
    }
  };
  switch (atom.kind) {
    case Atom::Kind::kChars:
      return add({kAlways, SetId{atom.value}});
    case Atom::Kind::kAssert:
      return add({terms_.assertions()[atom.value]});
    case Atom::Kind::kInLoop:
      for (const Move& move : MovesInLoop(NfaStateId{atom.value})) add(move);
      return;
    case Atom::Kind::kChoice:
      // By index, because the branches may move in memory meanwhile.
      for (size_t i = 0; i < terms_.branches(head.atom).size(); ++i) {
        for (const Move& move : Of(terms_.branches(head.atom)[i])) add(move);
      }
  }
}

// The ε-closure in order of priority, for all contexts at once: a path goes on only in those in
// which it is the first to reach its state.
std::vector<Move> LinearForms::MovesInLoop(NfaStateId start) {
  using Kind = NfaState::Kind;
  std::vector<Move> moves;
  tsl::robin_map<NfaStateId, Assertion> reached;
  std::vector<std::pair<NfaStateId, Assertion>> stack = {{start, kAlways}};
  while (!stack.empty()) {
    const NfaState state = terms_.loops()[stack.back().first];
    Assertion& seen = reached[stack.back().first];
    const Assertion fresh = stack.back().second & ~seen;
    stack.pop_back();
    budget_.Spend(8);
    if (fresh == kNever) continue;
    seen = seen | fresh;
    switch (state.kind) {
      case Kind::kAccept:
        moves.push_back({fresh});
        break;
      case Kind::kChars:
        moves.push_back(
            {fresh, state.set, terms_.Prepend({terms_.InLoop(state.next)}, kEmptyString)});
        break;
      case Kind::kAssert:
        stack.emplace_back(state.next, fresh & state.assertion);
        break;
      case Kind::kSplit:
        stack.emplace_back(state.other, fresh);
        [[fallthrough]];
      case Kind::kEpsilon:
      case Kind::kSave:
        stack.emplace_back(state.next, fresh);
    }
  }
  return moves;
}

}  // namespace nerode
