#include "scanner/emit/tables.h"

#include <fmt/format.h>

#include <vector>

#include "scanner/emit/packed_table.h"
#include "scanner/tree_facts.h"

namespace nerode {
namespace {

using Numbers = std::vector<uint32_t>;

void AddTransitions(const Dfa& table, size_t most_full_cells, CText& out) {
  const size_t width = table.symbol_count() + 1;
  Numbers cells;
  cells.reserve(table.size() * width);
  for (const StateId state : table.states()) {
    cells.push_back(0);
    for (Symbol symbol = 0; symbol < table.symbol_count(); ++symbol)
      cells.push_back(Index(table.Next(state, symbol)));
  }
  out.AddLine(fmt::format("#define YY_CLASSES {}", width));
  if (cells.size() <= most_full_cells) {
    out.AddArray("yy_next", cells);
    out.AddLine("#define YY_STEP(yy_s, yy_k) ((yy_s) = yy_next[(yy_s) * YY_CLASSES + (yy_k)])");
    return;
  }
  const PackedTable packed(cells, width);
  out.AddArray("yy_base", packed.base);
  out.AddArray("yy_default", packed.fallback);
  out.AddArray("yy_next", packed.next);
  out.AddArray("yy_check", packed.check);
  out.AddLine(R"(#define YY_STEP(yy_s, yy_k) do { \
    while (yy_check[yy_base[yy_s] + (yy_k)] != (yy_s)) (yy_s) = yy_default[yy_s]; \
    (yy_s) = yy_next[yy_base[yy_s] + (yy_k)]; \
  } while (0))");
}

// For REJECT: all of a state's rules, and then a 0.
void AddChoices(const ScannerDfa& dfa, CText& out) {
  Numbers firsts;
  Numbers choices = {0};
  for (const StateId state : dfa.table().states()) {
    firsts.push_back(dfa.Accepts(state) ? static_cast<uint32_t>(choices.size()) : 0);
    for (const RuleId rule : dfa.RulesAt(state)) choices.push_back(NumberOf(rule));
    if (dfa.Accepts(state)) choices.push_back(0);
  }
  out.AddArray("yy_first_choice", firsts);
  out.AddArray("yy_choices", choices);
}

void AddRuleFacts(const Spec& spec, CText& out) {
  const IdVector<NodeId, TreeFacts> facts = FindTreeFacts(spec.trees);
  Numbers newlines = {0};
  Numbers lines = {0};
  for (const Rule& rule : spec.rules) {
    newlines.push_back(facts[rule.token].may_hold_newline ? 1 : 0);
    lines.push_back(static_cast<uint32_t>(rule.line));
  }
  newlines.push_back(1);
  lines.push_back(0);
  if (spec.options.Has("yylineno")) out.AddArray("yy_may_hold_newline", newlines);
  if (spec.options.Has("debug")) out.AddArray("yy_rule_linenum", lines);
}

}  // namespace

void AddTables(const Spec& spec, const ScannerDfa& dfa, size_t most_full_cells, CText& out) {
  Numbers classes(256);
  for (char32_t byte = 1; byte < 256; ++byte) classes[byte] = dfa.alphabet().SymbolOf(byte) + 1;
  out.AddLine(fmt::format("#define YY_CLASS_OF_NUL {}", dfa.alphabet().SymbolOf(0) + 1));
  out.AddArray("yy_class", classes);
  AddTransitions(dfa.table(), most_full_cells, out);

  Numbers starts;
  for (const ConditionId condition : spec.conditions.ids()) {
    for (const bool is_line_start : {false, true})
      starts.push_back(Index(dfa.StartOf({condition, is_line_start})));
  }
  out.AddArray("yy_starts", starts);
  Numbers winners;
  Numbers winners_by_end;
  for (const StateId state : dfa.table().states()) {
    winners.push_back(NumberOf(dfa.WinnerAt(state)));
    winners_by_end.push_back(NumberOf(dfa.WinnerByEnd(state)));
  }
  out.AddArray("yy_accept", winners);
  if (spec.HasRuleThatReadsEnd()) out.AddArray("yy_accept_at_end", winners_by_end);
  if (spec.options.Has("reject")) AddChoices(dfa, out);
  AddRuleFacts(spec, out);
}

}  // namespace nerode
