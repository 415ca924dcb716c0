#include "growth/growth.h"

#include <algorithm>
#include <iterator>
#include <set>
#include <utility>

#include "growth/ambiguity.h"
#include "growth/paths.h"
#include "growth/step_check.h"
#include "regex/shapes.h"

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

std::vector<Word> WordsOn(const std::vector<Run>& runs) {
  std::vector<Word> words;
  for (const Run& run : runs)
    std::ranges::transform(run, std::back_inserter(words.emplace_back()), &Edge::symbol);
  return words;
}

std::set<Whereabouts> PlacesOn(std::vector<Run> runs, const std::vector<Pump>& pumps,
                               const PathGraph& graph) {
  for (const Pump& pump : pumps) runs.insert(runs.end(), pump.runs.begin(), pump.runs.end());
  std::set<Whereabouts> places = {graph.states[StateId::kStart].whereabouts};
  for (const Run& run : runs) {
    for (const Edge& edge : run) places.insert(graph.states[edge.to].whereabouts);
  }
  return places;
}

class Analysis {
 public:
  Analysis(const Pattern& pattern, Call call, Tracing tracing, Budget& budget) : budget_(budget) {
    CheckLookBehinds(pattern.regex);
    if (call == Call::kAll && pattern.regex.features().Has(Feature::kSearchStart)) {
      if (!IsSticky(pattern.regex))
        throw GaveUp(Limit::kAbility,
                     "successive matches are analysed only with a \\G that opens the pattern");
      tracing.is_at_search_start = true;
    }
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

  // Closes in from both sides on the most that `measure` finds. `found` is kept up to date, in case
  // this gives up.
  void Find(Ambiguity (*measure)(const PathGraph&, Budget&), std::optional<Slowness>& found) {
    const auto is_new = [&](const Ambiguity& ambiguity) {
      return GrowthOf(ambiguity) > (found ? found->growth : Growth());
    };
    const auto keep = [&](const Ambiguity& ambiguity, const PathGraph& graph) {
      if (is_new(ambiguity))
        found = {GrowthOf(ambiguity), TextOf(ambiguity.pumps, graph), ContestsOf(ambiguity.pumps)};
    };
    std::optional<std::set<Whereabouts>> suspects;
    for (uint32_t reach = 0;; reach = std::max(2 * reach, 1U)) {
      const PathGraph wide = paths_->Graph({reach, suspects ? &*suspects : nullptr});
      Ambiguity most = measure(wide, budget_);
      if (!wide.has_forgotten) keep(most, wide);
      if (!is_new(most)) return;

      const std::vector<Run> runs = RunsThrough(most.pumps, wide);
      const std::set<Whereabouts> places = PlacesOn(runs, most.pumps, wide);
      const PumpedTexts texts(WordsOn(runs), budget_);
      const PathGraph narrow = paths_->Graph({kUnbounded, &places, &texts});
      keep(measure(narrow, budget_), narrow);
      if (!is_new(most)) return;
      suspects = std::move(most.suspects);
    }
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
  const bool has_loop = growth::HighestCountOf(pattern.regex, kUnbounded) == kUnbounded;
  if (!has_loop && !pattern.regex.features().Has(Feature::kBackReference)) return result;
  std::optional<Slowness> found;
  Budget budget({.steps = steps});
  const Reason unconfirmed = Attempt([&] {
    Backtracked backtracked(pattern);
    growth::Analysis analysis(backtracked.pattern(), call, {}, budget);
    result.gave_up = Attempt([&] { analysis.Find(growth::AmbiguityOf, found); });
    if (!found) return;
    result.slowness = Confirmed(*found, analysis.is_upper_bound(), backtracked, call);
    if (result.slowness && result.slowness->growth == found->growth) return;
    throw GaveUp(Limit::kAbility,
                 analysis.is_upper_bound()
                     ? "it rests on what a back-reference matches"
                     : "counting steps does not bear out the text that should be slow");
  });
  if (!result.gave_up) result.gave_up = unconfirmed;
  if (!found && pattern.regex.BlindSpotOf(BlindSpot::Cause::kSurrogate) != nullptr)
    result.gave_up = {Limit::kAbility,
                      "it may be slow on lone surrogates, which Nerode cannot follow"};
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
      .Find(growth::AmbiguityOf, unbounded);
  if (!unbounded) return std::nullopt;
  unbounded->text = Trimmed(unbounded->text);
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
  std::optional<Slowness> found;
  growth::Analysis(backtracked.pattern(), call, {.noted = {node}}, budget)
      .Find(growth::FindNotedCycle, found);
  return found ? std::optional(Trimmed(found->text)) : std::nullopt;
}

}  // namespace nerode
