#include "sources/edit_check.h"

#include <algorithm>
#include <utility>

#include "engines/bytecode.h"
#include "equiv/common_ground.h"
#include "equiv/offsets.h"

namespace nerode {
namespace {

using EditVerdict = EquivResult::Verdict;

// The worse a result is for the user, the higher.
int BadnessOf(const QueryResult& result) {
  if (result.decisive.verdict == EditVerdict::kDifferent) return 4;
  if (result.decisive.verdict != EditVerdict::kEquivalent) return 3;
  if (!result.groups || result.groups->verdict == EditVerdict::kEquivalent) return 0;
  return result.groups->witness ? 2 : 1;
}

QueryResult CompareFor(Call call, bool only_tests, const Pattern& before, const Pattern& after,
                       std::span<const Engine> oracles, double timeout) {
  const Call first_call = call == Call::kAll ? Call::kSearch : call;
  QueryResult whether =
      Compare(before, after, {Aspect::kSearch, first_call}, oracles, {.timeout = timeout});
  whether.call = call;
  if (only_tests || whether.decisive.verdict == EditVerdict::kDifferent) return whether;
  QueryResult result = Compare(before, after, {{}, call}, oracles, {.timeout = timeout});
  // There the groups are only a remark, and get limited steps.
  if (result.groups && result.groups->verdict != EditVerdict::kEquivalent &&
      !result.groups->witness)
    result.groups =
        Compare(before, after, {Aspect::kGroups, first_call}, oracles, {.timeout = timeout})
            .decisive;
  return result;
}

// The first match is the same, so they differ on a text that has a second.
EquivResult FirstAgainstAll(const Pattern& pattern, bool is_all_before, double timeout) {
  Pattern nothing = pattern;
  RegexBuilder builder(pattern.regex.unit());
  const NodeId no_character = builder.Chars(CharSet());
  nothing.regex = std::move(builder).Finish(no_character);
  EquivResult result =
      Compare(pattern, nothing, {Aspect::kSearch}, {}, {.timeout = timeout}).decisive;
  Budget budget;
  const auto matcher = CompileBytecode(pattern, budget);
  for (const char* between : {"", " ", "\n", "a"}) {
    const std::string text =
        result.witness ? result.witness->input + between + result.witness->input : "";
    const Answer all = matcher->Match({Op::kAll}, text, budget);
    if (all.spans.size() < 2) continue;
    const Answer first = Answer::At({all.spans[0]});
    result.witness = {text, Op::kAll, is_all_before ? all : first, is_all_before ? first : all};
    result.examples = {result.witness, result.witness, {}};
    result.criterion = Aspect::kMatches;
    result.possible = {Relation::kOverlapping, Relation::kDisjoint};
    result.confirmed_by = {"bytecode"};
    result.is_witness_shortest = false;
    return result;
  }
  return EquivResult::Undecided(
      Doubt::kGaveUp,
      "one call takes the first match and the other all, and no text with two was found");
}

// Each call's anchors go into its tree, which then only our own engines can run.
QueryResult CompareOtherCalls(CalledPattern before, CalledPattern after, std::array<Call, 2> change,
                              double timeout) {
  const auto [lost, gained] = change;
  QueryResult result =
      CompareFor(Call::kSearch, before.calls.only_tests && after.calls.only_tests,
                 Anchored(before.pattern, GroupsCriterionOf(lost).anchoring),
                 Anchored(after.pattern, GroupsCriterionOf(gained).anchoring), {}, timeout);
  const bool was_all = lost == Call::kAll;
  if (result.decisive.verdict == EditVerdict::kEquivalent && (was_all || gained == Call::kAll))
    result = {FirstAgainstAll((was_all ? before : after).pattern, was_all, timeout)};
  result.call = gained;
  return result;
}

// The kinds of call that `one` has more sites of than `other`.
std::vector<Call> SurplusOf(const Calls& one, const Calls& other) {
  std::vector<Call> surplus;
  std::ranges::set_difference(one.sites, other.sites, std::back_inserter(surplus));
  surplus.erase(std::unique(surplus.begin(), surplus.end()), surplus.end());
  return surplus;
}

// Whether what is `proved` from the start of the text does.
bool HoldsFromEveryOffset(const QueryResult& proved, CalledPattern before, CalledPattern after,
                          double timeout) {
  if (ChangeOfCall(before.calls, after.calls))
    return !MaySeeWhatLiesBefore(before.pattern.regex) &&
           !MaySeeWhatLiesBefore(after.pattern.regex);
  const bool has_groups = proved.groups && proved.groups->verdict == EditVerdict::kEquivalent;
  return AreSameFromEveryOffset(before.pattern, after.pattern,
                                has_groups ? Aspect::kGroups : Aspect::kSpan, after.calls.list,
                                {.timeout = timeout, .adds_remarks = false});
}

QueryResult InDoubt(const char* why) {
  QueryResult result;
  result.decisive = EquivResult::Undecided(Doubt::kGaveUp, why);
  result.call = Call::kSearch;
  return result;
}

}  // namespace

std::optional<std::array<Call, 2>> ChangeOfCall(const Calls& before, const Calls& after) {
  if (before.by_flag && after.by_flag && before.by_flag != after.by_flag)
    return {{*before.by_flag, *after.by_flag}};
  const std::vector<Call> lost = SurplusOf(before, after);
  const std::vector<Call> gained = SurplusOf(after, before);
  if (lost.empty() || gained.empty()) return std::nullopt;
  return {{lost.back(), gained.back()}};
}

QueryResult CompareAsCalled(CalledPattern before, CalledPattern after,
                            std::span<const Engine> oracles, double timeout) {
  std::optional<QueryResult> worst;
  const auto weigh = [&](QueryResult result) {
    if (!worst || BadnessOf(result) > BadnessOf(*worst)) worst = std::move(result);
  };
  const auto change = ChangeOfCall(before.calls, after.calls);
  if (change) weigh(CompareOtherCalls(before, after, *change, timeout));
  if (change &&
      SurplusOf(before.calls, after.calls).size() + SurplusOf(after.calls, before.calls).size() > 2)
    weigh(InDoubt("several of its calls have changed"));
  for (const Call call : after.calls.list) {
    if (worst && worst->decisive.verdict == EditVerdict::kDifferent) break;
    if (change && std::ranges::count(before.calls.list, call) == 0) continue;
    weigh(
        CompareFor(call, after.calls.only_tests, before.pattern, after.pattern, oracles, timeout));
  }
  const bool has_offset = before.calls.may_start_anywhere || after.calls.may_start_anywhere;
  if (has_offset && worst && worst->decisive.verdict == EditVerdict::kEquivalent &&
      !HoldsFromEveryOffset(*worst, before, after, timeout))
    weigh(InDoubt("a call may start in mid-text, where they may differ"));
  if (after.calls.is_a_part && worst && worst->decisive.verdict == EditVerdict::kEquivalent &&
      CompareFor(Call::kFull, /*only_tests=*/true, before.pattern, after.pattern, {}, timeout)
              .decisive.verdict != EditVerdict::kEquivalent)
    weigh(InDoubt("it may go into other patterns, where they may differ"));
  return std::move(worst).value_or(QueryResult());
}

}  // namespace nerode
