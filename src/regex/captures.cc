#include "regex/captures.h"

#include <algorithm>

#include "regex/shapes.h"

namespace nerode {
namespace {

constexpr uint64_t kCountless = UINT32_MAX;

uint64_t TextsOfRepeat(uint64_t of_body, uint32_t max) {
  uint64_t count = 1;
  for (uint32_t i = 0; i < max && count < kCountless && of_body > 0; ++i) {
    if (of_body == 1) return std::min(uint64_t{max} + 1, kCountless);
    count = count * of_body + 1;
  }
  return count;
}

}  // namespace

std::vector<Capture> CapturesOf(const Regex& regex) {
  const IdVector<NodeId, Length> lengths = LengthsOf(regex);
  std::vector<Capture> groups(regex.group_count() + 1);
  IdVector<NodeId, Capture> nodes(regex.node_count());
  for (const NodeId id : regex.node_ids()) {
    const Node& node = regex[id];
    Capture& own = nodes[id];
    own.length = lengths[id];
    if (node.kind == NodeKind::kLook) continue;
    const bool is_choice = node.kind == NodeKind::kAlternate || node.kind == NodeKind::kConditional;
    uint64_t count = is_choice ? 0 : 1;
    for (const NodeId child : regex.children(id)) {
      own.characters = own.characters | nodes[child].characters;
      const uint64_t of_child = nodes[child].text_count;
      count = std::min(is_choice ? count + of_child : count * of_child, kCountless);
    }
    if (node.kind == NodeKind::kRepeat) count = TextsOfRepeat(count, node.max);
    if (node.kind == NodeKind::kChars) {
      own.characters = regex.sets()[node.set];
      count = own.characters.size();
    } else if (node.kind == NodeKind::kReference) {
      own.characters = CharSet::Universe(regex.unit());
      count = kCountless;
    }
    own.text_count = std::clamp<uint64_t>(count, 1, kCountless);
    if (node.kind == NodeKind::kGroup) groups[node.group] = own;
  }
  return groups;
}

}  // namespace nerode
