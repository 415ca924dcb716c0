#include "explain/pattern_study.h"

#include <fmt/format.h>

#include <utility>

#include "explain/plain_tree.h"
#include "regex/printer.h"
#include "support/escape.h"
#include "support/wording.h"

namespace nerode {
namespace {

Alphabet AlphabetToStudy(const Regex& regex) {
  Budget budget(kStudyAllowance);
  return {regex, budget};
}

}  // namespace

PatternStudy::PatternStudy(Pattern plain, const LessonOptions& its_options)
    : Study(plain.text, AlphabetToStudy(plain.regex), its_options), pattern(std::move(plain)) {}

std::string PatternStudy::NameOf(Assertion assertion) const {
  if (assertion == kTextStart || assertion == kTextEnd) return assertion == kTextStart ? "^" : "$";
  const Regex& regex = pattern.regex;
  for (const NodeId id : regex.node_ids()) {
    if (regex[id].kind == NodeKind::kAssert && regex[id].assertion == assertion)
      return Printable(Shortened(Print(regex, id), 40));
  }
  return {};
}

std::string PatternStudy::LabelOf(const NfaState& state) const {
  if (state.kind == NfaState::Kind::kChars)
    return NameOfClass(pattern.regex.sets()[state.set], alphabet.unit());
  return state.kind == NfaState::Kind::kAssert ? "ε at " + NameOf(state.assertion) : "ε";
}

Lesson ExplainPattern(const Pattern& pattern, const LessonOptions& options,
                      const std::vector<std::string>& pair) {
  PatternStudy study({pattern.text, pattern.reading, PlainTreeOf(pattern.regex)}, options);
  AddTreeSection(study);
  if (pattern.regex.is_regular()) {
    AddNfaSections(study);
    if (study.nfa) AddSubsetSection(study, *study.nfa);
    AddPositionSections(study);
  } else {
    AddWholeSyntaxSections(study);
  }
  if (study.subset) AddMinimalSections(study, *study.subset, pair);
  AddGrowthSection(study, pattern);
  if (study.nfa && options.input) AddRunSections(study, *study.nfa, *options.input);

  std::vector<std::string> sizes;
  if (study.nfa) sizes.push_back(Counted(study.nfa->states.size(), "NFA state"));
  if (study.subset) sizes.push_back(Counted(study.subset->live_count(), "subset state"));
  if (study.minimal) sizes.push_back(Counted(study.minimal->live_count(), "minimal state"));
  study.lesson.summary.insert(0, sizes.empty() ? "" : Listed(sizes) + '.');
  return std::move(study.lesson);
}

}  // namespace nerode
