#include "syntax/look_arounds.h"

#include <fmt/format.h>
#include <span>

#include "support/budget.h"
#include "support/wording.h"
#include "syntax/length.h"

namespace nerode {
namespace {

class LookChecker {
 public:
  explicit LookChecker(const Dialect& dialect)
      : dialect_(dialect), rules_(dialect.syntax.look_behinds) {}

  // The look-arounds that a node lies in.
  struct Place {
    bool is_in_look = false;
    const Ast* behind = nullptr;         // the innermost look-behind
    size_t outermost_behind = SIZE_MAX;  // where that starts
    bool is_measured = false;            // no look-ahead lies between
    bool is_in_negative = false;         // look-behind
  };

  // Returns how many characters the node is written to match.
  Length Visit(const Ast& node, Place place) {
    if (place.is_in_look && node.features().Has(Feature::kKeep))
      Refuse(node, "\\K inside a look-around is not supported");
    if (place.behind != nullptr) CheckPart(node, place);
    if (node.is(Kind::kLook)) return VisitLook(node, place);
    if (node.is(Kind::kClass)) return {1, 1};
    std::vector<Length> parts;
    parts.reserve(node.children.size());
    for (const Ast& child : node.children) parts.push_back(Visit(child, place));
    const Length length = LengthOf(node, parts);
    if (node.is(Kind::kCapture)) groups_.push_back({&node, length});
    if (place.is_measured) CheckMeasuredPart(node, length);
    return length;
  }

 private:
  using Kind = Ast::Kind;
  using Lengths = LookBehinds::Lengths;

  struct ClosedGroup {
    const Ast* node;
    Length length;
  };

  Length VisitLook(const Ast& look, Place place) {
    place.is_in_look = true;
    place.is_measured = look.behind;
    place.is_in_negative |= look.behind && look.negated;
    if (look.behind) {
      place.behind = &look;
      place.outermost_behind = std::min(place.outermost_behind, look.span.begin);
    }
    const Ast& body = look.children[0];
    const bool is_by_branch = body.is(Kind::kAlternate) && rules_.lengths != Lengths::kFixed;
    for (const Ast& branch : is_by_branch ? body.children : look.children) {
      const Length length = Visit(branch, place);
      if (look.behind) CheckLength(look, length);
    }
    return {};
  }

  void CheckLength(const Ast& look, Length length) const {
    if (rules_.lengths == Lengths::kAny) return;
    if (!length.is_fixed() && rules_.lengths != Lengths::kBounded) {
      RefuseHere(look, rules_.lengths == Lengths::kFixed
                           ? "a look-behind must have one length"
                           : "each branch of a look-behind must have one length");
    }
    if (length.max == kUnbounded) RefuseHere(look, "a look-behind must have a greatest length");
    const uint32_t longest = length.is_fixed() ? rules_.longest : rules_.longest_varying;
    if (length.max > longest)
      RefuseHere(look, "such a look-behind takes at most " + Counted(longest, "character"));
  }

  void CheckPart(const Ast& node, Place place) const {
    if (const Features banned = node.features() & rules_.banned; !banned.empty())
      RefuseHere(node, "a look-behind cannot hold " + Describe(banned));
    if (node.is(Kind::kAssertion) && (node.code | 0x20) == 'z' && !rules_.takes_text_end)
      RefuseHere(node, "a look-behind cannot hold " + node.text);
    if (node.behind && node.negated && !place.behind->negated && !rules_.takes_negative)
      RefuseHere(node, "a look-behind cannot hold a negative one");
    if (node.is(Kind::kCapture) && place.is_in_negative && !rules_.negative_takes_groups)
      RefuseHere(node, "a negative look-behind cannot hold a capturing group");
    if (!node.refers_to_group() || rules_.lengths == Lengths::kAny) return;
    const ClosedGroup* group = GroupOf(node);
    if (group == nullptr || group->node->span.begin > place.outermost_behind)
      Refuse(node, "in a look-behind, only a group that ends before it can be referred to");
  }

  void CheckMeasuredPart(const Ast& node, Length length) const {
    // It could run past the look-behind's end, and engines differ on what it sees there.
    if ((node.is(Kind::kAtomic) || node.possessive) && !length.is_fixed())
      Refuse(node, "in a look-behind, an atomic part of varying length is not supported");
    if (!node.is(Kind::kRepeat)) return;
    const Ast& body = node.children[0];
    const auto is_choice = [](const Ast& part) {
      return part.is(Kind::kAlternate) || part.min != part.max || part.text == "\\R";
    };
    if (rules_.repeated == LookBehinds::Repeated::kCharacters && !body.is_one_character() &&
        !body.is(Kind::kString))
      RefuseHere(node, "a look-behind can repeat only a single character");
    if (rules_.repeated == LookBehinds::Repeated::kFixedSequences && node.text != "?" &&
        AnyNode(body, is_choice))
      RefuseHere(node, "a look-behind cannot repeat a choice");
  }

  Length LengthOf(const Ast& node, std::span<const Length> parts) const {
    switch (node.kind) {
      case Kind::kString: {
        const auto count = static_cast<uint32_t>(Decode(node.name).size());
        return {count, count};
      }
      case Kind::kShorthand:
        return {1, node.code == 'R' ? 2U : 1U};
      case Kind::kChar:
      case Kind::kDot:
      case Kind::kProperty:
      case Kind::kPosixClass:
      case Kind::kRange:
      case Kind::kClassOperator:
      case Kind::kStrings:
      case Kind::kClass:
        return {1, 1};
      case Kind::kReference:
        return GroupOf(node) != nullptr ? GroupOf(node)->length : Length{0, kUnbounded};
      case Kind::kRepeat:
        // Engines take it to vary if its counts or its body do, even if the other comes to nothing.
        if (node.max == 0) return {0, parts[0].is_fixed() ? 0 : parts[0].max};
        return (node.min != node.max && parts[0].max == 0 ? Length{0, 1} : parts[0])
            .Times(node.min, node.max);
      case Kind::kConditional: {
        const std::span<const Length> branches = parts.subspan(node.refers_to_group() ? 0 : 1);
        return Length::OfChoice(
            std::array{branches[0], branches.size() > 1 ? branches[1] : Length()});
      }
      case Kind::kAlternate:
        return Length::OfChoice(parts);
      case Kind::kAssertion:
      case Kind::kSetFlags:
      case Kind::kComment:
      case Kind::kConcat:
      case Kind::kCapture:
      case Kind::kGroup:
      case Kind::kLook:
      case Kind::kAtomic:
        break;
    }
    return Length::OfSequence(parts);
  }

  // Null if it has not ended yet.
  const ClosedGroup* GroupOf(const Ast& referring) const {
    TimeLimit::Check();
    const auto found = std::ranges::find_if(groups_, [&](const ClosedGroup& group) {
      return referring.name.empty() ? group.node->number == referring.number
                                    : group.node->name == referring.name;
    });
    return found == groups_.end() ? nullptr : &*found;
  }

  [[noreturn]] static void Refuse(const Ast& node, const std::string& cause) {
    nerode::Refuse(node.span, cause);
  }
  [[noreturn]] void RefuseHere(const Ast& node, const std::string& rule) const {
    nerode::Refuse(node.span, fmt::format("in {}, {}", dialect_.id(), rule),
                   !dialect_.syntax.is_known_in_full);
  }

  const Dialect& dialect_;
  const LookBehinds& rules_;
  std::vector<ClosedGroup> groups_;
};

}  // namespace

void CheckLookArounds(const Ast& tree, const Dialect& dialect) {
  LookChecker(dialect).Visit(tree, {});
}

}  // namespace nerode
