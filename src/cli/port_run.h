// verify equiv --to NAME PATTERN
#pragma once

#include <optional>
#include <string>

#include "cli/settings.h"
#include "decide/equivalence.h"

namespace nerode {

void RunPort(const Settings& source, const std::string& target_name, std::optional<Aspect> by,
             const Arguments& arguments, Console& console);

}  // namespace nerode
