#include "equiv/common_ground.h"

#include <algorithm>
#include <optional>
#include <set>

namespace nerode {
namespace {

// The references whose group is set on every path to them, so that no rule for an unset one counts.
class SureReferences {
 public:
  explicit SureReferences(const Regex& regex) : regex_(regex) {
    if (regex.features().Has(Feature::kBackReference)) Visit(regex.root(), {}, /*is_behind=*/false);
  }

  bool Has(NodeId reference) const { return sure_.contains(reference); }

 private:
  using Groups = std::set<uint32_t>;

  // Returns those that are set after the node.
  Groups Visit(NodeId id, const Groups& before, bool is_behind) {
    TimeLimit::Check();
    const Node& node = regex_[id];
    if (node.kind == NodeKind::kReference && before.contains(node.group)) sure_.insert(id);
    is_behind |= node.direction != Direction::kAhead;
    const bool is_certain =
        !is_behind && (node.kind == NodeKind::kConcat || node.kind == NodeKind::kGroup ||
                       node.kind == NodeKind::kAtomic || node.min > 0);
    Groups after = before;
    for (const NodeId child : regex_.children(id)) {
      Groups more = Visit(child, after, is_behind);
      if (is_certain) after = std::move(more);
    }
    if (is_certain && node.kind == NodeKind::kGroup) after.insert(node.group);
    return after;
  }

  const Regex& regex_;
  std::set<NodeId> sure_;
};

class GroundRewriter {
 public:
  // `characters` are those that count, and `units` all that they are made of.
  GroundRewriter(const Regex& regex, TextUnit unit, const CharSet& characters, const CharSet& units)
      : regex_(regex),
        allowed_(regex.unit() == TextUnit::kCodePoint ? characters : units),
        split_(regex.unit() == TextUnit::kCodePoint ? characters & SplitCharacters(unit)
                                                    : CharSet()),
        sure_references_(regex),
        builder_(unit),
        sets_(regex.sets().size()) {}

  Regex Run(Anchoring anchoring) && {
    for (const NodeId id : regex_.node_ids()) copies_.Add(Rewritten(id));
    std::vector parts = {copies_[regex_.root()]};
    if (anchoring == Anchoring::kStart || anchoring == Anchoring::kBothEnds) {
      parts.insert(parts.begin(), builder_.Assert(kTextStart));
    } else if (!split_.empty() && regex_[regex_.root()].nullable) {
      parts.insert(parts.begin(), AtCharacterStart());
    }
    if (anchoring >= Anchoring::kBothEnds) parts.push_back(builder_.Assert(kTextEnd));
    builder_.Add(regex_.features());
    for (const BlindSpot& spot : regex_.blind_spots()) {
      const auto occurs = [&](const CharSet& set) { return !(set & allowed_).empty(); };
      if (spot.cause == BlindSpot::Cause::kSurrogate || std::ranges::all_of(spot.run, occurs))
        builder_.Add(spot);
    }
    const NodeId root = builder_.Concat(parts);
    return std::move(builder_).Finish(root);
  }

 private:
  NodeId Rewritten(NodeId id) {
    TimeLimit::Check();
    const Node& node = regex_[id];
    std::vector<NodeId> children;
    bool has_order = node.kind == NodeKind::kGroup || node.kind == NodeKind::kAtomic ||
                     node.kind == NodeKind::kReference || node.kind == NodeKind::kConditional;
    for (const NodeId child : regex_.children(id)) {
      children.push_back(copies_[child]);
      has_order |= has_order_[Index(child)];
    }
    has_order_.push_back(has_order);

    if (node.kind == NodeKind::kChars) {
      if (!sets_[node.set]) sets_[node.set] = Characters(regex_.sets()[node.set]);
      return *sets_[node.set];
    }
    if (node.kind == NodeKind::kAssert && !split_.empty()) return Assert(node.assertion);
    if (node.kind == NodeKind::kReference) {
      if (node.casing == Casing::kFolded && !split_.empty())
        Fail("a back-reference that ignores case");
      return builder_.Reference(node.group, node.casing,
                                node.or_empty && !sure_references_.Has(id));
    }
    // Then every dialect's look-behind means the same.
    if (node.direction != Direction::kAhead && !has_order)
      return builder_.Look(children[0], Direction::kBackward, node.negated);
    return builder_.Copy(regex_, id, children);
  }

  NodeId Characters(const CharSet& set) {
    return split_.empty() ? builder_.Chars(set & allowed_)
                          : AddTreeOfUnits(set & allowed_, builder_);
  }

  NodeId AtCharacterStart() {
    const bool is_byte = builder_.so_far().unit().is_byte();
    const CharRange later_units = is_byte ? CharRange{0x80, 0xBF} : CharRange{0xDC00, 0xDFFF};
    return builder_.Look(builder_.Chars({later_units}), Direction::kAhead, /*negated=*/true);
  }

  // An assertion sees one unit on either side. Where a character has more, look-around must do.
  NodeId Assert(Assertion assertion) {
    KindSets kinds;
    assertion = Adopt(assertion, regex_.kind_sets(), kinds);
    const auto is_split = [&](const CharSet* set) {
      return set != nullptr && !(*set & split_).empty();
    };
    if (std::ranges::any_of(kinds.breaks, is_split)) Fail("a line end past ASCII");
    if (std::ranges::none_of(kinds.words, is_split)) return builder_.Assert(assertion, kinds);
    CharSet words = SetNamed(Classes().word);
    for (const CharKind kind : {CharKind::kWideWord, CharKind::kSecondWord}) {
      const CharSet* wide = kinds.words.at(kind == CharKind::kWideWord ? 0 : 1);
      if (wide != nullptr && assertion.After(kind) == assertion.After(CharKind::kWord))
        words = words | *wide;
    }
    const NodeId word = Characters(words);
    const auto by_what_follows = [&](CharKind before) {
      const bool before_word = assertion.Holds(before, CharKind::kWord);
      if (before_word == assertion.Holds(before, CharKind::kOther))
        return before_word ? builder_.Empty() : builder_.Chars(CharSet());
      return builder_.Look(word, Direction::kAhead, /*negated=*/!before_word);
    };
    const NodeId after_word = by_what_follows(CharKind::kWord);
    const NodeId after_other = by_what_follows(CharKind::kOther);
    return builder_.Conditional(builder_.Look(word, Direction::kBackward), after_word, after_other);
  }

  [[noreturn]] static void Fail(const std::string& what) {
    throw GaveUp(Limit::kAbility, "between two units of text, " + what + " is not decided");
  }

  const Regex& regex_;
  const CharSet& allowed_;  // in the tree's own unit
  CharSet split_;           // those of them that the new tree takes several units for
  SureReferences sure_references_;
  RegexBuilder builder_;
  IdVector<NodeId, NodeId> copies_;
  std::vector<bool> has_order_;  // by node: the order in which its parts are matched can show
  IdVector<SetId, std::optional<NodeId>> sets_;
};

}  // namespace

Pattern Anchored(const Pattern& pattern, Anchoring anchoring) {
  const TextUnit unit = pattern.reading.unit;
  const CharSet& all = CharSet::Universe(unit);
  return {pattern.text, pattern.reading,
          GroundRewriter(pattern.regex, unit, all, all).Run(anchoring)};
}

CommonGround::CommonGround(const Pattern& left, const Pattern& right, Anchoring anchoring,
                           const Texts& texts)
    : patterns_{&left, &right} {
  const std::array own = {left.reading.unit, right.reading.unit};
  const TextUnit unit = own[0] == TextUnit::kCodePoint ? own[1] : own[0];
  const bool counts_all = texts.unit == unit && texts.left_out.empty();
  // Between two dialects, the trees should be alike wherever the meanings plainly are.
  const bool may_be_spelled_apart = *left.reading.dialect != *right.reading.dialect &&
                                    !(left.regex.is_regular() && right.regex.is_regular());
  if (counts_all && anchoring == Anchoring::kNone && !may_be_spelled_apart) return;

  const CharSet characters = CharSet::Universe(texts.unit) - texts.left_out;
  if (own[1] != unit && own[1] != TextUnit::kCodePoint && !(characters - CharSet::Ascii()).empty())
    throw GaveUp(Limit::kAbility, "bytes are not decided against UTF-16 units");
  if (!counts_all)
    characters_ =
        texts.unit == unit ? std::vector<UnitRun>{{characters}} : RunsOf(characters, unit);
  CharSet units = counts_all ? characters : CharSet();
  for (const UnitRun& run : characters_) {
    for (const CharSet& set : run) units = units | set;
  }
  for (const Pattern*& pattern : patterns_) {
    pattern = &rewritten_.emplace_back(
        Pattern{pattern->text, pattern->reading,
                GroundRewriter(pattern->regex, unit, characters, units).Run(anchoring)});
  }
}

}  // namespace nerode
