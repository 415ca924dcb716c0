#include "lint/overflow.h"

#include <algorithm>

namespace nerode {
namespace {

bool HasChoice(const Ast& node) {
  if (node.is(Ast::Kind::kLook)) return false;
  return node.is(Ast::Kind::kAlternate) || node.min < node.max ||
         std::ranges::any_of(node.children, HasChoice);
}

void ListRecursiveLoops(const Ast& node, std::vector<const Ast*>& loops) {
  if (node.max == kUnbounded && !node.possessive) {
    const Ast& body = node.children[0];
    if ((body.is(Ast::Kind::kGroup) || body.is(Ast::Kind::kCapture)) && HasChoice(body))
      loops.push_back(&node);
  }
  for (const Ast& child : node.children) ListRecursiveLoops(child, loops);
}

}  // namespace

std::vector<const Ast*> RecursiveLoopsOf(const Layout& layout) {
  std::vector<const Ast*> loops;
  if (layout.pattern().reading.rules().profile.recurses_in_loops)
    ListRecursiveLoops(layout.tree(), loops);
  return loops;
}

}  // namespace nerode
