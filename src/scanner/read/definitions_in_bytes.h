// Regular definitions as a scanner reads them: in the bytes of UTF-8.
#pragma once

#include "scanner/spec.h"

namespace nerode {

// On UTF-8 the two take the same tokens. A loop over all that is not ASCII takes any such byte, so
// the text of a comment or a string can be in another encoding.
Spec InBytes(Spec over_characters);

}  // namespace nerode
