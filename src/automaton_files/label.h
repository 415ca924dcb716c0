// What is written on an edge or over a column: "a, b", "ε", "digit", "[a-f]", "other". These are
// the names that our own diagrams use, and those that people write by hand.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "unicode/char_set.h"

namespace nerode {

struct EdgeLabel {
  CharSet characters = {};
  bool has_epsilon = false;
  bool has_alphabet = false;                 // Σ: each character that the automaton names anywhere
  bool is_other = false;                     // less what the state's other edges take
  std::vector<std::u32string> strings = {};  // of several characters in a row
  bool is_guessed = false;                   // a sign such as € is taken for ε
  std::string operator_sign = {};            // as in 0 - 9, and taken for a character
};

// Throws BadInput.
EdgeLabel ParseEdgeLabel(std::string_view text);

}  // namespace nerode
