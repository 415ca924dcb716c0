#include "regex/textbook_warnings.h"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "regex/textbook_symbols.h"
#include "support/ascii.h"
#include "support/fields.h"
#include "support/misspelling.h"
#include "syntax/cursor.h"
#include "unicode/unicode.h"

namespace nerode {
namespace {

char CharAt(std::string_view text, size_t at) { return at < text.size() ? text[at] : '\0'; }

// These pass over blanks.
char CharBefore(std::string_view text, size_t at) {
  return at == 0 ? '\0' : CharAt(text, text.find_last_not_of(' ', at - 1));
}
char CharAfter(std::string_view text, size_t at) {
  return CharAt(text, text.find_first_not_of(' ', at + 1));
}

bool StandsBetweenOperands(std::string_view text, size_t at) {
  const char before = CharBefore(text, at);
  const char after = CharAfter(text, at);
  return before != '\0' && after != '\0' && !IsAmong(before, "(|=>;\n") &&
         !IsAmong(after, ")|*+?;\n");
}

// Who writes a bar within the same parentheses means no union by a plus.
bool StandsBesideBar(std::string_view text, size_t at) {
  const size_t begin = text.find_last_of("()", at) + 1;
  const std::string_view group = text.substr(begin, text.find_first_of("()", at) - begin);
  return std::ranges::any_of(
      kUnions, [&](std::string_view bar) { return group.find(bar) != std::string_view::npos; });
}

bool LooksLikeUnion(std::string_view text, size_t at) {
  const bool is_set_off = at > 0 && text[at - 1] == ' ' && CharAt(text, at + 1) == ' ';
  const auto is_capital = [](char c) { return c >= 'A' && c <= 'Z'; };
  return StandsBetweenOperands(text, at) &&
         (is_set_off || (!is_capital(CharBefore(text, at)) && !is_capital(CharAfter(text, at))));
}

}  // namespace

std::optional<std::string> WarnOfWord(std::string_view word,
                                      std::span<const std::string_view> names, bool uses_names) {
  const auto near = std::ranges::find_if(
      names, [&](std::string_view name) { return IsMisspellingOf(word, name); });
  if (word.size() < 2 || (near == names.end() && !uses_names)) return std::nullopt;
  return fmt::format(
      "{:.40} is no name, so it is read in pieces; {}", word,
      near == names.end() ? "define it, or put it in quotes" : fmt::format("is {} meant?", *near));
}

std::optional<std::string> WarnOfCharacter(std::string_view text, size_t at) {
  const auto [code, width] = DecodeAt(text, at);
  const bool is_mathematical = code >= U'𝐀' && code <= U'𝟿';
  const char before = CharBefore(text, at);
  const char after = CharAfter(text, at);
  if (code == '.' && !IsAmong(after, "*+"))
    return R"(. is any character; write "." for a point, or Σ for any character)";
  if (code == 'U' && LooksLikeUnion(text, at))
    return R"(U is the letter; write | or ∪ for a union, or "U" for the letter)";
  if (code == '^') return R"(^ is the character; write a{4} or a⁴ for a power, and ~a for "not")";
  if (code == '-' && IsAsciiAlphanumeric(before) && IsAsciiAlphanumeric(after))
    return R"(- is the character; write [a-z] for a range, or "-" for the character)";
  if (IsAmong(text[at], "&,/-") && StandsBetweenOperands(text, at) &&
      (code == ',' || code == '&' || CharAt(text, at + 1) == ' '))
    return fmt::format(R"({0} is the character, and no operator; write "{0}" if it should be)",
                       text[at]);
  if (text.substr(at).starts_with("::="))
    return "::= is read as characters, since no plain name stands before it";
  if (code == '{' && IsAsciiAlphanumeric(after))
    return R"({ is the character; write (a|b) for a set, a bare name for its meaning, or "{")";
  if (code == '\'' && text.find('\'', at + 1) != std::string_view::npos)
    return "' is the character; literals stand in double quotes";
  if (code >= 0x80 &&
      (is_mathematical || !IsIdentifierChar(code, /*is_first=*/true, kNewestUnicode))) {
    return fmt::format(
        R"({0} is no operator here, and stands for itself; write "{0}" if it should)",
        text.substr(at, width));
  }
  return std::nullopt;
}

std::optional<std::string> WarnOfBrackets(std::string_view brackets) {
  for (size_t at = 2; at + 2 < brackets.size(); ++at) {
    const bool follows_operand = IsAsciiAlphanumeric(brackets[at - 1]) && brackets[at - 2] != '\\';
    if (follows_operand &&
        (IsAmong(brackets[at], "|*") ||
         (IsAmong(brackets[at], " ,+") && IsAsciiAlphanumeric(CharAfter(brackets, at))) ||
         brackets.substr(at).starts_with(" - ")))
      return "brackets hold a class, of which each sign and blank is a member; to group, write ( )";
  }
  return std::nullopt;
}

std::optional<std::string> WarnOfPlus(std::string_view text, size_t at) {
  const bool is_blank_before = text[at - 1] == ' ';
  if (!StandsBetweenOperands(text, at) || is_blank_before != (CharAt(text, at + 1) == ' ') ||
      (StandsBesideBar(text, at) && !is_blank_before))
    return std::nullopt;
  return "+ repeats what stands before it; write | or ∪ for a union, or ⁺ for the repeat";
}

}  // namespace nerode
