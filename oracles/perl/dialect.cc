// Perl 5.36. Each rule names its manual page.

#include <array>

#include "oracles/common_rules.h"
#include "oracles/perl/oracle.h"
#include "regex/shapes.h"

namespace nerode {
namespace {

constexpr std::array<std::array<std::string_view, 4>, 13> kCounterparts = {{
    {"alnum", "Alnum", "XPosixAlnum", "PosixAlnum"},
    {"alpha", "Alpha", "XPosixAlpha", "PosixAlpha"},
    {"blank", "Blank", "XPosixBlank", "PosixBlank"},
    {"cntrl", "Cntrl", "XPosixCntrl", "PosixCntrl"},
    {"digit", "Digit", "XPosixDigit", "PosixDigit"},
    {"graph", "Graph", "XPosixGraph", "PosixGraph"},
    {"lower", "Lower", "XPosixLower", "PosixLower"},
    {"print", "Print", "XPosixPrint", "PosixPrint"},
    {"punct", "Punct", "XPosixPunct", "PosixPunct"},
    {"space", "Space", "XPosixSpace", "PosixSpace"},
    {"upper", "Upper", "XPosixUpper", "PosixUpper"},
    {"word", "Word", "XPosixWord", "PosixWord"},
    {"xdigit", "XDigit", "XPosixXDigit", "PosixXDigit"},
}};

// The change of 5.38 is Perl's commit acababb42b. How far it should go is open in Perl's issue
// 21563.
History PerlHistory() {
  const auto unset_in_branches = [](Dialect& perl) {
    perl.profile.unruled = [](const Regex& regex) {
      const Shapes shapes = ShapesOf(regex);
      return shapes.optional_group_in_loop || shapes.branched_group_in_loop ? Unruled::kGroups
                                                                            : Unruled::kNothing;
    };
  };
  return {
      .first = "5.36",
      .newest = "5.44",
      .unicode = {{"5.38", {15, 0}}, {"5.42", {16, 0}}, {"5.44", {17, 0}}},
      .changes = {{"5.38",
                   "in a loop, a branch that fails may unset its groups, so those are not compared",
                   unset_in_branches}}};
}

Dialect MakePerlDialect() {
  Dialect perl = PerlLike("perl", {14, 0});

  // perlrecharclass, under /u and under /a.
  perl.semantics.ascii_classes = perl.semantics.classes;
  perl.semantics.classes = StandardUnicodeClasses();
  perl.semantics.classes.posix["punct"] = "P !-/ :-@ [-` {-~";
  perl.semantics.classes.posix["xdigit"] = "Hex_Digit";
  // perlunicode, "Unicode Character Properties": the two sets that /i affects.
  perl.semantics.cases.stand_ins = {
      {"Lu", "LC"},           {"Ll", "LC"},       {"Lt", "LC"},      {"Uppercase", "Cased"},
      {"Lowercase", "Cased"}, {"A-Z", "A-Z a-z"}, {"a-z", "A-Z a-z"}};
  FoldFully(perl.semantics.cases);  // perlre: /i

  // perlrebackslash. \Q belongs to string literals, and not to patterns.
  perl.syntax.escapes.letters = "aefnrtcoxdswpRZ";
  perl.syntax.escapes.sets = {{'h', "U+9 Zs"}, {'v', kVerticalSpace}, {'N', "any -U+A"}};
  // perluniprops; perl5260delta for scripts.
  perl.syntax.properties = {
      .is_loose = true,
      .has_unassigned = true,
      .has_long_categories = true,
      .scripts = PropertyNames::Scripts::kWithExtensions,
      .keys = {"gc", "General_Category", "sc", "Script", "scx", "Script_Extensions"},
      .others = CommonProperties()};
  // perlrecharclass, "POSIX Character Classes": their counterparts, which /a leaves alone.
  for (const auto& [posix, brief, full, ascii] : kCounterparts) {
    perl.syntax.properties.others[brief] = perl.syntax.properties.others[full] =
        perl.semantics.classes.posix.at(posix);
    perl.syntax.properties.others[ascii] = perl.semantics.ascii_classes->posix.at(posix);
  }
  perl.syntax.properties.others["Punct"] = "P";
  perl.syntax.brackets.has_range_after_class = false;  // perldiag: "False [] range"
  // perlre: "Quantifiers"; perl5340delta. A brace that starts none may be an error.
  perl.syntax.repeats.has_open_minimum = true;
  perl.syntax.repeats.has_blanks = true;
  perl.syntax.repeats.has_leading_zeros = false;  // perldiag: "Invalid quantifier in {,}"
  perl.syntax.repeats.take_assertions = false;    // \b{…} names a kind of boundary
  perl.syntax.repeats.reserves_braces = true;     // perldiag: "Unescaped left brace"
  // perlre: "Extended Patterns".
  perl.syntax.parentheses.name_openings = {"<", "P<", "'"};
  perl.syntax.parentheses.flags.insert(
      {{'a', Flag::kAsciiClasses}, {'u', Flag::kUsualClasses}, {'n', Flag::kNoCapture}});
  perl.syntax.parentheses.has_flag_reset = true;
  perl.syntax.verbose_blanks = "Pattern_White_Space";  // perlre: /x

  // perlre: "Capture groups", "Lookaround Assertions" and the conditions of "Extended Patterns".
  perl.syntax.features = perl.syntax.features | Features{Feature::kConditional, Feature::kKeep};
  perl.syntax.references = {
      .forms = {"\\1", "\\g1", "\\g{1}", "\\g-1", "\\g{-1}", "\\k<n>", "\\k'n'", "\\k{n}", "\\g{n}",
                "(?P=n)", "(?(1)", "(?(<n>)", "(?('n')"},
      .number_may_precede = true,
      .name_may_precede = true,
      .may_be_inside = true,
      .has_look_conditions = true};
  perl.syntax.look_behinds = {.lengths = LookBehinds::Lengths::kBounded,
                              .longest = 255,
                              .longest_varying = 255,
                              .banned = {Feature::kBackReference}};
  // perlre, "Assertions": \G is pos(), and is fully supported only at a pattern's start.
  perl.syntax.search_start_must_lead = true;
  perl.semantics.search_start = SearchStart::kLastEnd;

  // perlre: "Repeated Patterns Matching a Zero-length Substring".
  perl.semantics.empty_iteration = EmptyIteration::kEndsAtMinimum;
  // Observed: on aba, ^(?:a(b)?)+$ unsets its group and ^(?:a(b+)?)+$ keeps it. Perl's manual has
  // no rule; pcre2compat(3) notes the first.
  perl.profile.unruled = [](const Regex& regex) {
    return ShapesOf(regex).optional_group_in_loop ? Unruled::kGroups : Unruled::kNothing;
  };

  perl.profile.most_count = 65'534;  // perlre: "Quantifiers"

  // perlre, "/d": after (?^ the classes of a byte string depend on the rest of the pattern.
  AddRulesOf(Mode::kLatin1, perl).syntax.parentheses.has_flag_reset = false;
  perl.history = PerlHistory();
  return perl;
}

}  // namespace

const Dialect& PerlDialect() {
  static const Dialect dialect = MakePerlDialect();
  return dialect;
}

}  // namespace nerode
