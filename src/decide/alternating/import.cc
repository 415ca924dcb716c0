#include "decide/alternating/import.h"

#include <fmt/format.h>
#include <algorithm>
#include <utility>

#include "regex/captures.h"
#include "regex/scope.h"

namespace nerode::alternating {
namespace {

using PieceKind = Piece::Kind;

[[noreturn]] void FailOnGroup(uint32_t group, std::string_view why) {
  throw GaveUp(Limit::kAbility, fmt::format("group {} is referred to, and {}", group, why));
}

class PieceImporter {
 public:
  PieceImporter(const Pattern& pattern, Detail detail, const Tracing* tracing, Pieces& pieces,
                Budget& budget)
      : regex_(pattern.regex),
        semantics_(pattern.reading.rules().semantics),
        looping_(LoopingOf(pattern)),
        detail_(detail),
        tracing_(tracing),
        pieces_(pieces),
        budget_(budget),
        contents_(ContentsOf(regex_)),
        lengths_(LengthsOf(regex_)),
        groups_(regex_.group_count() + 1) {
    // Which texts match is the same under every rule, so the cheapest will do.
    const Shapes shapes = ShapesOf(regex_);
    if (detail == Detail::kWhether && !shapes.order_decides && !shapes.groups_decide)
      looping_ = {EmptyIteration::kEndsLoop, false};
    if (tracing == nullptr) return;
    for (const NodeId id : tracing->noted) notes_.emplace(id, SlotOfNote(notes_.size()));
    if (regex_.features().Has(Feature::kBackReference)) captures_ = CapturesOf(regex_);
  }

  PieceId Run() && {
    if (!regex_.is_regular()) FindReferences(regex_.root(), {});
    const PieceId root = Import(regex_.root(), {});
    TellRecordedCharactersApart();
    return root;
  }

 private:
  // What a node lies in.
  struct Surroundings {
    bool is_backward = false;
    bool is_reversed = false;  // and its dialect matches it forwards
    bool is_behind = false;    // in a look-behind, however deep
    bool is_recorded = false;
    bool is_in_loop = false;
    std::vector<NodeId> looks = {};  // the outermost first
  };

  struct GroupUse {
    bool is_referred = false;
    bool is_recorded = false;          // its text is needed
    std::vector<NodeId> common_looks;  // around every reference
  };

  NodeId PlaceOf(NodeId id) const { return tracing_ == nullptr ? kNowhere : id; }

  bool IsGuessed(const Node& node) const {
    return tracing_ != nullptr && node.kind == NodeKind::kReference &&
           captures_[node.group].text_count > tracing_->most_texts;
  }

  // (?=(x))\1 is how one writes (?>(x)) where there are no atomic groups.
  bool IsAtomicIdiom(std::span<const NodeId> parts, const Surroundings& around) const {
    if (parts.size() < 2 || around.is_backward) return false;
    const Node& look = regex_[parts[0]];
    if (look.kind != NodeKind::kLook || look.negated || look.direction != Direction::kAhead)
      return false;
    const Node& group = regex_[regex_.child(parts[0])];
    return group.kind == NodeKind::kGroup && regex_[parts[1]].kind == NodeKind::kReference &&
           regex_[parts[1]].group == group.group;
  }

  Surroundings Inside(NodeId look, Surroundings around) const {
    around.is_backward = regex_[look].direction != Direction::kAhead;
    around.is_reversed = regex_[look].direction > Direction::kBackward;
    around.is_behind |= around.is_backward;
    around.is_recorded = false;
    around.looks.push_back(look);
    return around;
  }

  void FindReferences(NodeId id, const Surroundings& around) {
    budget_.Spend(4);
    const Node& node = regex_[id];
    if (node.kind == NodeKind::kLook) return FindReferences(regex_.child(id), Inside(id, around));
    if (node.kind == NodeKind::kReference || node.kind == NodeKind::kIsSet) {
      if (around.is_behind) FailOnGroup(node.group, "that from inside a look-behind");
      if (IsGuessed(node)) return;
      GroupUse& use = groups_[node.group];
      if (!std::exchange(use.is_referred, true)) use.common_looks = around.looks;
      use.common_looks.erase(std::ranges::mismatch(use.common_looks, around.looks).in1,
                             use.common_looks.end());
      use.is_recorded |= node.kind == NodeKind::kReference;
      casing_ = std::max(casing_, node.casing);
    }
    for (std::span<const NodeId> rest = regex_.children(id); !rest.empty();) {
      const bool is_idiom = node.kind == NodeKind::kConcat && IsAtomicIdiom(rest, around);
      FindReferences(is_idiom ? regex_.child(rest[0]) : rest[0], around);
      rest = rest.subspan(is_idiom ? 2 : 1);
    }
  }

  PieceId Import(NodeId id, const Surroundings& around) {
    const PieceId piece = ImportNode(id, around);
    const auto note = notes_.find(id);
    if (note == notes_.end()) return piece;
    return pieces_.Sequence(
        {pieces_.Add({.kind = PieceKind::kNote, .value = Index(note->second)}), piece});
  }

  PieceId ImportNode(NodeId id, const Surroundings& around) {
    budget_.Spend(16);
    const Node& node = regex_[id];
    const std::span<const NodeId> children = regex_.children(id);
    switch (node.kind) {
      case NodeKind::kChars:
        if (around.is_recorded) recorded_ = recorded_ | regex_.sets()[node.set];
        return pieces_.Read(regex_.sets()[node.set], around.is_backward, PlaceOf(id));
      case NodeKind::kAssert:
        return pieces_.Assert(node.assertion, regex_.kind_sets());
      case NodeKind::kConcat:
        return Sequence(children, around);
      case NodeKind::kAlternate: {
        std::vector<PieceId> branches;
        for (const NodeId branch : children) branches.push_back(Import(branch, around));
        return pieces_.Choice(branches, serial_);
      }
      case NodeKind::kRepeat:
        return Loop(id, around);
      case NodeKind::kGroup:
        return Group(id, around);
      case NodeKind::kLook:
      case NodeKind::kIsSet:
        return node.negated ? If(id, PieceId::kNothing, PieceId::kEmpty, around)
                            : If(id, PieceId::kEmpty, PieceId::kNothing, around);
      case NodeKind::kConditional:
        return Conditional(children, around);
      case NodeKind::kAtomic:
        return pieces_.Add({PieceKind::kAtomic, {Import(children[0], around)}});
      case NodeKind::kReference:
        if (IsGuessed(node)) return GuessedReference(id);
        return pieces_.Add({.kind = PieceKind::kRefer,
                            .value = node.group,
                            .casing = node.casing,
                            .semantics = node.casing == Casing::kExact ? nullptr : &semantics_,
                            .or_empty = node.or_empty,
                            .place = PlaceOf(id)});
      case NodeKind::kKeep:
        return detail_ == Detail::kWhether ? PieceId::kEmpty : pieces_.Write(StartOfGroup(0));
      case NodeKind::kSearchStart:
        return tracing_ != nullptr && tracing_->is_at_search_start ? PieceId::kEmpty
                                                                   : pieces_.Assert(kTextStart);
      case NodeKind::kEmpty:
        break;
    }
    return PieceId::kEmpty;
  }

  PieceId Sequence(std::span<const NodeId> rest, const Surroundings& around) {
    std::vector<PieceId> parts;
    while (!rest.empty()) {
      const bool is_idiom = IsAtomicIdiom(rest, around);
      parts.push_back(
          is_idiom ? pieces_.Add({PieceKind::kAtomic, {Import(regex_.child(rest[0]), around)}})
                   : Import(rest[0], around));
      rest = rest.subspan(is_idiom ? 2 : 1);
    }
    if (around.is_backward) std::ranges::reverse(parts);
    return pieces_.Sequence(std::move(parts));
  }

  PieceId GuessedReference(NodeId id) {
    const Node& node = regex_[id];
    const Capture& capture = captures_[node.group];
    const CharSet characters =
        Folded(capture.characters, node.casing, semantics_) & CharSet::Universe(regex_.unit());
    const PieceId stretch =
        pieces_.Add({.kind = PieceKind::kLoop,
                     .parts = {pieces_.Read(characters, /*is_backward=*/false, id)},
                     .min = node.or_empty ? 0 : capture.length.min,
                     .max = capture.length.max,
                     .is_guess = true});
    const PieceId may_differ = pieces_.Add({.kind = PieceKind::kChoice,
                                            .parts = {PieceId::kEmpty, PieceId::kNothing},
                                            .is_guess = true});
    return pieces_.Sequence({stretch, may_differ});
  }

  PieceId Loop(NodeId id, Surroundings around) {
    Node node = regex_[id];
    if (tracing_ != nullptr && node.max != kUnbounded && node.max >= tracing_->endless_count &&
        !around.is_behind) {
      node.min = std::min(node.min, 2U);
      node.max = kUnbounded;
    }
    const bool may_be_empty = regex_[regex_.child(id)].nullable;
    const bool is_thompsons = looping_.rule == EmptyIteration::kThompson;
    const uint32_t outer_serial = serial_;
    if (is_thompsons && may_be_empty && node.max == kUnbounded) serial_ = std::max(serial_, 1U);
    around.is_in_loop |= node.max > 1;
    std::vector<PieceId> body;
    if (looping_.resets_groups) AddResets(id, body);
    body.push_back(Import(regex_.child(id), around));
    Piece loop = {.kind = PieceKind::kLoop,
                  .parts = {pieces_.Sequence(std::move(body))},
                  .value = may_be_empty,
                  .min = node.min,
                  .max = node.max,
                  .greedy = node.greedy || node.min == node.max,
                  .serial = serial_ == 0 ? 0 : ++serial_};
    if (may_be_empty && !is_thompsons) loop.rule.emplace(looping_.rule, node, contents_[id]);
    if (outer_serial == 0) serial_ = 0;
    return pieces_.Add(std::move(loop));
  }

  void AddResets(NodeId id, std::vector<PieceId>& resets) {
    if (!contents_[id].group) return;
    budget_.Spend(16);
    const uint32_t group = regex_[id].group;
    if (regex_[id].kind == NodeKind::kGroup && groups_[group].is_referred)
      resets.push_back(pieces_.Add({.kind = PieceKind::kForget, .value = group}));
    if (regex_[id].kind == NodeKind::kGroup && detail_ == Detail::kGroups) {
      for (const Slot slot : {StartOfGroup(group), EndOfGroup(group)})
        resets.push_back(pieces_.Add({.kind = PieceKind::kErase, .value = Index(slot)}));
    }
    for (const NodeId child : regex_.children(id)) AddResets(child, resets);
  }

  PieceId Group(NodeId id, Surroundings around) {
    const uint32_t group = regex_[id].group;
    const GroupUse& use = groups_[group];
    if (use.is_referred) CheckReferred(id, around);
    around.is_recorded |= use.is_recorded;
    std::vector parts = {Import(regex_.child(id), around)};
    if (use.is_recorded)
      parts.insert(parts.begin(), pieces_.Add({.kind = PieceKind::kOpen, .value = group}));
    if (use.is_referred) parts.push_back(pieces_.Add({.kind = PieceKind::kClose, .value = group}));
    if (detail_ == Detail::kGroups) {
      parts.insert(parts.begin(), pieces_.Write(StartOfGroup(group)));
      parts.push_back(pieces_.Write(EndOfGroup(group)));
      if (around.is_backward) std::swap(parts.front(), parts.back());
    }
    return pieces_.Sequence(std::move(parts));
  }

  // What a path carries goes into a look-around with it, but nothing comes out.
  void CheckReferred(NodeId id, const Surroundings& around) const {
    const uint32_t group = regex_[id].group;
    if (groups_[group].is_recorded && lengths_[id].max == kUnbounded)
      FailOnGroup(group, "can capture texts of any length");
    if (around.looks.empty()) return;
    const NodeId look = around.looks.back();
    const bool stays_inside =
        regex_[look].negated ||
        (!around.is_in_loop && std::ranges::count(groups_[group].common_looks, look) > 0);
    if (!stays_inside || around.is_backward) FailOnGroup(group, "is set inside a look-around");
  }

  PieceId Conditional(std::span<const NodeId> parts, const Surroundings& around) {
    const PieceId yes = Import(parts[1], around);
    const PieceId no = Import(parts[2], around);
    if (!around.is_reversed) return If(parts[0], yes, no, around);
    // The test belongs at the left end, which is reached last.
    const std::array branches = {
        pieces_.Sequence({yes, If(parts[0], PieceId::kEmpty, PieceId::kNothing, around)}),
        pieces_.Sequence({no, If(parts[0], PieceId::kNothing, PieceId::kEmpty, around)})};
    return pieces_.Choice(branches, serial_);
  }

  PieceId If(NodeId test, PieceId yes, PieceId no, const Surroundings& around) {
    const Node& node = regex_[test];
    if (node.kind == NodeKind::kIsSet)
      return pieces_.Add({.kind = PieceKind::kIfSet, .parts = {yes, no}, .value = node.group});
    const NodeId body = regex_.child(test);
    const bool shows_groups = detail_ == Detail::kGroups && !node.negated;
    if (shows_groups && Inside(test, around).is_reversed && !CapturesAlikeBothWays(body))
      throw GaveUp(Limit::kAbility,
                   "a look-behind of varying length, or a loop in one, has a group");
    const Detail outer_detail = std::exchange(detail_, shows_groups ? detail_ : Detail::kWhether);
    const PieceId piece = Import(body, Inside(test, around));
    detail_ = outer_detail;
    if (node.direction != Direction::kAhead) pieces_.AddLookBehind(piece);
    return pieces_.Add({PieceKind::kIf, {piece, yes, no}});
  }

  // Every look-behind is matched backwards here, which changes nothing but what it captures.
  bool CapturesAlikeBothWays(NodeId id) const {
    if (!contents_[id].group || regex_[id].kind == NodeKind::kLook) return true;
    return lengths_[id].is_fixed() && regex_[id].max <= 1 &&
           std::ranges::all_of(regex_.children(id),
                               [&](NodeId child) { return CapturesAlikeBothWays(child); });
  }

  void TellRecordedCharactersApart() {
    const CharSet& universe = CharSet::Universe(regex_.unit());
    const CharSet characters = Folded(recorded_, casing_, semantics_) & universe;
    if (characters.size() > kMostReferredCharacters) {
      throw GaveUp(Limit::kAbility,
                   fmt::format("groups that are referred to can take over {} different characters",
                               kMostReferredCharacters));
    }
    for (const auto [first, last] : characters.ranges()) {
      for (char32_t code = first; code <= last; ++code) pieces_.Read(CharSet::Of(code));
    }
  }

  const Regex& regex_;
  const Semantics& semantics_;
  Looping looping_;
  Detail detail_;
  const Tracing* tracing_;  // or null
  std::map<NodeId, Slot> notes_;
  std::vector<Capture> captures_;
  Pieces& pieces_;
  Budget& budget_;
  IdVector<NodeId, Contents> contents_;
  IdVector<NodeId, Length> lengths_;
  std::vector<GroupUse> groups_;
  CharSet recorded_;                // all that groups whose text is needed can take
  Casing casing_ = Casing::kExact;  // the loosest of any reference
  uint32_t serial_ = 0;
};

}  // namespace

PieceId Import(const Pattern& pattern, Detail detail, Pieces& pieces, Budget& budget) {
  return PieceImporter(pattern, detail, nullptr, pieces, budget).Run();
}

PieceId Import(const Pattern& pattern, const Tracing& tracing, Pieces& pieces, Budget& budget) {
  return PieceImporter(pattern, Detail::kSpan, &tracing, pieces, budget).Run();
}

}  // namespace nerode::alternating
