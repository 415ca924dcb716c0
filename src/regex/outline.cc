#include "regex/outline.h"

#include <array>
#include <vector>

namespace nerode {

Regex OutlineOf(const Regex& regex) {
  constexpr uint64_t kLargestCopy = 200;
  RegexBuilder builder(regex.unit());
  for (const CharSet& set : regex.sets()) builder.Chars(set);
  const NodeId empty = builder.Empty();
  std::vector<NodeId> groups(regex.group_count() + 1, empty);
  const auto copy = [&](NodeId id, std::span<const NodeId> parts, bool is_for_references) {
    const Node& node = regex[id];
    switch (node.kind) {
      case NodeKind::kAssert:
        return is_for_references ? empty : builder.Copy(regex, id, parts);
      case NodeKind::kLook:
        return is_for_references ? empty : builder.Alternate(std::array{parts[0], empty});
      case NodeKind::kConditional:
        return builder.Concat(std::array{parts[0], builder.Alternate(parts.subspan(1))});
      case NodeKind::kGroup:
        if (is_for_references && builder.so_far()[parts[0]].unrolled_size <= kLargestCopy)
          groups[node.group] = parts[0];
        return builder.Copy(regex, id, parts);
      case NodeKind::kReference:
        return node.or_empty ? builder.Alternate(std::array{groups[node.group], empty})
                             : groups[node.group];
      case NodeKind::kAtomic:
      case NodeKind::kIsSet:
      case NodeKind::kKeep:
      case NodeKind::kSearchStart:
        return builder.Concat(parts);
      case NodeKind::kEmpty:
      case NodeKind::kChars:
      case NodeKind::kConcat:
      case NodeKind::kAlternate:
      case NodeKind::kRepeat:
        break;
    }
    return builder.Copy(regex, id, parts);
  };
  const auto copy_all = [&](bool is_for_references) {
    IdVector<NodeId, NodeId> copies;
    for (const NodeId id : regex.node_ids()) {
      std::vector<NodeId> parts;
      for (const NodeId child : regex.children(id)) parts.push_back(copies[child]);
      copies.Add(copy(id, parts, is_for_references));
    }
    return copies[regex.root()];
  };
  // A reference may stand before its group, and repeats its text without its assertions.
  if (regex.features().Has(Feature::kBackReference)) copy_all(/*is_for_references=*/true);
  const NodeId root = copy_all(/*is_for_references=*/false);
  return std::move(builder).Finish(root);
}

}  // namespace nerode
