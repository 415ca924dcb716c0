#include "growth/pumped_texts.h"

#include <set>

namespace nerode::growth {

PumpedTexts::PumpedTexts(const std::vector<Word>& words, Budget& budget) {
  using Offsets = std::set<size_t>;  // in the words end to end
  Word text;
  std::map<size_t, size_t> ends_of_pumps;  // by their starts
  std::map<size_t, size_t> starts_of_pumps;
  for (size_t i = 0; i < words.size(); ++i) {
    const size_t start = text.size();
    text.insert(text.end(), words[i].begin(), words[i].end());
    if (i % 2 == 0) continue;
    ends_of_pumps[start] = text.size();
    starts_of_pumps[text.size()] = start;
  }

  std::vector<Offsets> sets;
  std::map<Offsets, State> states;
  const auto state_of = [&](Offsets offsets) {
    for (const auto& [start, end] : ends_of_pumps) {
      if (offsets.contains(start)) offsets.insert(end);
    }
    budget.Spend(16 * offsets.size());
    const auto [slot, is_new] = states.try_emplace(offsets, IdAt<State>(sets.size()));
    if (is_new) sets.push_back(std::move(offsets));
    return slot->second;
  };
  state_of({0});
  while (transitions_.size() < sets.size()) {
    std::map<Symbol, Offsets> after;
    for (const size_t offset : sets[transitions_.size()]) {
      if (offset == text.size()) continue;
      const auto again = starts_of_pumps.find(offset + 1);
      after[text[offset]].insert(again == starts_of_pumps.end() ? offset + 1 : again->second);
    }
    std::map<Symbol, State> row;
    for (auto& [symbol, offsets] : after) row[symbol] = state_of(std::move(offsets));
    transitions_.Add(std::move(row));
  }
}

}  // namespace nerode::growth
