// The paths that make a backtracking matcher slow.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <utility>

#include "explain/class_names.h"
#include "explain/pattern_study.h"
#include "growth/growth.h"
#include "support/escape.h"

namespace nerode {
namespace {

class ContestPainter {
 public:
  ContestPainter(const Regex& regex, Diagram& diagram) : regex_(regex), diagram_(diagram) {
    for (const NodeId id : regex.node_ids()) {
      const bool reads =
          regex[id].kind == NodeKind::kChars || regex[id].kind == NodeKind::kReference;
      positions_.Add(reads ? ++position_count_ : 0);
    }
  }

  // Returns the state in which the contest ends.
  size_t Draw(const Contest& contest, size_t first) {
    const size_t last = contest.paths.size() == 2 ? first : AddState();
    DrawPath(contest, 0, first, first, Diagram::Mark::kNone);
    DrawPath(contest, 1, first, last, Diagram::Mark::kOnPath);
    if (last != first) DrawPath(contest, 2, last, last, Diagram::Mark::kNone);
    return last;
  }

  size_t AddState() { return diagram_.Add({std::to_string(diagram_.vertices.size())}); }

  std::string Reader(std::optional<NodeId> place) const {
    if (!place) return "the search";
    const Node& node = regex_[*place];
    const std::string name = node.kind == NodeKind::kChars
                                 ? NameOfClass(regex_.sets()[node.set], regex_.unit())
                                 : fmt::format("\\{}", node.group);
    return fmt::format("{} (#{})", Shortened(name, 24), positions_[*place]);
  }

 private:
  void DrawPath(const Contest& contest, size_t index, size_t from, size_t to, Diagram::Mark mark) {
    const auto& places = contest.paths[index];
    for (size_t i = 0, at = from; i < places.size(); ++i) {
      const bool is_last = i + 1 == places.size();
      const size_t next = is_last ? to : AddState();
      diagram_.edges.push_back(
          {.from = std::exchange(at, next),
           .to = next,
           .label = fmt::format("{} by {}", NameOfChar(contest.text[i], regex_.unit()),
                                Reader(places[i])),
           .goes_back = is_last && from == to,
           .mark = mark});
    }
  }

  const Regex& regex_;
  Diagram& diagram_;
  IdVector<NodeId, uint32_t> positions_;  // of the nodes that read, from the left
  uint32_t position_count_ = 0;
};

std::string QuotedPart(const SlowText& text, size_t index) {
  return Shortened(Quoted(Encode(text.parts[index], text.unit), text.unit), 60);
}

void Describe(const Slowness& slowness, const Regex& regex, Section& section) {
  const SlowText& text = slowness.text;
  Diagram& diagram = section.diagram.emplace(Diagram{"growth"});
  ContestPainter painter(regex, diagram);
  Grid grid = {"Who reads each character", {"text", "path", "read by"}};
  size_t at = painter.AddState();
  diagram.vertices[at].entry = "start";
  const auto lead_on = [&](size_t part, size_t to) {
    diagram.edges.push_back({.from = std::exchange(at, to),
                             .to = to,
                             .label = text.parts[part].empty() ? "" : QuotedPart(text, part),
                             .is_minor = true});
  };
  for (size_t i = 0; i < slowness.contests.size(); ++i) {
    const Contest& contest = slowness.contests[i];
    if (i > 0 || !text.parts[0].empty()) lead_on(2 * i, painter.AddState());
    at = painter.Draw(contest, at);
    for (size_t path = 0; path < contest.paths.size(); ++path) {
      std::vector<std::string> readers;
      for (const std::optional<NodeId> place : contest.paths[path])
        readers.push_back(painter.Reader(place));
      const char* name = contest.paths.size() == 2
                             ? std::array{"one", "the other"}.at(path)
                             : std::array{"stays", "crosses", "has crossed"}.at(path);
      grid.lines.push_back(
          {{QuotedPart(text, 2 * i + 1), name, fmt::format("{}", fmt::join(readers, ", "))}});
    }
  }
  lead_on(text.parts.size() - 1, diagram.Add({.label = "the end", .shape = Diagram::Shape::kText}));
  section.grids = {grid};
  section.prose.push_back(
      slowness.growth.is_exponential()
          ? fmt::format("Two paths read {} and come back to one state. On n copies of it there are "
                        "2ⁿ paths, and a backtracking matcher tries them all.",
                        QuotedPart(text, 1))
          : fmt::format(
                "On a run of {}, a path can stay in one loop or cross to the next, at any copy. A "
                "backtracking matcher tries each, so its time grows as the length to the power {}.",
                QuotedPart(text, 1), slowness.growth.degree));
  const Contest& first = slowness.contests.front();
  if (first.paths[0] == first.paths[1]) {
    section.prose.emplace_back(
        "Both pass the same characters of the pattern. They differ in between: in which repeat "
        "goes round again, or which empty branch is taken.");
  }
  section.prose.emplace_back(
      "The characters and classes of the pattern are numbered from the left. `verify lint` seeks a "
      "repair.");
}

}  // namespace

void AddGrowthSection(PatternStudy& study, const Pattern& original) {
  const std::optional<Slowness> slowness = AnalyseGrowth(original, study.options.call).slowness;
  if (!slowness) return;
  study.AddSection("growth",
                   fmt::format("Why backtracking is slow, for the call {}",
                               kCallNames.at(Index(study.options.call))),
                   [&](Section& section) { Describe(*slowness, original.regex, section); });
}

}  // namespace nerode
