#include "syntax/regex_literal.h"

#include <fmt/format.h>

#include <algorithm>

#include "support/ascii.h"
#include "support/bad_input.h"
#include "syntax/cursor.h"

namespace nerode {
namespace {

// From its opening delimiter on.
std::string_view WithoutPrefix(std::string_view text, const Language& language) {
  const auto has = [&](std::string_view prefix, Language::Id id) {
    return language.id == id && text.starts_with(prefix);
  };
  if (has("qr", Language::Id::kPerl) || has("%r", Language::Id::kRuby)) return text.substr(2);
  if (has("m", Language::Id::kPerl)) return text.substr(1);
  return text.starts_with('/') || language.id == Language::Id::kPhp ? text : "";
}

std::optional<RegexLiteral> Split(std::string_view text, const Language& language) {
  if (text.empty() || IsAsciiLetter(text[0]) || IsAsciiDigit(text[0]) || text[0] == '\\')
    return std::nullopt;
  const size_t pair = std::string_view("([{<").find(text[0]);
  const char closing = pair == std::string_view::npos ? text[0] : ")]}>"[pair];
  bool is_in_brackets = false;  // which only JavaScript heeds
  for (size_t at = 1, depth = 1; at < text.size(); ++at) {
    const char symbol = text[at];
    if (symbol == '\\') {
      ++at;
    } else if (language.id == Language::Id::kJavaScript && (symbol == '[' || is_in_brackets)) {
      is_in_brackets = symbol != ']';
    } else if (symbol == closing && --depth == 0) {
      return RegexLiteral{std::string(text.substr(1, at - 1)), std::string(text.substr(at + 1))};
    } else if (symbol == text[0] && symbol != closing) {
      ++depth;
    }
  }
  return std::nullopt;
}

// By perlop's "Gory details of parsing quoted constructs", and Ruby's doc/syntax/literals.rdoc.
bool StartsVariable(std::string_view text, const Language& language) {
  const char next = text.size() > 1 ? text[1] : ' ';
  if (language.id == Language::Id::kRuby) return text[0] == '#' && IsAmong(next, "{$@");
  if (language.id != Language::Id::kPerl) return false;
  if (text[0] == '$') return !IsAmong(next, "()| \r\n\t");
  return text[0] == '@' && (IsAsciiAlphanumeric(next) || IsAmong(next, "_:'{$"));
}

bool Interpolates(std::string_view pattern, const Language& language) {
  for (size_t at = 0; at < pattern.size(); at += pattern[at] == '\\' ? 2 : 1) {
    if (StartsVariable(pattern.substr(at), language)) return true;
  }
  return false;
}

// Perl takes the backslash off a delimiter, and does the work of \Q, before its engine sees them.
std::string AsPerlsEngineGetsIt(std::string_view pattern, char delimiter) {
  std::string text;
  bool is_quoting = false;
  const auto add = [&](char symbol) {
    const bool is_plain = IsAsciiWord(symbol) || (symbol & 0x80) != 0;
    if (is_quoting && !is_plain) text += '\\';
    text += symbol;
  };
  for (size_t at = 0; at < pattern.size(); ++at) {
    if (pattern[at] == '\\' && at + 1 < pattern.size()) {
      const char next = pattern[++at];
      if (IsAmong(next, "QE") && delimiter != '\'') {
        is_quoting = next == 'Q';
        continue;
      }
      if (next != delimiter || IsAmong(delimiter, "([{<")) add('\\');
    }
    add(pattern[at]);
  }
  return text;
}

// Ruby joins continued lines, and takes the backslash off a delimiter that is no operator. Off a
// slash it changes nothing.
std::string AsRubysEngineGetsIt(std::string_view pattern, char delimiter) {
  std::string text;
  for (size_t at = 0; at < pattern.size(); ++at) {
    if (pattern[at] == '\\' && at + 1 < pattern.size()) {
      const char next = pattern[++at];
      if (next == '\n') continue;
      if (next != delimiter || IsAmong(next, "$()*+./<>?[]^{|}")) text += '\\';
    }
    text += pattern[at];
  }
  return text;
}

}  // namespace

RegexLiteral ParseRegexLiteral(std::string_view text, const Language& language) {
  const std::string_view delimited = WithoutPrefix(text, language);
  std::optional<RegexLiteral> literal = Split(delimited, language);
  if (!literal) throw BadInput(fmt::format("'{:.40}' is no literal such as /a.b/i", text));
  if (delimited[0] != '\'' && Interpolates(literal->pattern, language))
    throw BadInput(
        fmt::format("{} reads a variable or code in this literal; put its value in that place, or "
                    "a backslash before its $, @ or #",
                    language.title));
  if (language.id == Language::Id::kPerl)
    literal->pattern = AsPerlsEngineGetsIt(literal->pattern, delimited[0]);
  if (language.id == Language::Id::kRuby)
    literal->pattern = AsRubysEngineGetsIt(literal->pattern, delimited[0]);
  return *std::move(literal);
}

std::optional<RegexLiteral> RecognizeRegexLiteral(std::string_view text, const Language& language) {
  if (std::ranges::none_of(language.literal_starts,
                           [&](std::string_view start) { return text.starts_with(start); }))
    return std::nullopt;
  const std::optional<RegexLiteral> literal = Split(WithoutPrefix(text, language), language);
  const auto is_flag = [&](char letter) {
    return std::ranges::count(language.letters, letter, &Language::Letter::letter) > 0 ||
           IsAmong(letter, language.unsupported);
  };
  if (!literal || literal->pattern.empty() || !std::ranges::all_of(literal->flags, is_flag))
    return std::nullopt;
  return ParseRegexLiteral(text, language);
}

}  // namespace nerode
