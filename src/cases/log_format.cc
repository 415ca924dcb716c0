#include "cases/log_format.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <deque>
#include <vector>

#include "cases/c_string.h"
#include "support/ascii.h"
#include "support/bad_input.h"
#include "support/fields.h"

namespace nerode {
namespace {

constexpr std::array<Question, 4> kColumns = {
    {{Op::kFull, false}, {Op::kSearch, false}, {Op::kFull, true}, {Op::kSearch, true}}};

// Such as Repetition.Simple.
bool IsTestName(std::string_view line) {
  const auto is_name_char = [](char c) { return c == '.' || IsAsciiWord(c); };
  return !line.empty() && line[0] >= 'A' && line[0] <= 'Z' &&
         std::ranges::all_of(line, is_name_char);
}

// "-", or groups such as "0-3 - 1-2".
Answer ParseColumn(std::string_view column) {
  if (column == "-") return Answer::NoMatch();
  std::vector<Span> groups;
  for (const std::string_view pair : SplitFields(column, " ")) {
    const size_t dash = std::min(pair.find('-'), pair.size() - 1);
    const std::optional<uint32_t> start = ParseNumber<uint32_t>(pair.substr(0, dash));
    const std::optional<uint32_t> end = ParseNumber<uint32_t>(pair.substr(dash + 1));
    if (pair != "-" && (!start || !end)) {
      throw BadInput(fmt::format("'{:.40}' is not a span such as 0-3", pair));
    }
    groups.push_back(start ? Span{*start, *end} : Span{});
  }
  return Answer::At(std::move(groups));
}

class LogReader : public CaseReader {
 public:
  explicit LogReader(LineReader& lines) : lines_(lines) {}

  std::optional<CaseEntry> Next() override {
    while (ready_.empty()) {
      const std::optional<Line> line = lines_.Next();
      if (line) line_ = line->number;
      try {
        if (!line) {
          EndPattern();
          return std::nullopt;
        }
        Parse(WholeText(*line));
      } catch (const BadInput& error) {
        ready_.push_back({line_, CaseEntry::Kind::kUnreadable, {}, error.what()});
      }
    }
    CaseEntry entry = std::move(ready_.front());
    ready_.pop_front();
    return entry;
  }

 private:
  void Parse(std::string_view text) {
    text = Trimmed(text);
    if (text.starts_with('#') || IsTestName(text)) return;
    if (text == "strings" || text == "regexps") {
      is_in_strings_ = text == "strings";
      if (is_in_strings_) inputs_.clear();
      EndPattern();
    } else if (text.starts_with('"')) {
      if (text.size() < 2 || !text.ends_with('"')) throw BadInput("missing \" at the line's end");
      std::string bytes = Unescaped(text.substr(1, text.size() - 2));
      if (is_in_strings_) {
        inputs_.push_back(std::move(bytes));
      } else {
        pattern_ = std::move(bytes);
        EndPattern(inputs_.size());
      }
    } else {
      ParseResults(text);
    }
  }

  void EndPattern(size_t next_results = 0) {
    if (const size_t missing = std::exchange(results_due_, next_results); missing > 0) {
      throw BadInput(fmt::format("the pattern before this lacks {} of its results", missing));
    }
  }

  void ParseResults(std::string_view text) {
    if (results_due_ == 0) throw BadInput("expected a quoted string, strings or regexps");
    const std::string& input = inputs_[inputs_.size() - results_due_--];
    const std::vector<std::string_view> columns = SplitFields(text, ";");
    if (columns.size() != kColumns.size()) throw BadInput("expected four results, separated by ;");
    for (size_t i = 0; i < kColumns.size(); ++i) {
      ready_.push_back({.line = line_,
                        .example = {{pattern_, std::string(kDefaultSyntax)},
                                    kColumns[i],
                                    input,
                                    ParseColumn(columns[i])}});
    }
  }

  LineReader& lines_;
  size_t line_ = 0;
  bool is_in_strings_ = false;
  std::vector<std::string> inputs_;
  std::string pattern_;
  size_t results_due_ = 0;
  std::deque<CaseEntry> ready_;
};

}  // namespace

bool StartsTestLog(std::string_view line) {
  return Trimmed(line) == "strings" || IsTestName(Trimmed(line));
}

std::unique_ptr<CaseReader> ReadLogCases(LineReader& lines) {
  return std::make_unique<LogReader>(lines);
}

}  // namespace nerode
