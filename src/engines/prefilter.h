// Where in a long input a match can lie. Most patterns have a run of bytes that is in every match,
// such as the "ing" of [a-z]+ing. Of those, the two that are rarest in a sample of the input are
// sought with vector code. Around each pair that is found, a match cannot reach past a byte that
// the pattern never reads. So a search need only run its automaton between two such bytes.
#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "engines/pair_finder.h"
#include "regex/regex.h"

namespace nerode {

class Prefilter {
 public:
  // Keeps a reference to the tree, which is regular, and looks at it only once an input is long.
  explicit Prefilter(const Regex& regex) : regex_(regex) {}

  // Calls `has_match` with the ends of stretches of `input`, in order, until one has. Each match
  // lies within one of them.
  template <typename Search>
  bool AnyStretchHasMatch(std::string_view input, const Search& has_match) {
    constexpr size_t kLeastBytes = 2048;
    return input.size() < kLeastBytes ? has_match(0, input.size())
                                      : SearchStretches(input, has_match);
  }

 private:
  using ByteRun = std::vector<ByteSet>;

  bool SearchStretches(std::string_view input,
                       const std::function<bool(size_t, size_t)>& has_match);
  void FindRuns();
  std::optional<PairFinder> ChoosePair(std::string_view input) const;

  const Regex& regex_;
  bool has_found_runs_ = false;
  std::vector<ByteRun> runs_;
  ByteSet barriers_;  // whole characters that the pattern never reads
};

}  // namespace nerode
