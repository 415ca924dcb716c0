// Oniguruma 6.9.8 with ONIG_SYNTAX_ONIGURUMA. A number is that of a section of its doc/RE.

#include "oracles/common_rules.h"
#include "oracles/oniguruma/oracle.h"
#include "regex/shapes.h"

namespace nerode {
namespace {

// The order in which a node tries its ways to match.
struct Order {
  bool reads = false;
  bool reads_late = false;  // after it has tried to be empty, as (|a) and a*? do
};

// doc/RE does not say which branch of a look-behind captures. It goes by their lengths, once a
// repeat at the start of one has been cut to its minimum, and that only some repeats are.
bool CapturesByChance(const Regex& regex, NodeId look, const Contents& contents) {
  if (regex[look].direction == Direction::kAhead || regex[look].negated || !contents.group)
    return false;
  const NodeId body = regex.child(look);
  return regex[body].kind == NodeKind::kAlternate &&
         std::ranges::any_of(regex.children(body), [&](NodeId branch) {
           const bool is_sequence = regex[branch].kind == NodeKind::kConcat;
           const Node& first = regex[is_sequence ? regex.child(branch) : branch];
           return first.min < first.max;
         });
}

// Small repeats are written out and large ones are counted, by the size of their code, and only the
// counted ones stop at an empty iteration. That shows in spans only if the body reads late.
Unruled UnruledInOniguruma(const Regex& regex) {
  const IdVector<NodeId, Contents> contents = ContentsOf(regex);
  IdVector<NodeId, Order> orders(regex.node_count());
  Unruled unruled = Unruled::kNothing;
  for (const NodeId id : regex.node_ids()) {
    const Node& node = regex[id];
    Order& own = orders[id];
    own.reads = node.kind == NodeKind::kChars;
    bool has_been_empty = !node.greedy && node.min == 0;
    for (const NodeId child : regex.children(id)) {
      own.reads |= orders[child].reads;
      own.reads_late |= orders[child].reads_late || (has_been_empty && orders[child].reads);
      has_been_empty |= node.kind == NodeKind::kAlternate && regex[child].nullable;
    }
    own.reads_late &= node.nullable;
    if (CapturesByChance(regex, id, contents[id])) unruled = Unruled::kGroups;
    if (node.max < 2 || !regex[regex.child(id)].nullable) continue;
    const bool has_group = contents[id].group;
    if (orders[regex.child(id)].reads_late && (has_group || node.max != kUnbounded || node.min > 1))
      return Unruled::kSpans;
    if (has_group && node.min < node.max) unruled = Unruled::kGroups;
  }
  return unruled;
}

// From its README.
History OnigurumaHistory() {
  const auto add_symbols = [](Dialect& oniguruma) {
    oniguruma.semantics.classes.posix["punct"] = "P S";
    oniguruma.semantics.ascii_classes->posix = AsciiPosixClasses();
    oniguruma.syntax.properties.others["Punct"] = "P";  // observed
  };
  return {.first = "6.9.8",
          .newest = "6.9.10",
          .unicode = {{"6.9.9", {15, 1}}, {"6.9.10", {16, 0}}},
          .changes = {{"6.9.9", "`[[:punct:]]` has the symbols", add_symbols}}};
}

Dialect MakeOnigurumaDialect() {
  Dialect oniguruma = PerlLike("oniguruma", {14, 0});

  // 3 and 6, with the table of POSIX classes as upstream has since corrected it (c4a55f8). Only
  // punct was another class in 6.9.8, and the ASCII options cut that down like the rest (7).
  oniguruma.semantics.ascii_classes = oniguruma.semantics.classes;
  oniguruma.semantics.ascii_classes->posix["punct"] = "!-# %-* ,-/ : ; ? @ [-] _ { }";
  oniguruma.semantics.classes = StandardUnicodeClasses();
  oniguruma.semantics.classes.word = oniguruma.semantics.classes.posix["word"] =
      "Alphabetic M Nd Pc";
  oniguruma.semantics.classes.posix["xdigit"] = "0-9 A-F a-f";
  // Observed.
  FoldFully(oniguruma.semantics.cases);
  oniguruma.semantics.cases.folds_whole_brackets = true;
  oniguruma.semantics.always_on = {Flag::kMultiLine};  // 5

  // 2 and 3.
  oniguruma.syntax.escapes.letters = "aefnrtvcoxudswpRZ";
  oniguruma.syntax.escapes.sets = {{'h', "0-9 A-F a-f"}, {'N', "any -U+A"}, {'O', "any"}};
  oniguruma.syntax.escapes.has_raw_bytes = true;
  oniguruma.syntax.escapes.most_braced_digits = 8;
  oniguruma.syntax.properties = {
      .is_loose = true,
      .has_bare_letter = false,
      .has_unassigned = true,
      .has_long_categories = true,
      .others = CommonProperties(),
      .posix = {"Alnum", "Alpha", "Blank", "Cntrl", "Digit", "Graph", "Lower", "Print", "Punct",
                "Space", "Upper", "XDigit", "Word"}};
  // 6; that a dash cannot follow a class is observed.
  oniguruma.syntax.brackets.nest = true;
  oniguruma.syntax.brackets.operators = "&";
  oniguruma.syntax.brackets.has_dash_after_class = false;
  oniguruma.syntax.brackets.has_dash_before_operator = true;  // observed
  // 4; that an anchor cannot be repeated is observed.
  oniguruma.syntax.repeats.stack = true;
  oniguruma.syntax.repeats.take_assertions = false;
  oniguruma.syntax.repeats.take_bare_assertions = false;
  oniguruma.syntax.repeats.has_open_minimum = true;
  oniguruma.syntax.repeats.has_lazy_exact = false;
  // 7 and 10; the blanks are observed.
  oniguruma.syntax.parentheses.name_openings = {"<", "'"};
  oniguruma.syntax.parentheses.names_silence_others = true;
  oniguruma.syntax.parentheses.escapable_comment_ends = ")";  // observed
  oniguruma.syntax.parentheses.flags = {
      {'i', Flag::kIgnoreCase}, {'m', Flag::kDotAll}, {'x', Flag::kVerbose}};
  oniguruma.syntax.parentheses.flag_reach = Parentheses::FlagReach::kOwnGroup;
  oniguruma.syntax.verbose_blanks = "U+9 U+A U+C U+D U+20";

  // 4, 5, 7 and 8. What a look-behind cannot hold, its order, and that a group is unset while it
  // is open, are observed.
  oniguruma.syntax.features =
      oniguruma.syntax.features | Features{Feature::kConditional, Feature::kKeep};
  oniguruma.syntax.repeats.has_possessive_counts = oniguruma.syntax.repeats.take_look_around =
      false;
  oniguruma.syntax.references.forms = {"\\1",    "\\k<1>", "\\k'1'",  "\\k<-1>", "\\k<n>",
                                       "\\k'n'", "(?(1)",  "(?(<1>)", "(?(<n>)", "(?('n')"};
  oniguruma.syntax.references.has_empty_conditional = false;
  oniguruma.syntax.look_behinds = {.lengths = LookBehinds::Lengths::kAny,
                                   .banned = {Feature::kLookAhead},
                                   .takes_text_end = false,
                                   .takes_negative = false,
                                   .negative_takes_groups = false};
  oniguruma.semantics.cases.folds_long_behind = false;
  oniguruma.semantics.look_behind = Direction::kFromNearest;
  oniguruma.semantics.branches_behind = BranchesBehind::kInTurnIfFixed;
  oniguruma.semantics.open_group_is_unset = true;

  // an empty iteration stops an unbounded loop, unless it has changed a group. What counts as
  // a change is not said.
  oniguruma.semantics.empty_iteration = EmptyIteration::kEndsUnbounded;
  oniguruma.profile.unruled = UnruledInOniguruma;
  oniguruma.semantics.empty_matches = EmptyMatches::kMovingOn;  // observed
  oniguruma.profile.most_count = 100'000;                       // ONIG_MAX_REPEAT_NUM
  oniguruma.history = OnigurumaHistory();
  return oniguruma;
}

}  // namespace

const Dialect& OnigurumaDialect() {
  static const Dialect dialect = MakeOnigurumaDialect();
  return dialect;
}

}  // namespace nerode
