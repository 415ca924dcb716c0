// One thing that lint or diff has to say about a place, in no format yet.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "report/style.h"
#include "sources/source_file.h"

namespace nerode {

// But for `pattern` and the file's name, its texts are printable.
struct Notice {
  enum class Level : uint8_t { kError, kWarning, kUndecided, kNotChecked, kClean };
  enum class Acceptance : uint8_t { kNone, kByComment, kByOption };

  bool fails() const { return level == Level::kError && acceptance == Acceptance::kNone; }
  bool is_open() const { return level == Level::kUndecided && acceptance == Acceptance::kNone; }

  Level level;
  std::string_view rule;  // empty if it is clean
  std::string message;
  std::string pattern = {};  // to show, if `parts` of it are marked
  std::vector<SourceSpan> parts = {};
  std::vector<SourceSpan> context = {};
  std::vector<std::pair<std::string, std::string>> notes = {};  // each with a label, or none
  Place place = {};
  Acceptance acceptance = Acceptance::kNone;
};

// Its level, or that it is accepted.
std::string_view LabelOf(const Notice& notice);
// The lines under its first.
std::string ShowDetails(const Notice& notice, Style style);
// As a compiler shows it.
std::string ShowNotice(const Notice& notice, Style style);

// For a pull request.
std::string NoticesToMarkdown(std::span<const Notice> notices, std::string_view summary);

}  // namespace nerode
