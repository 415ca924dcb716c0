// A pattern with both of its trees, and the way from one to the other.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "regex/lowering.h"
#include "regex/pattern.h"

namespace nerode {

class Layout {
 public:
  explicit Layout(const Pattern& pattern);  // keeps a reference

  const Pattern& pattern() const { return pattern_; }
  const Regex& regex() const { return pattern_.regex; }
  const Ast& tree() const { return tree_; }

  // The node and all above it, from the root down.
  std::vector<NodeId> PathTo(NodeId id) const;
  // The parts of the syntax tree that hold the span, from the root down.
  std::vector<const Ast*> PathTo(SourceSpan span) const;

  bool IsWritten(NodeId id) const { return spans_[id].has_value(); }
  // That of the node, or of the syntax that brought it along.
  SourceSpan SpanOf(NodeId id) const;
  // What a part of the syntax tree means, if that is one node and no wider part means the same.
  std::optional<NodeId> NodeOf(const Ast& part) const;

  std::string_view TextOf(SourceSpan span) const {
    return std::string_view(pattern_.text).substr(span.begin, span.end - span.begin);
  }

 private:
  const Pattern& pattern_;
  Ast tree_;
  NodeSpans spans_;
  IdVector<NodeId, std::optional<NodeId>> parents_;
};

inline bool Encloses(SourceSpan outer, SourceSpan inner) {
  return outer.begin <= inner.begin && inner.end <= outer.end;
}

}  // namespace nerode
