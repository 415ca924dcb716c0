// The result of lint, for people and for programs. docs/lint.md lists the fields.
#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "report/lint_problems.h"
#include "support/json.h"

namespace nerode {

enum class LintVerdict : uint8_t { kClean, kProblems, kUndecided, kRefused };
inline constexpr std::array<std::string_view, 4> kLintVerdictNames = {"clean", "problems",
                                                                      "undecided", "refused"};

// Why it is not known whether a text can bring its engine down. Empty if that is known.
std::string DoubtOf(const LintResult& result);
LintVerdict VerdictOf(const LintResult& result, std::span<const Notice> problems);

// Each problem and any doubt; with neither, one notice that it is clean.
std::vector<Notice> NoticesOf(const UsedRegex& regex, const LintResult& result,
                              std::vector<Notice> problems);
// One line for another command's screen; empty if the growth is not known to be more than linear.
std::string MentionSlowness(const GrowthResult& result, const Usage& usage, Call call, Style style);

std::string_view NameOf(std::optional<Growth> growth);
// The fields growth and degree, with `prefix` before their names.
void AddGrowth(JsonOut& json, std::optional<Growth> growth, const std::string& prefix = "");
JsonOut ToJson(const Notice& problem);

// These add fields to an object.
void AddLintFields(JsonOut& json, const UsedRegex& regex, const LintResult& result,
                   std::span<const Notice> problems);
void AddRefusalFields(JsonOut& json, const UsedRegex& regex, const PatternError& error);
// For what has no pattern to speak of.
void AddUncheckedFields(JsonOut& json, std::string_view reason);
void AddGrowthFields(JsonOut& json, const GrowthResult& result);

}  // namespace nerode
