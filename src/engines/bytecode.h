// A backtracking machine for the programs of automata/program.h. It takes every tree, under every
// dialect's rules. Paths are tried in order of priority, with the untried choices on a stack and
// the captures on a trail. The body of a look-around or of an atomic group is a run of its own,
// whose choices are dropped once it has matched.
//
// A memo holds the states that have been visited at joins. A state is all that a path's future in
// its body depends on: the instruction, the position, the count `still`, the groups that are
// referred to, and where the body has to end. A state that is met again has failed, unless it lay
// on the path by which a body matched. For those the memo also holds where that path ended and what
// it captured on the way, so that it need not be followed again.
//
// For m instructions in loops nested d deep, a question about n bytes thus visits O(m d n) states.
// A look-behind that reads forwards multiplies that by the range of its length, and each group that
// is referred to by up to n³. With \G, each search of `all` starts a new memo.
#pragma once

#include <memory>

#include "engines/engine.h"
#include "regex/pattern.h"
#include "support/budget.h"

namespace nerode {

std::unique_ptr<Matcher> CompileBytecode(const Pattern& pattern, Budget& budget);

// The same machine with no memo and no shortcut, whose steps are those of a plain backtracking
// matcher. It does not end under Thompson's rule for empty loops.
std::unique_ptr<Matcher> CompilePlainBacktracker(const Pattern& pattern, Budget& budget);

}  // namespace nerode
