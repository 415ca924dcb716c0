// How a dialect writes an assertion or a large class. The ways are found by offering candidates to
// the parser, so a new dialect needs no list of its own here.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "regex/pattern.h"

namespace nerode {

struct Spelling {
  const CharSet& set() const { return regex.sets()[regex[regex.root()].set]; }

  Ast tree;  // normalized
  Regex regex;
};

// Those of the candidates that the dialect takes, and that mean one node of this kind behind the
// flags of `opening`.
std::vector<Spelling> SpellingsAmong(const std::vector<std::string_view>& candidates, NodeKind kind,
                                     const Reading& reading, const std::string& opening = {});

// Nothing if no assertion of the dialect means just that, alone or with a second.
std::optional<Ast> SpellingOf(Assertion assertion, const KindSets& kinds, const Reading& reading,
                              const std::string& opening = {}, std::string_view preferred = {});
// What a dialect lacks if it has none: "$ for just these places".
std::string_view Describe(Assertion assertion);

// These are for a reading that does not ignore case.

// Ways to write "any character", which need no table of Unicode.
const std::vector<Spelling>& DotSpellings(const Reading& reading);
// Large classes, the most telling first.
const std::vector<Spelling>& LargeClassSpellings(const Reading& reading);

}  // namespace nerode
