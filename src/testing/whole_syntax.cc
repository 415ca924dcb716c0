#include "testing/whole_syntax.h"

#include <fmt/format.h>
#include <array>
#include <deque>

#include "generate/edits.h"
#include "syntax/speller.h"

namespace nerode {
namespace {

class WholeTreeMaker {
 public:
  WholeTreeMaker(Features allowed, Random& random) : allowed_(allowed), random_(random) {}

  std::string Tree(size_t leaves) {
    std::string text = leaves == 1 ? Leaf() : Pair(leaves);
    while (random_.OneIn(2)) text = Wrapped(text);
    return text;
  }

 private:
  bool Uses(Feature feature, size_t one_in) {
    return allowed_.Has(feature) && random_.OneIn(one_in);
  }
  size_t Number() { return random_.OneIn(4) ? 2 : 1; }

  std::string Leaf() {
    if (Uses(Feature::kBackReference, 5))
      return fmt::format(fmt::runtime(random_.OneIn(6) ? "(?i:\\{})" : "\\{}"), Number());
    if (Uses(Feature::kKeep, 14)) return "\\K";
    if (Uses(Feature::kSearchStart, 20)) return "\\G";
    return random_.Pick(
        std::array{"a", "a", "a", "b", "b", "[ab]", "[aA]", ".", "", "^", "$", "\\b"});
  }

  std::string Pair(size_t leaves) {
    const size_t in_first = 1 + random_.Below(leaves - 1);
    const std::string first = Tree(in_first);
    const std::string second = Tree(leaves - in_first);
    if (Uses(Feature::kConditional, 6)) {
      const std::string test = random_.OneIn(2) ? fmt::format("({})", Number()) : Look(Tree(1));
      return fmt::format("(?{}{}|{})", test, first, second);
    }
    return random_.OneIn(3) ? fmt::format("(?:{}|{})", first, second) : first + second;
  }

  std::string Look(const std::string& body) {
    const bool is_behind = Uses(Feature::kLookBehind, 2);
    return fmt::format("(?{}{}{})", is_behind ? "<" : "", random_.OneIn(3) ? '!' : '=', body);
  }

  std::string Wrapped(const std::string& body) {
    if (Uses(Feature::kLookAhead, 4)) return Look(body);
    if (Uses(Feature::kAtomic, 8)) return "(?>" + body + ')';
    if (random_.OneIn(3)) return '(' + body + ')';
    const char* counts =
        random_.Pick(std::array{"*", "*", "+", "?", "{2}", "{0,2}", "{2,}", "{1,2}"});
    const char* manner = Uses(Feature::kPossessive, 6) ? "+" : random_.OneIn(4) ? "?" : "";
    return fmt::format("(?:{}){}{}", body, counts, manner);
  }

  Features allowed_;
  Random& random_;
};

}  // namespace

const Dialect& WholeDialect() {
  static const Dialect dialect = [] {
    Dialect whole = {.name = "whole"};
    whole.syntax.features = {Feature::kLookAhead,  Feature::kLookBehind,    Feature::kAtomic,
                             Feature::kPossessive, Feature::kBackReference, Feature::kConditional,
                             Feature::kKeep,       Feature::kSearchStart};
    whole.syntax.look_behinds.lengths = LookBehinds::Lengths::kAny;
    whole.syntax.references = {.forms = {"\\1", "\\g{-1}", "\\k<n>", "(?(1)", "(?(<n>)"},
                               .number_may_precede = true,
                               .name_may_precede = true,
                               .may_be_inside = true,
                               .has_look_conditions = true};
    whole.semantics.empty_iteration = EmptyIteration::kEndsLoop;
    return whole;
  }();
  return dialect;
}

const Dialect& RandomWholeDialect(Random& random) {
  static const std::deque<Dialect> dialects = [] {
    Random rules_random(1);
    std::deque<Dialect> all;
    for (size_t i = 0; i < 72; ++i) {
      Semantics& rules = all.emplace_back(WholeDialect().Changed(std::to_string(i))).semantics;
      rules.empty_iteration = IdAt<EmptyIteration>(1 + i % 6);
      rules.resets_groups = rules_random.OneIn(3);
      rules.empty_matches = IdAt<EmptyMatches>(rules_random.Below(3));
      rules.look_behind = IdAt<Direction>(1 + rules_random.Below(3));
      if (rules.look_behind != Direction::kBackward && rules_random.OneIn(2))
        rules.branches_behind = BranchesBehind::kInTurn;
      rules.unset_reference_is_empty = rules_random.OneIn(3);
      rules.search_start = IdAt<SearchStart>(rules_random.Below(3));
    }
    return all;
  }();
  return dialects[random.Below(dialects.size())];
}

Pattern RandomWholePattern(const Dialect& dialect, Features allowed, size_t leaves,
                           Random& random) {
  while (true) {
    std::optional<Pattern> pattern =
        TryReading(WholeTreeMaker(allowed, random).Tree(leaves), {&dialect});
    if (pattern && allowed.Includes(pattern->regex.features()) &&
        pattern->regex.unrolled_size() < 40 * leaves)
      return *std::move(pattern);
  }
}

Pattern NearTwinOf(const Pattern& pattern, Random& random) {
  while (true) {
    Ast tree = EditableTreeOf(pattern);
    if (random.OneIn(2) || !Rewrite(tree, random)) Mutate(tree, random);
    if (auto edited = TryReading(Spell(tree, pattern.reading.rules()), pattern.reading))
      return *std::move(edited);
  }
}

}  // namespace nerode
