#include "scanner/read/definition_trees.h"

#include <fmt/format.h>

#include <algorithm>

#include "regex/units.h"
#include "scanner/read/lazy_repeats.h"
#include "support/budget.h"
#include "syntax/limits.h"
#include "unicode/unicode.h"

namespace nerode {

PatternError ErrorAt(std::string_view source, Excerpt word, const std::string& cause) {
  const size_t begin = word.data() - source.data();
  return {cause, begin, begin + word.size()};
}

DefinitionTrees::DefinitionTrees(std::string_view source, const Grammar& grammar,
                                 RegexBuilder& builder)
    : source_(source), grammar_(grammar), builder_(builder) {
  for (const Grammar::Definition& definition : grammar.definitions) {
    if (!bodies_.emplace(definition.name, &definition.body).second)
      throw ErrorAt(source, definition.name,
                    fmt::format("{:.40} is defined twice", definition.name));
  }
}

NodeId DefinitionTrees::TreeOf(const Grammar::Definition& definition) {
  Tree tree = AddNamed(definition.name, /*is_iteration=*/false);
  if (!tree.has_lazy_repeat || definition.is_fragment) return tree.root;
  const Reason limit = Attempt([&] { tree.root = WithoutLazyRepeats(tree.root, builder_); });
  if (limit)
    throw ErrorAt(source_, definition.name,
                  "its non-greedy repeats are too intricate: " + limit.message);
  open_ = {definition.name};
  CheckSize(tree.root);
  open_.clear();
  return tree.root;
}

NodeId DefinitionTrees::TreeOf(std::string_view literal) {
  std::vector<NodeId> parts;
  for (const char32_t code : Decode(literal))
    parts.push_back(AddChars(FoldedInAscii(CharSet::Of(code)), /*is_iteration=*/false));
  return builder_.Concat(parts);
}

DefinitionTrees::Tree DefinitionTrees::Add(const Expression& expression, bool is_iteration) {
  using Kind = Expression::Kind;
  if (expression.kind == Kind::kName) return AddNamed(expression.text, is_iteration);
  if (expression.kind == Kind::kChars || expression.kind == Kind::kComplement)
    return {AddChars(SetOf(expression, {}), is_iteration)};

  CheckDepth(++depth_);
  if (expression.kind == Kind::kRepeat) is_iteration = expression.counts.max == kUnbounded;
  if (expression.kind == Kind::kSeries) is_iteration &= expression.parts.size() == 1;
  Tree tree = {{}, !expression.is_greedy};
  std::vector<NodeId> parts;
  for (const Expression& part : expression.parts) {
    const Tree added = Add(part, is_iteration);
    parts.push_back(added.root);
    tree.has_lazy_repeat |= added.has_lazy_repeat;
  }
  const auto [min, max] = expression.counts;
  tree.root = expression.kind == Kind::kSeries ? builder_.Concat(parts)
              : expression.kind == Kind::kChoice
                  ? builder_.Alternate(parts)
                  : builder_.Repeat(parts[0], min, max, expression.is_greedy);
  // It may stop after its first round, which must then be a whole character.
  if (expression.kind == Kind::kRepeat && !expression.is_greedy && min == 1) {
    tree.root = builder_.Concat(std::array{Add(expression.parts[0], /*is_iteration=*/false).root,
                                           builder_.Repeat(parts[0], 0, max, /*greedy=*/false)});
  }
  CheckSize(tree.root);
  --depth_;
  return tree;
}

DefinitionTrees::Tree DefinitionTrees::AddNamed(Excerpt name, bool is_iteration) {
  if (const auto known = trees_.find({name, is_iteration}); known != trees_.end())
    return known->second;
  const Tree tree = Add(Enter(name), is_iteration);
  open_.pop_back();
  return trees_[{name, is_iteration}] = tree;
}

// A loop over all that is not ASCII may as well go byte by byte. Then the text of a comment or a
// string can be in any encoding.
NodeId DefinitionTrees::AddChars(const CharSet& codes, bool is_iteration) {
  const CharSet ascii = CharSet::Ascii();
  if (is_iteration && (codes | ascii) == ~CharSet()) return builder_.Chars(codes);
  return AddTreeOfUnits(codes, builder_);
}

CharSet DefinitionTrees::SetOf(const Expression& expression, Excerpt complement) {
  using Kind = Expression::Kind;
  if (expression.kind == Kind::kChars) return Folded(expression.chars);
  if (expression.kind == Kind::kRepeat ||
      (expression.kind == Kind::kSeries && expression.parts.size() != 1))
    throw ErrorAt(source_, complement, "~ takes single characters and sets");
  if (expression.kind == Kind::kName && sets_.contains(expression.text))
    return sets_[expression.text];

  CheckDepth(++depth_);
  CharSet set;
  if (expression.kind == Kind::kName) {
    set = SetOf(Enter(expression.text), complement);
    sets_[expression.text] = set;
    open_.pop_back();
  }
  if (expression.kind == Kind::kComplement) complement = expression.text;
  for (const Expression& part : expression.parts) set = set | SetOf(part, complement);
  --depth_;
  return expression.kind == Kind::kComplement ? ~set : set;
}

const Expression& DefinitionTrees::Enter(Excerpt name) {
  const auto body = bodies_.find(name);
  if (body == bodies_.end()) {
    throw ErrorAt(source_, name,
                  name == "EOF" ? "EOF in a definition is not supported"
                                : fmt::format("{:.40} is not defined", name));
  }
  if (const auto first = std::ranges::find(open_, name); first != open_.end()) {
    std::string cycle;
    for (auto user = first; user != open_.end(); ++user) cycle += fmt::format("{} -> ", *user);
    throw ErrorAt(source_, name,
                  fmt::format("a definition cannot be recursive: {}{}", cycle, name));
  }
  open_.push_back(name);
  return *body->second;
}

CharSet DefinitionTrees::Folded(const CharSet& codes) const {
  // The Kelvin sign is no k to ANTLR, so each side of ASCII's edge is folded alone.
  const CharSet wide = {{0x80, kMaxCodePoint}};
  if (!grammar_.ignores_case || (codes & wide).empty()) return FoldedInAscii(codes);
  return FoldedInAscii(codes) | (WithCasePartners(codes & wide, kNewestUnicode) & wide);
}

CharSet DefinitionTrees::FoldedInAscii(const CharSet& codes) const {
  if (!grammar_.ignores_case) return codes;
  std::vector<CharRange> twins;
  for (char32_t code = 'A'; code <= 'z'; ++code) {
    if (IsAsciiLetter(code) && codes.Contains(code)) twins.push_back({code ^ 0x20, code ^ 0x20});
  }
  return codes | CharSet(std::move(twins));
}

void DefinitionTrees::CheckDepth(size_t depth) const {
  if (depth > size_t{kMaxNesting} * 2)
    throw ErrorAt(source_, open_.front(), "this definition is nested deeper than the limit");
}

void DefinitionTrees::CheckSize(NodeId tree) const {
  const size_t begin = open_.back().data() - source_.data();
  builder_.CheckSize(tree, {begin, begin + open_.back().size()});
}

}  // namespace nerode
