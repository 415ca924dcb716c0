// What regular definitions come to in Lex's terms.
#pragma once

#include "scanner/spec.h"

namespace nerode {

// Gives each rule an action that returns TOKEN_ and its name.
void AddLexCode(Spec& spec);

}  // namespace nerode
