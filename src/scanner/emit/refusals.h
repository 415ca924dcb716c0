// What can be checked and scanned with, but cannot be written as a scanner in C.
#pragma once

#include "scanner/spec.h"

namespace nerode {

// Throws BadInput, which names the cause and its line.
void RefuseWhatCannotBeEmitted(const Spec& spec);

}  // namespace nerode
