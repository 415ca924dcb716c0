#include "decide/alternating/text_search.h"

#include <algorithm>
#include <array>
#include <utility>

namespace nerode::alternating {

std::vector<Point> PointSets::PointsOf(PointSetId set) const {
  std::vector<Point> points;
  for (const uint64_t bits : sets_[set])
    points.push_back({IdAt<Past>(bits >> 32), Formula{static_cast<uint32_t>(bits)}});
  return points;
}

PointSetId PointSets::Intern(std::vector<Point> points) {
  std::erase_if(points, [](Point point) { return point.claim == Formula::kFalse; });
  std::ranges::sort(points);
  points.erase(std::unique(points.begin(), points.end()), points.end());
  std::vector<uint64_t> packed;
  packed.reserve(points.size());
  for (const auto [past, claim] : points)
    packed.push_back(uint64_t{Index(past)} << 32 | Index(claim));
  return sets_.Intern(packed).id;
}

PointSetId PointSets::Start(const std::vector<Formula>& claims) {
  std::vector<Point> points;
  points.reserve(claims.size());
  for (const Formula claim : claims)
    points.push_back({outcomes_.Start(/*has_marker=*/true), claim});
  return Intern(std::move(points));
}

PointSetId PointSets::Read(PointSetId set, Symbol symbol) {
  if (set == PointSetId::kEmpty) return set;
  std::vector<Point> next;
  for (const Point point : PointsOf(set)) {
    next.push_back(outcomes_.Read(point, symbol, Marker::kElsewhere));
    if (outcomes_.AwaitsMarker(point.past))
      next.push_back(outcomes_.Read(point, symbol, Marker::kHere));
  }
  return Intern(std::move(next));
}

bool PointSets::AnyHolds(PointSetId set) {
  return std::ranges::any_of(PointsOf(set), [&](Point point) { return outcomes_.Holds(point); });
}

TextSearch::TextSearch(Outcomes& outcomes, TextFilter& filter, Wish wish, Budget& budget)
    : outcomes_(outcomes),
      filter_(filter),
      wish_(std::move(wish)),
      budget_(budget),
      symbols_(outcomes.alphabet().ByReadability()),
      sets_(outcomes) {
  Reach({.point = {outcomes.Start(wish_.has_marker), Formula::kTrue},
         .unwanted = sets_.Start(wish_.none_of),
         .is_waiting = true,
         .parent = {},
         .symbol = 0,
         .depth = 0});
}

void TextSearch::Reach(const Record& record) {
  if (record.point.claim == Formula::kFalse) return;
  const std::array key = {Index(record.point.past), Index(record.point.claim),
                          Index(record.unwanted), Index(record.filtered)};
  if (!ids_.Intern(key, record.is_waiting).is_new) return;
  budget_.Spend(16);
  budget_.CheckStates(visits_.size());
  budget_.CheckMemory(outcomes_.bytes() + 2 * (ids_.bytes() + sets_.bytes()) +
                      2 * visits_.size() * sizeof(Record));
  visits_.Add(record);
  if (!record.is_waiting) return;
  Record made = record;
  made.is_waiting = false;
  for (const Formula claim : wish_.any_of) {
    made.point.claim = claim;
    Reach(made);
  }
}

void TextSearch::Advance() {
  const auto visit = IdAt<Visit>(next_);
  const Record from = visits_[visit];
  bound_ = from.depth;
  if (!from.is_waiting && from.filtered == TextFilter::State::kBetweenCharacters &&
      outcomes_.Holds(from.point) && !sets_.AnyHolds(from.unwanted)) {
    Word& word = witness_.emplace(from.depth);
    for (Record at = from; at.depth > 0; at = visits_[at.parent]) word[at.depth - 1] = at.symbol;
    return;
  }
  const bool may_mark = outcomes_.AwaitsMarker(from.point.past) &&
                        (!from.is_waiting || outcomes_.LooksBackAtMarker());
  for (const Symbol symbol : symbols_) {
    if ((from.is_waiting && !wish_.is_anywhere) || !outcomes_.MayRead(from.point.past, symbol))
      continue;
    const std::optional<TextFilter::State> filtered = filter_.Read(from.filtered, symbol);
    if (!filtered) continue;
    for (const Marker marker : {Marker::kElsewhere, Marker::kHere}) {
      if (marker == Marker::kHere && !may_mark) continue;
      const Point point = outcomes_.Read(from.point, symbol, marker);
      if (point.claim == Formula::kFalse) continue;
      Reach({point, sets_.Read(from.unwanted, symbol), from.is_waiting, visit, symbol,
             from.depth + 1, *filtered});
    }
  }
  ++next_;
}

bool AnyHoldsOn(const Word& word, const std::vector<Formula>& claims, Outcomes& outcomes) {
  PointSets sets(outcomes);
  PointSetId set = sets.Start(claims);
  for (const Symbol symbol : word) set = sets.Read(set, symbol);
  return sets.AnyHolds(set);
}

}  // namespace nerode::alternating
