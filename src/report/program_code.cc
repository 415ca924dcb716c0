#include "report/program_code.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <vector>

#include "oracles/literals.h"
#include "support/escape.h"

namespace nerode {
namespace {

// Whether it can stand in the code as it is, between delimiters that forbid these.
bool CanStandRaw(std::string_view pattern, std::string_view forbidden) {
  return !pattern.empty() && IsPrintable(pattern) &&
         pattern.find_first_of(forbidden) == std::string_view::npos;
}

std::string FlagsArgument(std::string_view letters, const std::map<char, std::string_view>& names) {
  std::vector<std::string_view> given;
  for (const char letter : letters) given.push_back(names.at(letter));
  return given.empty() ? "" : fmt::format(", {}", fmt::join(given, " | "));
}

std::string WithEscapedSlashes(std::string_view pattern) {
  std::string escaped;
  for (size_t at = 0; at < pattern.size(); ++at) {
    if (pattern[at] == '/') escaped += '\\';
    if (pattern[at] == '\\' && at + 1 < pattern.size()) escaped += pattern[at++];
    escaped += pattern[at];
  }
  return escaped;
}

// Between single quotes, only a backslash before another or before a quote needs doubling.
std::string PhpString(const std::string& text) {
  if (!IsPrintable(text)) return Literal(text, Language::Id::kPhp);
  std::string literal = "'";
  for (size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\'' ||
        (text[at] == '\\' && at + 1 < text.size() && IsAmong(text[at + 1], "\\'")))
      literal += '\\';
    literal += text[at];
  }
  return literal + '\'';
}

}  // namespace

std::string CodeOf(const std::string& pattern, const Usage& usage) {
  using enum Language::Id;
  const Language::Id language = usage.reading.language->id;
  const std::string& letters = usage.letters;
  const std::string string =
      Literal(pattern, language, TextUnit::kCodePoint, Escaping::kOnlyInvisible);
  const std::string slashed = fmt::format("/{}/{}", WithEscapedSlashes(pattern), letters);
  switch (language) {
    case kPython:
      return fmt::format("re.compile({}{})",
                         CanStandRaw(pattern, "\"")  ? "r\"" + pattern + '"'
                         : CanStandRaw(pattern, "'") ? "r'" + pattern + '\''
                                                     : string,
                         FlagsArgument(letters, {{'a', "re.ASCII"},
                                                 {'i', "re.IGNORECASE"},
                                                 {'m', "re.MULTILINE"},
                                                 {'s', "re.DOTALL"},
                                                 {'x', "re.VERBOSE"}}));
    case kJavaScript:
      return CanStandRaw(pattern, "") ? slashed
                                      : fmt::format("new RegExp({}, \"{}\")", string, letters);
    case kJava:
      return fmt::format("Pattern.compile({}{})", Literal(pattern, language),
                         FlagsArgument(letters, {{'d', "Pattern.UNIX_LINES"},
                                                 {'i', "Pattern.CASE_INSENSITIVE"},
                                                 {'m', "Pattern.MULTILINE"},
                                                 {'s', "Pattern.DOTALL"},
                                                 {'u', "Pattern.UNICODE_CASE"},
                                                 {'U', "Pattern.UNICODE_CHARACTER_CLASS"},
                                                 {'x', "Pattern.COMMENTS"}}));
    case kGo:
      return fmt::format("regexp.MustCompile({})",
                         CanStandRaw(pattern, "`") ? '`' + pattern + '`' : string);
    case kRuby:
      return CanStandRaw(pattern, "#")
                 ? slashed
                 : fmt::format("Regexp.new({}{})", string,
                               FlagsArgument(letters, {{'i', "Regexp::IGNORECASE"},
                                                       {'m', "Regexp::MULTILINE"},
                                                       {'x', "Regexp::EXTENDED"}}));
    case kRust:
      return fmt::format("Regex::new({})",
                         CanStandRaw(pattern, "\"") ? "r\"" + pattern + '"' : string);
    case kPerl:
      // Single quotes keep $ and @ from being variables. Past ASCII, a source may lack `use utf8`.
      return CanStandRaw(pattern, "'") && Latin1ToUtf8(pattern) == pattern
                 ? fmt::format("qr'{}'{}", pattern, letters)
                 : fmt::format("do {{ my $p = {}; qr/$p/{} }}", string, letters);
    case kPhp:
      break;
  }
  return PhpString(slashed);
}

}  // namespace nerode
