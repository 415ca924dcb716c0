#include "equiv/query.h"

#include <fmt/format.h>

#include <algorithm>

#include "equiv/offsets.h"
#include "equiv/scope_of_proof.h"
#include "regex/shapes.h"
#include "support/bad_input.h"

namespace nerode {
namespace {

using Sameness = EquivResult::Verdict;

constexpr std::array kEveryCall = {Call::kSearch, Call::kMatch, Call::kFull, Call::kAll};

// Empty if the two do not go together.
std::vector<Criterion> CriteriaOf(Aspect by, Call call) {
  if (by == Aspect::kGroups) {
    if (call == Call::kAll) return {Aspect::kGroups, Aspect::kMatches};
    return {GroupsCriterionOf(call)};
  }
  if (by == Aspect::kSpan || by == CriterionOf(call).aspect) return {CriterionOf(call)};
  if (by != Aspect::kSearch) return {};
  return {call == Call::kFull ? Aspect::kWhole : Criterion(by, CriterionOf(call).anchoring)};
}

// `pattern`, behind a look-ahead that holds where `other` matches.
Pattern OnlyWhere(const Pattern& other, const Pattern& pattern) {
  RegexBuilder builder(pattern.regex.unit());
  const auto copy = [&](const Regex& regex, bool keeps_groups) {
    IdVector<NodeId, NodeId> copies;
    for (const NodeId id : regex.node_ids()) {
      std::vector<NodeId> parts;
      for (const NodeId child : regex.children(id)) parts.push_back(copies[child]);
      const bool is_dropped = regex[id].kind == NodeKind::kGroup && !keeps_groups;
      copies.Add(is_dropped ? parts[0] : builder.Copy(regex, id, parts));
    }
    return copies[regex.root()];
  };
  const NodeId look = builder.Look(copy(other.regex, /*keeps_groups=*/false), Direction::kAhead);
  const NodeId whole = builder.Concat(std::array{look, copy(pattern.regex, /*keeps_groups=*/true)});
  return {pattern.text, pattern.reading, std::move(builder).Finish(whole)};
}

class QueryRun {
 public:
  QueryRun(const Pattern& left, const Pattern& right, std::span<const Engine> oracles,
           const QueryOptions& options)
      : left_(left),
        right_(right),
        oracles_(oracles),
        options_(options),
        deadline_(options.timeout) {}

  QueryResult Run(const Query& query) && {
    if (query.is_every_call()) {
      CompareEveryCall();
    } else if (query.call == Call::kAll && query.by == Aspect::kGroups) {
      CompareEveryMatchWithGroups();
    } else if (query.call && query.criteria()[0] == Aspect::kMatches) {
      result_.decisive = SuccessiveMatches(By(Aspect::kSpan, /*is_hint=*/true), options_.is_hint);
    } else {
      result_.decisive =
          By(query.criteria()[0], options_.is_hint, options_.adds_remarks && !query.call);
    }
    if (query.call) result_.call = query.call;
    if (result_.decisive.verdict != Sameness::kEquivalent) return std::move(result_);

    const bool has_groups = left_.regex.group_count() + right_.regex.group_count() > 0;
    if (options_.adds_remarks && !query.by && has_groups)
      result_.groups = RemarkOnGroups(query.call.value_or(Call::kSearch));
    if (options_.tries_oracles) {
      result_.trial = TryInRealEngines(left_, right_, query.criteria(),
                                       Texts::Between(left_, right_, options_.left_out), oracles_);
    }
    return std::move(result_);
  }

 private:
  // A hint is confirmed by our own engines alone.
  EquivResult By(Criterion criterion, bool is_hint, bool tries_stricter = false) const {
    return CompareMeanings(
        left_, right_, ConfirmingEngines(criterion, is_hint ? std::span<const Engine>() : oracles_),
        {criterion, options_.expected, deadline_.seconds_left(), tries_stricter, is_hint,
         options_.left_out, options_.steps_for_hint});
  }

  // A hint's usual steps would not do for an everyday regex with half a dozen groups.
  EquivResult RemarkOnGroups(Call call) const {
    QueryOptions options = options_;
    options.timeout = deadline_.seconds_left();
    options.steps_for_hint = 100 * kStepsForAHint;
    return QueryRun(left_, right_, {}, options).By(GroupsCriterionOf(call), /*is_hint=*/true);
  }

  bool Uses(Feature feature) const {
    return (left_.regex.features() | right_.regex.features()).Has(feature);
  }

  // Whether like matches from every start make like searches follow.
  bool GoOnAlike() const {
    if (Uses(Feature::kKeep)) return false;
    const EmptyMatches rule = left_.reading.rules().semantics.empty_matches;
    return !(MayMatchEmpty(left_.regex) || MayMatchEmpty(right_.regex)) ||
           (rule == right_.reading.rules().semantics.empty_matches &&
            rule != EmptyMatches::kAdjacent);
  }

  bool AgreeFromEveryStart(const EquivResult& search) const {
    if (search.verdict != Sameness::kEquivalent) return false;
    if (!Uses(Feature::kSearchStart)) return search.agree_from_every_start;
    const auto loose = WithoutStickiness(left_, right_);
    return loose && QueryRun((*loose)[0], (*loose)[1], {}, options_)
                        .By(search.criterion, /*is_hint=*/true)
                        .agree_from_every_start;
  }

  EquivResult SuccessiveMatches(EquivResult search, bool is_hint) const {
    if (!GoOnAlike() || !AgreeFromEveryStart(search)) return By(Aspect::kMatches, is_hint);
    search.criterion = Aspect::kMatches;
    return search;
  }

  // Two that find the same matches then find them with the same groups, though one may pass over
  // starts that the other would take.
  bool HaveLikeGroupsWhereBothMatch() const {
    if (!GoOnAlike() || Uses(Feature::kSearchStart) || left_.reading != right_.reading)
      return false;
    // Without its groups, each must match where it did.
    for (const Pattern* side : {&left_, &right_}) {
      const Shapes shapes = ShapesOf(side->regex);
      if (shapes.groups_decide || (shapes.order_decides && shapes.group_in_empty_option))
        return false;
    }
    bool agree = false;
    Attempt([&] {
      const Pattern left = OnlyWhere(right_, left_);
      const Pattern right = OnlyWhere(left_, right_);
      const EquivResult result =
          QueryRun(left, right, {}, options_).By(Aspect::kGroups, /*is_hint=*/true);
      agree = result.verdict == Sameness::kEquivalent && result.agree_from_every_start;
    });
    return agree;
  }

  void CompareEveryMatchWithGroups() {
    result_.decisive = By(Aspect::kGroups, options_.is_hint);
    if (result_.decisive.verdict != Sameness::kEquivalent || AreOne(left_, right_) ||
        (GoOnAlike() && AgreeFromEveryStart(result_.decisive)))
      return;
    result_.decisive = By(Aspect::kMatches, options_.is_hint);
    if (result_.decisive.verdict != Sameness::kEquivalent || left_.regex.group_count() == 0 ||
        HaveLikeGroupsWhereBothMatch())
      return;
    result_.decisive = EquivResult::Undecided(Doubt::kLaterGroups);
    result_.decisive.criterion = Aspect::kGroups;
  }

  // The worse a result is for the user, the lower.
  int RankOf(const EquivResult& result) const {
    if (!options_.expected.Meets(result.possible)) return 0;
    if (result.witness && options_.expected == Relations{Relation::kEqual}) return 0;
    if (!options_.expected.Includes(result.possible))
      return result.verdict == Sameness::kTested ? 2 : 1;
    return result.verdict == Sameness::kEquivalent ? 4 : 3;
  }

  // Places can be far harder to decide than whole strings, and any one difference settles it.
  std::array<Call, 4> OrderOfCalls() const {
    const auto glance = [&](Call call) { return By(CriterionOf(call), /*is_hint=*/true).verdict; };
    if (glance(Call::kSearch) != Sameness::kUndecided ||
        glance(Call::kFull) != Sameness::kDifferent)
      return kEveryCall;
    return {Call::kFull, Call::kSearch, Call::kMatch, Call::kAll};
  }

  void CompareEveryCall() {
    const std::array<Call, 4> calls = OrderOfCalls();
    std::map<Call, EquivResult> results;
    Call worst = calls[0];
    for (const Call call : calls) {
      const bool is_settled = !results.empty() && RankOf(results[worst]) == 0;
      if (is_settled && !options_.adds_remarks) break;
      const bool is_hint = options_.is_hint || is_settled;
      EquivResult result;
      if (call == Call::kAll) {
        result = SuccessiveMatches(results[Call::kSearch], is_hint);
      } else if (call == Call::kMatch && results[Call::kSearch].verdict == Sameness::kEquivalent &&
                 !Uses(Feature::kKeep)) {
        result = results[Call::kSearch];  // A search finds a match at the start if there is one.
      } else {
        result = By(CriterionOf(call), is_hint);
      }
      result_.by_call[call] = result.verdict;
      results[call] = std::move(result);
      if (RankOf(results[call]) < RankOf(results[worst])) worst = call;
    }
    result_.decisive = std::move(results[worst]);
    if (result_.decisive.verdict != Sameness::kEquivalent) result_.call = worst;
  }

  const Pattern& left_;
  const Pattern& right_;
  std::span<const Engine> oracles_;
  const QueryOptions& options_;
  Deadline deadline_;
  QueryResult result_;
};

}  // namespace

Query Query::Of(std::optional<Aspect> by, std::optional<Call> call, bool is_of_programs) {
  if (by && call && CriteriaOf(*by, *call).empty()) {
    throw BadInput(
        fmt::format("--by {} does not go with the call {}; that takes search, span or groups",
                    kAspectNames.at(Index(*by)), kCallNames.at(Index(*call))));
  }
  return {by || call || is_of_programs ? by : Aspect::kWhole, call};
}

std::vector<Criterion> Query::criteria() const {
  if (call) return CriteriaOf(by.value_or(Aspect::kSpan), *call);
  if (by) return {*by};
  std::vector<Criterion> all;
  std::ranges::transform(kEveryCall, std::back_inserter(all), CriterionOf);
  return all;
}

QueryResult Compare(const Pattern& left, const Pattern& right, const Query& query,
                    std::span<const Engine> oracles, const QueryOptions& options) {
  return QueryRun(left, right, oracles, options).Run(query);
}

}  // namespace nerode
