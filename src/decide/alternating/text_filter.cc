#include "decide/alternating/text_filter.h"

#include <numeric>
#include <vector>

namespace nerode::alternating {

TextFilter::TextFilter(std::span<const UnitRun> characters, const Alphabet& alphabet)
    : characters_(characters), alphabet_(alphabet) {
  std::vector<uint32_t> all(characters.size());
  std::iota(all.begin(), all.end(), 0);
  states_.Intern(all);
}

std::optional<TextFilter::State> TextFilter::Read(State state, Symbol symbol) {
  if (characters_.empty()) return state;
  const uint64_t key = uint64_t{Index(state)} << 32 | symbol;
  const auto known = transitions_.find(key);
  if (known != transitions_.end()) return known->second;
  return transitions_[key] = Follow(state, alphabet_.Example(symbol));
}

std::optional<TextFilter::State> TextFilter::Follow(State state, char32_t unit) {
  const uint32_t done = states_.tag(state);
  std::vector<uint32_t> runs;
  for (const uint32_t run : states_[state]) {
    if (!characters_[run][done].Contains(unit)) continue;
    if (done + 1 == characters_[run].size()) return State::kBetweenCharacters;
    runs.push_back(run);
  }
  return runs.empty() ? std::nullopt : std::optional(states_.Intern(runs, done + 1).id);
}

}  // namespace nerode::alternating
