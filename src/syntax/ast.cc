#include "syntax/ast.h"

#include <fmt/format.h>

namespace nerode {
namespace {

// Up to the colon or the closing parenthesis.
std::string SpellOpening(FlagChange change, const Dialect& dialect) {
  const FlagLetters& letters = dialect.syntax.parentheses.flags;
  return fmt::format("(?{}{}{}{}", change.resets ? "^" : "", LettersOf(change.on, letters),
                     change.off.empty() ? "" : "-", LettersOf(change.off, letters));
}

std::string SpellCounts(uint32_t min, uint32_t max) {
  if (max == kUnbounded) return min == 0 ? "*" : min == 1 ? "+" : fmt::format("{{{},}}", min);
  if (min == max) return fmt::format("{{{}}}", min);
  return max == 1 ? "?" : fmt::format("{{{},{}}}", min, max);
}

void CollectNodes(Ast& node, bool in_classes, std::vector<Ast*>& nodes) {
  nodes.push_back(&node);
  if (node.is(Ast::Kind::kClass) && !in_classes) return;
  for (Ast& child : node.children) CollectNodes(child, in_classes, nodes);
}

}  // namespace

Ast Ast::Char(char32_t code, std::string text) {
  return {.kind = Kind::kChar, .text = std::move(text), .code = code};
}

Ast Ast::Shorthand(char letter) {
  const char32_t small = letter | 0x20;
  return {.kind = Kind::kShorthand, .text = {'\\', letter}, .code = small, .negated = letter < 'a'};
}

Ast Ast::Property(const std::string& name, bool negated) {
  const std::string text = fmt::format("\\{}{{{}}}", negated ? 'P' : 'p', name);
  return {.kind = Kind::kProperty, .text = text, .name = name, .negated = negated};
}

Ast Ast::PosixClass(const std::string& name) {
  return {.kind = Kind::kPosixClass, .text = "[:" + name + ":]", .name = name};
}

Ast Ast::Assertion(char symbol) {
  const std::string text = std::string(IsAmong(symbol, "^$") ? "" : "\\") + symbol;
  return {.kind = Kind::kAssertion, .text = text, .code = static_cast<char32_t>(symbol)};
}

Ast Ast::ClassOperator(char symbol) {
  return {.kind = Kind::kClassOperator,
          .text = {symbol, symbol},
          .code = static_cast<char32_t>(symbol)};
}

Ast Ast::SetFlags(FlagChange change, const Dialect& dialect) {
  return {.kind = Kind::kSetFlags, .text = SpellOpening(change, dialect) + ')', .flags = change};
}

Ast Ast::Range(char32_t first, char32_t last) {
  return first == last ? Char(first) : Range(Char(first), Char(last));
}

Ast Ast::Range(Ast first, Ast last) {
  return {Kind::kRange, "-", {std::move(first), std::move(last)}};
}

Ast Ast::Class(std::vector<Ast> members, bool negated) {
  return {.kind = Kind::kClass, .children = std::move(members), .negated = negated};
}

Ast Ast::Concat(std::vector<Ast> parts) {
  return parts.size() == 1 ? std::move(parts[0]) : Ast{Kind::kConcat, "", std::move(parts)};
}

Ast Ast::Alternate(std::vector<Ast> branches) {
  if (branches.size() < 2) return Concat(std::move(branches));
  return {Kind::kAlternate, "", std::move(branches)};
}

Ast Ast::Repeat(Ast body, uint32_t min, uint32_t max, bool greedy) {
  const Ast repeat = {.kind = Kind::kRepeat,
                      .text = SpellCounts(min, max),
                      .min = min,
                      .max = max,
                      .greedy = greedy};
  return repeat.Around(std::move(body));
}

Ast Ast::Capture(Ast body) { return Ast{Kind::kCapture, "("}.Around(std::move(body)); }

Ast Ast::Group(Ast body) { return Ast{Kind::kGroup}.Around(std::move(body)); }

Ast Ast::Group(Ast body, FlagChange change, const Dialect& dialect) {
  if (change.empty()) return Group(std::move(body));
  const Ast group = {
      .kind = Kind::kGroup, .text = SpellOpening(change, dialect) + ':', .flags = change};
  return group.Around(std::move(body));
}

Ast Ast::Look(Ast body, bool behind, bool negated) {
  const std::string text = fmt::format("(?{}{}", behind ? "<" : "", negated ? '!' : '=');
  const Ast look = {.kind = Kind::kLook, .text = text, .negated = negated, .behind = behind};
  return look.Around(std::move(body));
}

Ast Ast::Atomic(Ast body) { return Ast{Kind::kAtomic, "(?>"}.Around(std::move(body)); }

Ast Ast::Referring(std::string_view form, uint32_t number, std::string name) {
  Ast node = {form.starts_with("(?(") ? Kind::kConditional : Kind::kReference, std::string(form)};
  const size_t at = form.find_first_of("1n");
  if (form[at] == 'n') {
    node.text.replace(at, 1, node.name = std::move(name));
  } else {
    node.number = number;
    if (!IsAmong(form[at - 1], "+-")) node.text.replace(at, 1, std::to_string(number));
  }
  return node;
}

Ast Ast::Conditional(Ast look, Ast yes, Ast no) {
  return {Kind::kConditional, "(?", {std::move(look), std::move(yes), std::move(no)}};
}

Ast Ast::Around(Ast body) const {
  Ast parent = *this;
  parent.children.resize(1);
  parent.children[0] = std::move(body);
  return parent;
}

Ast Ast::WithCounts(uint32_t fewest, uint32_t most) const {
  Ast repeat = Repeat(children[0], fewest, most, greedy);
  repeat.possessive = possessive;
  return repeat;
}

bool Ast::is_named_set() const {
  return is(Kind::kDot) || is(Kind::kShorthand) || is(Kind::kProperty) || is(Kind::kPosixClass);
}

bool Ast::is_compound_class() const {
  const auto is_compound_part = [](const Ast& member) {
    return member.is(Kind::kClass) || member.is(Kind::kClassOperator) || member.is(Kind::kStrings);
  };
  return is(Kind::kClass) && (children.empty() || std::ranges::any_of(children, is_compound_part));
}

Features Ast::features() const {
  Features own;
  own.Set(behind ? Feature::kLookBehind : Feature::kLookAhead, is(Kind::kLook));
  own.Set(Feature::kAtomic, is(Kind::kAtomic));
  own.Set(Feature::kPossessive, possessive);
  own.Set(Feature::kBackReference, is(Kind::kReference));
  own.Set(Feature::kConditional, is(Kind::kConditional));
  own.Set(Feature::kKeep, is(Kind::kAssertion) && code == 'K');
  own.Set(Feature::kSearchStart, is(Kind::kAssertion) && code == 'G');
  return own;
}

Features FeaturesOf(const Ast& root) {
  Features features = root.features();
  for (const Ast& child : root.children) features = features | FeaturesOf(child);
  return features;
}

CharRange Ast::ends() const {
  return is(Kind::kRange) ? CharRange{children[0].code, children[1].code} : CharRange{code, code};
}

std::vector<Ast*> NodesOf(Ast& root, bool in_classes) {
  std::vector<Ast*> nodes;
  CollectNodes(root, in_classes, nodes);
  return nodes;
}

std::vector<Ast*> NodesBottomUp(Ast& root) {
  const std::vector<Ast*> nodes = NodesOf(root);
  return {nodes.rbegin(), nodes.rend()};
}

}  // namespace nerode
