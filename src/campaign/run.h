// What a fuzzing run has done and found, and the two files of its folder that hold that. All other
// files there are made from these. docs/records.md has the formats.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "cases/finding.h"
#include "engines/engine.h"
#include "support/hash.h"
#include "support/json.h"

namespace nerode {

// Counts of work, which add up.
struct Work {
  Work& operator+=(const Work& other);

  uint64_t patterns = 0;
  uint64_t proved = 0;                          // patterns whose automata were proved equal
  std::map<std::string, uint64_t> comparisons;  // by engine
  // By engine, then reason: patterns on which it gave up or was compared in less, and answers
  // that it skipped.
  std::map<std::string, std::map<std::string, uint64_t>> skipped = {};
  // By oracle: the patterns that it was given, and those of them that it mostly left unanswered.
  std::map<std::string, uint64_t> given = {};
  std::map<std::string, uint64_t> unanswered = {};
};

// One share of one campaign. Of each round of `count` patterns it has one. Which one varies, since
// a pattern's number also picks its kind and its oracle, and every shard should have all of those.
struct Shard {
  // In the campaign, of its own pattern of that round.
  uint64_t NumberIn(uint64_t round) const {
    return round * count + (index + HashStep(0, round) % count) % count;
  }
  // How many of the campaign's first `patterns` are its own.
  uint64_t ShareOf(uint64_t patterns) const {
    return patterns / count + (NumberIn(patterns / count) < patterns ? 1 : 0);
  }

  uint64_t seed = 0;
  uint64_t index = 0;
  uint64_t count = 1;
  std::string settings;      // a digest of all else that decides which patterns are tried on whom
  uint64_t done = 0;         // its first this many patterns are in the run's counts
  bool is_finished = false;  // it reached its time or count, and was not stopped
  std::string error = {};    // what ended it early; resuming it tries again
};

struct EngineInfo {
  static EngineInfo Of(const Engine& engine);
  bool IsOurs() const;

  std::string version;
  std::string command;      // of an engine behind the protocol
  bool is_subject = false;  // of the library's Harness
  std::string rules = {};   // the release whose rules it was held to, if its own is not known
};

struct Run {
  std::vector<Shard> shards;  // several once runs are merged
  bool is_merged = false;     // so that even one shard should have its fellows
  Work work;
  double seconds = 0;
  std::map<std::string, EngineInfo> engines;
  std::vector<std::string> stale;  // ids of ledger entries that no longer reproduce
  std::vector<Finding> findings;   // one for each cause
  // What the record lacks for good, a sentence each: a folder that could not be read, lost
  // findings.
  std::vector<std::string> losses = {};
};

// The names of those that were to take part, and never did.
std::vector<std::string> UncomparedEnginesOf(const Run& run);

// A run with an error or a gap is never green. Each of these is a sentence.
// Breakdowns: the losses, and the shards that an error ended.
std::vector<std::string> BreakdownsOf(const Run& run);
// Errors: those, and the engines that were never compared.
std::vector<std::string> ErrorsOf(const Run& run);
// Gaps: a shard that was stopped or is missing among its fellows, and an engine that was hardly
// compared.
std::vector<std::string> GapsOf(const Run& run);
// What else a reader should know, and the gaps.
std::vector<std::string> NoticesOf(const Run& run);

void AddFields(JsonOut& json, const Work& work);
Work WorkFrom(const Json& json);
JsonOut SummaryOf(const Run& run);

// Writes findings.jsonl and summary.json, both or neither. These throw BadInput.
void SaveRun(const Run& run, const std::string& folder);
// Findings that the summary counts and findings.jsonl lacks are a loss.
Run LoadRun(const std::string& folder);

// Findings of one cause become one. A shard that comes twice counts once, where it got furthest.
Run MergeRuns(std::vector<Run> runs);

}  // namespace nerode
