#include "engines/first_sets.h"

namespace nerode {

// Only a loop's edge leads to a lower state. The first pass finds a full set there, and the second
// what the first has made of it.
FirstSets::FirstSets(const Nfa& nfa, const Regex& regex) : FirstSets(nfa) {
  IdVector<SetId, Set> of_characters;
  of_characters.reserve(regex.sets().size());
  for (const CharSet& characters : regex.sets()) of_characters.Add(SetOf(characters));
  for (int pass = 0; pass < 2; ++pass) {
    for (size_t index = nfa.states.size(); index-- > 0;) {
      const NfaState& state = nfa.states[IdAt<NfaStateId>(index)];
      Set& set = sets_[IdAt<NfaStateId>(index)];
      switch (state.kind) {
        case NfaState::Kind::kAccept:
          break;
        case NfaState::Kind::kChars:
          set = of_characters[state.set];
          break;
        case NfaState::Kind::kSplit:
          set = sets_[state.next] | sets_[state.other];
          break;
        case NfaState::Kind::kEpsilon:
        case NfaState::Kind::kAssert:
        case NfaState::Kind::kSave:
          set = sets_[state.next];
          break;
      }
    }
  }
}

FirstSets::Set FirstSets::SetOf(const CharSet& characters) {
  constexpr char32_t kPastAscii = Index(Next::kPastAscii);
  Set set;
  for (const CharRange range : characters.ranges()) {
    const size_t first = std::min(range.first, kPastAscii);
    const size_t count = std::min(range.last, kPastAscii) + 1 - first;
    set |= ~Set() >> (set.size() - count) << first;
    if (range.last >= kPastAscii) break;
  }
  return set;
}

}  // namespace nerode
