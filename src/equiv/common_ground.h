// The deciders compare searches of two trees over one unit of text. This rewrites a pair into such
// trees: it writes the call's anchors into them, spells code points in the other side's narrower
// units, and drops the characters that do not count. On every text that does, each tree finds just
// what its pattern does.
#pragma once

#include <array>
#include <deque>
#include <span>
#include <vector>

#include "equiv/criterion.h"
#include "regex/units.h"

namespace nerode {

// A search for it finds what that call does. Its text is no longer that of its tree.
Pattern Anchored(const Pattern& pattern, Anchoring anchoring);

class CommonGround {
 public:
  // Keeps references to the patterns. Throws GaveUp.
  CommonGround(const Pattern& left, const Pattern& right, Anchoring anchoring, const Texts& texts);
  CommonGround(const CommonGround&) = delete;
  CommonGround& operator=(const CommonGround&) = delete;

  const Pattern& left() const { return *patterns_[0]; }
  const Pattern& right() const { return *patterns_[1]; }
  // What the texts that count are made of, in the trees' unit; nothing if all count.
  std::span<const UnitRun> characters() const { return characters_; }

 private:
  std::array<const Pattern*, 2> patterns_;
  std::deque<Pattern> rewritten_;
  std::vector<UnitRun> characters_;
};

}  // namespace nerode
