#include "report/check_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "report/basis_report.h"
#include "report/finding_text.h"
#include "report/survey_report.h"
#include "support/escape.h"
#include "support/wording.h"

namespace nerode {
namespace {

std::string LabelOf(const EngineResult& engine) {
  return Printable(engine.is_oracle ? engine.name + ' ' + engine.version : engine.name);
}

// Others of ours have taken its place, so it gets no row of its own.
bool IsUnfit(const EngineResult& engine) {
  return !engine.is_oracle && engine.gave_up.limit == Limit::kAbility;
}

Cell OutcomeOf(const EngineResult& engine, const CheckResult& result) {
  const std::string tested = "tested on " + Counted(engine.tested, "input");
  const auto blamed = std::ranges::find_if(
      result.findings, [&](const Finding& f) { return f.engine == engine.name; });
  if (blamed != result.findings.end()) {
    return {fmt::format("{}; {}", NameOf(blamed->kind), tested), Tone::kBad};
  }
  if (engine.gave_up) return {"gave up: " + Printable(engine.gave_up.message), Tone::kWarning};
  const std::string text = (engine.is_proved ? "proved, and " : "") + tested;
  if (engine.stopped)
    return {text + ", then gave up: " + Printable(engine.stopped.message), Tone::kWarning};
  if (engine.unproved) return {text + "; no proof: " + engine.unproved.message};
  return {text, engine.is_proved ? Tone::kGood : Tone::kPlain};
}

std::string EngineTable(const CheckResult& result, Style style) {
  std::vector<Row> rows = {{{"engine", Tone::kFaint},
                            {"size", Tone::kFaint},
                            RightAligned("time", Tone::kFaint),
                            {"result", Tone::kFaint}}};
  for (const EngineResult& engine : result.engines) {
    if (IsUnfit(engine)) continue;
    rows.push_back({{LabelOf(engine)},
                    {engine.size ? Counted(engine.size->count, engine.size->unit) : "-"},
                    RightAligned(Duration(engine.seconds)),
                    OutcomeOf(engine, result)});
  }
  return Tabulate(rows, style);
}

std::string Describe(const Coverage& coverage) {
  const std::string total = Counted(coverage.transitions, "transition");
  if (coverage.transitions == 0) return "no whole input matches";
  if (coverage.is_complete) return "all " + total + ", by the complete Wp method";
  const std::string taken = coverage.taken == coverage.transitions
                                ? "all " + total
                                : WithCommas(coverage.taken) + " of " + total;
  return taken + (coverage.states_told_apart ? ", every two states told apart" : "") +
         " (--effort adds more)";
}

// The names of the engines that have each value of a field, but for the empty one.
template <typename Value>
std::map<Value, std::vector<std::string>> EnginesBy(Value EngineResult::* field,
                                                    const CheckResult& result) {
  std::map<Value, std::vector<std::string>> names;
  for (const EngineResult& engine : result.engines) {
    if (engine.*field != Value()) names[engine.*field].push_back(Printable(engine.name));
  }
  return names;
}

std::string Evidence(const CheckResult& result, Style style) {
  std::vector<Row> rows;
  const auto add = [&](const char* label, std::string text) {
    rows.push_back({{label, Tone::kFaint}, {std::move(text)}});
  };
  if (!result.basis.dialects.empty()) add("rules", ShowBasis(result.basis));
  for (const std::string& sentence : ShowAssumptions(result.basis)) add("", sentence);
  std::vector<std::string> proved;
  for (const EngineResult& engine : result.engines) {
    if (engine.is_proved) proved.push_back(engine.name);
  }
  add("proved", proved.empty() ? "nothing" : Listed(proved) + " are equal on every string");
  if (result.minimal_dfas_identical == true)
    add("", "Moore's and Hopcroft's minimal DFAs are identical");
  if (result.input_count > 0) {
    add("tested", "full, search, all and longest, with spans and groups where engines have them");
    add("", result.coverage ? Describe(*result.coverage)
                            : "no DFA was built, so inputs came from the pattern");
  }
  std::map<std::string, std::vector<std::string>> unfit;
  for (const EngineResult& engine : result.engines) {
    if (IsUnfit(engine)) unfit[engine.gave_up.message].push_back(engine.name);
  }
  for (const auto& [reason, names] : unfit)
    add("not run",
        fmt::format("{}{}: {}", names.size() > 1 ? "each of " : "", Listed(names), reason));
  for (const auto& [text, names] : EnginesBy(&EngineResult::read_as, result)) {
    add("note", fmt::format("{} {} given {}", Listed(names), names.size() == 1 ? "was" : "were",
                            ShowPattern(text)));
  }
  for (const auto& [caveat, names] : EnginesBy(&EngineResult::caveat, result))
    add("note", Listed(names) + ": " + std::string(Describe(caveat)));
  for (const EngineResult& engine : result.engines) {
    const std::string name = Printable(engine.name);
    for (const auto& [reason, count] : engine.skips) {
      add("skipped",
          fmt::format("{} of {}: {}", Counted(count, "answer"), name, Printable(reason)));
    }
  }
  return Tabulate(rows, style);
}

std::string VerdictLine(const CheckResult& result, Style style) {
  if (result.verdict == Verdict::kUndecided) {
    return style.Paint(Tone::kWarning, "undecided") + ": " + Printable(result.reason.message);
  }
  std::vector<std::string> names;
  if (result.verdict == Verdict::kMismatch) {
    for (const Finding& finding : result.findings) {
      const std::string name = Printable(finding.engine);
      if (std::ranges::find(names, name) == names.end()) names.push_back(name);
    }
    return fmt::format("{}: {} {} at fault{}", style.Paint(Tone::kBad, "mismatch"), Listed(names),
                       names.size() == 1 ? "is" : "are",
                       HasNewFinding(result.findings) ? ""
                       : std::ranges::any_of(result.findings, &Finding::is_in_baseline)
                           ? ", as the baseline is (so the status is 0)"
                           : ", as the ledger knows (so the status is 0; see --no-ledger)");
  }
  for (const EngineResult& engine : result.engines) {
    if (engine.comparisons == 0 && !IsUnfit(engine)) names.push_back(Printable(engine.name));
  }
  const auto compared = std::ranges::count_if(result.engines, &EngineResult::comparisons);
  if (!result.surveys.empty()) {
    return fmt::format("{}: no engine breaks its own rules; given the same meaning, {} agree on {}",
                       style.Paint(Tone::kGood, "agree"), Counted(compared, "engine"),
                       Counted(result.input_count, "input"));
  }
  return fmt::format("{}: no difference among {}{}", style.Paint(Tone::kGood, "agree"),
                     Counted(compared, "engine"),
                     names.empty() ? "" : "; " + Listed(names) + " took no part");
}

}  // namespace

std::string ShowCheck(std::string_view pattern, const Usage& usage, const CheckResult& result,
                      std::string_view remark, Style style) {
  std::string text = style.Paint(Tone::kStrong, ShowAsUsed(pattern, usage)) + "\n\n";
  // Who gives an input to engines of several dialects wants to see that one table.
  if (result.surveys.empty() && !result.engines.empty())
    text += EngineTable(result, style) + '\n' + Evidence(result, style) + '\n';
  if (!result.users_inputs.empty()) text += ShowAnswers(result, usage.reading.unit, style);
  if (!result.findings.empty()) text += ShowFindings(result.findings, style) + '\n';
  return text.append(remark) + VerdictLine(result, style) + '\n';
}

std::string ShowAnswers(const CheckResult& result, TextUnit unit, Style style) {
  std::string text;
  for (const Survey& survey : result.surveys)
    text += ShowSurvey(survey, result.findings, unit, style);
  if (!text.empty()) return text;
  std::vector<std::string> names;
  for (const EngineResult& engine : result.engines) {
    if (!IsUnfit(engine)) names.push_back(engine.name);
  }
  for (auto shown = result.users_inputs.begin(); shown != result.users_inputs.end();) {
    const std::string& input = shown->input;
    std::vector<Row> rows = {{{""}}};
    for (const std::string& name : names) rows.push_back({{Printable(name)}});
    do {
      rows[0].push_back({ShowQuestion(shown->question), Tone::kFaint});
      for (size_t i = 0; i < names.size(); ++i) {
        const auto named = std::ranges::find(shown->answers, names[i], &NamedAnswer::engine);
        rows[i + 1].push_back(named == shown->answers.end() ? Cell{"·", Tone::kFaint}
                                                            : Cell{ShowAnswer(named->answer)});
      }
    } while (++shown != result.users_inputs.end() &&
             shown->question != result.users_inputs[0].question);
    text += fmt::format("on {}\n{}\n", ShowInput(input, unit), Tabulate(rows, style, "  "));
  }
  return text;
}

void CheckTally::Add(const CheckResult& result) {
  ++verdicts_[std::string(NameOf(result.verdict))];
  for (const Dialect* dialect : result.basis.dialects) basis_.Add(*dialect);
  for (const Language* language : result.basis.unheeded_languages) {
    if (std::ranges::count(basis_.unheeded_languages, language) == 0)
      basis_.unheeded_languages.push_back(language);
  }
  basis_.left_out = basis_.left_out | result.basis.left_out;
  for (const EngineResult& engine : result.engines) {
    const auto known = std::ranges::find(engines_, LabelOf(engine), &EngineTotals::name);
    EngineTotals& totals =
        known != engines_.end() ? *known : engines_.emplace_back(EngineTotals{LabelOf(engine)});
    totals.seconds += engine.seconds;
    totals.proved += engine.is_proved ? 1 : 0;
    totals.tested += engine.tested;
    totals.gave_up += engine.gave_up ? 1 : 0;
    totals.stopped += engine.stopped ? 1 : 0;
    totals.compared_less += engine.caveat == Caveat::kNone ? 0 : 1;
  }
}

std::string CheckTally::Show(double seconds, Style style) const {
  std::vector<Row> rows = {{{"engine", Tone::kFaint}}};
  for (const char* title :
       {"time", "inputs tested", "proved", "gave up", "stopped early", "compared less"}) {
    rows[0].push_back(RightAligned(title, Tone::kFaint));
  }
  for (const EngineTotals& engine : engines_) {
    Row& row = rows.emplace_back(Row{{engine.name}, RightAligned(Duration(engine.seconds))});
    for (const uint64_t count :
         {engine.tested, engine.proved, engine.gave_up, engine.stopped, engine.compared_less}) {
      row.push_back(RightAligned(count == 0 ? "-" : WithCommas(count)));
    }
  }
  for (Row& row : rows) row.emplace_back();  // so that the last numbers line up too

  uint64_t total = 0;
  std::string counts;
  for (const auto& [verdict, count] : verdicts_) {
    total += count;
    const Tone tone = verdict == "agree" ? Tone::kGood : Tone::kBad;
    counts += (counts.empty() ? "" : ", ") + style.Paint(tone, WithCommas(count) + ' ' + verdict);
  }
  return fmt::format("{}{}{} in {}: {}\n", engines_.empty() ? "" : Tabulate(rows, style) + '\n',
                     BasisLine(basis_, style), Counted(total, "pattern"), Duration(seconds),
                     counts);
}

}  // namespace nerode
