// The stages by which a failure becomes a report. A sighting is one engine failing one case.
// Reduced, it has traits. A finding is the group of sightings that are put down to one cause. A
// ledger's entry is a finding that is known. docs/records.md has their JSON.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cases/case.h"
#include "cases/traits.h"

namespace nerode {

enum class Failure : uint8_t { kWrong, kCrash, kHang, kRejected };

struct NamedAnswer {
  std::string engine;
  Answer answer;
};

struct Sighting {
  Case failed;
  std::string engine;
  std::string version;
  Failure kind = Failure::kWrong;
  Answer actual = {};
  std::string message = {};               // what the engine or the proof said
  std::vector<NamedAnswer> answers = {};  // everybody's
  uint64_t count = 1;                     // of the comparisons that failed like this one
  // What the engine was asked just before. Not stored; it is where reduction looks for a history.
  std::vector<std::string> earlier_inputs = {};
  bool is_in_baseline = false;  // an older build of the engine fails the case in the same way
};

struct ReducedCase : Sighting {
  Traits traits;
};

// As a Sighting, it is the one that is shown, with the count of all.
struct Finding : Sighting {
  // A group of one.
  static Finding Of(Sighting sighting);
  static Finding Of(ReducedCase reduced);

  // From what it has now, and not as it was stored or labelled.
  std::string OwnSignature() const;
  std::optional<ReducedCase> AsReduced() const;
  bool is_known() const { return !known.empty(); }
  // Takes the signature and the ledger's entry of `cause`, and keeps its own case.
  void LabelAs(const Finding& cause);

  std::optional<Traits> traits = {};  // none unless its case is a reduced pattern
  std::string signature = {};
  std::string known = {};  // the id of its ledger entry
  std::string link = {};   // to the upstream report of a known finding
  // A few other cases with its key: those least like this one.
  std::vector<ReducedCase> also = {};
  std::string like = {};  // the id or the signature of what a new one is probably the same as
};

// What a ledger says of a bug, beyond its case.
struct BugStanding {
  bool is_alive() const { return newest.starts_with("fails"); }

  std::string why;       // it is one
  std::string status;    // upstream: fixed, reported, known elsewhere, disputed or no report found
  std::string fixed_in;  // the release
  std::string newest;    // "fails in" or "passes in" the newest release that was at hand
  std::string upstream;  // what else was learnt there
};

struct LedgerEntry {
  const std::string& id() const { return finding.known; }

  Finding finding;
  BugStanding standing = {};
  // It stands for each reduced case of its engine that has all these marks. Sorted.
  std::vector<std::string> covers = {};
  std::string build = {};  // if set, it stands for this build of its engine and no other
  bool has_answer = true;  // it says what the engine answered
};

std::string_view NameOf(Failure kind);
bool HasNewFinding(std::span<const Finding> findings);

// What two reduced cases must share to count as one bug. docs/ledgers.md explains it.
std::string KeyOf(const Sighting& reduced, const Traits& traits);
// Twelve hex digits for its key and its characters, the same in every run.
std::string SignatureOf(const Sighting& sighting, const Traits& traits = {});

// What a failure is known as if the baseline shares it.
std::string BaselineIdOf(const Finding& finding);

// For a failure that did not show again on its own. Nothing tells those apart, so an engine has one
// of each kind.
Finding Unrepeatable(Sighting sighting);
bool IsUnrepeatable(const Finding& finding);

JsonOut ToJson(const Finding& finding);
// These throw BadInput.
Sighting SightingFrom(const Json& json);
Finding FindingFrom(const Json& json);
std::vector<Finding> ReadFindings(const std::string& path);

}  // namespace nerode
