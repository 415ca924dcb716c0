// The search for a faster pattern that means the same. It takes the least rewrite that spares the
// slow text and that the decider proves, analyses the result, and goes on from there until the
// growth is linear. Its effort is counted in proofs and steps, never by the clock.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "equiv/confirmation.h"
#include "growth/growth.h"
#include "lint/calls.h"
#include "lint/layout.h"

namespace nerode {

// A regex as a program uses it.
struct RegexUse {
  const Pattern& pattern;
  const Usage& usage;
  const Calls& calls;
  std::span<const Engine> engines;  // its own, if that is installed
};

struct Repair {
  std::string text;  // as its user writes it, under the same flags
  Growth growth;
  std::optional<Example> difference = {};  // if it is only near
};

struct Repairs {
  std::optional<Repair> proved;  // to give the same match and groups
  std::optional<Repair> near;    // if there is none of those
  bool is_cut_short = false;     // by the timeout
};

// `call` is the one for which it is that slow.
Repairs FindRepairs(const RegexUse& use, const Slowness& slowness, Call call);

// One with fewer loops that recurse, and with no worse growth.
std::optional<Repair> RepairRecursion(const RegexUse& use, const Layout& layout, const Ast& loop,
                                      Growth growth);

}  // namespace nerode
