#include "lint/layout.h"

#include <algorithm>

#include "syntax/parser.h"

namespace nerode {

Layout::Layout(const Pattern& pattern)
    : pattern_(pattern),
      tree_(Parse(pattern.text, pattern.reading)),
      spans_(SpansOfNodes(tree_, pattern.reading)),
      parents_(pattern.regex.node_count()) {
  for (const NodeId id : regex().node_ids()) {
    for (const NodeId child : regex().children(id)) parents_[child] = id;
  }
}

std::vector<NodeId> Layout::PathTo(NodeId id) const {
  std::vector<NodeId> path;
  for (std::optional<NodeId> at = id; at; at = parents_[*at]) path.push_back(*at);
  std::ranges::reverse(path);
  return path;
}

std::vector<const Ast*> Layout::PathTo(SourceSpan span) const {
  std::vector path = {&tree_};
  while (!path.back()->is(Ast::Kind::kClass)) {
    const std::vector<Ast>& children = path.back()->children;
    const auto child =
        std::ranges::find_if(children, [&](const Ast& part) { return Encloses(part.span, span); });
    if (child == children.end()) break;
    path.push_back(&*child);
  }
  return path;
}

SourceSpan Layout::SpanOf(NodeId id) const {
  for (std::optional<NodeId> at = id; at; at = parents_[*at]) {
    if (const std::optional<SourceSpan> span = spans_[*at]) return *span;
  }
  return tree_.span;
}

std::optional<NodeId> Layout::NodeOf(const Ast& part) const {
  const auto found = std::ranges::find(spans_, std::optional(part.span));
  if (found == spans_.end()) return std::nullopt;
  return IdAt<NodeId>(found - spans_.begin());
}

}  // namespace nerode
