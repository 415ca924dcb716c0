#include "scanner/read/token_names.h"

#include <algorithm>
#include <vector>

#include "syntax/cursor.h"

namespace nerode {
namespace {

bool LooksConstant(std::string_view word) {
  const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
  return word[0] == '\'' || (IsAsciiLetter(word[0]) && std::ranges::none_of(word, is_lower) &&
                             word != "NULL" && !word.starts_with("YY"));
}

}  // namespace

std::string_view FindTokenName(std::span<const std::string_view> words,
                               const std::function<bool(std::string_view)>& is_variable) {
  constexpr std::string_view kMaker = "make_";
  std::vector<std::string_view> constants;
  // A < that no > follows compares.
  const bool has_template = std::ranges::count(words, "<") == std::ranges::count(words, ">");
  size_t depth = 0;
  for (size_t at = 0; at < words.size() && words[at] != ","; ++at) {
    const std::string_view word = words[at];
    const std::string_view after = at + 1 < words.size() ? words[at + 1] : "";
    if (word == "?") return {};
    depth += IsAmong(word[0], "({") || (word == "<" && has_template) ? 1 : 0;
    depth -= IsAmong(word[0], ")}") || (word == ">" && has_template) ? 1 : 0;
    // A sum or a comparison is no one token.
    if (depth == 0 && !IsAsciiLetter(word[0]) &&
        !IsAmong(word[0], has_template ? "_:)}>'" : "_:)}'"))
      return {};
    if (after == "(" && word.starts_with(kMaker) && word.size() > kMaker.size() &&
        (at > 0 || LooksConstant(word.substr(kMaker.size()))))
      return word.substr(kMaker.size());
    if ((!after.empty() && IsAmong(after[0], ":({<")) || is_variable(word)) continue;
    const bool ends_scope = at > 0 && words[at - 1] == ":" && IsAsciiLetter(word[0]);
    if (ends_scope || LooksConstant(word)) constants.push_back(word);
  }
  return constants.size() == 1 ? constants[0] : "";
}

}  // namespace nerode
