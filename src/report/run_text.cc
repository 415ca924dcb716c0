#include "report/run_text.h"

#include <fmt/format.h>

#include <vector>

#include "report/finding_facts.h"
#include "report/run_facts.h"
#include "support/escape.h"
#include "support/wording.h"

namespace nerode {
namespace {

std::string ShowTask(const Run& run, const std::string& folder, Style style) {
  std::vector<std::string> tasks;
  if (HasNewFinding(run.findings)) {
    tasks.push_back(fmt::format(
        "read each new finding below, and mend the engine or file its report.\n"
        "To count them as known from now on, keep a copy of {} and name it with --ledger.",
        Printable(folder + "/findings.jsonl")));
  }
  if (!ErrorsOf(run).empty() || !GapsOf(run).empty())
    tasks.emplace_back("not all was checked. Mend the cause, which is named below, and run again.");
  if (tasks.empty()) return style.Paint(Tone::kGood, "Nothing to do.") + "\n\n";
  std::string text;
  for (const std::string& task : tasks)
    text += fmt::format("{} {}\n", style.Paint(Tone::kStrong, "To do:"), task);
  return text + '\n';
}

std::string ShowRunFindings(const Run& run, const std::string& run_folder, Style style) {
  std::string text;
  std::vector<Row> twins;
  std::vector<Row> known;
  for (const auto& [finding, folder] : FiledFindingsOf(run)) {
    if (!finding->like.empty() && !finding->is_known()) {
      twins.push_back({{Printable(finding->like), Tone::kBad},
                       {PlainTitleOf(*finding)},
                       {Printable(run_folder) + '/' + folder, Tone::kFaint}});
    } else if (!finding->is_known()) {
      text += fmt::format("{}\n{}  See {}/{}/report.md\n\n",
                          style.Paint(Tone::kBad, PlainTitleOf(*finding)),
                          ShowFacts(*finding, "  "), Printable(run_folder), folder);
    } else {
      known.push_back({{Printable(finding->known), Tone::kWarning}, {PlainTitleOf(*finding)}});
    }
  }
  if (!twins.empty())
    text += "New, but probably the same as:\n" + Tabulate(twins, style, "  ") + '\n';
  return known.empty() ? text : text + "Known:\n" + Tabulate(known, style, "  ") + '\n';
}

std::string ShowRunWork(const Run& run, Style style) {
  std::vector<Row> engines = {{{"engine", Tone::kFaint},
                               RightAligned("comparisons", Tone::kFaint),
                               {"version", Tone::kFaint}}};
  for (const auto& [name, version, count] : EngineLinesOf(run)) {
    engines.push_back({{Printable(name)},
                       RightAligned(WithCommas(count), count > 0 ? Tone::kPlain : Tone::kBad),
                       {Printable(version)}});
  }
  std::vector<Row> skips;
  for (const auto& [engine, reason, count] : SkipLinesOf(run)) {
    skips.push_back({RightAligned(WithCommas(count)), {Printable(engine)}, {Printable(reason)}});
  }
  const std::string text = Tabulate(engines, style) + '\n';
  return skips.empty() ? text : text + "Skipped:\n" + Tabulate(skips, style, "  ") + '\n';
}

std::string ShowEnginesUnderTest(const Run& run) {
  std::string text;
  for (const auto& [name, version, count] : EngineLinesOf(run)) {
    const auto engine = run.engines.find(name);
    if (engine == run.engines.end() || engine->second.IsOurs()) continue;
    uint64_t skips = 0;
    for (const SkipLine& line : SkipLinesOf(run)) skips += line.engine == name ? line.count : 0;
    text += fmt::format("{} {}: {} compared{}.\n", Printable(name), Printable(version),
                        Counted(count, "answer"),
                        skips > 0 ? "; --all explains " + Counted(skips, "skip") : "");
  }
  return text;
}

}  // namespace

std::string ShowRun(const Run& run, const std::string& folder, Bookkeeping bookkeeping,
                    Style style) {
  std::string text =
      ShowTask(run, folder, style) + ShowRunFindings(run, folder, style) +
      (bookkeeping == Bookkeeping::kShown ? ShowRunWork(run, style) : ShowEnginesUnderTest(run));
  for (const std::string& notice : NoticesOf(run)) {
    text += fmt::format("{} {}\n", style.Paint(Tone::kWarning, "Note:"), Printable(notice));
  }
  for (const std::string& error : ErrorsOf(run)) {
    text += fmt::format("{} {}\n", style.Paint(Tone::kBad, "Error:"), Printable(error));
  }
  const RunVerdict verdict = VerdictOf(run);
  return text + fmt::format("{}. {}.\n", style.Paint(verdict.tone, verdict.text), ExtentOf(run));
}

}  // namespace nerode
