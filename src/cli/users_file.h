// Reading a specification or an automaton, with all that can go wrong told in one way.
#pragma once

#include <functional>
#include <span>
#include <string>

#include "cli/command.h"
#include "syntax/file_error.h"

namespace nerode {

// If `read` throws, says why and raises the status. `option` is the one that named the file.
void ReadUsersFile(const Option& option, const std::string& path, const Arguments& arguments,
                   Console& console, const std::function<void()>& read);

void PrintWarnings(std::span<const FileWarning> warnings, Console& console);

}  // namespace nerode
