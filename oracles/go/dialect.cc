// Go 1.19. The rules are from the documentation of the packages regexp and regexp/syntax.

#include "oracles/go/oracle.h"

namespace nerode {
namespace {

// From the documentation of regexp/syntax and unicode.
History GoHistory() {
  const auto add_names = [](Dialect& go) {
    PropertyNames& names = go.syntax.properties;
    names.is_loose = names.has_unassigned = names.has_long_categories = true;
    names.others.insert({{"ASCII", "U+0-U+7F"}, {"Assigned", "any -Cn"}});
  };
  return {
      .first = "1.19",
      .newest = "1.26",
      .unicode = {{"1.21", {15, 0}}},
      .changes = {
          {"1.22", "`(?<name>…)`",
           [](Dialect& go) { go.syntax.parentheses.name_openings.emplace_back("<"); }},
          {"1.25",
           R"(`\p{…}` takes long names in any case, `ASCII`, `Assigned`, `LC` and `Cn`, which `C` now holds)",
           add_names}}};
}

Dialect MakeGoDialect() {
  // regexp/syntax describes RE2's syntax, which is a dialect's default.
  Dialect go = {.name = "go", .semantics = {.unicode = {13, 0}}};  // unicode.Version
  go.syntax.escapes.letters = "afnrtvxdswpQ";                      // regexp: all "except for \C"
  go.syntax.parentheses.name_openings = {"P<"};                    // regexp/syntax: "Grouping"
  // Observed: names are of ASCII. Go also lets one start with a digit, which we refuse.
  go.syntax.parentheses.names = Parentheses::Names::kAsciiIdentifiers;
  go.semantics.empty_matches =
      EmptyMatches::kApart;  // regexp: those "abutting a preceding match are ignored"
  go.syntax.is_known_in_full = false;
  go.profile.most_count = 1000;         // regexp/syntax: "Implementation restriction"
  go.profile.multiplies_counts = true;  // observed
  go.history = GoHistory();
  return go;
}

}  // namespace

const Dialect& GoDialect() {
  static const Dialect dialect = MakeGoDialect();
  return dialect;
}

}  // namespace nerode
