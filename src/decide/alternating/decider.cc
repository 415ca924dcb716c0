#include "decide/alternating/decider.h"

#include <array>
#include <optional>

#include "decide/alternating/import.h"
#include "decide/alternating/searches.h"
#include "decide/alternating/text_search.h"
#include "regex/shapes.h"
#include "regex/structure.h"

namespace nerode {
namespace alternating {
namespace {

using Claims = std::vector<Formula>;
using PiecePair = std::array<PieceId, 2>;

class PathDecider {
 public:
  PathDecider(const Pattern& left, const Pattern& right, const Inquiry& inquiry, Budget& budget)
      : patterns_{&left, &right},
        inquiry_(inquiry),
        aspect_(inquiry.aspect),
        budget_(budget),
        pieces_(left.regex.unit()) {}

  void Run() {
    if (aspect_ == Aspect::kMatches && Uses(Feature::kSearchStart))
      throw GaveUp(Limit::kAbility, "successive matches are not decided for \\G");
    for (const size_t side : {0, 1})
      roots_[side] = Import(*patterns_[side], DetailOf(aspect_), pieces_, budget_);
    // All pieces are made before the alphabet is.
    const PiecePair calls = Around(aspect_ == Aspect::kWhole ? WholeText : FirstMatch);
    PiecePair every = {};
    for (size_t side = 0; aspect_ == Aspect::kMatches && side < 2; ++side)
      every[side] = EveryMatch(roots_[side], RuleOf(side), pieces_);
    for (const UnitRun& run : inquiry_.characters) {
      for (const CharSet& units : run) pieces_.Read(units);
    }
    outcomes_.emplace(pieces_, SlotCount(), budget_);
    filter_.emplace(inquiry_.characters, outcomes_->alphabet());

    const bool is_bounded = aspect_ != Aspect::kWhole && HaveOneWayOn();
    const std::optional<Word> candidate = is_bounded ? DifferFromSomeStart() : std::nullopt;
    agree_from_every_start_ = is_bounded && !candidate && has_marker();
    if (is_bounded && !candidate) return ProveEqual();
    if (aspect_ == Aspect::kMatches && Uses(Feature::kKeep))
      throw GaveUp(Limit::kAbility, "successive matches are not decided for \\K");

    const Claims differences = aspect_ == Aspect::kMatches
                                   ? NotesDiffer(every)
                                   : MatchesDiffer(calls, /*same_start=*/false);
    // No text on which they differ is shorter than the candidate, so it need only be one of those.
    const std::optional<Word> witness = candidate && AnyHoldsOn(*candidate, differences, *outcomes_)
                                            ? candidate
                                            : Shortest({differences, {}, has_marker()});
    if (!witness) return ProveEqual();
    FindRegions(*witness, calls, differences);
  }

  const Regions& regions() const { return regions_; }
  bool agree_from_every_start() const { return agree_from_every_start_; }

 private:
  bool Uses(Feature feature) const {
    return (patterns_[0]->regex.features() | patterns_[1]->regex.features()).Has(feature);
  }
  bool has_marker() const { return aspect_ >= Aspect::kSpan; }
  EmptyMatches RuleOf(size_t side) const {
    return patterns_[side]->reading.rules().semantics.empty_matches;
  }
  bool MayMatchEmpty() const {
    return nerode::MayMatchEmpty(patterns_[0]->regex) || nerode::MayMatchEmpty(patterns_[1]->regex);
  }
  // Whether like matches lead to like searches.
  bool HaveOneWayOn() const {
    return aspect_ != Aspect::kMatches || RuleOf(0) == RuleOf(1) || !MayMatchEmpty();
  }
  uint32_t SlotCount() const {
    return 2 + (aspect_ == Aspect::kGroups ? 2 * patterns_[0]->regex.group_count() : 0);
  }
  PiecePair Around(PieceId (*call)(PieceId, Pieces&)) {
    return {call(roots_[0], pieces_), call(roots_[1], pieces_)};
  }

  void ProveEqual() { regions_.left_only.is_empty = regions_.right_only.is_empty = true; }

  // One of these holds, with the marker in the right place, just if the answers differ.
  Claims MatchesDiffer(PiecePair calls, bool same_start) {
    Formulas& formulas = outcomes_->formulas();
    const std::array succeeds = {outcomes_->Succeeds(calls[0]), outcomes_->Succeeds(calls[1])};
    if (!has_marker()) return {formulas.Xor(succeeds[0], succeeds[1])};
    if (aspect_ == Aspect::kGroups && !HaveSameGroups(patterns_[0]->regex, patterns_[1]->regex))
      return {succeeds[0], succeeds[1]};
    Claims claims;
    for (const Slot slot : Ids<Slot>(SlotCount())) {
      if (slot == StartOfGroup(0) && same_start) continue;
      const auto writes = [&](size_t side) {
        return formulas.And(succeeds[side], outcomes_->WritesAtMarker(calls[side], slot));
      };
      const Formula left = writes(0);
      claims.push_back(formulas.Xor(left, writes(1)));
    }
    return claims;
  }

  Claims NotesDiffer(PiecePair every) {
    Claims claims;
    for (const Slot slot : kNotesOfEveryMatch) {
      const Formula left = outcomes_->WritesAtMarker(every[0], slot);
      claims.push_back(outcomes_->formulas().Xor(left, outcomes_->WritesAtMarker(every[1], slot)));
    }
    return claims;
  }

  // An earlier match may hide this difference from a search.
  std::optional<Word> DifferFromSomeStart() {
    const bool same_start = !Uses(Feature::kKeep);
    Claims claims = MatchesDiffer(Around(MatchHere), same_start);
    if (aspect_ == Aspect::kMatches && RuleOf(0) == EmptyMatches::kAdjacent && MayMatchEmpty()) {
      const Claims more = MatchesDiffer(Around(LongerMatchHere), same_start);
      claims.insert(claims.end(), more.begin(), more.end());
    }
    return Shortest({claims, {}, has_marker(), /*is_anywhere=*/true});
  }

  // For a wish that every difference meets.
  std::optional<Word> Shortest(TextSearch::Wish wish) {
    TextSearch search(*outcomes_, *filter_, std::move(wish), budget_);
    while (!search.is_over()) {
      search.Advance();
      regions_.left_only.least_length = regions_.right_only.least_length =
          std::max(regions_.left_only.least_length, search.bound());
    }
    return search.witness();
  }

  void FindRegions(const Word& witness, PiecePair calls, const Claims& differences) {
    Formulas& formulas = outcomes_->formulas();
    const std::array succeeds = {outcomes_->Succeeds(calls[0]), outcomes_->Succeeds(calls[1])};
    const std::array sides = {&regions_.left_only, &regions_.right_only};
    for (const size_t side : {0, 1}) {
      if (AnyHoldsOn(witness, {succeeds[side]}, *outcomes_)) Show(witness, *sides[side]);
    }
    for (const size_t side : {0, 1}) {
      if (sides[side]->example) continue;
      Claims claims = differences;
      for (Formula& claim : claims) claim = formulas.And(claim, succeeds[side]);
      if (aspect_ == Aspect::kSearch && IsIncludedFromEveryStart(side)) {
        sides[side]->is_empty = true;
      } else {
        Explore({claims, {}, has_marker()}, *sides[side]);
      }
    }
    Explore({{formulas.And(succeeds[0], succeeds[1])}, has_marker() ? differences : Claims()},
            regions_.both);
  }

  bool IsIncludedFromEveryStart(size_t side) {
    const PiecePair calls = Around(MatchHere);
    const Formula own = outcomes_->Succeeds(calls[side]);
    const Formula alone =
        outcomes_->formulas().If(outcomes_->Succeeds(calls[1 - side]), Formula::kFalse, own);
    Region region;
    Explore({.any_of = {alone}, .is_anywhere = true}, region);
    return region.is_empty;
  }

  void Explore(TextSearch::Wish wish, Region& region) {
    TextSearch search(*outcomes_, *filter_, std::move(wish), budget_);
    // A step here misses the cache more often than not.
    const uint64_t end = budget_.spent() + inquiry_.steps_for_detail / 20;
    while (!search.is_over() && (budget_.spent() < end || inquiry_.IsOpenAfter(regions_))) {
      search.Advance();
      region.least_length = std::max(region.least_length, search.bound());
    }
    if (search.witness()) Show(*search.witness(), region);
    region.is_empty = search.is_over() && !search.witness();
  }

  void Show(const Word& word, Region& region) const {
    region.least_length = word.size();
    std::string& text = region.example.emplace();
    for (const Symbol symbol : word)
      Append(text, outcomes_->alphabet().Example(symbol), pieces_.unit());
  }

  std::array<const Pattern*, 2> patterns_;
  const Inquiry& inquiry_;
  Aspect aspect_;
  Budget& budget_;
  Pieces pieces_;
  PiecePair roots_ = {};
  std::optional<Outcomes> outcomes_;
  std::optional<TextFilter> filter_;
  Regions regions_;
  bool agree_from_every_start_ = false;
};

}  // namespace
}  // namespace alternating

Decision DecideByPaths(const Pattern& left, const Pattern& right, const Inquiry& inquiry,
                       Budget& budget) {
  alternating::PathDecider decider(left, right, inquiry, budget);
  const Reason gave_up = Attempt([&] { decider.Run(); });
  return {decider.regions(), gave_up, decider.agree_from_every_start()};
}

}  // namespace nerode
