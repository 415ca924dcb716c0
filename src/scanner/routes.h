// Shortest ways through a scanner's DFA, out of its most readable letters.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "scanner/scanner_dfa.h"

namespace nerode {

struct ScannerInput {
  bool operator==(const ScannerInput&) const = default;

  Start start = {};
  std::string text = {};
};

class ScannerRoutes {
 public:
  // Keeps a reference to `dfa`.
  ScannerRoutes(const Spec& spec, const ScannerDfa& dfa);

  // Those to which a letter or more lead from a start, the nearest first.
  std::span<const StateId> states() const { return states_; }
  ScannerInput To(StateId state) const;

  // Leads on to a match, if only at the end of the input; empty if this is one. `state` is not
  // dead.
  std::string Completion(StateId state) const;
  RuleId RuleAhead(StateId state) const;

  // One of each class, the most readable first.
  std::u32string_view letters() const { return letters_; }
  // The same, where letters are bytes.
  std::string Bytes() const { return Encode(letters_, TextUnit::kByte); }
  // Those, and then the first and the last of each run of bytes that are in one class.
  std::string EdgeBytes() const;

 private:
  struct Arrival {
    Start start;
    StateId from;  // kDead for the start
    char32_t letter;
  };

  void Leave(StateId state, Arrival arrival);
  void MeasureDistances();

  const ScannerDfa& dfa_;
  std::u32string letters_;
  std::vector<StateId> states_;
  IdVector<StateId, std::optional<Arrival>> arrivals_;
  IdVector<StateId, size_t> distances_;  // to a match
};

}  // namespace nerode
