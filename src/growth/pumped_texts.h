// A DFA for the prefixes of u0 v1* u1 v2* … It must be deterministic, or it would add runs of its
// own to a graph that it restricts.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "decide/witness_search.h"

namespace nerode::growth {

class PumpedTexts {
 public:
  enum class State : uint32_t { kStart };

  // The second word, the fourth and so on repeat.
  PumpedTexts(const std::vector<Word>& words, Budget& budget);

  std::optional<State> Read(State state, Symbol symbol) const {
    const auto found = transitions_[state].find(symbol);
    return found == transitions_[state].end() ? std::nullopt : std::optional(found->second);
  }

 private:
  IdVector<State, std::map<Symbol, State>> transitions_;
};

}  // namespace nerode::growth
