// Holds engines against the answers that stored cases expect.
//
// A case passes only if some engine answered it, or if it expects a syntax error that our reader
// finds. Cases that share a pattern cost one compilation.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "cases/case_file.h"
#include "cases/finding.h"
#include "check/effort.h"
#include "engines/engine.h"

namespace nerode {

enum class CaseVerdict : uint8_t { kPass, kFail, kSkipped, kRefused, kUndecided };

struct ReplayResult {
  CaseVerdict verdict = CaseVerdict::kPass;
  std::string reason = {};
  std::vector<Finding> findings = {};        // one for each engine that failed
  std::vector<std::string> unanswered = {};  // the engines that skipped it or gave up
};

// What an engine did not answer, with the reason, and how often.
using Omissions = std::map<std::pair<std::string, std::string>, uint64_t>;

struct ReplayOptions {
  std::span<const Engine> engines;
  DialectLookup dialect_named;
  Effort effort = {};
  double timeout = kForever;  // for one pattern, in seconds
};

struct Replayed {
  std::vector<ReplayResult> results;            // one for each entry
  std::map<std::string, uint64_t> comparisons;  // by engine
  Omissions omissions;
};

// `entries` share one source, which is compiled once. One with a history comes alone.
Replayed Replay(std::span<const CaseEntry> entries, const ReplayOptions& options);

}  // namespace nerode
