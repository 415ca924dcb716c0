// What an edit has done to a regex, for people and for programs. docs/repositories.md lists the
// fields.
#pragma once

#include <array>
#include <optional>

#include "equiv/query.h"
#include "report/lint_problems.h"
#include "support/json.h"

namespace nerode {

struct JudgedEdit {
  std::array<UsedRegex, 2> sides;  // before, and after
  std::array<std::optional<Growth>, 2> growths;
  QueryResult meaning;
  bool had_names = false;  // of groups
};

// On its meaning. What it has made slower is lint's to word.
Notice NoticeOf(const JudgedEdit& edit);

void AddEditFields(JsonOut& json, const JudgedEdit& edit);

}  // namespace nerode
