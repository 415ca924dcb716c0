// How a dialect writes patterns. The defaults are RE2's.
#pragma once

#include <cstdint>
#include <map>
#include <string_view>
#include <vector>

#include "dialect/assertion.h"
#include "dialect/features.h"
#include "dialect/flags.h"
#include "support/ascii.h"
#include "unicode/set_name.h"

namespace nerode {

enum class Octals : uint8_t {
  kNone,
  kNul,             // \0 alone
  kAfterZero,       // \0 and up to three digits more, as long as they fit a byte
  kThreeAfterZero,  // the same, of any size
  kOfTwo,           // up to three digits, and at least two unless the first is 0
  kOfThree,         // the same with three, or in brackets with any number; up to \377
  kOfOne,           // one to three digits, as long as they fit a byte
};

struct Escapes {
  bool Has(char letter) const { return IsAmong(letter, letters); }

  // Those of a e f n r t v (controls), c (\cX), o (\o{17}), x u U (hex), N (\N{name}), d s w p
  // (classes, with their capitals), C (a byte), Q (\Q…\E), R (a line end), Z ($ without m).
  std::string_view letters = "afnrtvxdswpCQ";
  std::string_view braced = "x";  // which of x, u and U take any number of digits in braces
  size_t most_braced_digits = SIZE_MAX;
  std::map<char, SetName> sets = {};  // more classes; the capital of a small one is its opposite
  std::map<char, Assertion> assertions = {
      {'A', kTextStart}, {'z', kTextEnd}, {'b', kWordBoundary}, {'B', kNotWordBoundary}};
  Octals octals = Octals::kOfTwo;
  std::string_view punctuation = {};  // what may be escaped to stand for itself, if not all
  bool takes_non_ascii = false;       // \é is é
  // What is no other escape is the character itself, even a \x without its digits. A \c that has
  // nothing to control is a backslash and a c.
  bool takes_any = false;
  bool has_small_controls = false;  // \ca
  bool joins_surrogates = false;    // \uD83D\uDE00 is one character
  bool has_raw_bytes = false;       // \xE9 and \351 are bytes of UTF-8, which we refuse
};

// The names that \p{…} takes. The short names of the general categories are always among them.
struct PropertyNames {
  enum class Scripts : uint8_t { kNone, kPlain, kWithExtensions };

  bool is_loose = false;             // case, blanks and _ do not count, and long and short names do
  bool has_bare_letter = true;       // \pL
  bool has_caret = true;             // \p{^L}
  bool has_unassigned = false;       // Cn, LC, and a C that includes Cn
  bool has_cased_letter = true;      // LC, where there is Cn
  bool has_surrogates = true;        // Cs
  bool has_long_categories = false;  // Uppercase_Letter
  bool has_unequal = false;          // sc!=Greek
  Scripts scripts = Scripts::kPlain;        // what a script's name means by itself
  bool extensions_add = false;              // to the script, and do not take its place
  std::string_view script_prefix = {};      // and what must stand before it
  std::vector<std::string_view> keys = {};  // of gc, sc, scx and their long forms, as in sc=Greek
  std::map<std::string_view, SetName> others = {{"Any", "any"}};
  std::vector<std::string_view> posix = {};  // such as Alpha for [[:alpha:]]
};

struct Brackets {
  bool has_escapes = true;
  bool has_posix_classes = true;          // [[:alpha:]]
  bool has_negated_posix = true;          // [[:^alpha:]]
  bool has_bare_posix = false;            // [:alpha:], up to the next colon; we refuse it
  bool has_range_from_bracket = true;     // []-a]
  bool has_plain_ampersand = true;        // in [&-a], and between classes in [[a]&[b]]
  bool has_dash_after_class = true;       // [\d-z] holds a dash
  bool has_dash_after_range = true;       // and so does [a-c-z]
  bool has_dash_before_operator = false;  // and [a-&&b]
  bool has_range_after_class = true;      // [\d--a] holds one from - to a
  bool has_wide_ranges = true;            // with an end past ASCII
  bool has_backspace = false;             // [\b]
  bool may_be_empty = false;              // a ] in first place closes them
  bool nest = false;
  std::string_view operators = {};  // of & - ~, each written twice: and, minus, either but not both
  bool has_quotes = false;          // [\Q…\E]
  bool skip_blanks = false;         // in verbose mode
  bool has_dash_before_class = false;  // [a-\d] holds a dash
  bool has_strings = false;            // [\q{ab|c}]
  // Each operand is one member, operators do not mix, and some punctuation must be escaped.
  bool are_strict = false;
};

// What strict brackets take only after a backslash, and what they do not take twice in a row.
inline constexpr std::string_view kStrictSymbols = "()[]{}/-\\|";
inline constexpr std::string_view kStrictDoubles = "&!#$%*+,.:;<=>?@^`~";

struct Repeats {
  bool has_lazy = true;
  bool has_possessive_counts = true;  // or else only *+, ++ and ?+ are possessive
  bool stack = false;                 // a{2}* is (?:a{2})*
  bool take_assertions = true;        // ^*
  bool take_bare_assertions = true;   // (?:^)* and (?:^|a)*
  bool take_look_around = true;       // (?=a)*
  bool take_look_behind = true;       // too
  bool limit_look_around = false;     // (?=a){2,} is (?=a){2,3}
  bool reach_past_flags = true;       // a(?i)*
  bool has_leading_zeros = false;     // {007}
  bool has_open_minimum = false;      // {,n}
  bool has_open_ends = false;         // {,}
  bool has_blanks = false;            // { 1, 2 }
  bool has_lazy_exact = true;         // or else a{2}? is (?:a{2})?
  bool has_detached_lazy = false;     // in verbose mode, a{1,2} ? is lazy
  std::string_view strays = "{}]";    // which of these are plain characters where they have no job
  bool reserves_braces = false;  // even so, { is none after an escape, or if it is nearly a count
};

// Whether a ? after these counts, such as * or {2}, makes them lazy.
constexpr bool CanBeLazy(std::string_view counts, const Repeats& rules) {
  return rules.has_lazy && (rules.has_lazy_exact || counts.size() == 1 || IsAmong(',', counts));
}

struct Parentheses {
  enum class Names : uint8_t {
    kWords,        // of letters and digits, in any order, and used any number of times
    kIdentifiers,  // Unicode's
    kAsciiIdentifiers,
    kAsciiAlphanumeric,
    kAnyText,  // that starts with no digit or dash, and holds no )
  };
  enum class FlagReach : uint8_t {
    kRestOfGroup,
    kOwnGroup,      // a(?i)b|c is a(?i:b|c)
    kWholePattern,  // (?i) stands only at the start, and only switches on
    kNone,          // there is only (?i:…)
  };

  bool has_extensions = true;  // (?:…) and all that follows
  std::vector<std::string_view> name_openings = {"P<", "<"};
  Names names = Names::kWords;
  bool names_take_dollar = false;
  bool branches_share_names = false;  // (?<n>a)|(?<n>b)
  bool all_share_names = false;       // (?<n>a)(?<n>b)
  bool names_silence_others = false;  // if one group has a name, those without do not capture
  FlagLetters flags = {{'i', Flag::kIgnoreCase},
                       {'m', Flag::kMultiLine},
                       {'s', Flag::kDotAll},
                       {'U', Flag::kSwapGreed}};
  FlagReach flag_reach = FlagReach::kRestOfGroup;
  bool has_flag_reset = false;                   // (?^i:…)
  bool has_comments = false;                     // (?#…)
  std::string_view escapable_comment_ends = {};  // of ) and \n, those that a backslash disarms
};

// What may stand in a look-behind.
struct LookBehinds {
  enum class Lengths : uint8_t {
    kFixed,
    kFixedByBranch,  // (?<=a|bc)
    kBounded,
    kAny,
  };
  enum class Repeated : uint8_t {
    kAnything,
    kFixedSequences,  // and anything under ?
    kCharacters,
  };

  Lengths lengths = Lengths::kFixed;
  uint32_t longest = UINT32_MAX;          // in characters
  uint32_t longest_varying = UINT32_MAX;  // of a branch whose length varies
  Repeated repeated = Repeated::kAnything;
  Features banned = {};
  bool takes_text_end = true;         // \z and \Z
  bool takes_negative = true;         // (?<=(?<!a)b)
  bool negative_takes_groups = true;  // (?<!(a))
};

// How back-references and conditionals name their group.
struct References {
  // Each as it stands for group 1, for the last group that was opened (-1), for the next (+1), or
  // for one named n. That of a conditional ends where its first branch starts.
  std::vector<std::string_view> forms = {};
  // With no such group a number is another escape, and with no named group so is \k.
  bool need_their_group = false;
  bool has_one_digit = false;         // \10 is \1 and 0
  bool number_may_precede = false;    // \1(a); a conditional's always may
  bool name_may_precede = false;      // \k<n>(?<n>a)
  bool may_be_inside = false;         // (a\1?)
  bool may_cross_branches = true;     // (a)|\1
  bool has_look_conditions = false;   // (?(?=a)b|c)
  bool has_empty_conditional = true;  // (?(1))
};

enum class Notation : uint8_t { kPerl, kTextbook, kLex };

struct Syntax {
  Notation notation = Notation::kPerl;
  // We read or refuse by name all that it has. Otherwise what we do not know may be its syntax.
  bool is_known_in_full = true;
  // Those that are given beside a pattern, as --flags does.
  FlagLetters outer_flags = {
      {'i', Flag::kIgnoreCase}, {'m', Flag::kMultiLine}, {'s', Flag::kDotAll}};
  Escapes escapes = {};
  PropertyNames properties = {};
  Brackets brackets = {};
  Repeats repeats = {};
  Parentheses parentheses = {};
  Features features = {};
  LookBehinds look_behinds = {};
  References references = {};
  bool search_start_must_lead = false;  // \G stands only at the pattern's start
  SetName verbose_blanks = "U+9-U+D U+20";
  // The last character of a # comment. Without any, the comment runs up to a line's end.
  SetName comment_ends = {};
  bool has_nul = true;  // a pattern can hold it
};

// Whether a + after these counts makes them possessive.
inline bool CanBePossessive(std::string_view counts, const Syntax& syntax) {
  return syntax.features.Has(Feature::kPossessive) &&
         (syntax.repeats.has_possessive_counts || counts.size() == 1);
}

}  // namespace nerode
