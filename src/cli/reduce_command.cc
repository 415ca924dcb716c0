// verify reduce FILE, and verify reduce --regex R --input TEXT.
#include <filesystem>

#include "campaign/libfuzzer_findings.h"
#include "cases/case_file.h"
#include "check/check.h"
#include "cli/common_options.h"
#include "cli/interruption.h"
#include "cli/named_oracles.h"
#include "cli/second_opinions.h"
#include "cli/settings.h"
#include "cli/triage_options.h"
#include "engines/own_engines.h"
#include "oracles/oracles.h"
#include "reduce/command_check.h"
#include "reduce/reducer.h"
#include "reduce/text_reducer.h"
#include "report/finding_text.h"
#include "report/run_folder.h"
#include "scanner/check/spec_cases.h"
#include "support/escape.h"
#include "support/wording.h"
#include "triage/cause.h"

namespace nerode {
namespace {

constexpr Option kFailingRegex = {"regex", "PATTERN", "the pattern of the failing case"};
constexpr Option kFailingInput = {"input", "TEXT",
                                  "its input; without one, a failing input is sought"};
constexpr Option kTest = {
    "test", "CMD",
    "your own test in place of an oracle: it is given the pattern, the input and "
    "the flags as arguments, and exits 0 if they still fail"};
constexpr Option kReportFolder = {"out", "DIR", "write the bug report and its reproducer here"};

constexpr Option kBound = {"seconds", "N",
                           "for reducing one case; then the best so far is shown (default 60)",
                           false, "60"};

std::vector<Case> CasesToReduce(const std::string& path, Console& console) {
  if (std::error_code error; path != "-" && !std::filesystem::exists(path, error) && !error)
    throw BadInput(fmt::format("there is no file '{:.60}'; a pattern goes after --regex", path));
  if (IsCrashFile(path)) return {CaseInCrashFile(path)};
  LineReader lines(path);
  if (!lines.Peek()) throw BadInput(lines.name() + " holds no case");
  const bool is_json = lines.Peek()->text.starts_with('{') || path == "-";
  std::vector<Case> cases;
  std::vector<CaseEntry> unreadable;
  UnknownFields unknown = UnknownFieldsTo(console, kCaseFields);
  bool has_entry = false;
  for (const auto reader = ReadCases(lines, &unknown);
       std::optional<CaseEntry> entry = reader->Next();) {
    has_entry |= entry->kind != CaseEntry::Kind::kUnreadable;
    if (entry->kind == CaseEntry::Kind::kUnreadable) {
      unreadable.push_back(*entry);
    } else if (entry->kind != CaseEntry::Kind::kSkipped &&
               entry->kind != CaseEntry::Kind::kRejection) {
      cases.push_back(entry->example);
    }
  }
  if (cases.empty() && (has_entry || unreadable.empty()))
    throw BadInput(lines.name() + " holds no case that can be run");
  if (cases.empty() && !is_json) {
    const Case crash = CaseInCrashFile(path);
    const std::string advice = "a pattern goes after --regex, and a list after verify --patterns";
    if (crash.source.text.empty()) throw BadInput(lines.name() + " holds no case; " + advice);
    console.PrintNote(lines.name() + " holds no case, and is read as libFuzzer's input; " + advice);
    return {crash};
  }
  for (const CaseEntry& entry : unreadable) {
    console.PrintError(lines.PlaceOf(entry.line), Printable(entry.reason));
    console.Raise(Status::kBadInput);
  }
  return cases;
}

class ReduceRun {
 public:
  ReduceRun(const Arguments& arguments, Console& console)
      : arguments_(arguments),
        console_(console),
        timeout_(TimeoutFrom(arguments)),
        bound_(*arguments.Seconds(kBound)),
        engines_(WithOracles(OwnEngines(), arguments, Isolation::kOfAll)),
        dialect_named_(DialectsBeside(engines_)),
        named_oracles_(arguments, engines_),
        triage_(engines_, DialectNamed, LedgerFrom(arguments, console),
                [this] { return interruption_.has_come(); }) {}

  Case TypedCase(const std::string& pattern) {
    Settings settings = Settings::From(arguments_);
    settings.SetTypedPattern(pattern, console_);
    const Usage usage = settings.UsageBeside(engines_);
    const Reading& reading = usage.reading;
    // A name cannot say all that an engine's hello can.
    dialect_named_ = [reading](const std::string&) -> const Dialect& { return *reading.dialect; };
    return {Source::Of(usage.EngineText(settings.pattern), reading),
            settings.call ? QuestionOf(CriterionOf(*settings.call)) : Question(),
            InputFromText(arguments_.Text(kFailingInput).value_or(""), usage)};
  }

  void ReduceCases(const std::vector<Case>& cases) {
    std::vector<Finding> findings;
    for (const Case& example : cases) {
      if (interruption_.has_come()) break;
      try {
        if (std::optional<Finding> finding = ReduceCase(example))
          findings.push_back(*std::move(finding));
      } catch (const PatternError& error) {
        console_.PrintError("",
                            ShowPatternError(example.source.text, error, console_.error_style()));
        console_.Raise(Status::kBadInput);
      } catch (const BadInput& error) {
        console_.PrintError("", Printable(error.what()));
        console_.Raise(Status::kBadInput);
      } catch (const GaveUp& limit) {
        console_.GiveUp(ShowSource(example.source) + ": " + limit.what());
      }
    }
    findings = OnePerCause(std::move(findings));
    named_oracles_.Note(findings);
    if (!interruption_.has_come()) AddSecondOpinions(findings, engines_, arguments_);
    if (interruption_.has_come()) {
      console_.GiveUp("it was stopped before its end");
    } else if (!arguments_.Has(kTest) && !named_oracles_.Absence().empty()) {
      console_.GiveUp(named_oracles_.Absence());
    }
    if (findings.empty() && console_.status() == Status::kOk) {
      console_.PrintNote(arguments_.Has(kTest)
                             ? "nothing to reduce: the test does not exit 0 on this case"
                             : "nothing to reduce: the engines that answer agree");
    }
    if (HasNewFinding(findings)) console_.Raise(Status::kDifference);
    for (const Finding& finding : findings) Report(finding, findings.size() > 1);
  }

 private:
  std::optional<Finding> ReduceCase(const Case& example) {
    const TimeLimit limit(timeout_);
    if (example.source.syntax == kSpecSyntax)
      throw BadInput("reduce takes no scanners; verify replay runs such a case, and --spec a file");
    if (!example.source.unit.IsValid(example.input)) throw BadInput("the input is not UTF-8");
    if (const std::optional<std::string> command = arguments_.Text(kTest))
      return WithinBound([&] { return ReduceByTest(example, *command); });

    const Pattern pattern = ReadSource(example.source, dialect_named_);
    const FailureSearch search = FindFailure(pattern, example, engines_);
    named_oracles_.Note(search.engines);
    if (search.sighting) return WithinBound([&] { return triage_.ReduceFully(*search.sighting); });
    if (search.reason) throw GaveUp(search.reason);
    return std::nullopt;
  }

  std::optional<Finding> WithinBound(const std::function<std::optional<Finding>()>& reduce) {
    const TimeLimit limit(bound_);
    std::optional<Finding> reduced = reduce();
    if (reduced && TimeLimit::SecondsLeft() <= 0)
      console_.PrintNote("after " + Duration(bound_) +
                         " this is the best case so far; see --seconds");
    return reduced;
  }

  std::optional<Finding> ReduceByTest(const Case& example, const std::string& command) const {
    Reason trouble;
    const FaultCheck check =
        CheckByCommand(command, timeout_, [&](const Reason& why) { trouble = why; });
    const ReduceOptions options = {.seeks_inputs = false,
                                   .must_stop = [this] { return interruption_.has_come(); }};
    const Reading reading = example.source.ReadingIn(dialect_named_(example.source.syntax));
    const std::optional<Pattern> pattern = TryReading(example.source.text, reading);
    const std::optional<Sighting> reduced =
        pattern ? Reduce({example, "", ""}, *pattern, check, options)
                : ReduceUnread(example, reading, check, options);
    if (!reduced && trouble)
      throw GaveUp(trouble.limit, "the test gave no verdict: " + trouble.message);
    return reduced ? std::optional(Finding::Of(*reduced)) : std::nullopt;
  }

  void Report(const Finding& finding, bool is_one_of_many) {
    if (arguments_.Has(kJson)) {
      console_.Print(ToJson(finding).str() + '\n');
    } else {
      const Style style = console_.style();
      console_.Print(style.Paint(Tone::kStrong, ShowSource(finding.failed.source)) + '\n' +
                     ShowFindings({&finding, 1}, style) + (is_one_of_many ? "\n" : ""));
    }
    const std::optional<std::string> out = arguments_.Text(kReportFolder);
    if (!out) return;
    EngineInfo info = {finding.version, ""};
    for (const Engine& engine : engines_) {
      if (engine.name == finding.engine) info.command = engine.command;
    }
    const std::string folder = is_one_of_many ? *out + '/' + finding.signature : *out;
    std::vector<std::string> inputs = arguments_.InputFiles();
    inputs.insert(inputs.end(), arguments_.operands().begin(), arguments_.operands().end());
    console_.PrintNote("the report is " + WriteFindingReport(finding, info, folder, inputs));
  }

  const Arguments& arguments_;
  Console& console_;
  Interruption interruption_;
  double timeout_;
  double bound_;
  std::vector<Engine> engines_;
  DialectLookup dialect_named_;
  NamedOracles named_oracles_;
  Triage triage_;
};

void RunReduce(const Arguments& arguments, Console& console) {
  if (arguments.operands().size() != (arguments.Has(kFailingRegex) ? 0 : 1)) {
    throw BadInput("reduce takes one file, or --regex PATTERN --input TEXT; see --help");
  }
  if (arguments.Text(kReportFolder) == "") throw BadInput("--out needs a folder");
  ReduceRun run(arguments, console);
  if (const std::optional<std::string> text = arguments.Text(kFailingRegex)) {
    run.ReduceCases({run.TypedCase(*text)});
  } else {
    run.ReduceCases(CasesToReduce(arguments.operands()[0], console));
  }
}

}  // namespace

Command ReduceCommand() {
  return {.name = "reduce",
          .summary = "Shrink a failing case to a small, canonical one.",
          .usage =
              "verify reduce FILE [options]\n"
              "verify reduce --regex PATTERN --input TEXT [options]\n"
              "The file holds cases, or is a crash file of one of the libFuzzer targets.",
          .options = {kFailingRegex, kFailingInput, kReportFolder, kTest, kOracle, kOracleCommand,
                      kBaselineCommand, kLang, kCall, kLiteral, kSyntax, kFlags, kMode,
                      kHangTimeout, kBound, kLedger, kNoLedger, kJson},
          .examples =
              "verify reduce --regex '^id-(?:x|[xX])\\d+' --input 'id-X42' --out bug\n"
              "verify reduce --regex \"$pattern\" --input \"$text\" --test ./still-fails.sh   # "
              "status 1",
          .run = RunReduce};
}

}  // namespace nerode
