#include "cli/spec_command.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "cli/common_options.h"
#include "cli/spec_options.h"
#include "report/spec_remarks.h"
#include "report/spec_report.h"
#include "scanner/equiv/lex_equiv.h"
#include "support/escape.h"
#include "support/output_files.h"
#include "support/wording.h"

namespace nerode {
namespace {

size_t EffortLevelFrom(const Arguments& arguments) {
  return EffortFrom(arguments, /*is_batch=*/false).level;
}

void CheckScanners(const Spec& spec, const Arguments& arguments, Console& console) {
  constexpr size_t kMostRemarks = 6;
  SpecCheckOptions options = SpecCheckOptionsFrom(arguments);
  options.jobs = JobsFrom(arguments);
  options.plan.count = 2000 * EffortLevelFrom(arguments);
  if (spec.HasRuleThatReadsEnd() && !arguments.Has(kOracle)) {
    options.flex_version.reset();
    console.PrintNote("flex is not compared, since no pattern of Lex's can read EOF");
  } else if (!options.flex_version && arguments.Text(kOracle) != "none") {
    console.PrintNote(
        "flex is not installed, so it is not compared; run: sudo apt-get install flex");
  }
  const SpecCheck check = CheckSpec(spec, options);
  if (check.verdict == Verdict::kMismatch ||
      (arguments.Has(kStrict) && std::ranges::any_of(check.remarks, IsWarning)))
    console.Raise(Status::kDifference);
  if (check.verdict == Verdict::kUndecided) console.Raise(Status::kUndecided);
  console.Print(arguments.Has(kJson)
                    ? SpecCheckToJson(spec, check).str() + '\n'
                    : ShowSpecCheck(spec, check,
                                    arguments.Has(kAllRemarks) ? SIZE_MAX : kMostRemarks,
                                    console.style()));
}

void WriteSuite(const Spec& spec, const std::string& folder, const Arguments& arguments,
                Console& console) {
  Budget budget(kScannerAllowance);
  const std::vector<TokenCase> suite =
      MakeTokenSuite(spec, 50 * EffortLevelFrom(arguments), budget);
  MakeFolder(folder);
  std::error_code error;
  if (!std::filesystem::is_empty(folder, error))
    throw BadInput(folder + " is not empty; --suite needs a new or empty folder");
  OutputFiles files;
  for (size_t i = 0; i < suite.size(); ++i) {
    files.Add(fmt::format("{}/{:04}.txt", folder, i + 1), suite[i].input);
    files.Add(fmt::format("{}/{:04}.tokens", folder, i + 1), suite[i].tokens);
  }
  std::move(files).Write();
  console.Print(arguments.Has(kJson)
                    ? JsonOut::Object()
                              .Add("spec", spec.name)
                              .Add("suite", folder)
                              .Add("inputs", suite.size())
                              .str() +
                          '\n'
                    : fmt::format("{} now has {}, each with its tokens\n", Printable(folder),
                                  Counted(suite.size(), "input")));
}

void TestScanner(const Spec& spec, const std::string& command, const Arguments& arguments,
                 Console& console) {
  HandWrittenOptions options = {command, 400 * EffortLevelFrom(arguments)};
  options.timeout = arguments.Seconds(kTimeout).value_or(options.timeout);
  options.jobs = JobsFrom(arguments);
  options.show_progress = [&](double fraction) {
    if (console.IsProgressDue()) console.ShowProgress(fraction, "running the scanner");
  };
  const auto unfollowed = std::ranges::find_if(
      spec.rules, [](const Rule& rule) { return !rule.effect.unfollowed.empty(); });
  if (unfollowed != spec.rules.end()) {
    console.PrintNote(
        fmt::format("no action is run, so the expected tokens lack what {} does with {}",
                    unfollowed->Place(), Listed(unfollowed->effect.unfollowed)));
  }
  Budget budget(kScannerAllowance);
  const HandWrittenTest test = TestHandWritten(spec, options, budget);
  if (test.difference) console.Raise(Status::kDifference);
  console.Print(arguments.Has(kJson) ? HandWrittenTestToJson(spec, test).str() + '\n'
                                     : ShowHandWrittenTest(test, console.style()));
}

}  // namespace

void RunSpecCheck(const Arguments& arguments, Console& console) {
  arguments.Choice(kOracle, {"flex", "all", "none"});
  const TimeLimit limit(TimeoutFrom(arguments));
  const std::optional<Spec> spec =
      ReadSpecOrComplain(arguments.All(kSpec).at(0), arguments, console);
  if (!spec) return;
  const std::optional<std::string> folder = arguments.Text(kSuite);
  const std::optional<std::string> command = arguments.Text(kScanner);
  if (const std::string doubts = DescribeDoubts(*spec); (folder || command) && !doubts.empty())
    throw GaveUp(Limit::kAbility, "the right tokens are not known: " + doubts);
  if (folder) WriteSuite(*spec, *folder, arguments, console);
  if (command) TestScanner(*spec, *command, arguments, console);
  if (!folder && !command) CheckScanners(*spec, arguments, console);
}

void RunSpecEquiv(const Arguments& arguments, const Option& by, Console& console) {
  const std::vector<std::string> paths = arguments.All(kSpec);
  if (paths.size() != 2 || !arguments.operands().empty())
    throw BadInput("equiv compares two specifications: --spec OLD --spec NEW");
  const std::optional<size_t> choice = arguments.Choice(by, {"name", "action", "rule"});
  const TimeLimit limit(TimeoutFrom(arguments));
  const std::optional<Spec> left = ReadSpecOrComplain(paths[0], arguments, console);
  const std::optional<Spec> right =
      left ? ReadSpecOrComplain(paths[1], arguments, console) : std::nullopt;
  if (!left || !right) return;

  std::optional<TokenIdentity> identity;
  if (choice) {
    identity = IdAt<TokenIdentity>(*choice);
  } else if (left->notation != Spec::Notation::kLex || right->notation != Spec::Notation::kLex) {
    identity = UsualIdentity(*left, *right);
  }
  const SpecComparison comparison =
      identity ? CompareSpecs(*left, *right, *identity) : CompareLexFiles(*left, *right);
  if (!comparison.is_proved())
    console.Raise(comparison.difference ? Status::kDifference : Status::kUndecided);
  if (arguments.Has(kJson)) {
    return console.Print(
        SpecComparisonToJson(*left, comparison, identity).Add("seconds", console.seconds()).str() +
        '\n');
  }
  console.Print(fmt::format("left   {}\nright  {}\n\n{}", Printable(left->name),
                            Printable(right->name),
                            ShowSpecComparison(*left, comparison, identity, console.style())));
}

}  // namespace nerode
