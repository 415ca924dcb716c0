// What lint has found in one regex, in words.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "lint/lint.h"

namespace nerode {

// A regex as its user gave it.
struct UsedRegex {
  std::string text;
  Usage usage;
  Call call;
};

// Its texts are printable, and its spans are those of the user's text.
struct Problem {
  LintRule rule;
  bool is_error;  // or else a warning, which fails nothing
  std::string message;
  std::vector<SourceSpan> parts;  // at least one
  std::vector<SourceSpan> context = {};
  std::vector<std::pair<std::string, std::string>> notes = {};  // each with a label, or none
};

// Slowness below `least_error` is a warning.
std::vector<Problem> ProblemsOf(const UsedRegex& regex, const LintResult& result,
                                Growth least_error);

// linear, quadratic, cubic, degree-4 polynomial, exponential.
std::string Describe(Growth growth);
// As in "<" + "a" * n + "!".
std::string ShowSlowText(const SlowText& text, const Usage& usage);

}  // namespace nerode
