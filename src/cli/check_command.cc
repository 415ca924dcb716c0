// verify --regex R, and verify --patterns FILE.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <variant>

#include "check/check.h"
#include "cli/automaton_options.h"
#include "cli/common_options.h"
#include "cli/named_oracles.h"
#include "cli/oracle_pool.h"
#include "cli/spec_command.h"
#include "cli/spec_options.h"
#include "cli/triage_options.h"
#include "engines/own_engines.h"
#include "equiv/grading.h"
#include "report/check_json.h"
#include "report/check_text.h"
#include "report/finding_text.h"
#include "report/lint_report.h"
#include "support/escape.h"
#include "support/files.h"
#include "support/in_order.h"
#include "support/line_reader.h"
#include "support/misspelling.h"
#include "support/wording.h"

namespace nerode {
namespace {

constexpr Option kRegex = {"regex", "PATTERN", "the pattern to check"};
constexpr Option kPatterns = {
    "patterns", "FILE",
    R"(check a file with one pattern a line, or FILE.jsonl with lines of {"pattern","lang","flags"}; - is stdin)"};
constexpr Option kInput = {"input", "TEXT", "also show each engine's answers on this text", true};

// One pattern on its way from its text to its report.
struct CheckedPattern {
  std::string place;
  std::optional<Json> record = {};  // of a JSON line
  std::string text = {};
  Usage usage = {};
  std::variant<CheckResult, PatternError, BadInput> outcome = {};
  std::vector<std::string> warnings = {};
  std::optional<GrowthResult> growth = {};  // if that is worth a word
};

// For each question, the first finding of a cause has its shortest input.
void DropRepeatedCauses(std::vector<Finding>& findings) {
  std::set<std::pair<std::string, Question>> seen;
  std::erase_if(findings, [&](const Finding& finding) {
    return !seen.emplace(finding.signature, finding.failed.question).second;
  });
}

// An unfinished check is undecided, unless it has a new finding.
void LeaveUndecided(CheckResult& result, Reason reason) {
  if (!reason || HasNewFinding(result.findings)) return;
  result.verdict = Verdict::kUndecided;
  result.reason = std::move(reason);
}

// Where the engine does not backtrack, only the worst kind is of note, as a warning against a port.
std::optional<GrowthResult> NotableGrowthOf(const CheckedPattern& checked, Call call) {
  std::optional<GrowthResult> notable;
  Attempt([&] {
    const Pattern pattern = ReadAsUsed(checked.text, checked.usage);
    const GrowthResult result = AnalyseGrowth(pattern, call, kStepsForGrowth / 20);
    if (result.slowness && (result.slowness->growth.is_exponential() || MayBeSlow(pattern)))
      notable = result;
  });
  return notable;
}

class CheckRun {
 public:
  CheckRun(const Arguments& arguments, Console& console)
      : arguments_(arguments),
        console_(console),
        is_json_(arguments.Has(kJson)),
        is_batch_(arguments.Has(kPatterns)),
        oracles_(arguments),
        labeller_(arguments, console),
        settings_(Settings::From(arguments)),
        options_{EffortFrom(arguments, is_batch_), TimeoutFrom(arguments)},
        inputs_(arguments.All(kInput)) {}

  void CheckOne(const std::string& text) {
    settings_.SetTypedPattern(text, console_);
    CheckedPattern checked;
    Run(settings_, checked);
    Report(checked);
  }

  // The engines take patterns, so they get one that is proved to be the same.
  void CheckAutomaton(const FiniteAutomaton& automaton) {
    std::string text;
    const Reason gave_up = Attempt([&] {
      const TimeLimit limit(options_.timeout);
      text = ProvedPatternOf(automaton).text;
    });
    automaton_ = automaton.name;
    if (gave_up) {
      console_.GiveUp(fmt::format("{}: {}", automaton.name, gave_up.message));
      if (is_json_)
        PrintJson({}, JsonOut::Object().Add("verdict", "undecided").Add("reason", gave_up.message));
      return;
    }
    if (!is_json_) {
      console_.Print(
          fmt::format("{} has {}, and accepts just what this pattern matches (proved):\n",
                      Printable(automaton.name), Counted(automaton.states.size(), "state")));
    }
    settings_.syntax = kDefaultSyntax;
    CheckOne(text);
  }

  void CheckFile(const std::string& path, size_t jobs) {
    const bool is_json = HoldsJsonLines(path);
    if (!is_json)
      OptionsFor(settings_.UsageBeside(
          oracles_.ToCheck(settings_)));  // A fault of the options is no line's.
    LineReader lines(path);
    ExpectPatterns(lines, is_json);
    UnknownFields unknown = UnknownFieldsTo(console_, kPatternFields);
    uint64_t done = 0;
    RunInOrder(jobs, [&]() -> Job {
      std::optional<Line> line = lines.Next();
      if (!line) return {};
      return [&, line = *std::move(line), progress = lines.progress()]() -> Finish {
        return [&, progress, checked = CheckLine(lines.PlaceOf(line.number), line, is_json)] {
          if (checked.record) unknown.Check(*checked.record, checked.place);
          Report(checked);
          ++done;
          if (console_.IsProgressDue()) console_.ShowProgress(progress, Counted(done, "pattern"));
        };
      };
    });
    if (!is_json_) console_.Print(tally_.Show(console_.seconds(), console_.style()));
  }

 private:
  Call call() const { return settings_.call.value_or(Call::kSearch); }

  CheckOptions OptionsFor(const Usage& usage) const {
    CheckOptions options = options_;
    for (const std::string& text : inputs_) options.inputs.push_back(InputFromText(text, usage));
    return options;
  }

  CheckedPattern CheckLine(std::string place, const Line& line, bool is_json) const {
    CheckedPattern checked = {std::move(place)};
    Settings settings;
    try {
      settings = SettingsOnLine(line, is_json, settings_, checked.record);
      checked.text = settings.pattern;
      if (const auto id = checked.record ? checked.record->Find("id") : std::nullopt)
        id->AsScalar();
      OptionsFor(settings.UsageBeside(oracles_.ToCheck(settings)));
      checked.warnings = settings.Warnings();
    } catch (const BadInput& error) {
      checked.outcome = error;
      return checked;
    }
    Run(settings, checked);
    return checked;
  }

  void Run(const Settings& settings, CheckedPattern& checked) const {
    std::vector<Engine> engines = OwnEngines();
    std::ranges::move(oracles_.ToCheck(settings), std::back_inserter(engines));
    checked.text = settings.pattern;
    checked.usage = settings.UsageBeside(engines);
    CheckOptions options = OptionsFor(checked.usage);
    options.asks_anchored = settings.call == Call::kMatch;
    try {
      const TimeLimit limit(options.timeout);
      const Stopwatch stopwatch;
      CheckResult result;
      const Reason gave_up = Attempt(
          [&] { result = Check(ReadAsUsed(checked.text, checked.usage), engines, options); });
      result.seconds = stopwatch.seconds();
      labeller_.Label(result.findings, engines);
      DropRepeatedCauses(result.findings);
      // A hang uses up the time by itself.
      if (std::ranges::count(result.findings, Failure::kHang, &Finding::kind) == 0)
        LeaveUndecided(result, gave_up ? gave_up : result.reason);
      NamedOracles named(arguments_, engines, settings.language);
      named.Note(result);
      if (const std::string absence = named.Absence();
          !absence.empty() && result.verdict != Verdict::kUndecided)
        LeaveUndecided(result, {Limit::kEngine, absence});
      checked.outcome = std::move(result);
      if (!is_batch_ && !automaton_) checked.growth = NotableGrowthOf(checked, call());
    } catch (const PatternError& error) {
      checked.outcome = error;
    }
  }

  void Report(const CheckedPattern& checked) {
    for (const std::string& warning : checked.warnings)
      console_.PrintWarning(checked.place, Printable(warning));
    if (const auto* result = std::get_if<CheckResult>(&checked.outcome)) {
      Report(checked, *result);
    } else if (const auto* error = std::get_if<PatternError>(&checked.outcome)) {
      Refuse(checked, *error, ShowPatternError(checked.text, *error, console_.error_style()));
    } else {
      const char* cause = std::get<BadInput>(checked.outcome).what();
      Refuse(checked, PatternError(cause, 0, 0), Printable(cause));
    }
    console_.Flush();
  }

  void PrintJson(const CheckedPattern& checked, JsonOut json) {
    const std::optional<Json> id = checked.record ? checked.record->Find("id") : std::nullopt;
    if (id && !std::holds_alternative<BadInput>(checked.outcome)) json.Add("id", id->AsScalar());
    if (automaton_) json.Add("automaton", automaton_);
    if (checked.growth) AddGrowthFields(json, *checked.growth);
    console_.Print(json.str() + '\n');
  }

  void Refuse(const CheckedPattern& checked, const PatternError& error, const std::string& shown) {
    tally_.AddRefused();
    console_.Raise(Status::kBadInput);
    console_.PrintError(checked.place, shown);
    if (is_json_) PrintJson(checked, RefusalToJson(checked.text, error));
  }

  void Report(const CheckedPattern& checked, const CheckResult& result) {
    const Usage& usage = checked.usage;
    tally_.Add(result);
    if (HasNewFinding(result.findings)) console_.Raise(Status::kDifference);
    if (result.verdict == Verdict::kUndecided) console_.Raise(Status::kUndecided);
    const Style style = console_.style();
    if (is_json_) {
      PrintJson(checked, CheckToJson(checked.text, usage, result));
    } else if (!is_batch_) {
      const std::string remark =
          checked.growth ? MentionSlowness(*checked.growth, usage, call(), style) : "";
      console_.Print(ShowCheck(checked.text, usage, result, remark, style));
    } else if (result.verdict != Verdict::kAgree || !result.users_inputs.empty()) {
      console_.Print(
          fmt::format("{}: {}\n{}{}{}", Printable(checked.place),
                      style.Paint(Tone::kStrong, ShowAsUsed(checked.text, usage)),
                      ShowAnswers(result, usage.reading.unit, style),
                      result.findings.empty() ? "" : ShowFindings(result.findings, style) + '\n',
                      result.verdict == Verdict::kUndecided
                          ? "undecided: " + Printable(result.reason.message) + "\n\n"
                          : ""));
    }
  }

  const Arguments& arguments_;
  Console& console_;
  bool is_json_;
  bool is_batch_;
  OraclePool oracles_;
  Labeller labeller_;
  Settings settings_;
  CheckOptions options_;
  std::vector<std::string> inputs_;  // as they are typed
  CheckTally tally_;
  std::optional<std::string> automaton_;  // the file that the pattern is made of
};

std::string AdviceOnOperand(const std::string& word) {
  for (const Command& command : AllCommands()) {
    if (IsMisspellingOf(word, command.name)) return fmt::format("did you mean {}?", command.name);
  }
  return IsFile(word) ? "a file goes after lint, --patterns, --spec or --automaton; see --help"
                      : "a pattern goes after --regex; see --help";
}

void RunCheck(const Arguments& arguments, Console& console) {
  if (!arguments.operands().empty()) {
    const std::string& word = arguments.operands().front();
    throw BadInput(fmt::format("'{:.40}' is no command; {}", word, AdviceOnOperand(word)));
  }
  const auto has = [&](const Option& option) { return arguments.Has(option); };
  if (std::ranges::count_if(std::array{kRegex, kPatterns, kAutomaton, kSpec}, has) != 1) {
    throw BadInput(
        "give either --regex PATTERN or --patterns FILE, or --automaton FILE, or --spec FILE; see "
        "--help");
  }
  if (has(kSpec)) {
    arguments.Forbid(
        {kInput, kSyntax, kLang, kCall, kLiteral, kMode, kOracleCommand, kBaselineCommand},
        "does not go with --spec");
    return RunSpecCheck(arguments, console);
  }
  arguments.Forbid({kScanner, kSuite, kAllRemarks, kStrict}, "needs --spec");
  if (has(kAutomaton))
    arguments.Forbid({kSyntax, kLang, kCall, kLiteral, kFlags, kMode},
                     "does not go with --automaton");
  const size_t jobs = JobsFrom(arguments);
  CheckRun run(arguments, console);
  if (const std::optional<std::string> path = arguments.Text(kPatterns)) {
    run.CheckFile(*path, jobs);
  } else if (const std::optional<std::string> file = arguments.Text(kAutomaton)) {
    if (const auto automaton = ReadAutomatonOrComplain(*file, arguments, console))
      run.CheckAutomaton(*automaton);
  } else {
    run.CheckOne(*arguments.Text(kRegex));
  }
}

}  // namespace

Command CheckCommand() {
  return {.name = "",
          .summary = "Do all engines agree on a pattern? Proves what it can, and tests the rest.",
          .usage =
              "verify --regex PATTERN [options]\n"
              "verify --patterns FILE [options]\n"
              "verify --automaton FILE [options]\n"
              "verify --spec FILE [--scanner CMD] [options]\n"
              "verify COMMAND [options]",
          .options = {kRegex,      kPatterns, kAutomaton, kSpec,   kScanner,       kSuite,
                      kAllRemarks, kStrict,   kInput,     kLang,   kCall,          kLiteral,
                      kSyntax,     kFlags,    kMode,      kOracle, kOracleCommand, kBaselineCommand,
                      kEffort,     kTimeout,  kJobs,      kLedger, kNoLedger,      kJson},
          .examples =
              "verify --regex '(a|b)*abb'\n"
              "verify --regex '(\\w+)@(\\w+)' --input 'to: me@example'\n"
              "verify --lang js --regex '/^[\\w-.]+$/i'\n"
              "verify --syntax textbook --regex 'letter (letter | digit)*'\n"
              "verify --patterns patterns.txt --json\n"
              "verify --spec scanner.l",
          .run = RunCheck};
}

}  // namespace nerode
