#include "report/spec_report.h"

#include <fmt/format.h>

#include <algorithm>

#include "report/spec_remarks.h"
#include "support/escape.h"
#include "support/fields.h"
#include "support/wording.h"

namespace nerode {
namespace {

Cell ResultOf(const ScannerTrial& trial) {
  if (trial.fault) return {"differs", Tone::kBad};
  if (trial.gave_up) return {"gave up: " + Printable(trial.gave_up.message), Tone::kWarning};
  std::string text = "tested on " + Counted(trial.comparisons, "input");
  if (trial.excused > 0)
    text +=
        fmt::format(", and wrong on {} by dangerous trailing context", WithCommas(trial.excused));
  return {text};
}

std::string ShowScannerFault(const Spec& spec, const ScannerTrial& trial, const ScannerFault& fault,
                             Style style) {
  const std::string who = style.Paint(Tone::kBad, trial.engine + ' ' + Printable(trial.version));
  if (fault.kind == Failure::kRejected)
    return fmt::format("{}: {}\n\n", who, Printable(fault.message));
  const std::string& text = fault.input.text;
  return fmt::format(
      "{} is wrong on {}\n  expected  {}\n  actual    {}\n\n", who,
      ShowScannerInput(spec, fault.input), ShowTokens(fault.expected, text),
      fault.message.empty() ? ShowTokens(fault.actual, text) : Printable(fault.message));
}

JsonOut TokensToJson(const TokenStream& tokens) {
  return JsonOut::Array(tokens, [](TokenMark token) {
    return JsonOut::Object().Add("rule", NumberOf(token.rule)).Add("length", token.length);
  });
}

std::string ShowLines(std::string_view label, std::string_view lines) {
  constexpr size_t kMostLines = 12;
  std::vector<std::string_view> all = SplitFields(lines, "\n");
  if (all.size() > kMostLines)
    all.erase(all.begin() + kMostLines / 2 + 1, all.end() - kMostLines / 2)[-1] = "…";
  if (all.empty()) all = {"(nothing)"};
  std::string text;
  for (const std::string_view line : all)
    text += fmt::format("  {:10}{}\n", std::exchange(label, ""), Printable(Shortened(line, 160)));
  return text;
}

std::string_view NameOf(std::optional<TokenIdentity> by) {
  return by ? std::array{"name", "action", "rule"}.at(Index(*by)) : "all";
}

std::string ShowLabelledTokens(const std::vector<LabelledToken>& tokens) {
  std::string text;
  for (const LabelledToken& token : tokens) {
    text += fmt::format("{}{} {} at {}", text.empty() ? "" : ", ",
                        Printable(Shortened(Trimmed(token.label), 80)),
                        Quoted(Shortened(token.text, 80)), token.begin);
  }
  return tokens.empty() ? "no token" : text;
}

}  // namespace

std::string ShowSpecCheck(const Spec& spec, const SpecCheck& check, size_t most_remarks,
                          Style style) {
  std::string text = fmt::format(
      "{}: {}, {}{}\n\n", style.Paint(Tone::kStrong, Printable(spec.name)),
      Counted(spec.CountWrittenRules(), "rule"), Counted(spec.conditions.size(), "start condition"),
      check.states ? ", " + Counted(*check.states, "state") : "");
  text += ShowRemarks(spec, check.remarks, most_remarks, style);
  std::vector<Row> rows;
  if (check.is_proved)
    rows.push_back(
        {{"minimal DFA"},
         {"proved to pick the same rule as the rules one by one, on every string", Tone::kGood}});
  std::vector<std::string> culprits;
  std::string faults;
  for (const ScannerTrial& trial : check.trials) {
    rows.push_back({{trial.engine == "flex" ? "flex " + Printable(trial.version) : trial.engine},
                    ResultOf(trial)});
    if (!trial.fault) continue;
    culprits.push_back(trial.engine);
    faults += ShowScannerFault(spec, trial, *trial.fault, style);
  }
  if (!rows.empty()) text += Tabulate(rows, style) + '\n' + faults;
  if (check.verdict == Verdict::kUndecided)
    return text + style.Paint(Tone::kWarning, "undecided: ") + Printable(check.reason.message) +
           '\n';
  if (check.verdict == Verdict::kMismatch) {
    return text + fmt::format("{} {} from the rules\n", style.Paint(Tone::kBad, "mismatch:"),
                              Listed(culprits) + (culprits.size() == 1 ? " differs" : " differ"));
  }
  const size_t warnings = std::ranges::count_if(check.remarks, IsWarning);
  return text + fmt::format(
                    "{} no difference among {}{}\n", style.Paint(Tone::kGood, "agree:"),
                    Counted(check.trials.size(), "scanner"),
                    warnings > 0 ? "; but see the " + Counted(warnings, "warning") + " above" : "");
}

JsonOut SpecCheckToJson(const Spec& spec, const SpecCheck& check) {
  JsonOut json = JsonOut::Object().Add("spec", spec.name).Add("verdict", NameOf(check.verdict));
  if (check.verdict == Verdict::kUndecided) json.Add("reason", check.reason.message);
  JsonOut tested = JsonOut::Object();
  JsonOut findings = JsonOut::Array();
  for (const ScannerTrial& trial : check.trials) {
    tested.Add(trial.engine, trial.comparisons);
    if (!trial.fault) continue;
    const ScannerFault& fault = *trial.fault;
    JsonOut finding = JsonOut::Object().Add("engine", trial.engine).Add("version", trial.version);
    AddScannerInput(finding.Add("kind", NameOf(fault.kind)), spec, fault.input);
    finding.Add("expected", TokensToJson(fault.expected)).Add("actual", TokensToJson(fault.actual));
    findings.Add(fault.message.empty() ? finding : finding.Add("message", fault.message));
  }
  json.Add("rules", spec.CountWrittenRules()).Add("states", check.states);
  json.Add("proved", check.is_proved ? JsonOut::Array().Add("dfa") : JsonOut::Array());
  AddRemarks(json.Add("tested", tested).Add("findings", findings), spec, check.remarks);
  return json;
}

std::string ShowHandWrittenTest(const HandWrittenTest& test, Style style) {
  if (!test.difference) {
    return fmt::format(
        "{} the scanner gives the specification's tokens on {} (tested, not proved)\n",
        style.Paint(Tone::kGood, "agree:"), Counted(test.runs, "input"));
  }
  const auto& [failed, printed, trouble, is_shortest] = *test.difference;
  return fmt::format(
      "{} the scanner differs from the specification on {}{}\n{}{}{}",
      style.Paint(Tone::kBad, "mismatch:"), Quoted(Shortened(failed.input, 200)),
      is_shortest ? ", a shortest such input" : " (" + Counted(failed.input.size(), "byte") + ")",
      ShowLines("expected", failed.tokens), ShowLines("printed", printed),
      trouble.empty() ? "" : ShowLines("and", trouble));
}

JsonOut HandWrittenTestToJson(const Spec& spec, const HandWrittenTest& test) {
  JsonOut json = JsonOut::Object()
                     .Add("spec", spec.name)
                     .Add("verdict", test.difference ? "mismatch" : "agree");
  json.Add("rules", spec.CountWrittenRules())
      .Add("tested", JsonOut::Object().Add("scanner", test.runs));
  if (!test.difference) return json;
  const auto& [failed, printed, trouble, is_shortest] = *test.difference;
  AddBytes(json, "input", failed.input).Add("shortest", is_shortest);
  json.Add("expected", failed.tokens).Add("actual", Shortened(printed, 1 << 16));
  return trouble.empty() ? json : json.Add("message", trouble);
}

std::string ShowSpecComparison(const Spec& left, const SpecComparison& comparison,
                               std::optional<TokenIdentity> by, Style style) {
  if (comparison.is_proved()) {
    return fmt::format(
        "{} they give the same tokens on every input (proved)\n{}\n",
        style.Paint(Tone::kGood, "equivalent:"),
        by ? fmt::format("only tokens were compared, by {}, and not the rest of the files{}",
                         NameOf(by),
                         std::ranges::any_of(left.rules, &Rule::is_hidden)
                             ? "; those of other channels count as skipped"
                             : "")
           : "their actions, options and other code are the same too; included files were not "
             "read");
  }
  if (!comparison.difference)
    return style.Paint(Tone::kWarning, "undecided: ") + Printable(comparison.reason) + '\n' +
           (by ? "" : "to compare the tokens alone, give --by name\n");
  const SpecComparison::Difference& difference = *comparison.difference;
  return fmt::format("{} on {}{}\n  left   {}\n  right  {}\n",
                     style.Paint(Tone::kBad, "different:"),
                     ShowScannerInput(left, difference.input),
                     difference.is_shortest ? ", a shortest such input" : "",
                     ShowLabelledTokens(difference.left), ShowLabelledTokens(difference.right));
}

JsonOut SpecComparisonToJson(const Spec& left, const SpecComparison& comparison,
                             std::optional<TokenIdentity> by) {
  JsonOut json = JsonOut::Object().Add("id", {}).Add("by", NameOf(by));
  if (!comparison.difference) {
    json.Add("verdict", comparison.is_proved() ? "equivalent" : "undecided")
        .Add("witness", {})
        .Add("in", {});
    return comparison.is_proved() ? json : json.Add("reason", comparison.reason);
  }
  const auto to_json = [](const LabelledToken& token) {
    JsonOut item = JsonOut::Object().Add("name", Trimmed(token.label)).Add("offset", token.begin);
    return AddBytes(item, "text", token.text);
  };
  const SpecComparison::Difference& difference = *comparison.difference;
  AddBytes(json.Add("verdict", "different"), "witness", difference.input.text).Add("in", {});
  return json.Add("condition", left.conditions[difference.input.start.condition].name)
      .Add("line_start", difference.input.start.is_line_start)
      .Add("shortest", difference.is_shortest)
      .Add("left", JsonOut::Array(difference.left, to_json))
      .Add("right", JsonOut::Array(difference.right, to_json));
}

}  // namespace nerode
