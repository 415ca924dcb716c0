// The fast way through a long input, for a matcher that runs a DFA. It keeps the transitions that
// have been taken in a table over bytes, and in another over pairs of them, so that two bytes wait
// for one load. In a state that few bytes leave, it skips ahead. Matches, dead ends and the end of
// the input are left to the matcher's plain loop, which takes over where this stops.
#pragma once

#include <tsl/robin_map.h>

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "automata/alphabet.h"
#include "automata/byte_columns.h"
#include "automata/dfa.h"
#include "support/byte_finder.h"
#include "support/sequence_table.h"

namespace nerode {

class FastForward {
 public:
  struct Place {
    StateId state;
    size_t position;
  };

  // The next state, or kDead if the plain loop must take this step. It is asked once for a
  // transition, and also of some that the input does not take.
  using Step = std::function<StateId(StateId, Symbol)>;

  // Keeps a reference to `alphabet`.
  explicit FastForward(const Alphabet& alphabet) : alphabet_(alphabet) {}

  static bool IsWorthwhile(size_t bytes) { return bytes >= 128; }

  // As far as `step` lets it go, and never into the last characters of `input`, which may be the
  // start of a longer one.
  Place Run(Place from, std::string_view input, const Step& step);

  // For when the states' ids change their meaning.
  void Forget();

 private:
  // A state's first cell. That of kDead, 0, marks a cell at which the inner loop stops.
  using Row = uint32_t;

  // Of a state with a loop.
  struct Shortcut {
    ByteFinder exits;
    int64_t credit = 0;  // the bytes that it has saved of late; it is out of use at 0
  };

  uint32_t width() const { return columns_->size(); }
  Row RowOf(StateId state);
  StateId StateOf(Row row) const { return IdAt<StateId>(row / width()); }
  uint32_t ColumnAt(std::string_view input, size_t position) const;
  void FollowTables(Row& row, size_t& position, std::string_view input);
  void FollowPairs(Row& row, size_t& position, std::string_view input) const;
  void NotePair(Row from, const char* bytes, Row to);
  bool TakeShortcut(Row row, size_t& position, std::string_view input);
  bool HasShortcut(Row row, const Step& step);

  const Alphabet& alphabet_;
  std::optional<ByteColumns> columns_;  // made for the first long input
  std::vector<Row> cells_;
  std::vector<Row> pairs_;  // a cell for each cell and column; its rows are times the width
  tsl::robin_map<Row, Shortcut, IntegerHash> shortcuts_;
};

}  // namespace nerode
