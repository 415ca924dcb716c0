#include "decide/equivalence.h"

#include <algorithm>
#include <array>
#include <memory>
#include <optional>

#include "decide/inclusion.h"
#include "decide/overlap.h"
#include "decide/parts.h"
#include "decide/places.h"

namespace nerode {
namespace {

class Decider {
 public:
  Decider(const Inquiry& inquiry, TextUnit unit, Budget& budget)
      : inquiry_(inquiry),
        budget_(budget),
        terms_(is_span() ? Priority::kKept : Priority::kIgnored, unit, budget) {}

  void Run(const Regex& left, const Regex& right) {
    sides_ = {Import(left), Import(right)};
    if (sides_[0] == sides_[1]) return ProveEqual();
    space_.emplace(terms_, budget_);
    if (is_span() && AgreeFromEveryStart()) return ProveEqual();
    for (const size_t side : {0, 1}) StartDifference(side);
    FindShortestDifference();
    if (searches_[0]->witness() || searches_[1]->witness()) FindOtherRegions();
  }

  bool agree_from_every_start() const { return is_equal_ && is_span(); }

  Regions regions() const {
    if (is_equal_)
      return {{.example = {}, .is_empty = true}, {.example = {}, .is_empty = true}, {}};
    return {RegionOf(searches_[0].get(), agreed_length_),
            RegionOf(searches_[1].get(), agreed_length_), RegionOf(searches_[2].get(), 0)};
  }

 private:
  bool is_span() const { return inquiry_.aspect == Aspect::kSpan; }
  void ProveEqual() { is_equal_ = true; }

  Term Import(const Regex& regex) {
    const Term term = terms_.Import(regex);
    return inquiry_.aspect == Aspect::kSearch ? terms_.Anywhere(term) : term;
  }

  bool AgreeFromEveryStart() {
    if (AgreeOnceCancelled(*space_, sides_[0], sides_[1])) return true;
    PlaceSearch search(*space_, sides_[0], sides_[1], PlaceSearch::Goal::kAnchoredDifference);
    for (; !search.is_over(); search.Advance()) agreed_length_ = search.bound();
    return !search.witness();
  }

  void StartDifference(size_t side) {
    const Term own = sides_[side];
    const Term other = sides_[1 - side];
    if (is_span()) {
      searches_[side] =
          std::make_unique<PlaceSearch>(*space_, own, other, PlaceSearch::Goal::kLeftOnly);
      return;
    }
    searches_[side] = std::make_unique<InclusionSearch>(*space_, own, other);
    if (IsIncludedOnceCancelled(*space_, own, other)) searches_[side]->Dismiss();
  }

  // The search that is behind goes on, so neither can starve the other.
  void FindShortestDifference() {
    while (true) {
      const auto rank = [&](size_t side) {
        return std::pair(searches_[side]->bound(), !searches_[side]->is_over());
      };
      const size_t side = rank(1) < rank(0) ? 1 : 0;
      if (searches_[side]->is_over()) return;
      Advance(side);
    }
  }

  void FindOtherRegions() {
    if (is_span()) {
      searches_[2] =
          std::make_unique<PlaceSearch>(*space_, sides_[0], sides_[1], PlaceSearch::Goal::kBoth);
    } else {
      searches_[2] = std::make_unique<OverlapSearch>(*space_, sides_[0], sides_[1]);
    }
    for (size_t region = 0; region < searches_.size(); ++region) {
      do {
        const uint64_t start = budget_.spent();
        while (!searches_[region]->is_over() &&
               budget_.spent() - start < inquiry_.steps_for_detail) {
          Advance(region);
        }
      } while (!searches_[region]->is_over() && inquiry_.IsOpenAfter(regions()));
    }
  }

  // A search for a difference that drags on is worth one try at a proof by parts.
  void Advance(size_t region) {
    constexpr uint64_t kPatience = 2'000'000;
    const uint64_t start = budget_.spent();
    searches_[region]->Advance();
    if (is_span() || region == 2 || searches_[region]->is_over()) return;
    const bool was_patient = spent_[region] < kPatience;
    spent_[region] += budget_.spent() - start;
    if (was_patient && spent_[region] >= kPatience &&
        IsIncludedBranchByBranch(*space_, sides_[region], sides_[1 - region])) {
      searches_[region]->Dismiss();
    }
  }

  Region RegionOf(const WitnessSearch* search, uint64_t least_length) const {
    Region region = {.example = {}, .least_length = least_length};
    if (search == nullptr) return region;
    region.is_empty = search->is_over() && !search->witness();
    region.least_length = std::max(least_length, search->bound());
    if (!search->witness()) return region;
    region.example.emplace();
    for (const Symbol symbol : *search->witness()) {
      Append(*region.example, space_->alphabet().Example(symbol), terms_.unit());
    }
    return region;
  }

  const Inquiry& inquiry_;
  Budget& budget_;
  Terms terms_;
  std::array<Term, 2> sides_ = {};
  std::optional<TermSpace> space_;
  std::array<std::unique_ptr<WitnessSearch>, 3> searches_;  // left only, right only, both
  std::array<uint64_t, 2> spent_ = {};
  uint64_t agreed_length_ = 0;  // no difference is shorter
  bool is_equal_ = false;
};

}  // namespace

Question QuestionOf(Aspect aspect) {
  return {aspect == Aspect::kWhole     ? Op::kFull
          : aspect == Aspect::kMatches ? Op::kAll
                                       : Op::kSearch};
}

Detail DetailOf(Aspect aspect) {
  if (aspect < Aspect::kSpan) return Detail::kWhether;
  return aspect == Aspect::kGroups ? Detail::kGroups : Detail::kSpan;
}

const Region* Decision::shortest_difference() const {
  const auto beats = [](const Region& region, const Region& other) {
    return region.example && (other.is_empty || region.least_length <= other.least_length);
  };
  if (beats(regions.left_only, regions.right_only)) return &regions.left_only;
  return beats(regions.right_only, regions.left_only) ? &regions.right_only : nullptr;
}

Decision Decide(Regular left, Regular right, const Inquiry& inquiry, Budget& budget) {
  Decider decider(inquiry, left->unit(), budget);
  const Reason gave_up = Attempt([&] { decider.Run(left, right); });
  return {decider.regions(), gave_up, decider.agree_from_every_start()};
}

}  // namespace nerode
