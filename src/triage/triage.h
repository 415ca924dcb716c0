// Sorts sightings into findings, and says which of them a ledger knows.
//
// There is one rule. Each sighting is reduced, and a reduced case has a key (cases/finding.h).
// Cases with one key are one finding. It is known if a ledger's entry has that key, stands for the
// running release, and still fails as it says. Beyond that, an entry claims only what it asks for
// by its marks (marks.h). docs/ledgers.md has the same for users.
//
// The outcome depends on nothing but the sightings and their order. A sighting costs a quick
// reduction, and a full one unless that gives a key that has come up before.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "engines/engine.h"
#include "triage/examiner.h"

namespace nerode {

class Triage {
 public:
  // Tries each entry of `ledger` whose engine can be run. Throws BadInput.
  Triage(std::unique_ptr<Examiner> examiner, std::span<const LedgerEntry> ledger);
  // For patterns.
  Triage(std::vector<Engine> engines, DialectLookup dialect_named,
         std::span<const LedgerEntry> ledger, std::function<bool()> must_stop);

  // The ids of the bugs none of whose entries reproduces.
  std::vector<std::string> stale() const;

  // Takes up the findings of a run that was stopped.
  void Restore(std::span<const Finding> findings);

  // Counts a sighting, and returns its cause, which is valid until the next call.
  const Finding& Add(const Sighting& sighting);

  // Its reduced case, with the signature and the ledger id of its cause. If a TimeLimit runs out,
  // the best case so far, as a new finding.
  Finding ReduceFully(const Sighting& sighting);

  // One for each cause that was sighted.
  std::vector<Finding> findings() const;

 private:
  struct Cover {
    size_t cause;
    std::vector<std::string> marks;
  };

  void Admit(const LedgerEntry& entry);
  std::optional<Finding> Reproduced(const LedgerEntry& entry);
  void AddCover(const LedgerEntry& entry, bool checks_marks);
  void AdmitHangsOf(const std::string& engine);
  size_t Examine(const Sighting& sighting);
  Finding Finished(Finding reduced, const Sighting& sighting);
  std::optional<size_t> CauseByKey(const Finding& reduced) const;
  std::optional<size_t> CauseByMarks(const Sighting& sighting, const Marks& marks) const;
  std::optional<size_t> CauseOf(const Finding& reduced) const;
  size_t Count(Finding reduced);
  size_t AddCause(Finding reduced);

  std::unique_ptr<Examiner> examiner_;
  std::vector<Finding> causes_;  // those of the ledger have no count until they are sighted
  std::map<std::string, size_t> cause_of_case_;  // for those of entries, and those cut down so far
  std::vector<LedgerEntry> untried_hangs_;
  std::vector<Cover> covers_;
  Marks covered_marks_;                 // of all of them
  std::set<std::string> unreproduced_;  // ids
};

}  // namespace nerode
