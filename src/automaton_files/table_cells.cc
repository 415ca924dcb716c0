#include "automaton_files/table_cells.h"

#include <algorithm>

#include "support/fields.h"
#include "syntax/cursor.h"

namespace nerode {
namespace {

bool IsTableContent(std::string_view line) {
  line = Trimmed(line);
  const bool is_rule = line.size() > 2 && line.find_first_not_of("-=+|: \t") == line.npos;
  return !line.empty() && !is_rule && !line.starts_with("//") && !line.starts_with("# ") &&
         !line.starts_with("```");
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

TableRow SplitAt(std::string_view line, char separator) {
  if (separator == '|') {
    line = Trimmed(line);
    if (line.starts_with('|') && line.ends_with('|') && line.size() > 1)
      line = line.substr(1, line.size() - 2);
  }
  TableRow cells;
  while (true) {
    const size_t end = EndOfCell(line, {&separator, 1});
    const std::string_view cell = Trimmed(line.substr(0, end));
    const bool is_quoted = cell.size() > 1 && cell.starts_with('"') && cell.ends_with('"');
    cells.push_back(is_quoted ? cell.substr(1, cell.size() - 2) : cell);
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

// It must part each line into as many cells as the heading, or nearly.
bool IsSeparatorOf(std::span<const std::string_view> lines, char separator) {
  const TableRow heading = SplitAt(lines[0], separator);
  const auto has_several = [&](std::string_view cell) {
    return SplitAtBlanks(cell, false).size() > 1;
  };
  const auto fits = [&](std::string_view line) {
    const TableRow cells = SplitAt(line, separator);
    return (separator == '\t' ? cells.size() == heading.size() : cells.size() > 1) &&
           std::ranges::none_of(cells, has_several);
  };
  const bool has_gap =
      std::any_of(heading.begin() + std::min<ptrdiff_t>(2, std::ssize(heading)), heading.end(),
                  [](std::string_view cell) { return cell.empty(); });
  return heading.size() > 1 && !has_gap && std::ranges::all_of(lines.subspan(1), fits);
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
  std::vector<TableRow> rows(lines.size());
  if (lines.empty()) return rows;
  const std::string_view separators = "|\t;,";
  const auto separator =
      std::ranges::find_if(separators, [&](char sign) { return IsSeparatorOf(lines, sign); });
  const bool is_ruled =
      std::ranges::all_of(lines, [](std::string_view line) { return line.find('|') != line.npos; });
  for (size_t i = 0; i < lines.size(); ++i) {
    rows[i] = separator != separators.end()
                  ? SplitAt(lines[i], *separator)
                  : SplitAtBlanks(lines[i], /*is_heading=*/i == 0, is_ruled ? " \t|" : " \t");
  }
  return rows;
}

}  // namespace nerode
