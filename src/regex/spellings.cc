#include "regex/spellings.h"

#include <map>
#include <mutex>
#include <span>

#include "support/budget.h"
#include "support/fields.h"

namespace nerode {
namespace {

// Those about words come last, since they may need large tables.
constexpr std::string_view kLineAssertions =
    R"(\A \z \` \' \Z ^ $ (?m:^) (?m:$) (?-m:^) (?-m:$) (?d-m:$) (?dm:^) (?dm:$))";
constexpr std::string_view kWordAssertions =
    R"(\b \B \< \> (?a:\b) (?a:\B) (?-u:\b) (?u:\b) (?u:\B) (?U:\b) (?U:\B) (?-U:\b) (?-U:\B))";
constexpr std::string_view kDots = "(?s:.) (?m:.) [^] .";
constexpr std::string_view kLargeClasses =
    R"(\w \d \s \p{L} \p{M} \p{N} \p{P} \p{S} \p{Z} \p{Lu} \p{Ll} \p{Lo} \p{Mn} \p{Nd} \p{Nl} )"
    R"(\p{Pc} [[:alnum:]] [[:alpha:]] [[:upper:]] [[:lower:]] [[:punct:]] [[:print:]])";

// Each list of candidates has a cache of its own.
template <const auto& kCandidates>
const std::vector<Spelling>& CachedSpellings(NodeKind kind, const Reading& reading,
                                             const std::string& opening = {}) {
  static std::mutex mutex;
  static std::map<std::pair<decltype(reading.Key()), std::string>, std::vector<Spelling>> cache;
  const std::scoped_lock lock(mutex);
  const std::pair key(reading.Key(), opening);
  if (const auto known = cache.find(key); known != cache.end()) return known->second;
  return cache.emplace(key, SpellingsAmong(SplitFields(kCandidates, " "), kind, reading, opening))
      .first->second;
}

// One of `spellings`, or two of them side by side or as alternatives.
std::optional<Ast> Compose(Assertion wanted, const KindSets& kinds,
                           std::span<const Spelling> spellings) {
  std::vector<std::pair<const Ast*, Assertion>> parts;
  for (const Spelling& spelling : spellings) {
    const Regex& regex = spelling.regex;
    KindSets both = kinds;
    Assertion adopted;
    if (Attempt([&] { adopted = Adopt(regex[regex.root()].assertion, regex.kind_sets(), both); }))
      continue;
    if (both != kinds) continue;  // It tells characters apart that `wanted` does not.
    // As a list of one, it gets parentheses under a repeat in every dialect.
    if (adopted == wanted) return Ast{Ast::Kind::kConcat, "", {spelling.tree}};
    parts.emplace_back(&spelling.tree, adopted);
  }
  for (const auto& [first_tree, first] : parts) {
    for (const auto& [second_tree, second] : parts) {
      if ((first & second) == wanted) return Ast::Concat({*first_tree, *second_tree});
      if ((first | second) == wanted) return Ast::Alternate({*first_tree, *second_tree});
    }
  }
  return std::nullopt;
}

}  // namespace

std::vector<Spelling> SpellingsAmong(const std::vector<std::string_view>& candidates, NodeKind kind,
                                     const Reading& reading, const std::string& opening) {
  std::vector<Spelling> spellings;
  for (const std::string_view text : candidates) {
    std::optional<Pattern> pattern = TryReading(opening + std::string(text), reading);
    if (!pattern || pattern->regex[pattern->regex.root()].kind != kind) continue;
    pattern->text = text;
    spellings.push_back({EditableTreeOf(*pattern), pattern->regex});
  }
  return spellings;
}

std::optional<Ast> SpellingOf(Assertion assertion, const KindSets& kinds, const Reading& reading,
                              const std::string& opening, std::string_view preferred) {
  std::optional<Ast> tree;
  if (!preferred.empty())
    tree =
        Compose(assertion, kinds, SpellingsAmong({preferred}, NodeKind::kAssert, reading, opening));
  if (!tree)
    tree = Compose(assertion, kinds,
                   CachedSpellings<kLineAssertions>(NodeKind::kAssert, reading, opening));
  if (!tree)
    tree = Compose(assertion, kinds,
                   CachedSpellings<kWordAssertions>(NodeKind::kAssert, reading, opening));
  return tree;
}

std::string_view Describe(Assertion assertion) {
  if (assertion.Holds(CharKind::kWord, CharKind::kOther) !=
          assertion.Holds(CharKind::kWord, CharKind::kWord) ||
      assertion.Holds(CharKind::kOther, CharKind::kWord) !=
          assertion.Holds(CharKind::kWord, CharKind::kWord)) {
    return "word boundary for just these word characters";
  }
  if (assertion.Holds(CharKind::kOther, CharKind::kOther)) return "way to keep \\r\\n in one piece";
  if (assertion.Holds(CharKind::kOther, CharKind::kFinalNewline) !=
      assertion.Holds(CharKind::kOther, CharKind::kNewline)) {
    return "$ that holds before just these final line ends";
  }
  return assertion.Holds(CharKind::kEdge, CharKind::kOther) ? "^ for just these places"
                                                            : "$ for just these places";
}

const std::vector<Spelling>& DotSpellings(const Reading& reading) {
  return CachedSpellings<kDots>(NodeKind::kChars, reading);
}

const std::vector<Spelling>& LargeClassSpellings(const Reading& reading) {
  return CachedSpellings<kLargeClasses>(NodeKind::kChars, reading);
}

}  // namespace nerode
