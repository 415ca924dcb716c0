// Ids for what a sighting is like. A ledger's entry may cover all reduced cases that have certain
// marks, for a cause that shows in too many shapes to list. docs/ledgers.md lists them.
#pragma once

#include <set>
#include <string>

#include "cases/finding.h"

namespace nerode {

using Marks = std::set<std::string>;

// How it is wrong: the marks that can be trusted before reduction.
Marks OutwardMarksOf(const Sighting& sighting);

// Those, the traits of its case, and the shapes of `pattern`, which is its own.
Marks MarksOf(const Finding& finding, const Pattern& pattern);

}  // namespace nerode
