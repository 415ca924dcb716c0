// verify report DIR… --out DIR
#include <algorithm>
#include <tuple>
#include <utility>

#include "campaign/libfuzzer_findings.h"
#include "campaign/run.h"
#include "cli/common_options.h"
#include "cli/run_outcome.h"
#include "cli/triage_options.h"
#include "report/bug_folder.h"
#include "report/run_folder.h"
#include "support/bad_input.h"
#include "support/escape.h"
#include "support/wording.h"

namespace nerode {
namespace {

constexpr Option kReportOut = {"out", "DIR", "the folder for the merged run; it may be an input"};

constexpr Option kLedgers = {"ledgers", nullptr,
                             "in place of runs: write a report for each known bug, and an index"};
constexpr Option kLibFuzzer = {"libfuzzer", "DIR", "add the crash files in this folder as findings",
                               true};

// Whether `merged` has every shard of `run`, and has taken each at least as far.
bool Supersedes(const Run& merged, const Run& run) {
  return std::ranges::all_of(run.shards, [&](const Shard& a) {
    return std::ranges::any_of(merged.shards, [&](const Shard& b) {
      return a.done <= b.done && std::tie(a.seed, a.index, a.count, a.settings) ==
                                     std::tie(b.seed, b.index, b.count, b.settings);
    });
  });
}

// What counts is whether anything would be lost, so the same merge can be made twice.
void RefuseOtherRun(const Run& merged, const std::string& out) {
  Run held;
  try {
    held = LoadRun(out);
  } catch (const BadInput&) {
    throw BadInput(out + " holds files of a run that cannot be read; choose another --out");
  }
  if (!Supersedes(merged, held)) {
    throw BadInput(out + " holds another run; name it as an input too, or choose another --out");
  }
}

// A folder that cannot be read gives a run that says so.
Run LoadOrRecordLoss(const std::string& folder) {
  try {
    return LoadRun(folder);
  } catch (const BadInput& error) {
    Run lost;
    lost.losses = {error.what()};
    return lost;
  }
}

void RunReport(const Arguments& arguments, Console& console) {
  const std::string out = arguments.Text(kReportOut).value_or("");
  if (arguments.operands().empty() != arguments.Has(kLedgers))
    throw BadInput("report needs a run's folder, or else --ledgers; see --help");
  if (out.empty()) throw BadInput("report needs --out DIR; see --help");
  if (arguments.Has(kLedgers)) {
    const size_t count =
        WriteBugFolder(LedgerFrom(arguments, console), out, arguments.InputFiles());
    return console.PrintNote("the index of " + Counted(count, "bug") + " is " + out + "/README.md");
  }

  std::vector<Run> runs;
  runs.reserve(arguments.operands().size());
  for (const std::string& folder : arguments.operands()) runs.push_back(LoadOrRecordLoss(folder));
  Run merged = MergeRuns(std::move(runs));
  merged.is_merged |= arguments.operands().size() > merged.shards.size();
  for (const std::string& folder : arguments.All(kLibFuzzer)) {
    try {
      for (Finding& crash : FindingsOfLibFuzzer(folder)) {
        if (std::ranges::count(merged.findings, crash.signature, &Finding::signature) == 0)
          merged.findings.push_back(std::move(crash));
      }
    } catch (const BadInput& error) {
      merged.losses.emplace_back(error.what());
    }
  }
  try {
    const RunFolder folder(out, arguments.InputFiles());
    if (folder.HoldsRun()) RefuseOtherRun(merged, out);
    folder.Save(merged);
  } catch (const BadInput&) {
    for (const std::string& loss : merged.losses) console.PrintError("", Printable(loss));
    throw;
  }
  ConcludeRun(merged, out, arguments, console);
}

}  // namespace

Command ReportCommand() {
  return {.name = "report",
          .summary = "Merge runs into one report.",
          .usage = "verify report DIR... --out DIR [options]",
          .options = {kReportOut, kLibFuzzer, kLedgers, kLedger, kNoLedger, kBookkeeping, kJson},
          .examples =
              "verify report shard-0 shard-1 shard-2 --out nightly\n"
              "verify report stopped-run --out stopped-run",
          .run = RunReport};
}

}  // namespace nerode
