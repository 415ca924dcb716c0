// What is known of a reduced case besides the case itself. Triage tells one cause from another by
// these. Each has an id, which findings store, signatures hash and ledgers name, so an id never
// changes; report/trait_words.h has the words that people read.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "dialect/features.h"
#include "support/enum_set.h"
#include "support/json.h"
#include "unicode/char_set.h"

namespace nerode {

// Something without which the fault does not show.
enum class Need : uint8_t {
  // Modes.
  kLatin1,
  kLongest,
  kUcp,
  kAscii,
  kUnoptimized,
  kNarrow,
  kLenient,
  kUtf16,
  kSets,
  kSticky,
  kDollarEnd,
  kAnchored,
  // What the wrong answer is like.
  kWrongGroups,
  kInsideCharacter,
  kMatchTwice,
  kPartialMatch,
  // What the engine is given.
  kLaterSearch,
  kEarlierInputs,
  kLongInput,
  kNonAsciiInput,
  // What the pattern has.
  kNonAsciiPattern,  // noted only of a refusal
  kIgnoringCase,
  kEmptyIteration,
  kAssertion,
  kRepeatedAssertion,
  kWordAssertion,
  kUnicodeProperty,
  kClassRange,
  kNestedClass,
  kComments,
  kCommentedEscape,
  kLargeSize,  // a long list of parts, a high count
  kZeroCount,
  // One for each Feature, in their order.
  kFirstFeature,
};

constexpr Need NeedOf(Feature feature) {
  return IdAt<Need>(Index(Need::kFirstFeature) + Index(feature));
}

// A rewrite that takes one shape out of a pattern and leaves its meaning alone.
enum class Remedy : uint8_t {
  kListEndsOfRanges,
  kListMembers,
  kCaptureAssertions,
  kCaptureLiterals,
  kCaptureRepeats,
  kReverseMembers,
  kSplitClasses,
  kBarrierInBranches,
  kBarrierFirst,
  kDropCaptures,
  kAvoidOperators,
  kOperatorsAsCounts,
  kBothCases,
  kPlainCharacters,
  kWriteOutCounts,
  kDropComments,
};

inline constexpr size_t kRemedyCount = Index(Remedy::kDropComments) + 1;

// A rule, other than the dialect's, under which the engine's answer would be right.
enum class RivalRule : uint8_t {
  kEmptyIterationEndsLoop,
  kEmptyIterationAlwaysEndsLoop,
  kEmptyIterationFails,
  kGroupsKept,
  kGroupsReset,
  kCrlfWhole,
  kCrlfSplit,
  kFirstMatch,
  kGroupsByOrder,
  kMatchWithinLeftmost,
  kLaterMatch,
  kTextStartsAtSearch,
  kBlindBeforeStart,
  kBlindToWideBeforeStart,
  kMultiLine,
  kDotAll,
  kLeakFromBranch,
  kLeakFromPath,
  kUnsetReferenceFails,
  kUnsetReferenceIsEmpty,
};

// The direction of a wrong answer.
enum class Manner : uint8_t {
  kUnknown,  // it took the wrong one of several matches, say
  kMissesMatch,
  kInventsMatch,
  kMissesGroup,
  kInventsGroup,
  kMovesGroup,
  kKeepsEarlyGroup,
  kRefuses,
};

// The ids of syntax that are not just the token, as \d and (?i: are.
inline constexpr const char* kLiteralId = "literal";
inline constexpr const char* kNonAsciiLiteralId = "non-ASCII";
inline constexpr const char* kRangeId = "range";
inline constexpr const char* kNegatedClassId = "negated class";
inline constexpr const char* kNestedClassId = "nested class";

using Needs = EnumSet<Need>;
using Remedies = EnumSet<Remedy>;
using RivalRules = EnumSet<RivalRule>;

struct Traits {
  bool HasSameManner(const Traits& other) const {
    return manner == other.manner && refusal == other.refusal;
  }

  // The syntax that negates a set, and so turns a fault's missed matches into invented ones.
  std::set<std::string> Negations() const;
  bool HasNamedClass() const;

  Remedies cures = {};  // those that make the fault vanish
  Needs needs = {};
  std::set<std::string> syntax = {};  // the ids of the kinds of syntax in the pattern
  Manner manner = Manner::kUnknown;
  std::string refusal = {};  // with Manner::kRefuses, how the engine's message starts
  RivalRules right_if = {};
  // Those of the classes in the pattern, without their signs. Unless the pattern is one class,
  // every general category is just "category", and so with scripts and POSIX classes.
  std::set<std::string> names = {};
  // If the fault lies in a table, those on which the engine is wrong.
  std::optional<CharSet> characters = {};
};

std::string_view IdOf(Need need);
// Each list is sorted.
std::vector<std::string> IdsOf(Needs needs);
std::vector<std::string> IdsOf(Remedies remedies);
std::vector<std::string> IdsOf(RivalRules rules);
std::string IdOf(Manner manner, std::string_view refusal);

// As in "U+B2-U+B3 U+B9".
std::string IdOf(const CharSet& characters);

JsonOut ToJson(const Traits& traits);
// Passes over ids that it does not know. Throws BadInput.
Traits TraitsFrom(const Json& json);

}  // namespace nerode
