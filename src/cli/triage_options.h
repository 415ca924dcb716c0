// What the commands that meet findings share: ledgers.
#pragma once

#include <map>
#include <mutex>
#include <span>
#include <vector>

#include "cli/command.h"
#include "equiv/query.h"
#include "scanner/check/spec_check.h"
#include "triage/triage.h"

namespace nerode {

inline constexpr Option kNoLedger = {"no-ledger", nullptr, "count known findings as new"};
inline constexpr Option kLedger = {"ledger", "FILE",
                                   "known findings of your own, besides those built in", true};

inline constexpr Option kHangTimeout = {
    "timeout", "SECONDS", "for one pattern; an oracle that takes longer hangs (default 5)", false,
    "5"};

std::vector<LedgerEntry> LedgerFrom(const Arguments& arguments, Console& console);

// Gives findings the signature and the ledger id of their cause, and leaves their cases as they
// are. Threads may share it.
class Labeller {
 public:
  Labeller(const Arguments& arguments, Console& console);

  // For one item, whose timeout it may use once more. What it has no time for stays new.
  void Label(std::span<Finding> findings, std::span<const Engine> engines) const;
  void Label(std::span<Finding> findings, const SpecCheckOptions& scanners) const;
  void Label(QueryResult& result, std::span<const Engine> oracles) const;

 private:
  using MakeExaminer = std::function<std::unique_ptr<Examiner>(std::function<bool()> must_stop)>;

  Triage& TriageOf(const std::vector<std::string>& engines, const MakeExaminer& examiner) const;
  void Label(std::span<Finding> findings, Triage& triage, double seconds_for_one) const;

  double seconds_;
  bool has_built_in_;
  std::vector<LedgerEntry> users_entries_;
  // The ledger is read and tried only once there is a finding.
  mutable std::mutex mutex_;
  mutable Deadline deadline_;
  mutable std::map<std::vector<std::string>, Triage> triages_;  // by the names of the engines
};

}  // namespace nerode
