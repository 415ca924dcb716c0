// The programs of the folder `finders`. They are embedded, so that an installed verify needs no
// checkout.
#pragma once

#include <string>
#include <string_view>

#include "dialect/language.h"

namespace nerode {

// A shell command. Throws BadInput if the program must be compiled, and cannot be.
std::string FinderCommand(const Language& language);

// Debian's.
std::string_view PackagesOfParser(const Language& language);

}  // namespace nerode
