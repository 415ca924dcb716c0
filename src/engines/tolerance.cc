#include "engines/tolerance.h"

#include <algorithm>

#include "engines/engine.h"
#include "regex/shapes.h"

namespace nerode {
namespace {

// Most rules for empty iterations differ only in whether a second optional one may follow.
bool DifferOnEmptyIterations(EmptyIteration a, EmptyIteration b, const Shapes& shapes) {
  const auto stands_out = [&](EmptyIteration rule) {
    if (rule == EmptyIteration::kFails) return shapes.empty_option;
    return shapes.empty_loop &&
           (rule == EmptyIteration::kEndsAtMinimum || rule == EmptyIteration::kEndsAtOnce);
  };
  return a != b && (shapes.empty_free_loop || stands_out(a) || stands_out(b));
}

bool DecidesMatch(Unruled unruled, const Shapes& shapes) {
  return (unruled >= Unruled::kGroups && shapes.groups_decide) ||
         (unruled >= Unruled::kSpans && shapes.order_decides);
}

}  // namespace

std::string_view Describe(Caveat caveat) {
  return std::array{
      "",
      "spans are not compared: it has another rule for which match is taken",
      "priority is not compared: it has another rule for this empty loop",
      "groups are not compared: it has another rule for those in a loop",
      "all is not compared: it has another rule for empty matches",
      "groups are not compared: its syntax needs more of them",
      "priority is not compared: its dialect has no rule for this empty loop",
      "groups are not compared: its dialect has no rule for those in this loop or look-behind",
      "spans are not compared: its dialect has no rule for this lazy repeat",
      "all is not compared: its dialect has no rule for going on after \\K",
      "groups are not compared: it matches a look-behind in another order",
      "positions are not compared: it has another rule for \\G",
      "nothing is compared: whether there is a match rests on another rule of its",
      "nothing is compared: whether there is a match rests on a rule that its dialect lacks"}
      .at(Index(caveat));
}

void Tolerance::Allow(Unruled unruled, Caveat caveat) {
  if (empty() || unruled == Unruled::kAll) caveat_ = caveat;
  unruled_ = std::max(unruled_, unruled);
}

Tolerance Tolerance::Between(const Pattern& pattern, const Semantics& followed,
                             Preference preference) {
  const Semantics& own = pattern.reading.dialect->semantics;
  const Regex& regex = pattern.regex;
  const auto rules = [](const Semantics& of) {
    return std::tuple(of.empty_iteration, of.resets_groups, of.empty_matches);
  };
  Tolerance tolerance;
  if (PreferenceOf(pattern) == preference && rules(own) == rules(followed) && regex.is_regular())
    return tolerance;

  const Shapes shapes = ShapesOf(regex);
  const bool are_longest =
      PreferenceOf(pattern) == Preference::kLongest && preference == Preference::kLongest;
  if (PreferenceOf(pattern) != preference && shapes.choice)
    tolerance.Allow(Unruled::kSpans, Caveat::kOtherPreference);
  if (!are_longest &&
      DifferOnEmptyIterations(own.empty_iteration, followed.empty_iteration, shapes))
    tolerance.Allow(Unruled::kSpans, Caveat::kOtherEmptyLoops);
  if (own.resets_groups != followed.resets_groups &&
      (shapes.optional_group_in_loop || shapes.branched_group_in_loop ||
       (shapes.group_in_loop && shapes.groups_decide)))
    tolerance.Allow(Unruled::kGroups, Caveat::kOtherGroupsInLoops);
  if (shapes.group_behind && own.look_behind != followed.look_behind)
    tolerance.Allow(Unruled::kGroups, Caveat::kOtherLookBehind);
  if (own.empty_matches != followed.empty_matches && MayMatchEmpty(regex)) {
    tolerance.Allow(Unruled::kNothing, Caveat::kOtherEmptyMatches);
    tolerance.frees_iteration_ = true;
  }
  if (regex.features().Has(Feature::kSearchStart) && own.search_start != followed.search_start) {
    tolerance.Allow(Unruled::kNothing, Caveat::kOtherSearchStart);
    tolerance.frees_iteration_ = tolerance.frees_offset_ = true;
  }
  if (DecidesMatch(tolerance.unruled_, shapes) ||
      (shapes.folded_reference && own.cases.description != followed.cases.description))
    tolerance.Allow(Unruled::kAll, Caveat::kRuleDecidesMatch);
  return tolerance;
}

Tolerance Tolerance::OfThompson(const Pattern& pattern) {
  return Between(pattern, DefaultDialect().semantics, Preference::kFirst);
}

Tolerance Tolerance::OfTranslation(const Pattern& pattern, const Pattern& translation) {
  Tolerance tolerance =
      Between(pattern, translation.reading.dialect->semantics, PreferenceOf(translation));
  if (translation.regex.group_count() != pattern.regex.group_count() &&
      tolerance.unruled_ == Unruled::kNothing) {
    tolerance.unruled_ = Unruled::kGroups;
    tolerance.caveat_ = Caveat::kMoreGroups;
  }
  return tolerance;
}

Tolerance Tolerance::OfOracle(const Pattern& pattern) {
  const auto find_unruled = pattern.reading.dialect->profile.unruled;
  const Regex& regex = pattern.regex;
  const Unruled unruled = find_unruled != nullptr ? find_unruled(regex) : Unruled::kNothing;
  Tolerance tolerance;
  // Some take a match for empty if \K has left nothing of it, and some only if it read nothing.
  if (regex.features().Has(Feature::kKeep) &&
      pattern.reading.dialect->semantics.empty_matches != EmptyMatches::kAdjacent) {
    tolerance.Allow(Unruled::kNothing, Caveat::kUnruledKeep);
    tolerance.frees_iteration_ = true;
  }
  if (unruled == Unruled::kNothing) return tolerance;
  if (unruled == Unruled::kAll || (!regex.is_regular() && DecidesMatch(unruled, ShapesOf(regex)))) {
    tolerance.Allow(Unruled::kAll, Caveat::kUnruledMatch);
  } else if (unruled == Unruled::kGroups) {
    tolerance.Allow(unruled, Caveat::kUnruledGroups);
  } else {
    tolerance.Allow(unruled, regex.features().Has(Feature::kMinimalRepeat)
                                 ? Caveat::kUnruledLaziness
                                 : Caveat::kUnruledEmptyLoop);
  }
  return tolerance;
}

void Tolerance::Widen(const Tolerance& other) {
  if (empty() || other.unruled_ > unruled_) caveat_ = other.caveat_;
  unruled_ = std::max(unruled_, other.unruled_);
  frees_iteration_ |= other.frees_iteration_;
  frees_offset_ |= other.frees_offset_;
}

Detail Tolerance::Ruled(Question question) const {
  if (unruled_ == Unruled::kAll || (question.offset && frees_offset_)) return Detail::kNothing;
  if (unruled_ == Unruled::kSpans) return DetailWithoutPriority(question);
  if (question.op == Op::kAll) return frees_iteration_ ? Detail::kNothing : Detail::kGroups;
  return unruled_ == Unruled::kGroups ? Detail::kSpan : Detail::kGroups;
}

}  // namespace nerode
