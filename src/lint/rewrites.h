// Edits that might make a pattern faster. Nothing here knows whether one keeps the meaning, or even
// whether the dialect can read it: the decider is the judge, so they may be bold. Each replaces one
// span of the text, and keeps the author's spelling of the rest.
#pragma once

#include <string>
#include <vector>

#include "lint/rivals.h"

namespace nerode {

struct Candidate {
  std::string text;  // the whole pattern
  // It only bars some ways to match, and so is worth a look even if it changes the meaning.
  bool is_gentle;
};

// Both give the least changes first.
std::vector<Candidate> RewritesFor(const Slowness& slowness, const Layout& layout,
                                   const Usage& usage);
std::vector<Candidate> RewritesForRecursion(const Ast& loop, const Layout& layout,
                                            const Usage& usage);

}  // namespace nerode
