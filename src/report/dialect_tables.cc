#include "report/dialect_tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "dialect/rules.h"
#include "support/release.h"
#include "support/wording.h"
#include "unicode/versions.h"

namespace nerode {
namespace {

// Each distinct description, with the names of the dialects that have it.
std::vector<std::pair<std::string, std::string>> GroupedBy(
    std::span<const Dialect* const> dialects, std::string (*describe)(const Dialect&)) {
  std::vector<std::pair<std::string, std::string>> rows;
  for (const Dialect* dialect : dialects) {
    const std::string description = describe(*dialect);
    const auto same =
        std::ranges::find(rows, description, &std::pair<std::string, std::string>::first);
    if (same == rows.end()) {
      rows.emplace_back(description, dialect->name);
    } else {
      same->second += ", " + dialect->name;
    }
  }
  return rows;
}

void AddRuleRows(std::string_view id, std::string_view subject,
                 std::span<const Dialect* const> dialects, std::string (*describe)(const Dialect&),
                 std::string& table) {
  const bool is_code = subject.find(' ') == std::string_view::npos && subject != "Unicode";
  std::string title = is_code ? fmt::format("`{}`", subject) : std::string(subject);
  if (!id.empty()) title += fmt::format(" (`{}`)", id);
  for (const auto& [rule, names] : GroupedBy(dialects, describe))
    table += fmt::format("| {} | {} | {} |\n", std::exchange(title, ""), rule, names);
}

// The last two cells of its row.
std::string HistoryCellsOf(const Dialect& dialect) {
  const History& history = dialect.history;
  std::multimap<std::optional<Release>, std::string> changes;
  for (const auto& [release, unicode] : history.unicode)
    changes.emplace(Release::Of(release),
                    fmt::format("{}: Unicode {}. ", release, NameOf(unicode)));
  for (const RuleChange& change : history.changes)
    changes.emplace(Release::Of(change.release),
                    fmt::format("{}: {}. ", change.release, change.what));
  std::string cells = fmt::format("{} to {} | ", history.first, history.newest);
  for (const auto& [release, sentence] : changes) cells += sentence;
  return cells;
}

}  // namespace

std::string RulesInMarkdown(std::span<const Dialect* const> dialects) {
  std::string table =
      "| Subject (its name in the protocol) | Rule | Dialects |\n| --- | --- | --- |\n";
  for (const DialectRule& rule : Rules())
    AddRuleRows(rule.id, rule.subject, dialects, rule.describe, table);
  AddRuleRows(
      "", "its features", dialects,
      [](const Dialect& dialect) {
        const std::vector<std::string> ids = IdsOf(dialect.syntax.features);
        return ids.empty() ? "are none" : "are " + Listed(ids);
      },
      table);
  AddRuleRows(
      "", "Unicode", dialects,
      [](const Dialect& dialect) -> std::string {
        return dialect.semantics.unicode == kNewestUnicode
                   ? "is the system's"
                   : fmt::format("is version {}", dialect.semantics.unicode.major);
      },
      table);
  return table;
}

std::string HistoriesInMarkdown(std::span<const Dialect* const> dialects) {
  std::string table = "| Dialect | Known releases | Changes |\n| --- | --- | --- |\n";
  for (const auto& [cells, names] : GroupedBy(dialects, HistoryCellsOf))
    table += fmt::format("| {} | {}|\n", names, cells);
  return table;
}

}  // namespace nerode
