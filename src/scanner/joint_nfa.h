// The NFAs of a scanner's rules, side by side.
#pragma once

#include <compare>
#include <map>
#include <optional>

#include "automata/nfa.h"
#include "scanner/spec.h"
#include "support/budget.h"

namespace nerode {

// What an accepting state stands for.
struct RuleMatch {
  auto operator<=>(const RuleMatch&) const = default;

  RuleId rule;
  bool is_in_doubt = false;
  bool needs_end = false;
};

class JointNfa {
 public:
  explicit JointNfa(Budget& budget) : budget_(budget) {}

  // These return the start of what they add.
  NfaStateId AddRule(const Spec& spec, RuleId rule);
  NfaStateId AddTree(const Regex& trees, NodeId tree, RuleId rule);

  const Nfa& nfa() const { return nfa_; }
  const RuleMatch& MatchAt(NfaStateId accepting) const { return matches_.at(accepting); }

 private:
  struct Fragment {
    NfaStateId start;
    NfaStateId end;
  };

  Fragment AddThompson(const Regex& trees, NodeId tree);
  NfaStateId AddAutomaton(const Regex& trees, const RuleAutomaton& automaton, RuleId rule);
  NfaStateId AddChoice(std::span<const NfaStateId> targets);

  Budget& budget_;
  Nfa nfa_;
  std::map<NfaStateId, RuleMatch> matches_;
};

}  // namespace nerode
