#include "automaton_files/draft.h"

#include <fmt/format.h>

#include <algorithm>

#include "support/escape.h"
#include "support/wording.h"

namespace nerode {

NfaStateId AutomatonDraft::AddState(std::string name, bool is_start, bool is_accepting) {
  if (file_.automaton.states.size() == kMaxGivenStates)
    throw BadInput("it has more than the limit of " + Counted(kMaxGivenStates, "state"));
  if (const size_t uses = uses_of_name_[name]++; uses > 0)
    name += uses == 1 ? "′" : fmt::format("′{}", uses);
  return file_.automaton.states.Add({Printable(Shortened(name, 60)), is_start, is_accepting});
}

void AutomatonDraft::AddEdge(NfaStateId from, NfaStateId to, EdgeLabel label) {
  TimeLimit::Check();
  edges_.push_back({from, to, std::move(label)});
}

void AutomatonDraft::Warn(size_t line, std::string message) {
  const std::string& file = file_.automaton.name;
  file_.warnings.push_back(
      {line > 0 ? fmt::format("{}:{}", file, line) : file, std::move(message)});
}

void AutomatonDraft::WarnOfLabel(size_t line, const EdgeLabel& label) {
  if (label.is_guessed)
    Warn(line, "a sign that looks like ε is read as ε; put it in quotes for the character");
  if (!label.operator_sign.empty()) {
    Warn(line, Quoted(label.operator_sign) +
                   " is read as a character; write 0-9 for a range, a,b for a choice, and other "
                   "for the rest");
  }
  for (const std::u32string& string : label.strings) {
    Warn(line,
         fmt::format("{} is read as {} in a row, and not as a choice",
                     Quoted(Shortened(Encode(string), 40)), Counted(string.size(), "character")));
  }
}

AutomatonFile AutomatonDraft::Finish() && {
  FiniteAutomaton& automaton = file_.automaton;
  if (automaton.states.empty()) throw BadInput("it has no state");
  if (automaton.Starts().empty()) throw BadInput("no state is marked as the start");
  if (std::ranges::none_of(automaton.states, &FiniteAutomaton::State::is_accepting))
    Warn(0, "no state is marked as accepting, so it accepts nothing");

  CharSet alphabet;
  IdVector<NfaStateId, CharSet> taken(automaton.states.size());
  for (const auto& [from, to, label] : edges_) {
    if (label.is_other) continue;
    alphabet = alphabet | label.characters;
    taken[from] = taken[from] | label.characters;
    for (const std::u32string& string : label.strings) {
      taken[from] = taken[from] | CharSet::Of(string[0]);
      for (const char32_t letter : string) alphabet = alphabet | CharSet::Of(letter);
    }
  }
  if (alphabet.empty()) alphabet = ~CharSet();
  for (const LabelledEdge& edge : edges_) {
    if (edge.label.has_alphabet && !edge.label.is_other) taken[edge.from] = alphabet;
  }
  for (const LabelledEdge& edge : edges_) {
    const auto& [from, to, label] = edge;
    const CharSet characters = label.has_alphabet ? alphabet | label.characters : label.characters;
    Connect(from, to, label.is_other ? characters - taken[from] : characters);
    if (label.has_epsilon) automaton.states[from].edges.push_back({std::nullopt, to});
    for (const std::u32string& string : label.strings) Spell(edge, string);
  }
  return std::move(file_);
}

void AutomatonDraft::Connect(NfaStateId from, NfaStateId to, const CharSet& characters) {
  const CharSet valid = characters & CharSet::Universe(TextUnit::kCodePoint);
  if (!valid.empty())
    file_.automaton.states[from].edges.push_back({file_.automaton.sets.Intern(valid), to});
}

// The states between are named after what has been read.
void AutomatonDraft::Spell(const LabelledEdge& edge, std::u32string_view string) {
  NfaStateId state = edge.from;
  for (size_t length = 1; length <= string.size(); ++length) {
    const std::string name = file_.automaton.states[edge.from].name + "·" +
                             Encode(string.substr(0, std::min<size_t>(length, 20)));
    const NfaStateId next = length == string.size() ? edge.to : AddState(name, false, false);
    Connect(std::exchange(state, next), next, CharSet::Of(string[length - 1]));
  }
}

}  // namespace nerode
