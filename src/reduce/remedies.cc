#include "reduce/remedies.h"

#include <algorithm>
#include <utility>

#include "check/referee.h"
#include "syntax/speller.h"

namespace nerode {
namespace {

constexpr uint32_t kMostCopies = 300;

// An optimizer does not look through a capturing group.
Ast Barrier() { return Ast::Capture({}); }
bool IsPlainList(const Ast& node) {
  return node.is(Ast::Kind::kClass) && !node.is_compound_class();
}

// The characters of a leaf, listed, if they are not too many.
void SpellOut(Ast& leaf, const Reading& reading) {
  const Regex regex = ReadPattern(Spell(leaf, reading.rules()), reading).regex;
  if (regex[regex.root()].kind != NodeKind::kChars) return;
  const CharSet& set = regex.sets()[regex[regex.root()].set];
  if (set.empty() || set.ranges().size() > 1000) return;
  std::vector<Ast> items;
  for (const auto [first, last] : set.ranges()) items.push_back(Ast::Range(first, last));
  leaf = Ast::Class(std::move(items));
}

void WriteOutCounts(Ast& node) {
  if (!node.is_counted() || node.possessive) return;
  if (std::max(node.min, node.max == kUnbounded ? 0 : node.max) > kMostCopies) return;
  const Ast body = node.children[0];
  Ast tail = node.max == kUnbounded ? Ast::Repeat(body, 0, kUnbounded, node.greedy) : Ast();
  for (uint32_t count = node.min; node.max != kUnbounded && count < node.max; ++count) {
    tail = Ast::Repeat(Ast::Concat({body, std::move(tail)}), 0, 1, node.greedy);
  }
  std::vector<Ast> parts(node.min, body);
  parts.push_back(std::move(tail));
  node = Ast::Concat(std::move(parts));
}

void AvoidOperator(Ast& node) {
  if (!node.is(Ast::Kind::kRepeat) || node.is_counted() || node.possessive) return;
  const Ast body = node.children[0];
  if (node.max == 1) {
    node = Ast::Alternate(node.greedy ? std::vector{body, Ast()} : std::vector{Ast(), body});
  } else if (node.min == 1) {
    node = Ast::Concat({body, Ast::Repeat(body, 0, kUnbounded, node.greedy)});
  } else {
    node = Ast::Repeat(Ast::Repeat(body, 1, kUnbounded, node.greedy), 0, 1, node.greedy);
  }
}

void SplitIntoBranches(Ast& node) {
  if (!IsPlainList(node) || node.negated || node.children.size() < 2) return;
  std::vector<Ast> branches;
  branches.reserve(node.children.size());
  for (const Ast& item : node.children) branches.push_back(Ast::Capture(Ast::Class({item})));
  node = Ast::Alternate(std::move(branches));
}

void ListEndsOfRanges(Ast& node) {
  if (!IsPlainList(node)) return;
  for (const Ast& item : std::vector(node.children)) {
    if (item.is(Ast::Kind::kRange))
      node.children.insert(node.children.end(), item.children.begin(), item.children.end());
  }
}

void UsePlainSpelling(Ast& node) {
  for (Ast* part : IsPlainList(node) ? NodesOf(node, true) : std::vector{&node}) {
    if (part->is(Ast::Kind::kChar)) *part = Ast::Char(part->code);
  }
}

void WriteBothCases(Ast& node, Reading reading) {
  if (node.is_one_character()) {
    if (reading.flags.Has(Flag::kIgnoreCase)) SpellOut(node, reading);
    return;
  }
  if (node.is(Ast::Kind::kGroup) && node.flags == FlagChange{.on = {Flag::kIgnoreCase}}) {
    node = Ast::Group(Ast(node.children[0]));
    reading.flags.Set(Flag::kIgnoreCase);
  }
  for (Ast& child : node.children) WriteBothCases(child, reading);
}

// Changes one node in place, or leaves it.
void Treat(Remedy remedy, Ast& node, bool is_root, Reading& reading) {
  using enum Ast::Kind;
  const auto capture = [&](Ast::Kind kind) {
    if (node.is(kind)) node = Ast::Capture(Ast(node));
  };
  switch (remedy) {
    case Remedy::kListEndsOfRanges:
      return ListEndsOfRanges(node);
    case Remedy::kListMembers:
      if (node.is_negated_class() || node.is_compound_class() ||
          (node.is_one_character() && AnyNode(node, std::mem_fn(&Ast::is_named_set))))
        SpellOut(node, reading);
      return;
    case Remedy::kCaptureAssertions:
      return capture(kAssertion);
    case Remedy::kCaptureLiterals:
      return capture(kChar);
    case Remedy::kCaptureRepeats:
      return capture(kRepeat);
    case Remedy::kReverseMembers:  // of negated classes, which cannot be split
      if (IsPlainList(node) && node.negated) std::ranges::reverse(node.children);
      return;
    case Remedy::kSplitClasses:
      return SplitIntoBranches(node);
    case Remedy::kBarrierInBranches:
      if (!node.is(kAlternate)) return;
      for (Ast& branch : node.children) branch = Ast::Concat({Barrier(), branch});
      return;
    case Remedy::kBarrierFirst:
      if (is_root) node = Ast::Concat({Barrier(), node});
      return;
    case Remedy::kDropCaptures:
      if (node.is(kCapture) && node.number == 0) node = Ast::Group(Ast(node.children[0]));
      return;
    case Remedy::kAvoidOperators:
      return AvoidOperator(node);
    case Remedy::kOperatorsAsCounts:
      if (node.is(kRepeat) && !node.is_counted())
        node.text = node.max == 1 ? "{0,1}" : node.min == 0 ? "{0,}" : "{1,}";
      return;
    case Remedy::kBothCases:
      if (!is_root) return;
      WriteBothCases(node, reading);
      return reading.flags.Set(Flag::kIgnoreCase, false);
    case Remedy::kPlainCharacters:
      return UsePlainSpelling(node);
    case Remedy::kWriteOutCounts:
      return WriteOutCounts(node);
    case Remedy::kDropComments:
      if (node.is(kComment)) node = Ast();
      return;
  }
}

// Throws PatternError.
Pattern Treated(Remedy remedy, const Pattern& pattern) {
  Ast tree = EditableTreeOf(pattern);
  Reading reading = pattern.reading;
  for (Ast* node : NodesBottomUp(tree)) {
    Treat(remedy, *node, node == &tree, reading);
    // Nested repeats that are written out multiply.
    if (node->children.size() > 1 && Spell(*node).size() > 100'000)
      throw PatternError("too large", 0, 0);
  }
  return ReadPattern(Spell(tree, reading.rules()), reading);
}

}  // namespace

bool Cures(Remedy remedy, const Case& example, const Pattern& pattern, const FaultCheck& check) {
  try {
    const Pattern treated = Treated(remedy, pattern);
    if (treated.text == pattern.text && treated.reading == pattern.reading) return false;
    // Flags inside a pattern and empty loops can make a rewrite mean something else after all.
    const std::optional<Answer> answer =
        AskReferee(treated, example.question, example.input, Deadline());
    const Op op = example.question.op;
    return answer &&
           Compatible(Limited(*answer, Detail::kSpan, op),
                      Limited(example.expected, Detail::kSpan, op), op) &&
           !check(treated, example.question, InputsOf(example));
  } catch (const PatternError&) {
    return false;
  }
}

Remedies CuresOf(const Case& example, const Pattern& pattern, const FaultCheck& check,
                 const std::function<bool()>& must_stop) {
  Remedies cures;
  for (const Remedy remedy : Ids<Remedy>(kRemedyCount))
    cures.Set(remedy, !must_stop() && Cures(remedy, example, pattern, check));
  return cures;
}

}  // namespace nerode
