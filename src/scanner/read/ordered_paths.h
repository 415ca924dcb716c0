// What ANTLR's lexer accepts for a rule. It follows the rule's paths in order of preference, and
// once one has reached the end, it drops the later ones that went through a non-greedy repeat. So
// '/*' .*? '*/' ends at the first */. The lists of paths are the states of a DFA.
//
// A path that has passed a predicate is in doubt. If it reaches the end, it drops nobody, and puts
// in doubt those that it might have dropped. Recursion is followed to some depth; a deeper call
// stands for any text, in doubt. So does all that lies past the first few thousand states.
#pragma once

#include <cstddef>

#include "scanner/read/definition_table.h"
#include "scanner/rule_automaton.h"

namespace nerode {

struct FollowedRule {
  RuleAutomaton automaton;  // minimal; without states if the rule matches nothing
  bool is_cut_short;        // for the number of its states
};

// Its edges are added to `builder`. Throws GaveUp and GrammarError.
FollowedRule FollowPaths(Excerpt name, DefinitionTable& table, RegexBuilder& builder);

}  // namespace nerode
