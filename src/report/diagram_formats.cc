#include "report/diagram_formats.h"

#include <fmt/format.h>

#include <array>

#include "support/ascii.h"
#include "support/escape.h"
#include "support/fields.h"
#include "support/id.h"
#include "support/run_command.h"
#include "support/scratch_folder.h"

namespace nerode {
namespace {

using Mark = Diagram::Mark;
using Shape = Diagram::Shape;

// Graphviz passes what looks like an entity on to the SVG unescaped. So it gets this character of
// private use, which no printable text has, for each ampersand.
constexpr std::string_view kAmpersandInDisguise = "\uE000";

std::string WithoutAll(std::string text, std::string_view opening, std::string_view closing) {
  for (size_t at = 0; (at = text.find(opening, at)) != std::string::npos;)
    text.erase(at, text.find(closing, at + opening.size()) + closing.size() - at);
  return text;
}

std::string DotString(const std::string& text) {
  return '"' + Replaced(Replaced(Replaced(text, "\\", "\\\\"), "\"", "\\\""), "&", "&amp;") + '"';
}

const char* ClassOfMark(Mark mark) {
  return mark == Mark::kNone ? "" : mark == Mark::kOnPath ? " path" : " parting";
}

std::string DotShape(const Diagram& diagram, const Diagram::Vertex& vertex) {
  if (vertex.shape == Shape::kText) return ", shape=plaintext, width=0.2, height=0.2";
  const bool is_box = diagram.is_tree || !vertex.caption.empty();
  std::string text = is_box ? R"(, shape=box, height=0.3, width=0.3, margin="0.1,0.02")" : "";
  if (vertex.shape == Shape::kAccepting)
    text += is_box ? ", peripheries=2" : ", shape=doublecircle";
  if (vertex.shape == Shape::kError) text += ", color=gray50, fontcolor=gray40";
  const char* fill = std::array{"white", "#d6e6ff", "#ffd9da"}.at(Index(vertex.mark));
  return text +
         fmt::format(R"(, style="filled{}", fillcolor="{}")", is_box ? ",rounded" : "", fill);
}

std::string FullLabelOf(const Diagram::Vertex& vertex) {
  return fmt::format("{}{}{}{}", vertex.label, vertex.is_starred ? "*" : "",
                     vertex.caption.empty() ? "" : ": ", vertex.caption);
}

std::string DotVertex(const Diagram& diagram, size_t index) {
  const Diagram::Vertex& vertex = diagram.vertices[index];
  std::string text =
      fmt::format("  v{} [label={}, class=\"{}{}{}\"{}];\n", index, DotString(FullLabelOf(vertex)),
                  diagram.KeyOf(vertex), vertex.shape == Shape::kError ? " minor" : "",
                  ClassOfMark(vertex.mark), DotShape(diagram, vertex));
  if (vertex.entry.empty()) return text;
  return text + fmt::format(
                    "  entry{0} [label={1}, shape=plaintext, width=0, margin=0.04];\n  entry{0} -> "
                    "v{0} [weight=8];\n",
                    index, DotString(vertex.entry));
}

// Loops aside, and as the edges are laid out.
struct Degree {
  size_t in = 0;
  size_t out = 0;
};

std::string DotEdge(const Diagram& diagram, const Diagram::Edge& edge,
                    const std::vector<Degree>& degrees) {
  constexpr size_t kWideFan = 7;
  // An edge that goes back is laid out forwards, so that it does not change the order of the rest.
  const bool is_reversed = edge.goes_back && edge.from != edge.to;
  const size_t tail = is_reversed ? edge.to : edge.from;
  std::string text =
      fmt::format("  v{} -> v{} [class=\"{}{}{}\"", tail, is_reversed ? edge.from : edge.to,
                  diagram.KeyOf(edge), edge.is_minor ? " minor" : "", ClassOfMark(edge.mark));
  const size_t fan = diagram.is_tree || edge.from == edge.to ? 0 : degrees[tail].out;
  // In a fan, the middle of one edge is near that of the next. Its head is its own.
  if (fan > 2 && !is_reversed && degrees[edge.to].in == 1 && DisplayWidth(edge.label) <= 6) {
    text += fmt::format(
        R"(, label="{:{}}", headlabel={}, headport=w, labelangle=-28, labeldistance=2.4)", "",
        2 * DisplayWidth(edge.label) + 4, DotString(edge.label));
  } else if (!edge.label.empty()) {
    text += ", label=" + DotString(' ' + edge.label + ' ');
  }
  if (fan >= kWideFan) text += is_reversed ? ", minlen=2, tailport=s" : ", minlen=2, tailport=e";
  if (is_reversed) text += ", dir=back";
  if (edge.is_minor) text += ", style=dashed, color=gray50, fontcolor=gray40, fontsize=11";
  if (edge.mark != Mark::kNone) text += R"(, penwidth=2.2, color="#0b5bc4")";
  const bool is_spine = diagram.name == "nfa" && edge.to == edge.from + 1;
  const bool is_stub = diagram.vertices[edge.to].shape == Shape::kText;
  return text + fmt::format(", weight={}];\n", is_reversed || (edge.is_minor && !is_stub) ? 0
                                               : is_spine                                 ? 4
                                                                                          : 1);
}

// All that Mermaid or its HTML could take for syntax goes as a number.
std::string MermaidString(const std::string& text) {
  std::string quoted = "\"";
  for (const char byte : text) {
    const bool is_plain =
        byte == ' ' || byte == ',' || (byte & 0x80) != 0 || IsAsciiAlphanumeric(byte);
    quoted += is_plain ? std::string(1, byte) : fmt::format("#{};", static_cast<int>(byte));
  }
  return quoted + '"';
}

}  // namespace

std::string DiagramToDot(const Diagram& diagram) {
  std::string text = fmt::format(R"(digraph "{}" {{
  graph [{}, fontname="Helvetica", fontsize=11, nslimit=20, pad=0.1{}];
  node [shape=circle, fontname="Helvetica", fontsize=13, width=0.42, height=0.42, margin=0];
  edge [fontname="Helvetica", fontsize=13, {}];
)",
                                 diagram.name,
                                 diagram.is_tree ? "ordering=out, ranksep=0.22, nodesep=0.3"
                                                 : "rankdir=LR, ranksep=0.22, nodesep=0.2",
                                 diagram.note.empty() ? "" : ", label=" + DotString(diagram.note),
                                 diagram.is_tree ? "dir=none" : "arrowsize=0.7");
  for (size_t index = 0; index < diagram.vertices.size(); ++index)
    text += DotVertex(diagram, index);
  std::vector<Degree> degrees(diagram.vertices.size());
  for (const Diagram::Edge& edge : diagram.edges) {
    if (edge.from == edge.to) continue;
    ++degrees[edge.goes_back ? edge.to : edge.from].out;
    ++degrees[edge.goes_back ? edge.from : edge.to].in;
  }
  for (const Diagram::Edge& edge : diagram.edges) text += DotEdge(diagram, edge, degrees);
  return text + "}\n";
}

std::string DiagramToMermaid(const Diagram& diagram) {
  std::string text = diagram.is_tree ? "flowchart TD\n" : "flowchart LR\n";
  for (size_t index = 0; index < diagram.vertices.size(); ++index) {
    const Diagram::Vertex& vertex = diagram.vertices[index];
    const std::string label = MermaidString(FullLabelOf(vertex));
    const size_t shape = Index(vertex.shape);
    text += fmt::format("  v{}{}{}{}\n", index, std::array{"((", "(((", "{{", "["}.at(shape), label,
                        std::array{"))", ")))", "}}", "]"}.at(shape));
    if (!vertex.entry.empty()) {
      text += fmt::format("  entry{0}[{1}] --> v{0}\n  style entry{0} fill:none,stroke:none\n",
                          index, MermaidString(vertex.entry));
    }
  }
  for (const Diagram::Edge& edge : diagram.edges) {
    text += fmt::format("  v{} {}{} v{}\n", edge.from,
                        diagram.is_tree ? "---"
                        : edge.is_minor ? "-.->"
                                        : "-->",
                        edge.label.empty() ? "" : '|' + MermaidString(edge.label) + '|', edge.to);
  }
  return diagram.note.empty() ? text
                              : text + fmt::format("  note[{}]\n", MermaidString(diagram.note));
}

JsonOut DiagramToJson(const Diagram& diagram) {
  JsonOut states = JsonOut::Array();
  size_t id = 0;
  for (const Diagram::Vertex& vertex : diagram.vertices) {
    JsonOut state = JsonOut::Object().Add("id", id++).Add("name", vertex.label);
    state.Add("start", !vertex.entry.empty()).Add("accepting", vertex.shape == Shape::kAccepting);
    if (vertex.shape == Shape::kError) state.Add("error", true);
    if (!vertex.caption.empty())
      state.Add("token", vertex.caption).Add("pushes_back", vertex.is_starred);
    states.Add(state);
  }
  JsonOut json = JsonOut::Object().Add("name", diagram.name).Add("states", states);
  json.Add("edges", JsonOut::Array(diagram.edges, [](const Diagram::Edge& edge) {
             JsonOut item = JsonOut::Object().Add("from", edge.from).Add("to", edge.to);
             item.Add("label", edge.label);
             if (!edge.characters) return item;
             return item.Add(
                 "characters", JsonOut::Array(edge.characters->ranges(), [](CharRange range) {
                   return JsonOut::Array().Add(uint32_t{range.first}).Add(uint32_t{range.last});
                 }));
           }));
  return diagram.note.empty() ? json : json.Add("note", diagram.note);
}

Drawing DrawDiagram(const Diagram& diagram) {
  constexpr double kSeconds = 10;
  const ScratchFolder folder;
  const std::string path =
      folder.Write("diagram.dot", Replaced(DiagramToDot(diagram), "&amp;", kAmpersandInDisguise));
  const CommandRun run = RunCommand("dot -Tsvg", kSeconds, path);
  if (run.has_not_started())
    return {
        "",
        "Graphviz draws the diagrams, and is not installed; run: sudo apt-get install graphviz"};
  if (run.has_timed_out())
    return {"", "Graphviz did not finish the layout in ten seconds; try a lower --limit."};
  const size_t begin = run.output.find("<svg");
  if (begin == std::string::npos || run.output.find("</svg>") == std::string::npos)
    return {"", fmt::format("Graphviz {}: {}", Describe(run.ending), Printable(run.stderr_tail))};
  std::string svg =
      Replaced(Replaced(run.output.substr(begin), kAmpersandInDisguise, "&amp;"), "&#45;", "-");
  svg = WithoutAll(WithoutAll(std::move(svg), "<!-- ", " -->\n"), "<title>", "</title>\n");
  // A page may have it twice.
  for (size_t at = 0; (at = svg.find("<g id=\"", at)) != std::string::npos;)
    svg.erase(at + 2, svg.find('"', at + 7) - at - 1);
  return {std::move(svg), ""};
}

}  // namespace nerode
