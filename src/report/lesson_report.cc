#include "report/lesson_report.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "report/diagram_formats.h"
#include "report/markup.h"
#include "report/page.h"
#include "support/escape.h"
#include "support/fields.h"
#include "support/version.h"
#include "support/wording.h"

namespace nerode {
namespace {

constexpr std::string_view kLessonStyle =
#include "embedded/lesson.css.inc"
    ;
constexpr std::string_view kStepperScript =
#include "embedded/stepper.js.inc"
    ;

std::string Wrapped(std::string_view paragraph) {
  constexpr size_t kColumns = 96;
  std::string text;
  size_t column = 0;
  for (const std::string_view word : SplitFields(paragraph, " ")) {
    const bool fits = column + DisplayWidth(word) < kColumns;
    if (column > 0) text += fits ? ' ' : '\n';
    column = (fits ? column : 0) + DisplayWidth(word) + 1;
    text += word;
  }
  return text + '\n';
}

std::string OmissionIn(const Grid& grid) {
  return fmt::format("and {}; --limit shows more", Counted(grid.omitted, "more line"));
}

std::string ShowGrid(const Grid& grid, Style style) {
  std::vector<Row> rows;
  const auto add = [&](const std::vector<std::string>& cells, Tone tone) {
    Row& row = rows.emplace_back();
    for (const std::string& cell : cells) row.push_back({cell, tone});
  };
  if (!grid.heading.empty()) add(grid.heading, Tone::kFaint);
  for (const Grid::Line& line : grid.lines) add(line.cells, Tone::kPlain);
  if (grid.omitted > 0) add({OmissionIn(grid)}, Tone::kFaint);
  return (grid.title.empty() ? "" : grid.title + '\n') + Tabulate(rows, style, "  ");
}

// For a diagram that no table of its section stands in for.
Grid GridOfEdges(const Diagram& diagram) {
  Grid grid = {"", {"State", "Edges, or its token"}};
  for (const Diagram::Vertex& vertex : diagram.vertices) {
    if (vertex.shape == Diagram::Shape::kText) break;
    const bool accepts = vertex.shape == Diagram::Shape::kAccepting;
    grid.lines.push_back(
        {{fmt::format("{}{}{}{}{}", vertex.entry.empty() ? "" : vertex.entry + " → ",
                      accepts ? "((" : "", vertex.label, accepts ? "))" : "",
                      vertex.is_starred ? "*" : ""),
          vertex.caption}});
  }
  for (const Diagram::Edge& edge : diagram.edges) {
    std::string& edges = grid.lines[edge.from].cells[1];
    edges += fmt::format("{}{} → {}", edges.empty() ? "" : "   ", edge.label,
                         diagram.vertices[edge.to].label);
  }
  return grid;
}

std::string HtmlGrid(const Grid& grid) {
  const auto row = [](const std::vector<std::string>& cells, std::string_view tag,
                      const std::string& key) {
    std::string html = key.empty() ? "<tr>" : fmt::format("<tr class=\"{}\">", key);
    for (const std::string& cell : cells) html += fmt::format("<{0}>{1}</{0}>", tag, XmlText(cell));
    return html + "</tr>\n";
  };
  std::string html =
      grid.title.empty() ? "" : fmt::format("<caption>{}</caption>\n", XmlText(grid.title));
  html += row(grid.heading, "th", "");
  for (const Grid::Line& line : grid.lines) html += row(line.cells, "td", line.key);
  return fmt::format("<div><table>\n{}</table>{}</div>\n", html,
                     grid.omitted > 0 ? fmt::format("<small>{}</small>", OmissionIn(grid)) : "");
}

std::string HtmlStepper(const std::vector<RunStep>& steps) {
  std::string buttons;
  for (const auto& [character, sentence, lit] : steps) {
    buttons += fmt::format("<button data-lit=\"{}\" data-sentence=\"{}\">{}</button>\n",
                           fmt::join(lit, " "), XmlText(sentence),
                           buttons.empty() ? "start" : XmlText(character));
  }
  return fmt::format(R"(<div id="stepper" class="card"><div>
<button id="back" aria-label="One character back">←</button><button id="on" aria-label="One character on">→</button>
<div id="steps">
{}</div><small id="keys">Keys: ← → Home End</small></div>
<output id="standing"></output></div>
)",
                     buttons);
}

}  // namespace

std::string ShowLesson(const Lesson& lesson, size_t limit, Style style) {
  std::string text =
      fmt::format("{}\n{}", style.Paint(Tone::kStrong, lesson.subject), Wrapped(lesson.summary));
  for (const Section& section : lesson.sections) {
    text += fmt::format("\n{}\n", style.Paint(Tone::kStrong, "== " + section.title));
    for (const std::string& paragraph : section.prose) text += Wrapped(paragraph);
    for (const Grid& grid : section.grids) text += '\n' + ShowGrid(grid, style);
    if (!section.grids.empty() || !section.diagram) continue;
    const Diagram cut = CutDown(*section.diagram, limit);
    text += '\n' + ShowGrid(GridOfEdges(cut), style) + (cut.note.empty() ? "" : Wrapped(cut.note));
  }
  return text;
}

JsonOut LessonToJson(const Lesson& lesson) {
  const auto grid_to_json = [](const Grid& grid) {
    const auto cells_of = [](const Grid::Line& line) { return JsonOut::Array(line.cells); };
    JsonOut json =
        JsonOut::Object().Add("title", grid.title).Add("heading", JsonOut::Array(grid.heading));
    return json.Add("rows", JsonOut::Array(grid.lines, cells_of)).Add("omitted", grid.omitted);
  };
  JsonOut sections = JsonOut::Object();
  for (const Section& section : lesson.sections) {
    JsonOut json =
        JsonOut::Object().Add("title", section.title).Add("text", JsonOut::Array(section.prose));
    json.Add("tables", JsonOut::Array(section.grids, grid_to_json));
    sections.Add(section.name,
                 section.diagram ? json.Add("diagram", DiagramToJson(*section.diagram)) : json);
  }
  JsonOut json = JsonOut::Object().Add("subject", lesson.subject).Add("summary", lesson.summary);
  if (const AutomatonFacts& facts = lesson.facts; facts.is_deterministic) {
    json.Add("deterministic", facts.is_deterministic).Add("minimal", facts.is_minimal);
    json.Add("minimal_states", facts.minimal_states).Add("regex", facts.regex);
  }
  return json.Add("sections", sections);
}

LessonPage LessonToHtml(const Lesson& lesson, size_t limit) {
  std::set<std::string> visited;
  for (const RunStep& step : lesson.steps) visited.insert(step.lit.begin(), step.lit.end());
  LessonPage page;
  std::string links;
  std::string sections;
  std::vector<std::string> automata;
  for (const Section& section : lesson.sections) {
    const std::string figure =
        section.diagram ? HtmlFigure(CutDown(*section.diagram, limit, visited), &page.trouble) : "";
    const bool is_drawn = figure.starts_with("<figure");
    if (is_drawn && !section.diagram->is_tree)
      automata.push_back(
          fmt::format("<div><h3>{}</h3>\n{}</div>\n", XmlText(section.title), figure));
    std::string grids;
    for (const Grid& grid : section.grids) {
      // A table without a heading is a tree in characters.
      if (!grid.heading.empty() || !is_drawn) grids += HtmlGrid(grid);
    }
    if (section.diagram && !is_drawn && section.grids.empty())
      grids = HtmlGrid(GridOfEdges(CutDown(*section.diagram, limit)));
    links += fmt::format("<a href=\"#{}\">{}</a>\n", section.name, XmlText(section.title));
    sections += fmt::format(
        "<section id=\"{}\" class=\"card\">\n<h2>{}</h2>\n{}<div "
        "class=\"grids\">\n{}{}</div></section>\n",
        section.name, XmlText(section.title), HtmlParagraphs(section.prose), figure, grids);
  }
  std::string run = lesson.steps.empty() ? "" : HtmlStepper(lesson.steps);
  if (!run.empty() && automata.size() > 2)
    run += fmt::format("<div id=\"together\" class=\"card\">\n{}</div>\n", fmt::join(automata, ""));
  const std::string body = fmt::format(
      R"(<header>
<h1><code>{}</code></h1>
<p>{}</p>
{}</header>
<main>
{}{}</main>
<footer>Written by Nerode {}.</footer>
)",
      XmlText(lesson.subject), XmlText(lesson.summary),
      lesson.sections.size() > 3 ? "<nav>\n" + links + "</nav>\n" : "", run, sections, Version());
  page.html =
      HtmlPage(lesson.subject, kLessonStyle, body, lesson.steps.empty() ? "" : kStepperScript);
  return page;
}

}  // namespace nerode
