// Thompson's NFA, its ε-closures, and the subset construction.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "automata/subset.h"
#include "automata/thompson.h"
#include "explain/pattern_study.h"

namespace nerode {
namespace {

void ShowNfa(const PatternStudy& study, const Nfa& nfa, Section& section) {
  Diagram& diagram = section.diagram.emplace(Diagram{"nfa"});
  Grid grid = {"Edges", {"State", "On", "To"}};
  for (const NfaStateId id : nfa.states.ids()) {
    const NfaState& state = nfa.states[id];
    diagram.Add(
        {study.NameOf(id), id == nfa.accept ? Diagram::Shape::kAccepting : Diagram::Shape::kState});
    std::vector<NfaStateId> targets;
    if (id != nfa.accept) targets.push_back(state.next);
    if (state.kind == NfaState::Kind::kSplit) targets.push_back(state.other);
    std::vector<std::string> names;
    for (const NfaStateId target : targets) {
      diagram.edges.push_back({.from = Index(id),
                               .to = Index(target),
                               .label = study.LabelOf(state),
                               .goes_back = target < id});
      if (state.kind == NfaState::Kind::kChars && IsCutShort(diagram.edges.back().label))
        diagram.edges.back().characters = study.pattern.regex.sets()[state.set];
      names.push_back(study.NameOf(target));
    }
    if (!grid.HasRoom(study.options.limit)) continue;
    grid.lines.push_back({{study.NameOf(id), targets.empty() ? "" : study.LabelOf(state),
                           targets.empty() ? "accepts" : fmt::to_string(fmt::join(names, ", "))},
                          diagram.KeyOf(diagram.vertices.back())});
  }
  diagram.vertices[0].entry = "start";
  section.grids = {grid};
}

// What there is of the DFA, even if the construction gives up.
struct SubsetRecord : SubsetObserver {
  explicit SubsetRecord(Symbol symbol_count) : dfa(symbol_count) {}

  void OnStart(CharKind before, StateId state) override {
    Grow(state);
    dfa.SetStart(before, state);
  }
  void OnClosure(StateId state, std::span<const NfaStateId> closure) override {
    std::vector<NfaStateId> all;
    std::ranges::set_union(closures[state], closure, std::back_inserter(all));
    closures[state] = std::move(all);
  }
  void OnMove(StateId from, Symbol symbol, std::span<const NfaStateId> move, StateId to) override {
    Grow(to);
    dfa.SetNext(from, symbol, to);
    if (kernels[to].empty()) kernels[to].assign(move.begin(), move.end());
  }
  void OnRowDone(StateId state, KindSet accepts) override {
    dfa.SetAccepts(state, accepts);
    last_done = state;
  }

  void Grow(StateId state) {
    while (dfa.size() <= Index(state)) dfa.AddState({});
    closures.resize(dfa.size());
    kernels.resize(dfa.size());
  }

  Dfa dfa;
  IdVector<StateId, std::vector<NfaStateId>> closures;
  IdVector<StateId, std::vector<NfaStateId>> kernels;
  StateId last_done = kDead;
};

Grid TabulateSubsetSteps(const PatternStudy& study, const SubsetRecord& record,
                         const NamedDfa& named) {
  const auto closure_of = [&](StateId state) {
    return ShowNumbers(record.closures[named.originals[state]], study.first_number());
  };
  const auto move_of = [&](StateId from, Symbol symbol) {
    if (from == kDead) return ShowNumbers(std::array{Nfa::kStart}, study.first_number());
    const StateId next = named.dfa.Next(from, symbol);
    return ShowNumbers(record.kernels[named.originals[next]], study.first_number());
  };
  return named.TabulateRowByRow(study.symbols, study.options.limit, move_of, closure_of);
}

}  // namespace

void AddNfaSections(PatternStudy& study) {
  const bool is_joined = study.options.is_joined_from_one;
  study.AddSection("nfa", "Thompson's NFA", [&](Section& section) {
    section.prose = {fmt::format(
        "Each operator wraps its operands' automata in ε-edges. A concatenation {}.",
        is_joined ? "joins them by one more" : "merges the end of one with the start of the next")};
    Budget budget = study.NewBudget();
    Nfa nfa = BuildThompson(study.pattern.regex, Groups::kIgnored, budget,
                            is_joined ? Concatenation::kJoined : Concatenation::kMerged);
    budget.CheckStates(nfa.states.size());
    ShowNfa(study, study.nfa.emplace(std::move(nfa)), section);
  });
  if (!study.nfa) return;
  const Nfa& nfa = *study.nfa;
  study.AddSection("closures", "ε-closures", [&](Section& section) {
    section.prose = {
        "A state's ε-closure has the states that ε-edges alone lead to, itself among them."};
    if (!study.pattern.regex.assertions().empty())
      section.prose.emplace_back(
          "Here an assertion's edge is taken if it holds in the empty text.");
    Budget budget = study.NewBudget();
    const auto closures = FindEpsilonClosures(nfa, study.options.limit, study.alphabet, budget);
    Grid grid = {"", {"State", "ε-closure"}, {}, nfa.states.size() - closures.size()};
    for (const NfaStateId state : closures.ids())
      grid.lines.push_back(
          {{study.NameOf(state), ShowNumbers(closures[state], study.first_number())}});
    section.grids = {grid};
  });
}

void AddSubsetSection(PatternStudy& study, const Nfa& nfa) {
  study.AddSection("subset", "The subset construction", [&](Section& section) {
    section.prose = {kHowSubsetsAreMade};
    if (!study.pattern.regex.assertions().empty()) {
      section.prose.emplace_back(
          "An assertion looks at the characters on both sides. So a set may make two states, by "
          "what came "
          "before it, and some of its members count only for some of what comes next.");
    }
    SubsetRecord record(study.alphabet.size());
    Budget budget = study.NewBudget();
    const Reason limit = Attempt([&] { BuildSubsetDfa(nfa, study.alphabet, budget, &record); });
    if (record.last_done == kDead) throw GaveUp(limit);
    NamedDfa named("subset", record.dfa, study.symbols, record.dfa.Start());
    const auto is_unfinished = [&](StateId original) { return original > record.last_done; };
    const size_t finished =
        std::ranges::find_if(named.originals, is_unfinished) - named.originals.begin() - 1;
    section.diagram = named.Draw(study.symbols);
    section.grids = {
        TabulateSubsetSteps(study, record, named),
        named.Tabulate(study.symbols, study.options.limit, "NFA states", [&](StateId state) {
          return ShowNumbers(record.closures[named.originals[state]], study.first_number());
        })};
    if (!limit) {
      study.subset = std::move(named);
      return;
    }
    if (finished < study.options.limit) section.grids.clear();
    section.diagram =
        CutDown(*std::move(section.diagram), std::clamp<size_t>(finished, 1, study.options.limit));
    section.diagram->note = "These are only its first states.";
    throw GaveUp(limit);
  });
}

}  // namespace nerode
