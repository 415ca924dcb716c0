#include "scanner/read/definition_trees.h"

namespace nerode {

NodeId DefinitionTrees::Add(const Expression& expression, Excerpt outermost, size_t depth) {
  using Kind = Expression::Kind;
  if (expression.kind == Kind::kName) return AddNamed(expression.text, outermost, depth);
  if (expression.kind == Kind::kChars || expression.kind == Kind::kComplement)
    return builder_.Chars(table_.CharactersOf(expression));
  if (depth > size_t{kMaxNesting} * 2)
    throw GrammarError(outermost, "this definition is nested deeper than the limit");
  std::vector<NodeId> parts;
  for (const Expression& part : expression.parts) {
    if (part.kind != Kind::kAction) parts.push_back(Add(part, outermost, depth + 1));
  }
  if (expression.kind == Kind::kChoice) return builder_.Alternate(parts);
  const NodeId series = builder_.Concat(parts);
  const auto [min, max] = expression.counts;
  return expression.kind == Kind::kRepeat ? builder_.Repeat(series, min, max) : series;
}

NodeId DefinitionTrees::AddNamed(Excerpt name, Excerpt outermost, size_t depth) {
  if (const auto known = trees_.find(name); known != trees_.end()) return known->second;
  const NodeId tree = Add(table_.BodyOf(name), outermost, depth);
  try {
    builder_.CheckSize(tree, {});
  } catch (const PatternError& error) {
    throw GrammarError(name, error.what());
  }
  return trees_[name] = tree;
}

}  // namespace nerode
