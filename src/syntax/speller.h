// From a syntax tree to text. What the tree leaves open, such as how to write a character or where
// (?: ) is needed, is filled in for the dialect; a parsed tree leaves nothing open. Linear in the
// text.
#pragma once

#include <optional>
#include <string>

#include "syntax/ast.h"

namespace nerode {

std::string Spell(const Ast& tree, const Dialect& dialect = DefaultDialect());

// The tree without the choices that Spell would make anyway, and with a node for each character.
// Parts that are written alike are then equal, wherever they stand, and may be moved about.
Ast Normalized(Ast tree, const Dialect& dialect);

// As \xE9 or \u{1F600}, if the dialect has a way.
std::optional<std::string> SpellByNumber(char32_t code, const Dialect& dialect);

// Control characters are escaped where the dialect can; with `escapes_invisible`, all invisible
// ones, and in a class those past U+FFFF, which few fonts have.
std::string SpellChar(char32_t code, bool in_class, const Dialect& dialect,
                      bool escapes_invisible = false);

}  // namespace nerode
