// A regular tree with the parts of one that is not, for work that needs only its rough shape:
// making inputs, and guessing how far an engine may backtrack.
#pragma once

#include <optional>

#include "regex/regex.h"

namespace nerode {

// Whether the copy for a back-reference that ignores case takes the other cases too.
enum class Cases : uint8_t { kAsWritten, kAdded };

// A look-around becomes optional, an atomic group plain, a conditional a choice, and a
// back-reference one more copy of its group. A body that is read backwards may start at any of its
// parts. The sets of `regex` keep their ids, and only added cases bring others.
Regex OutlineOf(const Regex& regex, Cases cases);

// A choice of the bodies of its look-behinds that have no fixed length, if there are any. They read
// text that lies before the start of the match, where the outline never comes.
std::optional<Regex> OutlineBehind(const Regex& regex);

}  // namespace nerode
