#include "oracles/re2/oracle.h"

#include <algorithm>

#include "regex/shapes.h"

namespace nerode {
namespace {

// From its commit log. The first is as Debian 12 builds it, with tables of Unicode 15.0.
History Re2History() {
  const auto fold_only_ascii = [](Dialect& re2) {
    if (re2.own_mode == Mode::kLatin1) re2.semantics.classes.has_ascii_case = true;
  };
  return {
      .first = "2022-06-01",
      .newest = "2025-11-05",
      .unicode = {{"2023-11-01", {15, 1}}},
      .changes = {{"2023-09-01", "`(?<name>…)`",
                   [](Dialect& re2) { re2.syntax.parentheses.name_openings.emplace_back("<"); }},
                  {"2024-03-01", "in Latin-1, only ASCII has case", fold_only_ascii}}};
}

}  // namespace

// The rules are those of RE2's doc/syntax.txt, and are a dialect's defaults.
const Dialect& Re2Dialect() {
  static const Dialect dialect = [] {
    Dialect re2 = {.name = "re2", .semantics = {.unicode = {15, 0}}, .history = Re2History()};
    re2.syntax.parentheses.name_openings = {"P<"};
    re2.profile.unruled = [](const Regex& regex) {
      if (!RepeatsWhatMayBeEmpty(regex)) return Unruled::kNothing;
      if (HasUnruledLoop(regex)) return Unruled::kSpans;
      // Observed: the same merging of states can add an empty iteration, which shows in a group.
      const Shapes shapes = ShapesOf(regex);
      return shapes.nested_empty_loops && shapes.group_in_empty_loop ? Unruled::kGroups
                                                                     : Unruled::kNothing;
    };
    re2.profile.most_count = 1000;  // parse.cc
    re2.profile.multiplies_counts = true;
    AddRulesOf(Mode::kLatin1, re2);
    return re2;
  }();
  return dialect;
}

// Observed: it takes a loop whose body can be empty and holds two choices or more, one of which
// prefers ε, as in (?:(?:a??)*)+?. RE2 merges and reorders the states of those.
bool HasUnruledLoop(const Regex& regex) {
  struct Choices {
    uint32_t choices = 0;  // counted up to 2
    bool prefers_empty = false;
  };
  IdVector<NodeId, Choices> contents(regex.node_count());
  for (const NodeId id : regex.node_ids()) {
    const Node& node = regex[id];
    const std::span<const NodeId> children = regex.children(id);
    Choices& inside = contents[id];
    for (size_t i = 0; i < children.size(); ++i) {
      const bool is_choice = node.kind == NodeKind::kAlternate && i + 1 < children.size();
      inside.choices += contents[children[i]].choices + (is_choice ? 1 : 0);
      inside.prefers_empty |=
          contents[children[i]].prefers_empty || (is_choice && regex[children[i]].nullable);
    }
    if (node.kind == NodeKind::kRepeat) {
      const bool is_loop = node.max == kUnbounded;
      if (is_loop && regex[children[0]].nullable && inside.choices > 1 && inside.prefers_empty) {
        return true;
      }
      const uint32_t copies = is_loop ? std::max(node.min, 1U) : node.max;
      inside.choices = inside.choices * copies + (is_loop ? 1 : node.max - node.min);
      inside.prefers_empty |= !node.greedy && node.min < node.max;
    }
    inside.choices = std::min(inside.choices, 2U);
  }
  return false;
}

}  // namespace nerode
