#include "lint/rivals.h"

#include <algorithm>

namespace nerode {
namespace {

class RivalFinder {
 public:
  using Places = std::vector<std::optional<NodeId>>;

  RivalFinder(const Layout& layout, uint32_t least_count)
      : layout_(layout), least_count_(least_count) {}

  Rivalry InLink(const Contest& contest) const {
    const std::vector<SourceSpan> first = LoopsAround(contest.paths.front());
    const std::vector<SourceSpan> second = LoopsAround(contest.paths.back());
    if (first.empty()) return {Rivalry::Kind::kRestart, contest.text, {}, Innermost(second)};
    // A look-behind is reached again and again by a path that has long been counted.
    if (second.empty()) return {Rivalry::Kind::kRestart, contest.text, {}, first.back()};
    return {Rivalry::Kind::kSequence, contest.text, first.back(), second.back()};
  }

  Rivalry InCycle(const Contest& contest) const {
    Places both = contest.paths[0];
    both.insert(both.end(), contest.paths[1].begin(), contest.paths[1].end());
    const std::vector<SourceSpan> loops = LoopsAround(both);
    const auto [one, other] = std::ranges::mismatch(contest.paths[0], contest.paths[1]);
    if (one != contest.paths[0].end()) {
      const std::vector<NodeId> left = PathTo(*one);
      const std::vector<NodeId> right = PathTo(*other);
      const auto [first, second] = std::ranges::mismatch(left, right);
      if (first != left.end() && second != right.end()) {
        return {Rivalry::Kind::kAlternative, contest.text,
                layout_.SpanOf(std::min(*first, *second)),
                layout_.SpanOf(std::max(*first, *second)), Innermost(loops)};
      }
    }
    if (loops.size() < 2) return {Rivalry::Kind::kDoubling, contest.text, {}, {}, Innermost(loops)};
    return {Rivalry::Kind::kNest, contest.text, loops.back(), {}, loops[loops.size() - 2]};
  }

 private:
  static std::optional<SourceSpan> Innermost(const std::vector<SourceSpan>& loops) {
    return loops.empty() ? std::nullopt : std::optional(loops.back());
  }

  std::vector<NodeId> PathTo(std::optional<NodeId> place) const {
    return place ? layout_.PathTo(*place) : std::vector<NodeId>();
  }

  // Those that hold all the places, from the outermost in.
  std::vector<SourceSpan> LoopsAround(const Places& places) const {
    std::vector<NodeId> common = PathTo(places.front());
    for (const std::optional<NodeId> place : places) {
      const std::vector<NodeId> path = PathTo(place);
      common.erase(std::ranges::mismatch(common, path).in1, common.end());
    }
    std::vector<SourceSpan> loops;
    for (const NodeId id : common) {
      const Node& node = layout_.regex()[id];
      if (node.max >= least_count_ || node.kind == NodeKind::kReference)
        loops.push_back(layout_.SpanOf(id));
    }
    return loops;
  }

  const Layout& layout_;
  uint32_t least_count_;
};

}  // namespace

std::vector<SourceSpan> Rivalry::parts() const {
  std::vector<SourceSpan> spans;
  for (const std::optional<SourceSpan>& span : {first, second, loop}) {
    if (span) spans.push_back(*span);
  }
  return spans;
}

std::vector<Rivalry> RivalriesOf(const Slowness& slowness, const Layout& layout,
                                 uint32_t least_count) {
  const RivalFinder finder(layout, least_count);
  std::vector<Rivalry> rivalries;
  rivalries.reserve(slowness.contests.size());
  for (const Contest& contest : slowness.contests)
    rivalries.push_back(contest.paths.size() == 2 ? finder.InCycle(contest)
                                                  : finder.InLink(contest));
  for (Rivalry& rivalry : rivalries) {
    if (!slowness.growth.is_exponential()) rivalry.text = RootOf(rivalry.text);
  }
  return rivalries;
}

}  // namespace nerode
