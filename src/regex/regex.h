// The tree of meaning. Unlike a syntax tree it knows no spelling: lowering has already turned \w,
// the dot and case folding into sets. Nodes lie in one array, children before their parents, so a
// loop over the ids visits the tree bottom-up. A node may have several parents (a named definition
// does).
#pragma once

#include <tsl/robin_map.h>

#include <array>
#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "dialect/assertion.h"
#include "dialect/features.h"
#include "dialect/semantics.h"
#include "support/id.h"
#include "support/text_unit.h"
#include "syntax/limits.h"
#include "syntax/pattern_error.h"
#include "unicode/char_set.h"

namespace nerode {

enum class NodeId : uint32_t {};
enum class SetId : uint32_t {};

enum class NodeKind : uint8_t {
  kEmpty,      // ε
  kChars,      // one character of `set`; ∅ if that is empty
  kAssert,     // ε where `assertion` holds
  kConcat,     // two or more children
  kAlternate,  // two or more children, the preferred one first
  kRepeat,     // one child, `min` to `max` times
  kGroup,      // one child, captured as number `group`

  // No construction of the textbooks takes a tree with one of these.
  kLook,         // ε if its one child matches in `direction`, or if it is `negated` and does not
  kAtomic,       // the first match of its one child, and no other
  kReference,    // what `group` last captured, compared by `casing`; if nothing, ∅, or ε if
                 // `or_empty`
  kIsSet,        // ε if `group` has captured
  kConditional,  // the second of three children if the first matches, and else the third; the first
                 // is a kIsSet or a kLook that is not negated
  kKeep,         // ε, and the match is said to start here
  kSearchStart,  // ε where \G holds
};

// The kinds that those constructions do take.
enum class RegularKind : uint8_t { kEmpty, kChars, kAssert, kConcat, kAlternate, kRepeat, kGroup };

// How a back-reference compares characters.
enum class Casing : uint8_t { kExact, kAsciiFolded, kFolded };

struct Node {
  NodeKind kind = NodeKind::kEmpty;
  bool greedy = true;
  Assertion assertion = {};
  SetId set = {};
  uint32_t min = 0;
  uint32_t max = 0;
  uint32_t group = 0;
  Direction direction = Direction::kAhead;
  bool negated = false;
  Casing casing = Casing::kExact;
  bool or_empty = false;

  // Filled in by RegexBuilder.
  bool nullable = false;  // matches ε, supposing that its assertions hold
  uint32_t depth = 1;
  uint64_t unrolled_size = 1;  // nodes once counted repeats are written out; saturates
  uint32_t first_child = 0;
  uint32_t child_count = 0;
};

// For a node of a Regular.
RegularKind RegularKindOf(const Node& node);

// Numbers distinct sets in order of first appearance.
class SetTable {
 public:
  void Reserve(size_t count) {
    sets_.reserve(count);
    by_hash_.reserve(count);
  }
  SetId Intern(CharSet set);
  const IdVector<SetId, CharSet>& sets() const { return sets_; }
  size_t range_count() const { return range_count_; }
  IdVector<SetId, CharSet> Take() && { return std::move(sets_); }

 private:
  IdVector<SetId, CharSet> sets_;
  tsl::robin_map<uint64_t, SetId> by_hash_;
  size_t range_count_ = 0;
};

// Texts for which the tree does not say what the dialect's engines do: those that hold a run of
// characters, one from each of the sets.
struct BlindSpot {
  enum class Cause : uint8_t {
    kLongFolding,
    kMark,          // it counts as part of a word or not by what precedes it, and that is all
    kOtherUnicode,  // our tables are of another version than the dialect's
    kSurrogate,     // the pattern names one, and a program's string may hold it alone
  };

  const char* reason() const;
  bool only_adds_matches() const { return cause == Cause::kLongFolding && !may_be_negated; }
  bool operator==(const BlindSpot&) const = default;

  std::vector<CharSet> run;
  Cause cause;
  bool may_be_negated = false;  // as by a look-around, or by an atomic group that it lengthens
};

class Regex {
 public:
  // That of a text that we could not read. It is not regular, and has one node that means nothing.
  static Regex Unknown(TextUnit unit);

  bool is_read() const { return is_read_; }
  // Whether the textbooks' constructions can take its nodes as they stand.
  bool is_regular() const { return is_regular_; }
  // Those that its text uses.
  Features features() const { return features_; }
  uint64_t unrolled_size() const { return nodes_[root_].unrolled_size; }
  NodeId root() const { return root_; }
  Ids<NodeId> node_ids() const { return nodes_.ids(); }
  size_t node_count() const { return nodes_.size(); }
  const Node& operator[](NodeId id) const { return nodes_[id]; }

  std::span<const NodeId> children(NodeId id) const {
    return {children_.data() + nodes_[id].first_child, nodes_[id].child_count};
  }
  NodeId child(NodeId id) const { return children(id).front(); }

  // Distinct, and each within what the unit of text can be.
  const IdVector<SetId, CharSet>& sets() const { return sets_; }
  // Distinct.
  std::span<const Assertion> assertions() const { return assertions_; }
  const KindSets& kind_sets() const { return kind_sets_; }
  std::span<const BlindSpot> blind_spots() const { return blind_spots_; }
  // Null if the tree holds for this input.
  const BlindSpot* BlindSpotIn(std::string_view input) const;
  const BlindSpot* BlindSpotOf(BlindSpot::Cause cause) const;
  uint32_t group_count() const { return group_count_; }  // group 0, the whole match, not counted
  const std::map<uint32_t, std::string>& group_names() const { return group_names_; }
  TextUnit unit() const { return unit_; }

  Regex WithGroupNames(std::map<uint32_t, std::string> names) const {
    Regex copy = *this;
    copy.group_names_ = std::move(names);
    return copy;
  }
  // Matches the mirror image of each string that this matches. The tree is regular.
  Regex Reversed() const;

 private:
  friend class RegexBuilder;

  IdVector<NodeId, Node> nodes_;
  std::vector<NodeId> children_;
  IdVector<SetId, CharSet> sets_;
  std::vector<Assertion> assertions_;
  KindSets kind_sets_;
  std::vector<BlindSpot> blind_spots_;
  std::map<uint32_t, std::string> group_names_;
  Features features_;
  NodeId root_ = {};
  uint32_t group_count_ = 0;
  TextUnit unit_ = TextUnit::kCodePoint;
  bool is_read_ = true;
  bool is_regular_ = true;
};

// What a construction of finite automata takes. Any other tree gives up on its way in, so none can
// be given a node that it would mistake.
class Regular {
 public:
  Regular(const Regex& regex);  // keeps a reference; throws GaveUp

  operator const Regex&() const { return regex_; }
  const Regex* operator->() const { return &regex_; }

 private:
  const Regex& regex_;
};

class RegexBuilder {
 public:
  explicit RegexBuilder(TextUnit unit);

  void Reserve(size_t nodes) {
    regex_.nodes_.reserve(nodes);
    regex_.children_.reserve(nodes);
    sets_.Reserve(std::min<size_t>(nodes, 32));
  }

  NodeId Empty();
  NodeId Char(char32_t code);
  NodeId Chars(CharSet set);  // drops what the unit of text cannot be
  NodeId Chars(SetId set);
  NodeId Assert(Assertion assertion, const KindSets& its_sets = {});  // may throw GaveUp
  NodeId Concat(std::span<const NodeId> parts);        // of none: ε; of one: that one
  NodeId Alternate(std::span<const NodeId> branches);  // of none: ∅; of one: that one
  NodeId Repeat(NodeId body, uint32_t min, uint32_t max, bool greedy = true);
  NodeId Group(NodeId body, uint32_t number, const std::string& name = {});
  NodeId Look(NodeId body, Direction direction, bool negated = false);
  NodeId Atomic(NodeId body);
  NodeId Reference(uint32_t group, Casing casing, bool or_empty);
  NodeId IsSet(uint32_t group);
  NodeId Conditional(NodeId test, NodeId yes, NodeId no);
  NodeId Keep();
  NodeId SearchStart();
  // A node like `id` of `model`, with other children.
  NodeId Copy(const Regex& model, NodeId id, std::span<const NodeId> children);

  void Add(BlindSpot spot);
  void Add(Features features) { regex_.features_ = regex_.features_ | features; }

  // Throws PatternError, which blames `span`, if the tree at `node` is past a limit of limits.h.
  void CheckSize(NodeId node, SourceSpan span) const;

  const Regex& so_far() const { return regex_; }  // without its sets
  const SetTable& set_table() const { return sets_; }

  Regex Finish(NodeId root) &&;

 private:
  NodeId Add(Node node, std::span<const NodeId> children = {});

  Regex regex_;
  SetTable sets_;
  std::vector<bool> is_group_solid_;     // by number: it has ended, and cannot be empty
  std::array<SetId, 128> set_of_ascii_;  // most nodes are one ASCII character
};

}  // namespace nerode
