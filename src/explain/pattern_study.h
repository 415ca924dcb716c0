// One pattern on its way through the constructions. The sections are made of what the real code
// tells its observers.
#pragma once

#include <optional>
#include <string>

#include "automata/nfa.h"
#include "explain/study.h"
#include "regex/pattern.h"

namespace nerode {

struct PatternStudy : Study {
  // `plain` has a plain tree.
  PatternStudy(Pattern plain, const LessonOptions& its_options);

  size_t first_number() const { return options.is_joined_from_one ? 1 : 0; }
  std::string NameOf(NfaStateId state) const {
    return std::to_string(Index(state) + first_number());
  }
  std::string NameOf(Assertion assertion) const;
  // Of an NFA state's edges.
  std::string LabelOf(const NfaState& state) const;

  Pattern pattern;
  std::optional<Nfa> nfa;
  std::optional<NamedDfa> direct;
};

void AddTreeSection(PatternStudy& study);
void AddNfaSections(PatternStudy& study);
void AddSubsetSection(PatternStudy& study, const Nfa& nfa);
void AddPositionSections(PatternStudy& study);
// In place of all but the tree, for a pattern that the textbooks' constructions cannot take.
void AddWholeSyntaxSections(PatternStudy& study);
// Only if a backtracking matcher takes more than linear time.
void AddGrowthSection(PatternStudy& study, const Pattern& original);
void AddRunSections(PatternStudy& study, const Nfa& nfa, const std::string& input);

// Throws BadInput if `pair` names no states, and GaveUp.
Lesson ExplainPattern(const Pattern& pattern, const LessonOptions& options,
                      const std::vector<std::string>& pair = {});

}  // namespace nerode
