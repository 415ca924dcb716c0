#include "report/finding_markdown.h"

#include <fmt/format.h>

#include <vector>

#include "report/finding_facts.h"
#include "report/markup.h"
#include "support/escape.h"
#include "support/fields.h"
#include "support/version.h"

namespace nerode {
namespace {

std::string MarkdownFacts(const std::vector<Fact>& facts) {
  std::string text;
  for (const auto& [label, value, is_code] : facts) {
    text += fmt::format("- **{}:** {}\n", label, (is_code ? MarkdownCode : MarkdownText)(value));
  }
  return text;
}

std::string HowToReadAnswers(const Finding& finding) {
  const Case& failed = finding.failed;
  std::string text;
  if (!failed.history.empty()) {
    text += "\nThe earlier inputs go to the same compiled pattern first, in that order.\n";
  }
  if (failed.expected.spans.empty() && finding.actual.spans.empty()) return text;
  return text + fmt::format("\nA span is `start..end` in bytes, without the end. {}\n",
                            failed.question.op == Op::kAll
                                ? "There is one for each match."
                                : "The match comes first, then each group; `-` is an unset one.");
}

std::string MarkdownSentence(std::string_view sentence) {
  std::string text;
  for (const std::string_view word : SplitFields(sentence, " ")) {
    const bool is_plain =
        word.find_first_of("\\`*_[]<>&|~$#@!") == std::string_view::npos && IsPrintable(word);
    const size_t end =
        word.size() > 2 && IsAmong(word.back(), ",:;") ? word.size() - 1 : word.size();
    text.append(text.empty() ? "" : " ")
        .append(is_plain ? std::string(word)
                         : MarkdownCode(word.substr(0, end)).append(word.substr(end)));
  }
  return text;
}

}  // namespace

std::string StatusOf(const BugStanding& standing) {
  return standing.fixed_in.empty() ? standing.status : "fixed in " + standing.fixed_in;
}

std::string FindingToMarkdown(const Finding& finding, const EngineInfo& engine,
                              const Reproducer& reproducer, const BugStanding& standing) {
  const std::string& version = finding.version.empty() ? engine.version : finding.version;
  std::string text = fmt::format("# {}\n\n", TitleOf(finding, {MarkdownText, MarkdownCode}));
  text += MarkdownFacts(
      {{"Engine", finding.engine}, {"Version", version.empty() ? "unknown" : version}});
  if (finding.is_known()) text += MarkdownFacts({{"Known as", finding.known}});
  if (!finding.link.empty()) {
    text += fmt::format("- **Reported at:** {}\n", IsWebLink(finding.link)
                                                       ? '<' + finding.link + '>'
                                                       : MarkdownCode(finding.link));
  }
  const auto& [why, status, fixed_in, newest, upstream] = standing;
  if (!status.empty())
    text += fmt::format("- **Upstream:** {}. {}\n", StatusOf(standing), MarkdownSentence(upstream));
  if (text.ends_with(" \n")) text.erase(text.size() - 2, 1);
  if (!newest.empty()) text += MarkdownFacts({{"Newest release tried", newest}});
  if (!why.empty()) text += fmt::format("\n{}\n", MarkdownSentence(why));
  text += "\n## The case\n\n" + MarkdownFacts(CaseFactsOf(finding)) +
          MarkdownFacts(AnswerFactsOf(finding)) + HowToReadAnswers(finding);
  if (const std::vector<Fact> evidence = EvidenceOf(finding); !evidence.empty()) {
    text += "\n## Evidence\n\n" + MarkdownFacts(evidence);
  }
  if (IsUnrepeatable(finding)) {
    return text +
           fmt::format("\nIt did not show again on its own, so it has no reproducer.\n\n{} {}.\n",
                       kReportCredit, Version());
  }
  text += fmt::format(
      "\n## To reproduce it\n\nSave this as `{}`:\n\n{}\nIt exits with 1 while the fault is there, "
      "and with 0 once it is fixed:\n\n{}",
      reproducer.file, MarkdownBlock(reproducer.language, reproducer.text),
      MarkdownBlock("sh", reproducer.command));
  if (engine.is_subject) return text + fmt::format("\n{} {}.\n", kReportCredit, Version());
  return text + fmt::format(
                    "\n## To replay it\n\n{} {}, which compares regular expression engines. With "
                    "this line in `{}`:\n\n{}\nit shows the fault again:\n\n{}",
                    kReportCredit, Version(), kCaseFile,
                    MarkdownBlock("json", ToJson(finding.failed).str()),
                    MarkdownBlock("sh", fmt::format("verify replay --no-ledger {} {}",
                                                    ReplayOptionsOf(finding, engine), kCaseFile)));
}

}  // namespace nerode
