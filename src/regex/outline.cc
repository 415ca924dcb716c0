#include "regex/outline.h"

#include <array>
#include <vector>

#include "regex/shapes.h"
#include "unicode/unicode.h"

namespace nerode {
namespace {

class Outliner {
 public:
  Outliner(const Regex& regex, Cases cases) : regex_(regex), builder_(regex.unit()) {
    for (const NodeId id : regex.node_ids())
      adds_cases_ |= cases == Cases::kAdded && regex[id].casing != Casing::kExact;
    for (const CharSet& set : regex.sets()) builder_.Chars(set);
    empty_ = builder_.Empty();
    groups_.assign(regex.group_count() + 1, empty_);
    // A reference may stand before its group, and repeats its text without its assertions.
    if (regex_.features().Has(Feature::kBackReference)) CopyAll(/*is_for_references=*/true);
    CopyAll(/*is_for_references=*/false);
  }

  Regex Outline() && { return std::move(builder_).Finish(copies_[regex_.root()]); }

  Regex Bodies(std::vector<NodeId> looks) && {
    for (NodeId& look : looks) look = copies_[look];
    const NodeId choice = builder_.Alternate(looks);
    return std::move(builder_).Finish(choice);
  }

 private:
  static constexpr uint64_t kLargestCopy = 200;

  void CopyAll(bool is_for_references) {
    copies_.clear();
    for (const NodeId id : regex_.node_ids()) copies_.Add(Copy(id, is_for_references));
  }

  NodeId Copy(NodeId id, bool is_for_references) {
    const Node& node = regex_[id];
    std::vector<NodeId> parts;
    for (const NodeId child : regex_.children(id)) parts.push_back(copies_[child]);
    switch (node.kind) {
      case NodeKind::kAssert:
        if (is_for_references) return empty_;
        break;
      case NodeKind::kLook:
        if (is_for_references) return empty_;
        return Either(node.direction == Direction::kBackward ? Endings(regex_.child(id)) : parts[0],
                      empty_);
      case NodeKind::kConditional:
        return Both(parts[0], builder_.Alternate(std::span(parts).subspan(1)));
      case NodeKind::kGroup:
        if (is_for_references && builder_.so_far()[parts[0]].unrolled_size <= kLargestCopy)
          groups_[node.group] = parts[0];
        break;
      case NodeKind::kReference:
        return node.or_empty ? Either(groups_[node.group], empty_) : groups_[node.group];
      case NodeKind::kAtomic:
      case NodeKind::kIsSet:
      case NodeKind::kKeep:
      case NodeKind::kSearchStart:
        return builder_.Concat(parts);
      case NodeKind::kChars:
        if (!is_for_references || !adds_cases_) break;
        return builder_.Chars(WithCasePartners(regex_.sets()[node.set], kNewestUnicode));
      case NodeKind::kEmpty:
      case NodeKind::kConcat:
      case NodeKind::kAlternate:
      case NodeKind::kRepeat:
        break;
    }
    return builder_.Copy(regex_, id, parts);
  }

  // What is read backwards is tried from its end, whether or not its start is in the text.
  NodeId Endings(NodeId id) {
    const Node& node = regex_[id];
    if (builder_.so_far()[copies_[id]].unrolled_size > kLargestCopy) return copies_[id];
    if (node.kind == NodeKind::kGroup) return Endings(regex_.child(id));
    if (node.kind == NodeKind::kRepeat && regex_[regex_.child(id)].kind != NodeKind::kChars)
      return Either(copies_[id], Both(Endings(regex_.child(id)), copies_[id]));
    if (node.kind != NodeKind::kConcat && node.kind != NodeKind::kAlternate) return copies_[id];
    std::vector<NodeId> endings;
    const std::span<const NodeId> children = regex_.children(id);
    for (size_t i = 0; i < children.size(); ++i) {
      const bool is_in_sequence = node.kind == NodeKind::kConcat;
      // Paths multiply only from a part that has a choice.
      if (is_in_sequence && i > 0 && regex_.children(children[i]).empty()) continue;
      std::vector ending = {Endings(children[i])};
      for (const NodeId later : children.subspan(is_in_sequence ? i + 1 : children.size()))
        ending.push_back(copies_[later]);
      endings.push_back(builder_.Concat(ending));
    }
    return builder_.Alternate(endings);
  }

  NodeId Either(NodeId first, NodeId second) {
    return builder_.Alternate(std::array{first, second});
  }
  NodeId Both(NodeId first, NodeId second) { return builder_.Concat(std::array{first, second}); }

  const Regex& regex_;
  RegexBuilder builder_;
  bool adds_cases_ = false;
  NodeId empty_ = {};
  std::vector<NodeId> groups_;  // what a reference to each may take
  IdVector<NodeId, NodeId> copies_;
};

}  // namespace

Regex OutlineOf(const Regex& regex, Cases cases) { return Outliner(regex, cases).Outline(); }

std::optional<Regex> OutlineBehind(const Regex& regex) {
  if (!regex.features().Has(Feature::kLookBehind)) return std::nullopt;
  const IdVector<NodeId, Length> lengths = LengthsOf(regex);
  std::vector<NodeId> looks;
  for (const NodeId id : regex.node_ids()) {
    if (regex[id].direction != Direction::kAhead && !lengths[regex.child(id)].is_fixed())
      looks.push_back(id);
  }
  if (looks.empty()) return std::nullopt;
  return Outliner(regex, Cases::kAdded).Bodies(std::move(looks));
}

}  // namespace nerode
