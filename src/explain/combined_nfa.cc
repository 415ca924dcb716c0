#include "explain/combined_nfa.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "explain/automaton_sections.h"
#include "scanner/joint_nfa.h"

namespace nerode {
namespace {

struct CombinedNfa {
  FiniteAutomaton automaton;
  std::map<NfaStateId, RuleMatch> matches = {};
};

// A new start leads on ε to each rule's own.
CombinedNfa CombineRules(const Spec& spec, ConditionId condition, size_t first_number) {
  Budget budget;
  JointNfa joint(budget);
  const auto moved = [](NfaStateId id) { return IdAt<NfaStateId>(Index(id) + 1); };
  FiniteAutomaton::State start = {std::to_string(first_number), /*is_start=*/true};
  for (const RuleId rule : spec.rules.ids()) {
    if (spec.rules[rule].IsActiveAt({condition}))
      start.edges.push_back({std::nullopt, moved(joint.AddRule(spec, rule))});
  }
  CombinedNfa combined = {{.name = spec.name, .unit = spec.trees.unit()}};
  FiniteAutomaton& automaton = combined.automaton;
  automaton.states.Add(std::move(start));
  for (const NfaStateId id : joint.nfa().states.ids()) {
    const NfaState& own = joint.nfa().states[id];
    FiniteAutomaton::State state = {std::to_string(Index(moved(id)) + first_number)};
    state.is_accepting = own.kind == NfaState::Kind::kAccept;
    if (state.is_accepting) {
      combined.matches.emplace(moved(id), joint.MatchAt(id));
    } else if (own.kind == NfaState::Kind::kChars) {
      state.edges = {{automaton.sets.Intern(spec.trees.sets()[own.set]), moved(own.next)}};
    } else {
      state.edges = {{std::nullopt, moved(own.next)}};
    }
    if (own.kind == NfaState::Kind::kSplit) state.edges.push_back({std::nullopt, moved(own.other)});
    automaton.states.Add(std::move(state));
  }
  return combined;
}

Grid TabulateEdges(const Diagram& diagram, size_t limit) {
  Grid grid = {"Edges", {"State", "On", "To"}};
  auto edge = diagram.edges.begin();
  for (const Diagram::Vertex& vertex : diagram.vertices) {
    std::vector<std::string> targets;
    std::string label;
    for (; edge != diagram.edges.end() && edge->from == vertex.number; ++edge) {
      targets.push_back(diagram.vertices[edge->to].label);
      label = edge->label;
    }
    if (!grid.HasRoom(limit)) continue;
    grid.lines.push_back({{vertex.label, label,
                           vertex.caption.empty() ? fmt::to_string(fmt::join(targets, ", "))
                                                  : "accepts " + vertex.caption}});
  }
  return grid;
}

}  // namespace

std::vector<Section> ExplainCombinedNfa(const Spec& spec, ConditionId condition,
                                        const std::function<std::string(RuleId)>& token_of,
                                        const LessonOptions& options) {
  const CombinedNfa combined = CombineRules(spec, condition, options.is_joined_from_one ? 1 : 0);
  const auto caption_of = [&](const RuleMatch& match) {
    return token_of(match.rule) + (match.needs_end ? ", at EOF" : "") +
           (match.is_in_doubt ? ", in doubt" : "");
  };
  Budget budget;
  Study study(spec.name, combined.automaton.MakeAlphabet(budget), options);
  study.AddSection("nfa", "The combined NFA", [&](Section& section) {
    section.prose = {
        fmt::format("Each rule{} has Thompson's NFA, and a new start leads to all of them on ε.",
                    spec.conditions.size() > 1 ? " of " + spec.conditions[condition].name : "")};
    Diagram& diagram = section.diagram.emplace(DrawAutomaton(combined.automaton, "nfa"));
    for (const auto& [state, match] : combined.matches)
      diagram.vertices[Index(state)].caption = caption_of(match);
    for (Diagram::Edge& edge : diagram.edges) edge.goes_back = edge.to < edge.from;
    section.grids = {TabulateEdges(diagram, options.limit)};
  });
  // The rules' states are in their order, so the first that accepts is the first rule's.
  const auto winner_of = [&](std::span<const NfaStateId> subset) {
    std::vector<std::string> captions;
    for (const NfaStateId state : subset) {
      const auto match = combined.matches.find(state);
      if (match == combined.matches.end()) continue;
      captions.push_back(caption_of(match->second));
      if (!match->second.needs_end && !match->second.is_in_doubt) break;
    }
    return fmt::to_string(fmt::join(captions, "; "));
  };
  study.AddSection("subset", "The subset construction", [&](Section& section) {
    section.prose = {kHowSubsetsAreMade,
                     "Where several rules accept, the first of them names the token."};
    if (!ShowSubsets(combined.automaton, study, {.token_of = winner_of},
                     std::max<size_t>(options.limit, 2000), section))
      section.prose.emplace_back("These are only its first states; --tokens shows a part of it.");
  });
  return std::move(study.lesson.sections);
}

}  // namespace nerode
