// The job of `verify equiv`: decide, then have matchers that share no code with the decider confirm
// every example before anybody sees it.
//
// An example that the matchers do not bear out makes the verdict undecided. The cost is the
// decider's, and a run of each matcher on at most three examples. Where the decider of paths gives
// up, a difference is sought by testing.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cases/finding.h"
#include "engines/engine.h"
#include "equiv/confirmation.h"
#include "equiv/criterion.h"
#include "regex/basis.h"

namespace nerode {

// What "cheap to know" comes to: a few milliseconds.
inline constexpr uint64_t kStepsForAHint = 5'000'000;

struct EquivOptions {
  Criterion criterion = {};
  Relations expected = {Relation::kEqual};
  double timeout = kForever;  // in seconds
  bool tries_stricter = false;
  bool is_hint = false;   // and so worth neither a test nor more than a moment
  CharSet left_out = {};  // texts that hold one of these do not count
  uint64_t steps_for_hint = kStepsForAHint;
};

struct StricterDifference {
  Aspect aspect;
  Example example;
};

// Why something is not known. Some come with a subject.
enum class Doubt : uint8_t {
  kNone,
  kGaveUp,              // the limit that was met
  kLongestMatch,        // the dialect whose rule for spans the decider lacks
  kUnruled,             // the dialect that has no rule for what is asked
  kBlindSpot,           // where they might yet differ
  kExampleInBlindSpot,  // the same
  kLaterGroups,
  kUnconfirmed,
  kContradicted,
};

struct EquivResult {
  enum class Verdict : uint8_t { kEquivalent, kDifferent, kUndecided, kTested };

  static EquivResult Undecided(Doubt doubt, std::string subject = {});

  Verdict verdict = Verdict::kUndecided;
  Doubt doubt = Doubt::kNone;
  std::string subject;
  Relations possible;
  Criterion criterion;
  TextUnit unit;  // of the examples
  Basis basis;
  bool agree_from_every_start = false;

  std::optional<Example> witness;
  bool is_witness_left = true;
  bool is_witness_shortest = true;
  std::array<Region, 3> regions;                   // left only, right only, both
  std::array<std::optional<Example>, 3> examples;  // of each of those
  uint64_t least_difference = 0;                   // in characters

  size_t tested_on = 0;                                        // inputs, where there is no proof
  bool are_spans_equal = false;                                // proved, though the groups are not
  std::array<std::map<uint32_t, std::string>, 2> group_names;  // if those differ
  std::optional<StricterDifference> stricter;
  // For each side. By kWhole, a(?=b) matches nothing, and so is equal to any other such pattern.
  std::array<bool, 2> looks_past_whole_strings = {};
  std::vector<std::string> confirmed_by;
  std::vector<Finding> findings;
};

// True only if that is soon proved.
bool MatchesNothing(const Pattern& pattern, Aspect aspect, const Deadline& deadline = Deadline());

// `engines` confirm the examples.
EquivResult CompareMeanings(const Pattern& left, const Pattern& right,
                            std::span<const Engine> engines, const EquivOptions& options);

}  // namespace nerode
