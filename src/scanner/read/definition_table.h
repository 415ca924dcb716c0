// A grammar's definitions by name, and what each comes to with those that it uses.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "scanner/read/grammar.h"
#include "support/enum_set.h"

namespace nerode {

// All calls throw GrammarError.
class DefinitionTable {
 public:
  // What takes a definition beyond a plain regular expression.
  enum class Extra : uint8_t { kNonGreedy, kEnd, kPredicate, kRecursion };
  using Extras = EnumSet<Extra>;

  // Keeps the reference. Recursion is an error unless the grammar is ANTLR's.
  explicit DefinitionTable(const Grammar& grammar);

  const Expression& BodyOf(Excerpt name) const { return *entries_.at(name).body; }
  Extras ExtrasOf(Excerpt name) const { return entries_.at(name).extras; }
  // ANTLR runs only those that stand in the token's own rule.
  bool HasAction(Excerpt name) const { return entries_.at(name).has_action; }

  // Of a set or a complement.
  CharSet CharactersOf(const Expression& expression) { return SetOf(expression, {}, 0); }
  // Two definitions with one form behave alike, whatever their layout and their fragments' names.
  std::string FormOf(Excerpt name) const;

 private:
  struct Entry {
    const Expression* body;
    Extras extras = {};
    bool has_action = false;
    std::vector<Excerpt> uses = {};
    std::vector<Excerpt> users = {};
  };

  void Survey(const Expression& expression, Excerpt owner);
  void FindRecursion();
  void SpreadExtras();
  [[noreturn]] void FailOnCycle(Excerpt first) const;
  CharSet SetOf(const Expression& expression, Excerpt complement, size_t depth);

  std::map<Excerpt, Entry> entries_;
  std::map<Excerpt, CharSet> sets_;
};

}  // namespace nerode
