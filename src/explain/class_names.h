// Sets of characters as a reader would name them: a, digit, [a-f], other.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "automata/alphabet.h"

namespace nerode {

std::string NameOfChar(char32_t code, TextUnit unit);
std::string NameOfClass(const CharSet& set, TextUnit unit);
// Whether a name leaves out some ranges of its class.
inline bool IsCutShort(std::string_view name) { return name.find("…]") != std::string_view::npos; }

// The names of an alphabet's symbols, alone and in groups.
class SymbolNames {
 public:
  explicit SymbolNames(const Alphabet& alphabet);

  // The most readable first, and that of all other characters last.
  const std::vector<Symbol>& order() const { return order_; }

  // For the edges out of one state, or the columns of a table. If they take all characters between
  // them, the widest is "other".
  std::vector<std::string> NamesOf(std::span<const std::vector<Symbol>> groups) const;
  std::string NameOf(Symbol symbol) const;
  CharSet MembersOf(std::span<const Symbol> symbols, bool are_final) const;

 private:
  TextUnit unit_;
  std::vector<CharSet> members_;
  std::vector<bool> is_final_;
  std::vector<Symbol> order_;
  Symbol rest_;  // that of the last character
};

}  // namespace nerode
