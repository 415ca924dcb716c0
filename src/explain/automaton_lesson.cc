#include "explain/automaton_lesson.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "automata/hopcroft.h"
#include "equiv/grading.h"
#include "explain/automaton_sections.h"
#include "regex/printer.h"
#include "support/escape.h"
#include "support/wording.h"

namespace nerode {
namespace {

constexpr const char* kGivenDiagram = "automaton";

Alphabet AlphabetToExplain(const FiniteAutomaton& automaton) {
  Budget budget;
  return automaton.MakeAlphabet(budget);
}

// As the books write them. That they capture changes no match.
std::string WithPlainParentheses(std::string pattern) {
  for (size_t at = 0; at < pattern.size(); at += pattern[at] == '\\' ? 2 : 1) {
    if (std::string_view(pattern).substr(at).starts_with("(?:")) pattern.erase(at + 1, 2);
  }
  return pattern;
}

class AutomatonLesson {
 public:
  AutomatonLesson(const FiniteAutomaton& automaton, const LessonOptions& options)
      : automaton_(automaton),
        study_(automaton.name, AlphabetToExplain(automaton), options),
        choice_(FindChoice()) {}

  Lesson Give(const std::vector<std::string>& pair) && {
    study_.AddSection("automaton", "The automaton", [&](Section& section) {
      section.diagram = DrawAutomaton(automaton_, kGivenDiagram);
      section.grids = {TabulateAutomaton(automaton_, study_, kGivenDiagram)};
    });
    study_.AddSection("closures", "ε-closures", [&](Section& section) { ShowClosures(section); });
    study_.AddSection("subset", "The subset construction",
                      [&](Section& section) { ShowDeterminizing(section); });
    if (study_.subset) AddMinimalSections(study_, *study_.subset, pair);
    study_.AddSection("regex", "A regular expression",
                      [&](Section& section) { ShowExpression(section); });
    Summarize();
    if (const std::optional<std::string>& input = study_.options.input) {
      study_.AddSection("sets", "Its states on the input",
                        [&](Section& section) { ShowRun(*input, section); });
    }
    return std::move(study_.lesson);
  }

 private:
  // Why it is not deterministic; empty if it is.
  std::string FindChoice() const {
    if (const FiniteAutomaton::States starts = automaton_.Starts(); starts.size() > 1)
      return "it starts in " + ShowStates(automaton_, starts);
    for (const NfaStateId id : automaton_.states.ids()) {
      const FiniteAutomaton::State& state = automaton_.states[id];
      std::map<Symbol, NfaStateId> targets;
      for (const auto& [set, to] : state.edges) {
        if (!set) return state.name + " has an ε-move";
        for (const Symbol symbol : study_.alphabet.SymbolsOf(*set)) {
          if (targets.try_emplace(symbol, to).first->second == to) continue;
          return fmt::format(
              "on {}, {} goes to {}", study_.symbols.NameOf(symbol), state.name,
              ShowStates(automaton_, automaton_.Move({&id, 1}, study_.alphabet.Example(symbol))));
        }
      }
    }
    return {};
  }

  // Why the DFA is not minimal; empty if it is. It may have a trap state, if it lacks no move.
  std::string FindWaste(const NamedDfa& dfa) const {
    const std::set<std::string> reached(dfa.names.begin() + 1, dfa.names.end());
    std::vector<std::string> unreachable;
    for (const FiniteAutomaton::State& state : automaton_.states) {
      if (!reached.contains(state.name)) unreachable.push_back(state.name);
    }
    if (!unreachable.empty()) return "no string leads to " + ShowMembers(unreachable);

    IdVector<StateId, uint32_t> outputs;
    bool lacks_move = false;
    for (const StateId state : dfa.dfa.states()) {
      outputs.Add(dfa.Accepts(state) ? 1 : 0);
      lacks_move |= state != kDead && std::ranges::any_of(dfa.columns, [&](Symbol symbol) {
                      return dfa.dfa.Next(state, symbol) == kDead;
                    });
    }
    Budget budget;
    const IdVector<StateId, uint32_t> blocks = NumberEquivalentStates(dfa.dfa, outputs, budget);
    std::map<uint32_t, StateId> firsts;
    for (const StateId state : dfa.dfa.states()) {
      if (state == kDead && !lacks_move) continue;
      const auto [first, is_new] = firsts.try_emplace(blocks[state], state);
      if (is_new) continue;
      return first->second == kDead
                 ? fmt::format("{} is a trap, which is no different from a missing move",
                               dfa.names[state])
                 : fmt::format("no string tells {} from {}", dfa.names[first->second],
                               dfa.names[state]);
    }
    return {};
  }

  void ShowClosures(Section& section) const {
    if (!automaton_.HasEpsilonEdge()) {
      section.prose = {"It has no ε-move, so each state is its own closure."};
      return;
    }
    section.prose = {
        "A state's ε-closure has the states that ε-moves alone lead to, itself among them."};
    Grid grid = {"", {"State", "ε-closure"}};
    for (const NfaStateId id : automaton_.states.ids()) {
      if (grid.HasRoom(study_.options.limit))
        grid.lines.push_back(
            {{automaton_.states[id].name, ShowStates(automaton_, automaton_.Closure({id}))}});
    }
    section.grids = {grid};
  }

  void ShowDeterminizing(Section& section) {
    constexpr size_t kMostRows = 20'000;
    section.prose = {choice_.empty()
                         ? "It is deterministic already, so this keeps the states that a string "
                           "leads to. A missing move leads to the error state ∅."
                         : kHowSubsetsAreMade};
    study_.subset =
        ShowSubsets(automaton_, study_, {.keeps_names = choice_.empty()}, kMostRows, section);
    if (!study_.subset) throw GaveUp(Limit::kStates, "over " + Counted(kMostRows, "state"));
  }

  void ShowExpression(Section& section) {
    const std::string text = WithPlainParentheses(ProvedPatternOf(automaton_).text);
    study_.lesson.facts.regex = text;
    section.prose = {
        "Take the states out one by one. Each path through a state becomes an edge: in, the "
        "state's "
        "loop any number of times, and out. In the result, + is one or more."};
    const bool is_empty_language = study_.minimal && study_.minimal->live_count() == 0;
    const std::string shown = is_empty_language ? "∅"
                              : text.empty()    ? "ε"
                                                : Printable(Shortened(text, 2000));
    section.grids = {
        {"", {"It matches just the strings that the automaton accepts (proved)"}, {{{shown}}}}};
    Attempt([&] { section.grids.push_back(TabulateElimination(text)); });
  }

  Grid TabulateElimination(const std::string& shortest) const {
    struct Step {
      size_t gone;
      size_t from;
      size_t to;
      NodeId tree;
    };
    Grid grid = {"", {"Without", "From", "To", "The edge becomes"}};
    std::vector<Step> steps;
    RegexBuilder builder(TextUnit::kCodePoint);
    Budget budget = study_.NewBudget();
    const NodeId root = EliminateStates(automaton_, builder, budget,
                                        [&](size_t gone, size_t from, size_t to, NodeId tree) {
                                          if (steps.size() < study_.options.limit) {
                                            steps.push_back({gone, from, to, tree});
                                          } else {
                                            ++grid.omitted;
                                          }
                                        });
    const Regex trees = std::move(builder).Finish(root);
    const size_t count = automaton_.states.size();
    const auto name_of = [&](size_t state) {
      return state < count    ? automaton_.states[IdAt<NfaStateId>(state)].name
             : state == count ? "(start)"
                              : "(end)";
    };
    for (const auto [gone, from, to, tree] : steps) {
      const bool is_epsilon = trees[tree].kind == NodeKind::kEmpty;
      grid.lines.push_back(
          {{name_of(gone), name_of(from), name_of(to),
            is_epsilon ? "ε"
                       : Printable(Shortened(WithPlainParentheses(Print(trees, tree)), 120))}});
    }
    if (WithPlainParentheses(Print(trees)) != shortest)
      grid.title = "On the automaton itself; its minimal DFA gives the shorter one above";
    return grid;
  }

  void Summarize() {
    Lesson& lesson = study_.lesson;
    const std::string states = Counted(automaton_.states.size(), "state");
    lesson.facts.is_deterministic = choice_.empty();
    lesson.summary = choice_.empty()
                         ? fmt::format("It has {}, and is deterministic.", states)
                         : fmt::format("It has {}, and is not deterministic: {}.", states, choice_);
    if (!choice_.empty()) lesson.facts.is_minimal = false;
    if (!study_.subset || !study_.minimal) return;
    lesson.facts.minimal_states = study_.minimal->live_count();
    const std::string minimal = fmt::format("The minimal DFA has {}, without the error state.",
                                            Counted(study_.minimal->live_count(), "state"));
    if (!choice_.empty()) {
      lesson.summary += fmt::format(" The subset construction makes {}. {}",
                                    Counted(study_.subset->live_count(), "state"), minimal);
      return;
    }
    const std::string waste = FindWaste(*study_.subset);
    lesson.facts.is_minimal = waste.empty();
    lesson.summary += waste.empty() ? " It is minimal."
                                    : fmt::format(" It is not minimal: {}. {}", waste, minimal);
  }

  void ShowRun(const std::string& input, Section& section) {
    if (!IsUtf8(input)) throw BadInput("the input is not UTF-8");
    const std::u32string letters = Decode(input);
    const std::vector<FiniteAutomaton::States> run = automaton_.Run(input);
    const char* outcome = automaton_.AnyAccepts(run.back()) ? "accepts" : "rejects";
    study_.lesson.summary += fmt::format(" It {} {}.", outcome, Shortened(Quoted(input), 60));
    Grid grid = {"", {"Read", "States"}};
    std::vector<RunStep>& steps = study_.lesson.steps;
    for (size_t step = 0; step < run.size(); ++step) {
      if (!grid.HasRoom(study_.options.limit)) continue;
      steps.push_back({step == 0 ? "" : NameOfChar(letters[step - 1], automaton_.unit),
                       ShowStates(automaton_, run[step]),
                       KeysOfStep(automaton_, kGivenDiagram, run, letters, step)});
      steps.back().lit.push_back(Diagram::StateKey("step", step));
      grid.lines.push_back({{step == 0 ? "start" : steps.back().character, steps.back().sentence},
                            steps.back().lit.back()});
    }
    std::vector<Symbol> symbols(steps.size() - 1);
    for (size_t i = 0; i < symbols.size(); ++i) symbols[i] = study_.alphabet.SymbolOf(letters[i]);
    for (const std::optional<NamedDfa>* named : {&study_.subset, &study_.minimal}) {
      if (*named) (*named)->GoAlong(symbols, steps, grid);
    }
    steps.back().sentence +=
        grid.omitted > 0 ? " · the rest is not shown" : fmt::format(" · it {}", outcome);
    section.grids = {grid};
  }

  const FiniteAutomaton& automaton_;
  Study study_;
  std::string choice_;
};

}  // namespace

Lesson ExplainAutomaton(const FiniteAutomaton& automaton, const LessonOptions& options,
                        const std::vector<std::string>& pair) {
  return AutomatonLesson(automaton, options).Give(pair);
}

}  // namespace nerode
