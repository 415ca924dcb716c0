// Drafts a port: it goes through the author's syntax tree, and changes only the parts that would
// mean something else in the target. A draft is a guess, however good, until it is proved.
#pragma once

#include <string>

#include "regex/pattern.h"
#include "support/budget.h"

namespace nerode {

inline constexpr Flags kPortedFlags = {Flag::kIgnoreCase, Flag::kMultiLine, Flag::kDotAll};

enum class Drafting : uint8_t {
  // Keeps all that it can, and drops what the target lacks if that may not matter.
  kBold,
  // Takes nothing on trust, and imitates what the target lacks.
  kCareful,
};

struct PortDraft {
  std::string text;
  size_t new_bytes = 0;  // those that the author did not write
  Reason gap = {};       // what the target has no words for, if this only comes near
};

// The flags that hold from the pattern's start, wherever they are given.
Flags LeadingFlagsOf(const Pattern& pattern);

// Throws GaveUp.
PortDraft DraftPort(const Pattern& pattern, const Usage& target, Drafting drafting);

}  // namespace nerode
