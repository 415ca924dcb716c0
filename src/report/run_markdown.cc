#include "report/run_markdown.h"

#include <fmt/format.h>

#include "report/finding_facts.h"
#include "report/markup.h"
#include "report/run_facts.h"
#include "support/fields.h"
#include "support/wording.h"

namespace nerode {
namespace {

// In a table a bar ends the cell, even in code.
std::string MarkdownCell(std::string_view bytes) {
  return Replaced(MarkdownText(bytes), "|", "\\x7C");
}

std::string MarkdownFindings(const Run& run) {
  // CI systems refuse a summary of more than a megabyte.
  constexpr size_t kMostFindings = 100;
  std::string fresh;
  std::string known;
  size_t count = 0;
  for (const auto& [finding, folder] : FiledFindingsOf(run)) {
    if (++count > kMostFindings) break;
    const std::string title = TitleOf(*finding, {MarkdownText, MarkdownCode});
    if (!finding->is_known()) {
      fresh += fmt::format("\n#### {}\n\n{}\nSee `{}/report.md`.\n", title,
                           MarkdownBlock("text", ShowFacts(*finding, "")), folder);
    } else {
      known += fmt::format("- {}: {}{}\n", MarkdownCode(finding->known), title,
                           IsWebLink(finding->link) ? " (<" + finding->link + ">)" : "");
    }
  }
  std::string text = fresh.empty() ? "" : "\n### New findings\n" + fresh;
  if (!known.empty()) text += "\n### Known findings\n\n" + known;
  if (count > kMostFindings) {
    text += fmt::format("\n`index.html` has {} more.\n",
                        WithCommas(run.findings.size() - kMostFindings));
  }
  return text;
}

}  // namespace

std::string RunToMarkdown(const Run& run) {
  std::string text = fmt::format("## {}\n\n{}.\n", VerdictOf(run).text, ExtentOf(run));
  for (const std::string& error : ErrorsOf(run)) {
    text += "\n**Error:** " + MarkdownText(error) + '\n';
  }
  for (const std::string& notice : NoticesOf(run)) {
    text += "\n**Note:** " + MarkdownText(notice) + '\n';
  }
  text += MarkdownFindings(run);
  text += "\n### Compared\n\n| Engine | Version | Comparisons |\n| --- | --- | ---: |\n";
  for (const auto& [name, version, count] : EngineLinesOf(run)) {
    text += fmt::format("| {} | {} | {} |\n", MarkdownCell(name), MarkdownCell(version),
                        WithCommas(count));
  }
  const std::vector<SkipLine> skips = SkipLinesOf(run);
  if (!skips.empty())
    text += "\n### Skipped\n\n| Engine | Reason | Times |\n| --- | --- | ---: |\n";
  for (const auto& [engine, reason, count] : skips) {
    text += fmt::format("| {} | {} | {} |\n", MarkdownCell(engine), MarkdownCell(reason),
                        WithCommas(count));
  }
  return text;
}

}  // namespace nerode
