#include "equiv/equiv.h"

#include <algorithm>
#include <functional>
#include <iterator>

#include "decide/alternating/decider.h"
#include "equiv/common_ground.h"
#include "equiv/scope_of_proof.h"
#include "equiv/testing.h"
#include "regex/structure.h"
#include "support/version.h"

namespace nerode {
namespace {

constexpr size_t kDeciderBytes = size_t{1} << 30;
constexpr uint64_t kStepsToTest = 1'000'000'000;
// Of the time, for a proof by paths. The rest is for testing, if that comes to nothing.
constexpr double kShareToProve = 0.75;

class Comparer {
 public:
  Comparer(const Pattern& left, const Pattern& right, std::span<const Engine> engines,
           const EquivOptions& options, Texts texts, Deadline deadline)
      : patterns_{&left, &right},
        engines_(engines),
        options_(options),
        aspect_(options.criterion.aspect),
        texts_(std::move(texts)),
        inquiry_{aspect_, options.is_hint ? 0 : Inquiry().steps_for_detail, options.expected},
        deadline_(deadline) {}

  EquivResult Run() && {
    const auto& [left, right] = std::tie(*patterns_[0], *patterns_[1]);
    if (aspect_ == Aspect::kGroups && left.regex.group_names() != right.regex.group_names())
      result_.group_names = {left.regex.group_names(), right.regex.group_names()};
    const Reason gave_up =
        Attempt([&] { ground_.emplace(left, right, options_.criterion.anchoring, texts_); });
    if (gave_up) {
      ConcludeOrTest({{}, gave_up});
    } else {
      DecideOn(ground_->left(), ground_->right());
    }
    return std::move(result_);
  }

 private:
  void DecideOn(const Pattern& left, const Pattern& right) {
    Budget budget(AllowanceFor(options_.steps_for_hint), deadline_);
    const bool is_for_terms = IsForTerms(left, right, aspect_);
    const Pattern* longest = aspect_ < Aspect::kSpan ? nullptr : FindLongestMatch(left, right);
    const Pattern* unruled = FindUnruled(*patterns_[0], *patterns_[1], aspect_);
    const bool may_be_plain =
        (!is_for_terms || unruled != nullptr) && result_.group_names[0] == result_.group_names[1];
    if (may_be_plain && AreOne(left, right)) {
      ProveEqual();
      result_.agree_from_every_start = true;
    } else if (may_be_plain && unruled == nullptr && AreTwins(left, right, aspect_)) {
      Conclude({{.left_only = {.example = {}, .is_empty = true},
                 .right_only = {.example = {}, .is_empty = true},
                 .both = {}},
                {},
                /*agree_from_every_start=*/true});
    } else if (longest != nullptr) {
      if (aspect_ == Aspect::kSpan && HaveEqualLongestMatches(left, right, budget)) {
        ProveEqual();
      } else {
        Retract(Doubt::kLongestMatch, longest->reading.dialect->name);
      }
    } else if (unruled != nullptr) {
      DecideWhatIsRuled(*unruled);
    } else if (!is_for_terms || !DecideByTerms(budget)) {
      DecideByPathsOrTest();
    }
  }

  // False if it has come up with a text that does not count.
  bool DecideByTerms(Budget& budget) {
    Inquiry inquiry = inquiry_;
    inquiry.aspect = std::min(aspect_, Aspect::kSpan);
    const Decision decision =
        Decide(ground_->left().regex, ground_->right().regex, inquiry, budget);
    const auto& [left_only, right_only, both] = decision.regions;
    for (const Region* region : {&left_only, &right_only, &both}) {
      if (region->example && !texts_.Include(*region->example)) return false;
    }
    Conclude(decision);
    return true;
  }

  Allowance AllowanceFor(uint64_t steps_of_a_hint) const {
    return {.steps = options_.is_hint ? steps_of_a_hint : Allowance().steps,
            .bytes = kDeciderBytes};
  }

  EquivResult BySpan(bool is_hint) const {
    const EquivOptions options = {.criterion = {Aspect::kSpan, options_.criterion.anchoring},
                                  .is_hint = is_hint};
    return Comparer(*patterns_[0], *patterns_[1], engines_, options, texts_, deadline_).Run();
  }

  void ProveEqual() {
    result_.verdict = EquivResult::Verdict::kEquivalent;
    result_.possible = {Relation::kEqual};
  }

  // Where only the groups have no rule, the matches may still differ.
  void DecideWhatIsRuled(const Pattern& unruled) {
    if (aspect_ != Aspect::kGroups || !TakeDifferenceBySpan())
      Retract(Doubt::kUnruled, unruled.reading.dialect->id());
  }

  bool TakeDifferenceBySpan() {
    if (options_.is_hint) return false;
    EquivResult by_span = BySpan(/*is_hint=*/false);
    if (!by_span.witness) return false;
    result_ = std::move(by_span);
    result_.is_witness_shortest = false;
    result_.examples[2].reset();
    result_.regions[2] = {};
    ForgetEmptyRegions();
    return true;
  }

  void DecideByPathsOrTest() {
    const double seconds = std::min(deadline_.seconds_left(), TimeLimit::SecondsLeft());
    Budget budget(AllowanceFor(options_.steps_for_hint / 20), Deadline(kShareToProve * seconds));
    inquiry_.characters = ground_->characters();
    ConcludeOrTest(DecideByPaths(ground_->left(), ground_->right(), inquiry_, budget));
    const std::optional<Example>& witness = result_.witness;
    if (aspect_ == Aspect::kGroups && !options_.is_hint && witness &&
        AreAlike(*patterns_[0], *patterns_[1], Aspect::kSpan, witness->left, witness->right))
      result_.are_spans_equal =
          BySpan(/*is_hint=*/true).verdict == EquivResult::Verdict::kEquivalent;
  }

  void ConcludeOrTest(const Decision& decision) {
    if (decision.is_equal() || decision.shortest_difference() != nullptr || options_.is_hint) {
      Conclude(decision);
    } else {
      Test(decision);
    }
  }

  void Test(const Decision& failed) {
    Budget budget({.steps = kStepsToTest}, deadline_);
    const Tested tested =
        TestForDifference(*patterns_[0], *patterns_[1], options_.criterion, texts_, budget);
    if (!tested.difference) {
      if (aspect_ == Aspect::kGroups && IsForTerms(*patterns_[0], *patterns_[1], Aspect::kSpan) &&
          TakeDifferenceBySpan())
        return;
      Conclude(failed);
      result_.tested_on = tested.count;
      if (tested.count > 0) result_.verdict = EquivResult::Verdict::kTested;
      return;
    }
    const std::optional<std::vector<Example>> examples = Ask({*tested.difference});
    if (!examples) return Retract(Doubt::kUnconfirmed);
    const Example& example = examples->front();
    for (const size_t side : {0, 1}) {
      if (!LiesIn(side, example)) continue;
      result_.regions[side].example = example.input;
      result_.examples[side] = example;
    }
    if (!result_.examples[0] && !result_.examples[1]) return Retract(Doubt::kContradicted);
    ForgetEmptyRegions();
    result_.verdict = EquivResult::Verdict::kDifferent;
    result_.is_witness_left = result_.examples[0].has_value();
    result_.is_witness_shortest = false;
    result_.witness = example;
    result_.tested_on = tested.count;
  }

  void Conclude(const Decision& decision) {
    const auto& [left_only, right_only, both] = decision.regions;
    result_.regions = {left_only, right_only, both};
    result_.possible = decision.regions.Possible();
    result_.doubt = decision.gave_up ? Doubt::kGaveUp : Doubt::kNone;
    result_.subject = decision.gave_up.message;
    result_.least_difference = std::min(left_only.least_length, right_only.least_length);
    result_.agree_from_every_start = decision.agree_from_every_start;
    const BlindSpot* spot =
        ground_ ? FindOpenBlindSpot(ground_->left(), ground_->right()) : nullptr;
    if (spot != nullptr && decision.is_equal()) {
      Retract(Doubt::kBlindSpot, spot->reason());
    } else if (decision.is_equal()) {
      result_.verdict = EquivResult::Verdict::kEquivalent;
    } else if (const Region* shortest = decision.shortest_difference()) {
      result_.is_witness_left = shortest == &left_only;
      ConfirmRegions();
      if (spot != nullptr) ForgetEmptyRegions();
    } else {
      // An example that may not be the shortest is neither confirmed nor shown.
      for (Region& region : result_.regions) region.example.reset();
      if (spot != nullptr) ForgetEmptyRegions();
      result_.possible = Regions{result_.regions[0], result_.regions[1], {}}.Possible();
    }
  }

  void ConfirmRegions() {
    std::vector<std::string> inputs;
    for (const Region& region : result_.regions) {
      if (region.example) inputs.push_back(*region.example);
    }
    for (const std::string& input : inputs) {
      for (const Pattern* side : patterns_) {
        if (const BlindSpot* spot = side->regex.BlindSpotIn(input))
          return Retract(Doubt::kExampleInBlindSpot, spot->reason());
      }
    }
    std::optional<std::vector<Example>> examples = Ask(inputs);
    if (!examples) return Retract(Doubt::kUnconfirmed);
    for (size_t region = 0, next = 0; region < result_.regions.size(); ++region) {
      if (!result_.regions[region].example) continue;
      const Example& example = (*examples)[next++];
      if (!LiesIn(region, example)) return BlameDecider(example);
      result_.examples[region] = example;
    }
    result_.verdict = EquivResult::Verdict::kDifferent;
    result_.witness = result_.examples[result_.is_witness_left ? 0 : 1];
  }

  // A blind spot may hold texts of any region.
  void ForgetEmptyRegions() {
    for (Region& region : result_.regions) {
      if (!region.example) region = {};
    }
    result_.possible =
        Regions{result_.regions[0], result_.regions[1], result_.regions[2]}.Possible();
  }

  bool LiesIn(size_t region, const Example& example) const {
    const bool are_alike =
        AreAlike(*patterns_[0], *patterns_[1], aspect_, example.left, example.right);
    return (region == 1 ? example.right : example.left).matched && are_alike == (region == 2);
  }

  std::optional<std::vector<Example>> Ask(const std::vector<std::string>& inputs) {
    Confirmation confirmation =
        Confirm(*patterns_[0], *patterns_[1], options_.criterion, inputs, engines_);
    std::ranges::move(confirmation.findings, std::back_inserter(result_.findings));
    result_.confirmed_by = std::move(confirmation.confirmed_by);
    return std::move(confirmation.examples);
  }

  void BlameDecider(const Example& example) {
    result_.findings.push_back(Finding::Of(
        Sighting{.failed = {Source::Of(*patterns_[0]), QuestionOf(options_.criterion),
                            example.input, example.left},
                 .engine = "decider",
                 .version = std::string(Version()),
                 .actual = example.left,
                 .message = "the matchers do not bear out this example; the right gives " +
                            ToString(example.right)}));
    Retract(Doubt::kContradicted);
  }

  void Retract(Doubt doubt, std::string subject = {}) {
    EquivResult undecided = EquivResult::Undecided(doubt, std::move(subject));
    undecided.findings = std::move(result_.findings);
    result_ = std::move(undecided);
  }

  std::array<const Pattern*, 2> patterns_;
  std::span<const Engine> engines_;
  const EquivOptions& options_;
  Aspect aspect_;
  Texts texts_;
  std::optional<CommonGround> ground_;
  Inquiry inquiry_;
  Deadline deadline_;
  EquivResult result_;
};

// Programs are given lone surrogates too, so a proof covers those. But as an example a whole
// character says more.
void PreferWholeCharacters(EquivResult& result,
                           const std::function<EquivResult()>& on_whole_characters) {
  const auto is_broken = [](const std::optional<Example>& example) {
    return example && !IsUtf8(example->input);
  };
  if (std::ranges::none_of(result.examples, is_broken)) return;
  const EquivResult whole = on_whole_characters();
  for (size_t region = 0; region < result.examples.size(); ++region) {
    if (!is_broken(result.examples[region]) || !whole.examples[region]) continue;
    result.examples[region] = whole.examples[region];
    result.regions[region] = whole.regions[region];
  }
  if (!is_broken(result.witness) || !whole.witness) return;
  result.witness = whole.witness;
  result.is_witness_left = whole.is_witness_left;
  result.is_witness_shortest = whole.is_witness_shortest;
}

std::optional<StricterDifference> FindStricterDifference(const Pattern& left, const Pattern& right,
                                                         std::span<const Engine> engines,
                                                         Aspect aspect, Deadline deadline) {
  const bool has_groups = left.regex.group_count() + right.regex.group_count() > 0;
  while (aspect < (has_groups ? Aspect::kGroups : Aspect::kSpan)) {
    aspect = IdAt<Aspect>(Index(aspect) + 1);
    const EquivOptions options = {.criterion = aspect, .is_hint = true};
    const EquivResult result =
        Comparer(left, right, engines, options, Texts::Between(left, right), deadline).Run();
    if (result.witness) return StricterDifference{aspect, *result.witness};
  }
  return std::nullopt;
}

bool LooksPastWholeStrings(const Pattern& pattern, const Deadline& deadline) {
  const Features features = pattern.regex.features();
  return (features.Has(Feature::kLookAhead) || features.Has(Feature::kLookBehind)) &&
         MatchesNothing(pattern, Aspect::kWhole, deadline);
}

}  // namespace

bool MatchesNothing(const Pattern& pattern, Aspect aspect, const Deadline& deadline) {
  if (pattern.reading.dialect->syntax.notation != Notation::kPerl) return false;
  Budget budget({.steps = kStepsForAHint}, deadline);
  const std::optional<Pattern> nothing = TryReading("a^b", pattern.reading);
  return nothing && DecideByPaths(pattern, *nothing, {aspect, 0}, budget).is_equal();
}

EquivResult CompareMeanings(const Pattern& left, const Pattern& right,
                            std::span<const Engine> engines, const EquivOptions& options) {
  const Deadline deadline(options.timeout);
  EquivResult result;
  const Texts texts = Texts::Between(left, right, options.left_out);
  const Reason gave_up = Attempt([&] {
    result = Comparer(left, right, engines, options, texts, deadline).Run();
    if (texts.unit != TextUnit::kUtf16) return;
    PreferWholeCharacters(result, [&] {
      return Comparer(left, right, engines, options, {TextUnit::kCodePoint, texts.left_out},
                      deadline)
          .Run();
    });
  });
  if (gave_up) result = EquivResult::Undecided(Doubt::kGaveUp, gave_up.message);
  result.criterion = options.criterion;
  result.unit = texts.unit;
  if (gave_up) return result;
  result.basis = Basis::Of({&left, &right});
  const Aspect aspect = options.criterion.aspect;
  if (options.tries_stricter && aspect == Aspect::kWhole)
    Attempt([&] {
      result.looks_past_whole_strings = {LooksPastWholeStrings(left, deadline),
                                         LooksPastWholeStrings(right, deadline)};
    });
  if (options.tries_stricter && result.verdict == EquivResult::Verdict::kEquivalent)
    Attempt(
        [&] { result.stricter = FindStricterDifference(left, right, engines, aspect, deadline); });
  return result;
}

EquivResult EquivResult::Undecided(Doubt doubt, std::string subject) {
  EquivResult result;
  result.doubt = doubt;
  result.subject = std::move(subject);
  result.possible = Regions().Possible();
  return result;
}

}  // namespace nerode
