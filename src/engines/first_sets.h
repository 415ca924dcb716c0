// For each state of an NFA, the next bytes with which a path from it may still succeed: a parser's
// FIRST sets. A backtracking matcher need not try an edge whose set lacks the next byte. The sets
// may hold too much, never too little, and take two passes over the states.
#pragma once

#include <algorithm>
#include <bitset>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "automata/nfa.h"
#include "regex/regex.h"
#include "support/id.h"

namespace nerode {

class FirstSets {
 public:
  // An ASCII character, or one of these two.
  enum class Next : uint8_t { kPastAscii = 128, kEnd };

  // With every set full.
  explicit FirstSets(const Nfa& nfa) : sets_(nfa.states.size(), ~Set()) {}
  FirstSets(const Nfa& nfa, const Regex& regex);

  static Next NextIn(std::string_view input, size_t position) {
    if (position == input.size()) return Next::kEnd;
    return std::min(static_cast<Next>(input[position]), Next::kPastAscii);
  }

  bool Admits(NfaStateId state, Next next) const { return sets_[state][Index(next)]; }

 private:
  using Set = std::bitset<Index(Next::kEnd) + 1>;

  static Set SetOf(const CharSet& characters);

  IdVector<NfaStateId, Set> sets_;
};

}  // namespace nerode
