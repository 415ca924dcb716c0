#include "report/lint_problems.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "oracles/literals.h"
#include "regex/basis.h"
#include "report/basis_report.h"
#include "report/finding_text.h"
#include "support/escape.h"
#include "support/wording.h"

namespace nerode {
namespace {

std::string LiteralIn(const Usage& usage, const std::string& text) {
  const Language* language = usage.reading.language;
  const TextUnit unit = usage.reading.unit;
  if (language == nullptr || text.size() > 200) return ShowInput(text, unit);
  return Literal(text, language->id, unit, Escaping::kOnlyInvisible);
}

// A clock's figure is good for two digits.
std::string Roughly(size_t count) {
  size_t step = 1;
  while (count / step >= 100) step *= 10;
  return WithCommas((count + step / 2) / step * step);
}

class ProblemWriter {
 public:
  ProblemWriter(const UsedRegex& regex, const Basis& basis, Growth least_error)
      : regex_(regex), basis_(basis), least_error_(least_error) {}

  Notice Of(const SlowProblem& slow, Call call, bool is_lower_bound) const {
    const Growth growth = slow.slowness.growth;
    Notice problem =
        About(slow.rivalries,
              fmt::format("{}{} time", is_lower_bound ? "at least " : "", Describe(growth)));
    if (growth >= least_error_) problem.level = Notice::Level::kError;
    problem.notes.emplace_back("slow text", ShowSlowText(slow.slowness.text, regex_.usage));
    if (regex_.calls.list.size() > 1 || !regex_.calls.are_known) {
      problem.notes.emplace_back(
          "call",
          fmt::format(
              "{}{}", kCallNames.at(Index(call)),
              regex_.calls.are_known ? "" : ", since this file does not show all its uses"));
    }
    if (slow.timing) problem.notes.emplace_back("", Sentence(*slow.timing));
    if (slow.repairs) AddRepairs(*slow.repairs, problem);
    return problem;
  }

  Notice Of(const LargeCountProblem& large) const {
    const auto& [unbounded, count, steps] = large.slowness;
    Notice problem = About(large.rivalries, "bounded by its counts, but slow");
    problem.notes = {{"slow text", ShowSlowText(unbounded.text, regex_.usage)},
                     {"", fmt::format("with n = {}, a backtracking matcher takes over {}",
                                      WithCommas(count), Counted(steps, "step"))}};
    return problem;
  }

  Notice Of(const OverflowProblem& overflow) const {
    Notice problem = {Notice::Level::kError,
                      NameOf(LintRule::kOverflow),
                      "each iteration of this loop takes stack, so a long text overflows it",
                      regex_.text,
                      {InUsersText(overflow.loop)}};
    problem.notes.emplace_back("long text", ShowSlowText(overflow.text, regex_.usage));
    if (overflow.timing) problem.notes.emplace_back("", Sentence(*overflow.timing));
    if (overflow.repair) AddRepairs({overflow.repair, {}}, problem);
    return problem;
  }

  Notice NeverMatches() const {
    const char* message = regex_.calls.list == std::vector{Call::kFull}
                              ? "this matches no whole text"
                              : "this matches no text";
    return {Notice::Level::kError,
            NameOf(LintRule::kNeverMatches),
            message,
            regex_.text,
            {{0, regex_.text.size()}}};
  }

  Notice DeadPart(SourceSpan span) const {
    return {Notice::Level::kError,
            NameOf(LintRule::kDeadPart),
            fmt::format("no match goes through {}: where it could, something else is preferred or "
                        "what follows fails",
                        span.begin == span.end ? "this empty branch" : Name(span)),
            regex_.text,
            {InUsersText(span)}};
  }

 private:
  SourceSpan InUsersText(SourceSpan span) const {
    return {regex_.usage.OffsetIn(regex_.text, span.begin),
            regex_.usage.OffsetIn(regex_.text, span.end)};
  }

  std::string Name(std::optional<SourceSpan> part) const {
    if (!part) return "the pattern";
    const auto [begin, end] = InUsersText(*part);
    return '`' +
           Printable(Shortened(std::string_view(regex_.text).substr(begin, end - begin), 40)) + '`';
  }

  std::string Cause(const Rivalry& rivalry) const {
    const std::string text =
        LiteralIn(regex_.usage, Encode(rivalry.text, regex_.usage.reading.unit));
    switch (rivalry.kind) {
      case Rivalry::Kind::kRestart:
        return fmt::format("from each new start, {} reads the same run of {} again",
                           Name(rivalry.second), text);
      case Rivalry::Kind::kSequence:
        return fmt::format("{} and {} can divide a run of {} at any point", Name(rivalry.first),
                           Name(rivalry.second), text);
      case Rivalry::Kind::kAlternative:
        return fmt::format("the loop can read each {} in two ways, by {} or by {}", text,
                           Name(rivalry.first), Name(rivalry.second));
      case Rivalry::Kind::kNest:
        return fmt::format("each {} can go on in {} or start an iteration of the loop around it",
                           text, Name(rivalry.first));
      case Rivalry::Kind::kDoubling:
        break;
    }
    return fmt::format(
        "the loop can read each {} in two ways, which differ in what matches nothing", text);
  }

  Notice About(const std::vector<Rivalry>& rivalries, const std::string& verdict) const {
    constexpr size_t kMostCauses = 3;
    Notice problem = {Notice::Level::kWarning, NameOf(LintRule::kSlow), "", regex_.text};
    std::vector<std::string> causes;
    for (const Rivalry& rivalry : rivalries) {
      std::string cause = Cause(rivalry);
      if (causes.size() < kMostCauses && std::ranges::count(causes, cause) == 0)
        causes.push_back(std::move(cause));
      for (const std::optional<SourceSpan>& part : {rivalry.first, rivalry.second}) {
        if (part && std::ranges::count(problem.parts, InUsersText(*part)) == 0)
          problem.parts.push_back(InUsersText(*part));
      }
      if (rivalry.loop) problem.context.push_back(InUsersText(*rivalry.loop));
    }
    if (problem.parts.empty()) problem.parts = std::exchange(problem.context, {});
    if (problem.parts.empty()) problem.parts = {{0, regex_.text.size()}};
    problem.message = fmt::format("{}: {}", verdict, fmt::join(causes, ", and "));
    return problem;
  }

  static std::string Sentence(const Timing& timing) {
    const std::string engine = Printable(timing.engine);
    switch (timing.outcome) {
      case Timing::Outcome::kTakesASecond:
        return fmt::format("{} takes a second on about {} characters of it", engine,
                           Roughly(timing.length));
      case Timing::Outcome::kStops:
        return fmt::format("{} stops on about {} characters of it: {}", engine,
                           Roughly(timing.length), Printable(Shortened(timing.limit, 80)));
      case Timing::Outcome::kEscapes:
        break;
    }
    return fmt::format(
        "the optimizer of {} escapes this text, up to {} characters; it may not escape others",
        engine, Roughly(timing.length));
  }

  void AddRepairs(const Repairs& repairs, Notice& problem) const {
    auto& notes = problem.notes;
    if (const std::optional<Repair>& repair = repairs.proved) {
      notes.emplace_back("repair", Printable(repair->text));
      notes.emplace_back(
          "", fmt::format("{}; proved to give the same match and groups for {}, in {}",
                          Describe(repair->growth), Describe(regex_.calls), ShowBasis(basis_)));
      return;
    }
    notes.emplace_back("repair",
                       repairs.is_cut_short
                           ? "none was found before the time ran out"
                           : "none was found that is proved to keep the match and its groups");
    if (const std::optional<Repair>& near = repairs.near; near && near->difference) {
      notes.emplace_back("near", Printable(near->text));
      notes.emplace_back("", fmt::format("{}, but differs on {}", Describe(near->growth),
                                         LiteralIn(regex_.usage, near->difference->input)));
    }
  }

  const UsedRegex& regex_;
  const Basis& basis_;
  Growth least_error_;
};

}  // namespace

std::vector<Notice> ProblemsOf(const UsedRegex& regex, const LintResult& result,
                               Growth least_error) {
  const ProblemWriter writer(regex, result.basis, least_error);
  std::vector<Notice> problems;
  if (result.slow)
    problems.push_back(
        writer.Of(*result.slow, result.call, static_cast<bool>(result.growth.gave_up)));
  if (result.large_counts) problems.push_back(writer.Of(*result.large_counts));
  for (const OverflowProblem& overflow : result.overflows) problems.push_back(writer.Of(overflow));
  if (result.dead.never_matches) problems.push_back(writer.NeverMatches());
  for (const SourceSpan span : result.dead.spans) problems.push_back(writer.DeadPart(span));
  return problems;
}

std::string Describe(Growth growth) {
  if (growth.is_exponential()) return "exponential";
  if (growth.degree > 3) return fmt::format("degree-{} polynomial", growth.degree);
  return std::array{"linear", "quadratic", "cubic"}.at(growth.degree - 1);
}

std::string Describe(const Calls& calls) {
  if (calls.list.size() == kCallNames.size()) return "every call";
  std::vector<std::string> names;
  names.reserve(calls.list.size());
  for (const Call call : calls.list) names.emplace_back(kCallNames.at(Index(call)));
  return fmt::format("the call{} {}", names.size() > 1 ? "s" : "", Listed(names));
}

std::string ShowSlowText(const SlowText& text, const Usage& usage) {
  std::vector<std::string> terms;
  for (size_t i = 0; i < text.parts.size(); ++i) {
    if (!text.parts[i].empty())
      terms.push_back(LiteralIn(usage, Encode(text.parts[i], text.unit)) +
                      (i % 2 == 1 ? " * n" : ""));
  }
  return fmt::format("{}", fmt::join(terms, " + "));
}

}  // namespace nerode
