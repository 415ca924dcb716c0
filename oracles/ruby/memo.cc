#include "oracles/ruby/memo.h"

#include <algorithm>
#include <set>

#include "regex/shapes.h"
#include "support/release.h"

namespace nerode {
namespace {

bool IsCounted(const Node& repeat) {
  return repeat.min > 1 || (repeat.max > 1 && repeat.max != kUnbounded);
}

// What a part of a pattern holds, itself included.
struct Holdings {
  void Add(NodeId id, const Regex& regex, bool is_looped = false) {
    const Node& node = regex[id];
    repeat |= node.kind == NodeKind::kRepeat;
    count |= IsCounted(node);
    const bool ends_line_break = node.kind == NodeKind::kAssert && node.assertion == ~kInsideCrlf;
    atomic |= node.kind == NodeKind::kAtomic || ends_line_break;  // as \R is, in Onigmo
    look |= node.kind == NodeKind::kLook;
    if (node.kind == NodeKind::kChars) characters.insert(node.set);
    if (node.kind == NodeKind::kChars && is_looped) looped_characters.insert(node.set);
    for (const NodeId child : regex.children(id))
      Add(child, regex, is_looped || node.max == kUnbounded);
  }

  bool repeat = false;
  bool count = false;
  bool atomic = false;
  bool look = false;
  std::set<SetId> characters = {};
  std::set<SetId> looped_characters = {};
};

// Onigmo makes a loop atomic by itself if what follows cannot start with its character.
bool MayBecomeAtomic(const Holdings& part, const Regex& regex) {
  return std::ranges::any_of(part.looped_characters, [&](SetId looped) {
    return std::ranges::any_of(part.characters, [&](SetId other) {
      return (regex.sets()[looped] & regex.sets()[other]).empty();
    });
  });
}

// By count_num_cache_opcodes in regexec.c, the memo is off for the whole pattern if a look-around
// or an atomic group holds a group or an atomic part. That it fails to help with a count that is
// endless, holds a repeat or stands in one is observed, in 3.4 and 4.0.
bool SpoilsMemo(NodeId id, const Holdings& inside, bool has_group, const Regex& regex) {
  const Node& node = regex[id];
  if (node.kind == NodeKind::kRepeat)
    return inside.count || (IsCounted(node) && (inside.repeat || node.max == kUnbounded));
  const bool is_atomic = node.kind == NodeKind::kAtomic;
  return (is_atomic || node.kind == NodeKind::kLook) &&
         (has_group || inside.atomic || (is_atomic && inside.look) ||
          MayBecomeAtomic(inside, regex));
}

}  // namespace

// By Ruby's features 19104 and 19725.
bool IsMemoizedByRuby(const Regex& regex, std::string_view release) {
  const Features features = regex.features();
  if (Release::Of(release) < Release::Of(regex.is_regular() ? "3.2" : "3.3") ||
      features.Has(Feature::kBackReference) || features.Has(Feature::kConditional))
    return false;
  const IdVector<NodeId, Contents> contents = ContentsOf(regex);
  for (const NodeId id : regex.node_ids()) {
    const NodeKind kind = regex[id].kind;
    if (kind != NodeKind::kRepeat && kind != NodeKind::kAtomic && kind != NodeKind::kLook) continue;
    Holdings inside;
    inside.Add(regex.child(id), regex);
    if (SpoilsMemo(id, inside, contents[id].group, regex)) return false;
  }
  return true;
}

}  // namespace nerode
