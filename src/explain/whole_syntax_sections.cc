// What can be shown of a pattern with look-around and the like, and what cannot.
#include <fmt/format.h>

#include "automata/hopcroft.h"
#include "decide/alternating/marked.h"
#include "explain/pattern_study.h"

namespace nerode {

void AddWholeSyntaxSections(PatternStudy& study) {
  const Features features = study.pattern.regex.features();
  const Features past_automata =
      features & Features{Feature::kBackReference, Feature::kKeep, Feature::kSearchStart};
  if (past_automata.empty()) {
    study.AddSection("minimal", "The minimal DFA", [&](Section& section) {
      section.prose = {
          "It accepts the whole inputs that the pattern matches. Within a longer text, a "
          "look-around may see more than this. What is not drawn leads to the error state."};
      Budget budget = study.NewBudget();
      const Dfa dfa = MinimizeHopcroft(
          ForWholeInputs(*BuildAlternating(study.pattern, budget), study.alphabet, budget), budget);
      const NamedDfa& minimal = study.minimal.emplace("minimal", dfa, study.symbols, dfa.Start());
      section.diagram = minimal.Draw(study.symbols);
      section.grids = {minimal.Tabulate(study.symbols, study.options.limit)};
    });
  }
  study.AddSection("omitted", "What is left out", [&](Section& section) {
    section.prose = {fmt::format(
        "Thompson's NFA, the subset construction, followpos and the runs on an input have no step "
        "for {}.",
        Describe(features))};
    if (!past_automata.empty())
      section.prose.push_back(fmt::format("No DFA is drawn for {}.", Describe(past_automata)));
  });
}

}  // namespace nerode
