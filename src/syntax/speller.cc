#include "syntax/speller.h"

#include <fmt/format.h>
#include <iterator>
#include <map>
#include <set>

#include "support/escape.h"

namespace nerode {
namespace {

using enum Ast::Kind;

// How tightly a node holds together, from the loosest.
enum class Binding : uint8_t { kAlternation, kSequence, kRepeat, kAssertion, kLook, kAtom };

Binding BindingOf(const Ast& node) {
  switch (node.kind) {
    case kAlternate:
      return Binding::kAlternation;
    case kConcat:
    case kSetFlags:
    case kComment:
      return Binding::kSequence;
    case kRepeat:
      return Binding::kRepeat;
    case kAssertion:
      return Binding::kAssertion;
    case kLook:
      return Binding::kLook;
    case kReference:
    case kAtomic:
    case kConditional:
    case kChar:
    case kString:  // Under a repeat, it has one character.
    case kDot:
    case kShorthand:
    case kProperty:
    case kPosixClass:
    case kRange:
    case kClassOperator:
    case kStrings:
    case kClass:
    case kCapture:
    case kGroup:
      break;
  }
  return Binding::kAtom;
}

// Whether `operand` takes parentheses as a part of `parent`, or as its body.
bool NeedsGroup(const Ast& parent, const Ast& operand, const Syntax& syntax) {
  const Binding binding = BindingOf(operand);
  if (!parent.is(kRepeat))
    return (parent.is(kConcat) || parent.is(kConditional)) && binding == Binding::kAlternation;
  if (binding == Binding::kLook) return !CanRepeat(operand, syntax.repeats);
  if (binding == Binding::kRepeat)
    return syntax.parentheses.has_extensions || !syntax.repeats.stack;
  if (binding == Binding::kAssertion) return !syntax.repeats.take_assertions;
  return binding != Binding::kAtom;
}

// Whether a repeat may follow its body directly after all. Not where it would make the body lazy or
// possessive.
bool IsStacked(const Ast& repeat, const Syntax& syntax) {
  const Repeats& rules = syntax.repeats;
  const Ast& body = repeat.children[0];
  if (!repeat.stacks || BindingOf(body) < Binding::kRepeat) return false;
  if (repeat.children.size() > 1) return true;  // Something stands between them.
  if (!body.is(kRepeat) || !rules.stack) return false;
  if (!body.greedy || body.possessive) return true;
  if (repeat.text == "?") return !CanBeLazy(body.text, rules);
  return repeat.text != "+" || !CanBePossessive(body.text, syntax);
}

// Brackets without escapes take a ] only first, a - only last, and a ^ anywhere but first.
std::string SpellPosixBrackets(const Ast& brackets) {
  constexpr std::u32string_view kAwkward = U"]-^[";
  std::u32string awkward;
  std::string plain;
  for (const Ast& member : brackets.children) {
    if (member.is_named_set()) {
      plain += member.text;
      continue;
    }
    auto [first, last] = member.ends();
    for (; first <= last && kAwkward.find(first) != kAwkward.npos; ++first) awkward += first;
    for (; first <= last && kAwkward.find(last) != kAwkward.npos; --last) awkward += last;
    if (first <= last)
      plain += Encode(first == last ? std::u32string{first} : std::u32string{first, '-', last});
  }
  const auto kept = [&](char symbol) {
    return std::string(awkward.find(symbol) == awkward.npos ? 0 : 1, symbol);
  };
  std::string members = kept(']') + plain + kept('[') + kept('^') + kept('-');
  if (!brackets.negated && members.starts_with('^')) return members == "^" ? "\\^" : "[-^]";
  return (brackets.negated ? "[^" : "[") + members + ']';
}

class Speller {
 public:
  explicit Speller(const Dialect& dialect) : dialect_(dialect), syntax_(dialect.syntax) {}

  std::string Spell(const Ast& tree) && {
    Add(tree, /*in_class=*/false);
    if (has_reference_) {  // Only now are the numbers of all groups known.
      text_.clear();
      group_count_ = 0;
      Add(tree, /*in_class=*/false);
    }
    return std::move(text_);
  }

 private:
  void Add(const Ast& node, bool in_class) {
    switch (node.kind) {
      case kChar:
        text_ += node.text.empty() ? SpellChar(node.code, in_class, dialect_) : node.text;
        break;
      case kString:
      case kDot:
      case kShorthand:
      case kProperty:
      case kPosixClass:
      case kAssertion:
      case kSetFlags:
      case kComment:
      case kClassOperator:
      case kConcat:
        text_ += node.text;
        AddChildren(node, "", in_class);
        break;
      case kRange:
        return AddChildren(node, node.text, in_class);
      case kAlternate:
        return AddChildren(node, "|", in_class);
      case kStrings:
        text_ += node.text;
        AddChildren(node, "|", in_class);
        text_ += '}';
        break;
      case kClass:
        return AddClass(node);
      case kRepeat:
        AddChildren(node, "", in_class);
        text_ += node.text;
        if (!node.greedy && CanBeLazy(node.text, syntax_.repeats)) text_ += '?';
        if (node.greedy && node.possessive) text_ += '+';
        break;
      case kCapture:
        numbers_.try_emplace(node.number, ++group_count_);
        [[fallthrough]];
      case kGroup:
      case kLook:
      case kAtomic:
        return AddInParentheses(node.text, node.children[0]);
      case kReference:
        return AddReferring(node);
      case kConditional:
        return AddConditional(node);
    }
  }

  void AddReferring(const Ast& node) {
    constexpr const char* kDigits = "0123456789";
    std::string text = node.text;
    const auto number = numbers_.find(node.number);
    const bool is_absolute = node.number != 0 && text.find_first_of("+-") == std::string::npos;
    has_reference_ |= is_absolute;
    if (is_absolute && number != numbers_.end()) {
      const size_t first = text.find_first_of(kDigits);
      text.replace(first, text.find_last_of(kDigits) + 1 - first, std::to_string(number->second));
    }
    text_ += text;
  }

  void AddConditional(const Ast& node) {
    AddReferring(node);
    const size_t first_branch = node.refers_to_group() ? 0 : 1;
    for (size_t i = 0; i < node.children.size(); ++i) {
      if (i > first_branch) text_ += '|';
      if (NeedsGroup(node, node.children[i], syntax_)) {
        AddInParentheses("", node.children[i]);
      } else {
        Add(node.children[i], /*in_class=*/false);
      }
    }
    text_ += ')';
  }

  void AddChildren(const Ast& parent, std::string_view separator, bool in_class) {
    for (const Ast& child : parent.children) {
      const bool is_first = &child == parent.children.data();
      if (!is_first) text_ += separator;
      const bool is_exempt = parent.is(kRepeat) && (!is_first || IsStacked(parent, syntax_));
      if (!is_exempt && NeedsGroup(parent, child, syntax_)) {
        AddInParentheses("", child);
      } else {
        Add(child, in_class);
      }
    }
  }

  void AddInParentheses(std::string_view opening, const Ast& body) {
    if (opening.empty() && !syntax_.parentheses.has_extensions) ++group_count_;
    text_ += !opening.empty() ? opening : syntax_.parentheses.has_extensions ? "(?:" : "(";
    Add(body, /*in_class=*/false);
    text_ += ')';
  }

  void AddClass(const Ast& node) {
    if (node.text.empty() && !syntax_.brackets.has_escapes) {
      text_ += SpellPosixBrackets(node);
      return;
    }
    text_ += node.negated ? "[^" : "[";
    AddChildren(node, "", /*in_class=*/true);
    text_ += ']';
  }

  const Dialect& dialect_;
  const Syntax& syntax_;
  std::string text_;
  uint32_t group_count_ = 0;
  std::map<uint32_t, uint32_t> numbers_;  // from what a group had to what it has now
  bool has_reference_ = false;
};

// Each is quoted on its own, if the string is, so that it can be moved alone.
std::vector<Ast> CharactersOf(const Ast& string) {
  // An empty \Q\E may keep its neighbours apart, as in a{\Q\E2}.
  if (string.name.empty()) return {Ast::Comment(string.text)};
  std::vector<Ast> characters;
  for (const char32_t code : Decode(string.name)) {
    const std::string plain = Encode({&code, 1});
    characters.push_back(
        Ast::Char(code, string.text == string.name ? plain : "\\Q" + plain + "\\E"));
  }
  return characters;
}

void Normalize(Ast& node, bool in_class, const Dialect& dialect) {
  if (node.is(kString)) node = Ast::Concat(CharactersOf(node));
  const bool is_list = node.is(kConcat) || node.is(kClass);
  for (Ast& child : std::exchange(node.children, {})) {
    if (is_list && child.is(kString)) {
      std::ranges::move(CharactersOf(child), std::back_inserter(node.children));
    } else {
      node.children.push_back(std::move(child));
    }
  }
  for (Ast& child : node.children) Normalize(child, in_class || node.is(kClass), dialect);

  const Syntax& syntax = dialect.syntax;
  node.stacks &= syntax.parentheses.has_extensions || node.children.size() > 1;
  for (Ast& child : node.children) {
    if (child.is_plain_group() && NeedsGroup(node, child.children[0], syntax))
      child = Ast(std::move(child.children[0]));
  }
  const bool is_plain_char =
      node.is(kChar) && ((in_class && !syntax.brackets.has_escapes) ||
                         node.text == SpellChar(node.code, in_class, dialect));
  if (is_plain_char || node.is(kClass) || node.is_plain_group()) node.text.clear();
  node.span = {};
  if (node.is(kConcat)) node = Ast::Concat(std::move(node.children));
}

}  // namespace

std::string Spell(const Ast& tree, const Dialect& dialect) { return Speller(dialect).Spell(tree); }

Ast Normalized(Ast tree, const Dialect& dialect) {
  Normalize(tree, /*in_class=*/false, dialect);
  // Without a number that nothing needs, like groups compare equal.
  const std::vector<Ast*> nodes = NodesOf(tree);
  std::set<uint32_t> referred;
  for (const Ast* node : nodes) {
    if (node->refers_to_group()) referred.insert(node->number);
  }
  for (Ast* node : nodes) {
    if (!referred.contains(node->number)) node->number = 0;
  }
  return tree;
}

std::optional<std::string> SpellByNumber(char32_t code, const Dialect& dialect) {
  const Escapes& escapes = dialect.syntax.escapes;
  const uint32_t number = code;
  if (!escapes.Has('x')) return std::nullopt;
  if (code < (escapes.has_raw_bytes ? 0x80 : 0x100)) return fmt::format("\\x{:02X}", number);
  if (IsAmong('x', escapes.braced)) return fmt::format("\\x{{{:X}}}", number);
  if (escapes.Has('u') && code < kFirstAstral) return fmt::format("\\u{:04X}", number);
  if (IsAmong('u', escapes.braced)) return fmt::format("\\u{{{:X}}}", number);
  if (escapes.Has('U')) return fmt::format("\\U{:08X}", number);
  return std::nullopt;
}

std::string SpellChar(char32_t code, bool in_class, const Dialect& dialect,
                      bool escapes_invisible) {
  const Escapes& escapes = dialect.syntax.escapes;
  const Brackets& brackets = dialect.syntax.brackets;
  if (code == '\n' && escapes.Has('n')) return "\\n";
  if (code == '\t' && escapes.Has('t')) return "\\t";
  if (code == '\r' && escapes.Has('r')) return "\\r";
  const bool is_control = code < ' ' || (code >= 0x7F && code <= 0xA0) || IsSurrogate(code);
  if (is_control ||
      (escapes_invisible && (!IsVisible(code) || (in_class && code >= kFirstAstral)))) {
    if (std::optional<std::string> escape = SpellByNumber(code, dialect)) return *std::move(escape);
  }
  const char symbol = code < 0x80 ? static_cast<char>(code) : 'a';
  const bool is_special = in_class
                              ? IsAmong(symbol, "\\[]^-") || IsAmong(symbol, brackets.operators) ||
                                    (brackets.are_strict && IsAmong(symbol, kStrictSymbols))
                              : IsAmong(symbol, "\\.+*?()|[]{}^$");
  return (is_special ? "\\" : "") + Encode({&code, 1});
}

}  // namespace nerode
