// The result of lint, for people and for programs. docs/records.md lists the fields.
#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>

#include "report/lint_problems.h"
#include "report/style.h"
#include "support/json.h"

namespace nerode {

enum class LintVerdict : uint8_t { kClean, kProblems, kUndecided, kRefused };
inline constexpr std::array<std::string_view, 4> kLintVerdictNames = {"clean", "problems",
                                                                      "undecided", "refused"};

// Why it is not known whether a text can bring its engine down. Empty if that is known.
std::string DoubtOf(const LintResult& result);
LintVerdict VerdictOf(const LintResult& result, std::span<const Problem> problems);

// Each problem as a compiler shows it, and any doubt. `place` may be empty.
std::string ShowProblems(std::string_view place, const UsedRegex& regex, const LintResult& result,
                         std::span<const Problem> problems, Style style);
// One line for a regex that has neither.
std::string ShowClean(std::string_view place, const UsedRegex& regex, const LintResult& result,
                      Style style);
// One line for another command's screen; empty if the growth is not known to be more than linear.
std::string MentionSlowness(const GrowthResult& result, const Usage& usage, Call call, Style style);

// These add fields to an object.
void AddLintFields(JsonOut& json, const UsedRegex& regex, const LintResult& result,
                   std::span<const Problem> problems);
void AddRefusalFields(JsonOut& json, const UsedRegex& regex, const PatternError& error);
void AddGrowthFields(JsonOut& json, const GrowthResult& result);

}  // namespace nerode
