#include "regex/regex.h"
#include "support/budget.h"
#include "support/wording.h"

#include <algorithm>
#include <utility>

namespace nerode {
namespace {

constexpr SetId kNoSet{kUnbounded};
constexpr uint64_t kHugeSize = uint64_t{1} << 31;  // times any count, this still fits

// The two enums start alike.
constexpr bool IsRegular(NodeKind kind) { return Index(kind) <= Index(RegularKind::kGroup); }

}  // namespace

RegularKind RegularKindOf(const Node& node) {
  if (!IsRegular(node.kind)) throw std::logic_error("this node is not regular");
  return IdAt<RegularKind>(Index(node.kind));
}

const char* BlindSpot::reason() const {
  return std::array{"ignoring case may match one character with several, as ß with ss",
                    "\\b looks back past combining marks",
                    "a character's class depends on the version of Unicode",
                    "a surrogate stands alone, which Nerode cannot follow"}
      .at(Index(cause));
}

Regex Regex::Unknown(TextUnit unit) {
  RegexBuilder builder(unit);
  const NodeId root = builder.Empty();
  Regex regex = std::move(builder).Finish(root);
  regex.is_read_ = regex.is_regular_ = false;
  return regex;
}

Regular::Regular(const Regex& regex) : regex_(regex) {
  if (regex.is_regular()) return;
  const Features features = regex.features() - Features{Feature::kMinimalRepeat};
  throw GaveUp(Limit::kAbility, features.empty() ? "no finite automaton is known for this pattern"
                                                 : "it cannot take " + Describe(features));
}

Regex Regex::Reversed() const {
  Regex mirror = *this;
  for (const NodeId id : node_ids()) {
    Node& node = mirror.nodes_[id];
    if (node.kind == NodeKind::kAssert) node.assertion = node.assertion.Mirrored();
    if (node.kind == NodeKind::kConcat) {
      const auto first = mirror.children_.begin() + node.first_child;
      std::reverse(first, first + node.child_count);
    }
  }
  for (Assertion& assertion : mirror.assertions_) assertion = assertion.Mirrored();
  return mirror;
}

const BlindSpot* Regex::BlindSpotOf(BlindSpot::Cause cause) const {
  const auto spot = std::ranges::find(blind_spots_, cause, &BlindSpot::cause);
  return spot == blind_spots_.end() ? nullptr : &*spot;
}

const BlindSpot* Regex::BlindSpotIn(std::string_view input) const {
  if (blind_spots_.empty()) return nullptr;
  const std::u32string text = Decode(input, unit_);
  const auto is_in = [](char32_t code, const CharSet& set) { return set.Contains(code); };
  for (const BlindSpot& spot : blind_spots_) {
    if (!std::ranges::search(text, spot.run, is_in).empty()) return &spot;
  }
  return nullptr;
}

RegexBuilder::RegexBuilder(TextUnit unit) {
  regex_.unit_ = unit;
  set_of_ascii_.fill(kNoSet);
}

NodeId RegexBuilder::Empty() { return Add({.kind = NodeKind::kEmpty, .nullable = true}); }

NodeId RegexBuilder::Char(char32_t code) {
  if (code >= set_of_ascii_.size()) return Chars(CharSet::Of(code));
  if (set_of_ascii_[code] == kNoSet) set_of_ascii_[code] = sets_.Intern(CharSet::Of(code));
  return Chars(set_of_ascii_[code]);
}

NodeId RegexBuilder::Chars(CharSet set) {
  const CharSet& universe = CharSet::Universe(regex_.unit_);
  if (!set.empty() && set.ranges().back().last > universe.ranges().front().last) {
    set = set & universe;
  }
  return Chars(sets_.Intern(std::move(set)));
}

NodeId RegexBuilder::Chars(SetId set) {
  // Made in place: most nodes are these, and a copy of a new one waits for its stores.
  static constexpr Node kChars = {.kind = NodeKind::kChars};
  const NodeId id = regex_.nodes_.Add(kChars);
  regex_.nodes_[id].set = set;
  return id;
}

NodeId RegexBuilder::Assert(Assertion assertion, const KindSets& its_sets) {
  assertion = Adopt(assertion, its_sets, regex_.kind_sets_);
  std::vector<Assertion>& known = regex_.assertions_;
  if (std::ranges::find(known, assertion) == known.end()) known.push_back(assertion);
  return Add({.kind = NodeKind::kAssert, .assertion = assertion, .nullable = true});
}

NodeId RegexBuilder::Concat(std::span<const NodeId> parts) {
  if (parts.size() < 2) return parts.empty() ? Empty() : parts.front();
  const bool nullable = std::ranges::all_of(parts, [&](NodeId id) { return regex_[id].nullable; });
  return Add({.kind = NodeKind::kConcat, .nullable = nullable}, parts);
}

NodeId RegexBuilder::Alternate(std::span<const NodeId> branches) {
  if (branches.size() < 2) return branches.empty() ? Chars(CharSet()) : branches.front();
  const bool nullable =
      std::ranges::any_of(branches, [&](NodeId id) { return regex_[id].nullable; });
  return Add({.kind = NodeKind::kAlternate, .nullable = nullable}, branches);
}

NodeId RegexBuilder::Repeat(NodeId body, uint32_t min, uint32_t max, bool greedy) {
  const bool nullable = min == 0 || regex_[body].nullable;
  return Add(
      {.kind = NodeKind::kRepeat, .greedy = greedy, .min = min, .max = max, .nullable = nullable},
      {&body, 1});
}

NodeId RegexBuilder::Group(NodeId body, uint32_t number, const std::string& name) {
  regex_.group_count_ = std::max(regex_.group_count_, number);
  if (!name.empty()) regex_.group_names_[number] = name;
  is_group_solid_.resize(regex_.group_count_ + 1);
  is_group_solid_[number] = !regex_[body].nullable;
  return Add({.kind = NodeKind::kGroup, .group = number, .nullable = regex_[body].nullable},
             {&body, 1});
}

NodeId RegexBuilder::Look(NodeId body, Direction direction, bool negated) {
  return Add(
      {.kind = NodeKind::kLook, .direction = direction, .negated = negated, .nullable = true},
      {&body, 1});
}

NodeId RegexBuilder::Atomic(NodeId body) {
  return Add({.kind = NodeKind::kAtomic, .nullable = regex_[body].nullable}, {&body, 1});
}

NodeId RegexBuilder::Reference(uint32_t group, Casing casing, bool or_empty) {
  const bool is_solid = group < is_group_solid_.size() && is_group_solid_[group];
  return Add({.kind = NodeKind::kReference,
              .group = group,
              .casing = casing,
              .or_empty = or_empty,
              .nullable = or_empty || !is_solid});
}

NodeId RegexBuilder::IsSet(uint32_t group) {
  return Add({.kind = NodeKind::kIsSet, .group = group, .nullable = true});
}

NodeId RegexBuilder::Conditional(NodeId test, NodeId yes, NodeId no) {
  return Add(
      {.kind = NodeKind::kConditional, .nullable = regex_[yes].nullable || regex_[no].nullable},
      std::array{test, yes, no});
}

NodeId RegexBuilder::Keep() { return Add({.kind = NodeKind::kKeep, .nullable = true}); }

NodeId RegexBuilder::SearchStart() {
  return Add({.kind = NodeKind::kSearchStart, .nullable = true});
}

NodeId RegexBuilder::Copy(const Regex& model, NodeId id, std::span<const NodeId> children) {
  const Node& node = model[id];
  switch (node.kind) {
    case NodeKind::kChars:
      return Chars(model.sets()[node.set]);
    case NodeKind::kAssert:
      return Assert(node.assertion, model.kind_sets());
    case NodeKind::kAlternate:
      return Alternate(children);
    case NodeKind::kRepeat:
      return Repeat(children[0], node.min, node.max, node.greedy);
    case NodeKind::kGroup: {
      const auto name = model.group_names().find(node.group);
      return Group(children[0], node.group, name == model.group_names().end() ? "" : name->second);
    }
    case NodeKind::kLook:
      return Look(children[0], node.direction, node.negated);
    case NodeKind::kAtomic:
      return Atomic(children[0]);
    case NodeKind::kReference:
      return Reference(node.group, node.casing, node.or_empty);
    case NodeKind::kIsSet:
      return IsSet(node.group);
    case NodeKind::kConditional:
      return Conditional(children[0], children[1], children[2]);
    case NodeKind::kKeep:
      return Keep();
    case NodeKind::kSearchStart:
      return SearchStart();
    case NodeKind::kEmpty:
    case NodeKind::kConcat:
      break;
  }
  return Concat(children);
}

void RegexBuilder::Add(BlindSpot spot) {
  std::vector<BlindSpot>& known = regex_.blind_spots_;
  if (std::ranges::count(known, spot) == 0) known.push_back(std::move(spot));
}

void RegexBuilder::CheckSize(NodeId node, SourceSpan span) const {
  const auto fail = [&](const char* cause, uint64_t limit, const char* noun) {
    throw PatternError(cause + (" than the limit of " + Counted(limit, noun)), span,
                       PatternError::Kind::kTooLarge);
  };
  if (regex_[node].depth > kMaxTreeDepth) fail("nested deeper", kMaxNesting, "level");
  if (regex_[node].unrolled_size > kMaxUnrolledSize)
    fail("with its repeats written out, the pattern is larger", kMaxUnrolledSize, "node");
  if (sets_.range_count() > kMaxClassRanges)
    fail("the pattern's classes hold more", kMaxClassRanges, "range");
}

Regex RegexBuilder::Finish(NodeId root) && {
  regex_.root_ = root;
  for (BlindSpot& spot : regex_.blind_spots_) spot.may_be_negated = !regex_.is_regular_;
  regex_.sets_ = std::move(sets_).Take();
  return std::move(regex_);
}

NodeId RegexBuilder::Add(Node node, std::span<const NodeId> children) {
  regex_.is_regular_ &= IsRegular(node.kind);
  node.first_child = static_cast<uint32_t>(regex_.children_.size());
  node.child_count = static_cast<uint32_t>(children.size());
  const uint64_t copies = std::max(1U, node.max == kUnbounded ? node.min : node.max);
  for (const NodeId child : children) {
    regex_.children_.push_back(child);
    node.depth = std::max(node.depth, regex_[child].depth + 1);
    node.unrolled_size =
        std::min(node.unrolled_size + copies * regex_[child].unrolled_size, kHugeSize);
  }
  return regex_.nodes_.Add(node);
}

SetId SetTable::Intern(CharSet set) {
  // On a collision the set moves on to the next key.
  for (uint64_t key = set.Hash();; ++key) {
    const auto [slot, is_new] = by_hash_.try_emplace(key, IdAt<SetId>(sets_.size()));
    if (is_new) {
      range_count_ += set.ranges().size();
      return sets_.Add(std::move(set));
    }
    if (sets_[slot->second] == set) return slot->second;
  }
}

}  // namespace nerode
