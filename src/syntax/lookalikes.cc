#include "syntax/lookalikes.h"

#include <fmt/format.h>

#include <array>

namespace nerode {
namespace {

struct Lookalike {
  std::string_view character;
  std::string_view meant;
};

constexpr std::array<Lookalike, 13> kLookalikes = {{
    {"“", "the straight quote \""},
    {"”", "the straight quote \""},
    {"„", "the straight quote \""},
    {"‘", "the straight quote '"},
    {"’", "the straight quote '"},
    {"−", "the hyphen -"},
    {"–", "the hyphen -"},
    {"…", "a range, which has a hyphen"},
    {"∧", "the caret ^"},
    {"ˆ", "the caret ^"},
    {"∗", "the star *"},
    {"∣", "the bar |"},
    {"\u00A0", "a plain blank"},
}};

}  // namespace

std::optional<std::string> WarnOfLookalike(std::string_view pattern) {
  bool is_quoted = false;
  bool is_in_brackets = false;
  for (size_t at = 0; at < pattern.size(); at += pattern[at] == '\\' ? 2 : 1) {
    if (pattern[at] == '"' && !is_in_brackets) is_quoted = !is_quoted;
    if (is_quoted) continue;
    if (pattern[at] == '[' || pattern[at] == ']') is_in_brackets = pattern[at] == '[';
    for (const auto& [character, meant] : kLookalikes) {
      if (pattern.substr(at).starts_with(character))
        return fmt::format("{} stands for itself here, and not for {}", character, meant);
    }
  }
  return std::nullopt;
}

}  // namespace nerode
