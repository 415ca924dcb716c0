#include "syntax/parse_cursor.h"

namespace nerode {

std::optional<Ast> ParseCursor::TakeBlanks() {
  if (!is_verbose()) return std::nullopt;
  const Semantics& semantics = dialect_->semantics;
  const Lines& lines = flags.Has(Flag::kOtherLines) ? semantics.other_lines : semantics.lines;
  const bool takes_end = !syntax().comment_ends.empty();
  const CharSet& ends = semantics.Set(takes_end ? syntax().comment_ends : lines.not_dot);
  const CharSet& blanks = semantics.Set(syntax().verbose_blanks);
  const size_t begin = offset();
  for (bool is_comment = false; !AtEnd();) {
    const char32_t code = DecodeAt(rest(), 0).code;
    const bool is_taken_anyway = is_comment && takes_end;
    is_comment = code == '#' || (is_comment && !ends.Contains(code));
    if (!is_comment && !is_taken_anyway && !blanks.Contains(code)) break;
    TakeChar();
    if (code != '\\' || !IsAmong('\n', syntax().parentheses.escapable_comment_ends)) continue;
    if (AtEnd()) Fail(offset() - 1, "the pattern ends in a backslash");
    TakeChar();
  }
  return offset() > begin ? std::optional(Leaf(Ast::Kind::kComment, begin)) : std::nullopt;
}

Ast ParseCursor::TakeQuotation() {
  const size_t first = offset();
  while (!AtEnd() && !Sees("\\E")) TakeChar();
  const std::string_view characters = Since(first);
  Takes("\\E");
  Ast string = Leaf(Ast::Kind::kString, first - 2);
  string.name = characters;
  return string;
}

const ParseCursor::Census& ParseCursor::census() {
  if (census_) return *census_;
  Census& census = census_.emplace(Census{});
  bool is_in_brackets = false;
  for (Cursor scout(text(), TextUnit::kCodePoint); !scout.AtEnd(); scout.Skip(1)) {
    const char symbol = scout.Peek();
    if (symbol == '\\' && scout.rest().size() > 1) scout.Skip(1);
    if (symbol == '[' || symbol == ']') is_in_brackets = symbol == '[';
    if (symbol != '(' || is_in_brackets) continue;
    const bool has_name = scout.Sees("(?<") && !IsAmong(scout.Peek(3), "=!");
    census.has_names |= has_name;
    if (has_name || scout.Peek(1) != '?') ++census.groups;
  }
  return census;
}

void ParseCursor::Use(Feature feature, size_t begin) {
  used.Set(feature);
  if (syntax().features.Has(feature)) return;
  RefuseUnknown(
      begin,
      dialect().name + " has no " + Describe(Features{feature}) +
          (has_language_ ? "" : "; give your program's --lang, or --syntax pcre2 --oracle pcre2"));
}

}  // namespace nerode
