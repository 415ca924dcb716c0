// ECMAScript 2023 under the flag u; its modes are those without it, and with v. Each rule names its
// part of ECMA-262, section 22.2.

#include "oracles/common_rules.h"
#include "oracles/node/oracle.h"
#include "unicode/unicode.h"

namespace nerode {
namespace {

// The changes are those of ECMAScript 2025, with their releases from MDN's compatibility data. A
// Node has the Unicode of its ICU, so one that runs may say otherwise.
History NodeHistory() {
  const auto add_modifiers = [](Dialect& node) {
    node.syntax.parentheses.flags = node.syntax.outer_flags;
    node.syntax.parentheses.flag_reach = Parentheses::FlagReach::kNone;
  };
  return {.first = "18",
          .newest = "26",
          .unicode = {{"22", {15, 1}}, {"24", {16, 0}}, {"26", {17, 0}}},
          .changes = {{"23", "`(?i:…)`", add_modifiers},
                      {"23", "groups in different branches may share a name", [](Dialect& node) {
                         node.syntax.parentheses.branches_share_names = true;
                       }}}};
}

// Canonicalize, without u or v: the upper case, unless that is several units or leads into ASCII.
char32_t Canonical(char32_t code) {
  const std::u32string upper = UpperCaseOf(code);
  return upper.size() != 1 || (code >= 0x80 && upper[0] < 0x80) ? code : upper[0];
}

// Characters with one upper case also fold alike, so only those need be asked.
CharSet WithSameUpperCase(const CharSet& set, bool /*is_range*/) {
  const auto partners_of = [](const CharSet& some) {
    return CodesIn((WithCasePartners(some, kNewestUnicode) - some) &
                   CharSet::Universe(TextUnit::kUtf16));
  };
  std::vector<CharRange> added;
  for (const char32_t code : partners_of(set)) {
    const auto is_alike = [&](char32_t other) {
      return set.Contains(other) && Canonical(other) == Canonical(code);
    };
    if (std::ranges::any_of(partners_of(CharSet::Of(code)), is_alike))
      added.push_back({code, code});
  }
  return set | CharSet(std::move(added));
}

// Annex B.1.2, "Regular Expressions Patterns", which the web needs.
void SetLegacyRules(Dialect& node) {
  node.syntax.escapes.letters = "fnrtvcxudsw";
  node.syntax.escapes.braced = "";
  node.syntax.escapes.octals = Octals::kOfOne;
  node.syntax.escapes.takes_any = true;
  node.syntax.escapes.joins_surrogates = false;
  node.syntax.brackets.has_dash_after_class = node.syntax.brackets.has_dash_before_class = true;
  node.syntax.repeats.strays = "{}]";
  node.syntax.repeats.take_look_around = node.syntax.references.need_their_group = true;
  node.syntax.repeats.take_look_behind = false;
  node.semantics.cases.description = "upper case, which never leads into ASCII";
  node.semantics.cases.fold = WithSameUpperCase;
  node.semantics.cases.folds_boundary = false;
  node.profile.standing_flag = "";
}

// ECMAScript 2024: ClassSetExpression, and MaybeSimpleCaseFolding.
void SetRulesOfSets(Dialect& node) {
  Brackets& brackets = node.syntax.brackets;
  brackets.nest = brackets.has_strings = brackets.are_strict = true;
  brackets.operators = "&-";
  node.semantics.cases.properties = CaseRules::Folding::kBeforeNegation;
  node.profile.standing_flag = "v";
}

Dialect MakeNodeDialect() {
  Dialect node = {
      .name = "node", .syntax = {.is_known_in_full = false}, .semantics = {.unicode = {15, 0}}};

  node.semantics.classes.space = "U+9-U+D Zs U+2028 U+2029 U+FEFF";  // CharacterClassEscape
  // CharacterSetMatcher folds a set that is negated already, except by [^…]. WordCharacters folds.
  node.semantics.cases.properties = CaseRules::Folding::kAfterNegation;
  node.semantics.cases.folds_boundary = true;
  // LineTerminator (section 12.3), and CompileAssertion.
  node.semantics.lines = {.not_dot = "U+A U+D U+2028 U+2029",
                          .breaks = "U+2028 U+2029",
                          .start = kAnyLineStart,
                          .end = kAnyLineEnd};

  // The grammar of "Patterns", in UnicodeMode.
  node.syntax.escapes = {.letters = "fnrtvcxudswp",
                         .braced = "u",
                         .assertions = {{'b', kWordBoundary}, {'B', kNotWordBoundary}},
                         .octals = Octals::kNul,
                         .punctuation = "^$\\.*+?()[]{}|/",
                         .has_small_controls = true,
                         .joins_surrogates = true};
  node.syntax.properties = {
      .has_bare_letter = false,
      .has_caret = false,
      .has_unassigned = true,
      .has_long_categories = true,
      .scripts = PropertyNames::Scripts::kNone,
      .keys = {"gc", "General_Category", "sc", "Script", "scx", "Script_Extensions"},
      .others = CommonProperties()};
  // The table "Binary Unicode property aliases and their canonical property names".
  node.syntax.properties.others["Assigned"] = "any -Cn";
  for (const SetName name :
       {"Emoji", "Emoji_Component", "Emoji_Modifier", "Emoji_Modifier_Base", "Emoji_Presentation",
        "ID_Continue", "ID_Start", "Regional_Indicator"}) {
    node.syntax.properties.others[name] = name;
  }
  node.syntax.brackets = {.has_posix_classes = false,
                          .has_dash_after_class = false,
                          .has_backspace = true,
                          .may_be_empty = true};
  node.syntax.repeats = {
      .take_assertions = false, .take_look_around = false, .has_leading_zeros = true, .strays = ""};
  node.syntax.parentheses = {.name_openings = {"<"},
                             .names = Parentheses::Names::kIdentifiers,
                             .names_take_dollar = true,
                             .flags = {}};
  node.syntax.features = {Feature::kLookAhead, Feature::kLookBehind, Feature::kBackReference};
  node.syntax.look_behinds.lengths = LookBehinds::Lengths::kAny;
  node.syntax.references = {.forms = {"\\1", "\\k<n>"},
                            .number_may_precede = true,
                            .name_may_precede = true,
                            .may_be_inside = true};
  node.semantics.look_behind = Direction::kBackward;  // CompileAssertion
  node.semantics.unset_reference_is_empty = true;     // BackreferenceMatcher

  node.semantics.empty_iteration = EmptyIteration::kFails;  // RepeatMatcher, step 2.b
  node.semantics.resets_groups = true;                      // RepeatMatcher, step 4
  node.semantics.empty_matches = EmptyMatches::kMovingOn;   // CreateRegExpStringIterator
  node.profile.backtracks = true;
  node.profile.standing_flag = "u";
  SetLegacyRules(AddRulesOf(Mode::kUtf16, node));
  SetRulesOfSets(AddRulesOf(Mode::kSets, node));
  node.history = NodeHistory();
  return node;
}

}  // namespace

const Dialect& NodeDialect() {
  static const Dialect dialect = MakeNodeDialect();
  return dialect;
}

}  // namespace nerode
