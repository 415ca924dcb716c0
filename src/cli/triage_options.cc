#include "cli/triage_options.h"

#include <algorithm>
#include <utility>

#include "cli/common_options.h"
#include "cli/spec_options.h"
#include "oracles/ledgers.h"
#include "oracles/oracles.h"
#include "scanner/check/spec_examiner.h"
#include "triage/ledger.h"
#include "triage/pattern_examiner.h"

namespace nerode {

namespace {

std::vector<LedgerEntry> UsersEntries(const Arguments& arguments, Console& console) {
  UnknownFields unknown = UnknownFieldsTo(console, kCaseFields);
  std::vector<LedgerEntry> entries;
  for (const std::string& path : arguments.All(kLedger)) {
    for (LedgerEntry& entry : ReadLedger(path, &unknown)) entries.push_back(std::move(entry));
  }
  return entries;
}

std::vector<LedgerEntry> WholeLedger(bool has_built_in,
                                     std::span<const LedgerEntry> users_entries) {
  std::vector<LedgerEntry> ledger = ParseLedger(has_built_in ? BuiltInLedger() : "");
  ledger.insert(ledger.end(), users_entries.begin(), users_entries.end());
  return ledger;
}

}  // namespace

std::vector<LedgerEntry> LedgerFrom(const Arguments& arguments, Console& console) {
  return WholeLedger(!arguments.Has(kNoLedger), UsersEntries(arguments, console));
}

Labeller::Labeller(const Arguments& arguments, Console& console)
    : seconds_(std::max(TimeoutFrom(arguments), 1.0)),
      has_built_in_(!arguments.Has(kNoLedger)),
      users_entries_(UsersEntries(arguments, console)) {}

Triage& Labeller::TriageOf(const std::vector<std::string>& engines,
                           const MakeExaminer& examiner) const {
  if (const auto known = triages_.find(engines); known != triages_.end()) return known->second;
  const TimeLimit none(kForever);  // The ledger's own cases are not the item's to pay for.
  deadline_ = Deadline();
  return triages_
      .try_emplace(engines, examiner([this] { return deadline_.Passed(); }),
                   WholeLedger(has_built_in_, users_entries_))
      .first->second;
}

void Labeller::Label(std::span<Finding> findings, std::span<const Engine> engines) const {
  if (findings.empty()) return;
  std::vector<std::string> names;
  for (const Engine& engine : engines) names.push_back(engine.name);
  const auto examiner = [&](std::function<bool()> must_stop) {
    return std::make_unique<PatternExaminer>(std::vector(engines.begin(), engines.end()),
                                             DialectNamed, std::move(must_stop));
  };
  const std::scoped_lock lock(mutex_);
  Label(findings, TriageOf(names, examiner), /*seconds_for_one=*/3);
}

void Labeller::Label(std::span<Finding> findings, const SpecCheckOptions& scanners) const {
  if (findings.empty()) return;
  const auto examiner = [&](std::function<bool()> must_stop) {
    return std::make_unique<SpecExaminer>(SpecCheckForHunting(scanners), std::move(must_stop));
  };
  const std::scoped_lock lock(mutex_);
  Label(findings, TriageOf({"scanners"}, examiner), /*seconds_for_one=*/30);
}

void Labeller::Label(std::span<Finding> findings, Triage& triage, double seconds_for_one) const {
  // To know a hang, one must wait it out again.
  const auto hangs = std::ranges::count(findings, Failure::kHang, &Finding::kind);
  const TimeLimit limit(seconds_ + static_cast<double>(hangs) * (seconds_for_one + seconds_));
  for (Finding& finding : findings) {
    if (finding.is_in_baseline) finding.known = BaselineIdOf(finding);
    deadline_ = Deadline(seconds_for_one);
    Attempt([&] {
      TimeLimit::Check();
      const Finding& cause = triage.Add(finding);
      if (cause.traits || cause.is_known())
        finding.LabelAs(cause);  // If not, it did not reproduce.
    });
  }
}

void Labeller::Label(QueryResult& result, std::span<const Engine> oracles) const {
  if (result.decisive.findings.empty() && result.trial.findings.empty()) return;
  const std::vector<Engine> engines = ConfirmingEngines(result.decisive.criterion, oracles);
  Label(result.decisive.findings, engines);
  Label(result.trial.findings, engines);
}

}  // namespace nerode
