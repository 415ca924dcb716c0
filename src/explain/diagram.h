// An automaton or a tree as a picture, in no format yet. All its texts are printable.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "unicode/char_set.h"

namespace nerode {

struct Diagram {
  enum class Shape : uint8_t { kState, kAccepting, kError, kText };
  enum class Mark : uint8_t { kNone, kOnPath, kParting };

  struct Vertex {
    std::string label;
    Shape shape = Shape::kState;
    std::string caption = {};  // such as its token
    std::string entry = {};    // on the arrow that makes it a start
    bool is_starred = false;   // the last character is pushed back
    Mark mark = Mark::kNone;
    size_t number = 0;  // stays when others are cut away
  };
  struct Edge {
    size_t from;
    size_t to;
    std::string label;
    bool is_minor = false;  // drawn faintly
    bool goes_back = false;
    Mark mark = Mark::kNone;
    std::optional<CharSet> characters = {};  // if the label is cut short
  };

  size_t Add(Vertex vertex) {
    vertex.number = vertices.size();
    vertices.push_back(std::move(vertex));
    return vertices.size() - 1;
  }

  // Marks the vertices and edges that have these keys.
  void MarkPath(const std::set<std::string>& keys);

  // By these a step of a run names what it lights.
  std::string KeyOf(const Vertex& vertex) const { return StateKey(name, vertex.number); }
  std::string KeyOf(const Edge& edge) const {
    return EdgeKey(name, vertices[edge.from].number, vertices[edge.to].number);
  }
  static std::string StateKey(const std::string& name, size_t state) {
    return name + '-' + std::to_string(state);
  }
  static std::string EdgeKey(const std::string& name, size_t from, size_t to) {
    return StateKey(StateKey(name, from), to);
  }

  std::string name;
  bool is_tree = false;
  std::vector<Vertex> vertices = {};
  std::vector<Edge> edges = {};
  std::string note = {};
};

// At most `most` vertices and three times as many edges, so that it can be laid out and read: the
// starts, those that are marked or whose keys are in `focus`, and then the nearest to them. An
// ellipsis stands for the rest, and the note says so.
Diagram CutDown(Diagram diagram, size_t most, const std::set<std::string>& focus = {});

}  // namespace nerode
