#include "explain/named_dfa.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <utility>

namespace nerode {
namespace {

// A to Z, and then AA, AB…
std::string LettersFor(size_t index) {
  const auto letter = static_cast<char>('A' + index % 26);
  return index < 26 ? std::string(1, letter) : LettersFor(index / 26 - 1) + letter;
}

}  // namespace

std::string ShowMembers(const std::vector<std::string>& members) {
  constexpr size_t kMostMembers = 30;
  const std::span<const std::string> shown =
      std::span(members).first(std::min(members.size(), kMostMembers));
  return fmt::format(
      "{{{}{}}}", fmt::join(shown, ","),
      members.size() > kMostMembers ? fmt::format(",… {} in all", members.size()) : "");
}

NamedDfa::NamedDfa(std::string its_name, const Dfa& source, const SymbolNames& symbols,
                   StateId start, CharKind after)
    : name(std::move(its_name)), dfa(source.symbol_count()), originals(1, kDead), names(1, "∅") {
  IdVector<StateId, StateId> renamed(source.size(), kDead);
  const auto state_of = [&](StateId original) {
    if (original == kDead || renamed[original] != kDead) return renamed[original];
    names.Add(LettersFor(live_count()));
    originals.Add(original);
    return renamed[original] =
               dfa.AddState(source.Accepts(original).Contains(after) ? KindSet::All() : KindSet());
  };
  for (const CharKind before : kCharKinds) dfa.SetStart(before, state_of(start));
  std::vector<bool> is_used(source.symbol_count());
  for (size_t next = 1; next < dfa.size(); ++next) {
    const auto state = IdAt<StateId>(next);
    for (const Symbol symbol : symbols.order()) {
      dfa.SetNext(state, symbol, state_of(source.Next(originals[state], symbol)));
      if (dfa.Next(state, symbol) != kDead) is_used[symbol] = true;
    }
  }
  std::ranges::copy_if(symbols.order(), std::back_inserter(columns),
                       [&](Symbol symbol) { return is_used[symbol]; });
  tokens.resize(dfa.size());
}

Diagram NamedDfa::Draw(const SymbolNames& symbols, bool shows_dead) const {
  using SymbolGroups = std::vector<std::vector<Symbol>>;
  Diagram diagram = {name};
  std::map<SymbolGroups, std::vector<std::string>> labels;
  for (size_t index = 1; index < dfa.size(); ++index) {
    const auto state = IdAt<StateId>(index);
    diagram.Add({names[state], Accepts(state) ? Diagram::Shape::kAccepting : Diagram::Shape::kState,
                 tokens[state]});
    std::vector<StateId> targets;
    SymbolGroups groups;
    for (const Symbol symbol : columns) {
      const StateId target = dfa.Next(state, symbol);
      if (target == kDead) continue;
      const size_t edge = std::ranges::find(targets, target) - targets.begin();
      if (edge == targets.size()) targets.push_back(target);
      groups.resize(targets.size());
      groups[edge].push_back(symbol);
    }
    const auto [known, is_new] = labels.try_emplace(groups);
    if (is_new) known->second = symbols.NamesOf(groups);
    for (size_t edge = 0; edge < targets.size(); ++edge) {
      diagram.edges.push_back({VertexOf(state), VertexOf(targets[edge]), known->second[edge]});
      if (IsCutShort(known->second[edge]))
        diagram.edges.back().characters = symbols.MembersOf(groups[edge], /*are_final=*/false);
    }
  }
  if (shows_dead || dfa.Start() == kDead) diagram.Add({names[kDead], Diagram::Shape::kError});
  diagram.vertices[0].entry = "start";
  return diagram;
}

Grid NamedDfa::Tabulate(const SymbolNames& symbols, size_t limit, const std::string& what,
                        const std::function<std::string(StateId)>& contents) const {
  const std::span<const Symbol> shown =
      std::span(columns).first(std::min(columns.size(), limit / 2));
  Grid grid = {"Transition table", {"State"}};
  if (contents) grid.heading.push_back(what);
  if (shown.size() < columns.size())
    grid.title += fmt::format(", with {} of {} columns", shown.size(), columns.size());
  for (const Symbol symbol : shown) grid.heading.push_back(symbols.NameOf(symbol));
  grid.heading.emplace_back("Accepts");
  for (const StateId state : dfa.states()) {
    if (state == kDead || !grid.HasRoom(limit)) continue;
    Grid::Line line = {{names[state]}, KeyOf(state)};
    if (contents) line.cells.push_back(contents(state));
    for (const Symbol symbol : shown) line.cells.push_back(names[dfa.Next(state, symbol)]);
    line.cells.push_back(!tokens[state].empty() ? tokens[state] : Accepts(state) ? "yes" : "no");
    grid.lines.push_back(std::move(line));
  }
  return grid;
}

Grid NamedDfa::TabulateRowByRow(const SymbolNames& symbols, size_t limit,
                                const std::function<std::string(StateId, Symbol)>& move_of,
                                const std::function<std::string(StateId)>& closure_of) const {
  Grid grid = {"Row by row", {"State", "On", "move", "ε-closure of that", "Is"}};
  StateId newest = dfa.Start();
  grid.lines.push_back(
      {{"start", "", move_of(kDead, 0), closure_of(newest), names[newest] + ", new"}});
  for (const StateId state : dfa.states()) {
    for (const Symbol symbol : columns) {
      const StateId next = dfa.Next(state, symbol);
      if (next == kDead || !grid.HasRoom(limit)) continue;
      grid.lines.push_back({{names[state], symbols.NameOf(symbol), move_of(state, symbol),
                             closure_of(next), names[next] + (next > newest ? ", new" : "")}});
      newest = std::max(newest, next);
    }
  }
  return grid;
}

void NamedDfa::GoAlong(std::span<const Symbol> symbols, std::vector<RunStep>& steps,
                       Grid& grid) const {
  grid.heading.push_back(name + " DFA");
  StateId state = dfa.Start();
  for (size_t step = 0; step <= symbols.size(); ++step) {
    if (step > 0) {
      const StateId from = std::exchange(state, dfa.Next(state, symbols[step - 1]));
      steps[step].lit.push_back(Diagram::EdgeKey(name, VertexOf(from), VertexOf(state)));
    }
    steps[step].lit.push_back(KeyOf(state));
    steps[step].sentence += fmt::format(" · {} {}", name, names[state]);
    if (step < grid.lines.size()) grid.lines[step].cells.push_back(names[state]);
  }
}

}  // namespace nerode
