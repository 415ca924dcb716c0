#include "report/bug_folder.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "report/finding_facts.h"
#include "report/finding_markdown.h"
#include "report/markup.h"
#include "report/own_files.h"
#include "report/run_folder.h"
#include "support/ascii.h"
#include "support/bad_input.h"
#include "support/fields.h"
#include "support/wording.h"

namespace nerode {
namespace {

constexpr std::string_view kBugIndexHead = R"(# Bugs found

`verify report --ledgers --out reports` writes this folder from the ledgers, with a report and a
reproducer for each bug. [Hunting](../docs/hunting.md) says what a status rests on.

)";

// An id or an engine's name may come from a user's ledger.
std::string AsFolderName(std::string name) {
  std::ranges::replace_if(name, [](char c) { return !IsAsciiAlphanumeric(c); }, '-');
  return name.empty() ? "-" : name;
}

std::string InTableCell(std::string_view markdown) {
  return Replaced(std::string(markdown), "|", "\\|");
}

std::string TableOfBugs(std::string_view engine, std::string_view rows) {
  if (rows.empty()) return "";
  return fmt::format(
      "\n### {}\n\n| Report | Fault | Upstream | Newest release tried |\n| --- | --- | --- | --- "
      "|\n{}",
      engine, rows);
}

}  // namespace

size_t WriteBugFolder(std::span<const LedgerEntry> ledger, const std::string& folder,
                      const std::vector<std::string>& inputs) {
  RefuseUsersFile(folder + "/README.md");
  std::map<std::string, std::map<std::string, const LedgerEntry*>> bugs;
  // Engines that share code share bugs, and pcre2 comes before pcre2-jit.
  std::map<std::string, const LedgerEntry*> firsts;
  for (const LedgerEntry& entry : ledger) {
    const LedgerEntry*& first = firsts[AsFolderName(entry.id())];
    if (first != nullptr && first->id() != entry.id()) {
      throw BadInput(fmt::format("the ids '{:.60}' and '{:.60}' would share a folder; rename one",
                                 first->id(), entry.id()));
    }
    if (first == nullptr || entry.finding.engine < first->finding.engine) first = &entry;
  }
  for (const auto& [id, entry] : firsts) bugs[AsFolderName(entry->finding.engine)][id] = entry;

  std::string alive;
  std::string others;
  std::map<std::string, size_t> statuses;
  for (const auto& [engine, entries] : bugs) {
    std::array<std::string, 2> rows;  // of those that are alive, and of the others
    for (const auto& [id, entry] : entries) {
      WriteFindingReport(entry->finding, {entry->finding.version, ""},
                         fmt::format("{}/{}/{}", folder, engine, id), inputs, entry->standing);
      const std::string status =
          entry->standing.status.empty() ? "not looked up" : StatusOf(entry->standing);
      ++statuses[entry->standing.fixed_in.empty() ? status : "fixed"];
      rows[entry->standing.is_alive() ? 0 : 1] += fmt::format(
          "| [{0}]({1}/{0}/report.md) | {2} | {3} | {4} |\n", id, engine,
          InTableCell(TitleOf(entry->finding, {MarkdownText, MarkdownCode})),
          InTableCell(MarkdownText(status)), InTableCell(MarkdownText(entry->standing.newest)));
    }
    alive += TableOfBugs(engine, rows[0]);
    others += TableOfBugs(engine, rows[1]);
  }
  std::string index(kBugIndexHead);
  if (!alive.empty()) index += "## Alive in the newest release\n" + alive + '\n';
  if (!others.empty()) index += "## Fixed, or not tried on a later release\n" + others + '\n';
  index += "## Counts\n\n| Upstream | Bugs |\n| --- | --- |\n";
  for (const auto& [status, bugs_with_it] : statuses)
    index += fmt::format("| {} | {} |\n", InTableCell(MarkdownText(status)), bugs_with_it);
  OutputFiles files(inputs);
  AddReportFile(files, folder + "/README.md",
                index + fmt::format("| all | {} |\n", WithCommas(firsts.size())));
  std::move(files).Write();
  return firsts.size();
}

}  // namespace nerode
