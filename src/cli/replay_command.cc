// verify replay FILE…
#include <memory>
#include <utility>

#include "check/replay.h"
#include "cli/common_options.h"
#include "cli/named_oracles.h"
#include "cli/triage_options.h"
#include "engines/own_engines.h"
#include "oracles/oracles.h"
#include "report/replay_report.h"
#include "scanner/check/probe_program.h"
#include "scanner/check/spec_cases.h"
#include "support/escape.h"
#include "support/in_order.h"
#include "support/wording.h"

namespace nerode {
namespace {

bool CanShare(const Case& a, const Case& b) {
  return a.source == b.source && a.history.empty() && b.history.empty();
}

// Runs of cases with one pattern, so that it is compiled once.
class Batcher {
 public:
  Batcher(LineReader& lines, UnknownFields& unknown)
      : reader_(ReadCases(lines, &unknown)), next_(reader_->Next()) {}

  // Empty at the end.
  std::vector<CaseEntry> Next() {
    constexpr size_t kMostEntries = 4096;
    std::vector<CaseEntry> entries;
    while (next_ && entries.size() < kMostEntries &&
           (entries.empty() || CanShare(entries[0].example, next_->example))) {
      entries.push_back(*std::exchange(next_, reader_->Next()));
    }
    return entries;
  }

 private:
  std::unique_ptr<CaseReader> reader_;
  std::optional<CaseEntry> next_;
};

class ReplayRun {
 public:
  ReplayRun(const Arguments& arguments, Console& console)
      : console_(console),
        is_json_(arguments.Has(kJson)),
        jobs_(JobsFrom(arguments)),
        engines_(WithOracles(OwnEngines(), arguments)),
        named_oracles_(arguments, engines_),
        unknown_fields_(UnknownFieldsTo(console, kCaseFields)),
        labeller_(arguments, console),
        options_{engines_, DialectsBeside(engines_), EffortFrom(arguments, true),
                 TimeoutFrom(arguments)} {}

  void ReplayFile(const std::string& path) {
    LineReader lines(path);
    Batcher batcher(lines, unknown_fields_);
    const uint64_t done_before = done_;
    std::string first_skip;
    bool has_compared = false;
    RunInOrder(jobs_, [&]() -> Job {
      auto entries = std::make_shared<const std::vector<CaseEntry>>(batcher.Next());
      if (entries->empty()) return {};
      return [&, entries, progress = lines.progress()]() -> Finish {
        return [&, entries, progress, replayed = ReplayAndLabel(*entries)] {
          tally_.Add(replayed);
          named_oracles_.Note(replayed);
          for (size_t i = 0; i < entries->size(); ++i) {
            const ReplayResult& result = replayed.results[i];
            Report(lines, (*entries)[i], result);
            has_compared |=
                (*entries)[i].kind != CaseEntry::Kind::kRejection &&
                (result.verdict == CaseVerdict::kPass || result.verdict == CaseVerdict::kFail);
            if (first_skip.empty()) first_skip = result.reason;
          }
          done_ += entries->size();
          if (console_.IsProgressDue()) console_.ShowProgress(progress, Counted(done_, "case"));
        };
      };
    });
    if (done_ == done_before) throw BadInput(lines.name() + " holds no case");
    if (!has_compared)
      console_.GiveUp("no case of " + lines.name() + " was compared" +
                      (first_skip.empty() ? "" : " (" + first_skip + ")"));
  }

  void Conclude() {
    if (!is_json_) console_.Print(tally_.Show(console_.seconds(), console_.style()));
    if (const std::string absence = named_oracles_.Absence(); !absence.empty())
      console_.GiveUp(absence);
  }

 private:
  Replayed ReplayAndLabel(std::span<const CaseEntry> entries) const {
    if (entries[0].example.source.syntax == kSpecSyntax) {
      const SpecCheckOptions checking = {options_.timeout, 1, HasCCompiler(), FlexVersion()};
      Replayed replayed = ReplaySpecCases(entries, checking);
      for (ReplayResult& result : replayed.results) labeller_.Label(result.findings, checking);
      return replayed;
    }
    Replayed replayed = Replay(entries, options_);
    named_oracles_.SkipUnanswered(replayed);
    for (ReplayResult& result : replayed.results) labeller_.Label(result.findings, engines_);
    return replayed;
  }

  void Report(const LineReader& lines, const CaseEntry& entry, const ReplayResult& result) {
    if (is_json_) console_.Print(ReplayToJson(lines.name(), entry, result).str() + '\n');
    if (result.verdict == CaseVerdict::kUndecided) console_.Raise(Status::kUndecided);
    if (result.verdict == CaseVerdict::kRefused) {
      console_.Raise(Status::kBadInput);
      console_.PrintError(lines.PlaceOf(entry.line), Printable(result.reason));
    }
    if (result.verdict != CaseVerdict::kFail) return;
    if (HasNewFinding(result.findings)) console_.Raise(Status::kDifference);
    if (is_json_) return;
    console_.Print(ShowFailure(lines.PlaceOf(entry.line), entry, result, console_.style()) + '\n');
  }

  Console& console_;
  bool is_json_;
  size_t jobs_;
  std::vector<Engine> engines_;
  NamedOracles named_oracles_;
  UnknownFields unknown_fields_;
  Labeller labeller_;
  ReplayOptions options_;
  ReplayTally tally_;
  uint64_t done_ = 0;
};

void RunReplay(const Arguments& arguments, Console& console) {
  if (arguments.operands().empty()) throw BadInput("replay needs a file of cases; see --help");
  ReplayRun run(arguments, console);
  for (const std::string& path : arguments.operands()) {
    try {
      run.ReplayFile(path);
    } catch (const BadInput& error) {
      console.Flush();
      console.Raise(Status::kBadInput);
      console.PrintError("", Printable(error.what()));
    }
  }
  run.Conclude();
}

}  // namespace

Command ReplayCommand() {
  return {.name = "replay",
          .summary = "Do the engines give the answers that stored cases expect?",
          .usage =
              "verify replay FILE... [options]\n"
              "A file holds JSON lines, AT&T .dat cases or an RE2 test log, and may be "
              "compressed.",
          .options = {kOracle, kOracleCommand, kBaselineCommand, kEffort, kTimeout, kJobs, kLedger,
                      kNoLedger, kJson},
          .examples =
              "verify replay corpus/cases.jsonl\n"
              "verify replay /usr/share/go/src/regexp/testdata/*.dat",
          .run = RunReplay};
}

}  // namespace nerode
