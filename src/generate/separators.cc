#include "generate/separators.h"

#include <algorithm>
#include <utility>

#include "decide/product.h"

namespace nerode {
namespace {

std::u32string Separate(const Dfa& dfa, const Alphabet& alphabet, StateId a, StateId b) {
  Budget budget;
  const std::optional<Disagreement> found = FindDisagreement(dfa, a, b, alphabet, budget);
  return found ? Decode(found->input, alphabet.unit()) : U"";
}

}  // namespace

Separators FindSeparators(const Dfa& dfa, const Alphabet& alphabet) {
  using Group = std::vector<StateId>;
  Separators separators = {.suffixes = {},
                           .identifying = IdVector<StateId, std::vector<uint32_t>>(dfa.size())};
  std::vector<Group> alike(1);
  for (const StateId state : dfa.states()) alike[0].push_back(state);

  // A table that is not as minimal as it claims has states that nothing separates, hence the bound.
  for (uint32_t index = 0; index + 1 < dfa.size(); ++index) {
    std::erase_if(alike, [](const Group& group) { return group.size() < 2; });
    if (alike.empty()) break;
    const std::u32string& suffix =
        separators.suffixes.emplace_back(Separate(dfa, alphabet, alike[0][0], alike[0][1]));
    const auto accepts_suffix = [&](StateId state) {
      for (const char32_t code : suffix) state = dfa.Next(state, alphabet.SymbolOf(code));
      return !dfa.Accepts(state).empty();
    };
    for (Group& group : std::exchange(alike, {})) {
      const auto middle = std::partition(group.begin(), group.end(), accepts_suffix);
      if (middle != group.begin() && middle != group.end()) {
        for (const StateId state : group) separators.identifying[state].push_back(index);
      }
      alike.emplace_back(group.begin(), middle);
      alike.emplace_back(middle, group.end());
    }
  }
  return separators;
}

}  // namespace nerode
