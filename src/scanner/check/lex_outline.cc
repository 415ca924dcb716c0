#include "scanner/check/lex_outline.h"

#include <fmt/format.h>

#include "automata/state_elimination.h"
#include "regex/lex_printer.h"

namespace nerode {
namespace {

constexpr uint64_t kMostNodesForFlex = 50'000;

NodeId CopyTree(const Regex& trees, NodeId id, RegexBuilder& builder) {
  std::vector<NodeId> parts;
  for (const NodeId child : trees.children(id)) parts.push_back(CopyTree(trees, child, builder));
  return builder.Copy(trees, id, parts);
}

std::string PrintAutomaton(const Regex& trees, const RuleAutomaton& automaton) {
  RegexBuilder builder(TextUnit::kByte);
  TreeGraph graph(automaton.states.size(), builder);
  graph.Connect(graph.entry(), 0, builder.Empty());
  for (size_t from = 0; from < automaton.states.size(); ++from) {
    const RuleAutomaton::State& state = automaton.states[from];
    if (state.accepts != RuleAutomaton::Acceptance::kNone)
      graph.Connect(from, graph.exit(), builder.Empty());
    for (const auto [character, to] : state.edges)
      graph.Connect(from, to, CopyTree(trees, character, builder));
  }
  Budget budget;
  const NodeId root = std::move(graph).Eliminate(kMostNodesForFlex, budget);
  return PrintLexPattern(std::move(builder).Finish(root), root);
}

std::string PrintRule(const Spec& spec, const Rule& rule) {
  if (rule.is_last_resort) return R"(""/(.|\n))";
  if (!rule.automaton) return PrintLexPattern(spec.trees, rule.token);
  try {
    return PrintAutomaton(spec.trees, *rule.automaton);
  } catch (const GaveUp& limit) {
    throw GaveUp(limit.reason().limit, fmt::format("{}: {}", rule.text, limit.what()));
  }
}

}  // namespace

std::vector<std::string> OutlineOf(const Spec& spec, OutlinePatterns patterns) {
  if (spec.notation == Spec::Notation::kLex) return spec.outline;
  if (patterns == OutlinePatterns::kTrue && spec.HasRuleThatReadsEnd())
    throw GaveUp(Limit::kAbility, "no pattern of Lex's can read EOF");
  std::vector<std::string> outline = {""};
  for (const ConditionId id : spec.conditions.ids()) {
    if (id != kInitial) outline[0] += fmt::format("%x MODE_{}\n", Index(id));
  }
  outline[0] += "%%\n";
  for (const Rule& rule : spec.rules) {
    if (rule.conditions[0] != kInitial)
      outline.back() += fmt::format("<MODE_{}>", Index(rule.conditions[0]));
    outline.back() += (patterns == OutlinePatterns::kTrue ? PrintRule(spec, rule) : "x") + ' ';
    outline.emplace_back("\n");
  }
  return outline;
}

}  // namespace nerode
