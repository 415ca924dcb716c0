#include "reduce/observation.h"

#include <algorithm>

#include "check/symptom.h"
#include "engines/reference.h"
#include "regex/shapes.h"
#include "support/fields.h"
#include "unicode/unicode.h"

namespace nerode {
namespace {

bool HasKind(const Ast& tree, Ast::Kind kind) {
  return AnyNode(tree, [kind](const Ast& node) { return node.is(kind); });
}

std::string SyntaxIdOf(const Ast& node) {
  using enum Ast::Kind;
  switch (node.kind) {
    case kChar:
    case kString:
      return node.code < 0x80 ? kLiteralId : kNonAsciiLiteralId;
    case kRange:
      return kRangeId;
    case kClass:
      if (!node.is_compound_class()) return node.negated ? kNegatedClassId : "class";
      return AnyNode(node, [](const Ast& part) { return part == Ast::ClassOperator('&'); })
                 ? "&&"
                 : kNestedClassId;
    case kConcat:
      return node.children.empty() ? "empty" : "sequence";
    case kAlternate:
      return "alternation";
    case kRepeat:
      return (node.is_counted() ? "count" : node.text) + (node.possessive ? " possessive"
                                                          : node.greedy   ? ""
                                                                          : " lazy");
    case kReference:
      return "back-reference";
    case kConditional:
      return "conditional";
    case kCapture:
      return "group";
    case kGroup:
      return node.is_plain_group() ? "(?:" : node.text;
    case kDot:
    case kShorthand:
    case kProperty:
    case kPosixClass:
    case kAssertion:
    case kSetFlags:
    case kComment:
    case kClassOperator:
    case kStrings:
    case kLook:
    case kAtomic:
      break;
  }
  return node.text;
}

// Bugs that hang on one of these needs are seldom those that show without it.
void AddTraitsOf(const Ast& node, Traits& traits) {
  using enum Ast::Kind;
  constexpr size_t kLeastLargeSize = 10;
  const auto need = [&](Need what, bool holds) {
    traits.needs.Set(what, holds || traits.needs.Has(what));
  };
  traits.syntax.insert(SyntaxIdOf(node));
  if (node.is_compound_class()) {
    // Which members it takes to bring out such a fault is mostly chance.
    need(Need::kNestedClass, true);
    need(Need::kUnicodeProperty, HasKind(node, kProperty));
    if (HasKind(node, kStrings)) traits.syntax.emplace("\\q");
    if (HasKind(node, kRange)) traits.syntax.insert(kRangeId);
    return;
  }
  const size_t size = !node.is(kRepeat)        ? node.children.size()
                      : node.max == kUnbounded ? node.min
                                               : node.max;
  need(Need::kLargeSize, size >= kLeastLargeSize);
  need(Need::kClassRange, node.is(kRange));
  need(Need::kZeroCount, node.is(kRepeat) && node.max == 0);
  need(Need::kAssertion, node.is(kAssertion) && node.features().empty());
  need(Need::kWordAssertion, node.is(kAssertion) && IsAmong(static_cast<char>(node.code), "bB<>"));
  need(Need::kUnicodeProperty, node.is(kProperty));
  need(Need::kIgnoringCase, node.flags.on.Has(Flag::kIgnoreCase));
  for (const Ast& child : node.children) AddTraitsOf(child, traits);
}

std::string NameOfClass(const Ast& node, bool is_alone) {
  if (node.is(Ast::Kind::kShorthand)) return {'\\', static_cast<char>(node.code)};
  if (node.is(Ast::Kind::kPosixClass)) return is_alone ? "[:" + node.name + ":]" : "POSIX class";
  // Past a key, as in sc=Greek.
  const std::string value = node.name.substr(node.name.find('=') + 1);
  if (is_alone) return node.name;
  if (!OfficialName(Property::kCategory, value, /*is_long=*/false).empty()) return "category";
  return OfficialName(Property::kScript, value, /*is_long=*/false).empty() ? node.name : "script";
}

std::set<std::string> NamesOfClassesIn(Ast tree) {
  std::vector<Ast*> classes = NodesOf(tree, /*in_classes=*/true);
  std::erase_if(classes,
                [](const Ast* node) { return !node->is_named_set() || node->is(Ast::Kind::kDot); });
  std::set<std::string> names;
  for (const Ast* node : classes)
    names.insert(NameOfClass(*node, /*is_alone=*/classes.size() == 1 && tree.is_one_character()));
  return names;
}

// A comment, the flag x, or flags between a repeat and its body.
bool IsPassedOver(const Ast& node) {
  return node.is(Ast::Kind::kComment) || (node.flags.on | node.flags.off).Has(Flag::kVerbose) ||
         (node.is(Ast::Kind::kRepeat) && node.children.size() > 1);
}

Needs NeedsOfSettings(const Sighting& sighting) {
  const Case& example = sighting.failed;
  Needs needs;
  for (const auto& [mode, need] : {std::pair(Mode::kLatin1, Need::kLatin1),
                                   {Mode::kLongest, Need::kLongest},
                                   {Mode::kUcp, Need::kUcp},
                                   {Mode::kAscii, Need::kAscii},
                                   {Mode::kUnoptimized, Need::kUnoptimized},
                                   {Mode::kNarrow, Need::kNarrow},
                                   {Mode::kLenient, Need::kLenient},
                                   {Mode::kUtf16, Need::kUtf16},
                                   {Mode::kSets, Need::kSets},
                                   {Mode::kSticky, Need::kSticky},
                                   {Mode::kDollarEnd, Need::kDollarEnd},
                                   {Mode::kAnchored, Need::kAnchored}})
    needs.Set(need, ModesOf(example).Has(mode));
  const std::vector<Span>& expected = example.expected.spans;
  const std::vector<Span>& actual = sighting.actual.spans;
  const bool is_first_right = !expected.empty() && !actual.empty() && expected[0] == actual[0];
  needs.Set(Need::kLaterSearch,
            example.question.offset || (example.question.op == Op::kAll && is_first_right));
  if (const std::optional<Need> symptom = SymptomOf(sighting)) needs.Set(*symptom);
  needs.Set(Need::kEarlierInputs, !example.history.empty());
  needs.Set(Need::kLongInput, example.input.size() >= kLongInputBytes);
  needs.Set(Need::kNonAsciiInput,
            std::ranges::any_of(example.input, [](uint8_t byte) { return byte >= 0x80; }));
  return needs;
}

// False too if the referee cannot tell.
bool IsNoMatch(const Pattern& pattern, std::string_view input, Span span) {
  if (pattern.regex.features().Meets({Feature::kKeep, Feature::kSearchStart})) return false;
  bool matches = true;
  Attempt([&] {
    Budget budget({.steps = 10'000'000});
    matches = span.start <= span.end && span.end <= input.size() &&
              MatchesSpan(pattern, input, span, budget);
  });
  return !matches;
}

}  // namespace

std::string GistOfMessage(const Sighting& sighting) {
  const std::string_view message = sighting.message;
  const size_t end = std::min(message.find_first_of(".;:(\"\\\n0123456789"), message.find("  "));
  return std::string(Trimmed(message.substr(0, end)));
}

Manner MannerOf(const Sighting& sighting, const Pattern& pattern) {
  using enum Manner;
  if (sighting.kind != Failure::kWrong)
    return sighting.kind == Failure::kRejected ? kRefuses : kUnknown;
  const Answer& expected = sighting.failed.expected;
  const Answer& actual = sighting.actual;
  const auto [right, wrong] = std::ranges::mismatch(expected.spans, actual.spans);
  if (const std::optional<Need> symptom = SymptomOf(sighting)) {
    if (symptom != Need::kWrongGroups || right == expected.spans.end() ||
        wrong == actual.spans.end())
      return kUnknown;
    if (right->is_set() != wrong->is_set()) return wrong->is_set() ? kInventsGroup : kMissesGroup;
    return wrong->end < right->end ? kKeepsEarlyGroup : kMovesGroup;
  }
  if (expected.matched != actual.matched) return actual.matched ? kInventsMatch : kMissesMatch;
  if (expected.spans.empty() || actual.spans.empty()) return kUnknown;
  if (wrong == actual.spans.end()) return kMissesMatch;
  if (IsNoMatch(pattern, sighting.failed.input, *wrong)) return kInventsMatch;
  return right != expected.spans.end() && wrong->start > right->start ? kMissesMatch : kUnknown;
}

Traits ObservedTraitsOf(const Sighting& sighting, const Pattern& pattern) {
  const Case& example = sighting.failed;
  const bool is_refusal = sighting.kind == Failure::kRejected;
  Traits traits = {.needs = NeedsOfSettings(sighting),
                   .syntax = {"pattern"},
                   .manner = MannerOf(sighting, pattern),
                   .refusal = is_refusal ? GistOfMessage(sighting) : ""};
  const Shapes shapes = ShapesOf(pattern.regex);
  traits.needs.Set(Need::kIgnoringCase, pattern.reading.flags.Has(Flag::kIgnoreCase));
  traits.needs.Set(Need::kEmptyIteration, shapes.empty_loop || shapes.empty_option);
  traits.needs.Set(Need::kRepeatedAssertion, shapes.assertion_in_repeat);
  for (const Feature feature : pattern.regex.features().List()) traits.needs.Set(NeedOf(feature));

  // An engine that misreads a comment sees another pattern, so ours says little.
  const Ast tree = EditableTreeOf(pattern);
  if (AnyNode(tree, IsPassedOver)) {
    traits.needs.Set(Need::kComments);
    traits.needs.Set(Need::kCommentedEscape, IsAmong('\\', pattern.text));
    return traits;
  }
  if (example.question.op != Op::kSearch)
    traits.syntax.insert("op " + std::string(NameOf(example.question.op)));
  if (example.question.offset) traits.syntax.emplace(NameOf(Mode::kOffset));
  for (const char letter : example.source.flags)
    traits.syntax.insert(std::string("flag ") + letter);
  AddTraitsOf(tree, traits);
  traits.names = NamesOfClassesIn(tree);
  traits.needs.Set(Need::kNonAsciiPattern,
                   is_refusal && traits.syntax.contains(kNonAsciiLiteralId));
  return traits;
}

}  // namespace nerode
