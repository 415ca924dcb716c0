// verify lint --regex R, and verify lint --patterns FILE.
#include <fmt/format.h>

#include <array>
#include <variant>

#include "cli/common_options.h"
#include "cli/oracle_pool.h"
#include "report/finding_text.h"
#include "report/lint_report.h"
#include "support/escape.h"
#include "support/fields.h"
#include "support/in_order.h"
#include "support/line_reader.h"
#include "support/wording.h"

namespace nerode {
namespace {

constexpr Option kLinted = {"regex", "PATTERN", "the pattern to lint"};
constexpr Option kLintedList = {
    "patterns", "FILE",
    R"(lint a file with one pattern a line, or FILE.jsonl with lines of {"pattern","lang","flags","call"}; - is stdin)"};
constexpr Option kFailAt = {"fail-at", "GROWTH",
                            "the least growth that fails: quadratic (default), cubic, a degree "
                            "such as 4, or exponential; less is a warning"};
constexpr Option kLintRules = {
    "rules", "NAMES", "only these, with commas between: slow, overflow, never-matches, dead-part"};
constexpr Option kNoRepair = {"no-repair", nullptr, "seek no repairs"};
constexpr Option kShowAll = {"all", nullptr, "also show what is clean"};
constexpr Option kLintOracle = {"oracle", "NAME",
                                "the engine that tries slow texts and repairs, or none (default: "
                                "that of --lang, if it is installed)"};

Growth LeastErrorFrom(const Arguments& arguments) {
  const std::string name = arguments.Text(kFailAt).value_or("quadratic");
  if (name == "polynomial") return {2};
  for (const Growth growth : {Growth{2}, Growth{3}, Growth{Growth::kExponential}}) {
    if (name == Describe(growth)) return growth;
  }
  if (const std::optional<uint32_t> degree = ParseNumber<uint32_t>(name); degree && *degree >= 2)
    return {*degree};
  throw BadInput(fmt::format(
      "--fail-at takes quadratic, cubic, exponential or a degree from 2, not '{:.40}'", name));
}

LintOptions LintOptionsFrom(const Arguments& arguments) {
  LintOptions options = {.seeks_repairs = !arguments.Has(kNoRepair)};
  if (!arguments.Has(kLintRules)) return options;
  options.rules = {};
  std::vector<std::string> names = arguments.List(kLintRules);
  if (names.empty()) names.emplace_back();
  for (const std::string& name : names) {
    const std::optional<LintRule> rule = FindId<LintRule>(kLintRuleNames, name);
    if (!rule) {
      throw BadInput(fmt::format(
          "there is no rule '{:.40}': choose {}", name,
          Listed(std::vector<std::string>(kLintRuleNames.begin(), kLintRuleNames.end()), "or")));
    }
    options.rules.Set(*rule, true);
  }
  return options;
}

// One regex on its way from its text to its report.
struct LintedRegex {
  std::string place = {};
  std::optional<Json> record = {};  // of a JSON line
  std::optional<JsonOut> id = {};
  UsedRegex regex = {};
  std::variant<LintResult, PatternError, BadInput> outcome = {};
  double seconds = 0;
};

class LintRun {
 public:
  LintRun(const Arguments& arguments, Console& console)
      : console_(console),
        oracles_(arguments),
        settings_(Settings::From(arguments)),
        options_(LintOptionsFrom(arguments)),
        least_error_(LeastErrorFrom(arguments)),
        timeout_(TimeoutFrom(arguments)),
        is_json_(arguments.Has(kJson)),
        shows_clean_(arguments.Has(kShowAll) || arguments.Has(kLinted)) {}

  void LintOne(const std::string& text) {
    settings_.SetTypedPattern(text, console_);
    LintedRegex linted;
    Run(settings_, linted);
    Report(linted);
  }

  void LintFile(const std::string& path, size_t jobs) {
    const bool is_json = HoldsJsonLines(path);
    if (!is_json) UsageOf(settings_, {});  // A fault of the options is no line's.
    LineReader lines(path);
    if (!lines.Peek()) throw BadInput(lines.name() + " holds no pattern");
    if (is_json) RefuseJsonDocument(lines);
    UnknownFields unknown = UnknownFieldsTo(console_, kPatternFields);
    uint64_t done = 0;
    RunInOrder(jobs, [&]() -> Job {
      std::optional<Line> line = lines.Next();
      if (!line) return {};
      return [&, line = *std::move(line), progress = lines.progress()]() -> Finish {
        return [&, progress, linted = LintLine(lines.PlaceOf(line.number), line, is_json)] {
          if (linted.record) unknown.Check(*linted.record, linted.place);
          Report(linted);
          ++done;
          if (console_.IsProgressDue()) console_.ShowProgress(progress, Counted(done, "pattern"));
        };
      };
    });
    if (!is_json_) console_.Print(Summary(done));
  }

 private:
  static Usage UsageOf(const Settings& settings, std::span<const Engine> engines) {
    if (!settings.syntax)
      throw BadInput("lint needs to know whose regex this is: give --lang, such as --lang python");
    Usage usage = settings.UsageBeside(engines);
    if (usage.reading.dialect->syntax.notation != Notation::kPerl)
      throw BadInput("no engine backtracks on that syntax; for a scanner, see verify --spec");
    return usage;
  }

  LintedRegex LintLine(std::string place, const Line& line, bool is_json) const {
    LintedRegex linted = {std::move(place)};
    try {
      const Settings settings = SettingsOnLine(line, is_json, settings_, linted.record);
      linted.regex.text = settings.pattern;
      if (const auto id = linted.record ? linted.record->Find("id") : std::nullopt)
        linted.id = id->AsScalar();
      Run(settings, linted);
    } catch (const BadInput& error) {
      linted.outcome = error;
    }
    return linted;
  }

  void Run(const Settings& settings, LintedRegex& linted) const {
    const std::vector<Engine> engines = oracles_.WithEngineOf(
        settings, oracles_.are_named() ? oracles_.usual() : std::vector<Engine>());
    linted.regex = {settings.pattern, UsageOf(settings, engines),
                    settings.call.value_or(Call::kSearch)};
    const auto& [text, usage, call] = linted.regex;
    const TimeLimit limit(timeout_);
    const Stopwatch stopwatch;
    try {
      linted.outcome = Lint(text, usage, call, engines, options_);
    } catch (const PatternError& error) {
      linted.outcome = error;
    }
    linted.seconds = stopwatch.seconds();
  }

  void Report(const LintedRegex& linted) {
    JsonOut json = JsonOut::Object();
    if (linted.id) json.Add("id", *linted.id);
    if (const auto* result = std::get_if<LintResult>(&linted.outcome)) {
      Report(linted, *result, json);
    } else if (const auto* error = std::get_if<PatternError>(&linted.outcome)) {
      Refuse(linted, *error, ShowPatternError(linted.regex.text, *error, console_.error_style()),
             json);
    } else {
      const char* cause = std::get<BadInput>(linted.outcome).what();
      Refuse(linted, PatternError(cause, 0, 0), Printable(cause), json);
    }
    if (is_json_) console_.Print(json.Add("seconds", linted.seconds).str() + '\n');
    console_.Flush();
  }

  void Refuse(const LintedRegex& linted, const PatternError& error, const std::string& shown,
              JsonOut& json) {
    ++counts_.at(Index(LintVerdict::kRefused));
    console_.Raise(Status::kBadInput);
    console_.PrintError(linted.place, shown);
    AddRefusalFields(json, linted.regex, error);
  }

  void Report(const LintedRegex& linted, const LintResult& result, JsonOut& json) {
    const std::vector<Problem> problems = ProblemsOf(linted.regex, result, least_error_);
    const LintVerdict verdict = VerdictOf(result, problems);
    ++counts_.at(Index(verdict));
    if (std::ranges::any_of(problems, &Problem::is_error)) console_.Raise(Status::kDifference);
    if (!DoubtOf(result).empty()) console_.Raise(Status::kUndecided);
    if (is_json_) {
      AddLintFields(json, linted.regex, result, problems);
    } else if (verdict != LintVerdict::kClean) {
      console_.Print(ShowProblems(linted.place, linted.regex, result, problems, console_.style()));
    } else if (shows_clean_) {
      console_.Print(ShowClean(linted.place, linted.regex, result, console_.style()));
    }
  }

  std::string Summary(uint64_t total) const {
    constexpr std::array kWords = {"clean", "with problems", "undecided", "refused"};
    std::vector<std::string> parts;
    for (size_t i = 0; i < counts_.size(); ++i) {
      if (counts_.at(i) > 0)
        parts.push_back(fmt::format("{} {}", WithCommas(counts_.at(i)), kWords.at(i)));
    }
    return fmt::format("{}: {}\n", Counted(total, "pattern"), Listed(parts));
  }

  Console& console_;
  OraclePool oracles_;
  Settings settings_;
  LintOptions options_;
  Growth least_error_;
  double timeout_;
  bool is_json_;
  bool shows_clean_;
  std::array<uint64_t, kLintVerdictNames.size()> counts_ = {};
};

void RunLint(const Arguments& arguments, Console& console) {
  if (!arguments.operands().empty() || arguments.Has(kLinted) == arguments.Has(kLintedList))
    throw BadInput("lint takes either --regex PATTERN or --patterns FILE; see --help");
  const size_t jobs = JobsFrom(arguments);
  LintRun run(arguments, console);
  if (const std::optional<std::string> path = arguments.Text(kLintedList)) {
    run.LintFile(*path, jobs);
  } else {
    run.LintOne(arguments.Text(kLinted).value_or(""));
  }
}

}  // namespace

Command LintCommand() {
  return {
      .name = "lint",
      .summary = "Find patterns that are slow or have dead parts, and repair them with a proof.",
      .usage =
          "verify lint --lang NAME --regex PATTERN [options]\n"
          "verify lint --patterns FILE [options]",
      .options = {kLinted, kLintedList, kLang, kFlags, kCall, kLiteral, kSyntax, kMode, kFailAt,
                  kLintRules, kNoRepair, kShowAll, kLintOracle, kTimeout, kJobs, kJson},
      .examples =
          "verify lint --lang python --regex '^(\\w+\\s?)*$'\n"
          "verify lint --lang js --regex '/\\s+$/' --fail-at exponential\n"
          "verify lint --lang python --call match --patterns patterns.txt",
      .run = RunLint};
}

}  // namespace nerode
