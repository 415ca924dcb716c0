// A table's text, cut into cells: by blanks, by the bars of Markdown, or as a spreadsheet saves it.
#pragma once

#include <string_view>
#include <vector>

namespace nerode {

// Views into the text, without blanks or quotes around them.
using TableRow = std::vector<std::string_view>;

// Without empty lines, comments and rules. The first is the heading.
std::vector<TableRow> SplitTable(std::string_view text);

// Takes the arrows and stars off the start of `text`.
struct StateMarks {
  bool is_start = false;
  bool is_accepting = false;
};
StateMarks TakeStateMarks(std::string_view& text);

}  // namespace nerode
