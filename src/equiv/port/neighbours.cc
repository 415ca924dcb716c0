#include "equiv/port/neighbours.h"

#include "regex/set_lowering.h"
#include "support/budget.h"

namespace nerode {

Neighbour Either(const Neighbour& a, const Neighbour& b) {
  return a && b ? Neighbour(*a | *b) : std::nullopt;
}

Neighbour NeighbourAt(End end, const Ast& part, const Neighbour& beyond, const Scope& scope) {
  using enum Ast::Kind;
  TimeLimit::Check();
  const std::vector<Ast>& children = part.children;
  if (part.is_one_character() && part.text != "\\R") return LowerSet(part, scope);
  if (part.is(kComment) || part.is(kAssertion) || part.is(kLook)) return beyond;
  if (part.is(kRepeat)) {
    const Neighbour of_body = NeighbourAt(end, children[0], beyond, scope);
    return part.min == 0 ? Either(of_body, beyond) : of_body;
  }
  if (part.is(kAlternate)) {
    Neighbour of_all = CharSet();
    for (const Ast& branch : children)
      of_all = Either(of_all, NeighbourAt(end, branch, beyond, scope));
    return of_all;
  }
  if (part.is(kShorthand) || part.is(kReference) || part.is(kConditional)) return std::nullopt;
  Neighbour seen = beyond;
  for (size_t i = 0; i < children.size(); ++i)
    seen =
        NeighbourAt(end, children[end == End::kFirst ? children.size() - 1 - i : i], seen, scope);
  return seen;
}

}  // namespace nerode
