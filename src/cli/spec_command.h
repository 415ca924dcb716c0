// verify --spec SPEC, and verify equiv --spec OLD --spec NEW.
#pragma once

#include "cli/command.h"

namespace nerode {

void RunSpecCheck(const Arguments& arguments, Console& console);
void RunSpecEquiv(const Arguments& arguments, const Option& by, Console& console);

}  // namespace nerode
