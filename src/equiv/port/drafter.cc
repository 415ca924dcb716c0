#include "equiv/port/drafter.h"

#include <fmt/format.h>

#include <algorithm>

#include "equiv/port/assertion_writer.h"
#include "equiv/port/class_porter.h"
#include "equiv/port/group_names.h"
#include "regex/set_lowering.h"
#include "regex/spellings.h"
#include "regex/units.h"
#include "support/wording.h"
#include "syntax/speller.h"

namespace nerode {
namespace {

// The flags that nothing comes before. Returns whether more may follow.
bool CollectLeadingFlags(const Ast& node, std::vector<const Ast*>& found) {
  if (node.is(Ast::Kind::kSetFlags)) found.push_back(&node);
  if (!node.is(Ast::Kind::kSetFlags) && !node.is(Ast::Kind::kConcat) &&
      !node.is(Ast::Kind::kAlternate))
    return node.is(Ast::Kind::kComment);
  return std::ranges::all_of(node.children, [&](const Ast& child) {
    return CollectLeadingFlags(child, found) && !node.is(Ast::Kind::kAlternate);
  });
}

// That of the tree which EditableTreeOf gives.
Reading ReadingOfTree(const Pattern& pattern) {
  if (pattern.reading.dialect->syntax.notation == Notation::kPerl) return pattern.reading;
  return {.dialect = &DefaultDialect(), .unit = pattern.reading.unit};
}

class Drafter {
 public:
  Drafter(const Pattern& pattern, const Usage& target, Drafting drafting)
      : pattern_(pattern),
        tree_(EditableTreeOf(pattern)),
        source_(ReadingOfTree(pattern)),
        target_(target),
        syntax_(target_.dialect().syntax),
        is_careful_(drafting == Drafting::kCareful),
        names_(GroupNamesIn(target.reading, pattern.regex)),
        needs_neighbours_(!is_careful_ && AnyNode(tree_, [](const Ast& node) {
          return node.is(Kind::kAssertion) && IsAmong(static_cast<char>(node.code), "bB<>^");
        })) {
    CollectLeadingFlags(tree_, leading_flags_);
  }

  PortDraft Run() && {
    Ast port = syntax_.features.Has(Feature::kKeep) ? Port(tree_, {}) : WithKeptPartBehind();
    if (pattern_.reading.modes.Has(Mode::kSticky))
      port = Ast::Concat({Assertion(Ast::Assertion('G'), {}), std::move(port)});
    draft_.text = Spell(port, target_.dialect());
    return std::move(draft_);
  }

 private:
  using Kind = Ast::Kind;

  [[noreturn]] void Lack(std::string_view what) const {
    throw GaveUp(Limit::kAbility,
                 fmt::format("{}'s syntax has no {}", target_.dialect().name, what));
  }

  void Require(Features features) const {
    if (!syntax_.features.Includes(features)) Lack(Describe(features - syntax_.features));
  }

  Ast Written(const std::string& text, const Ast& in_place_of) {
    if (text != Spell(in_place_of, source_.dialect())) draft_.new_bytes += text.size();
    std::optional<Ast> tree = target_.TryParsing(text);
    if (!tree) Lack(fmt::format("{:.40}", text));
    return *std::move(tree);
  }

  Ast Port(const Ast& node, const Neighbours& around) {
    TimeLimit::Check();
    switch (node.kind) {
      case Kind::kChar:
      case Kind::kDot:
      case Kind::kShorthand:
      case Kind::kProperty:
      case Kind::kClass:
        return Class(node);
      case Kind::kAssertion:
        return Assertion(node, around);
      case Kind::kReference:
      case Kind::kConditional:
        return Referring(node);
      case Kind::kComment:
        return Comment(node);
      case Kind::kConcat:
        return Ast::Concat(Sequence(node.children, around));
      case Kind::kAlternate: {
        std::vector<Ast> branches;
        branches.reserve(node.children.size());
        for (const Ast& branch : node.children) branches.push_back(Port(branch, around));
        return Ast::Alternate(std::move(branches));
      }
      case Kind::kRepeat:
        return Repeat(node, around);
      case Kind::kSetFlags:
        return SetFlags(node, around);
      case Kind::kCapture:
        return Capture(node, around);
      case Kind::kGroup:
        return Group(node, around);
      case Kind::kLook:
        return Look(node, around);
      case Kind::kAtomic:
        return Atomic(Inside(node.children[0], around));
      case Kind::kString:
      case Kind::kPosixClass:
      case Kind::kRange:
      case Kind::kClassOperator:
      case Kind::kStrings:
        break;
    }
    throw std::logic_error("a normalized tree has this node only in a class");
  }

  // a\Kb finds what (?<=a)b does, unless matches overlap.
  Ast WithKeptPartBehind() {
    const std::span<const Ast> parts = tree_.children;
    const auto keep = std::ranges::find(parts, Ast::Assertion('K'));
    if (!tree_.is(Kind::kConcat) || keep == parts.end() ||
        !syntax_.features.Has(Feature::kLookBehind))
      return Port(tree_, {});
    Ast behind = Ast::Look(Ast::Concat(Sequence({parts.begin(), keep}, {})), /*behind=*/true,
                           /*negated=*/false);
    return Ast::Concat({std::move(behind), Ast::Concat(Sequence({keep + 1, parts.end()}, {}))});
  }

  Neighbour At(End end, const Ast& part, const Neighbour& beyond) const {
    return needs_neighbours_ ? NeighbourAt(end, part, beyond, source_) : std::nullopt;
  }

  std::vector<Ast> Sequence(std::span<const Ast> parts, const Neighbours& around) {
    std::vector<Neighbour> after(parts.size(), around.after);
    for (size_t i = parts.size(); i-- > 1;) after[i - 1] = At(End::kFirst, parts[i], after[i]);
    std::vector<Ast> ported;
    Neighbour before = around.before;
    for (size_t i = 0; i < parts.size(); ++i) {
      if (const auto [characters, count] = JoinedUnits(parts.subspan(i)); count > 0) {
        ported.push_back(Written(PortSet(characters, target_), parts[i]));
        before = characters;
        i += count - 1;
        continue;
      }
      ported.push_back(Port(parts[i], {before, after[i]}));
      before = At(End::kLast, parts[i], before);
    }
    return ported;
  }

  // The characters that the first few parts spell in halves or bytes, and how many those are.
  std::pair<CharSet, size_t> JoinedUnits(std::span<const Ast> parts) const {
    if (source_.unit() == TextUnit::kCodePoint ||
        target_.usage().reading.unit != TextUnit::kCodePoint)
      return {};
    if (source_.unit().is_byte()) {
      std::string bytes;
      for (size_t i = 0; i < std::min<size_t>(parts.size(), 4) && parts[i].is(Kind::kChar) &&
                         parts[i].code >= 0x80;
           ++i) {
        bytes += static_cast<char>(parts[i].code);
        if (IsUtf8(bytes)) return {CharSet::Of(DecodeAt(bytes, 0).code), i + 1};
      }
      return {};
    }
    if (parts.size() < 2 || !parts[0].is_one_character() || !parts[1].is_one_character()) return {};
    const CharSet highs = LowerSet(parts[0], source_);
    if (highs.empty() || !(highs - CharSet{{0xD800, 0xDBFF}}).empty()) return {};
    const CharSet lows = LowerSet(parts[1], source_);
    if (!(lows - CharSet{{0xDC00, 0xDFFF}}).empty()) return {};
    std::vector<CharRange> pairs;
    for (const char32_t high : CodesIn(highs)) {
      for (const auto [first, last] : lows.ranges())
        pairs.push_back({JoinedSurrogates(high, first), JoinedSurrogates(high, last)});
    }
    return {CharSet(std::move(pairs)), 2};
  }

  Ast Class(const Ast& node) {
    if (node.text == "\\R") {
      const bool splits = source_.semantics().splits_crlf;
      if (syntax_.escapes.Has('R') && splits == target_.dialect().semantics.splits_crlf)
        return node;
      const std::string single = PortSet(
          SetNamed("U+A-U+D U+85 U+2028 U+2029") & CharSet::Universe(source_.unit()), target_);
      const bool needs_guard = !splits && is_careful_;
      return Written(fmt::format("(?:\\r\\n|{}{})", needs_guard ? "(?!\\r\\n)" : "", single), node);
    }
    const std::vector<std::u32string> strings = LongestFirst(StringsOf(node, source_));
    Ast singles =
        Written(PortClass(node, source_, target_, /*trusts_spelling=*/!is_careful_), node);
    if (strings.empty()) return singles;
    std::vector<Ast> branches;
    for (const std::u32string& string : strings) {
      std::vector<Ast>& letters = branches.emplace_back().children;
      for (const char32_t code : string) letters.push_back(Class(Ast::Char(code)));
    }
    branches.insert(branches.end() - (strings.back().empty() ? 1 : 0), std::move(singles));
    return Ast::Group(Ast::Alternate(std::move(branches)));
  }

  Ast Assertion(const Ast& node, const Neighbours& around) {
    if (syntax_.features.Includes(node.features()) && !node.features().empty()) return node;
    if (node.code == 'K') Require(node.features());
    const AssertionMeaning meaning =
        node.code == 'G' ? AssertionMeaning{kTextStart} : source_.MeaningOf(node);
    if (const auto text = WriteAssertion(meaning, node.text, around, target_))
      return Written(*text, node);
    draft_.gap = Attempt([&] { Lack(Describe(meaning.assertion)); });
    return Written(
        WriteNearestAssertion(
            meaning, is_careful_ ? FinalLineEnd::kMatched : FinalLineEnd::kIgnored, target_),
        node);
  }

  Ast Comment(const Ast& node) {
    const std::optional<Ast> same = is_careful_ ? std::nullopt : target_.TryParsing(node.text);
    if (same && same->is(Kind::kComment)) return node;
    draft_.new_bytes += node.text.size();
    return {};
  }

  Ast Repeat(const Ast& node, Neighbours around) {
    const Ast& part = node.children[0];
    if (node.max > 1) {
      around = {Either(around.before, At(End::kLast, part, around.before)),
                Either(around.after, At(End::kFirst, part, around.after))};
    }
    const uint32_t groups_before = group_count_;
    const Ast body = Port(part, around);
    for (const Ast& between : std::span(node.children).subspan(1)) source_.Apply(between.flags);
    const bool greedy = node.possessive || node.greedy != source_.Has(Flag::kSwapGreed);
    Ast repeat = Ast::Repeat(body, node.min, node.max, greedy);
    const std::optional<Ast> same = target_.TryParsing("a" + node.text);
    if (same && same->is(Kind::kRepeat) && same->min == node.min && same->max == node.max)
      repeat.text = node.text;
    const uint32_t most = target_.dialect().profile.most_count;
    if ((node.max == kUnbounded ? node.min : node.max) > most) {
      if (group_count_ != groups_before) Lack("count above " + WithCommas(most));
      repeat = InPieces(repeat, most);
    }
    if (!node.possessive) return repeat;
    repeat.possessive = repeat.is(Kind::kRepeat) && CanBePossessive(repeat.text, syntax_);
    return repeat.possessive ? repeat : Atomic(std::move(repeat));
  }

  static Ast InPieces(const Ast& repeat, uint32_t most) {
    std::vector<Ast> pieces;
    uint32_t min = repeat.min;
    uint32_t max = repeat.max;
    while ((max == kUnbounded ? min : max) > most) {
      pieces.push_back(repeat.WithCounts(std::min(min, most), most));
      min -= std::min(min, most);
      if (max != kUnbounded) max -= most;
    }
    pieces.push_back(repeat.WithCounts(min, max));
    return Ast::Concat(std::move(pieces));
  }

  Ast Atomic(Ast body) {
    if (syntax_.features.Has(Feature::kAtomic)) return Ast::Atomic(std::move(body));
    if (!is_careful_) return body;
    if (!syntax_.features.Has(Feature::kLookAhead)) Require({Feature::kAtomic});
    const auto ahead = [](Ast part, bool negated) {
      return Ast::Look(std::move(part), /*behind=*/false, negated);
    };
    if (body.is(Kind::kRepeat) && body.greedy && body.max == kUnbounded &&
        body.children[0].is_one_character())
      return Ast::Concat({body, ahead(body.children[0], /*negated=*/true)});
    // What a look-ahead has captured is not tried again. It costs one more group.
    Ast capture = Ast::Capture(std::move(body));
    capture.number = pattern_.regex.group_count() + ++added_groups_;
    const Ast again = Ast::Group(Ast::Referring("\\1", capture.number));
    return Ast::Concat({ahead(std::move(capture), /*negated=*/false), again});
  }

  // The part of it that the target has letters for.
  FlagChange PortedChange(FlagChange change) const {
    Flags known;
    for (const auto& [letter, flag] : syntax_.parentheses.flags)
      known.Set(flag, kPortedFlags.Has(flag) && !is_careful_);
    if (change.resets) change.off = kPortedFlags - change.on;
    return {change.on & known, change.off & known};
  }

  void Apply(FlagChange in_source, FlagChange in_target) {
    source_.Apply(in_source);
    if (in_target.empty()) return;
    Usage usage = target_.usage();
    usage.reading.flags = (usage.reading.flags | in_target.on) - in_target.off;
    target_ = SetWriter(usage);
  }

  // Flags that are set between parentheses end with them.
  Ast Inside(const Ast& body, const Neighbours& around, FlagChange in_source = {},
             FlagChange in_target = {}) {
    const std::pair outer(source_, target_);
    Apply(in_source, in_target);
    Ast ported = Port(body, around);
    std::tie(source_, target_) = outer;
    return ported;
  }

  // Those at the start have become the port's own flags.
  Ast SetFlags(const Ast& node, const Neighbours& around) {
    const bool is_leading = std::ranges::count(leading_flags_, &node) > 0;
    if (!node.children.empty())
      return is_leading ? Inside(node.children[0], around, node.flags) : Group(node, around);
    const bool is_kept =
        !is_leading && syntax_.parentheses.flag_reach == Parentheses::FlagReach::kRestOfGroup;
    const FlagChange change = is_kept ? PortedChange(node.flags) : FlagChange();
    Apply(node.flags, change);
    return change.empty() ? Ast() : Ast::SetFlags(change, target_.dialect());
  }

  Ast Group(const Ast& node, const Neighbours& around) {
    const FlagChange change = PortedChange(node.flags);
    return Ast::Group(Inside(node.children[0], around, node.flags, change), change,
                      target_.dialect());
  }

  Ast Capture(const Ast& node, const Neighbours& around) {
    const bool is_silenced = node.name.empty() && !pattern_.regex.group_names().empty() &&
                             source_.dialect().syntax.parentheses.names_silence_others;
    if (is_silenced) return Group(node, around);
    const uint32_t number = ++group_count_;
    Ast capture = Ast::Capture(Inside(node.children[0], around));
    capture.number = number;
    if (names_.contains(number))
      capture.text =
          fmt::format("(?{}{}>", syntax_.parentheses.name_openings[0], names_.at(number));
    return capture;
  }

  Ast Look(const Ast& node, const Neighbours& around) {
    Require(node.features());
    Ast body = Inside(node.children[0],
                      node.behind ? Neighbours{{}, around.after} : Neighbours{around.before, {}});
    const Ast* choice = body.is_plain_group() ? body.children.data() : &body;
    Ast look = Ast::Look(body, node.behind, node.negated);
    if (!node.behind || !choice->is(Kind::kAlternate) ||
        target_.TryParsing(Spell(look, target_.dialect())))
      return look;
    // Each branch may have one length, though the whole has not.
    std::vector<Ast> looks;
    looks.reserve(choice->children.size());
    for (const Ast& branch : choice->children)
      looks.push_back(Ast::Look(branch, node.behind, node.negated));
    return node.negated ? Ast::Concat(std::move(looks))
                        : Ast::Group(Ast::Alternate(std::move(looks)));
  }

  uint32_t ReferentOf(const Ast& node) const {
    std::vector<uint32_t> groups;
    for (const auto& [group, name] : pattern_.regex.group_names()) {
      if (name == node.name) groups.push_back(group);
    }
    if (groups.size() > 1)
      throw GaveUp(Limit::kAbility, "it refers to a name that several groups have");
    return groups.empty() ? node.number : groups[0];
  }

  Ast Referring(const Ast& node) {
    Require(node.features());
    Ast ported = node;
    if (node.refers_to_group()) {
      const uint32_t group = ReferentOf(node);
      const bool is_by_name = names_.contains(group) &&
                              (!node.name.empty() || syntax_.parentheses.names_silence_others);
      const auto form = std::ranges::find_if(syntax_.references.forms, [&](std::string_view text) {
        return text.starts_with("(?(") == node.is(Kind::kConditional) &&
               IsAmong('n', text) == is_by_name;
      });
      if (form == syntax_.references.forms.end()) Lack("such reference to a group");
      if (node.is(Kind::kReference) && source_.casing() != target_.casing())
        draft_.gap = Attempt([&] { Lack("reference that treats case alike"); });
      ported = Ast::Referring(*form, group, is_by_name ? names_.at(group) : "");
    } else if (!syntax_.references.has_look_conditions) {
      Lack("condition that looks around");
    }
    ported.children.clear();
    for (const Ast& part : node.children) ported.children.push_back(Inside(part, {}));
    // A digit after it would join it.
    return is_careful_ && node.is(Kind::kReference) ? Ast::Group(std::move(ported)) : ported;
  }

  const Pattern& pattern_;
  Ast tree_;
  Scope source_;
  SetWriter target_;
  const Syntax& syntax_;  // of the target
  bool is_careful_;
  std::map<uint32_t, std::string> names_;
  bool needs_neighbours_;
  std::vector<const Ast*> leading_flags_;
  uint32_t group_count_ = 0;
  uint32_t added_groups_ = 0;
  PortDraft draft_;
};

}  // namespace

Flags LeadingFlagsOf(const Pattern& pattern) {
  const Ast tree = EditableTreeOf(pattern);
  std::vector<const Ast*> leading;
  CollectLeadingFlags(tree, leading);
  Flags flags = ReadingOfTree(pattern).flags;
  for (const Ast* node : leading) flags = (flags | node->flags.on) - node->flags.off;
  return flags;
}

PortDraft DraftPort(const Pattern& pattern, const Usage& target, Drafting drafting) {
  return Drafter(pattern, target, drafting).Run();
}

}  // namespace nerode
