#include "scanner/routes.h"

#include <algorithm>
#include <limits>

#include "automata/predecessors.h"

namespace nerode {

ScannerRoutes::ScannerRoutes(const Spec& spec, const ScannerDfa& dfa)
    : dfa_(dfa), letters_(dfa.alphabet().ReadableExamples()), arrivals_(dfa.table().size()) {
  for (const Start start : spec.Starts()) Leave(dfa.StartOf(start), {start, kDead, 0});
  for (size_t done = 0; done < states_.size();) {
    const StateId state = states_[done++];
    Leave(state, {{}, state, 0});
  }
  MeasureDistances();
}

void ScannerRoutes::Leave(StateId state, Arrival arrival) {
  for (const char32_t letter : letters_) {
    const StateId next = dfa_.Next(state, letter);
    if (next == kDead || arrivals_[next]) continue;
    arrival.letter = letter;
    arrivals_[next] = arrival;
    states_.push_back(next);
  }
}

void ScannerRoutes::MeasureDistances() {
  constexpr size_t kFar = std::numeric_limits<size_t>::max();
  std::vector<StateId> queue;
  for (const StateId state : dfa_.table().states()) {
    distances_.Add(dfa_.Accepts(state) || dfa_.ReadsEnd(state) ? 0 : kFar);
    if (distances_[state] == 0) queue.push_back(state);
  }
  const Predecessors predecessors(dfa_.table());
  for (size_t done = 0; done < queue.size(); ++done) {
    for (const StateId before : predecessors.Of(queue[done])) {
      if (distances_[before] != kFar) continue;
      distances_[before] = distances_[queue[done]] + 1;
      queue.push_back(before);
    }
  }
}

ScannerInput ScannerRoutes::To(StateId state) const {
  Start start;
  std::u32string letters;
  for (auto arrival = arrivals_[state]; arrival; arrival = arrivals_[arrival->from]) {
    start = arrival->start;
    letters += arrival->letter;
  }
  std::ranges::reverse(letters);
  return {start, Encode(letters, dfa_.alphabet().unit())};
}

std::string ScannerRoutes::Completion(StateId state) const {
  std::u32string letters;
  while (distances_[state] > 0) {
    letters += *std::ranges::find_if(letters_, [&](char32_t letter) {
      return distances_[dfa_.Next(state, letter)] < distances_[state];
    });
    state = dfa_.Next(state, letters.back());
  }
  return Encode(letters, dfa_.alphabet().unit());
}

RuleId ScannerRoutes::RuleAhead(StateId state) const {
  state = dfa_.After(state, Completion(state));
  return dfa_.MatchesAt(state, /*is_at_end=*/!dfa_.Accepts(state)).front().rule;
}

std::string ScannerRoutes::EdgeBytes() const {
  std::string edges = Bytes();
  const Alphabet& alphabet = dfa_.alphabet();
  for (char32_t code = 0; code < 256; ++code) {
    const bool is_inner = code % 255 != 0 &&
                          alphabet.SymbolOf(code - 1) == alphabet.SymbolOf(code) &&
                          alphabet.SymbolOf(code + 1) == alphabet.SymbolOf(code);
    const auto byte = static_cast<char>(code);
    if (!is_inner && letters_.find(code) == std::u32string::npos) edges += byte;
  }
  return edges;
}

}  // namespace nerode
