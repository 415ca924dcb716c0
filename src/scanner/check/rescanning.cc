#include "scanner/check/rescanning.h"

#include <algorithm>
#include <map>
#include <set>

#include "scanner/tokenizer.h"

namespace nerode {
namespace {

// A run that is in this state may be past its token.
bool MayBeLookingAhead(const Spec& spec, const ScannerDfa& dfa, StateId state) {
  const std::optional<RuleId> rule = dfa.WinnerAt(state);
  return state != kDead && (!rule || spec.rules[*rule].context);
}

// A shortest cycle through `state` for each byte that can end one. Only nearby states are tried.
std::vector<std::string> CyclesThrough(StateId state, const Spec& spec, const ScannerDfa& dfa,
                                       std::string_view bytes, Budget& budget) {
  constexpr size_t kMostStates = 200;
  constexpr size_t kMostCycles = 12;
  std::vector<std::string> cycles;
  std::vector<std::pair<StateId, std::string>> queue = {{state, ""}};
  std::set<StateId> seen;
  for (size_t done = 0; done < std::min(queue.size(), kMostStates); ++done) {
    budget.Spend(bytes.size());
    for (const char byte : bytes) {
      const StateId next = dfa.Next(queue[done].first, byte);
      if (next == state) {
        cycles.push_back(queue[done].second + byte);
        if (cycles.size() == kMostCycles) return cycles;
      } else if (MayBeLookingAhead(spec, dfa, next) && seen.insert(next).second) {
        queue.emplace_back(next, queue[done].second + byte);
      }
    }
  }
  return cycles;
}

struct Reads {
  uint64_t bytes = 0;
  StateId first_stop = kDead;  // of the first run that looks far ahead
};

Reads CountReads(const Spec& spec, const ScannerDfa& dfa, const Remark& remark,
                 const ScannerInput& unit, size_t times) {
  std::string text;
  for (size_t i = 0; i < times; ++i) text += unit.text;
  Tokenizer tokenizer(dfa, InputBuffer(text + remark.suffix), unit.start.is_line_start);
  Reads reads;
  ConditionId condition = unit.start.condition;
  while (const std::optional<Lexeme> lexeme = tokenizer.Next(condition)) {
    if (lexeme->text.empty()) break;
    reads.bytes += lexeme->reach;
    if (reads.first_stop == kDead && lexeme->reach > lexeme->text.size() + text.size() / 2)
      reads.first_stop = lexeme->last_state;
    if (lexeme->rule) condition = spec.rules[*lexeme->rule].effect.ConditionAfter(condition);
  }
  return reads;
}

}  // namespace

std::vector<Remark> FindRescanning(const Spec& spec, const ScannerDfa& dfa,
                                   const ScannerRoutes& routes, Budget& budget) {
  constexpr size_t kTimes = 64;
  constexpr size_t kMostTriesForARule = 20;
  std::map<RuleId, Remark> found;
  std::map<RuleId, size_t> tries;
  const auto confirm = [&](const ScannerInput& unit, const std::string& suffix) {
    Remark remark = {
        .kind = Remark::Kind::kQuadratic, .rule = {}, .example = unit, .suffix = suffix};
    budget.Spend(100 * kTimes * unit.text.size());
    const Reads at_first = CountReads(spec, dfa, remark, unit, kTimes);
    if (at_first.first_stop == kDead) return;
    // With more bytes than the DFA has states, a run that goes on is in a cycle.
    const size_t times = std::max(kTimes, 2 * dfa.table().size() / unit.text.size());
    if (CountReads(spec, dfa, remark, unit, 2 * times).bytes <
        3 * CountReads(spec, dfa, remark, unit, times).bytes)
      return;
    const RuleId rule = routes.RuleAhead(at_first.first_stop);
    remark.rule = rule;
    found.try_emplace(rule, std::move(remark));
  };
  for (const StateId state : routes.states()) {
    if (!MayBeLookingAhead(spec, dfa, state)) continue;
    const RuleId rule = routes.RuleAhead(state);
    if (found.contains(rule) || tries[rule] == kMostTriesForARule) continue;
    const std::vector<std::string> cycles = CyclesThrough(state, spec, dfa, routes.Bytes(), budget);
    if (cycles.empty()) continue;
    ++tries[rule];
    const auto [start, route] = routes.To(state);
    std::vector<std::string> units = {route};
    for (const std::string& cycle : cycles) units.insert(units.end(), {cycle, route + cycle});
    for (size_t i = 0; i < units.size() && !found.contains(rule); ++i) {
      confirm({start, units[i]}, "");
      if (spec.rules[rule].context) confirm({start, units[i]}, routes.Completion(state));
    }
  }
  std::vector<Remark> remarks;
  remarks.reserve(found.size());
  for (auto& [rule, remark] : found) remarks.push_back(std::move(remark));
  return remarks;
}

}  // namespace nerode
