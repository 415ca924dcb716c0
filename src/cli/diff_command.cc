// verify diff [REVISION [REVISION]] [-- PATH…].
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "cli/common_options.h"
#include "cli/lint_run.h"
#include "report/edit_report.h"
#include "sources/edit_check.h"
#include "sources/git.h"
#include "sources/pairing.h"
#include "support/escape.h"
#include "support/in_order.h"
#include "support/wording.h"

namespace nerode {
namespace {

constexpr Option kStaged = {.name = "staged",
                            .value = nullptr,
                            .help = "compare the index, as git diff --staged does",
                            .other_name = "cached"};
constexpr Option kAccept = {
    "accept", "PLACE", "the edit at FILE:LINE, or each in FILE, is meant, and fails nothing", true};
constexpr Option kAcceptChanges = {"accept-changes", nullptr,
                                   "every change of meaning is meant; a new problem still fails"};

class DiffRun {
 public:
  DiffRun(const Arguments& arguments, Console& console)
      : arguments_(arguments),
        console_(console),
        run_(arguments, console),
        finders_(run_.timeout()),
        jobs_(JobsFrom(arguments)) {}

  void Run(const Changes& all) {
    const std::vector<FileChange>& changes = all.of_sources;
    std::vector<RegexesOfChange> regexes(changes.size());
    std::vector<std::string> inputs;
    ForEachInOrder(changes.size(), jobs_, [&](size_t i) -> Finish {
      return [&, i, fault = Read(changes[i], regexes[i])] {
        if (const std::optional<FileVersion>& version = changes[i].after)
          inputs.push_back(version->path);
        if (!fault) return;
        LintedRegex unread = LintRun::Unread(*fault);
        if (IsAccepted({fault->place.file})) unread.acceptance = Notice::Acceptance::kByOption;
        AddOneSidedFields(unread);
        run_.Report(unread);
      };
    });
    std::vector<RegexEdit> edits = EditsIn(regexes);
    const size_t gone =
        std::erase_if(edits, [](const RegexEdit& edit) { return edit.after == nullptr; });
    ForEachInOrder(edits.size(), jobs_, [&](size_t i) { return Judge(edits[i]); });
    const std::string files = Counted(changes.size(), "source file") + Aside(regexes, edits, gone);
    if (all.other_files > 0) {
      console_.PrintNote(
          Counted(all.other_files, "other file") +
          " changed; diff reads only Python, JavaScript, TypeScript, Java, Go and Ruby");
    }
    run_.Finish(told_count_ == 0
                    ? fmt::format("no regex has changed in {}", files)
                    : fmt::format("{} new or edited regex{} in {}", WithCommas(told_count_),
                                  told_count_ == 1 ? "" : "es", files),
                inputs);
    for (const std::string& place : arguments_.All(kAccept)) {
      if (std::ranges::none_of(
              edits, [&](const RegexEdit& edit) { return IsAt(edit.after->place, place); }))
        console_.PrintWarning("--accept", "no regex has changed at " + Printable(place));
    }
  }

 private:
  // What the verdicts do not speak for.
  static std::string Aside(const std::vector<RegexesOfChange>& changes,
                           const std::vector<RegexEdit>& edits, size_t gone) {
    size_t unread = 0;
    for (const RegexesOfChange& change : changes) {
      for (const FoundRegex& regex : change.after)
        unread +=
            !regex.pattern && std::ranges::count(edits, &regex, &RegexEdit::after) == 0 ? 1 : 0;
    }
    std::vector<std::string> remarks;
    if (gone > 0) remarks.push_back(WithCommas(gone) + " removed");
    if (unread > 0) remarks.push_back(WithCommas(unread) + " built at run time and not compared");
    return remarks.empty() ? "" : fmt::format(" ({})", Listed(remarks));
  }

  // Returns why the two sides cannot be compared in full.
  std::optional<FileRegexes::Fault> Read(const FileChange& change, RegexesOfChange& regexes) const {
    const std::string name = change.after.value_or(change.before.value_or(FileVersion())).path;
    if (change.is_unmerged) return {{{name}, "it has a merge conflict"}};
    std::array<FileRegexes, 2> found;
    try {
      if (change.before) found[0] = finders_.Find(change.before->Read());
      if (change.after) found[1] = finders_.Find(change.after->Read());
    } catch (const BadInput& error) {
      return {{{name}, error.what()}};
    }
    regexes = {std::move(found[0].regexes), std::move(found[1].regexes)};
    if (found[1].fault || !found[0].fault || regexes.after.empty()) return found[1].fault;
    return {{{name}, fmt::format("its old side is not: {}", found[0].fault->message)}};
  }

  static bool IsAt(const Place& place, const std::string& given) {
    return given == place.file || given == Place{place.file, place.line}.ToString() ||
           given == place.ToString();
  }

  bool IsAccepted(const Place& place) const {
    return std::ranges::any_of(arguments_.All(kAccept),
                               [&](const std::string& given) { return IsAt(place, given); });
  }

  // So that every line of the output has the fields by which an edit is read.
  static void AddOneSidedFields(LintedRegex& linted) {
    const auto* result = std::get_if<LintResult>(&linted.outcome);
    const bool has_pattern = !std::holds_alternative<LintedRegex::Unchecked>(linted.outcome);
    linted.json.Add("left", JsonOut())
        .Add("right", has_pattern ? JsonOut(linted.regex.text) : JsonOut());
    linted.json.Add("left_growth", JsonOut())
        .Add("right_growth", NameOf(result != nullptr ? result->growth.growth() : std::nullopt));
  }

  // Each of these does its work, and returns the step that reports it.
  Finish Judge(const RegexEdit& edit) {
    LintedRegex after = run_.Lint(*edit.after, /*gives_advice=*/false);
    if (IsAccepted(after.place)) after.acceptance = Notice::Acceptance::kByOption;
    if (edit.before == nullptr) return JudgeNew(*edit.after, std::move(after));
    const LintedRegex before = run_.Lint(*edit.before, /*gives_advice=*/false);
    if (std::holds_alternative<LintResult>(before.outcome) &&
        std::holds_alternative<LintResult>(after.outcome))
      return JudgeEdit(edit, before, std::move(after));
    if (edit.before->pattern.value_or(edit.before->form) ==
            edit.after->pattern.value_or(edit.after->form) &&
        edit.before->why_not == edit.after->why_not && edit.before->flags == edit.after->flags &&
        edit.before->ingredients == edit.after->ingredients &&
        !ChangeOfCall(edit.before->calls, edit.after->calls))
      return [] {};
    if (std::holds_alternative<PatternError>(after.outcome))
      return JudgeNew(*edit.after, std::move(after));
    return JudgeUnreadable(edit, std::move(after));
  }

  LintedRegex WithAdvice(const FoundRegex& found, const LintedRegex& plain) const {
    LintedRegex advised = run_.Lint(found);
    advised.acceptance = plain.acceptance;
    return advised;
  }

  Finish JudgeNew(const FoundRegex& found, LintedRegex linted) {
    if (found.is_only_a_part) return [] {};
    if (!run_.ProblemsOf(linted).empty()) linted = WithAdvice(found, linted);
    AddOneSidedFields(linted);
    return [this, linted = std::move(linted)] {
      ++told_count_;
      run_.Report(linted);
    };
  }

  // A comment that was there already has accepted something else.
  Notice::Acceptance AcceptanceOfChange(const RegexEdit& edit) const {
    if (IsAccepted(edit.after->place) || arguments_.Has(kAcceptChanges))
      return Notice::Acceptance::kByOption;
    const bool is_new =
        !edit.after->acceptance.empty() && edit.after->acceptance != edit.before->acceptance;
    return is_new ? Notice::Acceptance::kByComment : Notice::Acceptance::kNone;
  }

  Finish Tell(const RegexEdit& edit, LintedRegex linted, Notice change,
              std::vector<Notice> problems, std::string what) {
    if (change.level != Notice::Level::kClean) change.acceptance = AcceptanceOfChange(edit);
    for (Notice& problem : problems) problem.acceptance = linted.acceptance;
    linted.acceptance = Notice::Acceptance::kNone;
    problems.insert(problems.begin(), std::move(change));
    return
        [this, linted = std::move(linted), notices = std::move(problems), what = std::move(what)] {
          ++told_count_;
          run_.Report(linted, notices, what);
        };
  }

  // With what goes into it and not into the other; or with all, if just the order differs.
  static std::string ShowSource(const FoundRegex& regex, const FoundRegex& other) {
    std::vector<std::string> own = regex.ingredients;
    if (own == other.ingredients) own.clear();
    if (!std::ranges::is_permutation(own, other.ingredients)) {
      const std::set<std::string> shared(other.ingredients.begin(), other.ingredients.end());
      std::erase_if(own,
                    [&](const std::string& ingredient) { return shared.contains(ingredient); });
    }
    const std::string with = own.empty() ? "" : "   with " + Shortened(Listed(own), 200);
    return Printable(Shortened(regex.pattern.value_or(regex.source), 200) + with);
  }

  Finish JudgeUnreadable(const RegexEdit& edit, LintedRegex after) {
    const bool is_read_now = std::holds_alternative<LintResult>(after.outcome);
    const FoundRegex& unread = is_read_now ? *edit.before : *edit.after;
    const char* when = is_read_now            ? "before the edit, "
                       : edit.before->pattern ? "after the edit, "
                                              : "";
    const std::string reason = when + (unread.pattern ? "it cannot be read" : unread.why_not);
    AddOneSidedFields(after);
    after.json.Add("verdict", "undecided").Add("reason", reason);
    Notice change = {Notice::Level::kUndecided, "undecided",
                     "this regex has changed, and cannot be compared: " + reason};
    change.notes = {{"was", ShowSource(*edit.before, *edit.after)},
                    {"now", ShowSource(*edit.after, *edit.before)}};
    std::vector<Notice> problems = run_.ProblemsOf(after);
    return Tell(edit, std::move(after), std::move(change), std::move(problems), "undecided");
  }

  // Those that the edit has brought, or made worse.
  std::vector<Notice> NewProblems(const LintedRegex& before, const LintedRegex& after) const {
    const auto growth_of = [](const LintedRegex& linted) {
      const std::optional<SlowProblem>& slow = std::get<LintResult>(linted.outcome).slow;
      return slow ? slow->slowness.growth : Growth();
    };
    const std::vector<Notice> old = run_.ProblemsOf(before);
    const std::vector<Notice> all = run_.ProblemsOf(after);
    std::vector<Notice> problems;
    std::ranges::copy_if(all, std::back_inserter(problems), [&](const Notice& problem) {
      return std::ranges::count(all, problem.rule, &Notice::rule) >
                 std::ranges::count(old, problem.rule, &Notice::rule) ||
             (problem.rule == NameOf(LintRule::kSlow) && growth_of(after) > growth_of(before));
    });
    const std::string doubt = DoubtOf(std::get<LintResult>(after.outcome));
    if (!doubt.empty() && DoubtOf(std::get<LintResult>(before.outcome)).empty())
      problems.push_back({Notice::Level::kUndecided, "undecided", Printable(doubt)});
    return problems;
  }

  Finish JudgeEdit(const RegexEdit& edit, const LintedRegex& before, LintedRegex after) {
    std::vector<Notice> problems =
        edit.after->is_only_a_part ? std::vector<Notice>() : NewProblems(before, after);
    const bool has_only_new_calls = before.regex.text == after.regex.text &&
                                    before.regex.usage.reading == after.regex.usage.reading &&
                                    edit.before->flags == edit.after->flags &&
                                    before.regex.usage.opening == after.regex.usage.opening &&
                                    !ChangeOfCall(edit.before->calls, edit.after->calls);
    if (has_only_new_calls && problems.empty()) return [] {};
    if (!problems.empty()) {
      after = WithAdvice(*edit.after, after);
      problems = NewProblems(before, after);
    }
    const Stopwatch stopwatch;
    JudgedEdit judged = {{before.regex, after.regex},
                         {std::get<LintResult>(before.outcome).growth.growth(),
                          std::get<LintResult>(after.outcome).growth.growth()},
                         {}};
    const Reason gave_up = Attempt([&] {
      const TimeLimit limit(run_.timeout());
      const Pattern old = ReadAsUsed(before.regex.text, before.regex.usage);
      judged.had_names = !old.regex.group_names().empty();
      judged.meaning =
          CompareAsCalled({old, before.regex.calls},
                          {ReadAsUsed(after.regex.text, after.regex.usage), after.regex.calls},
                          run_.EnginesFor(run_.SettingsOf(*edit.after)), run_.timeout());
    });
    if (gave_up)
      judged.meaning = {EquivResult::Undecided(Doubt::kGaveUp, gave_up.message),
                        after.regex.calls.list.front()};
    after.seconds += stopwatch.seconds();
    AddEditFields(after.json, judged);
    after.json.Add("problems",
                   JsonOut::Array(problems, [](const Notice& problem) { return ToJson(problem); }));
    Notice change = NoticeOf(judged);
    const char* what = change.level == Notice::Level::kError       ? "changed"
                       : change.level == Notice::Level::kUndecided ? "undecided"
                       : !problems.empty()                         ? "with new problems"
                       : change.level == Notice::Level::kWarning   ? "with other groups"
                                                                   : "proved the same";
    return Tell(edit, std::move(after), std::move(change), std::move(problems), what);
  }

  const Arguments& arguments_;
  Console& console_;
  LintRun run_;
  Finders finders_;
  size_t jobs_;
  uint64_t told_count_ = 0;
};

void RunDiff(const Arguments& arguments, Console& console) {
  const std::vector<std::string>& operands = arguments.operands();
  const auto dashes =
      operands.begin() +
      static_cast<ptrdiff_t>(arguments.operands_before_dashes().value_or(operands.size()));
  Revisions revisions = {arguments.Has(kStaged), {operands.begin(), dashes}, {}};
  if (arguments.operands_before_dashes()) revisions.paths.emplace(dashes, operands.end());
  DiffRun(arguments, console).Run(ChangedSourceFiles(revisions));
}

}  // namespace

Command DiffCommand() {
  return {.name = "diff",
          .summary = "Did a change alter a regex? Proves each edit the same, or shows a text.",
          .usage = "verify diff [REVISION [REVISION]] [options] [-- PATH...]",
          .options = {kStaged, kAccept, kAcceptChanges, kRelease, kFailAt, kLintRules, kNoRepair,
                      kShowAll, kLintOracle, kTimeout, kJobs, kSarif, kMarkdown, kJson},
          .examples =
              "verify diff\n"
              "verify diff --staged\n"
              "verify diff HEAD --markdown summary.md -- corpus",
          .run = RunDiff};
}

}  // namespace nerode
