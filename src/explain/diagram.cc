#include "explain/diagram.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "support/wording.h"

namespace nerode {
namespace {

// The most wanted first.
std::vector<size_t> RankVertices(const Diagram& diagram, size_t most,
                                 const std::set<std::string>& focus) {
  std::vector<std::vector<size_t>> successors(diagram.vertices.size());
  std::vector<std::vector<size_t>> before_on_path(diagram.vertices.size());
  for (const Diagram::Edge& edge : diagram.edges) {
    successors[edge.from].push_back(edge.to);
    if (edge.mark != Diagram::Mark::kNone) before_on_path[edge.to].push_back(edge.from);
  }
  std::vector<size_t> ranked;
  std::vector<bool> is_ranked(diagram.vertices.size());
  const auto add = [&](size_t vertex) {
    if (!is_ranked[vertex] && ranked.size() < most) ranked.push_back(vertex);
    is_ranked[vertex] = true;
  };
  const auto add_where = [&](const auto& holds) {
    for (size_t vertex = 0; vertex < diagram.vertices.size(); ++vertex) {
      if (holds(diagram.vertices[vertex])) add(vertex);
    }
  };
  const auto spread = [&](const std::vector<std::vector<size_t>>& neighbours) {
    for (size_t done = 0; done < ranked.size();)
      std::ranges::for_each(neighbours[ranked[done++]], add);
  };
  add_where(
      [](const Diagram::Vertex& vertex) { return vertex.number == 0 || vertex.entry == "start"; });
  // Of a long path, the end matters most.
  add_where([](const Diagram::Vertex& vertex) { return vertex.mark == Diagram::Mark::kParting; });
  spread(before_on_path);
  add_where([&](const Diagram::Vertex& vertex) {
    return !focus.empty() && focus.contains(diagram.KeyOf(vertex));
  });
  add_where([](const Diagram::Vertex& vertex) { return !vertex.entry.empty(); });
  spread(successors);
  return ranked;
}

}  // namespace

void Diagram::MarkPath(const std::set<std::string>& keys) {
  const auto mark = [&](auto& parts) {
    for (auto& part : parts) part.mark = keys.contains(KeyOf(part)) ? Mark::kOnPath : Mark::kNone;
  };
  mark(vertices);
  mark(edges);
}

Diagram CutDown(Diagram diagram, size_t most, const std::set<std::string>& focus) {
  const size_t most_edges = 3 * most;
  if (diagram.vertices.size() <= most && diagram.edges.size() <= most_edges) return diagram;
  std::vector<size_t> kept = RankVertices(diagram, most, focus);
  std::ranges::sort(kept);
  Diagram cut = {diagram.name, diagram.is_tree};
  std::map<size_t, size_t> places;
  for (const size_t vertex : kept) {
    places[vertex] = cut.vertices.size();
    cut.vertices.push_back(diagram.vertices[vertex]);
  }

  const size_t rest = kept.size();
  std::set<size_t> leave;
  size_t dropped = 0;
  for (Diagram::Edge edge : diagram.edges) {
    if (!places.contains(edge.from)) continue;
    edge.from = places[edge.from];
    if (!places.contains(edge.to)) {
      leave.insert(edge.from);
    } else if (cut.edges.size() < most_edges || edge.mark != Diagram::Mark::kNone) {
      edge.to = places[edge.to];
      cut.edges.push_back(std::move(edge));
    } else {
      ++dropped;
    }
  }
  // One for each, since edges that meet in one would have to cross all others.
  for (const size_t from : leave) {
    cut.edges.push_back({from, cut.vertices.size(), "", /*is_minor=*/true});
    cut.vertices.push_back(
        {.label = "…", .shape = Diagram::Shape::kText, .number = diagram.vertices.size()});
  }
  cut.note =
      fmt::format("{}{}This shows {} of {}{}; --limit shows more.", diagram.note,
                  diagram.note.empty() ? "" : " ", WithCommas(rest),
                  Counted(diagram.vertices.size(), diagram.is_tree ? "node" : "state"),
                  dropped > 0 ? ", without " + Counted(dropped, "edge") + " among them" : "");
  return cut;
}

}  // namespace nerode
