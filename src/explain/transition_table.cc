#include "explain/transition_table.h"

#include <algorithm>
#include <set>

namespace nerode {

TransitionTable::TransitionTable(const Spec& spec, const ScannerDfa& dfa,
                                 const std::vector<Symbol>& order, std::optional<ConditionId> only)
    : spec_(spec), dfa_(dfa), order_(order) {
  FindStatesPastTokens();
  for (const Start start : spec.Starts()) {
    if (only && start.condition != only) continue;
    if (!starts_.try_emplace({start.condition, dfa.StartOf(start)}, states_.size()).second)
      continue;
    std::string entry =
        spec.conditions.size() > 1 ? spec.conditions[start.condition].name : "start";
    if (dfa.StartOf(start) != dfa.StartOf({start.condition, /*is_line_start=*/false}))
      entry += ", at ^";
    states_.push_back({.role = Role::kInner,
                       .condition = start.condition,
                       .state = dfa.StartOf(start),
                       .entry = entry});
  }
  for (size_t index = 0; index < states_.size(); ++index) {
    if (states_[index].role == Role::kInner) FillRow(index);
  }
  NumberDepthFirst();
}

// Then the states of one token follow one another, as in the textbooks.
void TransitionTable::NumberDepthFirst() {
  std::vector<std::optional<size_t>> numbers(states_.size());
  std::vector<State> ordered;
  for (size_t start = 0; start < starts_.size(); ++start) {
    for (std::vector<size_t> stack = {start}; !stack.empty();) {
      const size_t index = stack.back();
      stack.pop_back();
      if (numbers[index] || (index < starts_.size() && index != start)) continue;
      numbers[index] = ordered.size();
      const State& state = ordered.emplace_back(std::move(states_[index]));
      std::set<size_t, std::greater<>> targets;
      for (const Cell cell : state.row) targets.insert(cell.target);
      if (state.at_end) targets.insert(state.at_end->target);
      // What all other characters lead to comes last.
      const size_t other = state.row.empty() ? index : state.row[order_.back()].target;
      stack.push_back(other);
      std::ranges::copy_if(targets, std::back_inserter(stack),
                           [&](size_t target) { return target != other; });
    }
  }
  const auto renumber = [&](size_t& index) { index = numbers[index].value_or(0); };
  for (State& state : ordered) {
    for (Cell& cell : state.row) renumber(cell.target);
    if (state.at_end) renumber(state.at_end->target);
  }
  for (auto& [start, index] : starts_) renumber(index);
  states_ = std::move(ordered);
}

std::optional<size_t> TransitionTable::StartOf(Start start) const {
  const auto found = starts_.find({start.condition, dfa_.StartOf(start)});
  return found == starts_.end() ? std::nullopt : std::optional(found->second);
}

size_t TransitionTable::Add(const State& state) {
  const auto [place, is_new] = places_.try_emplace(
      {state.role, state.condition, state.state, state.rule, state.pushes_back}, states_.size());
  if (is_new) states_.push_back(state);
  return place->second;
}

void TransitionTable::FillRow(size_t index) {
  State from = states_[index];
  from.row.resize(order_.size());
  // The states that go on are numbered before the one for all other characters.
  for (const bool goes_on : {true, false}) {
    for (const Symbol symbol : order_) {
      const StateId next = dfa_.table().Next(from.state, symbol);
      if ((next != kDead) == goes_on) from.row[symbol] = Step(from, next);
    }
  }
  if (const std::optional<RuleId> rule = dfa_.WinnerByEnd(from.state); from.entry.empty())
    from.at_end = rule ? End(from.condition, *rule, /*advances=*/false) : Step(from, kDead);
  states_[index] = std::move(from);
}

TransitionTable::Cell TransitionTable::Step(const State& from, StateId next) {
  const bool is_start = !from.entry.empty();
  if (next == kDead) {
    if (const std::optional<RuleId> rule = dfa_.WinnerAt(from.state); rule && !is_start)
      return End(from.condition, *rule, /*advances=*/false);
    const bool backs_up = !is_start && is_past_token_[from.state];
    return {Add({backs_up ? Role::kBackUp : Role::kError, from.condition, kDead}), is_start};
  }
  const std::optional<RuleId> rule = dfa_.WinnerAt(next);
  if (rule && (dfa_.IsDeadEnd(next) || (is_start && IsRunOfSkipped(from, next))))
    return End(from.condition, *rule, /*advances=*/true);
  return {Add({Role::kInner, from.condition, next}), true};
}

TransitionTable::Cell TransitionTable::End(ConditionId condition, RuleId id, bool advances) {
  const Rule& rule = spec_.rules[id];
  const ConditionId after = rule.effect.ConditionAfter(condition);
  const std::optional<size_t> start = StartOf({after});
  const bool pops =
      std::ranges::count(rule.effect.moves, Effect::Move::Kind::kPop, &Effect::Move::kind) > 0;
  if (rule.is_skipped && !rule.context && !pops && start &&
      start == StartOf({after, /*is_line_start=*/false}))
    return {*start, advances};
  return {Add({Role::kToken, condition, kDead, id, !advances}), advances};
}

// Blanks that are skipped many at a time may as well be skipped one by one, in a loop on the start.
bool TransitionTable::IsRunOfSkipped(const State& start, StateId next) const {
  const Rule& rule = spec_.rules[dfa_.RulesAt(next).front()];
  return rule.is_skipped && rule.effect.moves.empty() && !rule.context &&
         !spec_.HasLineStartRule() && std::ranges::all_of(order_, [&](Symbol symbol) {
           const StateId again = dfa_.table().Next(next, symbol);
           return again == (dfa_.table().Next(start.state, symbol) == next ? next : kDead);
         });
}

void TransitionTable::FindStatesPastTokens() {
  is_past_token_.resize(dfa_.table().size());
  std::vector<StateId> queue;
  const auto reach = [&](StateId state) {
    if (!is_past_token_[state]) queue.push_back(state);
    is_past_token_[state] = true;
  };
  // What a start accepts is no token.
  for (const StateId state : dfa_.table().states()) {
    for (const Symbol symbol : order_) {
      if (dfa_.Accepts(dfa_.table().Next(state, symbol))) reach(dfa_.table().Next(state, symbol));
    }
  }
  for (size_t done = 0; done < queue.size();) {
    const StateId state = queue[done++];
    for (const Symbol symbol : order_) reach(dfa_.table().Next(state, symbol));
  }
}

}  // namespace nerode
