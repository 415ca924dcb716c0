#include "scanner/tokenizer.h"

#include <algorithm>

namespace nerode {

std::optional<Lexeme> Tokenizer::Next(ConditionId condition) {
  if (input_.rest().empty() && !input_.Refill()) return std::nullopt;
  const uint64_t begin = input_.position();
  const uint64_t steps_before = steps_;
  const StateId start = dfa_.StartOf({condition, is_line_start_});
  const Outcome outcome = Run(start);
  const uint64_t bytes_read = steps_ - steps_before;

  const std::span<const RuleMatch> matches = dfa_.MatchesAt(
      outcome.match_state, /*is_at_end=*/outcome.reaches_end && outcome.match_end == outcome.end);
  const std::optional<RuleId> rule =
      matches.empty() ? std::nullopt : std::optional(matches[0].rule);
  const size_t length =
      rule ? TokenLength(*rule, input_.rest().substr(0, outcome.match_end - begin)) : 1;
  // Only a run that went round a cycle can be long.
  if (bytes_read > length + dfa_.table().size()) trails_.push_back({start, outcome});
  return Lexeme{rule,
                Take(length),
                outcome.end - begin,
                outcome.last_state,
                outcome.reaches_end,
                rule && matches[0].is_in_doubt};
}

Tokenizer::Outcome Tokenizer::Run(StateId state) {
  for (Trail& trail : trails_) trail.ahead = trail.state;
  Outcome outcome;
  const Outcome* met = nullptr;
  size_t at = 0;
  for (const char* text = input_.rest().data(); met == nullptr;) {
    if (text[at] == '\0' && at == input_.rest().size()) {
      // Someone may be typing, so no more is asked for than can matter.
      if (dfa_.IsDeadEnd(state)) break;
      outcome.reaches_end = !input_.Refill();
      if (outcome.reaches_end) break;
      text = input_.rest().data();
    }
    const StateId next = dfa_.Next(state, text[at]);
    if (next == kDead) break;
    state = next;
    met = MoveTrails(text[at++], state);
    if (dfa_.Accepts(state)) outcome = {state, input_.position() + at};
  }
  steps_ += at;
  const uint64_t end = input_.position() + at;
  if (outcome.reaches_end && dfa_.ReadsEnd(state)) return {state, end, state, end, true};
  if (met == nullptr)
    return {outcome.match_state, outcome.match_end, state, end, outcome.reaches_end};
  if (met->match_end >= end) return *met;
  return {outcome.match_state, outcome.match_end, met->last_state, met->end, met->reaches_end};
}

const Tokenizer::Outcome* Tokenizer::MoveTrails(char byte, StateId state) {
  for (Trail& trail : trails_) {
    trail.ahead = dfa_.Next(trail.ahead, byte);
    if (trail.ahead == state) return &trail.outcome;
  }
  return nullptr;
}

size_t Tokenizer::TokenLength(RuleId rule, std::string_view match) {
  const ContextSplit& split = dfa_.SplitOf(rule);
  if (split.kind == ContextSplit::Kind::kVariable) return FindContext(rule, match);
  return split.kind == ContextSplit::Kind::kFixedToken ? split.length : match.size() - split.length;
}

size_t Tokenizer::FindContext(RuleId rule, std::string_view match) {
  const ContextSplit& split = dfa_.SplitOf(rule);
  // Many tokens may share the end of one long context.
  auto& [match_end, is_start] = context_starts_[rule];
  if (match_end != input_.position() + match.size()) {
    match_end = input_.position() + match.size();
    StateId state = split.reversed_context;
    is_start.assign(1, dfa_.Accepts(state));
    for (size_t at = match.size(); at > 0 && state != kDead; --at, ++steps_) {
      state = dfa_.Next(state, match[at - 1]);
      is_start.push_back(dfa_.Accepts(state));
    }
  }
  size_t length = 0;
  StateId state = split.token;
  for (size_t at = 1; at <= match.size() && state != kDead; ++at, ++steps_) {
    state = dfa_.Next(state, match[at - 1]);
    const size_t left = match.size() - at;
    if (dfa_.Accepts(state) && left < is_start.size() && is_start[left]) length = at;
  }
  return length;
}

std::string_view Tokenizer::Take(size_t length) {
  const std::string_view text = input_.rest().substr(0, length);
  input_.Consume(length);
  if (length > 0) is_line_start_ = text.back() == '\n';
  if (trails_.empty()) return text;

  for (Trail& trail : trails_) trail.state = dfa_.After(trail.state, text);
  std::erase_if(trails_, [](const Trail& trail) { return trail.state == kDead; });
  std::ranges::sort(trails_, {}, &Trail::state);
  trails_.erase(std::ranges::unique(trails_, {}, &Trail::state).begin(), trails_.end());
  return text;
}

}  // namespace nerode
