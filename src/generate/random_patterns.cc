#include "generate/random_patterns.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>
#include <vector>

#include "generate/edits.h"
#include "generate/references.h"
#include "unicode/unicode.h"

namespace nerode {
namespace {

using Ingredient = Swarm::Ingredient;
using namespace std::string_view_literals;

// Characters that have something to do with one another.
constexpr std::array kThemes = {
    U"ab"sv, U"ab"sv, U"abc"sv, U"abc"sv, U"abcd"sv, U"aAb"sv, U"aAbB"sv, U"zZ@["sv, U"a \n"sv,
    U"a\n\r"sv, U"a_0-"sv, U"019"sv, U"a\t\v\f\x1C\x85\xA0"sv, U"\0a\x7F"sv, U".*]^\\-{$"sv,
    U"&~# :a"sv,
    // Case beyond ASCII, and characters with a third partner.
    U"kK\u212A"sv, U"sSſ"sv, U"sfta"sv, U"σςΣ"sv, U"éÉe"sv, U"µΜμÿŸ"sv, U"iIİı"sv, U"ßẞǅǆǄ"sv,
    U"𐐀𐐨a"sv, U"рРπa"sv,
    // Bytes in common, the edges of UTF-8's lengths, and what is hardly a character.
    U"éèê¥"sv, U"日旦a"sv, U"😀😁a"sv, U"\x7F\x80\xFF\x100"sv, U"\x7FF\x800\xD7FF\xE000"sv,
    U"\xFFFD\xFFFF\x10000\x10FFFF"sv, U"e\x301\x2028٣²"sv,
    // One short of an edge, so that a negated class has the edge alone on that side.
    U"\1\x7E\xFE\xFFFE\x10FFFE"sv};

// A character that folds to several, and those.
std::u32string LongFoldingTheme(Random& random) {
  const auto& [code, folding] = random.Pick(LongFoldings());
  return code + folding;
}

class TreeMaker {
 public:
  TreeMaker(const Swarm& swarm, const Vocabulary& vocabulary, Random& random)
      : swarm_(swarm), vocabulary_(vocabulary), random_(random) {}

  Ast Make() {
    Ast pattern =
        random_.OneIn(12) ? BeforeLiteral() : Tree(1 + random_.Below(random_.OneIn(8) ? 20 : 7));
    for (size_t one_in = 1; UsesWhole(Ingredient::kReferences, Feature::kBackReference, one_in);
         one_in = 4)
      AddReference(pattern, {}, vocabulary_, random_);
    if (UsesWhole(Ingredient::kConditionals, Feature::kConditional, 2))
      AddReference(pattern, Branches(), vocabulary_, random_);
    if (!Uses(Ingredient::kInlineFlags, 4) || vocabulary_.leading_flags.empty()) return pattern;
    return Ast::Concat({OneOf(vocabulary_.leading_flags), std::move(pattern)});
  }

 private:
  bool Uses(Ingredient ingredient, size_t one_in) {
    return swarm_.Has(ingredient) && random_.OneIn(one_in);
  }

  bool UsesWhole(Ingredient ingredient, Feature feature, size_t one_in) {
    return swarm_.Has(Ingredient::kWholeSyntax) && vocabulary_.features.Has(feature) &&
           Uses(ingredient, one_in);
  }

  Ast Tree(size_t size) {
    Ast tree = size == 1 ? Atom() : Compound(size);
    for (bool is_wrapped = true; is_wrapped;) {
      is_wrapped = false;
      if (Uses(Ingredient::kGroups, 6) || Uses(Ingredient::kInlineFlags, 10)) {
        tree = EmptyGroup().Around(std::move(tree));
        is_wrapped = true;
      }
      if (Uses(Ingredient::kStars, 5) || Uses(Ingredient::kCounts, 7)) {
        tree = Repeated(std::move(tree));
        is_wrapped = true;
      }
      if (UsesWhole(Ingredient::kAtomicParts, Feature::kAtomic, 10)) {
        tree = Ast::Atomic(std::move(tree));
        is_wrapped = true;
      }
      if (UsesWhole(Ingredient::kLookAround, Feature::kLookAhead, 10)) {
        const bool is_behind = UsesWhole(Ingredient::kLookAround, Feature::kLookBehind, 3);
        tree = Ast::Look(std::move(tree), is_behind, random_.OneIn(3));
        is_wrapped = true;
      }
    }
    return tree;
  }

  // Most are short and of one length, which every dialect takes behind too.
  Ast LookAround() {
    const bool is_behind = UsesWhole(Ingredient::kLookAround, Feature::kLookBehind, 2);
    std::vector<Ast> branches(random_.OneIn(4) ? 2 : 1);
    for (Ast& branch : branches) {
      std::vector<Ast> parts(1 + random_.Below(random_.OneIn(3) ? 3 : 1));
      for (Ast& part : parts) {
        part = random_.OneIn(2) ? Character() : random_.OneIn(3) ? Tree(1) : Atom();
        if (Uses(Ingredient::kGroups, 4)) part = Ast::Capture(std::move(part));
      }
      branch = Ast::Concat(std::move(parts));
    }
    return Ast::Look(Ast::Alternate(std::move(branches)), is_behind, random_.OneIn(3));
  }

  // What takes no text, and yet can fail or count, if the batch has any such thing.
  std::optional<Ast> ZeroWidth(size_t one_in) {
    if (UsesWhole(Ingredient::kLookAround, Feature::kLookAhead, one_in)) return LookAround();
    if (UsesWhole(Ingredient::kMatchMarks, Feature::kKeep, 2 * one_in)) return Ast::Assertion('K');
    if (UsesWhole(Ingredient::kMatchMarks, Feature::kSearchStart, 4 * one_in))
      return Ast::Assertion('G');
    if (Uses(Ingredient::kAssertions, one_in)) return OneOf(vocabulary_.assertions);
    return std::nullopt;
  }

  std::vector<Ast> Branches() {
    std::vector<Ast> branches(random_.OneIn(3) ? 1 : 2);
    for (Ast& branch : branches) branch = Tree(1 + random_.Below(2));
    return branches;
  }

  Ast Compound(size_t size) {
    if (vocabulary_.dialect.syntax.references.has_look_conditions &&
        UsesWhole(Ingredient::kConditionals, Feature::kConditional, 8)) {
      Ast conditional = {Ast::Kind::kConditional, "(?", Branches()};
      conditional.children.insert(conditional.children.begin(), LookAround());
      return conditional;
    }
    if (Uses(Ingredient::kRelatedBranches, 3)) return RelatedBranches(size);
    if (Uses(Ingredient::kRelatedBranches, 8)) return OverlappingWords();
    if (Uses(Ingredient::kRelatedBranches, 12)) return NearTwins();
    if (Uses(Ingredient::kLiterals, 12)) return Words();
    if (Uses(Ingredient::kLargeSizes, 6)) return Many();
    if (Uses(Ingredient::kSets, 12) || Uses(Ingredient::kUnicodeSets, 4)) return NeighbouringSets();
    if (Uses(Ingredient::kStars, 12) || Uses(Ingredient::kCounts, 12)) return RunOfRepeats();
    if (Uses(Ingredient::kStars, 12)) return RepeatBeforeGap();
    std::vector<Ast> parts;
    while (size > 0) {
      const size_t part = 1 + random_.Below(parts.empty() ? size - 1 : size);
      parts.push_back(Tree(part));
      size -= part;
    }
    if (Uses(Ingredient::kAlternation, 2)) return Ast::Alternate(std::move(parts));
    if (Uses(Ingredient::kInlineFlags, 6) && !vocabulary_.inner_flags.empty()) {
      parts.insert(parts.end() - 1, OneOf(vocabulary_.inner_flags));
    }
    return Ast::Concat(std::move(parts));
  }

  // An engine works out where a match can start and what text it must hold, and searches for that
  // first. It goes wrong at a part of uncertain length between the pattern's start and a literal.
  Ast BeforeLiteral() {
    Ast head = random_.OneIn(2) ? Word(1 + random_.Below(2)) : Ast();
    head = ZeroWidth(2).value_or(head);
    Ast middle = OfUncertainLength();
    return Ast::Concat({std::move(head), std::move(middle), Word(1 + random_.Below(3))});
  }

  Ast OfUncertainLength() {
    if (Uses(Ingredient::kAlternation, 2)) {
      std::vector<Ast> words(2 + random_.Below(3));
      for (Ast& word : words) word = Word(random_.Below(3));
      return Ast::Alternate(std::move(words));
    }
    if (Uses(Ingredient::kDot, 2)) return Repeated(Ast::Dot());
    return Repeated(random_.OneIn(2) ? Character() : Atom());
  }

  // Variations on one sequence, which share its start or its end or overlap it.
  Ast RelatedBranches(size_t size) {
    std::vector<Ast> model(1 + random_.Below(std::min<size_t>(size, 4)));
    for (Ast& part : model) part = random_.OneIn(4) ? Tree(1) : Character();
    std::vector<Ast> branches(2 + random_.Below(3));
    for (Ast& branch : branches) {
      std::vector<Ast> parts = model;
      const auto at = parts.begin() + static_cast<ptrdiff_t>(random_.Below(parts.size()));
      switch (random_.Below(7)) {
        case 0:
          parts.erase(at + 1, parts.end());
          break;
        case 1:
          parts.erase(parts.begin(), at);
          break;
        case 2:
          parts.push_back(Tree(1));
          break;
        case 3:
          parts.insert(at, Tree(1));
          break;
        case 4:
          *at = at->is(Ast::Kind::kChar) ? InEitherCase(at->code) : Tree(1);
          break;
        case 5:
          *at = Tree(1);
          break;
        default:
          break;
      }
      branch = Ast::Concat(std::move(parts));
    }
    return Ast::Alternate(std::move(branches));
  }

  // Stretches of one text, some with another ending. A search for all at once must hand over from
  // one that fails to another that has begun.
  Ast OverlappingWords() {
    std::vector<Ast> text(4 + random_.Below(4));
    for (size_t i = 0; i < text.size(); ++i)
      text[i] = swarm_.Has(Ingredient::kLiterals) ? Ast::Char(static_cast<char32_t>('a' + i))
                                                  : Character();
    std::vector<Ast> words(2 + random_.Below(3));
    for (Ast& word : words) {
      const size_t begin = random_.Below(text.size() - 1);
      const std::span<const Ast> part =
          std::span(text).subspan(begin, 1 + random_.Below(text.size() - begin));
      std::vector<Ast> letters(part.begin(), part.end());
      if (random_.OneIn(2)) letters.push_back(random_.OneIn(3) ? Tree(1) : Character());
      word = Ast::Concat(std::move(letters));
    }
    return Ast::Alternate(std::move(words));
  }

  // Branches that start or end with the same part but for one detail, which an engine must not
  // overlook as it factors them.
  Ast NearTwins() {
    const Ast model = random_.OneIn(3) ? Tree(1) : Repeated(Atom());
    const bool is_at_end = random_.OneIn(2);
    std::vector<Ast> branches = {model, model};
    Mutate(branches[random_.Below(2)], random_);
    for (Ast& branch : branches) {
      const Ast rest = Character();
      branch = Ast::Concat(is_at_end ? std::vector{rest, branch} : std::vector{branch, rest});
    }
    return Ast::Alternate(std::move(branches));
  }

  // Of uneven lengths, for an engine to work out the least and the most of.
  Ast Words() {
    std::vector<Ast> words(2 + random_.Below(3));
    for (Ast& word : words) word = Word(1 + random_.Below(8));
    return Ast::Alternate(std::move(words));
  }

  // An engine that takes the two for disjoint will not back up into the repeat.
  Ast NeighbouringSets() {
    Ast repeat = Repeated(Set(/*in_class=*/false));
    return Ast::Concat({std::move(repeat), random_.OneIn(4) ? Class() : Set(/*in_class=*/false)});
  }

  // To know whether to back up into a repeat, an engine must look past what may take nothing.
  Ast RepeatBeforeGap() {
    const Ast atom = Uses(Ingredient::kClasses, 2) ? Class() : Atom();
    Ast repeat = Repeated(atom);
    Ast gap = Skippable();
    return Ast::Concat({std::move(repeat), std::move(gap), random_.OneIn(2) ? atom : Atom()});
  }

  Ast Skippable() {
    if (std::optional<Ast> gap = ZeroWidth(6)) return *std::move(gap);
    Ast part = Tree(1);
    if (Uses(Ingredient::kEmpty, 3)) return Ast::Alternate({std::move(part), Ast()});
    const uint32_t max = random_.Pick(std::array{1U, 2U, kUnbounded});
    return Ast::Repeat(std::move(part), 0, max, !IsLazy());
  }

  // Such as a*aa{2}, which engines merge.
  Ast RunOfRepeats() {
    const Ast atom = Atom();
    std::vector<Ast> parts(2 + random_.Below(2), atom);
    for (Ast& part : parts) part = random_.OneIn(4) ? atom : Repeated(atom);
    return Ast::Concat(std::move(parts));
  }

  Ast Many() {
    const size_t count = std::min<size_t>(NearPowerOfTwo(), 70);
    const size_t shape = random_.Below(3);
    if (shape == 0) return Word(count);
    std::vector<Ast> parts(count);
    for (Ast& part : parts) part = shape == 1 ? Word(1 + random_.Below(5)) : Ast::Capture(Atom());
    return shape == 1 ? Ast::Alternate(std::move(parts)) : Ast::Concat(std::move(parts));
  }

  Ast Atom() {
    if (std::optional<Ast> atom = ZeroWidth(5)) return *std::move(atom);
    if (Uses(Ingredient::kLiterals, 4)) return Word(2 + random_.Below(4));
    if (Uses(Ingredient::kClasses, 4))
      return vocabulary_.dialect.syntax.brackets.nest && random_.OneIn(5) ? ClassOfClasses()
                                                                          : Class();
    if (Uses(Ingredient::kSets, 10)) return UnionOfSets();
    if (Uses(Ingredient::kDot, 6)) return Ast::Dot();
    if (Uses(Ingredient::kSets, 6) || Uses(Ingredient::kUnicodeSets, 8))
      return Set(/*in_class=*/false);
    if (Uses(Ingredient::kEmpty, 8)) return {};
    return Character();
  }

  Ast Word(size_t length) {
    std::vector<Ast> letters(length);
    // A word that overlaps itself is the hard case of a substring search.
    const size_t period = random_.OneIn(3) ? 1 + random_.Below(3) : length;
    for (size_t i = 0; i < length; ++i) letters[i] = i < period ? Character() : letters[i - period];
    return Ast::Concat(std::move(letters));
  }

  Ast Class() {
    if (random_.OneIn(6)) return InEitherCase(Code());
    std::vector<Ast> items(1 + random_.Below(Uses(Ingredient::kLargeSizes, 4) ? 12 : 3));
    for (Ast& item : items) {
      if (Uses(Ingredient::kSets, 4) || Uses(Ingredient::kUnicodeSets, 6)) {
        item = Set(/*in_class=*/true);
      } else if (random_.OneIn(2)) {
        item = Spelled(Code(), /*in_class=*/true);
      } else {
        const char32_t end = Code();
        const char32_t other = random_.OneIn(2) ? Code() : Near(end);
        Ast first = Spelled(std::min(end, other), /*in_class=*/true);
        item = Ast::Range(std::move(first), Spelled(std::max(end, other), /*in_class=*/true));
      }
    }
    return Ast::Class(std::move(items), random_.OneIn(3));
  }

  // An engine has code of its own for each named set, which must hand over to the next member's.
  Ast UnionOfSets() {
    std::vector<Ast> items(2 + random_.Below(2));
    for (Ast& item : items) item = Set(/*in_class=*/true);
    if (random_.OneIn(2)) items.back() = Spelled(Code(), /*in_class=*/true);
    random_.Shuffle(items);
    return Ast::Class(std::move(items), random_.OneIn(3));
  }

  // Such as [[a-c]&&[^b]].
  Ast ClassOfClasses() {
    const Brackets& brackets = vocabulary_.dialect.syntax.brackets;
    const std::string_view operators = brackets.operators;
    const size_t choice = random_.Below(operators.size() + 1);
    Ast outer = Ast::Class({}, random_.OneIn(4));
    for (const bool is_first : {true, false}) {
      const Ast part = brackets.has_strings && random_.OneIn(2) ? Strings() : Class();
      outer.children.push_back(part.is(Ast::Kind::kGroup) ? Ast::Class({Ast::Char(Code())}) : part);
      if (is_first && choice < operators.size())
        outer.children.push_back(Ast::ClassOperator(operators[choice]));
    }
    return outer;
  }

  Ast Strings() {
    std::vector<Ast> strings(1 + random_.Below(3));
    for (Ast& string : strings) {
      std::vector<Ast> letters(random_.Below(4));
      for (Ast& letter : letters) letter = Spelled(Code(), /*in_class=*/true);
      string = Ast::Concat(std::move(letters));
    }
    return {Ast::Kind::kStrings, "\\q{", std::move(strings)};
  }

  Ast InEitherCase(char32_t code) {
    const CharSet partners =
        WithCasePartners(CharSet::Of(code), kNewestUnicode) & CharSet::Universe(swarm_.unit);
    if (!vocabulary_.flag_groups.empty() && random_.OneIn(3))
      return Ast::Group(Ast::Char(code), {.on = {Flag::kIgnoreCase}}, vocabulary_.dialect);
    std::vector<Ast> items;
    for (const auto [first, last] : partners.ranges()) items.push_back(Ast::Range(first, last));
    return Ast::Class(std::move(items));
  }

  Ast Set(bool in_class) {
    const bool is_unicode = Uses(Ingredient::kUnicodeSets, 2) && !vocabulary_.unicode_sets.empty();
    const bool is_posix = in_class && !vocabulary_.class_sets.empty() &&
                          (random_.OneIn(3) || !vocabulary_.dialect.syntax.brackets.has_escapes);
    if (!in_class && !vocabulary_.lone_sets.empty() && random_.OneIn(6))
      return OneOf(vocabulary_.lone_sets);
    if (is_unicode && random_.OneIn(2)) {
      const bool is_negated = random_.OneIn(4);
      const std::vector<std::string>& names = random_.Pick(vocabulary_.property_names);
      return Ast::Property(random_.Pick(names), is_negated);
    }
    return OneOf(is_unicode ? vocabulary_.unicode_sets
                 : is_posix ? vocabulary_.class_sets
                            : vocabulary_.plain_sets);
  }

  Ast Repeated(Ast body) {
    const auto up_to = [&](size_t bound) { return static_cast<uint32_t>(random_.Below(bound)); };
    uint32_t min = up_to(2);
    uint32_t max = min == 0 && random_.OneIn(2) ? 1 : kUnbounded;
    if (swarm_.Has(Ingredient::kCounts) && !Uses(Ingredient::kStars, 2)) {
      min = Uses(Ingredient::kLargeSizes, 6) ? NearPowerOfTwo() : up_to(4);
      const uint32_t gap =
          Uses(Ingredient::kLargeSizes, 6) ? NearPowerOfTwo() : up_to(random_.OneIn(3) ? 7 : 3);
      max = random_.OneIn(5) ? kUnbounded : min + gap;
    }
    Ast repeat = Ast::Repeat(std::move(body), min, max, !IsLazy());
    repeat.stacks = vocabulary_.dialect.syntax.repeats.stack && random_.OneIn(2);
    if (Uses(Ingredient::kEscapes, 4)) {
      const bool omits_min = min == 0 && max != kUnbounded &&
                             vocabulary_.dialect.syntax.repeats.has_open_minimum &&
                             random_.OneIn(2);
      repeat.text = fmt::format("{{{},{}}}", omits_min ? "" : std::to_string(min),
                                max == kUnbounded ? "" : std::to_string(max));
    }
    repeat.possessive = repeat.greedy && CanBePossessive(repeat.text, vocabulary_.dialect.syntax) &&
                        UsesWhole(Ingredient::kAtomicParts, Feature::kPossessive, 3);
    return repeat;
  }

  bool IsLazy() {
    const bool is_minimal = vocabulary_.dialect.syntax.features.Has(Feature::kMinimalRepeat);
    return is_minimal ? UsesWhole(Ingredient::kLaziness, Feature::kMinimalRepeat, 2)
                      : Uses(Ingredient::kLaziness, 3);
  }

  Ast EmptyGroup() {
    if (Uses(Ingredient::kInlineFlags, 2) && !vocabulary_.flag_groups.empty())
      return random_.Pick(vocabulary_.flag_groups);
    if (!swarm_.Has(Ingredient::kGroups) || random_.OneIn(5)) return Ast::Group({});
    Ast capture = Ast::Capture({});
    if (vocabulary_.name_openings.empty() || !random_.OneIn(8)) return capture;
    capture.name = fmt::format("g{}", ++names_);
    capture.text = random_.Pick(vocabulary_.name_openings) + capture.name + '>';
    return capture;
  }

  // Where engines change their method. The small ones are the likelier.
  uint32_t NearPowerOfTwo() {
    const size_t most = random_.OneIn(4) ? 6 : 3;
    const uint32_t power = 8U << random_.Below(most);
    return power - 1 + static_cast<uint32_t>(random_.Below(random_.OneIn(4) ? 6 : 3));
  }

  char32_t Code() { return random_.Pick(swarm_.characters); }
  char32_t Near(char32_t code) {
    const auto step = static_cast<char32_t>(1 + random_.Below(random_.OneIn(4) ? 80 : 3));
    const char32_t other = random_.OneIn(2) ? code + step : code - step;
    return CharSet::Universe(swarm_.unit).Contains(other) ? other : code;
  }
  Ast Character() { return Spelled(Code(), /*in_class=*/false); }
  Ast Spelled(char32_t code, bool in_class) {
    return Uses(Ingredient::kEscapes, 3) ? random_.Pick(vocabulary_.SpellingsOf(code, in_class))
                                         : Ast::Char(code);
  }
  Ast OneOf(const std::vector<Ast>& leaves) {
    return leaves.empty() ? Ast::Char(Code()) : random_.Pick(leaves);
  }

  const Swarm& swarm_;
  const Vocabulary& vocabulary_;
  Random& random_;
  size_t names_ = 0;
};

}  // namespace

Swarm Swarm::Draw(TextUnit unit, Random& random) {
  Swarm swarm = {
      unit, std::u32string(random.Pick(kThemes)), static_cast<uint32_t>(random.Next()), {}};
  if (random.OneIn(3)) swarm.characters += std::u32string(random.Pick(kThemes));
  if (random.OneIn(40)) swarm.characters = LongFoldingTheme(random) + swarm.characters[0];
  // What lies beside an edge leaves a gap of one character in a negated class.
  if (random.OneIn(8)) {
    const char32_t code = random.Pick(swarm.characters);
    swarm.characters += static_cast<char32_t>(random.OneIn(2) ? code + 1 : code - 1);
  }
  if (random.OneIn(10))
    swarm.characters += static_cast<char32_t>(random.Below(size_t{128} << random.Below(11)));
  if (unit == TextUnit::kUtf16 && random.OneIn(2))
    swarm.characters = Decode(Encode(swarm.characters), unit);
  const CharSet& writable = CharSet::Universe(unit.is_byte() ? unit : TextUnit::kCodePoint);
  std::erase_if(swarm.characters, [&](char32_t code) {
    return !writable.Contains(code) && !CharSet::Universe(unit).Contains(code);
  });
  random.Shuffle(swarm.characters);
  swarm.characters.resize(std::clamp<size_t>(swarm.characters.size(), 1, 2 + random.Below(3)),
                          U'a');

  // These two make a pattern cost many times the usual.
  for (const Ingredient dear : {Ingredient::kUnicodeSets, Ingredient::kLargeSizes}) {
    if (!random.OneIn(5)) swarm.ingredients &= ~(1U << Index(dear));
  }
  const bool has_cases = std::ranges::any_of(swarm.characters, [](char32_t code) {
    return code > 'd' && !WithCasePartners(CharSet::Of(code), kNewestUnicode).IsSingle();
  });
  swarm.flags.Set(Flag::kIgnoreCase, random.OneIn(has_cases ? 3 : 6));
  swarm.flags.Set(Flag::kMultiLine, random.OneIn(6));
  swarm.flags.Set(Flag::kDotAll, random.OneIn(8));
  return swarm;
}

Ast RandomTree(const Swarm& swarm, const Vocabulary& vocabulary, Random& random) {
  return TreeMaker(swarm, vocabulary, random).Make();
}

}  // namespace nerode
