#include "triage/ledger.h"

#include <algorithm>

#include "support/fields.h"
#include "support/line_reader.h"
#include "support/release.h"

namespace nerode {
namespace {

LedgerEntry LedgerEntryFrom(const Json& json) {
  LedgerEntry entry = {
      FindingFrom(json),
      {json.StringOr("why", ""), json.StringOr("status", ""), json.StringOr("fixed_in", ""),
       json.StringOr("newest", ""), json.StringOr("upstream", "")},
      json.Strings("covers"),
      json.StringOr("build", ""),
      std::ranges::count(json.AsObject(), "actual", &std::pair<std::string, Json>::first) > 0};
  Finding& finding = entry.finding;
  if (finding.signature.empty()) finding.signature = finding.OwnSignature();
  finding.known = json.StringOr("id", finding.is_known() ? finding.known : finding.signature);
  finding.count = 0;
  std::ranges::sort(entry.covers);
  return entry;
}

}  // namespace

std::vector<LedgerEntry> ReadLedger(const std::string& path, UnknownFields* unknown) {
  LineReader lines(path);
  RefuseJsonDocument(lines);
  std::vector<LedgerEntry> entries;
  while (const std::optional<Line> line = lines.Next()) {
    try {
      if (line->text.starts_with('#')) continue;
      const Json json = Json::ParseObject(WholeText(*line));
      if (unknown != nullptr) unknown->Check(json, lines.PlaceOf(line->number));
      entries.push_back(LedgerEntryFrom(json));
    } catch (const BadInput& error) {
      throw BadInput(lines.PlaceOf(line->number) + ": " + error.what());
    }
  }
  return entries;
}

std::vector<LedgerEntry> ParseLedger(std::string_view text) {
  std::vector<LedgerEntry> entries;
  for (const std::string_view line : SplitFields(text, "\n"))
    entries.push_back(LedgerEntryFrom(Json::ParseObject(line)));
  return entries;
}

bool IsFixedIn(const std::string& version, const LedgerEntry& entry,
               std::span<const LedgerEntry> ledger) {
  return std::ranges::any_of(ledger, [&](const LedgerEntry& line) {
    if (line.id() != entry.id() || line.finding.engine != entry.finding.engine) return false;
    const std::string& fixed_in = line.standing.fixed_in;
    const std::optional<Release> fix = Release::Of(fixed_in);
    return fix ? fix <= Release::Of(version) : !fixed_in.empty() && fixed_in == version;
  });
}

}  // namespace nerode
