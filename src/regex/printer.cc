#include "regex/printer.h"

#include <fmt/format.h>
#include <set>

#include "regex/scope.h"
#include "regex/spellings.h"
#include "support/ascii.h"
#include "support/budget.h"
#include "support/wording.h"
#include "syntax/cursor.h"
#include "syntax/speller.h"

namespace nerode {
namespace {

class Printer {
 public:
  Printer(const Regex& regex, const Reading& reading, bool describes_gaps)
      : regex_(regex),
        reading_(reading),
        dialect_(reading.rules()),
        syntax_(dialect_.syntax),
        universe_(CharSet::Universe(regex.unit())),
        describes_gaps_(describes_gaps),
        keeps_names_(KeepsNames()),
        sets_(regex.sets().size()) {}

  std::string Print(NodeId id) { return Spell(TreeOf(id), dialect_); }

 private:
  Ast TreeOf(NodeId id) {
    budget_.Spend(100);
    const Node& node = regex_[id];
    std::vector<Ast> parts;
    for (const NodeId child : regex_.children(id)) parts.push_back(TreeOf(child));
    switch (node.kind) {
      case NodeKind::kChars:
        return CopyOf(node.set);
      case NodeKind::kAssert:
        return TreeOf(node.assertion);
      case NodeKind::kAlternate:
        return Ast::Alternate(std::move(parts));
      case NodeKind::kRepeat:
        if (MayNeedPadding(regex_[regex_.child(id)]))
          parts[0] = Ast::Concat({parts[0], Ast::Group({})});
        return Ast::Repeat(std::move(parts[0]), node.min, node.max, node.greedy);
      case NodeKind::kGroup:
        return CaptureOf(node.group, std::move(parts[0]));
      case NodeKind::kLook:
        return Checked(
            Ast::Look(std::move(parts[0]), node.direction != Direction::kAhead, node.negated));
      case NodeKind::kAtomic:
        return AtomicOf(std::move(parts[0]));
      case NodeKind::kReference:
        return ReferenceOf(node);
      case NodeKind::kIsSet:
        return Checked(Referring("(?(", node.group));
      case NodeKind::kConditional:
        return ConditionalOf(std::move(parts));
      case NodeKind::kKeep:
        return Checked(Ast::Assertion('K'));
      case NodeKind::kSearchStart:
        return Checked(Ast::Assertion('G'));
      case NodeKind::kEmpty:
      case NodeKind::kConcat:
        break;
    }
    return Ast::Concat(std::move(parts));
  }

  [[noreturn]] void Lack(std::string_view what) const {
    throw GaveUp(Limit::kAbility, fmt::format("{}'s syntax has no {}", dialect_.name, what));
  }

  Ast Checked(Ast node) const {
    if (!describes_gaps_ && !syntax_.features.Includes(node.features()))
      Lack(nerode::Describe(node.features()));
    return node;
  }

  // Names are kept if they cost no group its number.
  bool KeepsNames() const {
    const Parentheses& rules = syntax_.parentheses;
    std::set<std::string> distinct;
    for (const auto& [number, name] : regex_.group_names()) distinct.insert(name);
    const auto is_plain = [&](const std::string& name) {
      return IsAsciiLetter(name[0]) && std::ranges::all_of(name, [&](char byte) {
               return IsAsciiAlphanumeric(byte) ||
                      (byte == '_' && rules.names != Parentheses::Names::kAsciiAlphanumeric);
             });
    };
    return !describes_gaps_ && !rules.name_openings.empty() && !distinct.empty() &&
           distinct.size() == regex_.group_names().size() &&
           std::ranges::all_of(distinct, is_plain) &&
           (!rules.names_silence_others || distinct.size() == regex_.group_count());
  }

  std::string NameOf(uint32_t group) const {
    const auto name = regex_.group_names().find(group);
    return keeps_names_ && name != regex_.group_names().end() ? name->second : "";
  }

  Ast CaptureOf(uint32_t group, Ast body) const {
    Ast capture = Ast::Capture(std::move(body));
    capture.number = group;
    capture.name = NameOf(group);
    if (!capture.name.empty())
      capture.text = fmt::format("(?{}{}>", syntax_.parentheses.name_openings[0], capture.name);
    return capture;
  }

  Ast AtomicOf(Ast body) const {
    if (!body.is(Ast::Kind::kRepeat) || !body.greedy || body.possessive ||
        !CanBePossessive(body.text, syntax_))
      return Checked(Ast::Atomic(std::move(body)));
    body.possessive = true;
    return body;
  }

  // By the first of the dialect's forms that fits.
  Ast Referring(std::string_view opening, uint32_t group) const {
    const std::string name = NameOf(group);
    for (const std::string_view form : syntax_.references.forms) {
      if (form.starts_with("(?(") == (opening == "(?(") && IsAmong('n', form) == !name.empty())
        return Ast::Referring(form, group, name);
    }
    if (!describes_gaps_)
      Lack(opening == "(?(" ? "condition on this group" : "back-reference to this group");
    return Ast::Referring(opening == "(?(" ? "(?(1)" : "\\1", group);
  }

  Ast ReferenceOf(const Node& node) const {
    Ast reference = Checked(Referring("\\", node.group));
    const Semantics& semantics = dialect_.semantics;
    if (node.casing != Casing::kExact) {
      Scope scope(reading_);
      scope.Switch(Flag::kIgnoreCase, true);
      if (!describes_gaps_ &&
          (!syntax_.parentheses.flags.contains('i') || scope.casing() != node.casing))
        Lack("way to ignore case in just this back-reference");
      reference = Ast::Group(std::move(reference), {.on = {Flag::kIgnoreCase}}, dialect_);
    } else if (syntax_.parentheses.has_extensions && !describes_gaps_ && HasDigits()) {
      reference = Ast::Group(std::move(reference));  // or a digit after it would join it
    }
    if (describes_gaps_ || node.or_empty == semantics.unset_reference_is_empty ||
        IsAlwaysSet(node.group))
      return reference;
    if (!node.or_empty || !syntax_.features.Has(Feature::kConditional))
      Lack("back-reference with this rule for a group that is not set");
    return Referring("(?(", node.group).Around(std::move(reference));
  }

  bool HasDigits() const {
    return std::ranges::any_of(regex_.sets(), [](const CharSet& set) {
      return set.IsSingle() && IsAsciiDigit(set.ranges()[0].first);
    });
  }

  // As far as is plain to see: it is a part of the whole pattern, before any reference to it.
  bool IsAlwaysSet(uint32_t group) const {
    for (const NodeId id : regex_.node_ids()) {
      if (regex_[id].group != group) continue;
      return regex_[id].kind == NodeKind::kGroup &&
             regex_[regex_.root()].kind == NodeKind::kConcat &&
             std::ranges::count(regex_.children(regex_.root()), id) > 0;
    }
    return false;
  }

  Ast ConditionalOf(std::vector<Ast> parts) const {
    if (parts[0].is(Ast::Kind::kConditional)) {
      parts[0].children = {std::move(parts[1]), std::move(parts[2])};
      return std::move(parts[0]);
    }
    if (!describes_gaps_ && !syntax_.references.has_look_conditions)
      Lack("condition that looks around");
    // Lowering has swapped the branches of a negative one, and groups are numbered as they stand.
    if (FirstGroupIn(parts[2]) < FirstGroupIn(parts[1])) {
      return Ast::Conditional(Ast::Look(parts[0].children[0], parts[0].behind, /*negated=*/true),
                              std::move(parts[2]), std::move(parts[1]));
    }
    return Ast::Conditional(std::move(parts[0]), std::move(parts[1]), std::move(parts[2]));
  }

  static uint32_t FirstGroupIn(Ast& tree) {
    for (const Ast* node : NodesOf(tree)) {
      if (node->is(Ast::Kind::kCapture)) return node->number;
    }
    return kUnbounded;
  }

  // A dialect that repeats no bare assertion does repeat a sequence that starts with one.
  bool MayNeedPadding(const Node& body) const {
    const bool has_assertions = !regex_.assertions().empty() || !regex_.is_regular();
    return !syntax_.repeats.take_bare_assertions && has_assertions && body.nullable &&
           (body.kind == NodeKind::kAssert || body.kind == NodeKind::kAlternate ||
            body.kind == NodeKind::kLook);
  }

  // A class of a thousand ranges is copied for each use, and each takes a byte at least.
  Ast CopyOf(SetId set) {
    if (!sets_[set]) sets_[set] = TreeOf(regex_.sets()[set]);
    members_ += sets_[set]->children.size();
    if (members_ > kMaxPatternBytes)
      throw GaveUp(Limit::kBytes,
                   "its classes take over " + Counted(kMaxPatternBytes, "byte") + " to write");
    return *sets_[set];
  }

  Ast TreeOf(Assertion assertion) const {
    if (std::optional<Ast> tree = SpellingOf(assertion, regex_.kind_sets(), reading_))
      return *std::move(tree);
    if (describes_gaps_) return Ast::Comment(fmt::format("(?#{})", Describe(assertion)));
    Lack(Describe(assertion));
  }

  Ast TreeOf(const CharSet& set) const {
    if (set == universe_) return AnyCharacter();
    if (set.empty()) return NoCharacter();
    const bool has_nul = set.Contains(0);
    if (set.IsSingle() && (!has_nul || syntax_.has_nul))
      return Visible(set.ranges()[0].first, /*in_class=*/false);
    const CharSet others = universe_ - set;
    for (const Spelling& named : NamesToTryFor(set)) {
      if (named.set() == set) return named.tree;
      if (named.set() != others || named.tree.is(Ast::Kind::kClass)) continue;
      return named.tree.is(Ast::Kind::kProperty)
                 ? Ast::Property(named.tree.name, /*negated=*/true)
                 : Ast::Shorthand(static_cast<char>(named.tree.code & ~0x20U));
    }
    const Ast brackets = Ast::Class(MembersOf(has_nul ? others : set), has_nul);
    const bool loses_newline = has_nul && set.Contains('\n') &&
                               dialect_.semantics.has_posix_lines &&
                               reading_.flags.Has(Flag::kMultiLine);
    return loses_newline ? Ast::Alternate({brackets, Ast::Char('\n')}) : brackets;
  }

  // None for a set that is short enough to read.
  std::span<const Spelling> NamesToTryFor(const CharSet& set) const {
    constexpr size_t kMostRangesToRead = 8;
    if (describes_gaps_ || set.ranges().size() <= kMostRangesToRead) return {};
    return LargeClassSpellings(reading_);
  }

  // Named classes where they save ranges, and then the ranges.
  std::vector<Ast> MembersOf(CharSet set) const {
    std::vector<Ast> members;
    const CharSet whole = set;
    for (size_t i = 0; i < NamesToTryFor(set).size(); ++i) {
      const Spelling& named = NamesToTryFor(set)[i];
      const bool is_posix =
          named.tree.is(Ast::Kind::kClass);  // or, where brackets nest, a lookalike
      if (!(is_posix || syntax_.brackets.has_escapes) || !(named.set() - whole).empty()) continue;
      CharSet rest = set - named.set();
      if (rest.ranges().size() + 2 >= set.ranges().size()) continue;
      set = std::move(rest);
      members.push_back(is_posix ? named.tree.children[0] : named.tree);
    }
    for (auto [first, last] : set.ranges()) {
      // A short range that the dialect cannot have is listed.
      for (; !syntax_.brackets.has_wide_ranges && last >= 0x80 && last > first; --last) {
        if (last - first >= 256)
          throw GaveUp(Limit::kAbility, dialect_.name + "'s syntax has no ranges past ASCII");
        members.push_back(Visible(last, /*in_class=*/true));
      }
      const Ast from = Visible(first, /*in_class=*/true);
      const Ast to = Visible(last, /*in_class=*/true);
      members.push_back(last > first + 1 ? Ast::Range(from, to) : from);
      if (last == first + 1) members.push_back(to);
    }
    return members;
  }

  Ast Visible(char32_t code, bool in_class) const {
    return Ast::Char(code, SpellChar(code, in_class, dialect_, /*escapes_invisible=*/true));
  }

  static Ast SpaceOrNot(bool negated) {
    return Ast::Class({Ast::Shorthand('s'), Ast::Shorthand('S')}, negated);
  }

  Ast AnyCharacter() const {
    for (const Spelling& dot : DotSpellings(reading_)) {
      if (dot.set() == universe_) return dot.tree;
    }
    if (syntax_.brackets.has_escapes) return SpaceOrNot(/*negated=*/false);
    return Ast::Alternate({Ast::Class({Ast::Char('\n')}, /*negated=*/true), Ast::Char('\n')});
  }

  Ast NoCharacter() const {
    if (syntax_.brackets.has_escapes && !dialect_.semantics.refuses_empty_sets)
      return SpaceOrNot(/*negated=*/true);
    return Ast::Concat({Ast::Char('a'), Ast::Assertion('^'), Ast::Char('a')});
  }

  const Regex& regex_;
  const Reading& reading_;
  const Dialect& dialect_;
  const Syntax& syntax_;
  const CharSet& universe_;
  bool describes_gaps_;
  bool keeps_names_;
  Budget budget_;
  IdVector<SetId, std::optional<Ast>> sets_;
  size_t members_ = 0;  // of the classes written so far
};

}  // namespace

std::string Print(const Regex& regex, const Reading& reading) {
  return Printer(regex, reading, /*describes_gaps=*/false).Print(regex.root());
}

Pattern Translate(const Regex& regex, const Dialect& dialect) {
  const Reading plain = {.dialect = &dialect, .unit = regex.unit()};
  std::vector<Reading> readings = {plain, {&dialect, {Flag::kMultiLine}, plain.unit}};
  if (plain.rules().semantics.unicode_classes)
    readings.push_back({&dialect, {}, plain.unit, {Mode::kUcp}});
  if (plain.rules().semantics.ascii_classes)
    readings.push_back({&dialect, {}, plain.unit, {Mode::kAscii}});
  std::string first_reason;
  for (const Reading& reading : readings) {
    try {
      return ReadPattern(Print(regex, reading), reading);
    } catch (const GaveUp& gap) {
      if (first_reason.empty()) first_reason = gap.what();
    } catch (const PatternError& error) {
      throw GaveUp(Limit::kAbility, dialect.name + " would refuse it: " + error.what());
    }
  }
  throw GaveUp(Limit::kAbility, first_reason);
}

std::string Print(const Regex& regex) { return Print(regex, regex.root()); }

std::string Print(const Regex& regex, NodeId subtree) {
  const Reading reading = {.dialect = &DefaultDialect(), .unit = regex.unit()};
  return Printer(regex, reading, /*describes_gaps=*/true).Print(subtree);
}

}  // namespace nerode
