#include "cli/lint_run.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "cli/common_options.h"
#include "report/finding_text.h"
#include "report/sarif.h"
#include "support/escape.h"
#include "support/fields.h"
#include "support/output_files.h"
#include "support/wording.h"

namespace nerode {
namespace {

constexpr std::string_view kRefusalRule = "refused";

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

JsonOut FieldsOf(const Place& place) {
  JsonOut json = JsonOut::Object().Add("file", place.file);
  return json.Add("line", std::max<size_t>(place.line, 1))
      .Add("column", std::max<size_t>(place.column, 1));
}

// In a source file, one regex that we cannot read is no fault of the command line's.
Notice RefusalOf(const LintedRegex& linted, const PatternError& error) {
  const bool is_in_source = linted.place.column > 0;
  const bool is_our_fault = error.kind() != PatternError::Kind::kMalformed;
  const std::string& text = linted.regex.text;
  Notice notice = {is_in_source && is_our_fault ? Notice::Level::kUndecided : Notice::Level::kError,
                   kRefusalRule, Printable(error.what()), text};
  if (error.end() > 0 && IsUtf8(text))
    notice.parts = {{std::min(error.begin(), text.size()), std::min(error.end(), text.size())}};
  return notice;
}

}  // namespace

LintRun::LintRun(const Arguments& arguments, Console& console)
    : arguments_(arguments),
      console_(console),
      oracles_(arguments),
      options_(LintOptionsFrom(arguments)),
      least_error_(LeastErrorFrom(arguments)),
      timeout_(TimeoutFrom(arguments)),
      shows_all_(arguments.Has(kShowAll)) {
  for (const std::string& release : arguments.All(kRelease)) {
    Settings().Override(std::nullopt, release, std::nullopt);
    releases_[&LanguageNamed(release)] = release;
  }
}

std::vector<Engine> LintRun::EnginesFor(const Settings& settings) const {
  return oracles_.WithEngineOf(settings,
                               oracles_.are_named() ? oracles_.usual() : std::vector<Engine>());
}

void LintRun::Lint(const Settings& settings, const Calls& calls, bool gives_advice,
                   LintedRegex& linted) const {
  if (!settings.syntax)
    throw BadInput("lint needs to know whose regex this is: give --lang, such as --lang python");
  const std::vector<Engine> engines = EnginesFor(settings);
  linted.regex = {settings.pattern, settings.UsageBeside(engines), calls};
  if (linted.regex.usage.reading.dialect->syntax.notation != Notation::kPerl)
    throw BadInput("no engine backtracks on that syntax; for a scanner, see verify --spec");
  const TimeLimit limit(timeout_);
  const Stopwatch stopwatch;
  try {
    linted.outcome = nerode::Lint(settings.pattern, linted.regex.usage, calls,
                                  gives_advice ? engines : std::span<const Engine>(),
                                  {options_.rules, options_.seeks_repairs && gives_advice});
  } catch (const PatternError& error) {
    linted.outcome = error;
  }
  linted.seconds = stopwatch.seconds();
}

Settings LintRun::SettingsOf(const FoundRegex& found) const {
  Settings settings = {.pattern = found.pattern.value_or(""), .modes = found.modes};
  const auto release = releases_.find(found.language);
  settings.Override(
      std::nullopt,
      release == releases_.end() ? std::string(found.language->name) : release->second,
      found.flags);
  return settings;
}

LintedRegex LintRun::Lint(const FoundRegex& found, bool gives_advice) const {
  LintedRegex linted = {found.place, FieldsOf(found.place).Add("lang", found.language->name)};
  if (!found.acceptance.empty()) linted.acceptance = Notice::Acceptance::kByComment;
  linted.regex.text = found.pattern.value_or(found.source);
  if (!found.pattern) {
    linted.outcome = LintedRegex::Unchecked{found.why_not, false};
    return linted;
  }
  try {
    Lint(SettingsOf(found), found.calls, gives_advice, linted);
  } catch (const BadInput& error) {
    linted.outcome = PatternError(error.what(), 0, 0, PatternError::Kind::kUnsupported);
  }
  return linted;
}

LintedRegex LintRun::Unread(const FileRegexes::Fault& fault) {
  return {.place = fault.place,
          .json = FieldsOf(fault.place),
          .outcome = LintedRegex::Unchecked{fault.message, true}};
}

std::vector<Notice> LintRun::ProblemsOf(const LintedRegex& linted) const {
  const auto* result = std::get_if<LintResult>(&linted.outcome);
  return result == nullptr ? std::vector<Notice>()
                           : nerode::ProblemsOf(linted.regex, *result, least_error_);
}

void LintRun::Report(const LintedRegex& linted) {
  LintedRegex told = {.place = linted.place,
                      .json = linted.json,
                      .acceptance = linted.acceptance,
                      .seconds = linted.seconds};
  if (const auto* result = std::get_if<LintResult>(&linted.outcome)) {
    std::vector<Notice> problems = ProblemsOf(linted);
    AddLintFields(told.json, linted.regex, *result, problems);
    const bool is_fixed = linted.fixing == "";
    if (linted.fixing) {
      told.json.Add("fixed", is_fixed);
      problems.front().notes.emplace_back(
          "", is_fixed ? "written to the file" : "not written: " + *linted.fixing);
    }
    const char* what =
        std::array{"clean", "with problems", "undecided"}.at(Index(VerdictOf(*result, problems)));
    Report(told, NoticesOf(linted.regex, *result, std::move(problems)),
           is_fixed ? "repaired" : what);
  } else if (const auto* error = std::get_if<PatternError>(&linted.outcome)) {
    AddRefusalFields(told.json, linted.regex, *error);
    Report(told, {RefusalOf(linted, *error)}, "refused");
  } else {
    const auto& [reason, is_whole_file] = std::get<LintedRegex::Unchecked>(linted.outcome);
    AddUncheckedFields(told.json, reason);
    if (is_whole_file)
      return Report(told,
                    {{Notice::Level::kUndecided, "undecided",
                      "this file is not checked: " + Printable(reason)}},
                    "unread file");
    Report(
        told,
        {{Notice::Level::kNotChecked,
          {},
          fmt::format("{}: {}", Printable(reason), Printable(Shortened(linted.regex.text, 80)))}},
        "not checked");
  }
}

void LintRun::Report(const LintedRegex& linted, std::vector<Notice> notices,
                     const std::string& what) {
  const bool is_json = arguments_.Has(kJson);
  bool is_accepted = false;
  for (Notice& notice : notices) {
    notice.place = linted.place;
    if (notice.level <= Notice::Level::kUndecided && notice.acceptance == Notice::Acceptance::kNone)
      notice.acceptance = linted.acceptance;
    is_accepted |= notice.acceptance != Notice::Acceptance::kNone;
    const bool is_bad_input =
        notice.rule == kRefusalRule && notice.fails() && linted.place.column == 0;
    if (notice.fails()) console_.Raise(is_bad_input ? Status::kBadInput : Status::kDifference);
    if (notice.is_open()) console_.Raise(Status::kUndecided);
    // That an edit has changed nothing is what diff is run for.
    const bool is_news = notice.level == Notice::Level::kClean
                             ? !notice.notes.empty()
                             : notice.level != Notice::Level::kNotChecked &&
                                   notice.acceptance != Notice::Acceptance::kByComment;
    if (is_bad_input) {
      console_.PrintError(linted.place.ToString(),
                          notice.message + '\n' + ShowDetails(notice, console_.error_style()));
    } else if (!is_json && (is_news || shows_all_)) {
      console_.Print(ShowNotice(notice, console_.style()));
    }
    const bool is_for_files = notice.level != Notice::Level::kClean || is_news;
    if (is_for_files && (arguments_.Has(kSarif) || arguments_.Has(kMarkdown)))
      notices_.push_back(notice);
  }
  const std::string word =
      is_accepted && std::ranges::none_of(notices, &Notice::fails) ? "accepted" : what;
  auto count = std::ranges::find(counts_, word, &std::pair<std::string, uint64_t>::first);
  if (count == counts_.end()) count = counts_.emplace(count, word, 0);
  ++count->second;
  JsonOut json = linted.json;
  if (is_accepted) json.Add("accepted", true);
  if (is_json) console_.Print(json.Add("seconds", linted.seconds).str() + '\n');
  console_.Flush();
}

void LintRun::Finish(const std::string& subject, const std::vector<std::string>& inputs) {
  std::ranges::sort(counts_, {},
                    [](const auto& count) { return std::pair(~count.second, count.first); });
  std::vector<std::string> parts;
  parts.reserve(counts_.size());
  for (const auto& [word, count] : counts_)
    parts.push_back(word.ends_with("file") ? Counted(count, word) : WithCommas(count) + ' ' + word);
  const std::string summary = subject + (parts.empty() ? "" : ": " + Listed(parts));
  if (!subject.empty() && !arguments_.Has(kJson)) {
    const bool has_more =
        !shows_all_ &&
        std::ranges::count(counts_, "not checked", &std::pair<std::string, uint64_t>::first) > 0;
    console_.Print(summary + (has_more ? "; --all names those that are not checked\n" : "\n"));
  }
  OutputFiles files(inputs);
  if (const std::optional<std::string> path = arguments_.Text(kSarif))
    files.Add(*path, NoticesToSarif(notices_).str() + '\n');
  if (const std::optional<std::string> path = arguments_.Text(kMarkdown))
    files.Add(*path, NoticesToMarkdown(notices_, summary));
  std::move(files).Write();
}

}  // namespace nerode
