#include "regex/lowering.h"

#include <array>
#include <map>
#include <utility>

#include "dialect/language.h"
#include "regex/long_foldings.h"
#include "regex/set_lowering.h"
#include "regex/shapes.h"
#include "support/budget.h"
#include "support/fields.h"
#include "unicode/versions.h"

namespace nerode {
namespace {

bool HasName(const Ast& node) { return node.is(Ast::Kind::kCapture) && !node.name.empty(); }
bool IsProperty(const Ast& node) { return node.is(Ast::Kind::kProperty); }

// A wide range that merely passes over them does not.
bool NamesSurrogate(const Ast& node) {
  if (IsProperty(node)) {
    const std::string name = AsciiLower(node.name);
    return name == "cs" || name == "iscs" || name.ends_with("=cs") || name.ends_with("surrogate");
  }
  return (node.is(Ast::Kind::kChar) || node.is(Ast::Kind::kRange)) &&
         (IsSurrogate(node.ends().first) || IsSurrogate(node.ends().last));
}

// Our texts have none, unless they are read as UTF-16.
bool MayMeetLoneSurrogates(const Reading& reading) {
  const Language* language = LanguageOfEngine(reading.dialect->name);
  return reading.unit == TextUnit::kCodePoint && language != nullptr &&
         !language->index_unit.is_byte();
}

class Lowering {
 public:
  Lowering(const Ast& tree, const Reading& reading, NodeSpans* spans = nullptr)
      : tree_(tree),
        spans_(spans),
        dialect_(reading.rules()),
        semantics_(dialect_.semantics),
        uncertain_(UncertainIn(semantics_.unicode)),
        is_sticky_(reading.modes.Has(Mode::kSticky)),
        is_about_surrogates_(MayMeetLoneSurrogates(reading) && AnyNode(tree, NamesSurrogate)),
        scope_(reading),
        builder_(reading.unit),
        captures_only_names_(dialect_.syntax.parentheses.names_silence_others &&
                             AnyNode(tree, HasName)) {}

  Regex Run() && {
    builder_.Reserve(tree_.span.end + 2);
    pending_.reserve(tree_.span.end);
    NodeId root = LowerToOne(tree_);
    if (is_sticky_) root = builder_.Concat(std::array{Assert(Ast::Assertion('G')), root});
    builder_.CheckSize(root, tree_.span);
    foldings_.AddBlindSpots(builder_);
    if (is_about_surrogates_)
      builder_.Add({{CharSet{{0xD800, 0xDFFF}}}, BlindSpot::Cause::kSurrogate});
    return std::move(builder_).Finish(root);
  }

 private:
  using Kind = Ast::Kind;

  NodeId LowerToOne(const Ast& node) {
    const size_t base = pending_.size();
    Add(node);
    const NodeId id = builder_.Concat(std::span(pending_).subspan(base));
    pending_.resize(base);
    Locate(id, node.span);
    return id;
  }

  // Parentheses that capture nothing make no node, so a later span may be wider.
  void Locate(NodeId id, SourceSpan span) {
    if (spans_ == nullptr) return;
    spans_->resize(builder_.so_far().node_count());
    (*spans_)[id] = span;
  }

  // Appends to pending_ what the node matches in turn, which for a comment is nothing.
  void Add(const Ast& node) {
    switch (node.kind) {
      case Kind::kChar:
      case Kind::kString:
        return AddSequence({&node, 1});
      case Kind::kDot:
      case Kind::kShorthand:
      case Kind::kProperty:
      case Kind::kPosixClass:
      case Kind::kRange:
      case Kind::kClassOperator:
      case Kind::kStrings:
      case Kind::kClass:
        return Push(Set(node), node.span);
      case Kind::kAssertion:
        return Push(Assert(node), node.span);
      case Kind::kComment:
        return;
      case Kind::kConcat:
        return AddSequence(node.children);
      case Kind::kAlternate:
        return Push(Alternate(node), node.span);
      case Kind::kRepeat:
        Push(Repeat(node), CountsOf(node));
        return Locate(pending_.back(), node.span);
      case Kind::kSetFlags:
        if (node.children.empty()) return scope_.Apply(node.flags);
        [[fallthrough]];
      case Kind::kCapture:
      case Kind::kGroup:
        return Push(Group(node), node.span);
      case Kind::kLook:
        return Push(Look(node, node.negated), node.span);
      case Kind::kAtomic:
        builder_.Add(node.features());
        return Push(builder_.Atomic(LowerInside(node, node.children[0])), node.span);
      case Kind::kReference:
        return Push(Reference(node), node.span);
      case Kind::kConditional:
        return Push(Conditional(node), node.span);
    }
  }

  void AddSequence(std::span<const Ast> parts) {
    const auto is_literal = [](const Ast& part) {
      return part.is(Kind::kChar) || part.is(Kind::kString);
    };
    for (auto part = parts.begin(); part != parts.end();) {
      if (!is_literal(*part)) {
        Add(*part++);
      } else if (FoldsLong()) {
        std::u32string literals;
        const SourceSpan span = part->span;
        for (; part != parts.end() && is_literal(*part); ++part)
          literals += part->is(Kind::kChar) ? std::u32string{part->code} : Decode(part->name);
        Push(FoldedString(literals), span);
        Locate(pending_.back(), {span.begin, std::prev(part)->span.end});
      } else if (part->is(Kind::kChar)) {
        Push(Literal(part->code, part->span), part->span);
        ++part;
      } else {
        AddString(*part++);
      }
    }
  }

  bool FoldsLong() const {
    return semantics_.cases.has_long_foldings && scope_.casing() == Casing::kFolded &&
           (!is_behind_ || semantics_.cases.folds_long_behind);
  }

  NodeId FoldedString(std::u32string_view literals) {
    for (const char32_t code : literals) NoteUncertainCase(scope_.Folded(CharSet::Of(code)));
    return foldings_.Lower(literals, scope_, builder_);
  }

  void Push(NodeId id, SourceSpan span) {
    builder_.CheckSize(id, span);
    pending_.push_back(id);
    Locate(id, span);
  }

  static SourceSpan CountsOf(const Ast& repeat) {
    return {repeat.children.back().span.end, repeat.span.end};
  }

  void AddString(const Ast& string) {
    const size_t first = string.span.begin + (string.text.starts_with("\\Q") ? 2 : 0);
    for (size_t at = 0; at < string.name.size();) {
      const auto [code, width] = DecodeAt(string.name, at);
      const SourceSpan span = {first + at, first + at + width};
      pending_.push_back(Literal(code, span));
      Locate(pending_.back(), span);
      at += width;
    }
  }

  NodeId Alternate(const Ast& node) {
    const size_t base = pending_.size();
    for (const Ast& branch : node.children) {
      if (pending_.size() > base) foldings_.SeeOther();
      const NodeId lowered = LowerToOne(branch);
      pending_.push_back(lowered);
    }
    const NodeId id = builder_.Alternate(std::span(pending_).subspan(base));
    pending_.resize(base);
    return id;
  }

  NodeId Repeat(const Ast& node) {
    const size_t mark = foldings_.mark();
    const NodeId body = BodyOf(node);
    for (const Ast& between : std::span(node.children).subspan(1)) Add(between);
    if (!dialect_.syntax.repeats.take_bare_assertions && HasBareAssertion(body))
      Refuse(CountsOf(node),
             "an assertion cannot be repeated, even as a branch; put it in a capturing group");
    if (node.max > 1) foldings_.SeeRepeat(mark);
    if (!node.greedy && !dialect_.syntax.parentheses.has_extensions)
      builder_.Add({Feature::kMinimalRepeat});
    const bool greedy = node.possessive || node.greedy != scope_.Has(Flag::kSwapGreed);
    const bool is_limited = node.max == kUnbounded && node.children[0].is(Kind::kLook) &&
                            dialect_.syntax.repeats.limit_look_around;
    const NodeId repeat =
        builder_.Repeat(body, node.min, is_limited ? node.min + 1 : node.max, greedy);
    if (!node.possessive) return repeat;
    builder_.Add(node.features());
    return builder_.Atomic(repeat);
  }

  bool IsTwoUnits(char32_t code) const { return code > scope_.unit().last_code(); }

  // Counts take only the second half of a surrogate pair. The first goes before the repeat.
  NodeId BodyOf(const Ast& repeat) {
    const Ast& body = repeat.children[0];
    const char32_t code = body.is(Kind::kString) ? DecodeAt(body.name, 0).code : body.code;
    if (!IsTwoUnits(code)) return LowerToOne(body);
    pending_.push_back(builder_.Char(HighSurrogateOf(code)));
    return builder_.Char(LowSurrogateOf(code));
  }

  bool HasBareAssertion(NodeId id) const {
    const Regex& regex = builder_.so_far();
    constexpr std::array kBare = {NodeKind::kAssert, NodeKind::kLook, NodeKind::kKeep,
                                  NodeKind::kSearchStart};
    if (regex[id].kind != NodeKind::kAlternate)
      return std::ranges::count(kBare, regex[id].kind) > 0;
    return std::ranges::any_of(regex.children(id),
                               [&](NodeId branch) { return HasBareAssertion(branch); });
  }

  // Flags that are set between parentheses end with them.
  NodeId LowerInside(const Ast& parentheses, const Ast& body) {
    const Scope outer = scope_;
    scope_.Apply(parentheses.flags);
    const NodeId id = LowerToOne(body);
    scope_ = outer;
    return id;
  }

  bool Captures(const Ast& node) const {
    return node.is(Kind::kCapture) && (!captures_only_names_ || HasName(node));
  }

  NodeId Group(const Ast& node) {
    if (!Captures(node)) return LowerInside(node, node.children[0]);
    open_groups_.push_back(++group_count_);
    const NodeId body = LowerInside(node, node.children[0]);
    const NodeId group = builder_.Group(body, open_groups_.back(), node.name);
    open_groups_.pop_back();
    return group;
  }

  NodeId Look(const Ast& node, bool negated) {
    builder_.Add(node.features());
    foldings_.SeeOther();
    const bool was_behind = std::exchange(is_behind_, is_behind_ || node.behind);
    const uint32_t groups_before = group_count_;
    const NodeId body = LowerInside(node, node.children[0]);
    is_behind_ = was_behind;
    foldings_.SeeOther();
    if (!node.behind) return builder_.Look(body, Direction::kAhead, negated);
    // The order of its branches shows only in what they capture.
    if (negated || group_count_ == groups_before || !node.children[0].is(Kind::kAlternate) ||
        !TriesInTurn(body))
      return builder_.Look(body, semantics_.look_behind, negated);
    const std::span<const NodeId> bodies = builder_.so_far().children(body);
    std::vector<NodeId> branches(bodies.begin(), bodies.end());
    for (NodeId& branch : branches) branch = builder_.Look(branch, semantics_.look_behind);
    return builder_.Look(builder_.Alternate(branches), Direction::kAhead);
  }

  bool TriesInTurn(NodeId alternation) const {
    if (semantics_.branches_behind != BranchesBehind::kInTurnIfFixed)
      return semantics_.branches_behind == BranchesBehind::kInTurn;
    const IdVector<NodeId, Length> lengths = LengthsOf(builder_.so_far());
    return std::ranges::all_of(builder_.so_far().children(alternation).subspan(1),
                               [&](NodeId branch) { return lengths[branch].is_fixed(); });
  }

  // The groups that a reference or a condition means, and that can be set where it stands.
  std::vector<uint32_t> ReferentsOf(const Ast& node) {
    if (!node.name.empty() && numbers_by_name_.empty()) CollectNames(tree_, 0);
    std::vector numbers =
        node.name.empty() ? std::vector{node.number} : numbers_by_name_[node.name];
    std::erase_if(numbers, [&](uint32_t number) {
      return semantics_.open_group_is_unset && std::ranges::count(open_groups_, number) > 0;
    });
    return numbers;
  }

  // Returns how many groups there are up to the node's end.
  uint32_t CollectNames(const Ast& node, uint32_t count) {
    if (Captures(node)) numbers_by_name_[node.name].push_back(++count);
    for (const Ast& child : node.children) count = CollectNames(child, count);
    return count;
  }

  NodeId Reference(const Ast& node) {
    builder_.Add(node.features());
    const Casing casing = scope_.casing();
    if (casing == Casing::kFolded && MayBeUncertain()) LeaveOutUncertain();
    if (casing == Casing::kFolded && semantics_.cases.has_long_foldings) foldings_.SeeReference();
    foldings_.SeeOther();
    std::vector<NodeId> references;
    for (const uint32_t group : ReferentsOf(node))
      references.push_back(builder_.Reference(group, casing, semantics_.unset_reference_is_empty));
    // Of groups that share a name, at most one is set there. Elsewhere the last that fits counts.
    if (semantics_.unset_reference_is_empty) return builder_.Concat(references);
    std::ranges::reverse(references);
    const NodeId choice = builder_.Alternate(references);
    return references.size() > 1 ? builder_.Atomic(choice) : choice;
  }

  NodeId Conditional(const Ast& node) {
    builder_.Add(node.features());
    std::span<const Ast> branches = node.children;
    NodeId test = {};
    if (!node.refers_to_group()) {
      test = Look(branches[0], /*negated=*/false);
      branches = branches.subspan(1);
    } else if (const std::vector<uint32_t> groups = ReferentsOf(node); !groups.empty()) {
      test = builder_.IsSet(groups[0]);
    } else {
      test = builder_.Look(builder_.Chars(CharSet()), Direction::kAhead);
    }
    const Scope outer = scope_;
    foldings_.SeeOther();
    NodeId yes = LowerToOne(branches[0]);
    foldings_.SeeOther();
    NodeId no = branches.size() > 1 ? LowerToOne(branches[1]) : builder_.Empty();
    scope_ = outer;
    if (!node.refers_to_group() && node.children[0].negated) std::swap(yes, no);
    return builder_.Conditional(test, yes, no);
  }

  NodeId Assert(const Ast& node) {
    builder_.Add(node.features());
    if (node.code == 'K') return builder_.Keep();
    if (node.code == 'G') return builder_.SearchStart();
    const auto [assertion, kinds, is_of_words] = scope_.MeaningOf(node);
    const Classes& classes = scope_.classes();
    if (is_of_words && classes.refuses_non_boundary && assertion == kNotWordBoundary)
      throw PatternError("without Unicode, this could hold inside a character", node.span);
    if (is_of_words && !classes.boundary_marks.empty())
      builder_.Add({{semantics_.Set(classes.boundary_marks)}, BlindSpot::Cause::kMark});
    if (is_of_words && MayBeUncertain() && GrowsWithUnicode(classes.word_for_boundary()))
      LeaveOutUncertain();
    try {
      return builder_.Assert(assertion, kinds);
    } catch (const GaveUp& limit) {
      Refuse(node.span, limit.what());
    }
  }

  NodeId Set(const Ast& node) {
    const auto is_shorthand = [&](char32_t letter) {
      return node.is(Kind::kShorthand) && node.code == letter;
    };
    if (is_shorthand('R'))
      return CrlfOr(SetNamed("U+A-U+D U+85 U+2028 U+2029"), semantics_.splits_crlf, node.span);
    if (is_shorthand('C')) {
      if (scope_.unit().is_byte()) return builder_.Chars(~CharSet());
      Refuse(node.span, "\\C is supported only in Latin-1: in UTF-8 it can match half a character");
    }
    if (node.is(Kind::kDot) && semantics_.dot_takes_crlf && scope_.Has(Flag::kDotAll))
      return CrlfOr(scope_.Dot(), /*may_split=*/false, node.span);
    const auto grows = [&](const Ast& part) { return GrowsWithUnicode(part, scope_); };
    if (MayBeUncertain() && AnyNode(node, grows)) LeaveOutUncertain();
    if (node.is(Kind::kClass) && !node.negated && node.children.size() == 1 &&
        node.children[0].is(Kind::kChar) && FoldsLong() && semantics_.cases.folds_long_in_brackets)
      return FoldedString({&node.children[0].code, 1});
    // No engine lets a negated class match the several letters that one folds to, as ß to ss.
    const bool may_fold = IsProperty(node) || (node.is(Kind::kClass) && !node.negated);
    const NodeId singles = Chars(LowerSet(node, scope_), node.span, may_fold);
    return dialect_.syntax.brackets.has_strings ? WithStrings(node, singles) : singles;
  }

  NodeId CrlfOr(const CharSet& set, bool may_split, SourceSpan span) {
    // Engines differ on whether it sees a \n past the look-behind's end.
    if (is_behind_ && !may_split)
      Refuse(span, "in a look-behind, what takes \\r\\n as one is not supported");
    foldings_.SeeOther();
    const NodeId crlf = builder_.Concat(std::array{builder_.Char('\r'), builder_.Char('\n')});
    NodeId single = builder_.Chars(set);
    if (!may_split) single = builder_.Concat(std::array{single, builder_.Assert(~kInsideCrlf)});
    return builder_.Alternate(std::array{crlf, single});
  }

  // The longest string is tried first, and the empty one last.
  NodeId WithStrings(const Ast& brackets, NodeId singles) {
    const std::vector<std::u32string> strings = LongestFirst(StringsOf(brackets, scope_));
    std::vector<NodeId> branches;
    for (const std::u32string& string : strings) {
      std::vector<NodeId> letters;
      for (const char32_t code : string) letters.push_back(Literal(code, brackets.span));
      branches.push_back(builder_.Concat(letters));
    }
    branches.insert(branches.end() - std::ranges::count(strings, std::u32string()), singles);
    return builder_.Alternate(branches);
  }

  NodeId Literal(char32_t code, SourceSpan span) {
    if (IsTwoUnits(code))
      return builder_.Concat(
          std::array{builder_.Char(HighSurrogateOf(code)), builder_.Char(LowSurrogateOf(code))});
    const bool is_plain = !scope_.ignores_case() && !semantics_.cases.has_long_foldings &&
                          !scope_.classes().refuses_non_ascii;
    return is_plain ? builder_.Char(code)
                    : Chars(scope_.Folded(CharSet::Of(code)), span, /*may_fold=*/true);
  }

  NodeId Chars(CharSet set, SourceSpan span, bool may_fold) {
    TimeLimit::Check();
    if (semantics_.refuses_empty_sets && (set & CharSet::Universe(scope_.unit())).empty())
      throw PatternError("this class holds no character", span);
    if (scope_.classes().refuses_non_ascii && !set.empty() && set.ranges().back().last >= 0x80)
      throw PatternError("without Unicode, this could match half a character", span);
    if (semantics_.cases.has_long_foldings && may_fold && scope_.ignores_case()) {
      foldings_.SeeChars(set);
    } else {
      foldings_.SeeOther();
    }
    NoteUncertainCase(set);
    return builder_.Chars(std::move(set));
  }

  // Case partners count only for a set that has some of those characters and not the others.
  void NoteUncertainCase(const CharSet& set) {
    if (scope_.ignores_case() && MayBeUncertain() && !(uncertain_ & set).empty() &&
        !(uncertain_ - set).empty())
      LeaveOutUncertain();
  }

  bool MayBeUncertain() const { return !uncertain_.empty() && !has_left_out_uncertain_; }

  void LeaveOutUncertain() {
    builder_.Add({{uncertain_}, BlindSpot::Cause::kOtherUnicode});
    has_left_out_uncertain_ = true;
  }

  const Ast& tree_;
  NodeSpans* spans_;  // or null
  const Dialect& dialect_;
  const Semantics& semantics_;
  const CharSet& uncertain_;
  bool has_left_out_uncertain_ = false;
  bool is_sticky_;
  bool is_about_surrogates_;
  Scope scope_;
  RegexBuilder builder_;
  LongFolder foldings_;
  bool is_behind_ = false;  // in a look-behind
  bool captures_only_names_;
  std::vector<NodeId> pending_;  // the operands of every open concatenation and alternation
  uint32_t group_count_ = 0;
  std::vector<uint32_t> open_groups_;
  std::map<std::string, std::vector<uint32_t>> numbers_by_name_;  // once one is needed
};

}  // namespace

Regex Lower(const Ast& tree, const Reading& reading) { return Lowering(tree, reading).Run(); }

NodeSpans SpansOfNodes(const Ast& tree, const Reading& reading) {
  NodeSpans spans;
  const Regex regex = Lowering(tree, reading, &spans).Run();
  spans.resize(regex.node_count());
  return spans;
}

}  // namespace nerode
