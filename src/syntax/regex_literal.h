// A regex as it stands in source code, between delimiters and with its flags: /a.b/gi.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "dialect/language.h"

namespace nerode {

struct RegexLiteral {
  std::string pattern;
  std::string flags;
};

// Any delimiters of the language, as in Perl's qr{…} and Ruby's %r!…!. Throws BadInput.
RegexLiteral ParseRegexLiteral(std::string_view text, const Language& language);

// Only one that starts as the language's usually do, and has no flag but the language's.
std::optional<RegexLiteral> RecognizeRegexLiteral(std::string_view text, const Language& language);

}  // namespace nerode
