// A pattern as its user wrote it, and what that means.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "dialect/language.h"
#include "dialect/reading.h"
#include "regex/regex.h"
#include "syntax/ast.h"
#include "syntax/pattern_error.h"

namespace nerode {

struct Pattern {
  std::string text;
  Reading reading;
  Regex regex;
};

// Its dialect's, unless that is the longest match and the pattern has a repeat that asks for less.
Preference PreferenceOf(const Pattern& pattern);

// Throws PatternError, and OutOfTime under a TimeLimit.
Pattern ReadPattern(std::string_view text, const Reading& reading);
// Its text is the engine's, but an error points into `text`.
Pattern ReadAsUsed(std::string_view text, const Usage& usage);

// Nothing in place of a PatternError.
std::optional<Pattern> TryReading(std::string_view text, const Reading& reading);
// Without a meaning, for an outside engine to be given text that we cannot read.
Pattern Unread(std::string_view text, const Reading& reading);

// Its normalized syntax tree. A pattern in Lex's or the textbooks' notation is first printed in
// Perl's.
Ast EditableTreeOf(const Pattern& pattern);

}  // namespace nerode
