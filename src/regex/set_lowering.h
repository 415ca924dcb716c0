// The characters that a class or a named set stands for, with case folded where it is ignored.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "regex/scope.h"
#include "syntax/ast.h"

namespace nerode {

// `node` reads one character, or is a member of a class. Throws PatternError for a name that the
// dialect lacks.
CharSet LowerSet(const Ast& node, const Scope& scope);

// What a class or a member of one holds besides single characters. Where case is ignored, the
// lowest of its partners stands for each letter.
std::set<std::u32string> StringsOf(const Ast& member, const Scope& scope);
// In the order in which they are tried.
std::vector<std::u32string> LongestFirst(const std::set<std::u32string>& strings);

// Whether it names a set whose members depend on the version of Unicode.
bool GrowsWithUnicode(const Ast& node, const Scope& scope);

}  // namespace nerode
