#include "explain/study.h"

#include <fmt/format.h>

#include <utility>

#include "explain/plain_tree.h"
#include "regex/printer.h"
#include "support/escape.h"
#include "support/wording.h"

namespace nerode {
namespace {

constexpr Allowance kStudyAllowance = {.states = 20'000, .steps = 200'000'000};

Alphabet AlphabetToStudy(const Regex& regex) {
  Budget budget(kStudyAllowance);
  return {regex, budget};
}

}  // namespace

Study::Study(const Pattern& original, const LessonOptions& its_options)
    : options(its_options),
      deadline(its_options.timeout),
      pattern{original.text, original.reading, PlainTreeOf(original.regex)},
      alphabet(AlphabetToStudy(pattern.regex)),
      symbols(alphabet),
      lesson{Printable(Shortened(original.text, 400))} {}

Budget Study::NewBudget() const { return Budget(kStudyAllowance, deadline); }

std::string Study::NameOf(Assertion assertion) const {
  if (assertion == kTextStart || assertion == kTextEnd) return assertion == kTextStart ? "^" : "$";
  const Regex& regex = pattern.regex;
  for (const NodeId id : regex.node_ids()) {
    if (regex[id].kind == NodeKind::kAssert && regex[id].assertion == assertion)
      return Printable(Shortened(Print(regex, id), 40));
  }
  return {};
}

std::string Study::LabelOf(const NfaState& state) const {
  if (state.kind == NfaState::Kind::kChars)
    return NameOfClass(pattern.regex.sets()[state.set], alphabet.unit());
  return state.kind == NfaState::Kind::kAssert ? "ε at " + NameOf(state.assertion) : "ε";
}

void Study::AddSection(std::string name, std::string title,
                       const std::function<void(Section&)>& fill) {
  Section section = {std::move(name), std::move(title)};
  if (const Reason limit = Attempt([&] { fill(section); }); limit) {
    section.prose.push_back(fmt::format("This is too large to finish: {}.", limit.message));
    section.has_given_up = true;
  }
  lesson.sections.push_back(std::move(section));
}

Lesson ExplainPattern(const Pattern& pattern, const LessonOptions& options,
                      const std::vector<std::string>& pair) {
  Study study(pattern, options);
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
