// verify fuzz
#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>
#include <ctime>
#include <random>

#include "campaign/campaign.h"
#include "campaign/pattern_hunter.h"
#include "campaign/spec_hunter.h"
#include "cli/common_options.h"
#include "cli/interruption.h"
#include "cli/run_outcome.h"
#include "cli/second_opinions.h"
#include "cli/settings.h"
#include "cli/spec_options.h"
#include "cli/triage_options.h"
#include "engines/own_engines.h"
#include "oracles/oracles.h"
#include "report/finding_text.h"
#include "report/run_folder.h"
#include "scanner/check/spec_examiner.h"
#include "support/digest.h"
#include "support/escape.h"
#include "support/fields.h"
#include "support/line_reader.h"
#include "support/version.h"
#include "support/wording.h"

namespace nerode {
namespace {

constexpr Option kSeconds = {"seconds", "N",
                             "how long to run (default 60, unless --count is given)"};
constexpr Option kCount = {"count", "N", "how many patterns to try, in all shards together"};
constexpr Option kSeed = {"seed", "N", "decides the patterns (default: a new one; 0 with --shard)"};
constexpr Option kShard = {"shard", "I/N",
                           "take one of every N patterns; I may count from 0 or from 1"};
constexpr Option kRunOut = {"out", "DIR", "the run's folder (default: a new one in reports/runs)"};
constexpr Option kResume = {"resume", nullptr, "go on with the run in --out, if it holds one"};
constexpr Option kCorpus = {
    "patterns", "FILE", "also try these, one a line or as FILE.jsonl, and mutations of them", true};
constexpr Option kPlain = {"plain", nullptr,
                           "use random patterns and random inputs alone, as a baseline"};
constexpr Option kDryRun = {"dry-run", nullptr,
                            "only check the options; start no engine and write nothing"};
constexpr Option kWorkers = {"jobs", "N", "worker processes (default: one for each core)"};

// Reduction may go on for this long after the run's time is up.
constexpr double kSecondsOfGrace = 5;
constexpr double kSecondsOfGraceForScanners = 30;

Shard ShardFrom(const Arguments& arguments) {
  Shard shard;
  const uint64_t any_seed = arguments.Has(kShard) ? 0 : std::random_device()() % 1'000'000'000;
  shard.seed = arguments.Count(kSeed, 0, std::numeric_limits<uint64_t>::max()).value_or(any_seed);
  const std::string text = arguments.Text(kShard).value_or("0/1");
  const size_t slash = std::min(text.find('/'), text.size());
  const auto index = ParseNumber<uint32_t>(text.substr(0, slash));
  const auto count = ParseNumber<uint32_t>(text.substr(std::min(slash + 1, text.size())));
  if (!index || !count || *count == 0 || *index > *count) {
    throw BadInput(
        fmt::format("--shard takes I/N with I at most N, as in 2/8, not '{:.40}'", text));
  }
  shard.index = *index % *count;
  shard.count = *count;
  return shard;
}

// A runaway oracle then fails on its own, before the machine starts to kill whom it likes.
void LimitMemory() {
#if !defined(NERODE_SANITIZE)  // A sanitizer reserves terabytes.
  rlimit limit = {};
  getrlimit(RLIMIT_DATA, &limit);
  limit.rlim_cur = std::min<rlim_t>(limit.rlim_cur, rlim_t{4} << 30);
  setrlimit(RLIMIT_DATA, &limit);
#endif
}

// Those that every one of them has.
Modes CommonModes(std::span<const Engine> oracles) {
  Modes common = oracles.empty() ? Modes{Mode::kLatin1, Mode::kOffset} : oracles.front().modes;
  for (const Engine& oracle : oracles) {
    for (const Mode mode : common.List()) common.Set(mode, oracle.Has(mode));
  }
  return common;
}

// Those of the dialect that every one of them has, and every baseline.
Features CommonFeatures(const Dialect& dialect, std::span<const Engine> oracles) {
  Features common = dialect.syntax.features;
  for (const Engine& oracle : oracles)
    common = common & oracle.features & (oracle.baseline ? oracle.baseline->features : common);
  return common;
}

std::string NewFolderName(uint64_t seed) {
  const std::time_t now = std::time(nullptr);
  std::array<char, 32> date = {};
  std::strftime(date.data(), date.size(), "%Y%m%d-%H%M%S", std::localtime(&now));
  return fmt::format("reports/runs/{}-{}", date.data(), seed);
}

class FuzzRun {
 public:
  FuzzRun(const Arguments& arguments, Console& console)
      : arguments_(arguments),
        console_(console),
        timeout_(TimeoutFrom(arguments)),
        given_(Settings::From(arguments)),
        shard_(ShardFrom(arguments)) {
    options_.count = arguments.Count(kCount, 1, uint64_t{1} << 60).value_or(options_.count);
    options_.seconds =
        arguments.Seconds(kSeconds).value_or(arguments.Has(kCount) ? options_.seconds : 60);
    options_.jobs = JobsFrom(arguments);
    options_.folder = arguments.Text(kRunOut).value_or(NewFolderName(shard_.seed));
    if (options_.folder.empty() || (arguments.Has(kResume) && !arguments.Has(kRunOut))) {
      throw BadInput("--out needs the run's folder, and --resume needs --out");
    }
    options_.is_interrupted = [this] { return interruption_.has_come(); };
    options_.show_progress = [this](const Run& run, double fraction) {
      ShowProgress(run, fraction);
    };
  }

  // The constructor has checked the numbers. An engine may run only on another machine.
  void CheckNames() {
    if (arguments_.Text(kOracle) != "flex")
      ChosenOracles(arguments_.Text(kOracle).value_or("none"));
    given_.UsageBeside({});
    LedgerFrom(arguments_, console_);
    for (const std::string& path : arguments_.All(kCorpus)) LineReader(path).Peek();
  }

  void FuzzScanners() {
    arguments_.Choice(kOracle, {"flex", "all", "none"});
    if (arguments_.Has(kCorpus) || arguments_.Has(kOracleCommand) ||
        arguments_.Has(kBaselineCommand))
      throw BadInput("--patterns, --oracle-command and --baseline-command do not go with scanners");
    const SpecCheckOptions checking = SpecCheckForHunting(SpecCheckOptionsFrom(arguments_));
    std::map<std::string, EngineInfo> engines;
    for (const char* name : {"interpreter", "table", "direct"}) engines[name].version = Version();
    if (checking.flex_version) engines["flex"].version = *checking.flex_version;
    shard_.settings = Digest("scanners " + checking.flex_version.value_or(""));
    const std::vector<LedgerEntry> ledger = LedgerFrom(arguments_, console_);
    Conduct(engines, [&](Run& run) {
      Triage triage(
          std::make_unique<SpecExaminer>(checking, MustStop(run, kSecondsOfGraceForScanners)),
          ledger);
      Continue(run, SpecHunter(checking, run.shards[0].seed), triage, options_);
    });
  }

  void FuzzPatterns() {
    const std::vector<LedgerEntry> ledger = LedgerFrom(arguments_, console_);
    oracles_ = WithOracles({}, arguments_, Isolation::kNone);
    isolated_ = Isolated(oracles_, arguments_, Isolation::kOfAll);
    std::vector<Target> targets = Targets();
    shard_.settings = Digest(settings_);
    std::vector<Engine> judges = OwnEngines();
    std::map<std::string, EngineInfo> engines;
    for (const std::vector<Engine>& group : {judges, oracles_}) {
      for (const Engine& engine : group) engines[engine.name] = EngineInfo::Of(engine);
    }
    judges.insert(judges.end(), isolated_.begin(), isolated_.end());
    Conduct(engines, [&](Run& run) {
      Triage triage(judges, DialectNamed, ledger, MustStop(run, kSecondsOfGrace));
      Continue(run, PatternHunter(OwnEngines(), std::move(targets), run.shards[0].seed, timeout_),
               triage, options_);
      if (!interruption_.has_come()) AddSecondOpinions(run.findings, oracles_, arguments_);
    });
  }

 private:
  std::function<bool()> MustStop(const Run& run, double seconds_of_grace) const {
    return [this, last_call = Deadline(options_.seconds - run.seconds + seconds_of_grace)] {
      return interruption_.has_come() || last_call.Passed();
    };
  }

  // Without --syntax, each oracle gets patterns in its own dialect.
  std::vector<Target> Targets() {
    const auto method =
        arguments_.Has(kPlain) ? TrialMaker::Method::kPlain : TrialMaker::Method::kAimed;
    if (arguments_.Has(kPlain)) settings_ += "plain\n";
    std::vector<Target> targets;
    const auto add = [&](const Dialect& dialect, size_t first, size_t count) {
      const std::span<const Engine> oracles = std::span(oracles_).subspan(first, count);
      const std::span<const Engine> isolated = std::span(isolated_).subspan(first, count);
      if (dialect.syntax.notation != Notation::kPerl)
        throw BadInput("fuzz makes patterns only in an oracle's syntax or lex");
      settings_ += fmt::format("{}\n", given_.syntax.value_or(dialect.name));
      for (const Engine& oracle : oracles) {
        settings_ += fmt::format("{} {}\n", oracle.name, oracle.version);
        if (oracle.baseline) settings_ += fmt::format("baseline {}\n", oracle.baseline->version);
      }
      targets.push_back({TrialMaker(dialect, CommonModes(oracles), CommonFeatures(dialect, oracles),
                                    Corpus(dialect), method),
                         {oracles.begin(), oracles.end()},
                         {isolated.begin(), isolated.end()}});
    };
    if (given_.syntax || oracles_.empty()) {
      add(DialectsBeside(oracles_)(given_.syntax.value_or(std::string(kDefaultSyntax))), 0,
          oracles_.size());
    } else {
      for (size_t i = 0; i < oracles_.size(); ++i) add(*oracles_[i].dialect, i, 1);
    }
    return targets;
  }

  std::vector<Pattern> Corpus(const Dialect& dialect) {
    std::vector<Pattern> corpus;
    for (const std::string& path : arguments_.All(kCorpus)) {
      LineReader lines(path);
      ExpectPatterns(lines, HoldsJsonLines(path));
      if (!HoldsJsonLines(path))
        given_.UsageBeside(oracles_);  // A fault of the options is no line's.
      size_t foreign = 0;
      while (const std::optional<Line> line = lines.Next()) {
        if (!AddToCorpus(*line, lines.PlaceOf(line->number), HoldsJsonLines(path), dialect, corpus))
          ++foreign;
      }
      if (foreign > 0) {
        console_.PrintNote(fmt::format("{} of {} are for another engine than {}",
                                       Counted(foreign, "pattern"), lines.name(), dialect.name));
      }
    }
    return corpus;
  }

  // False if the line names another dialect.
  bool AddToCorpus(const Line& line, const std::string& place, bool is_json, const Dialect& dialect,
                   std::vector<Pattern>& corpus) {
    Settings settings;
    const auto complain = [&](const std::string& shown) {
      console_.PrintError(place, shown);
      console_.Raise(Status::kBadInput);
    };
    try {
      std::optional<Json> record;
      settings = SettingsOnLine(line, is_json, given_, record);
      if (record) unknown_fields_.Check(*record, place);
      Usage usage = settings.UsageBeside(oracles_);
      if (settings.syntax && usage.reading.dialect->name != dialect.name) return false;
      usage.reading.dialect = &dialect;
      const TimeLimit limit(timeout_);
      const Pattern& pattern = corpus.emplace_back(ReadAsUsed(settings.pattern, usage));
      settings_ = Digest(settings_ + pattern.text + pattern.reading.flag_letters() +
                         Listed(NamesOf(ModesOf(pattern.reading.modes, pattern.reading.unit, {}))));
    } catch (const PatternError& error) {
      complain(ShowPatternError(settings.pattern, error, console_.error_style()));
    } catch (const BadInput& error) {
      complain(Printable(error.what()));
    } catch (const OutOfTime&) {
      complain("the pattern takes over --timeout to read");
    }
    return true;
  }

  void Conduct(const std::map<std::string, EngineInfo>& engines,
               const std::function<void(Run&)>& campaign) {
    const RunFolder folder(options_.folder, arguments_.InputFiles());
    Run run = arguments_.Has(kResume) && folder.HoldsRun() ? Resumed() : Begun(folder, engines);
    const uint64_t patterns_before = run.work.patterns;
    folder.Conduct(run, [&] { campaign(run); });
    // Printed first, so that a full disk loses nothing.
    ConcludeRun(run, options_.folder, arguments_, console_);
    folder.Save(run);
    if (patterns_before > 0 && run.work.patterns == patterns_before && run.shards[0].is_finished)
      console_.PrintNote("the run had reached its end already, so nothing more was tried");
    console_.PrintNote("the report is " + options_.folder + "/index.html");
  }

  Run Begun(const RunFolder& folder, const std::map<std::string, EngineInfo>& engines) const {
    if (const std::optional<std::string> aside = folder.SetEarlierRunAside())
      console_.PrintNote("the run that was in " + options_.folder + " is now in " + *aside);
    Run run;
    run.shards = {shard_};
    run.engines = engines;
    return run;
  }

  Run Resumed() const {
    Run run = LoadRun(options_.folder);
    if (!run.losses.empty()) {
      throw BadInput("the run cannot be resumed, and is left as it is: " + run.losses.front() +
                     "; without --resume it is set aside");
    }
    const Shard& old = run.shards[0];
    if (run.shards.size() > 1 || (arguments_.Has(kSeed) && old.seed != shard_.seed) ||
        std::tie(old.index, old.count, old.settings) !=
            std::tie(shard_.index, shard_.count, shard_.settings)) {
      throw BadInput(
          options_.folder +
          " holds a run with another seed, shard, oracle or corpus, so it cannot be resumed");
    }
    return run;
  }

  void ShowProgress(const Run& run, double fraction) {
    if (!console_.IsProgressDue()) return;
    uint64_t comparisons = 0;
    for (const auto& [engine, count] : run.work.comparisons) comparisons += count;
    const auto rate = [&](uint64_t count) {
      return WithCommas(
          static_cast<uint64_t>(static_cast<double>(count) / std::max(run.seconds, 0.1)));
    };
    const auto known = std::ranges::count_if(
        run.findings, [](const Finding& finding) { return finding.is_known(); });
    console_.ShowProgress(fraction, fmt::format("{} patterns/s, {} comparisons/s, {} new, {} known",
                                                rate(run.work.patterns), rate(comparisons),
                                                run.findings.size() - known, known));
  }

  const Arguments& arguments_;
  Console& console_;
  Interruption interruption_;
  double timeout_;
  Settings given_;
  Shard shard_;
  CampaignOptions options_;
  std::vector<Engine> oracles_;
  std::vector<Engine> isolated_;
  std::string settings_;
  UnknownFields unknown_fields_ = UnknownFieldsTo(console_, kPatternFields);
};

void RunFuzz(const Arguments& arguments, Console& console) {
  if (!arguments.operands().empty()) throw BadInput("fuzz takes no operands; see --help");
  LimitMemory();
  FuzzRun run(arguments, console);
  if (arguments.Has(kDryRun)) {
    run.CheckNames();
  } else if (arguments.Text(kSyntax) == "lex" || arguments.Text(kOracle) == "flex") {
    run.FuzzScanners();
  } else {
    run.FuzzPatterns();
  }
}

}  // namespace

Command FuzzCommand() {
  return {.name = "fuzz",
          .summary = "Hunt for mismatches, and write a report with one small case for each cause.",
          .usage =
              "verify fuzz [options]\n"
              "--flags applies to the file of --patterns; the fuzzer picks its own for the others.",
          .options = {kSeconds,     kCount,       kSeed,   kWorkers,       kShard,
                      kRunOut,      kResume,      kOracle, kOracleCommand, kBaselineCommand,
                      kLang,        kLiteral,     kSyntax, kCorpus,        kPlain,
                      kFlags,       kHangTimeout, kLedger, kNoLedger,      kDryRun,
                      kBookkeeping, kJson},
          .examples =
              "verify fuzz --seconds 10 --no-ledger\n"
              "verify fuzz --oracle python --seconds 3600 --out tonight --resume\n"
              "verify fuzz --oracle-command ./my-engine --patterns mine.txt\n"
              "verify fuzz --syntax lex",
          .run = RunFuzz};
}

}  // namespace nerode
