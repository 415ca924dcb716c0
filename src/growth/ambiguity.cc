#include "growth/ambiguity.h"

#include <tsl/robin_map.h>
#include <tsl/robin_set.h>

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <span>
#include <utility>

#include "growth/components.h"

namespace nerode::growth {
namespace {

void SortUnique(std::vector<uint32_t>& numbers) {
  std::ranges::sort(numbers);
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
}

// The components of a graph, and the edges between them.
class Condensation {
 public:
  Condensation(const PathGraph& graph, Budget& budget) {
    std::vector<std::vector<uint32_t>> targets;
    for (const State& state : graph.states) {
      std::vector<uint32_t>& own = targets.emplace_back();
      for (const Edge& edge : state.edges) own.push_back(Index(edge.to));
      budget.Spend(2 * own.size());
      SortUnique(own);
    }
    components_ = ComponentsOf(targets, budget);
    successors_.resize(size());
    for (uint32_t from = 0; from < targets.size(); ++from) {
      for (const uint32_t to : targets[from])
        successors_[components_.of_vertex[from]].push_back(components_.of_vertex[to]);
    }
    for (std::vector<uint32_t>& successors : successors_) SortUnique(successors);
  }

  uint32_t size() const { return static_cast<uint32_t>(components_.has_cycle.size()); }
  uint32_t Of(StateId state) const { return components_.of_vertex[Index(state)]; }
  bool HasCycle(uint32_t component) const { return components_.has_cycle[component]; }
  const std::vector<uint32_t>& After(uint32_t component) const { return successors_[component]; }

  // Marks all that lead to a marked component.
  std::vector<bool> LeadingTo(std::vector<bool> marks) const {
    for (uint32_t from = 0; from < size(); ++from) {
      for (const uint32_t to : After(from)) marks[from] = marks[from] || marks[to];
    }
    return marks;
  }

  // Marks all that a marked component leads to.
  std::vector<bool> Following(std::vector<bool> marks) const {
    for (uint32_t from = size(); from-- > 0;) {
      for (const uint32_t to : After(from)) marks[to] = marks[to] || marks[from];
    }
    return marks;
  }

 private:
  Components components_;
  std::vector<std::vector<uint32_t>> successors_;
};

// A breadth-first search of several runs in step, which remembers how it came to each tuple.
template <size_t kWidth>
class RunsInStep {
 public:
  using States = std::array<StateId, kWidth>;
  using Edges = std::array<const Edge*, kWidth>;

  explicit RunsInStep(Budget& budget) : budget_(budget) {}

  uint32_t size() const { return static_cast<uint32_t>(visits_.size()); }
  States operator[](uint32_t index) const { return visits_[index].states; }

  void Start(States states) { Add({states, 0, {}}); }
  // Returns the index of the tuple that the edges lead to.
  uint32_t Follow(uint32_t from, Edges edges) {
    States states = {};
    std::ranges::transform(edges, states.begin(), &Edge::to);
    return Add({states, from, edges});
  }
  std::optional<uint32_t> Find(States states) const {
    const auto found = indexes_.find(states);
    return found == indexes_.end() ? std::nullopt : std::optional(found->second);
  }

  // The runs from a start to the tuple `from` and on through `last`, and the first one's start.
  std::pair<StateId, std::vector<Run>> Through(uint32_t from, Edges last) const {
    std::vector<Run> runs(kWidth);
    for (Edges edges = last;; edges = visits_[std::exchange(from, visits_[from].parent)].edges) {
      for (size_t i = 0; i < kWidth; ++i) runs[i].push_back(*edges[i]);
      if (visits_[from].edges[0] == nullptr) break;
    }
    for (Run& run : runs) std::ranges::reverse(run);
    return {visits_[from].states[0], std::move(runs)};
  }

 private:
  struct Visit {
    States states;
    uint32_t parent;
    Edges edges;
  };
  struct Hash {
    size_t operator()(const States& states) const {
      uint64_t hash = 0;
      for (const StateId state : states) hash = HashStep(hash, Index(state));
      return hash;
    }
  };

  uint32_t Add(const Visit& visit) {
    budget_.Spend(4);
    const auto [slot, is_new] = indexes_.try_emplace(visit.states, size());
    if (is_new) visits_.push_back(visit);
    if (is_new) budget_.CheckMemory(4 * visits_.size() * sizeof(Visit));
    return slot->second;
  }

  Budget& budget_;
  std::vector<Visit> visits_;
  tsl::robin_map<States, uint32_t, Hash> indexes_;
};

class AmbiguitySearch {
 public:
  AmbiguitySearch(const PathGraph& graph, Budget& budget)
      : graph_(graph), budget_(budget), components_(graph, budget), pairs_(budget) {
    std::vector<bool> marks(components_.size(), false);
    for (const StateId id : graph.states.ids()) {
      if (graph.states[id].is_final()) marks[components_.Of(id)] = true;
    }
    marks = components_.LeadingTo(std::move(marks));
    for (uint32_t component = 0; component < components_.size(); ++component)
      marks[component] = marks[component] && components_.HasCycle(component);
    loops_ = marks;
    leads_to_loop_ = components_.LeadingTo(std::move(marks));
  }

  Ambiguity Run() && {
    if (std::optional<Pump> pump = ExplorePairs()) {
      result_ = {.is_exponential = true, .degree = 0, .pumps = {*std::move(pump)}, .suspects = {}};
      NameSuspects(loops_);
    } else {
      FindLinks();
      ChainLinks();
      std::vector<bool> ends(components_.size(), false);
      for (const auto& [components, link] : links_) ends[components.second] = true;
      NameSuspects(ends);
    }
    return std::move(result_);
  }

 private:
  using Chain = std::vector<const Pump*>;

  std::span<const Edge> EdgesOn(Symbol symbol, StateId from) const {
    const auto rank = [&](const Edge& edge) { return graph_.rank_of_symbol[edge.symbol]; };
    return std::ranges::equal_range(graph_.states[from].edges, graph_.rank_of_symbol[symbol], {},
                                    rank);
  }

  // Whether two runs that have come so far can both go on like that on one text.
  bool AreBothTaken(StateId first, const Edge& of_first, StateId second,
                    const Edge& of_second) const {
    const auto succeeds = [&](StateId state) {
      return graph_.states[state].whereabouts.fate == Fate::kSucceeds;
    };
    const bool are_one_path = succeeds(first) && succeeds(second);
    if ((first == second || are_one_path) && of_first.guess.Excludes(of_second.guess)) return false;
    if (!are_one_path) return true;
    return of_first.path == of_second.path ? succeeds(of_first.to) == succeeds(of_second.to)
                                           : !succeeds(of_first.to) || !succeeds(of_second.to);
  }

  // The first run stays in its component, and the second goes wherever a loop may yet come.
  template <typename Visitor>
  void ForEachPairOfEdges(StateId first, StateId second, const Visitor& visit) {
    for (const Edge& stays : graph_.states[first].edges) {
      budget_.Spend(2);
      if (components_.Of(stays.to) != components_.Of(first)) continue;
      for (const Edge& goes : EdgesOn(stays.symbol, second)) {
        budget_.Spend(2);
        if (leads_to_loop_[components_.Of(goes.to)] && AreBothTaken(first, stays, second, goes))
          visit(stays, goes);
      }
    }
  }

  // Stops at two runs that part and meet again.
  std::optional<Pump> ExplorePairs() {
    for (const StateId id : graph_.states.ids()) {
      if (loops_[components_.Of(id)]) pairs_.Start({id, id});
    }
    std::optional<Pump> pump;
    for (uint32_t at = 0; at < pairs_.size() && !pump; ++at) {
      const auto [first, second] = pairs_[at];
      std::vector<uint32_t>& targets = pair_targets_.emplace_back();
      ForEachPairOfEdges(first, second, [&](const Edge& stays, const Edge& goes) {
        targets.push_back(pairs_.Follow(at, {&stays, &goes}));
        if (stays.to != goes.to || &stays == &goes || pump) return;
        auto [start, runs] = pairs_.Through(at, {&stays, &goes});
        for (const Edge& edge : ShortestRun(graph_, stays.to, start)) {
          for (growth::Run& run : runs) run.push_back(edge);
        }
        pump = {start, start, std::move(runs)};
      });
      SortUnique(targets);
    }
    return pump;
  }

  // If one pair of a component of pairs is a link, all are.
  void FindLinks() {
    const Components cycles = ComponentsOf(pair_targets_, budget_);
    std::vector<bool> is_open = cycles.has_cycle;
    for (uint32_t at = 0; at < pairs_.size(); ++at) {
      const auto [first, last] = pairs_[at];
      const std::pair ends(components_.Of(first), components_.Of(last));
      if (!is_open[cycles.of_vertex[at]] || ends.first == ends.second || links_.contains(ends))
        continue;
      is_open[cycles.of_vertex[at]] = false;
      if (std::optional<Pump> link = LinkAt(at, cycles)) links_.emplace(ends, *std::move(link));
    }
  }

  std::optional<Pump> LinkAt(uint32_t pair, const Components& cycles) {
    const StateId first = pairs_[pair][0];
    const StateId last = pairs_[pair][1];
    RunsInStep<3> triples(budget_);
    triples.Start({first, first, last});
    std::optional<Pump> link;
    for (uint32_t at = 0; at < triples.size() && !link; ++at) {
      const RunsInStep<3>::States from = triples[at];
      ForEachPairOfEdges(from[0], from[2], [&](const Edge& stays, const Edge& arrived) {
        if (components_.Of(arrived.to) != components_.Of(last) ||
            cycles.of_vertex[pairs_.Find({stays.to, arrived.to}).value_or(0)] !=
                cycles.of_vertex[pair])
          return;
        for (const Edge& crosses : EdgesOn(stays.symbol, from[1])) {
          if (components_.Of(crosses.to) < components_.Of(last) ||
              !AreBothTaken(from[0], stays, from[1], crosses))
            continue;
          triples.Follow(at, {&stays, &crosses, &arrived});
          if (!link && stays.to == first && crosses.to == last && arrived.to == last)
            link = {first, last, triples.Through(at, {&stays, &crosses, &arrived}).second};
        }
      });
    }
    return link;
  }

  void ChainLinks() {
    std::vector<Chain> longest(components_.size());  // that leads to each component
    for (uint32_t from = components_.size(); from-- > 0;) {
      for (auto link = links_.lower_bound({from, 0});
           link != links_.end() && link->first.first == from; ++link) {
        Chain chain = longest[from];
        chain.push_back(&link->second);
        Consider(chain);
        Chain& there = longest[link->first.second];
        if (chain.size() > there.size()) there = std::move(chain);
      }
      for (const uint32_t to : components_.After(from)) {
        if (longest[from].size() > longest[to].size()) longest[to] = longest[from];
      }
    }
  }

  void Consider(const Chain& chain) {
    const size_t degree = chain.size() + (graph_.states[chain.back()->last].is_forward() ? 1 : 0);
    if (degree <= result_.degree) return;
    result_.degree = static_cast<uint32_t>(degree);
    result_.pumps.clear();
    for (const Pump* link : chain) result_.pumps.push_back(*link);
  }

  // A look-behind's path must go on to its end, or it does not count.
  void NameSuspects(const std::vector<bool>& ends) {
    const std::vector<bool> before = components_.LeadingTo(ends);
    const std::vector<bool> after = components_.Following(ends);
    for (const StateId id : graph_.states.ids()) {
      const State& state = graph_.states[id];
      if (before[components_.Of(id)] || (after[components_.Of(id)] && !state.is_forward()))
        result_.suspects.insert(state.whereabouts);
    }
  }

  const PathGraph& graph_;
  Budget& budget_;
  Condensation components_;
  std::vector<bool> loops_;  // the components with a cycle, from which a run can end
  std::vector<bool> leads_to_loop_;
  RunsInStep<2> pairs_;
  std::vector<std::vector<uint32_t>> pair_targets_;
  std::map<std::pair<uint32_t, uint32_t>, Pump> links_;  // by the components of their ends
  Ambiguity result_;
};

}  // namespace

Ambiguity AmbiguityOf(const PathGraph& graph, Budget& budget) {
  return AmbiguitySearch(graph, budget).Run();
}

Ambiguity FindNotedCycle(const PathGraph& graph, Budget& budget) {
  const Condensation components(graph, budget);
  // An edge that is taken only after backtracking may be long in coming.
  const Edge* best = nullptr;
  StateId start = {};
  for (const StateId id : graph.states.ids()) {
    for (const Edge& edge : graph.states[id].edges) {
      if (!edge.is_noted || components.Of(edge.to) != components.Of(id)) continue;
      if (best != nullptr && edge.is_first_choice <= best->is_first_choice) continue;
      best = &edge;
      start = id;
    }
  }
  if (best == nullptr) return {};
  Run cycle = ShortestRun(graph, best->to, start);
  cycle.insert(cycle.begin(), *best);
  Ambiguity found = {.degree = 2, .pumps = {{start, start, {cycle}}}, .suspects = {}};
  for (const State& state : graph.states) found.suspects.insert(state.whereabouts);
  return found;
}

}  // namespace nerode::growth
