// The trees of plain definitions, over characters, with the names in them put in.
#pragma once

#include <map>

#include "regex/regex.h"
#include "scanner/read/definition_table.h"

namespace nerode {

class DefinitionTrees {
 public:
  // Keeps both references.
  DefinitionTrees(DefinitionTable& table, RegexBuilder& builder)
      : table_(table), builder_(builder) {}

  // The definition has no extras. Throws GrammarError.
  NodeId TreeOf(Excerpt name) { return AddNamed(name, name, 0); }

 private:
  NodeId Add(const Expression& expression, Excerpt outermost, size_t depth);
  NodeId AddNamed(Excerpt name, Excerpt outermost, size_t depth);

  DefinitionTable& table_;
  RegexBuilder& builder_;
  std::map<Excerpt, NodeId> trees_;
};

}  // namespace nerode
