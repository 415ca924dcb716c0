// From how a pattern is written to what it means. One walk from left to right carries the flags
// along, turns every leaf into a set or an assertion, and numbers the groups. Linear in the tree,
// but for the operations on its sets.
#pragma once

#include <optional>

#include "dialect/reading.h"
#include "regex/regex.h"
#include "syntax/ast.h"

namespace nerode {

// `tree` is as Parse gives it under `reading`. Throws PatternError.
Regex Lower(const Ast& tree, const Reading& reading);

// Where each node of that is written. Nothing for those that one piece of syntax brings along, such
// as the branches of \R, or the plain repeat inside a possessive one.
using NodeSpans = IdVector<NodeId, std::optional<SourceSpan>>;
NodeSpans SpansOfNodes(const Ast& tree, const Reading& reading);

}  // namespace nerode
