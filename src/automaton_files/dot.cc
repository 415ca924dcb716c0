// DOT, as Graphviz itself reads it. An accepting state has two outlines, and the start has an arrow
// without a label, from a node that nothing enters.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <pugixml.hpp>

#include "automaton_files/formats.h"
#include "support/fields.h"
#include "support/json.h"
#include "support/run_command.h"
#include "support/scratch_folder.h"
#include "syntax/cursor.h"

namespace nerode {
namespace {

Json ParseWithGraphviz(std::string_view text) {
  const ScratchFolder folder;
  const CommandRun run = RunCommand("dot -q -Tdot_json", std::min(TimeLimit::SecondsLeft(), 600.0),
                                    folder.Write("automaton.dot", std::string(text)));
  if (run.has_not_started())
    throw BadInput("Graphviz reads DOT, and is not installed; run: sudo apt-get install graphviz");
  if (run.has_timed_out()) throw OutOfTime();
  if (run.has_succeeded() && run.output.empty()) throw BadInput("it holds no digraph");
  if (run.output.find("\n}\n{") != std::string::npos)
    throw BadInput("it holds several graphs; give each automaton a file of its own");
  if (run.has_succeeded()) return Json::ParseObject(run.output);
  std::string_view message = run.stderr_tail;
  if (const size_t name = message.find("<stdin>: "); name != std::string_view::npos)
    message.remove_prefix(name + std::size("<stdin>:"));
  throw BadInput(fmt::format("Graphviz finds a {}", message.substr(0, message.find('\n'))));
}

// Without Graphviz's escapes, entities and HTML tags.
std::string PlainDotText(std::string_view label, std::string_view node_name) {
  std::string text;
  for (size_t at = 0; at < label.size(); ++at) {
    const char escaped = label[at] == '\\' && at + 1 < label.size() ? label[++at] : '\0';
    if (escaped == 'N') {
      text += node_name;
    } else if (label.substr(at).starts_with("epsilon") && escaped == 'e') {
      text += escaped;
    } else {
      text += IsAmong(escaped, "nlr") ? '\n' : label[at];
    }
  }
  for (const std::string_view entity : {"&epsilon;", "&epsi;", "&lambda;"})
    text = Replaced(text, entity, "ε");
  pugi::xml_document markup;
  if (!markup.load_string(("<p>" + text + "</p>").c_str(),
                          pugi::parse_default | pugi::parse_ws_pcdata)) {
    return Replaced(text, "&amp;", "&");
  }
  std::string plain;
  markup.find_node([&](pugi::xml_node node) {
    plain += AsciiLower(node.name()) == "br" ? "\n" : node.value();
    return false;
  });
  return IsUtf8(plain) ? plain : text;
}

struct DotNode {
  std::string name;
  bool is_text;  // it has no outline
  bool is_accepting;
  bool is_entered = false;
  bool is_left = false;
  bool has_labelled_edge = false;
  std::optional<NfaStateId> state = {};  // none if it only holds the start's arrow
};

struct DotArrow {
  uint64_t from;
  uint64_t to;
  std::string label;
};

DotNode NodeOfDot(const Json& node) {
  const std::string shape = node.StringOr("shape", "");
  const std::string name = node["name"].AsString();
  const std::string label = PlainDotText(node.StringOr("label", "\\N"), name);
  if (label == "…") throw BadInput("the diagram is cut short; write it without --limit");
  const int outlines = ParseNumber<int>(node.StringOr("peripheries", "")).value_or(1);
  const bool is_invisible = node.StringOr("style", "").find("invis") != std::string::npos;
  const bool is_text =
      shape == "point" || shape == "none" || shape.starts_with("plain") || is_invisible;
  return {Trimmed(label).empty() ? name : label, is_text,
          !is_invisible && (shape.starts_with("double") || outlines > 1)};
}

std::vector<DotArrow> ArrowsOfDot(const Json& graph) {
  std::vector<DotArrow> arrows;
  for (const Json& edge : graph.Find("edges") ? graph["edges"].AsArray() : std::vector<Json>()) {
    if (edge.StringOr("style", "").find("invis") != std::string::npos) continue;
    DotArrow arrow = {edge["tail"].AsCount(), edge["head"].AsCount(), ""};
    for (const char* key : {"label", "xlabel", "headlabel", "taillabel"}) {
      if (Trimmed(arrow.label).empty()) arrow.label = PlainDotText(edge.StringOr(key, ""), "");
    }
    const std::string direction = edge.StringOr("dir", "");
    if (direction != "back") arrows.push_back(arrow);
    if (direction == "back" || direction == "both")
      arrows.push_back({arrow.to, arrow.from, arrow.label});
  }
  return arrows;
}

}  // namespace

void ReadDot(std::string_view text, AutomatonDraft& draft) {
  const Json graph = ParseWithGraphviz(text);
  if (!graph["directed"].AsBool())
    throw BadInput("an automaton is a digraph, with -> for its edges");
  if (!graph.Find("objects")) return;
  std::map<uint64_t, DotNode> nodes;
  for (const Json& object : graph["objects"].AsArray()) {
    if (object["_gvid"].AsCount() >= graph["_subgraph_cnt"].AsCount())
      nodes.emplace(object["_gvid"].AsCount(), NodeOfDot(object));
  }
  const std::vector<DotArrow> arrows = ArrowsOfDot(graph);
  for (const auto& [from, to, label] : arrows) {
    nodes.at(to).is_entered = true;
    nodes.at(from).is_left = true;
    nodes.at(from).has_labelled_edge |=
        !Trimmed(label).empty() && AsciiLower(Trimmed(label)) != "start";
  }
  for (auto& [id, node] : nodes) {
    if (node.is_entered || node.has_labelled_edge || node.is_accepting ||
        (!node.is_left && !node.is_text))
      node.state = draft.AddState(node.name, /*is_start=*/false, node.is_accepting);
  }
  const auto starts = std::ranges::count_if(
      arrows, [&](const DotArrow& arrow) { return !nodes.at(arrow.from).state; });
  if (starts == 0)
    throw BadInput("no arrow marks the start; add one, as in: start [shape=point]; start -> q0");
  for (const DotArrow& arrow : arrows) {
    const std::optional<NfaStateId> from = nodes.at(arrow.from).state;
    const NfaStateId to = nodes.at(arrow.to).state.value_or(NfaStateId());
    if (!from) {
      draft.MakeStart(to);
      if (const DotNode& mark = nodes.at(arrow.from); starts > 1 && !mark.is_text) {
        draft.Warn(0, fmt::format("{:.40} is taken for no state but a mark of the start, since "
                                  "nothing enters it and its arrow has no label",
                                  mark.name));
      }
      continue;
    }
    try {
      const EdgeLabel label = ParseEdgeLabel(arrow.label);
      draft.WarnOfLabel(0, label);
      draft.AddEdge(*from, to, label);
    } catch (const BadInput& error) {
      throw BadInput(fmt::format("on the edge {:.40} -> {:.40}: {}", nodes.at(arrow.from).name,
                                 nodes.at(arrow.to).name, error.what()));
    }
  }
}

}  // namespace nerode
