// What `verify explain` shows, in no format yet. All its texts are printable.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "dialect/language.h"
#include "explain/diagram.h"

namespace nerode {

struct Grid {
  struct Line {
    std::vector<std::string> cells;
    std::string key = {};  // a step that lights this lights the line
  };

  // Lines past `most` are only counted.
  bool HasRoom(size_t most) {
    omitted += lines.size() < most ? 0 : 1;
    return lines.size() < most;
  }

  std::string title;
  std::vector<std::string> heading;
  std::vector<Line> lines = {};
  size_t omitted = 0;
};

struct Section {
  std::string name;
  std::string title;
  std::vector<std::string> prose = {};
  std::optional<Diagram> diagram = {};  // whole; whoever draws it cuts it down
  std::vector<Grid> grids = {};
  bool has_given_up = false;  // its last paragraph says why
};

// Where all automata stand once one more character is read. The first has read none.
struct RunStep {
  std::string character;
  std::string sentence;
  std::vector<std::string> lit = {};  // keys
};

// What a program that marks exercises would ask of an automaton, as far as it is known.
struct AutomatonFacts {
  std::optional<bool> is_deterministic;
  std::optional<bool> is_minimal;
  std::optional<size_t> minimal_states;
  std::optional<std::string> regex;
};

struct Lesson {
  bool has_given_up() const { return std::ranges::any_of(sections, &Section::has_given_up); }

  std::string subject;
  std::string summary = {};
  std::vector<Section> sections = {};
  std::vector<RunStep> steps = {};
  AutomatonFacts facts = {};
};

struct LessonOptions {
  // As in Louden's book: an ε-edge joins a concatenation, and states count from 1.
  bool is_joined_from_one = false;
  std::optional<std::string> input = {};
  size_t limit = 60;  // of a table's lines and a diagram's states
  double timeout = 60;
  Call call = Call::kFull;  // for the growth of a pattern
};

}  // namespace nerode
