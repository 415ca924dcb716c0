#pragma once

#include <string>
#include <vector>

#include "cli/console.h"

namespace nerode {

// The whole of `verify`. `words` are its arguments; the result is its exit status.
// `program` is the path of `verify`, which runs itself to isolate an engine.
Status RunVerify(const std::string& program, std::vector<std::string> words, Console& console);

// `verify lex`, under the `name` by which a build system calls flex.
Status RunAsFlex(const std::string& name, const std::string& program,
                 std::vector<std::string> words, Console& console);

}  // namespace nerode
