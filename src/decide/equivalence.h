// The decider: do two patterns mean the same, and if not, how do they differ? docs/deciders.md
// tells how its parts fit together.
//
// A region is called empty only after a proof, and an example is always a shortest. The problem is
// PSPACE-complete, so the worst case is exponential and the budget ends it; an edit usually costs
// what the edited part does.
#pragma once

#include <cstdint>
#include <span>

#include "decide/relation.h"
#include "engines/answer.h"
#include "regex/regex.h"
#include "regex/units.h"
#include "support/budget.h"

namespace nerode {

enum class Aspect : uint8_t {
  kWhole,    // which whole strings they match
  kSearch,   // in which texts they find a match
  kSpan,     // where they find it, under leftmost-first rules
  kGroups,   // and what its groups are
  kMatches,  // where each successive match is
};
inline constexpr std::array<std::string_view, 5> kAspectNames = {"whole", "search", "span",
                                                                 "groups", "matches"};

// What an engine is asked for it, and how much of the answer counts.
Question QuestionOf(Aspect aspect);
Detail DetailOf(Aspect aspect);

struct Inquiry {
  // Whether it is still unknown if the relation is one of those expected.
  bool IsOpenAfter(const Regions& known) const {
    return expected.Meets(known.Possible()) && !expected.Includes(known.Possible());
  }

  Aspect aspect = Aspect::kWhole;
  // Once a shortest difference is found, the other regions get this many steps each.
  uint64_t steps_for_detail = 20'000'000;
  // But whether the relation is one of these gets the whole budget.
  Relations expected = {Relation::kEqual};
  // If there are any, only texts that are made of these count. Decide does not heed that.
  std::span<const UnitRun> characters = {};
};

struct Decision {
  // The region with a shortest difference; null if there is none, or that is not known.
  const Region* shortest_difference() const;
  bool is_equal() const { return regions.left_only.is_empty && regions.right_only.is_empty; }

  Regions regions;  // `both` is sought only if they differ
  Reason gave_up;
  // They have the same match at every start, and not just at the leftmost. \G counts as the start
  // of the text here; equiv/offsets.h speaks for calls from an offset.
  bool agree_from_every_start = false;
};

// Up to Aspect::kSpan, and by Thompson's rule for empty loops; alternating/decider.h does the rest.
// The patterns have one unit of text. If the budget runs out, the result says so.
Decision Decide(Regular left, Regular right, const Inquiry& inquiry, Budget& budget);

}  // namespace nerode
