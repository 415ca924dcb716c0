#include "automaton_files/table_cells.h"

#include <algorithm>
#include <optional>

#include "support/fields.h"
#include "syntax/cursor.h"

namespace nerode {
namespace {

bool IsTableContent(std::string_view line) {
  line = Trimmed(line);
  const bool is_rule = line.size() > 2 && line.find_first_not_of("-=+|: \t") == line.npos;
  const bool is_empty_row =
      line.size() > 1 && IsAmong(line[0], ",;") && line.find_first_not_of(line[0]) == line.npos;
  return !line.empty() && !is_rule && !is_empty_row && !line.starts_with("//") &&
         !line.starts_with("# ") && !line.starts_with("```");
}

// Braces, brackets and quotes keep a cell together, if they are closed.
size_t EndOfCell(std::string_view line, std::string_view separators) {
  for (size_t at = 0; at < line.size(); ++at) {
    if (IsAmong(line[at], separators)) return at;
    const size_t opening = std::string_view("{[\"").find(line[at]);
    if (opening == std::string_view::npos) continue;
    if (const size_t closing = line.find("}]\""[opening], at + 1);
        closing != std::string_view::npos)
      at = closing;
  }
  return line.size();
}

std::string_view Unwrapped(std::string_view cell, std::string_view mark) {
  const bool is_wrapped =
      cell.size() >= 2 * mark.size() && cell.starts_with(mark) && cell.ends_with(mark);
  return is_wrapped ? cell.substr(mark.size(), cell.size() - 2 * mark.size()) : cell;
}

TableRow SplitAt(std::string_view line, char separator) {
  if (separator == '|') {
    line = Trimmed(line);
    if (line.starts_with('|') && line.ends_with('|') && line.size() > 1)
      line = line.substr(1, line.size() - 2);
  }
  TableRow cells;
  while (true) {
    const size_t end = EndOfCell(line, {&separator, 1});
    cells.push_back(Unwrapped(Trimmed(line.substr(0, end)), "\""));
    if (end == line.size()) return cells;
    line.remove_prefix(end + 1);
  }
}

// A state's marks go with its name, and what follows a comma with what stands before it.
TableRow SplitAtBlanks(std::string_view line, bool is_heading, std::string_view blanks = " \t") {
  const auto from_content = [&](std::string_view text) {
    return text.substr(std::min(text.find_first_not_of(blanks), text.size()));
  };
  TableRow cells;
  for (line = from_content(line); !line.empty();) {
    std::string_view rest = line;
    if (cells.empty() && !is_heading) TakeStateMarks(rest);
    size_t end = line.size() - rest.size() + EndOfCell(rest, blanks);
    while (end > 1 && end < line.size() && line[end - 1] == ',') {
      rest = from_content(line.substr(end));
      end = line.size() - rest.size() + EndOfCell(rest, blanks);
    }
    cells.push_back(Trimmed(line.substr(0, end)));
    line = from_content(line.substr(end));
  }
  return cells;
}

// Nothing unless it parts each line into as many cells as the heading, or nearly.
std::optional<std::vector<TableRow>> SplitAllAt(std::span<const std::string_view> lines,
                                                char separator) {
  std::vector<TableRow> rows(lines.size());
  for (size_t i = 0; i < lines.size(); ++i) rows[i] = SplitAt(lines[i], separator);
  const TableRow& heading = rows[0];
  const auto ends_in_empty_column = [&](const TableRow& row) {
    return row.size() == heading.size() && row.size() > 1 && row.back().empty();
  };
  while (std::ranges::all_of(rows, ends_in_empty_column)) {
    for (TableRow& row : rows) row.pop_back();
  }
  const auto has_several = [&](std::string_view cell) {
    return SplitAtBlanks(cell, false).size() > 1;
  };
  const auto fits = [&](const TableRow& cells) {
    return (separator == '\t' ? cells.size() == heading.size() : cells.size() > 1) &&
           std::ranges::none_of(cells, has_several);
  };
  const bool has_gap =
      std::any_of(heading.begin() + std::min<ptrdiff_t>(2, std::ssize(heading)), heading.end(),
                  [](std::string_view cell) { return cell.empty(); });
  if (heading.size() < 2 || has_gap || !std::all_of(rows.begin() + 1, rows.end(), fits))
    return std::nullopt;
  return rows;
}

std::vector<TableRow> SplitLines(std::span<const std::string_view> lines) {
  for (const char separator : std::string_view("|\t;,")) {
    if (std::optional<std::vector<TableRow>> rows = SplitAllAt(lines, separator))
      return *std::move(rows);
  }
  const bool is_ruled =
      std::ranges::all_of(lines, [](std::string_view line) { return line.find('|') != line.npos; });
  std::vector<TableRow> rows(lines.size());
  for (size_t i = 0; i < lines.size(); ++i)
    rows[i] = SplitAtBlanks(lines[i], /*is_heading=*/i == 0, is_ruled ? " \t|" : " \t");
  return rows;
}

}  // namespace

StateMarks TakeStateMarks(std::string_view& text) {
  StateMarks marks;
  const auto takes_any = [&](std::initializer_list<std::string_view> signs) {
    return std::ranges::any_of(signs, [&](std::string_view sign) {
      if (!text.starts_with(sign)) return false;
      text = Trimmed(text.substr(sign.size()));
      return true;
    });
  };
  while (true) {
    if (takes_any({"-->", "->", "=>", "→", "⇒", "⟶", "➔", ">"})) {
      marks.is_start = true;
    } else if (takes_any({"*", "∗", "\\*", "←", "<-"})) {
      marks.is_accepting = true;
    } else if (takes_any({"↔"})) {
      marks = {true, true};
    } else {
      return marks;
    }
  }
}

std::vector<TableRow> SplitTable(std::string_view text) {
  std::vector<std::string_view> lines = SplitFields(text, "\n");
  std::erase_if(lines, [](std::string_view line) { return !IsTableContent(line); });
  if (lines.empty()) return {};
  std::vector<TableRow> rows = SplitLines(lines);
  // Markdown's bold is not the star of an accepting state.
  for (TableRow& row : rows) {
    for (std::string_view& cell : row) cell = Unwrapped(cell, "**");
  }
  return rows;
}

}  // namespace nerode
