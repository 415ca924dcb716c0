// The closing summary of a run, for a terminal.
#pragma once

#include <cstdint>
#include <string>

#include "campaign/run.h"
#include "report/style.h"

namespace nerode {

enum class Bookkeeping : uint8_t { kHidden, kShown };

// What the user must do comes first, and the verdict is the last line. `folder` holds the reports.
std::string ShowRun(const Run& run, const std::string& folder, Bookkeeping bookkeeping,
                    Style style);

}  // namespace nerode
