// PCRE2 10.42. A title in quotes is that of a section of pcre2pattern(3).

#include "oracles/common_rules.h"
#include "oracles/pcre2/oracle.h"

namespace nerode {
namespace {

// \p{Z}, \h or \v. Xps is the same, since [:space:] is said both to be \s and to become Xps.
constexpr SetName kPcre2Space = "Z U+9-U+D U+85 U+180E";
// P, and the symbols below 256.
constexpr SetName kPcre2Punctuation =
    "P !-/ :-@ [-` {-~ U+A2-U+A9 U+AC U+AE-U+B1 U+B4 U+B8 U+D7 U+F7";

// From its NEWS.
History Pcre2History() {
  const auto widen_classes = [](Dialect& pcre2) {
    constexpr SetName kWord = "L N Mn Pc";
    pcre2.syntax.properties.others["Xwd"] = kWord;
    if (std::optional<Classes>& ucp = pcre2.semantics.unicode_classes) {
      ucp->word = ucp->posix["word"] = kWord;
      ucp->posix["xdigit"] = "Hex_Digit";
    }
  };
  return {
      .first = "10.42",
      .newest = "10.47",
      .unicode = {{"10.43", {15, 0}}, {"10.45", {16, 0}}},
      .changes = {
          {"10.43", "`{,3}` and `{ 1, 2 }` are counts",
           [](Dialect& pcre2) {
             pcre2.syntax.repeats.has_open_minimum = pcre2.syntax.repeats.has_blanks = true;
           }},
          {"10.43",
           R"(under UCP, `\w` has marks and connectors, and `[[:xdigit:]]` the full-width digits)",
           widen_classes},
          {"10.43", "the length of a look-behind's branch may vary, up to 255",
           [](Dialect& pcre2) {
             pcre2.syntax.look_behinds.lengths = LookBehinds::Lengths::kBounded;
           }},
          {"10.45", R"(ignoring case widens `\p{Lu}`, `\p{Ll}` and `\p{Lt}` to all three)",
           [](Dialect& pcre2) {
             pcre2.semantics.cases.stand_ins.insert({{"Lu", "LC"}, {"Ll", "LC"}, {"Lt", "LC"}});
           }}}};
}

Dialect MakePcre2Dialect() {
  Dialect pcre2 = PerlLike("pcre2", {14, 0});

  // "Generic character types" and "POSIX character classes", with PCRE2_UCP.
  pcre2.semantics.unicode_classes = {.digit = "Nd", .space = kPcre2Space, .word = "L N _"};
  for (const auto& [name, set] :
       NamedSets{{"alnum", "L N"},
                 {"alpha", "L"},
                 {"blank", kHorizontalSpace},
                 {"cntrl", "Cc"},
                 {"digit", "Nd"},
                 {"graph", "L M N P S Cf -U+61C -U+180E -U+2066-U+2069"},
                 {"lower", "Ll"},
                 {"print", "L M N P S Cf Zs -U+61C -U+180E -U+2066-U+2069"},
                 {"punct", kPcre2Punctuation},
                 {"space", kPcre2Space},
                 {"upper", "Lu"},
                 {"word", "L N _"}}) {
    pcre2.semantics.unicode_classes->posix[name] = set;
  }
  // Observed: without PCRE2_UCP, ignoring case makes [:upper:] and [:lower:] all letters.
  pcre2.semantics.cases.stand_ins = {{"A-Z", "A-Z a-z"}, {"a-z", "A-Z a-z"}};

  pcre2.syntax.escapes.letters = "aefnrtcoxdswpCQRZ";  // "Backslash"
  pcre2.syntax.escapes.sets = {{'h', kHorizontalSpace}, {'v', kVerticalSpace}, {'N', "any -U+A"}};
  // "Unicode character properties", and the sections on scripts and binary properties after it.
  pcre2.syntax.properties.is_loose = true;
  pcre2.syntax.properties.scripts = PropertyNames::Scripts::kWithExtensions;
  pcre2.syntax.properties.keys = {"sc", "script", "scx", "scriptextensions"};
  pcre2.syntax.properties.others = CommonProperties();
  for (const SetName name : {"Alpha", "Dash", "Emoji", "Emoji_Presentation", "ID_Continue",
                             "ID_Start", "Lower", "Quotation_Mark", "Upper"}) {
    pcre2.syntax.properties.others[name] = name;
  }
  pcre2.syntax.properties.others.insert({{"L&", "LC"}, {"Space", "White_Space"}});
  pcre2.syntax.properties.extensions_add = true;  // they count "in addition" to the basic script
  // "PCRE2's additional properties".
  pcre2.syntax.properties.others.insert({{"Xan", "L N"},
                                         {"Xps", kPcre2Space},
                                         {"Xsp", kPcre2Space},
                                         {"Xuc", "$ @ ` U+A0-U+10FFFF"},
                                         {"Xwd", "L N _"}});
  pcre2.syntax.brackets.has_dash_after_class = false;  // "Square brackets and character classes"
  pcre2.syntax.brackets.has_quotes = true;
  pcre2.syntax.repeats.take_assertions = false;   // "Repetition" lists what can be repeated
  pcre2.syntax.repeats.limit_look_around = true;  // "Assertions", since 10.35
  pcre2.syntax.parentheses.name_openings = {"<", "P<", "'"};  // "Named capture groups"
  // "Internal option setting".
  pcre2.syntax.parentheses.flags.insert({{'n', Flag::kNoCapture}, {'U', Flag::kSwapGreed}});
  pcre2.syntax.parentheses.has_flag_reset = true;
  pcre2.syntax.verbose_blanks = "Pattern_White_Space";  // pcre2api: PCRE2_EXTENDED

  // "Backreferences", "Conditional groups" and "Resetting the match start".
  pcre2.syntax.features = pcre2.syntax.features | Features{Feature::kConditional, Feature::kKeep};
  pcre2.syntax.references = {.forms = {"\\1", "\\g1", "\\g{1}", "\\g-1", "\\g{-1}", "\\g{+1}",
                                       "\\k<n>", "\\k'n'", "\\k{n}", "\\g{n}", "(?P=n)", "(?(1)",
                                       "(?(-1)", "(?(+1)", "(?(<n>)", "(?('n')", "(?(n)"},
                             .number_may_precede = true,
                             .name_may_precede = true,
                             .may_be_inside = true,
                             .has_look_conditions = true};
  // "Lookbehind assertions"; the limits are those of pcre2limits(3).
  pcre2.syntax.look_behinds = {
      .lengths = LookBehinds::Lengths::kFixedByBranch, .longest = 65'535, .longest_varying = 255};
  pcre2.semantics.branches_behind = BranchesBehind::kInTurn;

  // "Repetition" gives the rule for "a quantifier that has no upper limit".
  pcre2.semantics.empty_iteration = EmptyIteration::kEndsUnbounded;

  pcre2.profile.most_count = 65'535;  // pcre2limits(3)

  AddByteRules(pcre2);  // "Generic character types": by default, nothing past 127 has a class
  pcre2.history = Pcre2History();
  return pcre2;
}

}  // namespace

const Dialect& Pcre2Dialect() {
  static const Dialect dialect = MakePcre2Dialect();
  return dialect;
}

}  // namespace nerode
