#include "scanner/check/rule_proof.h"

#include "scanner/search.h"

namespace nerode {

std::optional<ScannerInput> FindWrongRule(const Spec& spec, const ScannerDfa& dfa,
                                          const PlainScanner& plain, Budget& budget) {
  const auto own_dfa = [&](uint32_t rule) -> const Dfa& {
    return plain.DfasOf(IdAt<RuleId>(rule)).whole;
  };
  // A node is the combined state, and then each living rule with its own state.
  ScannerSearch search(dfa.alphabet().unit(), budget);
  ScannerSearch::Node next;
  for (const Start start : spec.Starts()) {
    next = {Index(dfa.StartOf(start))};
    for (const RuleId rule : spec.rules.ids()) {
      if (spec.rules[rule].IsActiveAt(start))
        next.insert(next.end(), {Index(rule), Index(own_dfa(Index(rule)).Start())});
    }
    search.AddRoot(next, start);
  }
  while (const std::optional<ScannerSearch::Node> found = search.Next()) {
    const ScannerSearch::Node& node = *found;
    const auto combined = IdAt<StateId>(node[0]);
    std::optional<RuleId> first;
    std::optional<RuleId> first_to_read_end;
    for (size_t i = 1; i < node.size(); i += 2) {
      const auto rule = IdAt<RuleId>(node[i]);
      const auto own = IdAt<StateId>(node[i + 1]);
      if (!first && !own_dfa(node[i]).Accepts(own).empty()) first = rule;
      if (!first_to_read_end && plain.DfasOf(rule).read_end.contains(own)) first_to_read_end = rule;
    }
    if (first != dfa.WinnerAt(combined) || first_to_read_end != dfa.WinnerByEnd(combined))
      return search.Input();

    for (Symbol symbol = 0; symbol < dfa.alphabet().size(); ++symbol) {
      next = {Index(dfa.table().Next(combined, symbol))};
      for (size_t i = 1; i < node.size(); i += 2) {
        const StateId own = own_dfa(node[i]).Next(IdAt<StateId>(node[i + 1]), symbol);
        if (own != kDead) next.insert(next.end(), {node[i], Index(own)});
      }
      search.AddSuccessor(next, dfa.alphabet().Example(symbol));
    }
  }
  return std::nullopt;
}

}  // namespace nerode
