#include "triage/rival_rules.h"

#include <algorithm>
#include <array>
#include <utility>

#include "check/referee.h"
#include "check/symptom.h"
#include "engines/reference.h"
#include "reduce/observation.h"
#include "regex/shapes.h"

namespace nerode {
namespace {

// Those that are a change of the dialect's semantics.
constexpr std::array<std::pair<RivalRule, void (*)(Semantics&)>, 9> kOtherSemantics = {{
    {RivalRule::kEmptyIterationEndsLoop,
     [](Semantics& rules) { rules.empty_iteration = EmptyIteration::kEndsLoop; }},
    {RivalRule::kEmptyIterationAlwaysEndsLoop,
     [](Semantics& rules) { rules.empty_iteration = EmptyIteration::kEndsAlways; }},
    {RivalRule::kEmptyIterationFails,
     [](Semantics& rules) { rules.empty_iteration = EmptyIteration::kFails; }},
    {RivalRule::kGroupsKept, [](Semantics& rules) { rules.resets_groups = false; }},
    {RivalRule::kGroupsReset, [](Semantics& rules) { rules.resets_groups = true; }},
    {RivalRule::kCrlfWhole, [](Semantics& rules) { rules.splits_crlf = false; }},
    {RivalRule::kCrlfSplit, [](Semantics& rules) { rules.splits_crlf = true; }},
    {RivalRule::kUnsetReferenceFails,
     [](Semantics& rules) { rules.unset_reference_is_empty = false; }},
    {RivalRule::kUnsetReferenceIsEmpty,
     [](Semantics& rules) { rules.unset_reference_is_empty = true; }},
}};

bool GivesActual(const Sighting& sighting, const Pattern& pattern, Question question) {
  const std::optional<Answer> answer =
      AskReferee(pattern, question, sighting.failed.input, Deadline());
  return answer && Compatible(*answer, sighting.actual, question.op);
}

// Whether each wrong group is one that a backtracker sets after the right one, and must then undo.
bool LeaksCaptures(const Sighting& sighting, const Pattern& pattern) {
  const std::vector<Span>& right = sighting.failed.expected.spans;
  const std::vector<Span>& wrong = sighting.actual.spans;
  if (!pattern.reading.dialect->profile.backtracks || SymptomOf(sighting) != Need::kWrongGroups ||
      right.size() != wrong.size() || MannerOf(sighting, pattern) == Manner::kKeepsEarlyGroup)
    return false;
  std::vector<std::vector<Span>> tried;
  Attempt([&] {
    Budget budget({.steps = 10'000'000});
    tried = CapturesTried(pattern, sighting.failed.question, sighting.failed.input, budget);
  });
  if (tried.size() != wrong.size()) return false;
  for (size_t group = 1; group < wrong.size(); ++group) {
    if (wrong[group] != right[group] && std::ranges::count(tried[group], wrong[group]) == 0)
      return false;
  }
  return true;
}

// Only where nothing looks around: an assertion that fails wrongly leaves a later match too.
std::optional<RivalRule> RuleForLateStart(const Sighting& sighting, const Pattern& pattern) {
  const std::vector<Span>& right = sighting.failed.expected.spans;
  const std::vector<Span>& wrong = sighting.actual.spans;
  if (sighting.failed.question.op != Op::kSearch || !pattern.regex.assertions().empty() ||
      !pattern.regex.is_regular() || right.empty() || wrong.empty() ||
      wrong[0].start <= right[0].start)
    return std::nullopt;
  return wrong[0].end < right[0].end ? RivalRule::kMatchWithinLeftmost : RivalRule::kLaterMatch;
}

// Whether a search of the input from `start` on, with the rest cut off, finds `found`.
bool FindsInTail(const Pattern& pattern, const std::string& input, size_t start, Span found) {
  const std::optional<Answer> answer = AskReferee(pattern, {}, input.substr(start), Deadline());
  if (!answer) return false;
  if (!answer->matched) return !found.is_set();
  return found == Span::Of(start + answer->spans[0].start, start + answer->spans[0].end);
}

// Where the search that went wrong began, and what it found.
std::pair<size_t, Span> WrongSearchOf(const Sighting& sighting) {
  const Case& failed = sighting.failed;
  const std::vector<Span>& spans = sighting.actual.spans;
  const auto wrong = std::ranges::mismatch(spans, failed.expected.spans).in1;
  const Span found = wrong == spans.end() ? Span() : *wrong;
  if (wrong == spans.begin())
    return {StartOf(failed.question, failed.input, failed.source.unit), found};
  const Span last = *(wrong - 1);
  const bool skips_one = last.start == last.end && last.end < failed.input.size();
  const size_t skipped = skips_one ? DecodeAt(failed.input, last.end, failed.source.unit).width : 0;
  return {last.end + skipped, found};
}

// For an engine that searches past the start by cutting the input there.
std::optional<RivalRule> RuleForCutInput(const Sighting& sighting, const Pattern& pattern) {
  const std::span<const Assertion> assertions = pattern.regex.assertions();
  const bool looks_back = !assertions.empty() || pattern.regex.features().Has(Feature::kLookBehind);
  if (!looks_back || SymptomOf(sighting) ||
      (sighting.actual.matched && sighting.actual.spans.empty()))
    return std::nullopt;
  const std::string& input = sighting.failed.input;
  const auto [start, found] = WrongSearchOf(sighting);
  if (start == 0 || !FindsInTail(pattern, input, start, found)) return std::nullopt;
  if (std::ranges::count(assertions, kTextStart) > 0) return RivalRule::kTextStartsAtSearch;
  return static_cast<uint8_t>(input[start - 1]) < 0x80 ? RivalRule::kBlindBeforeStart
                                                       : RivalRule::kBlindToWideBeforeStart;
}

// For an engine that takes a line end for special where no flag says so, or for plain.
std::optional<RivalRule> RuleForUnsetFlag(const Sighting& sighting, const Pattern& pattern) {
  for (const auto& [flag, rule] :
       {std::pair(Flag::kMultiLine, RivalRule::kMultiLine), {Flag::kDotAll, RivalRule::kDotAll}}) {
    Reading reading = pattern.reading;
    reading.flags.Set(flag);
    if (!pattern.reading.flags.Has(flag) &&
        GivesActual(sighting, ReadPattern(pattern.text, reading), sighting.failed.question))
      return rule;
  }
  return std::nullopt;
}

}  // namespace

RivalRules RivalRulesOf(const Sighting& sighting, const Pattern& pattern) {
  if (sighting.kind != Failure::kWrong || !sighting.failed.history.empty()) return {};
  Question question = sighting.failed.question;
  const auto gives_actual = [&](const Dialect& rules) {
    Reading reading = pattern.reading;
    reading.dialect = &rules;
    return GivesActual(sighting, ReadPattern(pattern.text, reading), question);
  };

  Dialect own = pattern.reading.rules().Changed("rival");
  if (std::exchange(question.longest, false) && gives_actual(own)) return {RivalRule::kFirstMatch};
  question = sighting.failed.question;
  // POSIX's rule leaves nothing for the others to settle, so they are tried in Perl's order.
  if (own.semantics.preference == Preference::kLongest) {
    own.semantics.preference = Preference::kFirst;
    own.semantics.empty_iteration = EmptyIteration::kEndsLoop;
    question.longest = true;
    if (gives_actual(own)) return {RivalRule::kGroupsByOrder};
  }
  RivalRules rules;
  for (const auto& [rule, apply] : kOtherSemantics) {
    Dialect rival = own.Changed(IdsOf(RivalRules{rule})[0]);
    apply(rival.semantics);
    rules.Set(rule, gives_actual(rival));
  }
  if (!rules.empty()) return rules;
  if (const auto rule = RuleForCutInput(sighting, pattern)) return {*rule};
  if (const auto rule = RuleForUnsetFlag(sighting, pattern)) return {*rule};
  // These allow the answer, where the rules above give no other.
  if (LeaksCaptures(sighting, pattern)) {
    // Engines undo a branch and an iteration in different code.
    return {ShapesOf(pattern.regex).branched_group_in_loop ? RivalRule::kLeakFromBranch
                                                           : RivalRule::kLeakFromPath};
  }
  if (const auto rule = RuleForLateStart(sighting, pattern)) return {*rule};
  return {};
}

}  // namespace nerode
