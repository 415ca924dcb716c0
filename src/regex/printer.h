// Writes a tree in Perl-style notation, so that an engine can be given a pattern that was typed in
// another syntax.
//
// Each set becomes a class and each assertion the dialect's way to say it, so the text needs no
// flag for case. Linear in the text that it writes.
#pragma once

#include <string>

#include "regex/pattern.h"

namespace nerode {

// Under `reading`, which does not ignore case, the text has the tree's language in every context.
// It has its groups too unless the dialect lacks (?:…), and its priorities unless it lacks lazy
// repeats. Throws GaveUp, and says what the dialect has no words for. Where it allows a
// look-around or a reference to stand is found only by reading the text.
std::string Print(const Regex& regex, const Reading& reading);

// The same under the dialect's plain reading, or else with a flag or a mode on. Throws GaveUp.
Pattern Translate(const Regex& regex, const Dialect& dialect);

// For people to read: in the default dialect, with a comment for an assertion that it lacks.
std::string Print(const Regex& regex);
std::string Print(const Regex& regex, NodeId subtree);

}  // namespace nerode
