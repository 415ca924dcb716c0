#include "scanner/scanner_dfa.h"

#include <algorithm>
#include <map>
#include <tuple>

#include "automata/hopcroft.h"
#include "automata/subset.h"
#include "scanner/tree_facts.h"

namespace nerode {
namespace {

bool IsPreferred(const RuleMatch& a, const RuleMatch& b) {
  return std::tuple(!a.needs_end, a.rule, a.is_in_doubt) <
         std::tuple(!b.needs_end, b.rule, b.is_in_doubt);
}

std::vector<RuleMatch> MatchesAmong(std::span<const NfaStateId> accepting, const JointNfa& joint,
                                    ScannerDfa::Labels labels) {
  std::vector<RuleMatch> matches(accepting.size());
  std::ranges::transform(accepting, matches.begin(),
                         [&](NfaStateId id) { return joint.MatchAt(id); });
  std::ranges::sort(matches, IsPreferred);
  if (labels == ScannerDfa::Labels::kAllRules) return matches;
  std::vector<RuleMatch> firsts;
  for (const RuleMatch& match : matches) {
    if (firsts.empty() || firsts.back().is_in_doubt || firsts.back().needs_end != match.needs_end)
      firsts.push_back(match);
  }
  return firsts;
}

// An edge that reads leads past the ε-edges that have no choice. So the branches of a union end in
// one state, and make one subset instead of one each.
Nfa WithShortcuts(Nfa nfa) {
  for (size_t index = nfa.states.size(); index-- > 0;) {
    NfaState& state = nfa.states[IdAt<NfaStateId>(index)];
    if (state.kind != NfaState::Kind::kChars && state.kind != NfaState::Kind::kEpsilon) continue;
    while (nfa.states[state.next].kind == NfaState::Kind::kEpsilon)
      state.next = nfa.states[state.next].next;
  }
  return nfa;
}

IdVector<RuleId, ContextSplit> FindSplits(const Spec& spec) {
  using Kind = ContextSplit::Kind;
  const IdVector<NodeId, TreeFacts> facts = FindTreeFacts(spec.trees);
  IdVector<RuleId, ContextSplit> splits;
  for (const Rule& rule : spec.rules) {
    if (!rule.context) {
      splits.Add({});
    } else if (const std::optional<size_t> context = facts[*rule.context].length) {
      splits.Add({Kind::kFixedContext, *context});
    } else {
      const std::optional<size_t> token = facts[rule.token].length;
      splits.Add({token ? Kind::kFixedToken : Kind::kVariable, token.value_or(0)});
    }
  }
  return splits;
}

}  // namespace

ScannerDfa::ScannerDfa(const Spec& spec, Labels labels, Budget& budget)
    : alphabet_(spec.trees, budget),
      dfa_(alphabet_.size()),
      rules_(1),
      matches_(1),
      splits_(FindSplits(spec)) {
  JointNfa joint(budget);
  std::vector<std::vector<NfaStateId>> kernels(2 * spec.conditions.size());
  starts_.resize(kernels.size());
  std::vector<StateId*> starts;
  starts.reserve(starts_.size());
  for (StateId& start : starts_) starts.push_back(&start);

  std::optional<Regex> reversed;
  for (const RuleId id : spec.rules.ids()) {
    const Rule& rule = spec.rules[id];
    const NfaStateId entry = joint.AddRule(spec, id);
    for (const ConditionId condition : rule.conditions) {
      kernels[SlotOf({condition, true})].push_back(entry);
      if (!rule.needs_line_start) kernels[SlotOf({condition, false})].push_back(entry);
    }
    if (!rule.context || splits_[id].kind != ContextSplit::Kind::kVariable) continue;
    if (!reversed) reversed = spec.trees.Reversed();
    kernels.push_back({joint.AddTree(spec.trees, rule.token, id)});
    kernels.push_back({joint.AddTree(*reversed, *rule.context, id)});
    starts.insert(starts.end(), {&splits_[id].token, &splits_[id].reversed_context});
  }
  const JointDfa subsets =
      BuildJointSubsetDfa(WithShortcuts(joint.nfa()), kernels, alphabet_, budget);

  std::map<std::vector<RuleMatch>, uint32_t> numbers;
  IdVector<StateId, uint32_t> outputs;
  for (const std::vector<NfaStateId>& accepting : subsets.accepting) {
    outputs.Add(
        numbers.try_emplace(MatchesAmong(accepting, joint, labels), numbers.size()).first->second);
  }

  // One state for each block of equivalent ones.
  const IdVector<StateId, uint32_t> blocks = NumberEquivalentStates(subsets.dfa, outputs, budget);
  std::vector<StateId> state_of_block(subsets.dfa.size(), kDead);
  IdVector<StateId, StateId> members(1, kDead);
  const auto state_of = [&](StateId member) {
    StateId& state = state_of_block[blocks[member]];
    if (state != kDead || blocks[member] == 0) return state;
    const StateId added = matches_.Add(MatchesAmong(subsets.accepting[member], joint, labels));
    rules_.Add({});
    for (const RuleMatch& match : matches_[added]) {
      if (!match.needs_end) rules_[added].push_back(match.rule);
    }
    members.Add(member);
    return state = dfa_.AddState(subsets.dfa.Accepts(member));
  };
  for (size_t i = 0; i < starts.size(); ++i) *starts[i] = state_of(subsets.starts[i]);
  for (size_t next = 1; next < members.size(); ++next) {
    const auto state = IdAt<StateId>(next);
    for (Symbol symbol = 0; symbol < alphabet_.size(); ++symbol)
      dfa_.SetNext(state, symbol, state_of(subsets.dfa.Next(members[state], symbol)));
  }
}

StateId ScannerDfa::After(StateId state, std::string_view text) const {
  for (size_t at = 0; at < text.size() && state != kDead;) {
    const auto [letter, width] = DecodeAt(text, at, alphabet_.unit());
    state = Next(state, letter);
    at += width;
  }
  return state;
}

bool ScannerDfa::IsDeadEnd(StateId state) const {
  for (Symbol symbol = 0; symbol < alphabet_.size(); ++symbol) {
    if (dfa_.Next(state, symbol) != kDead) return false;
  }
  return !ReadsEnd(state);
}

}  // namespace nerode
