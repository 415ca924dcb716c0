#include "growth/growth.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "growth/ambiguity.h"
#include "growth/paths.h"

namespace nerode {
namespace growth {
namespace {

using alternating::Tracing;

// A group with no more texts than this is followed exactly.
constexpr uint64_t kMostCapturedTexts = 64;

// The graph follows one look-behind at a time, and only one that is read backwards.
void CheckLookBehinds(const Regex& regex) {
  IdVector<NodeId, bool> has_loop(regex.node_count(), false);
  IdVector<NodeId, bool> has_loop_in_look(regex.node_count(), false);
  for (const NodeId id : regex.node_ids()) {
    const Node& node = regex[id];
    has_loop[id] = node.max == kUnbounded;
    for (const NodeId child : regex.children(id)) {
      has_loop[id] = has_loop[id] || has_loop[child];
      has_loop_in_look[id] = has_loop_in_look[id] || has_loop_in_look[child];
    }
    if (node.kind != NodeKind::kLook) continue;
    if (node.direction != Direction::kAhead && has_loop_in_look[id])
      throw GaveUp(Limit::kAbility, "a look-around inside a look-behind has a loop");
    if (node.direction > Direction::kBackward && has_loop[id])
      throw GaveUp(Limit::kAbility, "a look-behind with a loop is tried from every start");
    has_loop_in_look[id] = has_loop[id];
  }
}

Growth GrowthOf(const Ambiguity& ambiguity) {
  return {ambiguity.is_exponential ? Growth::kExponential : ambiguity.degree};
}

std::set<Symbol> EverySymbol(const Alphabet& alphabet) {
  const std::vector<Symbol> symbols = alphabet.ByReadability();
  return {symbols.begin(), symbols.end()};
}

// The runs that lead to each pump, the pumps between them, and the run to a final state.
std::vector<Run> RunsThrough(const std::vector<Pump>& pumps, const PathGraph& graph) {
  std::vector<Run> runs;
  StateId at = StateId::kStart;
  for (const Pump& pump : pumps) {
    runs.insert(runs.end(), {ShortestRun(graph, at, pump.first), pump.runs[0]});
    at = pump.last;
  }
  runs.push_back(ShortestRun(graph, at, [&](StateId id) { return graph.states[id].is_final(); }));
  return runs;
}

std::set<Symbol> SymbolsOn(const std::vector<Pump>& pumps, const PathGraph& graph) {
  std::set<Symbol> symbols;
  for (const Run& run : RunsThrough(pumps, graph)) {
    for (const Edge& edge : run) symbols.insert(edge.symbol);
  }
  return symbols;
}

// A copy of a repeated part that stands beside it adds nothing.
void TrimCopies(std::vector<std::u32string>& parts) {
  for (size_t i = 1; i < parts.size(); i += 2) {
    while (parts[i - 1].ends_with(parts[i]))
      parts[i - 1].resize(parts[i - 1].size() - parts[i].size());
    while (parts[i + 1].starts_with(parts[i])) parts[i + 1].erase(0, parts[i].size());
  }
}

class Analysis {
 public:
  Analysis(const Pattern& pattern, Call call, Tracing tracing, Budget& budget) : budget_(budget) {
    CheckLookBehinds(pattern.regex);
    tracing.most_texts = kMostCapturedTexts;
    const Reason limit =
        Attempt([&] { paths_ = std::make_unique<Paths>(pattern, call, tracing, budget); });
    if (!limit) return;
    // Even a small group cannot be followed out of a look-around.
    if (limit.limit != Limit::kAbility) throw GaveUp(limit);
    tracing.most_texts = 0;
    paths_ = std::make_unique<Paths>(pattern, call, tracing, budget);
  }

  bool is_upper_bound() const { return paths_->has_guesses(); }

  // `found` is kept up to date, in case this gives up.
  void FindSlowness(std::optional<Slowness>& found) {
    const PathGraph rough = paths_->RoughGraph();
    const Ambiguity most = AmbiguityOf(rough, budget_);
    if (GrowthOf(most).is_linear()) return;
    for (const std::set<Symbol>& symbols :
         {SymbolsOn(most.pumps, rough), EverySymbol(paths_->alphabet())}) {
      const PathGraph exact = paths_->ExactGraph(symbols, most.suspects);
      const Ambiguity ambiguity = AmbiguityOf(exact, budget_);
      if (GrowthOf(ambiguity) > (found ? found->growth : Growth()))
        found = {GrowthOf(ambiguity), TextOf(ambiguity.pumps, exact), ContestsOf(ambiguity.pumps)};
      if (GrowthOf(ambiguity) == GrowthOf(most)) return;
    }
  }

  std::optional<SlowText> FindNotedText() {
    const PathGraph rough = paths_->RoughGraph();
    const std::optional<Pump> likely = FindNotedCycle(rough, budget_);
    if (!likely) return std::nullopt;
    std::set<Whereabouts> everywhere;
    for (const State& state : rough.states) everywhere.insert(state.whereabouts);
    for (const std::set<Symbol>& symbols :
         {SymbolsOn({*likely}, rough), EverySymbol(paths_->alphabet())}) {
      const PathGraph exact = paths_->ExactGraph(symbols, everywhere);
      if (const std::optional<Pump> pump = FindNotedCycle(exact, budget_))
        return TextOf({*pump}, exact);
    }
    return std::nullopt;
  }

 private:
  std::u32string TextOn(const Run& run) const {
    std::u32string text;
    for (const Edge& edge : run) text += paths_->alphabet().Example(edge.symbol);
    return text;
  }

  SlowText TextOf(const std::vector<Pump>& pumps, const PathGraph& graph) {
    const std::vector<Run> runs = RunsThrough(pumps, graph);
    SlowText text = {{}, paths_->alphabet().unit()};
    for (const Run& run : runs) text.parts.push_back(TextOn(run));
    const StateId end = runs.back().empty() ? pumps.back().last : runs.back().back().to;
    for (const Symbol symbol : paths_->RestFor(graph.states[end].ending).value_or(Word()))
      text.parts.back() += paths_->alphabet().Example(symbol);
    TrimCopies(text.parts);
    return text;
  }

  std::vector<Contest> ContestsOf(const std::vector<Pump>& pumps) const {
    std::vector<Contest> contests;
    for (const Pump& pump : pumps) {
      Contest& contest = contests.emplace_back(Contest{TextOn(pump.runs[0]), {}});
      for (const Run& run : pump.runs) {
        auto& places = contest.paths.emplace_back();
        for (const Edge& edge : run)
          places.push_back(edge.place == alternating::kNowhere ? std::nullopt
                                                               : std::optional(edge.place));
      }
    }
    return contests;
  }

  Budget& budget_;
  std::unique_ptr<Paths> paths_;
};

// Whether doubling the repeats multiplies the steps as the growth says, at some size that can be
// counted. A growth that is no more than an upper bound must show in full.
bool IsBorneOut(const Slowness& slowness, bool is_upper_bound, Backtracked& backtracked,
                Call call) {
  constexpr uint64_t kMostSteps = 20'000'000;
  constexpr uint32_t kHighestDegreeToTell = 7;
  constexpr size_t kMostRepeats = 1 << 14;
  const double factor = 0.7 * std::exp2(std::min(slowness.growth.degree, kHighestDegreeToTell));
  size_t count = slowness.growth.degree > kHighestDegreeToTell ? 2 : 16;
  uint64_t steps = backtracked.CountSteps(call, slowness.text.Pumped(count), kMostSteps);
  for (count *= 2; count <= kMostRepeats; count *= 2) {
    const auto due = static_cast<uint64_t>(factor * static_cast<double>(steps));
    if (due > kMostSteps && is_upper_bound) return false;
    const uint64_t enough = std::min(due, kMostSteps);
    steps = backtracked.CountSteps(call, slowness.text.Pumped(count), enough);
    if (steps == enough) return true;
  }
  return false;
}

uint32_t HighestCountOf(const Regex& regex, uint32_t limit) {
  uint32_t highest = 0;
  for (const NodeId id : regex.node_ids()) {
    if (regex[id].max <= limit) highest = std::max(highest, regex[id].max);
  }
  return highest;
}

}  // namespace
}  // namespace growth

GrowthResult AnalyseGrowth(const Pattern& pattern, Call call, uint64_t steps) {
  GrowthResult result;
  if (growth::HighestCountOf(pattern.regex, kUnbounded) != kUnbounded) return result;
  std::optional<Slowness> found;
  Budget budget({.steps = steps});
  const Reason unconfirmed = Attempt([&] {
    Backtracked backtracked(pattern);
    growth::Analysis analysis(backtracked.pattern(), call, {}, budget);
    result.gave_up = Attempt([&] { analysis.FindSlowness(found); });
    if (!found) return;
    if (!growth::IsBorneOut(*found, analysis.is_upper_bound(), backtracked, call)) {
      throw GaveUp(Limit::kAbility,
                   analysis.is_upper_bound()
                       ? "it rests on what a back-reference matches"
                       : "counting steps does not bear out the text that should be slow");
    }
    result.slowness = std::move(found);
  });
  if (!result.gave_up) result.gave_up = unconfirmed;
  return result;
}

std::optional<BoundedSlowness> FindBoundedSlowness(const Pattern& pattern, Call call) {
  constexpr uint32_t kLargeCount = 5;
  constexpr uint64_t kManySteps = 1'000'000;
  constexpr uint64_t kManyStepsForACharacter = 1'000;
  constexpr size_t kMostRepeats = 4096;
  const uint32_t highest = growth::HighestCountOf(pattern.regex, kUnbounded - 1);
  if (highest < kLargeCount) return std::nullopt;
  Backtracked backtracked(pattern);
  Budget budget({.steps = kStepsForGrowth / 10});
  std::optional<Slowness> unbounded;
  growth::Analysis(backtracked.pattern(), call, {.endless_count = kLargeCount}, budget)
      .FindSlowness(unbounded);
  if (!unbounded) return std::nullopt;
  // Well past the counts, a longer text costs no more for each character.
  const size_t most = std::min<size_t>(8 * pattern.regex.unrolled_size(), kMostRepeats);
  for (size_t count = 4; count <= most; count += count / 2) {
    const uint64_t many =
        std::max(kManySteps, kManyStepsForACharacter * unbounded->text.LengthAt(count));
    if (backtracked.CountSteps(call, unbounded->text.Pumped(count), many) == many)
      return BoundedSlowness{*std::move(unbounded), count, many};
  }
  return std::nullopt;
}

std::optional<SlowText> FindTextThatRepeats(NodeId node, const Pattern& pattern, Call call) {
  const Backtracked backtracked(pattern);
  Budget budget({.steps = kStepsForGrowth});
  return growth::Analysis(backtracked.pattern(), call, {.noted = {node}}, budget).FindNotedText();
}

}  // namespace nerode
