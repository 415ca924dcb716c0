// A transition table as the books print it: a column for each symbol, and a row for each state.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <ranges>

#include "automaton_files/formats.h"
#include "automaton_files/table_cells.h"
#include "support/fields.h"
#include "support/wording.h"
#include "syntax/cursor.h"
#include "syntax/line_numbers.h"

namespace nerode {
namespace {

bool IsAnyOf(std::string_view cell, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, AsciiLower(cell)) > 0;
}

// So {1, 0} and {0,1} are one state, where the states are sets themselves.
std::string KeyOfState(std::string_view name) {
  if (!name.starts_with('{') || !name.ends_with('}')) return std::string(name);
  std::vector<std::string_view> members = SplitFields(name, "{}, ");
  std::ranges::sort(members);
  return fmt::format("{{{}}}", fmt::join(members, ","));
}

// The 0 of `0`, Input 0, x=0 and δ(q,0).
std::string_view SymbolOfHeading(std::string_view cell) {
  if (cell.size() > 2 && IsAmong(cell[0], "`$") && cell.back() == cell[0])
    return cell.substr(1, cell.size() - 2);
  if (cell.starts_with("δ(") && cell.ends_with(')')) cell.remove_suffix(1);
  const bool has_words = cell.starts_with("δ(") || (cell.size() > 2 && cell[1] == '=') ||
                         AsciiLower(cell).find("input ") != std::string::npos;
  return has_words ? cell.substr(cell.find_last_of(" =,") + 1) : cell;
}

class TableReader {
 public:
  TableReader(std::string_view text, AutomatonDraft& draft)
      : text_(text), draft_(draft), lines_(text), rows_(SplitTable(text)) {}

  void Read() {
    if (rows_.size() < 2) {
      Fail(rows_.empty()      ? text_.substr(0, 0)
           : rows_[0].empty() ? text_
                              : rows_[0][0],
           "a table has a line of symbols and then a line for each state; JFLAP, DOT and JSON are "
           "read too");
    }
    std::erase_if(rows_, [](const TableRow& row) { return row.empty(); });
    if (rows_.empty()) return;
    JoinColumnOfMarks();
    ReadHeading(rows_[0]);
    const std::span<const TableRow> rows = std::span(rows_).subspan(1);
    for (size_t i = 0; i < rows.size(); ++i)
      ReadState(rows[i], marks_.empty() ? StateMarks() : marks_[i + 1]);
    if (!has_start_ && !rows.empty()) {
      draft_.MakeStart(NfaStateId{0});
      draft_.Warn(LineOf(rows[0][0]), "no state has an arrow, so the first is taken for the start");
    }
    for (size_t i = 0; i < rows.size(); ++i) {
      for (size_t column = 0; column < labels_.size(); ++column) {
        for (const NfaStateId to : TargetsIn(rows[i][column + 1]))
          draft_.AddEdge(IdAt<NfaStateId>(i), to, labels_[column]);
      }
    }
  }

 private:
  // A spreadsheet may have the arrows and stars before the names, in a column of their own.
  void JoinColumnOfMarks() {
    const auto has_only_marks = [](const TableRow& row) {
      std::string_view cell = row[0];
      TakeStateMarks(cell);
      return row.size() > 1 && cell.empty();
    };
    if (!std::ranges::all_of(rows_, has_only_marks)) return;
    for (TableRow& row : rows_) {
      marks_.push_back(TakeStateMarks(row[0]));
      row.erase(row.begin());
    }
  }

  void ReadHeading(std::span<const std::string_view> heading) {
    const std::string_view first = heading[0];
    const bool is_corner = IsAnyOf(first, {"", "state", "states", "delta", "δ", "Δ"}) ||
                           (first.size() > 2 && first.find_first_of("/\\", 1) != first.npos);
    // Q may head the states, or be a symbol.
    const bool may_be_corner = (IsAnyOf(first, {"q", "s"}) || first.size() > 3) &&
                               rows_.size() > 1 && rows_[1].size() == heading.size();
    if (is_corner || may_be_corner) heading = heading.subspan(1);
    has_accepting_column_ =
        !heading.empty() && IsAnyOf(heading.back(), {"accept", "accepts", "accepting", "final",
                                                     "accept?", "accepting?", "final?"});
    CharSet listed;
    for (const std::string_view cell :
         heading.first(heading.size() - (has_accepting_column_ ? 1 : 0))) {
      try {
        labels_.push_back(ParseEdgeLabel(SymbolOfHeading(cell)));
      } catch (const BadInput& error) {
        Fail(cell, error.what());
      }
      const EdgeLabel& label = labels_.back();
      if (!label.strings.empty())
        Fail(cell, "a column is headed by a symbol, a list such as a,b, a class or ε");
      draft_.WarnOfLabel(LineOf(cell), label);
      if (IsAnyOf(cell, {"e", "^"}) && !listed.Contains('d') && !listed.Contains('D') &&
          !listed.Contains('.'))
        draft_.Warn(LineOf(cell),
                    fmt::format("{} is read as a character; write ε for empty moves", cell));
      if (!label.is_other) listed = listed | label.characters;
    }
    if (labels_.empty()) Fail(first, "the table has no column of a symbol");
    // An empty cell under a symbol is no way into the column of all others.
    for (EdgeLabel& label : labels_) {
      if (std::exchange(label.is_other, false)) label.characters = label.characters - listed;
    }
  }

  void ReadState(const TableRow& row, StateMarks before) {
    std::string_view name = row[0];
    StateMarks marks = TakeStateMarks(name);
    marks = {marks.is_start || before.is_start, marks.is_accepting || before.is_accepting};
    if (name.size() > 1 && name.ends_with('*')) {
      marks.is_accepting = true;
      name = Trimmed(name.substr(0, name.size() - 1));
    }
    if (name.empty()) Fail(row[0], "this row has no state's name");
    const size_t wanted = labels_.size() + (has_accepting_column_ ? 1 : 0);
    if (row.size() - 1 != wanted) {
      Fail(row.size() - 1 > wanted ? row[wanted + 1] : row.back(),
           fmt::format("the row of {:.40} has {}, and the table has {}{}", name,
                       Counted(row.size() - 1, "cell"), Counted(wanted, "column"),
                       row.size() - 1 < wanted ? "; write - for no move" : ""));
    }
    if (has_accepting_column_) {
      const bool is_yes = IsAnyOf(row.back(), {"yes", "y", "true", "1", "*", "✓"});
      if (!is_yes && !IsAnyOf(row.back(), {"no", "n", "false", "0", "-", ""}))
        Fail(row.back(), "expected yes or no");
      marks.is_accepting |= is_yes;
    }
    has_start_ |= marks.is_start;
    const NfaStateId state = draft_.AddState(std::string(name), marks.is_start, marks.is_accepting);
    if (!states_.emplace(KeyOfState(name), state).second)
      Fail(name, fmt::format("the state {:.40} has two rows", name));
  }

  std::vector<NfaStateId> TargetsIn(std::string_view cell) const {
    if (const auto whole = states_.find(KeyOfState(cell)); whole != states_.end())
      return {whole->second};
    if (IsAnyOf(cell, {"-", "--", "–", "—", "−", "∅", "Ø", "ø", "Φ", "ϕ", "φ"})) return {};
    if (cell.starts_with('{') && cell.ends_with('}')) cell = cell.substr(1, cell.size() - 2);
    std::vector<NfaStateId> targets;
    for (std::string_view name : SplitFields(cell, ", ")) {
      TakeStateMarks(name);
      const auto state = states_.find(name);
      if (state == states_.end()) {
        Fail(name, fmt::format("the state {:.40} has no row; those are {:.200}", name,
                               fmt::to_string(fmt::join(std::views::keys(states_), ", "))));
      }
      targets.push_back(state->second);
    }
    return targets;
  }

  size_t LineOf(std::string_view cell) { return lines_.At(cell.data() - text_.data()); }
  [[noreturn]] void Fail(std::string_view cell, const std::string& cause) const {
    const size_t begin = cell.data() - text_.data();
    throw PatternError(cause, begin, begin + cell.size());
  }

  std::string_view text_;
  AutomatonDraft& draft_;
  LineNumbers lines_;
  std::vector<TableRow> rows_;
  std::vector<StateMarks> marks_;  // of each row, if they have a column
  std::vector<EdgeLabel> labels_;
  bool has_accepting_column_ = false;
  bool has_start_ = false;
  std::map<std::string, NfaStateId, std::less<>> states_;
};

}  // namespace

void ReadTransitionTable(std::string_view text, AutomatonDraft& draft) {
  TableReader(text, draft).Read();
}

}  // namespace nerode
