// Antimirov's partial derivatives, which make terms the states of an NFA. A term's linear form
// lists the ways in which it can go on: read a character of some set and leave another term, or
// end here. Each is worked out when it is first asked for, so only the states that a search really
// visits ever exist.
#pragma once

#include <limits>
#include <memory_resource>
#include <optional>
#include <span>
#include <vector>

#include "decide/terms.h"

namespace nerode {

struct Move {
  static constexpr SetId kEnd{std::numeric_limits<uint32_t>::max()};

  bool ends() const { return set == kEnd; }

  Assertion condition;  // on the characters before and after this place
  SetId set = kEnd;
  Term next = kEmptyString;
};

class LinearForms {
 public:
  LinearForms(Terms& terms, Budget& budget) : terms_(terms), budget_(budget) {}

  // In order of priority, if the terms keep that. Stays valid.
  std::span<const Move> Of(Term term) {
    return Index(term) < forms_.size() && forms_[term] ? *forms_[term] : WorkOut(term);
  }

  size_t bytes() const { return move_count_ * sizeof(Move) + forms_.size() * 24; }

 private:
  class Form;

  std::span<const Move> WorkOut(Term term);
  void AddRound(Factor head, Term rest, Form& form);
  std::vector<Move> MovesInLoop(NfaStateId start);

  Terms& terms_;
  Budget& budget_;
  std::pmr::monotonic_buffer_resource arena_;
  IdVector<Term, std::optional<std::span<const Move>>> forms_;
  size_t move_count_ = 0;
  uint32_t depth_ = 0;
};

}  // namespace nerode
