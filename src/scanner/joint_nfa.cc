#include "scanner/joint_nfa.h"

#include "automata/thompson.h"

namespace nerode {

NfaStateId JointNfa::AddRule(const Spec& spec, RuleId rule) {
  const std::optional<RuleAutomaton>& automaton = spec.rules[rule].automaton;
  return automaton ? AddAutomaton(spec.trees, *automaton, rule)
                   : AddTree(spec.trees, spec.rules[rule].whole, rule);
}

NfaStateId JointNfa::AddTree(const Regex& trees, NodeId tree, RuleId rule) {
  const auto [start, end] = AddThompson(trees, tree);
  matches_.emplace(end, RuleMatch{rule});
  return start;
}

JointNfa::Fragment JointNfa::AddThompson(const Regex& trees, NodeId tree) {
  const size_t offset = nfa_.states.size();
  const auto moved = [&](NfaStateId id) { return IdAt<NfaStateId>(offset + Index(id)); };
  const Nfa own = BuildThompson(trees, tree, Groups::kIgnored, budget_);
  for (NfaState state : own.states) {
    state.next = moved(state.next);
    state.other = moved(state.other);
    nfa_.states.Add(state);
  }
  budget_.CheckMemory(nfa_.states.size() * sizeof(NfaState) * 4);
  return {moved(Nfa::kStart), moved(own.accept)};
}

NfaStateId JointNfa::AddAutomaton(const Regex& trees, const RuleAutomaton& automaton, RuleId rule) {
  using Acceptance = RuleAutomaton::Acceptance;
  const size_t first = nfa_.states.size();
  nfa_.states.resize(first + automaton.states.size());
  for (size_t index = 0; index < automaton.states.size(); ++index) {
    const RuleAutomaton::State& state = automaton.states[index];
    std::vector<NfaStateId> targets;
    for (const auto [character, to] : state.edges) {
      const auto [start, end] = AddThompson(trees, character);
      nfa_.states[end] = {.kind = NfaState::Kind::kEpsilon, .next = IdAt<NfaStateId>(first + to)};
      targets.push_back(start);
    }
    for (const bool needs_end : {false, true}) {
      const Acceptance acceptance = needs_end ? state.accepts_at_end : state.accepts;
      if (acceptance == Acceptance::kNone) continue;
      targets.push_back(nfa_.states.Add({}));
      matches_.emplace(targets.back(),
                       RuleMatch{rule, acceptance == Acceptance::kInDoubt, needs_end});
    }
    const NfaStateId choice = AddChoice(targets);
    nfa_.states[IdAt<NfaStateId>(first + index)] = {.kind = NfaState::Kind::kEpsilon,
                                                    .next = choice};
  }
  return IdAt<NfaStateId>(first);
}

NfaStateId JointNfa::AddChoice(std::span<const NfaStateId> targets) {
  NfaStateId choice = targets.back();
  for (const NfaStateId target : targets.first(targets.size() - 1))
    choice = nfa_.states.Add({.kind = NfaState::Kind::kSplit, .next = target, .other = choice});
  return choice;
}

}  // namespace nerode
