// What a user asks of two patterns, which may take several comparisons: a regex in a program is the
// same only if it is for every way to call it.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "equiv/equiv.h"
#include "equiv/real_trial.h"

namespace nerode {

struct Query {
  // With neither `by` nor `call`, programs' regexes are compared for every call, and others by
  // whole strings. Throws BadInput if the two do not go together.
  static Query Of(std::optional<Aspect> by, std::optional<Call> call, bool is_of_programs);

  bool is_every_call() const { return !by && !call; }
  // All of them must hold.
  std::vector<Criterion> criteria() const;

  std::optional<Aspect> by = {};
  std::optional<Call> call = {};
};

struct QueryResult {
  // The comparison that settles it. That is one that fails, if any does.
  EquivResult decisive;
  std::optional<Call> call = {};                      // the one that it is about
  std::map<Call, EquivResult::Verdict> by_call = {};  // if every call is asked about
  // If the matches are the same, and groups were not asked about though there are some.
  std::optional<EquivResult> groups = {};
  RealTrial trial = {};  // if they are equivalent
};

struct QueryOptions {
  Relations expected = {Relation::kEqual};
  double timeout = kForever;
  CharSet left_out = {};
  bool adds_remarks = true;    // on what was not asked, where that is cheap to know
  bool tries_oracles = false;  // on a pair that is proved
  bool is_hint = false;
  uint64_t steps_for_hint = kStepsForAHint;
};

// `oracles` join our engines in confirming a difference.
QueryResult Compare(const Pattern& left, const Pattern& right, const Query& query,
                    std::span<const Engine> oracles, const QueryOptions& options);

}  // namespace nerode
