#include "explain/automaton_sections.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace nerode {
namespace {

FiniteAutomaton::States EpsilonTargets(const FiniteAutomaton::State& state) {
  FiniteAutomaton::States targets;
  for (const auto& [set, to] : state.edges) {
    if (!set) targets.push_back(to);
  }
  return targets;
}

Grid TabulateRowByRow(const FiniteAutomaton& automaton, const Study& study, const NamedDfa& named,
                      const Determinized& determinized) {
  const auto members = [&](StateId state) { return determinized.subsets[named.originals[state]]; };
  const auto move_of = [&](StateId from, Symbol symbol) {
    if (from == kDead) return ShowStates(automaton, automaton.Starts());
    return ShowStates(automaton, automaton.Move(members(from), study.alphabet.Example(symbol)));
  };
  const auto closure_of = [&](StateId state) { return ShowStates(automaton, members(state)); };
  Grid grid = named.TabulateRowByRow(study.symbols, study.options.limit, move_of, closure_of);
  if (automaton.HasEpsilonEdge()) return grid;
  grid.heading.erase(grid.heading.begin() + 3);
  for (Grid::Line& line : grid.lines) line.cells.erase(line.cells.begin() + 3);
  return grid;
}

}  // namespace

std::string ShowStates(const FiniteAutomaton& automaton, std::span<const NfaStateId> states) {
  std::vector<std::string> names(states.size());
  std::ranges::transform(states, names.begin(),
                         [&](NfaStateId id) { return automaton.states[id].name; });
  return states.empty() ? "∅" : ShowMembers(names);
}

Diagram DrawAutomaton(const FiniteAutomaton& automaton, std::string name) {
  struct Joined {
    bool has_epsilon = false;
    CharSet characters;
  };
  Diagram diagram = {std::move(name)};
  for (const NfaStateId id : automaton.states.ids()) {
    const FiniteAutomaton::State& state = automaton.states[id];
    diagram.Add({.label = state.name,
                 .shape = state.is_accepting ? Diagram::Shape::kAccepting : Diagram::Shape::kState,
                 .entry = state.is_start ? "start" : ""});
    std::map<NfaStateId, Joined> edges;
    for (const auto& [set, to] : state.edges) {
      edges[to].has_epsilon |= !set;
      if (set) edges[to].characters = edges[to].characters | automaton.sets.sets()[*set];
    }
    for (const auto& [to, joined] : edges) {
      const auto& [has_epsilon, characters] = joined;
      std::string label = characters.empty() ? "" : NameOfClass(characters, automaton.unit);
      if (has_epsilon) label.insert(0, label.empty() ? "ε" : "ε, ");
      diagram.edges.push_back({.from = Index(id), .to = Index(to), .label = label});
      if (!has_epsilon && IsCutShort(label)) diagram.edges.back().characters = characters;
    }
  }
  return diagram;
}

Grid TabulateAutomaton(const FiniteAutomaton& automaton, const Study& study,
                       const std::string& diagram_name) {
  std::vector<bool> is_used(study.alphabet.size());
  for (const SetId set : automaton.sets.sets().ids()) {
    for (const Symbol symbol : study.alphabet.SymbolsOf(set)) is_used[symbol] = true;
  }
  std::vector<Symbol> columns;
  std::ranges::copy_if(study.symbols.order(), std::back_inserter(columns),
                       [&](Symbol symbol) { return is_used[symbol]; });
  Grid grid = {"Transition table", {"State"}};
  if (const size_t most = study.options.limit / 2; columns.size() > most) {
    grid.title += fmt::format(", with {} of {} columns", most, columns.size());
    columns.resize(most);
  }
  for (const Symbol symbol : columns) grid.heading.push_back(study.symbols.NameOf(symbol));
  const bool has_epsilon = automaton.HasEpsilonEdge();
  if (has_epsilon) grid.heading.emplace_back("ε");
  const auto show = [&](const FiniteAutomaton::States& targets) {
    return targets.size() == 1 ? automaton.states[targets[0]].name : ShowStates(automaton, targets);
  };
  for (const NfaStateId id : automaton.states.ids()) {
    if (!grid.HasRoom(study.options.limit)) continue;
    const FiniteAutomaton::State& state = automaton.states[id];
    Grid::Line line = {{fmt::format("{}{}{}", state.is_start ? "→ " : "",
                                    state.is_accepting ? "* " : "", state.name)},
                       Diagram::StateKey(diagram_name, Index(id))};
    for (const Symbol symbol : columns)
      line.cells.push_back(show(automaton.Move({&id, 1}, study.alphabet.Example(symbol))));
    if (has_epsilon) line.cells.push_back(show(EpsilonTargets(state)));
    grid.lines.push_back(std::move(line));
  }
  return grid;
}

std::optional<NamedDfa> ShowSubsets(const FiniteAutomaton& automaton, const Study& study,
                                    const SubsetNaming& naming, size_t most_rows,
                                    Section& section) {
  Budget budget = study.NewBudget();
  const Determinized determinized =
      Determinize(automaton, study.alphabet, study.symbols.order(), most_rows, budget);
  NamedDfa named("subset", determinized.dfa, study.symbols, determinized.dfa.Start());
  const auto members = [&](StateId state) { return determinized.subsets[named.originals[state]]; };
  // The letters would be mistaken for the automaton's own.
  const bool has_capitals = std::ranges::any_of(automaton.states, [](const auto& state) {
    return std::ranges::all_of(state.name, [](char c) { return c >= 'A' && c <= 'Z'; });
  });
  for (const StateId state : named.dfa.states()) {
    if (state == kDead) continue;
    if (naming.keeps_names) {
      named.names[state] = automaton.states[members(state)[0]].name;
    } else if (has_capitals) {
      named.names[state] = fmt::format("D{}", Index(state) - 1);
    }
    if (naming.token_of) named.tokens[state] = naming.token_of(members(state));
  }
  section.diagram = named.Draw(study.symbols);
  if (naming.keeps_names) {
    section.grids = {named.Tabulate(study.symbols, study.options.limit)};
  } else {
    section.grids = {
        TabulateRowByRow(automaton, study, named, determinized),
        named.Tabulate(study.symbols, study.options.limit, "NFA states",
                       [&](StateId state) { return ShowStates(automaton, members(state)); })};
  }
  if (determinized.is_complete) return named;
  section.diagram = CutDown(*std::move(section.diagram), study.options.limit);
  section.diagram->note = "These are only its first states.";
  return std::nullopt;
}

std::vector<std::string> KeysOfStep(const FiniteAutomaton& automaton,
                                    const std::string& diagram_name,
                                    std::span<const FiniteAutomaton::States> run,
                                    std::u32string_view letters, size_t step) {
  std::vector<std::string> keys;
  const auto light_edges = [&](NfaStateId from, const FiniteAutomaton::States& targets) {
    for (const NfaStateId to : targets)
      keys.push_back(Diagram::EdgeKey(diagram_name, Index(from), Index(to)));
  };
  for (const NfaStateId id : run[step]) {
    keys.push_back(Diagram::StateKey(diagram_name, Index(id)));
    light_edges(id, EpsilonTargets(automaton.states[id]));
  }
  if (step == 0) return keys;
  for (const NfaStateId id : run[step - 1])
    light_edges(id, automaton.Move({&id, 1}, letters[step - 1]));
  return keys;
}

}  // namespace nerode
