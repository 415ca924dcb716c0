#include "report/notice.h"

#include <fmt/format.h>

#include <array>

#include "report/markup.h"
#include "report/underline.h"
#include "support/escape.h"
#include "support/wording.h"

namespace nerode {

std::string_view LabelOf(const Notice& notice) {
  if (notice.acceptance != Notice::Acceptance::kNone) return "accepted";
  return std::array{"error", "warning", "undecided", "not checked", "ok"}.at(Index(notice.level));
}

std::string ShowDetails(const Notice& notice, Style style) {
  std::vector<Row> rows;
  rows.reserve(notice.notes.size());
  for (const auto& [label, note] : notice.notes)
    rows.push_back({{label.empty() ? "" : label + ':', Tone::kFaint}, {note}});
  return (notice.parts.empty() ? ""
                               : Underlined(notice.pattern, notice.parts, notice.context, style)) +
         Tabulate(rows, style, "  ");
}

std::string ShowNotice(const Notice& notice, Style style) {
  const Tone tone = notice.fails()                          ? Tone::kBad
                    : notice.level == Notice::Level::kClean ? Tone::kGood
                                                            : Tone::kWarning;
  const std::string place = Printable(notice.place.ToString());
  const std::string details = ShowDetails(notice, style);
  return fmt::format("{}{}{} {}{}\n{}{}", place, place.empty() ? "" : ": ",
                     style.Paint(tone, fmt::format("{}:", LabelOf(notice))), notice.message,
                     notice.rule.empty() ? "" : fmt::format(" [{}]", notice.rule), details,
                     details.empty() ? "" : "\n");
}

std::string NoticesToMarkdown(std::span<const Notice> notices, std::string_view summary) {
  // GitHub takes 65,536 characters in a comment.
  constexpr size_t kMostBytes = 60'000;
  std::string text = fmt::format("## Regexes\n\n{}\n", summary);
  size_t left_out = 0;
  for (const bool are_urgent : {true, false}) {
    for (const Notice& notice : notices) {
      if ((notice.fails() || notice.is_open()) != are_urgent) continue;
      // A message quotes the user's text, so it goes into the block too.
      const std::string entry =
          fmt::format("\n**{}** {}\n\n{}", LabelOf(notice),
                      notice.place.file.empty() ? "" : MarkdownCode(notice.place.ToString()),
                      MarkdownBlock("text", notice.message + '\n' + ShowDetails(notice, {})));
      const bool fits = text.size() + entry.size() <= kMostBytes;
      text += fits ? entry : "";
      left_out += fits ? 0 : 1;
    }
  }
  return left_out == 0
             ? text
             : text + fmt::format("\nAnd {} more, which the log has.\n", WithCommas(left_out));
}

}  // namespace nerode
