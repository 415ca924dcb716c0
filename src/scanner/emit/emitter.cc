#include "scanner/emit/emitter.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "scanner/emit/accessors.h"
#include "scanner/emit/direct_code.h"
#include "scanner/emit/skeleton.h"
#include "scanner/emit/tables.h"

namespace nerode {
namespace {

CText CTextFor(const Spec& spec, const std::string& file_name) {
  return CText(spec.options.Has("line") ? std::optional(CText::Names{spec.name, file_name})
                                        : std::nullopt);
}

std::string ParametersOfYylex(const ScannerOptions& options) {
  std::string list;
  if (options.Has("bison-bridge")) list += ", YYSTYPE *yylval_param";
  if (options.Has("bison-locations")) list += ", YYLTYPE *yylloc_param";
  if (options.Has("reentrant")) list += ", yyscan_t yyscanner";
  return list.empty() ? "void" : list.substr(2);
}

// Pieces that follow one another may be halves of one comment, which no #line must come between.
void AddAll(const std::vector<Code>& pieces, CText& out) {
  Code joined;
  size_t next_line = 0;
  for (const Code& piece : pieces) {
    if (piece.line != next_line || !joined.text.ends_with('\n'))
      out.AddCode(std::exchange(joined, {"", piece.line}));
    joined.text += piece.text;
    next_line = piece.line + std::ranges::count(piece.text, '\n');
  }
  out.AddCode(joined);
}

// What the scanner and its header share. `yy` starts the names that are declared.
Filling CommonFilling(const Spec& spec, const std::string& yy, CText& out) {
  const ScannerOptions& options = spec.options;
  const auto if_reentrant = [&](const char* text, const char* otherwise = "") {
    return options.Has("reentrant") ? text : otherwise;
  };
  Filling filling = {options.switches(), {}, {}};
  filling.words = {
      {"$", if_reentrant("yyg->")},
      {"own", if_reentrant("  ", "static ")},
      {"scanner", if_reentrant("yyscan_t yyscanner", "void")},
      {",scanner", if_reentrant(", yyscan_t yyscanner")},
      {"argument", if_reentrant("yyscanner")},
      {",argument", if_reentrant(", yyscanner")},
      {",yyg", if_reentrant(", yyg")},
      {"guts",
       if_reentrant("struct yyguts_t *yyg YY_MAY_BE_UNUSED = (struct yyguts_t *) yyscanner;")},
      {"yy", yy},
      {"prefix", options.Text("prefix").value_or("yy")},
      {"extra-type", options.Text("extra-type").value_or("void *")},
      {"parameters", ParametersOfYylex(options)},
      {"debug", options.Has("debug") ? "1" : "0"},
      {"default rule", std::to_string(spec.rules.size() + 1)},
  };
  filling.parts["top"] = [&] { AddAll(spec.top, out); };
  filling.parts["accessor declarations"] = [&, yy] {
    out.AddCode({AccessorDeclarations(options, yy)});
  };
  filling.parts["conditions"] = [&] {
    for (const ConditionId id : spec.conditions.ids())
      out.AddLine(fmt::format("#define {} {}", spec.MacroOf(id), Index(id)));
  };
  return filling;
}

void AddContexts(const Spec& spec, const ScannerDfa& dfa, CText& out) {
  std::string cases;
  for (const RuleId id : spec.rules.ids()) {
    if (!spec.rules[id].context) continue;
    cases += fmt::format("      case {}: {} break;\n", NumberOf(id),
                         GiveBackContext(spec, dfa.SplitOf(id)));
  }
  if (!cases.empty())
    out.AddLine("    switch (yy_act) {\n" + cases + "      default: break;\n    }");
}

void AddActions(const Spec& spec, const std::optional<DirectCode>& direct, CText& out) {
  for (const Clause& clause : spec.clauses) {
    for (const ConditionId condition : clause.ends)
      out.AddLine(fmt::format("    case YY_STATE_EOF({}):", Index(condition)));
    if (clause.rule) out.AddLine(fmt::format("    case {}:", NumberOf(clause.rule)));
    if (clause.rule && direct && direct->JumpsToAction(*clause.rule))
      out.AddLine(fmt::format("yy_action_{}:", NumberOf(clause.rule)));
    if (clause.shares_next) continue;
    if (clause.rule) out.AddLine("      YY_RULE_SETUP");
    // A declaration may come first, and cannot have a label.
    if (clause.rule || !clause.ends.empty()) out.AddLine("      ;");
    out.AddCode(clause.code);
    if (clause.rule || !clause.ends.empty()) out.AddLine("      YY_BREAK");
  }
  out.AddLine(fmt::format(
      "    case YY_NUM_RULES:\n      YY_RULE_SETUP\n      {};\n      YY_BREAK",
      spec.options.Has("default") ? "ECHO" : R"(YY_FATAL_ERROR("flex scanner jammed"))"));
  std::string ends;
  for (const ConditionId id : spec.conditions.ids()) {
    if (!spec.conditions[id].at_end) ends += fmt::format("    case YY_STATE_EOF({}):\n", Index(id));
  }
  if (!ends.empty()) out.AddLine(ends + "      yyterminate();");
}

}  // namespace

ScannerDfa BuildDfaToEmit(const Spec& spec, Budget& budget) {
  using Labels = ScannerDfa::Labels;
  return {spec, spec.options.Has("reject") ? Labels::kAllRules : Labels::kFirstRule, budget};
}

std::string EmitScanner(const Spec& spec, const ScannerDfa& dfa, const Emission& emission) {
  std::optional<DirectCode> direct;
  if (emission.back_end == BackEnd::kDirect) direct.emplace(spec, dfa, emission.most_coded_states);
  const bool is_all_coded = direct && dfa.table().size() <= emission.most_coded_states;

  CText out = CTextFor(spec, emission.file_name);
  Filling filling = CommonFilling(spec, "yy", out);
  if (direct) filling.switches.insert("direct");
  if (spec.HasLineStartRule()) filling.switches.insert("line-starts");
  if (spec.HasRuleThatReadsEnd()) filling.switches.insert("reads-end");
  for (const RuleId rule : spec.rules.ids()) {
    if (dfa.SplitOf(rule).kind == ContextSplit::Kind::kVariable)
      filling.switches.insert("variable-context");
  }
  filling.parts.insert({
      {"renames", [&] { out.AddCode({Renames(spec.options)}); }},
      {"tables",
       [&] {
         AddTables(spec, dfa, is_all_coded ? 0 : emission.most_full_cells, out);
         if (direct) direct->AddSets(out);
       }},
      {"prologue", [&] { AddAll(spec.prologue, out); }},
      {"locals", [&] { AddAll(spec.locals, out); }},
      {"states", [&] { out.AddLine(direct ? direct->text() : ""); }},
      {"contexts", [&] { AddContexts(spec, dfa, out); }},
      {"actions", [&] { AddActions(spec, direct, out); }},
      {"accessors", [&] { out.AddCode({AccessorDefinitions(spec.options)}); }},
      {"epilogue", [&] { out.AddCode(spec.epilogue); }},
  });
  FillSkeleton("scanner", filling, out);
  return std::move(out).Take();
}

std::string EmitHeader(const Spec& spec, const std::string& file_name) {
  CText out = CTextFor(spec, file_name);
  FillSkeleton("header", CommonFilling(spec, spec.options.Text("prefix").value_or("yy"), out), out);
  return std::move(out).Take();
}

}  // namespace nerode
