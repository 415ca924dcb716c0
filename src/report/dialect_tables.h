// What `verify engines --dialects` prints, and docs/dialects.md shows.
#pragma once

#include <span>
#include <string>

#include "dialect/dialect.h"

namespace nerode {

// For each subject on which they differ, who has which rule.
std::string RulesInMarkdown(std::span<const Dialect* const> dialects);
// What each release has changed.
std::string HistoriesInMarkdown(std::span<const Dialect* const> dialects);

}  // namespace nerode
