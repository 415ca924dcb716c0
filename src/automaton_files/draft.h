// An automaton while its file is being read. Some labels get their meaning only at the end.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "automaton_files/automaton_file.h"
#include "automaton_files/label.h"

namespace nerode {

inline constexpr size_t kMaxGivenStates = 100'000;

// All calls throw BadInput.
class AutomatonDraft {
 public:
  explicit AutomatonDraft(std::string file) { file_.automaton.name = std::move(file); }

  // A name that is taken gets a prime.
  NfaStateId AddState(std::string name, bool is_start, bool is_accepting);
  void MakeStart(NfaStateId state) { file_.automaton.states[state].is_start = true; }
  void AddEdge(NfaStateId from, NfaStateId to, EdgeLabel label);

  // `line` is 0 if there is none to point to.
  void Warn(size_t line, std::string message);
  void WarnOfLabel(size_t line, const EdgeLabel& label);

  AutomatonFile Finish() &&;

 private:
  struct LabelledEdge {
    NfaStateId from;
    NfaStateId to;
    EdgeLabel label;
  };

  void Connect(NfaStateId from, NfaStateId to, const CharSet& characters);
  void Spell(const LabelledEdge& edge, std::u32string_view string);

  AutomatonFile file_;
  std::vector<LabelledEdge> edges_;
  std::map<std::string, size_t> uses_of_name_;
};

}  // namespace nerode
