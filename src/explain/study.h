// One pattern on its way through the constructions. Each file here adds its sections to the lesson,
// from what the real code tells its observers, and leaves what the later ones need.
#pragma once

#include <optional>
#include <string>

#include "automata/nfa.h"
#include "explain/named_dfa.h"
#include "regex/pattern.h"

namespace nerode {

struct Study {
  Study(const Pattern& original, const LessonOptions& its_options);

  Budget NewBudget() const;
  size_t first_number() const { return options.is_joined_from_one ? 1 : 0; }
  std::string NameOf(NfaStateId state) const {
    return std::to_string(Index(state) + first_number());
  }
  std::string NameOf(Assertion assertion) const;
  // Of an NFA state's edges.
  std::string LabelOf(const NfaState& state) const;

  // If `fill` gives up, the section says so.
  void AddSection(std::string name, std::string title, const std::function<void(Section&)>& fill);

  const LessonOptions& options;
  Deadline deadline;
  Pattern pattern;  // with its plain tree
  Alphabet alphabet;
  SymbolNames symbols;
  Lesson lesson;

  std::optional<Nfa> nfa;
  std::optional<NamedDfa> subset;  // unless it is too large
  std::optional<NamedDfa> direct;
  std::optional<NamedDfa> minimal;
};

void AddTreeSection(Study& study);
void AddNfaSections(Study& study);
void AddSubsetSection(Study& study, const Nfa& nfa);
void AddPositionSections(Study& study);
// `pair` names two states of `subset`, or is empty.
void AddMinimalSections(Study& study, const NamedDfa& subset, const std::vector<std::string>& pair);
// In place of all but the tree, for a pattern that the textbooks' constructions cannot take.
void AddWholeSyntaxSections(Study& study);
// Only if a backtracking matcher takes more than linear time.
void AddGrowthSection(Study& study, const Pattern& original);
void AddRunSections(Study& study, const Nfa& nfa, const std::string& input);

// Throws BadInput if `pair` names no states, and GaveUp.
Lesson ExplainPattern(const Pattern& pattern, const LessonOptions& options,
                      const std::vector<std::string>& pair = {});

}  // namespace nerode
