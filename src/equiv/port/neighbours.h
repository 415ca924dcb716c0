// Which characters a part of a pattern can start or end with. Beside a letter, \b has only one side
// left to look at, and its port is half as long.
#pragma once

#include <optional>

#include "regex/scope.h"
#include "syntax/ast.h"

namespace nerode {

// Nothing stands for any character, or none.
using Neighbour = std::optional<CharSet>;

struct Neighbours {
  Neighbour before = {};
  Neighbour after = {};
};

enum class End : uint8_t { kFirst, kLast };

// What stands at that end of `part`, given what is seen through it where it is empty. Flags inside
// it are not heeded, so this is a guess that a proof must bear out.
Neighbour NeighbourAt(End end, const Ast& part, const Neighbour& beyond, const Scope& scope);

Neighbour Either(const Neighbour& a, const Neighbour& b);

}  // namespace nerode
