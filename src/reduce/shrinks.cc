#include "reduce/shrinks.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "syntax/speller.h"
#include "unicode/unicode.h"

namespace nerode {
namespace {

// Longer lists of parts are not put in order, nor gone through for a part that fails alone.
constexpr size_t kShortList = 8;

size_t WeightOf(const Ast& node) {
  using enum Ast::Kind;
  switch (node.kind) {
    case kConcat:
      return 0;
    case kAlternate:
      return 2 * node.children.size() - 2;
    case kRange:
      return 1;
    case kChar:
    case kString:
    case kCapture:
      return 2;
    case kRepeat:
      return node.possessive ? 3 : 2;
    case kClass:
      return node.is_compound_class() ? 6 : 2;
    case kDot:
    case kShorthand:
    case kProperty:
    case kPosixClass:
    case kClassOperator:
    case kStrings:
      return 3;
    case kAssertion:
    case kReference:
    case kAtomic:
      return 4;
    case kLook:
      return node.negated ? 5 : 4;
    case kConditional:
      return 3 + 2 * node.children.size();
    case kGroup:
    case kSetFlags:
    case kComment:
      break;
  }
  return node.is_plain_group() ? 2 : 5;
}

void AddCosts(const Ast& node, size_t& weight, uint64_t& counts) {
  weight += WeightOf(node);
  // {0} is an oddity, so ? is tried in its place.
  if (node.is(Ast::Kind::kRepeat))
    counts += node.min + (node.max == kUnbounded || node.max == 0 ? 2 : node.max);
  for (const Ast& child : node.children) AddCosts(child, weight, counts);
}

// An engine may misread what stands in a comment, so any stretch of it may go.
void AddShorterComments(const Ast& comment, std::vector<Ast>& shrinks) {
  const std::u32string text = Decode(comment.text);
  for (size_t length = std::bit_floor(text.size()); length > 0; length /= 2) {
    for (size_t at = 0; at + length <= text.size() && shrinks.size() < 2000; at += (length + 3) / 4)
      shrinks.push_back(Ast::Comment(Encode(std::u32string(text).erase(at, length))));
  }
}

void AddWithFewerFlags(const Ast& node, const Dialect& dialect, std::vector<Ast>& shrinks) {
  const auto add = [&](FlagChange change) {
    Ast& fewer = shrinks.emplace_back(node.is(Ast::Kind::kGroup) ? Ast::Group({}, change, dialect)
                                                                 : Ast::SetFlags(change, dialect));
    fewer.children = node.children;
  };
  const auto [on, off, resets] = node.flags;
  add({on, {}, false});
  add({});
  for (const Flag flag : (on | off).List()) add({on - Flags{flag}, off - Flags{flag}, resets});
}

// Without a half of its children, then without a quarter, and so on down to one.
void AddWithFewerChildren(const Ast& node, std::vector<Ast>& shrinks) {
  const size_t count = node.children.size();
  for (size_t chunk = count / 2; chunk > 0; chunk /= 2) {
    for (size_t begin = 0; begin < count; begin += chunk) {
      std::vector<Ast> rest = node.children;
      rest.erase(rest.begin() + static_cast<ptrdiff_t>(begin),
                 rest.begin() + static_cast<ptrdiff_t>(std::min(begin + chunk, count)));
      shrinks.push_back(node.is(Ast::Kind::kClass)
                            ? Ast::Class(std::move(rest), node.is_negated_class())
                        : node.is(Ast::Kind::kConcat) ? Ast::Concat(std::move(rest))
                                                      : Ast::Alternate(std::move(rest)));
    }
    // The large cuts of a long list must fail before its many small ones are worth their memory.
    if (shrinks.size() * count > 100'000) return;
  }
}

// Where it is the number of parts that matters, most of them can be the same.
void AddWithLikeChildren(const Ast& node, std::vector<Ast>& shrinks) {
  const Ast& plainest = *std::ranges::min_element(node.children, {}, CostOf);
  const auto half = static_cast<ptrdiff_t>(node.children.size() / 2);
  for (const Ast& model : {plainest, Ast::Char('a')}) {
    for (const auto& [before, after] :
         {std::pair<ptrdiff_t, ptrdiff_t>(0, 0), {0, 1}, {1, 0}, {0, half}, {half, 0}}) {
      std::vector<Ast>& children = shrinks.emplace_back(node).children;
      std::fill(children.begin() + before, children.end() - after, model);
    }
  }
}

void AddLowerCounts(const Ast& node, std::vector<Ast>& shrinks) {
  const auto add = [&](uint32_t min, uint32_t max) {
    if (min > max) return;
    shrinks.push_back(node.WithCounts(min, max));
    if (!node.stacks) return;
    shrinks.push_back(shrinks.back());
    shrinks.back().stacks = true;
  };
  const bool is_loop = node.max == kUnbounded;
  shrinks.push_back(Ast::Repeat(node.children[0], node.min, node.max));
  add(0, 1);
  add(0, kUnbounded);
  add(1, kUnbounded);
  add(node.min, node.min);
  add(2, 2);
  for (uint32_t cut = node.min; cut > 0; cut /= 2) {
    add(node.min - cut, node.max);
    if (!is_loop) add(node.min - cut, node.max - cut);
  }
  for (uint32_t cut = is_loop ? 0 : node.max - node.min; cut > 0; cut /= 2)
    add(node.min, node.max - cut);
  add(node.min, node.max);  // in the plain spelling
}

// Without one of them, or without a character of one.
std::vector<Ast> SmallerStringsOf(const Ast& strings) {
  std::vector<Ast> smaller;
  for (ptrdiff_t i = 0; i < std::ssize(strings.children); ++i) {
    std::vector<Ast>& fewer = smaller.emplace_back(strings).children;
    fewer.erase(fewer.begin() + i);
    for (ptrdiff_t at = 0; at < std::ssize(strings.children[i].children); ++at) {
      std::vector<Ast> characters = strings.children[i].children;
      characters.erase(characters.begin() + at);
      smaller.emplace_back(strings).children[i] = Ast::Concat(std::move(characters));
    }
  }
  return smaller;
}

void AddClassShrinks(const Ast& node, std::vector<Ast>& shrinks) {
  const auto with = [&](size_t index, Ast member) {
    shrinks.emplace_back(node).children[index] = std::move(member);
  };
  if (node.negated) shrinks.push_back(Ast::Class(node.children));
  for (size_t i = 0; i < node.children.size(); ++i) {
    const Ast& member = node.children[i];
    if (member.is(Ast::Kind::kChar) || member.is(Ast::Kind::kRange)) {
      const auto [first, last] = member.ends();
      for (const char32_t end : {first, last}) {
        shrinks.push_back(Ast::Char(end));
        with(i, Ast::Char(end));
      }
      with(i, Ast::Range(first, last));
      if (first < last)
        shrinks.push_back(Ast::Class({Ast::Char(first), Ast::Char(last)}, node.negated));
      continue;
    }
    if (member.is_one_character() && !member.is(Ast::Kind::kPosixClass)) shrinks.push_back(member);
    with(i, Ast::Char('a'));
    if (member.is(Ast::Kind::kStrings)) {
      for (Ast& smaller : SmallerStringsOf(member)) with(i, std::move(smaller));
    }
    if (!member.is(Ast::Kind::kClass)) continue;
    std::vector<Ast> inner = member.children;
    AddWithFewerChildren(member, inner);
    AddClassShrinks(member, inner);
    for (Ast& smaller : inner) with(i, std::move(smaller));
  }
}

// ab|ac becomes a(?:b|c).
Ast WithCommonStartOutside(Ast choice) {
  std::vector<Ast> parts;
  const auto starts_alike = [&](const Ast& branch) {
    return branch.is(Ast::Kind::kConcat) && !branch.children.empty() &&
           branch.children[0] == choice.children[0].children[0];
  };
  while (std::ranges::all_of(choice.children, starts_alike)) {
    parts.push_back(choice.children[0].children[0]);
    for (Ast& branch : choice.children) branch.children.erase(branch.children.begin());
  }
  parts.push_back(std::move(choice));
  return Ast::Concat(std::move(parts));
}

// Whether it has assertions, and no other leaves.
bool OnlyAsserts(const Ast& node) {
  return node.is(Ast::Kind::kAssertion) ||
         (!node.children.empty() && std::ranges::all_of(node.children, OnlyAsserts));
}

// A part may be there only to end a literal, and its neighbour only to fail. One class does both.
void AddWithNeighboursJoined(const Ast& sequence, std::vector<Ast>& shrinks) {
  for (ptrdiff_t i = 1; i < std::ssize(sequence.children); ++i) {
    if (sequence.children[i - 1].is(Ast::Kind::kChar) || !sequence.children[i].is(Ast::Kind::kChar))
      continue;
    std::vector<Ast> parts = sequence.children;
    parts[i] = Ast::Shorthand('d');
    parts.erase(parts.begin() + i - 1);
    shrinks.push_back(Ast::Concat(std::move(parts)));
  }
}

void AddReplacements(const Ast& node, const Dialect& dialect, std::vector<Ast>& shrinks) {
  for (const char32_t code : {U'a', U'b', U'c'}) shrinks.push_back(Ast::Char(code));
  // Where any part that is no literal will do, these are the ones to end at.
  shrinks.insert(shrinks.end(), {Ast::Dot(), Ast::Shorthand('d')});
  if (node.is(Ast::Kind::kAssertion)) {
    for (const char symbol : {'^', '$', 'b'}) shrinks.push_back(Ast::Assertion(symbol));
  }
  shrinks.push_back(Ast::Repeat(Ast::Char('a'), 0, 1));
  shrinks.push_back(Ast::Concat({Ast::Char('a'), Ast::Char('a')}));
  for (size_t i = 0; node.is(Ast::Kind::kClass) && i < node.children.size(); ++i) {
    if (!node.children[i].is_named_set()) continue;
    Ast bare_letter = Ast::Property("L");
    bare_letter.text = "\\pL";
    for (const Ast& set : {Ast::Shorthand('d'), Ast::Shorthand('D'), Ast::Shorthand('S'),
                           bare_letter, Ast::Property("L")})
      shrinks.emplace_back(node).children[i] = set;
    if (node.children[i].is(Ast::Kind::kPosixClass))
      shrinks.emplace_back(node).children[i] = Ast::PosixClass("alpha");
  }
  const auto is_char = [](const Ast& item) { return item.is(Ast::Kind::kChar); };
  if (node.is(Ast::Kind::kClass) && !node.is_negated_class() &&
      std::ranges::all_of(node.children, is_char))
    shrinks.push_back(Ast::Alternate(node.children));
  // (?i:x) and (?i)x in the words of a class.
  if (!node.children.empty() && node.children.back().is(Ast::Kind::kChar)) {
    const char32_t code = node.children.back().code;
    shrinks.push_back(Ast::Class({Ast::Char(code), Ast::Char(OtherCase(code))}));
  }
  for (size_t i = 1; node.children.size() <= kShortList && i < node.children.size(); ++i) {
    Ast& swapped = shrinks.emplace_back(node);
    std::swap(swapped.children[i - 1], swapped.children[i]);
  }
  if (node.is(Ast::Kind::kConcat) && node.children.size() <= kShortList)
    AddWithNeighboursJoined(node, shrinks);
  if (node.is(Ast::Kind::kAlternate)) {
    shrinks.push_back(Ast::Concat(node.children));
    shrinks.push_back(WithCommonStartOutside(node));
    for (const Ast& branch : node.children) shrinks.push_back(Ast::Repeat(branch, 0, 1));
    for (size_t i = 0; i < node.children.size(); ++i) {
      if (OnlyAsserts(node.children[i]))
        shrinks.emplace_back(node).children[i] = Ast::Assertion('^');
    }
  }
  if (node.is(Ast::Kind::kGroup) && node.sets_flags())
    shrinks.push_back(Ast::Concat({Ast::SetFlags(node.flags, dialect), node.children[0]}));
  if (node.is(Ast::Kind::kRepeat)) {
    shrinks.push_back(Ast::Capture(node.children[0]));
    shrinks.push_back(Ast::Concat({node.children[0], node.children[0]}));
  }
}

}  // namespace

uint32_t RankOf(char32_t code) {
  const size_t place = kPlainCharacters.find(code);
  return static_cast<uint32_t>(place != std::u32string_view::npos ? place
                                                                  : kPlainCharacters.size() + code);
}

char32_t OtherCase(char32_t code) {
  const CharSet others = WithCasePartners(CharSet::Of(code), kNewestUnicode) - CharSet::Of(code);
  return others.empty() ? code : others.ranges().front().first;
}

PatternCost CostOf(const Ast& pattern) {
  PatternCost cost;
  auto& [weight, counts, length, ranks] = cost;
  AddCosts(pattern, weight, counts);
  for (const char32_t code : Decode(Spell(pattern))) ranks.push_back(RankOf(code));
  length = ranks.size();
  return cost;
}

std::vector<Ast> ShrinksOf(const Ast& node, Edits edits, std::u32string_view input,
                           const Dialect& dialect) {
  constexpr size_t kMostSuggestions = 4;
  std::vector<Ast> shrinks = {Ast()};
  if (!node.is(Ast::Kind::kClass) && node.children.size() <= kShortList) {
    shrinks.insert(shrinks.end(), node.children.begin(), node.children.end());
  }
  if (node.is(Ast::Kind::kConditional)) {
    shrinks.push_back(Ast::Concat(node.children));
    if (node.children.size() > 1) shrinks.emplace_back(node).children.pop_back();
  } else if (!node.is(Ast::Kind::kRepeat)) {
    AddWithFewerChildren(node, shrinks);
  }
  if (node.is(Ast::Kind::kLook) && node.negated)
    shrinks.push_back(Ast::Look(node.children[0], node.behind, /*negated=*/false));
  if (!node.is(Ast::Kind::kClass) && node.children.size() > kShortList)
    AddWithLikeChildren(node, shrinks);
  if (node.is(Ast::Kind::kRepeat)) AddLowerCounts(node, shrinks);
  if (node.is(Ast::Kind::kComment)) AddShorterComments(node, shrinks);
  if (node.is(Ast::Kind::kClass)) AddClassShrinks(node, shrinks);
  if (node.is(Ast::Kind::kGroup) || node.is(Ast::Kind::kCapture))
    shrinks.emplace_back(Ast::Capture(node.children[0])).number = node.number;
  if (node.sets_flags()) AddWithFewerFlags(node, dialect, shrinks);
  if (node.is(Ast::Kind::kChar)) {
    shrinks.push_back(Ast::Char(node.code));
  } else if (!node.is(Ast::Kind::kSetFlags)) {
    std::u32string suggested;
    for (const char32_t code : input) {
      if (suggested.size() < kMostSuggestions && suggested.find(code) == std::u32string::npos)
        suggested += code;
    }
    for (const char32_t code : suggested) shrinks.push_back(Ast::Char(code));
  }
  if (edits == Edits::kAll) AddReplacements(node, dialect, shrinks);
  return shrinks;
}

std::vector<Ast> StandInsFor(const Ast& node, Needs needs, std::u32string_view input) {
  const Ast a = Ast::Char('a');
  const Ast b = Ast::Char('b');
  if (needs.Has(Need::kEmptyIteration)) {
    const auto is_optional = [](const Ast& part) {
      return part.is(Ast::Kind::kRepeat) && part.min == 0 && part.max > 0;
    };
    if (node == Ast()) return {a, b};
    if (node.is(Ast::Kind::kRepeat) && is_optional(node.children[0]))
      return {Ast::Repeat(node.children[0].children[0], 0, 2, node.greedy)};
    if (is_optional(node))
      return {Ast::Repeat(node.children[0], 1, std::max(node.max, 2U), node.greedy)};
  }
  // It may be there only to make an attempt fail late.
  if (needs.Has(Need::kAssertion) && node.is(Ast::Kind::kAssertion)) return {Ast::Concat({a, b})};
  // It may be there for being longer than a byte, or for being no plain literal to the engine.
  if (needs.Has(Need::kNonAsciiInput) && node.is(Ast::Kind::kChar) && node.code >= 0x80)
    return {Ast::Concat({a, a}), Ast::Concat({b, b}), Ast::Shorthand('d')};
  // Of a large set, one member may be all that matters.
  if ((needs.Has(Need::kUnicodeProperty) || needs.Has(Need::kNestedClass)) &&
      (node.is_named_set() || node.is_compound_class()) && input.size() == 1) {
    const Ast partner = Ast::Char(OtherCase(input[0]));
    return {Ast::Class({a, partner}), Ast::Class({partner}, /*negated=*/true)};
  }
  // Or all that matters is that it has characters past ASCII, and lacks one.
  const auto wide = std::ranges::find_if(input, [](char32_t code) { return code >= 0x80; });
  if ((node.is_named_set() || node.is(Ast::Kind::kClass)) && wide != input.end())
    return {Ast::Class({Ast::Char(*wide)}, /*negated=*/true)};
  return {};
}

}  // namespace nerode
