// How `fuzz` and `report` end.
#pragma once

#include "campaign/run.h"
#include "cli/command.h"

namespace nerode {

inline constexpr Option kBookkeeping = {
    "all", nullptr, "also show what each engine was asked, and what could not be compared"};

// Prints the run that is kept in `folder`, and raises the status that it calls for.
void ConcludeRun(const Run& run, const std::string& folder, const Arguments& arguments,
                 Console& console);

}  // namespace nerode
