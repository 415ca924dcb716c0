#include "scanner/read/other_generators.h"

#include <algorithm>
#include <array>
#include <optional>

#include "regex/pattern.h"
#include "scanner/read/c_tokens.h"
#include "support/fields.h"

namespace nerode {
namespace {

// In Lex these would be rules, whose action is nothing or a bare name.
bool IsJflexDirective(std::string_view line) {
  constexpr std::array<std::string_view, 8> kDirectives = {
      "%class", "%unicode", "%cup", "%standalone", "%public", "%implements", "%state", "%xstate"};
  const std::vector<std::string_view> words = SplitFields(line, " \t");
  return line.starts_with('%') && std::ranges::count(kDirectives, words[0]) > 0 &&
         line.find_first_of(";{|") == std::string_view::npos;
}

// No C starts so.
bool StartsRule(std::string_view code) {
  return code.find_first_of("<\"{[") == 0 && !code.starts_with("[[");
}

std::optional<size_t> FindJflexMark(std::string_view source) {
  const auto offset_of = [&](std::string_view part) { return part.data() - source.data(); };
  size_t section = 1;
  std::optional<size_t> directive;
  for (const std::string_view line : SplitFields(source, "\n")) {
    if (section == 2 && !directive && IsJflexDirective(line)) directive = offset_of(line);
    if (!line.starts_with("%%") || ++section < 3) continue;
    if (directive) return directive;
    const std::vector<std::string_view> code =
        CTokens(source.substr(offset_of(line) + line.size()));
    if (!code.empty() && StartsRule(source.substr(offset_of(code[0])))) return offset_of(code[0]);
    break;
  }
  return std::nullopt;
}

}  // namespace

void RefuseJflex(std::string_view name, std::string_view source) {
  const std::optional<size_t> mark = FindJflexMark(source);
  if (!mark && !name.ends_with(".jflex")) return;
  throw PatternError("this is a JFlex file, which cannot be read; in Lex, only C follows the rules",
                     mark.value_or(0), mark.value_or(0) + 1);
}

void RefuseRe2c(std::string_view name, std::string_view source) {
  size_t mark = std::string_view::npos;
  for (const std::string_view opening : {"/*!re2c", "/*!rules:re2c", "/*!local:re2c"})
    mark = std::min(mark, source.find(opening));
  // A Lex file or a grammar may speak of it in a comment.
  const bool has_rules = name.ends_with(".g4") || source.find("\n%%") != std::string_view::npos ||
                         source.starts_with("%%");
  if (mark == std::string_view::npos || has_rules) return;
  throw PatternError(
      "this is a re2c file, which cannot be read; give a Lex file or an ANTLR grammar", mark,
      mark + source.substr(mark).find("re2c") + 4);
}

}  // namespace nerode
