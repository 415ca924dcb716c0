#include "dialect/rules.h"

#include <fmt/format.h>

#include <array>

#include "support/bad_input.h"
#include "support/wording.h"

namespace nerode {
namespace {

std::string InWords(SetName set) {
  constexpr std::array<std::pair<SetName, std::string_view>, 8> kWords = {{
      {"0-9", "ASCII"},
      {"0-9 A-Z a-z _", "ASCII"},
      {"A-Z a-z", "ASCII"},
      {"U+9-U+D U+20", "ASCII"},
      {"U+9 U+A U+C U+D U+20", "ASCII without \\v"},
      {"locale:space", "by the locale"},
      {"locale:alpha", "by the locale"},
      {"locale:alnum _", "by the locale"},
  }};
  for (const auto& [name, words] : kWords) {
    if (name == set) return std::string(words);
  }
  return fmt::format("Unicode ({})", set);
}

std::string DescribeClass(const Dialect& dialect, char letter, SetName set) {
  return dialect.syntax.escapes.Has(letter) ? "is " + InWords(set) : "does not exist";
}

std::string LineEndsOf(const Lines& lines) {
  if (!lines.end.Holds(CharKind::kOther, CharKind::kReturn)) return "\\n";
  const bool keeps_crlf = !lines.end.Holds(CharKind::kReturn, CharKind::kNewline);
  return fmt::format("\\n, \\r, {}{}", keeps_crlf ? "\\r\\n, " : "", lines.breaks);
}

std::string DescribeDot(const Dialect& dialect) {
  if (dialect.semantics.has_posix_lines || dialect.semantics.always_on.Has(Flag::kDotAll)) {
    return dialect.semantics.never_dot.empty() ? "takes line ends too" : "takes all but NUL";
  }
  return fmt::format("takes all but {}", dialect.semantics.lines.not_dot == "U+A"
                                             ? "\\n"
                                             : dialect.semantics.lines.not_dot);
}

std::string DescribeDollar(const Dialect& dialect) {
  if (dialect.semantics.always_on.Has(Flag::kMultiLine))
    return "holds at every line end, even without m";
  const Assertion& dollar = dialect.semantics.lines.dollar;
  if (dollar == kTextEnd) return "holds only at the end";
  return dollar == kLastLineEnd ? "also holds before a final \\n"
                                : "also holds before a final line end";
}

std::string DescribeCaret(const Dialect& dialect) {
  const Assertion& start = dialect.semantics.lines.start;
  const std::string_view where =
      dialect.semantics.always_on.Has(Flag::kMultiLine) ? "even without m" : "under m";
  const std::string_view exception =
      !start.Holds(CharKind::kEdge, CharKind::kEdge)           ? ", but never at the end"
      : !start.Holds(CharKind::kFinalNewline, CharKind::kEdge) ? ", but not after a final line end"
                                                               : "";
  return fmt::format("holds at every line start {}{}", where, exception);
}

std::string DescribeEmptyIteration(const Dialect& dialect) {
  if (dialect.semantics.preference == Preference::kLongest) return "is made only where it must be";
  return std::array{"is dropped if it leads nowhere new",
                    "past the minimum ends its loop",
                    "ends its loop, from the minimum on",
                    "ends a loop that has no maximum",
                    "ends its loop, even below the minimum",
                    "past the minimum fails",
                    "ends a loop that has no maximum; those up to the minimum count as one",
                    "ends its loop, even below the minimum and before an assertion could hold"}
      .at(Index(dialect.semantics.empty_iteration));
}

std::string DescribeLookBehind(const Dialect& dialect) {
  using enum LookBehinds::Lengths;
  if (!dialect.syntax.features.Has(Feature::kLookBehind)) return "does not exist";
  const LookBehinds::Lengths lengths = dialect.syntax.look_behinds.lengths;
  if (lengths == kFixed) return "has one length";
  if (lengths == kFixedByBranch) return "has one length in each branch";
  return fmt::format(
      "has {} length, and is matched {}", lengths == kAny ? "any" : "a bounded",
      std::array{"ahead", "from right to left", "from the nearest start", "from the farthest start"}
          .at(Index(dialect.semantics.look_behind)));
}

std::string DescribeUnsetReference(const Dialect& dialect) {
  if (!dialect.syntax.features.Has(Feature::kBackReference)) return "does not exist";
  return dialect.semantics.unset_reference_is_empty ? "matches the empty string" : "fails";
}

constexpr std::array<DialectRule, 16> kRules = {{
    {"digit", "\\d",
     [](const Dialect& d) { return DescribeClass(d, 'd', d.semantics.classes.digit); },
     [](const Dialect& from, Dialect& to) {
       to.semantics.classes.digit = from.semantics.classes.digit;
     }},
    {"space", "\\s",
     [](const Dialect& d) { return DescribeClass(d, 's', d.semantics.classes.space); },
     [](const Dialect& from, Dialect& to) {
       to.semantics.classes.space = from.semantics.classes.space;
     }},
    {"word", "\\w",
     [](const Dialect& d) { return DescribeClass(d, 'w', d.semantics.classes.word); },
     [](const Dialect& from, Dialect& to) {
       to.semantics.classes.boundary_word = to.semantics.classes.word_for_boundary();
       to.semantics.classes.word = from.semantics.classes.word;
     }},
    {"boundary", "\\b",
     [](const Dialect& d) { return "is " + InWords(d.semantics.classes.word_for_boundary()); },
     [](const Dialect& from, Dialect& to) {
       to.semantics.classes.boundary_word = from.semantics.classes.word_for_boundary();
     }},
    {"posix-classes", "[[:alpha:]]",
     [](const Dialect& d) {
       return d.syntax.brackets.has_posix_classes
                  ? "is " + InWords(d.semantics.classes.posix.at("alpha"))
                  : "is no class";
     },
     [](const Dialect& from, Dialect& to) {
       to.semantics.classes.posix = from.semantics.classes.posix;
       to.syntax.brackets.has_posix_classes = from.syntax.brackets.has_posix_classes;
     }},
    {"dot", "the dot", DescribeDot,
     [](const Dialect& from, Dialect& to) {
       to.semantics.lines.not_dot = from.semantics.lines.not_dot;
       to.semantics.never_dot = from.semantics.never_dot;
       to.semantics.has_posix_lines =
           from.semantics.has_posix_lines || from.semantics.always_on.Has(Flag::kDotAll);
     }},
    {"dollar", "$", DescribeDollar,
     [](const Dialect& from, Dialect& to) {
       to.semantics.lines.dollar = from.semantics.lines.dollar;
       if (from.semantics.always_on.Has(Flag::kMultiLine) !=
           to.semantics.always_on.Has(Flag::kMultiLine)) {
         to.semantics.lines.end = from.semantics.always_on.Has(Flag::kMultiLine)
                                      ? from.semantics.lines.end
                                      : from.semantics.lines.dollar;
       }
     }},
    {"caret", "^", DescribeCaret,
     [](const Dialect& from, Dialect& to) {
       const bool is_text_start = to.semantics.always_on.Has(Flag::kMultiLine) &&
                                  !from.semantics.always_on.Has(Flag::kMultiLine);
       to.semantics.lines.start = is_text_start ? kTextStart : from.semantics.lines.start;
     }},
    {"line-end", "a line",
     [](const Dialect& d) { return "ends in " + LineEndsOf(d.semantics.lines); },
     [](const Dialect& from, Dialect& to) {
       to.semantics.lines.breaks = from.semantics.lines.breaks;
       to.semantics.lines.end = from.semantics.lines.end;
     }},
    {"case", "ignoring case",
     [](const Dialect& d) { return fmt::format("is by {}", d.semantics.cases.description); },
     [](const Dialect& from, Dialect& to) { to.semantics.cases = from.semantics.cases; }},
    {"match", "the match",
     [](const Dialect& d) -> std::string {
       return d.semantics.preference == Preference::kFirst ? "is the leftmost-first"
                                                           : "is the leftmost-longest";
     },
     [](const Dialect& from, Dialect& to) { to.semantics.preference = from.semantics.preference; }},
    {"empty-iteration", "an empty iteration", DescribeEmptyIteration,
     [](const Dialect& from, Dialect& to) {
       to.semantics.empty_iteration = from.semantics.empty_iteration;
     }},
    {"loop-group", "a group in a loop",
     [](const Dialect& d) -> std::string {
       return d.semantics.resets_groups ? "is unset at each iteration"
                                        : "keeps what it last matched";
     },
     [](const Dialect& from, Dialect& to) {
       to.semantics.resets_groups = from.semantics.resets_groups;
     }},
    {"empty-match", "an empty match",
     [](const Dialect& d) -> std::string {
       return std::array{"does not count where the last match ended",
                         "counts, and a longer one may start in its place",
                         "counts, and the search moves a character on"}
           .at(Index(d.semantics.empty_matches));
     },
     [](const Dialect& from, Dialect& to) {
       to.semantics.empty_matches = from.semantics.empty_matches;
     }},
    {"look-behind", "a look-behind", DescribeLookBehind,
     [](const Dialect& from, Dialect& to) {
       to.syntax.look_behinds = from.syntax.look_behinds;
       to.semantics.look_behind = from.semantics.look_behind;
       to.semantics.branches_behind = from.semantics.branches_behind;
     }},
    {"unset-reference", "a reference to an unset group", DescribeUnsetReference,
     [](const Dialect& from, Dialect& to) {
       to.semantics.unset_reference_is_empty = from.semantics.unset_reference_is_empty;
     }},
}};

}  // namespace

std::span<const DialectRule> Rules() { return kRules; }

const DialectRule& RuleNamed(std::string_view id) {
  std::vector<std::string> ids;
  for (const DialectRule& rule : kRules) {
    if (rule.id == id) return rule;
    ids.emplace_back(rule.id);
  }
  throw BadInput(fmt::format("unknown rule '{:.40}': choose {}", id, Listed(ids, "or")));
}

}  // namespace nerode
