// The names that a pattern's groups have in a port: their own, if the target takes those.
#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "regex/pattern.h"

namespace nerode {

// By number. Where a name would silence the groups without one, those get one too.
std::map<uint32_t, std::string> GroupNamesIn(const Reading& target, const Regex& regex);

}  // namespace nerode
