#include "regex/set_lowering.h"

#include <fmt/format.h>
#include <span>
#include <stdexcept>

#include "regex/property_names.h"

namespace nerode {
namespace {

// [\pL\pL\pL…] must not fill the memory.
class RangeUnion {
 public:
  void Add(const CharSet& set) {
    ranges_.insert(ranges_.end(), set.ranges().begin(), set.ranges().end());
    if (ranges_.size() <= merge_at_) return;
    const CharSet merged(std::move(ranges_));
    ranges_.assign(merged.ranges().begin(), merged.ranges().end());
    merge_at_ += ranges_.size();
  }
  void Add(CharRange range) { ranges_.push_back(range); }
  CharSet Take() && { return CharSet(std::move(ranges_)); }

 private:
  std::vector<CharRange> ranges_;
  size_t merge_at_ = 1 << 16;
};

SetName ShorthandSetOf(const Ast& node, const Scope& scope) {
  const auto letter = static_cast<char>(node.code);
  const Classes& classes = scope.classes();
  const std::map<char, SetName>& others = scope.dialect().syntax.escapes.sets;
  if (others.contains(letter)) return others.at(letter);
  return letter == 'd' ? classes.digit : letter == 's' ? classes.space : classes.word;
}

CharSet LowerShorthand(const Ast& node, const Scope& scope) {
  const bool is_usual = IsAmong(static_cast<char>(node.code), "dsw");
  return scope.Named(ShorthandSetOf(node, scope), node.negated,
                     is_usual ? scope.semantics().cases.escapes : CaseRules::Folding::kNone);
}

CharSet LowerProperty(const Ast& node, const Scope& scope) {
  if (scope.classes().refuses_non_ascii)
    throw PatternError("Unicode classes are switched off here", node.span);
  if (std::optional<CharSet> set = PropertyNamed(node.name, node.negated, scope)) {
    // Among the other members of a class too.
    if (scope.semantics().refuses_empty_sets &&
        (*set & CharSet::Universe(TextUnit::kCodePoint)).empty())
      throw PatternError("this class holds no character", node.span);
    return *std::move(set);
  }
  const Syntax& syntax = scope.dialect().syntax;
  Refuse(node.span,
         fmt::format("unknown {}Unicode class '{:.40}'; name a category such as Lu or a "
                     "script such as {}{}Greek",
                     syntax.is_known_in_full ? "" : "or unsupported ", node.name,
                     syntax.properties.script_prefix,
                     syntax.properties.scripts == PropertyNames::Scripts::kNone ? "sc=" : ""),
         !syntax.is_known_in_full);
}

CharSet LowerPosixClass(const Ast& node, const Scope& scope) {
  const NamedSets& known = scope.classes().posix;
  const auto found = known.find(node.name);
  if (found == known.end()) {
    Refuse(node.span, fmt::format("unknown POSIX class [:{:.40}:]", node.name),
           !scope.dialect().syntax.is_known_in_full);
  }
  return scope.Named(found->second, node.negated, scope.semantics().cases.posix);
}

// In UTF-16 an astral end is two members, and the range runs from or to the nearer.
CharSet MembersBetween(CharRange ends, TextUnit unit) {
  auto [first, last] = ends;
  if (unit != TextUnit::kUtf16) return {ends};
  CharSet halves;
  if (first >= kFirstAstral) {
    halves = CharSet::Of(HighSurrogateOf(first));
    first = LowSurrogateOf(first);
  }
  if (last >= kFirstAstral) {
    halves = halves | CharSet::Of(LowSurrogateOf(last));
    last = HighSurrogateOf(last);
  }
  return first <= last ? halves | CharSet{{first, last}} : halves;
}

class ClassLowering {
 public:
  explicit ClassLowering(const Scope& scope)
      : scope_(scope), member_scope_(scope), cases_(scope.semantics().cases) {
    if (cases_.folds_whole_brackets) member_scope_.Switch(Flag::kIgnoreCase, false);
  }

  CharSet Lower(const Ast& brackets, bool is_outermost) {
    if (brackets.children.empty()) return brackets.negated ? ~CharSet() : CharSet();
    std::span<const Ast> rest = brackets.children;
    CharSet set = TakeOperand(rest);
    while (!rest.empty()) {
      const char32_t symbol = rest.front().code;
      rest = rest.subspan(1);
      const CharSet left_crossing = crossing_;
      const CharSet right = TakeOperand(rest);
      crossing_ = crossing_ & left_crossing;  // The dialect that has it knows only &&.
      set = symbol == '&'   ? set & right
            : symbol == '-' ? set - right
                            : (set - right) | (right - set);
    }
    if (is_outermost && cases_.folds_whole_brackets) set = FoldedAsAWhole(set, brackets.negated);
    if (cases_.folds_after_operators) set = scope_.Folded(set, /*is_range=*/true);
    if (!brackets.negated) return set;
    crossing_ = ~crossing_;
    const bool keeps_to_line = scope_.semantics().has_posix_lines && scope_.Has(Flag::kMultiLine);
    return keeps_to_line ? ~set - CharSet::Of('\n') : ~set;
  }

 private:
  using Kind = Ast::Kind;

  // The union of the members up to the next operator.
  CharSet TakeOperand(std::span<const Ast>& rest) {
    RangeUnion members;
    RangeUnion crossing;
    for (; !rest.empty() && !rest.front().is(Kind::kClassOperator); rest = rest.subspan(1)) {
      const Ast& member = rest.front();
      // Most members are these, and need no set of their own.
      if (!scope_.ignores_case() && (member.is(Kind::kChar) || member.is(Kind::kRange)) &&
          std::max(member.ends().first, member.ends().last) <= scope_.unit().last_code()) {
        members.Add(member.ends());
        continue;
      }
      const CharSet set = LowerMember(member);
      if (KeepsAsciiClasses()) crossing.Add(CrossingPartOf(member, set));
      members.Add(set);
    }
    crossing_ = std::move(crossing).Take();
    return std::move(members).Take();
  }

  CharSet LowerMember(const Ast& member) {
    if (member.is(Kind::kClass)) return Lower(member, /*is_outermost=*/false);
    return LowerSet(member, cases_.folds_after_operators && !member.is_named_set() ? CaseSensitive()
                                                                                   : member_scope_);
  }

  Scope CaseSensitive() const {
    Scope scope = scope_;
    scope.Switch(Flag::kIgnoreCase, false);
    return scope;
  }

  bool KeepsAsciiClasses() const { return cases_.keeps_ascii_classes && scope_.ignores_case(); }

  CharSet FoldedAsAWhole(const CharSet& set, bool is_negated) const {
    const auto folded = [&](const CharSet& part) { return scope_.Folded(part, /*is_range=*/true); };
    // Brackets of one character are that literal.
    if (!KeepsAsciiClasses() || (set.IsSingle() && !is_negated)) return set | folded(set);
    return set | folded(set & crossing_) | (folded(set & CharSet::Ascii()) & CharSet::Ascii()) |
           (folded(set - CharSet::Ascii()) - CharSet::Ascii());
  }

  CharSet CrossingPartOf(const Ast& member, const CharSet& set) const {
    if (member.is(Kind::kClass)) return crossing_;
    const bool is_posix = member.is(Kind::kPosixClass);
    const bool is_word =
        (member.is(Kind::kShorthand) && member.code == 'w') || (is_posix && member.name == "word");
    const bool is_ascii =
        member.is_named_set() && (set == CharSet::Ascii() || ~set == CharSet::Ascii());
    const std::optional<Classes>& ascii = scope_.semantics().ascii_classes;
    const bool is_narrowed = is_posix && ascii && &scope_.classes() == &*ascii;
    return is_word || is_ascii || is_narrowed ? CharSet() : set;
  }

  const Scope& scope_;
  Scope member_scope_;
  const CaseRules& cases_;
  // What may fold across the edge of ASCII: the last part lowered, without the classes that Onigmo
  // leaves out here. Those are \w, the class of all ASCII, and the POSIX classes under (?a).
  CharSet crossing_;
};

}  // namespace

std::set<std::u32string> StringsOf(const Ast& member, const Scope& scope) {
  std::set<std::u32string> strings;
  char32_t symbol = 0;  // of the last operator
  for (const Ast& part : member.children) {
    if (part.is(Ast::Kind::kClassOperator)) {
      symbol = part.code;
    } else if (member.is(Ast::Kind::kStrings) && part.is(Ast::Kind::kConcat)) {
      std::u32string string;
      for (const Ast& character : part.children)
        string += LowerSet(character, scope).ranges()[0].first;
      strings.insert(string);
    } else if (std::set<std::u32string> more = StringsOf(part, scope); symbol == 0) {
      strings.merge(more);
    } else {
      std::erase_if(strings, [&](const std::u32string& string) {
        return more.contains(string) == (symbol == '-');
      });
    }
  }
  return strings;
}

bool GrowsWithUnicode(const Ast& node, const Scope& scope) {
  if (node.is(Ast::Kind::kShorthand)) return GrowsWithUnicode(ShorthandSetOf(node, scope));
  if (!node.is(Ast::Kind::kPosixClass)) return node.is(Ast::Kind::kProperty);
  const auto named = scope.classes().posix.find(node.name);
  return named != scope.classes().posix.end() && GrowsWithUnicode(named->second);
}

CharSet LowerSet(const Ast& node, const Scope& scope) {
  using enum Ast::Kind;
  switch (node.kind) {
    case kChar:
      return scope.Folded(MembersBetween(node.ends(), scope.unit()));
    case kStrings: {
      RangeUnion singles;
      for (const Ast& string : node.children) {
        if (string.is(kChar)) singles.Add(LowerSet(string, scope));
      }
      return std::move(singles).Take();
    }
    case kString: {
      RangeUnion members;
      for (const char32_t code : Decode(node.name)) members.Add(scope.Folded(CharSet::Of(code)));
      return std::move(members).Take();
    }
    case kRange:
      return scope.Folded(MembersBetween(node.ends(), scope.unit()), /*is_range=*/true);
    case kDot:
      return scope.Dot();
    case kShorthand:
      return LowerShorthand(node, scope);
    case kProperty:
      return LowerProperty(node, scope);
    case kPosixClass:
      return LowerPosixClass(node, scope);
    case kClass:
      return ClassLowering(scope).Lower(node, /*is_outermost=*/true);
    case kComment:
      return {};
    case kAssertion:
    case kSetFlags:
    case kClassOperator:
    case kConcat:
    case kAlternate:
    case kRepeat:
    case kCapture:
    case kGroup:
    case kReference:
    case kLook:
    case kAtomic:
    case kConditional:
      break;
  }
  throw std::logic_error("this node is no set of characters");
}

std::vector<std::u32string> LongestFirst(const std::set<std::u32string>& strings) {
  std::vector<std::u32string> sorted(strings.begin(), strings.end());
  std::ranges::sort(sorted, [](const std::u32string& a, const std::u32string& b) {
    return a.size() != b.size() ? a.size() > b.size() : a < b;
  });
  return sorted;
}

}  // namespace nerode
