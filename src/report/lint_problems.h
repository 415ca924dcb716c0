// What lint has found in one regex, in words.
#pragma once

#include <string>
#include <vector>

#include "lint/lint.h"
#include "report/notice.h"

namespace nerode {

// A regex as its user gave it.
struct UsedRegex {
  std::string text;
  Usage usage;
  Calls calls;
};

// Slowness below `least_error` is a warning.
std::vector<Notice> ProblemsOf(const UsedRegex& regex, const LintResult& result,
                               Growth least_error);

// linear, quadratic, cubic, degree-4 polynomial, exponential.
std::string Describe(Growth growth);
// As in "the calls search and all".
std::string Describe(const Calls& calls);
// As in "<" + "a" * n + "!".
std::string ShowSlowText(const SlowText& text, const Usage& usage);

}  // namespace nerode
