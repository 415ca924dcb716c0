// A whole input, as the backtracker, the simulation on sets and the lazy DFA go through it.
#include <fmt/format.h>

#include <set>
#include <utility>

#include "automata/lazy_dfa.h"
#include "engines/backtrack.h"
#include "engines/nfa.h"
#include "engines/text.h"
#include "explain/pattern_study.h"
#include "support/escape.h"
#include "support/wording.h"

namespace nerode {
namespace {

class RunLesson {
 public:
  RunLesson(PatternStudy& study, const Nfa& nfa, const std::string& input)
      : study_(study),
        nfa_(nfa),
        input_(input),
        text_(input, study.pattern.regex),
        limit_(study.options.limit) {
    for (size_t position = 0; position < input.size(); position += text_.CharAfter(position).width)
      positions_.push_back(position);
    positions_.push_back(input.size());
    sets_.resize(std::min(positions_.size(), kStepsPerLine * limit_));
  }

  void ShowBacktracking(Section& section) {
    section.prose = {
        "It follows the first edge of each choice and keeps the other for later. When a path "
        "fails, it retreats to "
        "the last choice kept. No state is tried twice at one place, which bounds the work."};
    Grid grid = {"", {"Try", "After", "Path", "Ends"}};
    bool has_room = false;
    std::optional<size_t> last_position;
    Budget budget = study_.NewBudget();
    const bool matches =
        WatchBacktrack(study_.pattern, nfa_,
                       [&](BacktrackStep step, NfaStateId state, size_t position) {
                         if (step == BacktrackStep::kTakesUp) {
                           has_room = grid.HasRoom(limit_);
                           if (has_room)
                             grid.lines.push_back({{std::to_string(grid.lines.size() + 1),
                                                    Prefix(position), "", ""}});
                           last_position.reset();
                         } else if (has_room) {
                           std::vector<std::string>& cells = grid.lines.back().cells;
                           if (last_position)
                             cells[2] += position == *last_position
                                             ? " "
                                             : fmt::format(" –{}→ ", CharAt(*last_position));
                           cells[2] += study_.NameOf(state);
                           cells[3] = step == BacktrackStep::kHasBeenHere
                                          ? "was here before"
                                          : EndingAt(state, position);
                           last_position = position;
                         }
                       })
            ->Match({Op::kFull}, input_, budget)
            .matched;
    for (Grid::Line& line : grid.lines) line.cells[2] = Shortened(line.cells[2], 200);
    section.prose.push_back(fmt::format("It {} after {}.",
                                        matches ? "matches" : "gives the input up",
                                        Counted(grid.lines.size() + grid.omitted - 1, "retreat")));
    section.grids = {grid};
  }

  void ShowStateSets(Section& section) {
    section.prose = {
        "The NFA is in all its possible states at once, and each character is read once. The DFAs "
        "go along."};
    Budget budget = study_.NewBudget();
    const bool matches = WatchNfa(study_.pattern, nfa_,
                                  [&](NfaStateId state, size_t position) {
                                    if (const size_t step = StepAt(position); step < sets_.size())
                                      sets_[step].insert(state);
                                  })
                             ->Match({Op::kFull}, input_, budget)
                             .matched;
    study_.lesson.summary = fmt::format(" The whole input {} {}.", Prefix(input_.size()),
                                        matches ? "matches" : "does not match");

    Grid grid = {"", {"Read", "NFA states"}, {}, positions_.size() - sets_.size()};
    std::vector<RunStep>& steps = study_.lesson.steps;
    for (size_t step = 0; step < sets_.size(); ++step) {
      const std::string set = ShowNumbers(sets_[step], study_.first_number());
      steps.push_back({step == 0 ? "" : CharAt(positions_[step - 1]),
                       "NFA " + set,
                       {Diagram::StateKey("step", step)}});
      LightNfa(step, steps.back().lit);
      if (grid.HasRoom(limit_))
        grid.lines.push_back(
            {{step == 0 ? "start" : steps.back().character, set}, steps.back().lit[0]});
    }
    std::vector<Symbol> symbols(sets_.size() - 1);
    for (size_t i = 0; i < symbols.size(); ++i) symbols[i] = SymbolBefore(i + 1);
    for (const std::optional<NamedDfa>* named : {&study_.subset, &study_.direct, &study_.minimal}) {
      if (*named) (*named)->GoAlong(symbols, steps, grid);
    }
    steps.back().sentence += sets_.size() < positions_.size() ? " · the rest is not shown"
                             : matches                        ? " · accepted"
                                                              : " · rejected";
    section.grids = {grid};
  }

  void ShowLazyDfa(Section& section) const {
    section.prose = {
        "It works out a transition of the subset DFA when that is first needed (a miss), and looks "
        "it up from then "
        "on (a hit). A state is shown by the NFA states that it moved to."};
    Budget budget = study_.NewBudget();
    LazyDfa lazy(nfa_, study_.pattern.regex, study_.alphabet, LazyDfa::Anchoring::kAnchored,
                 LazyDfa::kKeepAll);
    const auto show = [&](StateId state) {
      return state == kDead ? "∅" : ShowNumbers(lazy.KernelOf(state), study_.first_number());
    };
    Grid grid = {"", {"From", "Read", "Cache", "To", "States so far"}};
    size_t hits = 0;
    size_t step = 1;
    for (StateId state = lazy.Start(CharKind::kEdge, budget);
         step < positions_.size() && state != kDead; ++step) {
      const bool is_hit = lazy.IsCached(state, SymbolBefore(step));
      const StateId from = std::exchange(state, lazy.Next(state, SymbolBefore(step), budget));
      hits += is_hit ? 1 : 0;
      if (!grid.HasRoom(limit_)) continue;
      grid.lines.push_back({{show(from), CharAt(positions_[step - 1]), is_hit ? "hit" : "miss",
                             show(state), std::to_string(lazy.size())},
                            Diagram::StateKey("step", step)});
    }
    section.prose.push_back(fmt::format("Of {}, {} hit and {} missed.",
                                        Counted(step - 1, "look-up"), hits, step - 1 - hits));
    section.grids = {grid};
  }

 private:
  static constexpr size_t kStepsPerLine = 5;

  size_t StepAt(size_t position) const {
    return std::ranges::lower_bound(positions_, position) - positions_.begin();
  }
  Symbol SymbolBefore(size_t step) const {
    return study_.alphabet.SymbolOf(text_.LetterAfter(positions_[step - 1]).code);
  }
  std::string CharAt(size_t position) const {
    return NameOfChar(text_.CharAfter(position).code, study_.alphabet.unit());
  }
  std::string Prefix(size_t length) const {
    return Shortened(Quoted(input_.substr(0, length), study_.alphabet.unit()), 40);
  }

  // If this is where the path ends.
  std::string EndingAt(NfaStateId id, size_t position) const {
    const NfaState& state = nfa_.states[id];
    if (id == nfa_.accept)
      return position == input_.size() ? "accepts" : "accepts, but input is left";
    if (state.kind == NfaState::Kind::kAssert)
      return study_.NameOf(state.assertion) + " does not hold";
    return fmt::format("wants {}, finds {}", study_.LabelOf(state),
                       position == input_.size() ? "the end" : CharAt(position));
  }

  void LightNfa(size_t step, std::vector<std::string>& lit) const {
    const auto light_edge = [&](NfaStateId from, NfaStateId to) {
      if (sets_[step].contains(to)) lit.push_back(Diagram::EdgeKey("nfa", Index(from), Index(to)));
    };
    for (const NfaStateId id : sets_[step]) {
      const NfaState& state = nfa_.states[id];
      lit.push_back(Diagram::StateKey("nfa", Index(id)));
      if (state.kind == NfaState::Kind::kSplit) light_edge(id, state.other);
      if (state.kind != NfaState::Kind::kChars && id != nfa_.accept) light_edge(id, state.next);
    }
    for (const NfaStateId id : step > 0 ? sets_[step - 1] : std::set<NfaStateId>()) {
      if (nfa_.states[id].kind == NfaState::Kind::kChars) light_edge(id, nfa_.states[id].next);
    }
  }

  PatternStudy& study_;
  const Nfa& nfa_;
  const std::string& input_;
  Text text_;
  size_t limit_;
  std::vector<size_t> positions_;           // of each step
  std::vector<std::set<NfaStateId>> sets_;  // of the steps that are shown
};

}  // namespace

void AddRunSections(PatternStudy& study, const Nfa& nfa, const std::string& input) {
  RunLesson lesson(study, nfa, input);
  study.AddSection("backtrack", "Backtracking on the input",
                   [&](Section& section) { lesson.ShowBacktracking(section); });
  study.AddSection("sets", "State sets on the input",
                   [&](Section& section) { lesson.ShowStateSets(section); });
  study.AddSection("lazy", "The lazy DFA on the input",
                   [&](Section& section) { lesson.ShowLazyDfa(section); });
}

}  // namespace nerode
