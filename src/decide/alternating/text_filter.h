// An automaton for the texts that count, such as those in which every surrogate has its partner.
#pragma once

#include <tsl/robin_map.h>

#include <optional>
#include <span>

#include "automata/alphabet.h"
#include "regex/units.h"
#include "support/sequence_table.h"

namespace nerode::alternating {

class TextFilter {
 public:
  enum class State : uint32_t { kBetweenCharacters };

  // With no `characters`, every text counts. The alphabet tells their sets apart. Keeps references.
  TextFilter(std::span<const UnitRun> characters, const Alphabet& alphabet);

  // Nothing if no text that counts goes on like that.
  std::optional<State> Read(State state, Symbol symbol);

 private:
  std::optional<State> Follow(State state, char32_t unit);

  std::span<const UnitRun> characters_;
  const Alphabet& alphabet_;
  SequenceTable<State, uint32_t> states_;  // the runs under way, tagged with the units read of them
  tsl::robin_map<uint64_t, std::optional<State>, IntegerHash> transitions_;
};

}  // namespace nerode::alternating
