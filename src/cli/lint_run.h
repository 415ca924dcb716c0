// What lint and diff share: linting one regex, and telling the user in each format that is asked
// for.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "cli/oracle_pool.h"
#include "report/lint_report.h"
#include "sources/finder.h"

namespace nerode {

inline constexpr Option kFailAt = {"fail-at", "GROWTH",
                                   "the least growth that fails: quadratic (default), cubic, a "
                                   "degree such as 4, or exponential; less is a warning"};
inline constexpr Option kLintRules = {
    "rules", "NAMES", "only these, with commas between: slow, overflow, never-matches, dead-part"};
inline constexpr Option kNoRepair = {"no-repair", nullptr, "seek no repairs"};
inline constexpr Option kShowAll = {"all", nullptr,
                                    "also show what is clean, accepted or built at run time"};
inline constexpr Option kLintOracle = {"oracle", "NAME",
                                       "the engine that tries texts and repairs, or none (default: "
                                       "the language's own, if it is installed)"};
inline constexpr Option kRelease = {"release", "LANG@VERSION",
                                    "for source files: the release that they are for, such as "
                                    "ruby@3.3 (default: the installed one)",
                                    true};
inline constexpr Option kSarif = {.name = "sarif",
                                  .value = "FILE",
                                  .help = "also write the problems as SARIF 2.1.0",
                                  .is_output = true};
inline constexpr Option kMarkdown = {.name = "markdown",
                                     .value = "FILE",
                                     .help = "also write a summary for a pull request",
                                     .is_output = true};

// One regex on its way from its text to its report.
struct LintedRegex {
  // It has no pattern to check: one that is built at run time, or all those of a file.
  struct Unchecked {
    std::string reason;
    bool is_whole_file;
  };

  Place place = {};
  JsonOut json = JsonOut::Object();  // the fields that come first
  Notice::Acceptance acceptance = Notice::Acceptance::kNone;
  UsedRegex regex = {};
  std::variant<LintResult, PatternError, Unchecked> outcome = {};
  std::optional<std::string> fixing = {};  // why its repair was not written; empty if it was
  double seconds = 0;
};

class LintRun {
 public:
  // Keeps references.
  LintRun(const Arguments& arguments, Console& console);

  // These may run on any thread. A fault of the settings throws BadInput.
  std::vector<Engine> EnginesFor(const Settings& settings) const;
  void Lint(const Settings& settings, const Calls& calls, bool gives_advice,
            LintedRegex& linted) const;
  Settings SettingsOf(const FoundRegex& found) const;
  LintedRegex Lint(const FoundRegex& found, bool gives_advice = true) const;
  static LintedRegex Unread(const FileRegexes::Fault& fault);

  std::vector<Notice> ProblemsOf(const LintedRegex& linted) const;
  double timeout() const { return timeout_; }
  void ShowAll() { shows_all_ = true; }

  void Report(const LintedRegex& linted);
  // `what` is its word in the summary.
  void Report(const LintedRegex& linted, std::vector<Notice> notices, const std::string& what);
  // Prints the summary, which starts with `subject`, and writes the files that were asked for.
  void Finish(const std::string& subject, const std::vector<std::string>& inputs);

 private:
  const Arguments& arguments_;
  Console& console_;
  OraclePool oracles_;
  LintOptions options_;
  Growth least_error_;
  double timeout_;
  bool shows_all_;
  std::map<const Language*, std::string> releases_;
  std::vector<std::pair<std::string, uint64_t>> counts_;
  std::vector<Notice> notices_;  // if a file wants them
};

}  // namespace nerode
