// What a dialect's patterns mean: its classes, its case folding, its lines, and which of several
// matches is taken. The defaults are RE2's.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "dialect/assertion.h"
#include "dialect/flags.h"
#include "unicode/set_name.h"

namespace nerode {

using NamedSets = std::map<std::string_view, SetName>;

// [:alpha:] and the others, by ASCII.
NamedSets AsciiPosixClasses();

struct Classes {
  SetName word_for_boundary() const { return boundary_word.empty() ? word : boundary_word; }

  SetName digit = "0-9";
  SetName space = "U+9 U+A U+C U+D U+20";
  SetName word = "0-9 A-Z a-z _";
  SetName boundary_word = {};  // for \b, if that has another idea than \w
  // Characters that \b takes for part of a word or not by what precedes them, however far back.
  SetName boundary_marks = {};
  NamedSets posix = AsciiPosixClasses();
  bool has_ascii_case = false;        // only ASCII letters have partners
  bool refuses_non_ascii = false;     // a class that holds any other character is an error
  bool refuses_non_boundary = false;  // and so is \B
};

struct CaseRules {
  // What ignoring case does to a named class.
  enum class Folding : uint8_t { kNone, kBeforeNegation, kAfterNegation };

  std::string_view description = "simple folding";
  // A set with all that matches it. Null for Unicode's simple case folding.
  CharSet (*fold)(const CharSet& set, bool is_range) = nullptr;
  std::vector<SetName> extra_partners = {};  // each closed under simple case folding
  bool has_long_foldings = false;            // ß matches ss (regex/long_foldings.h)
  bool folds_long_in_brackets = true;        // and so does [ß]
  bool folds_long_behind = true;             // and (?<=ß)

  Folding escapes = Folding::kBeforeNegation;  // \w, and with it \b if `folds_boundary`
  Folding posix = Folding::kBeforeNegation;
  Folding properties = Folding::kBeforeNegation;
  bool folds_boundary = false;
  bool folds_whole_brackets = false;          // what they come to, and not each item
  bool folds_after_operators = false;         // [a&&A] is empty
  bool keeps_ascii_classes = false;           // even then, named ones fold only within ASCII
  std::map<SetName, SetName> stand_ins = {};  // such as LC for Lu
};

struct Lines {
  SetName not_dot = "U+A";
  SetName breaks = {};          // the line ends besides \n and \r that the assertions below know
  Assertion dollar = kTextEnd;  // without the flag m
  Assertion start = kLineStart;
  Assertion end = kLineEnd;
};

// Which of the matches that start leftmost is taken.
enum class Preference : uint8_t {
  kFirst,    // by the order of branches and the greed of repeats
  kLongest,  // and then each part in turn is as long as it can be, by POSIX's rule for groups
};

// What becomes of a loop when an iteration matches the empty string.
enum class EmptyIteration : uint8_t {
  kThompson,       // the rule of automata/thompson.h
  kEndsLoop,       // past the minimum it counts, and is the last
  kEndsAtMinimum,  // the same, from the iteration that reaches the minimum on
  kEndsUnbounded,  // the same, but only in loops without a maximum
  kEndsAtOnce,     // it is the last even below the minimum, unless that would lose a match
  kFails,          // past the minimum
  kEndsIfStill,    // as kEndsUnbounded, but the iterations up to the minimum count as one
  kEndsAlways,     // as kEndsAtOnce, even if that loses a match; a bug, and no dialect's rule
};

// Which empty matches count among successive matches.
enum class EmptyMatches : uint8_t {
  kApart,     // none where the last match ended; after one, the search moves a character on
  kAdjacent,  // all; after one, the search starts in the same place and passes over that match
  kMovingOn,  // all; after one, the search moves a character on
};

// How a look-around's body is matched.
enum class Direction : uint8_t {
  kAhead,
  kBackward,      // from right to left, so that its last part is the first to choose
  kFromNearest,   // from left to right, to end here; from each start in turn
  kFromFarthest,  // the same
};

// Which comes first in a look-behind: the order of its branches, or that of its starts.
enum class BranchesBehind : uint8_t {
  kTogether,  // all are tried at one start before the next
  kInTurn,
  kInTurnIfFixed,  // if each after the first has one length, as in Oniguruma
};

// Where \G holds.
enum class SearchStart : uint8_t {
  kMoving,         // where the search starts, even if that has moved on after an empty match
  kLastEnd,        // where the last match ended; with none, where the search starts
  kLastEndOrZero,  // the same, but with none at the start of the text
};

struct Semantics {
  const CharSet& Set(SetName set) const { return SetNamed(set, unicode); }

  // Characters.
  UnicodeVersion unicode = kNewestUnicode;
  Classes classes = {};
  std::optional<Classes> ascii_classes = {};    // under the mode ascii, or its flag
  std::optional<Classes> unicode_classes = {};  // under the mode ucp, or its flag
  CaseRules cases = {};
  bool refuses_empty_sets = false;

  // Lines.
  Lines lines = {};
  Lines other_lines = {};  // under Flag::kOtherLines
  Flags always_on = {};
  bool has_dot_all = true;
  bool has_posix_lines = false;  // the flag m, and nothing else, takes \n out of . and [^…]
  SetName never_dot = {};
  bool dot_takes_crlf = false;  // as one, under the flag s
  bool splits_crlf = false;     // \R may take the \r alone

  // Matching.
  Preference preference = Preference::kFirst;
  EmptyIteration empty_iteration = EmptyIteration::kThompson;
  bool resets_groups = false;  // those in a loop, at each iteration
  EmptyMatches empty_matches = EmptyMatches::kApart;

  // Looking around and referring back.
  Direction look_behind = Direction::kFromFarthest;
  BranchesBehind branches_behind = BranchesBehind::kTogether;
  bool unset_reference_is_empty = false;  // or else it fails
  bool open_group_is_unset = false;       // or else it has the value of its last iteration
  SearchStart search_start = SearchStart::kMoving;
};

}  // namespace nerode
