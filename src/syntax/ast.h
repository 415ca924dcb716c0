// The syntax tree of a pattern in Perl-style notation: how it is written, and nothing of what it
// means. It is lossless: Spell (speller.h) gives a parsed tree's text back, byte for byte.
//
// An engine's bugs depend on spelling ([ab] is not a|b to an optimizer), so patterns are generated,
// reduced and ported as these trees. To learn what an edited tree means, spell it and read the
// text.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "dialect/dialect.h"
#include "syntax/limits.h"
#include "syntax/pattern_error.h"

namespace nerode {

// What (?i-s) or (?^i) does, in this order: reset, switch on, switch off.
struct FlagChange {
  bool empty() const { return *this == FlagChange(); }
  bool operator==(const FlagChange&) const = default;

  Flags on = {};
  Flags off = {};
  bool resets = false;
};

struct Ast {
  enum class Kind : uint8_t {
    kChar,           // a, \n, \x41: `code`
    kString,         // abc, \Qa.c\E: its characters are in `name`
    kDot,            // .
    kShorthand,      // \d, \W, \R: the letter `code`; \W is a `negated` w
    kProperty,       // \p{Greek}: `name`, `negated`
    kPosixClass,     // [:alpha:], in a class: `name`, `negated`
    kAssertion,      // ^, $, \b, and \G and \K too: `code` is the symbol or the letter
    kReference,      // \1, \k<name>: `number` or `name`
    kSetFlags,       // (?i): `flags`. Where they open a group of their own, that is its one child.
    kComment,        // (?#…), and what the flag x skips
    kRange,          // a-z, in a class: two kChar children
    kClassOperator,  // &&, in a class, between the members before and after it: the symbol `code`
    kStrings,        // \q{ab|c}, in a class: for each a kConcat of kChars, or one kChar
    kClass,          // [a-z\d]: its members, `negated`
    kConcat,         // of none: the empty pattern
    kAlternate,
    kRepeat,   // its body, then any comments and flags before the counts: `min`, `max`, `greedy`,
               // `possessive`
    kCapture,  // (…), (?<name>…): one child, `name`, `number`
    kGroup,    // (?:…), (?i:…): one child, `flags`
    kLook,     // (?=…), (?<!…): one child, `negated`, `behind`
    kAtomic,   // (?>…): one child
    // (?(1)…|…): `number` or `name`, and one or two branches. With neither of those, the branches
    // come after a kLook.
    kConditional,
  };

  static Ast Char(char32_t code, std::string text = {});
  static Ast Dot() { return {Kind::kDot, "."}; }
  static Ast Shorthand(char letter);  // one of dswDSW
  static Ast Property(const std::string& name, bool negated = false);
  static Ast PosixClass(const std::string& name);
  static Ast Assertion(char symbol);
  static Ast ClassOperator(char symbol);
  static Ast Comment(std::string text) { return {Kind::kComment, std::move(text)}; }
  static Ast SetFlags(FlagChange change, const Dialect& dialect);
  static Ast Range(char32_t first, char32_t last);  // a Char if they are one
  static Ast Range(Ast first, Ast last);
  static Ast Class(std::vector<Ast> members, bool negated = false);
  static Ast Concat(std::vector<Ast> parts);        // of one: that one
  static Ast Alternate(std::vector<Ast> branches);  // of one: that one
  static Ast Repeat(Ast body, uint32_t min, uint32_t max, bool greedy = true);
  static Ast Capture(Ast body);
  static Ast Group(Ast body);
  static Ast Group(Ast body, FlagChange change, const Dialect& dialect);
  static Ast Look(Ast body, bool behind, bool negated);
  static Ast Atomic(Ast body);
  // A kReference, or a kConditional with no branch yet, by one of References::forms.
  static Ast Referring(std::string_view form, uint32_t number, std::string name = {});
  static Ast Conditional(Ast look, Ast yes, Ast no);

  // This node, with `body` as its only child.
  Ast Around(Ast body) const;

  // This repeat, as lazy or possessive as it is, with other counts in the plain spelling.
  Ast WithCounts(uint32_t fewest, uint32_t most) const;

  bool is(Kind other) const { return kind == other; }
  // A set of characters that is known by a name, and not by its members.
  bool is_named_set() const;
  bool is_one_character() const { return is(Kind::kChar) || is(Kind::kClass) || is_named_set(); }
  bool is_negated_class() const { return is(Kind::kClass) && negated; }
  // A class that is no plain list: it is empty, or has an operator, a class or strings in it.
  bool is_compound_class() const;
  bool is_plain_group() const { return is(Kind::kGroup) && flags.empty(); }
  bool sets_flags() const { return is(Kind::kSetFlags) || !flags.empty(); }
  // A repeat that is written with braces, and not with * + or ?.
  bool is_counted() const { return is(Kind::kRepeat) && text.starts_with('{'); }
  bool refers_to_group() const {
    return is(Kind::kReference) || (is(Kind::kConditional) && (number != 0 || !name.empty()));
  }
  // The one that this node itself is, if any.
  Features features() const;
  // The ends of a kRange, or the character of a kChar twice.
  CharRange ends() const;

  bool operator==(const Ast&) const = default;

  Kind kind = Kind::kConcat;
  // The node's own part of the text: all of a leaf, a group's or a class's opening, a range's dash,
  // a repeat's counts without a ? or + after them. Where it is empty, Spell chooses the plainest.
  std::string text = {};
  std::vector<Ast> children = {};
  std::string name = {};
  char32_t code = 0;
  uint32_t min = 0;
  uint32_t max = 0;
  // That of a group, as it was parsed. In an edited tree it only ties references to their group,
  // and Spell writes the number that the group then has.
  uint32_t number = 0;
  FlagChange flags = {};
  bool negated = false;
  bool behind = false;
  bool greedy = true;
  bool possessive = false;
  bool stacks = false;   // a repeat of a repeat is spelled a{2}*, where the dialect allows that
  SourceSpan span = {};  // of a parsed node, with its children
};

// `root` and all below it, parents first. Without `in_classes`, a class is a leaf.
std::vector<Ast*> NodesOf(Ast& root, bool in_classes = false);
// The same nodes, children first, so that each can be replaced in turn.
std::vector<Ast*> NodesBottomUp(Ast& root);

Features FeaturesOf(const Ast& root);

// Whether counts may follow this look-around directly.
inline bool CanRepeat(const Ast& look, const Repeats& rules) {
  return rules.take_look_around && (!look.behind || rules.take_look_behind);
}

// Whether `holds` is true of `root` or of a node below it.
template <typename Predicate>
bool AnyNode(const Ast& root, const Predicate& holds) {
  return holds(root) || std::ranges::any_of(
                            root.children, [&](const Ast& child) { return AnyNode(child, holds); });
}

}  // namespace nerode
