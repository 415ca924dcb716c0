// Partition refinement, the minimal DFA, and the strings that tell states apart.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "automata/moore.h"
#include "decide/product.h"
#include "explain/study.h"
#include "support/escape.h"
#include "support/wording.h"

namespace nerode {
namespace {

using Block = std::vector<StateId>;
using Grouping = IdVector<StateId, GroupId>;

class RefinementLesson {
 public:
  RefinementLesson(const Study& study, const NamedDfa& subset) : study_(study), subset_(subset) {
    bool needs_error_state = false;
    for (const StateId state : subset.dfa.states()) {
      if (state == kDead) continue;
      states_.push_back(state);
      needs_error_state |= std::ranges::any_of(
          subset.columns, [&](Symbol symbol) { return subset.dfa.Next(state, symbol) == kDead; });
    }
    if (needs_error_state) states_.push_back(kDead);
  }

  bool has_error_state() const { return states_.back() == kDead; }
  const std::vector<StateId>& states() const { return states_; }

  void AddRound(const Grouping& groups) {
    if (grid_.lines.size() > study_.options.limit) return;
    const std::vector<Block> blocks = BlocksOf(states_, groups);
    if (blocks.size() == blocks_.size()) return;
    const size_t first_line = grid_.lines.size();
    if (blocks_.empty()) grid_.lines.push_back({{"", "", "", "the accepting states stand apart"}});
    for (const Block& block : blocks_) {
      const std::vector<Block> parts = BlocksOf(block, groups);
      if (parts.size() > 1 && grid_.lines.size() < first_line + study_.options.limit / 4 + 1)
        grid_.lines.push_back({{"", "", SymbolsThatSplit(block),
                                fmt::format("{} into {}", Show({&block, 1}), Show(parts))}});
    }
    grid_.lines[first_line].cells[0] = std::to_string(round_++);
    grid_.lines[first_line].cells[1] = Show(blocks);
    blocks_ = blocks;
    groups_ = groups;
  }

  Grid Finish() && {
    const bool is_cut = grid_.lines.size() > study_.options.limit;
    grid_.lines.push_back({{is_cut ? "…" : std::to_string(round_), is_cut ? "" : "the same", "",
                            is_cut ? "later rounds are not shown" : "nothing splits"}});
    return std::move(grid_);
  }

 private:
  static std::vector<Block> BlocksOf(const Block& states, const Grouping& groups) {
    std::vector<Block> blocks;
    std::map<GroupId, size_t> places;
    for (const StateId state : states) {
      const size_t place = places.try_emplace(groups[state], places.size()).first->second;
      blocks.resize(places.size());
      blocks[place].push_back(state);
    }
    return blocks;
  }

  std::string SymbolsThatSplit(const Block& block) const {
    std::vector<std::string> names;
    for (const Symbol symbol : subset_.columns) {
      const auto group_after = [&](StateId state) {
        return groups_[subset_.dfa.Next(state, symbol)];
      };
      if (std::ranges::any_of(
              block, [&](StateId state) { return group_after(state) != group_after(block[0]); }))
        names.push_back(study_.symbols.NameOf(symbol));
    }
    return Shortened(Listed(names), 60);
  }

  std::string Show(std::span<const Block> blocks) const {
    std::vector<std::string> texts;
    for (const Block& block : blocks) {
      std::vector<std::string> names(block.size());
      std::ranges::transform(block, names.begin(),
                             [&](StateId state) { return subset_.names[state]; });
      texts.push_back(ShowMembers(names));
    }
    return Shortened(fmt::to_string(fmt::join(texts, " ")), 160);
  }

  const Study& study_;
  const NamedDfa& subset_;
  std::vector<StateId> states_;
  Grid grid_ = {"", {"Round", "Blocks", "Split by", "What splits"}};
  size_t round_ = 0;
  std::vector<Block> blocks_;
  Grouping groups_;
};

// Each state of `minimal` gets the name of the first state that it stands for.
IdVector<StateId, std::vector<std::string>> NameAfterMembers(NamedDfa& minimal,
                                                             const NamedDfa& subset) {
  IdVector<StateId, StateId> merged(subset.dfa.size(), kDead);
  merged[subset.dfa.Start()] = minimal.dfa.Start();
  IdVector<StateId, std::vector<std::string>> members(minimal.dfa.size());
  for (const StateId state : subset.dfa.states()) {
    members[merged[state]].push_back(subset.names[state]);
    for (const Symbol symbol : subset.columns)
      merged[subset.dfa.Next(state, symbol)] = minimal.dfa.Next(merged[state], symbol);
  }
  for (const StateId state : minimal.dfa.states()) minimal.names[state] = members[state][0];
  return members;
}

// Nothing if there is none.
std::optional<std::string> TellApart(const Study& study, const Dfa& dfa, StateId a, StateId b,
                                     Budget& budget) {
  const std::optional<Disagreement> found = FindDisagreement(dfa, a, b, study.alphabet, budget);
  if (!found) return std::nullopt;
  const std::string text =
      found->input.substr(found->span.start, found->span.end - found->span.start);
  return text.empty() ? "ε" : Quoted(Shortened(text, 60), study.alphabet.unit());
}

StateId StateNamed(const NamedDfa& subset, const std::string& name) {
  const size_t index =
      std::ranges::find(subset.names, name == "error" ? "∅" : name) - subset.names.begin();
  if (index < subset.names.size()) return IdAt<StateId>(index);
  throw BadInput(fmt::format(
      "the subset construction has no state '{:.20}'; they are {} to {}, and error", name,
      subset.names[subset.dfa.Start()], subset.names[IdAt<StateId>(subset.live_count())]));
}

Grid TabulatePairs(const Study& study, const NamedDfa& subset, std::span<const StateId> states) {
  Grid grid = {"", {""}};
  Budget budget = study.NewBudget();
  for (size_t row = 1; row < states.size(); ++row) {
    grid.heading.push_back(subset.names[states[row - 1]]);
    grid.lines.push_back({{subset.names[states[row]]}});
    for (const StateId other : states.first(row))
      grid.lines.back().cells.push_back(
          TellApart(study, subset.dfa, states[row], other, budget).value_or("="));
  }
  return grid;
}

}  // namespace

void AddMinimalSections(Study& study, const NamedDfa& subset,
                        const std::vector<std::string>& pair) {
  RefinementLesson refinement(study, subset);
  std::vector<StateId> compared = refinement.states();
  std::optional<Dfa> smallest;
  study.AddSection("refinement", "Partition refinement", [&](Section& section) {
    section.prose = {
        "In each round, the states of a block stay together only if every symbol sends them to one "
        "block.",
        refinement.has_error_state()
            ? "The error state ∅ takes part like any other."
            : "No symbol of the table leads to the error state, so that is left out."};
    Budget budget = study.NewBudget();
    smallest = MinimizeMoore(subset.dfa, budget,
                             [&](const Grouping& groups) { refinement.AddRound(groups); });
    section.grids = {std::move(refinement).Finish()};
  });
  if (!smallest) return;
  NamedDfa& minimal = study.minimal.emplace("minimal", *smallest, study.symbols, smallest->Start());
  study.AddSection("minimal", "The minimal DFA", [&](Section& section) {
    section.prose = {
        "Each block is one state, named after its first member. What is not drawn leads to the "
        "error state."};
    const auto members = NameAfterMembers(minimal, subset);
    if (members[kDead].size() > 1)
      section.prose.push_back(fmt::format("That is the block {}.", ShowMembers(members[kDead])));
    section.diagram = minimal.Draw(study.symbols);
    section.grids = {minimal.Tabulate(study.symbols, study.options.limit, "Block",
                                      [&](StateId state) { return ShowMembers(members[state]); })};
  });
  study.AddSection("pairs", "Telling states apart", [&](Section& section) {
    section.prose = {
        "For two states of the subset construction, a shortest string that just one of them "
        "accepts. An = says that there is none."};
    if (!pair.empty()) compared = {StateNamed(subset, pair.at(0)), StateNamed(subset, pair.at(1))};
    if (const size_t most = std::max<size_t>(2, study.options.limit / 5); compared.size() > most) {
      section.prose.push_back(
          fmt::format("These are the first {}; --states X,Y asks of any two.", most));
      compared.resize(most);
    }
    if (compared.size() > 1) section.grids = {TabulatePairs(study, subset, compared)};
  });
}

}  // namespace nerode
