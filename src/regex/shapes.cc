#include "regex/shapes.h"

namespace nerode {

namespace {

constexpr std::array kChoosyKinds = {NodeKind::kAssert, NodeKind::kLook,
                                     NodeKind::kAtomic, NodeKind::kReference,
                                     NodeKind::kIsSet,  NodeKind::kSearchStart};

}  // namespace

IdVector<NodeId, Contents> ContentsOf(const Regex& regex) {
  IdVector<NodeId, Contents> contents(regex.node_count());
  for (const NodeId id : regex.node_ids()) {
    const Node& node = regex[id];
    Contents& own = contents[id];
    own = {.group = node.kind == NodeKind::kGroup,
           .assertion = std::ranges::count(kChoosyKinds, node.kind) > 0,
           .repeat = node.kind == NodeKind::kRepeat};
    for (const NodeId child : regex.children(id)) {
      const Contents& below = contents[child];
      own.group |= below.group;
      own.assertion |= below.assertion;
      own.repeat |= below.repeat;
      own.empty_loop |= below.empty_loop || (node.max > 1 && regex[child].nullable);
      own.optional_group |=
          below.optional_group || (below.group && node.kind == NodeKind::kRepeat && node.min == 0);
      const bool is_choice =
          node.kind == NodeKind::kAlternate || node.kind == NodeKind::kConditional;
      own.branched_group |= below.branched_group || (below.group && is_choice);
    }
  }
  return contents;
}

IdVector<NodeId, Length> LengthsOf(const Regex& regex) {
  IdVector<NodeId, Length> lengths;
  std::vector<Length> of_groups(regex.group_count() + 1, Length{0, kUnbounded});
  std::vector<Length> parts;
  const auto length_of = [&](const Node& node) -> Length {
    switch (node.kind) {
      case NodeKind::kChars:
        return {1, 1};
      case NodeKind::kAlternate:
        return Length::OfChoice(parts);
      case NodeKind::kConditional:
        return Length::OfChoice(std::span(parts).subspan(1));
      case NodeKind::kRepeat:
        return parts[0].Times(node.min, node.max);
      case NodeKind::kGroup:
        return of_groups[node.group] = parts[0];
      case NodeKind::kReference:
        return of_groups[node.group].Times(node.or_empty ? 0 : 1, 1);
      case NodeKind::kConcat:
      case NodeKind::kAtomic:
        return Length::OfSequence(parts);
      case NodeKind::kEmpty:
      case NodeKind::kAssert:
      case NodeKind::kLook:
      case NodeKind::kIsSet:
      case NodeKind::kKeep:
      case NodeKind::kSearchStart:
        break;
    }
    return {};
  };
  for (const NodeId id : regex.node_ids()) {
    parts.clear();
    for (const NodeId child : regex.children(id)) parts.push_back(lengths[child]);
    lengths.Add(length_of(regex[id]));
  }
  return lengths;
}

std::vector<bool> ReferredGroupsOf(const Regex& regex) {
  std::vector<bool> is_referred(regex.group_count() + 1);
  for (const NodeId id : regex.node_ids()) {
    if (regex[id].kind == NodeKind::kReference || regex[id].kind == NodeKind::kIsSet)
      is_referred[regex[id].group] = true;
  }
  return is_referred;
}

bool MayMatchEmpty(const Regex& regex) {
  return regex[regex.root()].nullable || regex.features().Has(Feature::kKeep);
}

bool RepeatsWhatMayBeEmpty(const Regex& regex) {
  for (const NodeId id : regex.node_ids()) {
    if (regex[id].kind == NodeKind::kRepeat && regex[regex.child(id)].nullable) return true;
  }
  return false;
}

bool IsSticky(const Regex& regex) {
  NodeId first = regex.root();
  while (regex[first].kind == NodeKind::kConcat || regex[first].kind == NodeKind::kGroup)
    first = regex.child(first);
  for (const NodeId id : regex.node_ids()) {
    if ((regex[id].kind == NodeKind::kSearchStart) != (id == first)) return false;
  }
  return true;
}

Shapes ShapesOf(const Regex& regex) {
  const IdVector<NodeId, Contents> contents = ContentsOf(regex);
  Shapes shapes;
  for (const NodeId id : regex.node_ids()) {
    const Node& node = regex[id];
    shapes.choice |= node.kind == NodeKind::kAlternate || node.min < node.max;
    shapes.lazy_repeat |= !node.greedy;
    shapes.group_behind |= node.direction != Direction::kAhead && contents[id].group;
    shapes.folded_reference |= node.casing == Casing::kFolded;
    shapes.order_decides |= node.kind == NodeKind::kAtomic;
    shapes.groups_decide |= node.kind == NodeKind::kReference || node.kind == NodeKind::kIsSet;
    if (node.kind != NodeKind::kRepeat) continue;
    const Contents& body = contents[regex.child(id)];
    const bool is_empty = regex[regex.child(id)].nullable;
    const bool is_loop = node.max > 1;
    shapes.empty_option |= is_empty && node.min < node.max;
    shapes.empty_loop |= is_empty && is_loop;
    shapes.empty_free_loop |= is_empty && node.max - node.min > 1;
    shapes.group_in_loop |= is_loop && body.group;
    shapes.group_in_empty_loop |= is_loop && is_empty && body.group;
    shapes.group_in_empty_option |= is_empty && node.min < node.max && body.group;
    shapes.optional_group_in_loop |= is_loop && body.optional_group;
    shapes.branched_group_in_loop |= is_loop && body.branched_group;
    shapes.assertion_in_repeat |= body.assertion && !regex.assertions().empty();
    shapes.nested_repeats |= body.repeat;
    shapes.nested_empty_loops |= is_loop && is_empty && body.empty_loop;
  }
  return shapes;
}

}  // namespace nerode
