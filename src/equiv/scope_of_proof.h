// The deciders compare trees of meaning, and take the first match. A dialect may take the longest,
// lack a rule, or have texts for which its trees do not hold. This says whether a proof reaches
// that far.
#pragma once

#include "decide/equivalence.h"
#include "regex/pattern.h"
#include "support/budget.h"

namespace nerode {

// One in which the patterns might differ though their trees are proved equal, or null.
const BlindSpot* FindOpenBlindSpot(const Pattern& left, const Pattern& right);

// Whether both are one tree in one dialect, and so alike under any rule.
bool AreOne(const Pattern& left, const Pattern& right);

// Whether they are one tree, on which no rule bears in which their dialects differ.
bool AreTwins(const Pattern& left, const Pattern& right, Aspect aspect);

// A side for which POSIX's rule of the longest match may count, or null.
const Pattern* FindLongestMatch(const Pattern& left, const Pattern& right);

// A side whose dialect does not settle what `aspect` asks, or null.
const Pattern* FindUnruled(const Pattern& left, const Pattern& right, Aspect aspect);

// Whether the decider of terms can take the question: it knows regular trees and Thompson's rules.
bool IsForTerms(const Pattern& left, const Pattern& right, Aspect aspect);

// Whether both take the longest match, and it is proved to be the same.
bool HaveEqualLongestMatches(const Pattern& left, const Pattern& right, Budget& budget);

}  // namespace nerode
