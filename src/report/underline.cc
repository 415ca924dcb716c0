#include "report/underline.h"

#include <fmt/format.h>

#include <algorithm>

#include "support/escape.h"

namespace nerode {

std::string Underlined(std::string_view pattern, std::span<const SourceSpan> parts,
                       std::span<const SourceSpan> context, Style style) {
  constexpr size_t kLongestWhole = 96;
  const size_t reach =
      pattern.size() <= kLongestWhole ? kLongestWhole : 8 + 24 / std::max<size_t>(parts.size(), 1);
  const auto is_shown = [&](size_t at) {
    const auto is_near = [&](SourceSpan span) {
      return (at + reach >= span.begin && at <= span.begin + reach) ||
             (at + reach >= span.end && at <= span.end + reach);
    };
    return std::ranges::any_of(parts, is_near);
  };
  const auto mark_at = [&](size_t at) {
    const auto holds = [&](SourceSpan span) { return span.begin <= at && at < span.end; };
    if (std::ranges::count(parts, at, &SourceSpan::begin) > 0) return '^';
    return std::ranges::any_of(parts, holds)     ? '~'
           : std::ranges::any_of(context, holds) ? '-'
                                                 : ' ';
  };
  std::string line;
  std::string marks;
  bool is_skipping = false;
  for (size_t at = 0, width = 0; at < pattern.size(); at += width) {
    width = DecodeAt(pattern, at).width;
    const bool was_skipping = std::exchange(is_skipping, !is_shown(at));
    if (was_skipping && is_skipping) continue;
    const std::string shown = is_skipping ? "…" : Printable(pattern.substr(at, width));
    const char mark = mark_at(at);
    line += shown;
    marks +=
        mark + std::string(std::max<size_t>(DisplayWidth(shown), 1) - 1, mark == '^' ? '~' : mark);
  }
  marks += mark_at(pattern.size());
  marks.erase(marks.find_last_not_of(' ') + 1);
  return fmt::format("  {}\n  {}\n", line, style.Paint(Tone::kBad, marks));
}

}  // namespace nerode
