#include "equiv/scope_of_proof.h"

#include <algorithm>
#include <utility>

#include "decide/equivalence.h"
#include "engines/tolerance.h"
#include "regex/shapes.h"
#include "regex/structure.h"

namespace nerode {
namespace {

// Whether for each of `marks` there is a word character, and another character, that the sets of
// both patterns take just as they take the mark.
bool HaveStandIns(const CharSet& marks, const Regex& left, const Regex& right) {
  const CharSet* wide_words =
      (left.kind_sets().words[0] != nullptr ? left : right).kind_sets().words[0];
  const CharSet& words = wide_words != nullptr ? *wide_words : SetNamed(Classes().word);
  std::vector<CharSet> parts = {CharSet::Universe(left.unit()) -
                                CharSet{{'\n', '\r'}, {0x85, 0x85}, {0x2028, 0x2029}}};
  for (const Regex* side : {&left, &right}) {
    for (const CharSet& set : side->sets()) {
      for (const CharSet& part : std::exchange(parts, {})) {
        for (const CharSet& piece : {part & set, part - set}) {
          if (!(piece & marks).empty()) parts.push_back(piece);
        }
      }
    }
  }
  return std::ranges::none_of(parts, [&](const CharSet& part) {
    return ((part - marks) & words).empty() || (part - marks - words).empty();
  });
}

// That is the one rule about characters which a tree does not hold.
bool FoldReferencesAlike(const Pattern& left, const Pattern& right) {
  const Semantics& a = left.reading.rules().semantics;
  const Semantics& b = right.reading.rules().semantics;
  if (a.cases.description == b.cases.description && a.unicode == b.unicode) return true;
  for (const NodeId id : left.regex.node_ids()) {
    if (left.regex[id].casing == Casing::kFolded) return false;
  }
  return true;
}

}  // namespace

bool AreOne(const Pattern& left, const Pattern& right) {
  // A tree does not show which surrogates its sets have.
  if (left.regex.BlindSpotOf(BlindSpot::Cause::kSurrogate) != nullptr && left.text != right.text)
    return false;
  return *left.reading.dialect == *right.reading.dialect &&
         HaveSameStructure(left.regex, right.regex) &&
         std::ranges::equal(left.regex.blind_spots(), right.regex.blind_spots()) &&
         FoldReferencesAlike(left, right);
}

bool AreTwins(const Pattern& left, const Pattern& right, Aspect aspect) {
  const Regex& regex = left.regex;
  if (PreferenceOf(left) != PreferenceOf(right) || regex.features().Has(Feature::kSearchStart) ||
      !HaveSameStructure(regex, right.regex) || !FoldReferencesAlike(left, right))
    return false;
  const Semantics& a = left.reading.rules().semantics;
  const Semantics& b = right.reading.rules().semantics;
  const Shapes shapes = ShapesOf(regex);
  const bool do_groups_count = aspect == Aspect::kGroups || shapes.groups_decide;
  return (a.empty_iteration == b.empty_iteration || !(shapes.empty_loop || shapes.empty_option)) &&
         (a.resets_groups == b.resets_groups || !(shapes.group_in_loop && do_groups_count)) &&
         (a.empty_matches == b.empty_matches ||
          !(aspect == Aspect::kMatches && MayMatchEmpty(regex)));
}

const BlindSpot* FindOpenBlindSpot(const Pattern& left, const Pattern& right) {
  for (const Pattern* side : {&left, &right}) {
    for (const BlindSpot& spot : side->regex.blind_spots()) {
      if (AreOne(left, right)) return nullptr;
      // Whichever kind a mark takes, the proof has covered a character that is just like it.
      const bool is_covered =
          spot.cause == BlindSpot::Cause::kMark &&
          !(left.regex.features() | right.regex.features()).Has(Feature::kBackReference) &&
          *left.reading.dialect == *right.reading.dialect &&
          HaveStandIns(spot.run[0], left.regex, right.regex);
      if (!is_covered && spot.cause != BlindSpot::Cause::kOtherUnicode) return &spot;
    }
  }
  return nullptr;
}

// Where no assertion looks at the context, the longest match depends on the language alone.
bool HaveEqualLongestMatches(const Pattern& left, const Pattern& right, Budget& budget) {
  const auto is_plain = [](const Pattern& side) {
    return PreferenceOf(side) == Preference::kLongest && side.regex.is_regular() &&
           side.regex.assertions().empty() && side.regex.blind_spots().empty();
  };
  return is_plain(left) && is_plain(right) &&
         Decide(left.regex, right.regex, {Aspect::kWhole, 0}, budget).is_equal();
}

const Pattern* FindLongestMatch(const Pattern& left, const Pattern& right) {
  for (const Pattern* side : {&left, &right}) {
    if (PreferenceOf(*side) == Preference::kLongest && ShapesOf(side->regex).choice) return side;
  }
  return nullptr;
}

const Pattern* FindUnruled(const Pattern& left, const Pattern& right, Aspect aspect) {
  for (const Pattern* side : {&left, &right}) {
    if (Tolerance::OfOracle(*side).Ruled(QuestionOf(aspect)) < DetailOf(aspect)) return side;
  }
  return nullptr;
}

bool IsForTerms(const Pattern& left, const Pattern& right, Aspect aspect) {
  return std::ranges::all_of(std::array{&left, &right}, [&](const Pattern* side) {
    if (!side->regex.is_regular() || aspect == Aspect::kMatches) return false;
    if (aspect == Aspect::kGroups && side->regex.group_count() > 0) return false;
    return aspect < Aspect::kSpan || !Tolerance::OfThompson(*side).frees_priority();
  });
}

}  // namespace nerode
