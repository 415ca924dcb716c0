#include "equiv/port/class_porter.h"

#include <fmt/format.h>

#include "regex/set_lowering.h"
#include "regex/units.h"
#include "support/budget.h"
#include "syntax/cursor.h"
#include "syntax/speller.h"

namespace nerode {
namespace {

// What a port for `target` must match in the place of `set`. A set of halves or bytes that has all
// of those stands for all that they make up. Throws GaveUp.
CharSet InUnitOfPort(const CharSet& set, TextUnit source, TextUnit target) {
  if (source == target) return set;
  const CharSet parts = set & PartialUnits(source);
  if (!parts.empty() && parts != PartialUnits(source))
    throw GaveUp(Limit::kAbility, "it matches a part of a character");
  CharSet characters = parts.empty() ? set : (set - parts) | SplitCharacters(source);
  if (!(characters & SplitCharacters(target)).empty())
    throw GaveUp(Limit::kAbility, "a character would be matched in parts");
  return characters;
}

[[noreturn]] void FailOnSet(const SetWriter& target) {
  throw GaveUp(Limit::kAbility,
               target.dialect().name + "'s syntax has no way to write one of its classes");
}

// How other dialects may spell the properties in `node`.
void AddRespellings(const Ast& node, std::vector<std::string>& names) {
  for (const Ast& member : node.children) AddRespellings(member, names);
  if (node.is(Ast::Kind::kPosixClass)) names.push_back(node.text);
  if (!node.is(Ast::Kind::kProperty)) return;
  std::string value = node.name.substr(node.name.find('=') + 1);
  if (value.starts_with("Is")) value.erase(0, 2);
  for (const char* prefix : {"", "Is", "Script=", "sc=", "scx="})
    names.push_back(fmt::format("\\p{{{}{}}}", prefix, value));
}

class ClassPorter {
 public:
  ClassPorter(const Ast& node, const Scope& scope, const SetWriter& target, bool trusts_spelling)
      : node_(node),
        scope_(scope),
        target_(target),
        trusts_spelling_(trusts_spelling),
        wanted_(Wanted(node)) {
    AddRespellings(node, names_);
  }

  std::string Run() const {
    std::string own = Spell(node_, scope_.dialect());
    const bool is_safe = trusts_spelling_ || !node_.is(Ast::Kind::kChar) ||
                         IsAsciiLetter(node_.code) || IsAsciiDigit(node_.code);
    if (is_safe && target_.Read(own) == wanted_) return own;
    if (node_.is(Ast::Kind::kChar)) {
      for (const std::string& text : {SpellChar(node_.code, /*in_class=*/false, target_.dialect()),
                                      target_.WriteChar(node_.code, /*in_class=*/false)}) {
        if (target_.Read(text) == wanted_) return text;
      }
    }
    const std::optional<std::string> by_members = ByMembers();
    const std::optional<std::string> anew = target_.Write(wanted_, names_);
    if (by_members && (!anew || by_members->size() < 2 * anew->size())) return *by_members;
    if (!anew) FailOnSet(target_);
    return *anew;
  }

 private:
  CharSet Wanted(const Ast& node) const {
    const TextUnit unit = target_.usage().reading.unit;
    if (node.is(Ast::Kind::kChar) && node.code > scope_.unit().last_code())
      return InUnitOfPort(CharSet::Of(node.code), TextUnit::kCodePoint, unit);
    return InUnitOfPort(LowerSet(node, scope_) & CharSet::Universe(scope_.unit()), scope_.unit(),
                        unit);
  }

  // What the author's members leave out, such as a case partner, is added.
  std::optional<std::string> ByMembers() const {
    if (node_.is_named_set() || node_.is_compound_class()) return std::nullopt;
    const std::span<const Ast> members =
        node_.is(Ast::Kind::kClass) ? node_.children : std::span(&node_, 1);
    std::string text = node_.is_negated_class() ? "[^" : "[";
    if (Attempt([&] {
          for (const Ast& member : members) text += Member(member);
        }))
      return std::nullopt;
    const std::optional<CharSet> so_far = target_.Read(text + ']');
    if (!so_far) return std::nullopt;
    text += target_.WriteMembers(node_.is_negated_class() ? *so_far - wanted_ : wanted_ - *so_far,
                                 names_) +
            ']';
    return target_.Read(text) == wanted_ ? std::optional(text) : std::nullopt;
  }

  std::string Member(const Ast& member) const {
    if (member.is(Ast::Kind::kComment)) return "";
    if (member.is(Ast::Kind::kChar)) return MemberChar(member);
    if (member.is(Ast::Kind::kRange))
      return MemberChar(member.children[0]) + '-' + MemberChar(member.children[1]);
    const CharSet set = Wanted(member);
    return target_.Read('[' + member.text + ']') == set ? member.text
                                                        : target_.WriteMembers(set, names_);
  }

  std::string MemberChar(const Ast& member) const {
    const SetWriter exact = target_.CaseSensitive();
    const std::string plain = SpellChar(member.code, /*in_class=*/true, target_.dialect());
    // A bare dash, say, means itself only where it stood.
    const std::string own = member.text.starts_with('\\') ? member.text : plain;
    for (const std::string& text : {own, plain}) {
      if (exact.Read('[' + text + ']') == CharSet::Of(member.code)) return text;
    }
    return target_.WriteChar(member.code, /*in_class=*/true);
  }

  const Ast& node_;
  const Scope& scope_;
  const SetWriter& target_;
  bool trusts_spelling_;
  CharSet wanted_;
  std::vector<std::string> names_;
};

}  // namespace

std::string PortClass(const Ast& node, const Scope& scope, const SetWriter& target,
                      bool trusts_spelling) {
  return ClassPorter(node, scope, target, trusts_spelling).Run();
}

std::string PortSet(const CharSet& set, const SetWriter& target) {
  const std::optional<std::string> text = target.Write(set);
  if (!text) FailOnSet(target);
  return *text;
}

}  // namespace nerode
