// verify lint PATH…, verify lint --regex R, and verify lint --patterns FILE.
#include <fmt/format.h>

#include <array>

#include "cli/common_options.h"
#include "cli/lint_run.h"
#include "sources/fixing.h"
#include "sources/git.h"
#include "support/in_order.h"
#include "support/line_reader.h"
#include "support/output_files.h"
#include "support/wording.h"

namespace nerode {
namespace {

constexpr Option kLinted = {"regex", "PATTERN", "one pattern to lint, in place of source files"};
constexpr Option kLintedList = {
    "patterns", "FILE",
    R"(lint a file with one pattern a line, or FILE.jsonl with lines of {"pattern","lang","flags","call"}; - is stdin)"};
constexpr Option kFix = {"fix", nullptr, "write the proved repairs into the source files"};

Calls CallsIn(const Settings& settings) { return {{settings.call.value_or(Call::kSearch)}}; }

void LintOne(const std::string& text, Settings settings, LintRun& run, Console& console) {
  settings.SetTypedPattern(text, console);
  LintedRegex linted;
  run.Lint(settings, CallsIn(settings), /*gives_advice=*/true, linted);
  const Dialect& dialect = *linted.regex.usage.reading.dialect;
  for (const Engine& engine : run.EnginesFor(settings)) {
    if (engine.dialect->name != dialect.name)
      console.PrintWarning(
          "--oracle", fmt::format("{} tries nothing, since this is a pattern for {}", engine.name,
                                  dialect.name));
  }
  run.ShowAll();
  run.Report(linted);
  run.Finish("", {});
}

void LintList(const std::string& path, const Settings& settings, size_t jobs, LintRun& run,
              Console& console) {
  const bool is_json = HoldsJsonLines(path);
  // A fault of the options is no line's.
  if (LintedRegex empty; !is_json) run.Lint(settings, {}, /*gives_advice=*/false, empty);
  LineReader lines(path);
  ExpectPatterns(lines, is_json);
  UnknownFields unknown = UnknownFieldsTo(console, kPatternFields);
  const auto lint_line = [&](const Line& line, std::optional<Json>& record) {
    LintedRegex linted = {{lines.name(), line.number}};
    try {
      const Settings own = SettingsOnLine(line, is_json, settings, record);
      linted.regex.text = own.pattern;
      if (const auto id = record ? record->Find("id") : std::nullopt)
        linted.json.Add("id", id->AsScalar());
      run.Lint(own, CallsIn(own), /*gives_advice=*/true, linted);
    } catch (const BadInput& error) {
      linted.outcome = PatternError(error.what(), 0, 0);
    }
    return linted;
  };
  uint64_t done = 0;
  RunInOrder(jobs, [&]() -> Job {
    std::optional<Line> line = lines.Next();
    if (!line) return {};
    return [&, line = *std::move(line), progress = lines.progress()]() -> Finish {
      std::optional<Json> record;
      const LintedRegex linted = lint_line(line, record);
      return [&, progress, record, linted] {
        if (record) unknown.Check(*record, linted.place.ToString());
        run.Report(linted);
        ++done;
        if (console.IsProgressDue()) console.ShowProgress(progress, Counted(done, "pattern"));
      };
    };
  });
  run.Finish(Counted(done, "pattern"), {path});
}

class SourceLinter {
 public:
  SourceLinter(const LintRun& run, bool fixes)
      : run_(run), finders_(run.timeout()), fixes_(fixes) {}

  std::vector<LintedRegex> Lint(const std::string& path) const {
    std::vector<LintedRegex> all;
    try {
      SourceFile file(path, path);
      FileRegexes found = finders_.Find(file);
      if (found.fault) all.push_back(LintRun::Unread(*found.fault));
      const std::string text = file.text();
      for (size_t i = 0; i < found.regexes.size(); ++i) {
        if (found.regexes[i].is_only_a_part) {
          found.regexes[i].why_not = "it is only a part of other patterns";
          all.push_back(run_.Lint(WithoutPattern(found.regexes[i])));
          continue;
        }
        all.push_back(run_.Lint(found.regexes[i]));
        if (const Repair* repair = fixes_ ? RepairOf(all.back()) : nullptr)
          all.back().fixing = WriteRepair(i, repair->text, file, found, finders_);
      }
      if (const std::optional<std::string>& bytes = file.bytes(); bytes && file.text() != text) {
        OutputFiles output;
        output.Add(path, *bytes);
        std::move(output).Write();
      }
    } catch (const BadInput& error) {
      for (LintedRegex& linted : all) linted.fixing.reset();
      all.push_back(LintRun::Unread({{path}, error.what()}));
    }
    return all;
  }

 private:
  static FoundRegex WithoutPattern(FoundRegex regex) {
    regex.pattern.reset();
    return regex;
  }

  // That of its first problem, if that fails the run.
  const Repair* RepairOf(const LintedRegex& linted) const {
    const std::vector<Notice> problems = run_.ProblemsOf(linted);
    if (problems.empty() || !problems[0].fails() || linted.acceptance != Notice::Acceptance::kNone)
      return nullptr;
    const auto& result = std::get<LintResult>(linted.outcome);
    if (result.slow)
      return result.slow->repairs && result.slow->repairs->proved ? &*result.slow->repairs->proved
                                                                  : nullptr;
    return !result.overflows.empty() && result.overflows[0].repair ? &*result.overflows[0].repair
                                                                   : nullptr;
  }

  const LintRun& run_;
  Finders finders_;
  bool fixes_;
};

void LintSources(const Arguments& arguments, size_t jobs, LintRun& run, Console& console) {
  const std::vector<std::string> files = SourceFilesAt(
      arguments.operands().empty() ? std::vector<std::string>{"."} : arguments.operands());
  const SourceLinter linter(run, arguments.Has(kFix));
  uint64_t count = 0;
  ForEachInOrder(files.size(), jobs, [&](size_t index) -> Finish {
    return [&, index, all = linter.Lint(files[index])] {
      for (const LintedRegex& linted : all) {
        run.Report(linted);
        count += linted.place.column > 0 ? 1 : 0;
      }
      if (console.IsProgressDue())
        console.ShowProgress(static_cast<double>(index) / static_cast<double>(files.size()),
                             Counted(index + 1, "file"));
    };
  });
  run.Finish(fmt::format("{} regex{} in {}", WithCommas(count), count == 1 ? "" : "es",
                         Counted(files.size(), "file")),
             files);
  if (files.empty())
    console.GiveUp(
        "there is no file of Python, JavaScript, TypeScript, Java, Go or Ruby there that git does "
        "not ignore");
}

void RunLint(const Arguments& arguments, Console& console) {
  const bool has_patterns = arguments.Has(kLinted) || arguments.Has(kLintedList);
  if (has_patterns &&
      (!arguments.operands().empty() || arguments.Has(kLinted) == arguments.Has(kLintedList)))
    throw BadInput(
        "lint takes paths of source files, or --regex PATTERN, or --patterns FILE; see --help");
  if (has_patterns) {
    arguments.Forbid({kFix, kRelease},
                     "is for source files; for a pattern the repair is printed, and a release "
                     "goes after --lang, as in python@3.9");
  } else {
    arguments.Forbid({kLang, kFlags, kCall, kLiteral, kSyntax, kMode},
                     "needs --regex or --patterns; a source file says that itself");
  }
  if (arguments.Has(kFix) && arguments.Has(kNoRepair))
    throw BadInput("--fix does not go with --no-repair");
  const size_t jobs = JobsFrom(arguments);
  LintRun run(arguments, console);
  if (const std::optional<std::string> path = arguments.Text(kLintedList)) {
    LintList(*path, Settings::From(arguments), jobs, run, console);
  } else if (const std::optional<std::string> pattern = arguments.Text(kLinted)) {
    LintOne(*pattern, Settings::From(arguments), run, console);
  } else {
    LintSources(arguments, jobs, run, console);
  }
}

}  // namespace

Command LintCommand() {
  return {.name = "lint",
          .summary = "Find regexes that are slow or have dead parts, and repair them with a proof.",
          .usage =
              "verify lint [PATH...] [options]\n"
              "verify lint --lang NAME --regex PATTERN [options]\n"
              "verify lint --patterns FILE [options]",
          .options = {kLinted,     kLintedList, kLang,   kFlags,     kCall,     kLiteral,  kSyntax,
                      kMode,       kRelease,    kFailAt, kLintRules, kFix,      kNoRepair, kShowAll,
                      kLintOracle, kTimeout,    kJobs,   kSarif,     kMarkdown, kJson},
          .examples =
              "verify lint --lang python --regex '^(\\w+\\s?)*$'   # status 1\n"
              "verify lint --lang js --regex '/\\s+$/' --fail-at exponential\n"
              "verify lint --lang python --call match --patterns patterns.txt\n"
              "verify lint corpus/sources --sarif regexes.sarif   # status 1",
          .run = RunLint};
}

}  // namespace nerode
