// The job of `verify lint` for one regex. All spans are those of the engine's text.
#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include "growth/growth.h"
#include "lint/dead_parts.h"
#include "lint/repair.h"
#include "lint/rivals.h"
#include "lint/timing.h"
#include "regex/basis.h"
#include "support/enum_set.h"

namespace nerode {

enum class LintRule : uint8_t { kSlow, kOverflow, kNeverMatches, kDeadPart };
inline constexpr std::array<std::string_view, 4> kLintRuleNames = {"slow", "overflow",
                                                                   "never-matches", "dead-part"};

constexpr std::string_view NameOf(LintRule rule) { return kLintRuleNames.at(Index(rule)); }

struct LintOptions {
  EnumSet<LintRule> rules = {LintRule::kSlow, LintRule::kOverflow, LintRule::kNeverMatches,
                             LintRule::kDeadPart};
  bool seeks_repairs = true;
};

struct SlowProblem {
  Slowness slowness;
  std::vector<Rivalry> rivalries;
  std::optional<Repairs> repairs = {};  // if they were sought
  std::optional<Timing> timing = {};
};

struct LargeCountProblem {
  BoundedSlowness slowness;
  std::vector<Rivalry> rivalries;
};

struct OverflowProblem {
  SourceSpan loop;
  Call call;
  SlowText text;
  std::optional<Repair> repair = {};
  std::optional<Timing> timing = {};
};

struct LintResult {
  Basis basis;
  Call call = Call::kSearch;  // the one whose growth is worst
  GrowthResult growth;
  // Whether the growth can show in its engine, and the user has asked.
  bool does_growth_count = false;
  std::optional<SlowProblem> slow;
  std::optional<LargeCountProblem> large_counts;
  std::vector<OverflowProblem> overflows;
  DeadParts dead;
  // The rules that could not be checked in full. For kSlow, that is the search for large counts.
  std::vector<std::pair<LintRule, Reason>> unchecked;
};

// Whether its engine, in that release, can take more than linear time for one search.
bool MayBeSlow(const Pattern& pattern);

// `engines` has its own, if that is installed. Throws PatternError.
LintResult Lint(std::string_view text, const Usage& usage, const Calls& calls,
                std::span<const Engine> engines, const LintOptions& options);

}  // namespace nerode
