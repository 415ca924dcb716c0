// A text with parts to repeat, and what it costs a plain backtracking matcher.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engines/engine.h"

namespace nerode {

struct SlowText {
  // With the second part, the fourth and so on repeated `count` times.
  std::string Pumped(size_t count) const;
  size_t LengthAt(size_t count) const;  // in characters

  std::vector<std::u32string> parts;  // odd in number
  TextUnit unit;
};

// Without the copies of a repeated part that stand beside it.
SlowText Trimmed(SlowText text);
// The shortest text of which this is a number of copies.
std::u32string RootOf(const std::u32string& text);

// The pattern under rules that a backtracking matcher can follow. Thompson's rule for empty loops
// needs a memo, so there an empty iteration ends its loop.
class Backtracked {
 public:
  explicit Backtracked(Pattern pattern);  // throws GaveUp if it takes the longest match
  Backtracked(const Backtracked&) = delete;
  Backtracked& operator=(const Backtracked&) = delete;

  const Pattern& pattern() const { return pattern_; }

  // At most `cap`. Throws OutOfTime under a TimeLimit.
  uint64_t CountSteps(Call call, const std::string& text, uint64_t cap);

 private:
  std::optional<Dialect> dialect_;
  Pattern pattern_;
  std::unique_ptr<Matcher> matcher_;  // once it is needed
};

}  // namespace nerode
