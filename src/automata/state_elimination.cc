#include "automata/state_elimination.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "support/wording.h"

namespace nerode {
namespace {

bool IsOptional(const Node& node) {
  return node.kind == NodeKind::kRepeat && node.min == 0 && node.max == 1;
}

bool AreOneAtom(const Regex& trees, NodeId a, NodeId b) {
  return a == b || (trees[a].kind == NodeKind::kChars && trees[b].kind == NodeKind::kChars &&
                    trees[a].set == trees[b].set);
}

}  // namespace

NodeId TreeGraph::Connect(size_t from, size_t to, NodeId tree) {
  const auto [edge, is_new] = outs_[from].try_emplace(to, tree);
  if (!is_new) edge->second = Either(edge->second, tree);
  ins_[to].insert(from);
  return edge->second;
}

NodeId TreeGraph::Eliminate(uint64_t most_nodes, Budget& budget, const Observer& observer) && {
  std::vector<size_t> left(entry());
  std::iota(left.begin(), left.end(), 0);
  while (!left.empty()) {
    budget.Spend(20 * left.size());
    const auto next =
        std::ranges::min_element(left, {}, [&](size_t state) { return GrowthWithout(state); });
    const size_t gone = *next;
    left.erase(next);

    const auto loop = outs_[gone].extract(gone);
    ins_[gone].erase(gone);
    const std::map<size_t, NodeId> outs = std::exchange(outs_[gone], {});
    for (const auto& [to, out] : outs) ins_[to].erase(gone);
    for (const size_t from : std::exchange(ins_[gone], {})) {
      const NodeId in = outs_[from].extract(gone).mapped();
      for (const auto& [to, out] : outs) {
        const NodeId tree =
            Connect(from, to, Through(in, loop ? std::optional(loop.mapped()) : std::nullopt, out));
        budget.Spend(100 + trees()[tree].child_count);
        if (trees()[tree].unrolled_size > most_nodes || trees()[tree].depth > kMaxNesting) {
          throw GaveUp(Limit::kStates,
                       "its regular expression has more than " + Counted(most_nodes, "symbol"));
        }
        if (observer) observer(gone, from, to, tree);
      }
    }
  }
  return outs_[entry()].empty() ? builder_.Alternate({}) : outs_[entry()].begin()->second;
}

uint64_t TreeGraph::GrowthWithout(size_t state) const {
  const size_t loops = outs_[state].count(state);
  const uint64_t ins = ins_[state].size() - loops;
  const uint64_t outs = outs_[state].size() - loops;
  if (ins == 0 || outs == 0) return 0;
  uint64_t growth = 0;
  for (const auto& [to, tree] : outs_[state])
    growth += trees()[tree].unrolled_size * ((to == state ? ins * outs : ins) - 1);
  for (const size_t from : ins_[state]) {
    if (from != state) growth += trees()[outs_[from].at(state)].unrolled_size * (outs - 1);
  }
  return growth;
}

std::vector<NodeId> TreeGraph::PartsOf(NodeId tree, NodeKind kind) const {
  if (trees()[tree].kind == NodeKind::kEmpty) return {};
  if (trees()[tree].kind != kind) return {tree};
  return {trees().children(tree).begin(), trees().children(tree).end()};
}

// Single characters join in one set, and ε makes the rest optional.
NodeId TreeGraph::Either(NodeId left, NodeId right) {
  const bool is_nullable = trees()[left].nullable || trees()[right].nullable;
  std::vector<NodeId> branches;
  CharSet characters;
  for (const NodeId side : {left, right}) {
    const NodeId body = IsOptional(trees()[side]) ? trees().child(side) : side;
    for (const NodeId branch : PartsOf(body, NodeKind::kAlternate)) {
      if (trees()[branch].kind == NodeKind::kChars) {
        characters = characters | builder_.set_table().sets()[trees()[branch].set];
      } else if (std::ranges::count(branches, branch) == 0) {
        branches.push_back(branch);
      }
    }
  }
  if (!characters.empty()) branches.insert(branches.begin(), builder_.Chars(characters));
  if (branches.empty() && is_nullable) return builder_.Empty();
  const NodeId tree = builder_.Alternate(branches);
  if (!is_nullable || trees()[tree].nullable) return tree;
  const bool is_plus = trees()[tree].kind == NodeKind::kRepeat && trees()[tree].min == 1 &&
                       trees()[tree].max == kUnbounded;
  return is_plus ? builder_.Repeat(trees().child(tree), 0, kUnbounded)
                 : builder_.Repeat(tree, 0, 1);
}

NodeId TreeGraph::Through(NodeId in, std::optional<NodeId> loop, NodeId out) {
  std::vector<NodeId> parts = PartsOf(in, NodeKind::kConcat);
  if (loop && trees()[*loop].kind != NodeKind::kEmpty) {
    const bool is_repeat = trees()[*loop].kind == NodeKind::kRepeat && trees()[*loop].min <= 1 &&
                           trees()[*loop].max > 0;
    const NodeId body = is_repeat ? trees().child(*loop) : *loop;
    const bool is_plus = !parts.empty() && AreOneAtom(trees(), parts.back(), body);
    if (is_plus) parts.pop_back();
    parts.push_back(builder_.Repeat(body, is_plus ? 1 : 0, kUnbounded));
  }
  std::ranges::copy(PartsOf(out, NodeKind::kConcat), std::back_inserter(parts));
  return builder_.Concat(parts);
}

NodeId EliminateStates(const FiniteAutomaton& automaton, RegexBuilder& builder, Budget& budget,
                       const TreeGraph::Observer& observer) {
  constexpr uint64_t kMostNodes = 100'000;
  TreeGraph graph(automaton.states.size(), builder);
  for (const NfaStateId id : automaton.states.ids()) {
    const FiniteAutomaton::State& state = automaton.states[id];
    if (state.is_start) graph.Connect(graph.entry(), Index(id), builder.Empty());
    if (state.is_accepting) graph.Connect(Index(id), graph.exit(), builder.Empty());
    for (const auto& [set, to] : state.edges) {
      graph.Connect(Index(id), Index(to),
                    set ? builder.Chars(automaton.sets.sets()[*set]) : builder.Empty());
    }
  }
  return std::move(graph).Eliminate(kMostNodes, budget, observer);
}

}  // namespace nerode
