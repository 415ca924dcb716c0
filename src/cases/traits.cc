#include "cases/traits.h"

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <charconv>

#include "support/bad_input.h"
#include "support/fields.h"

namespace nerode {
namespace {

// These read like words because format 1 stored the words.
constexpr auto kNeedIds = std::to_array<std::string_view>({"latin1",
                                                           "longest",
                                                           "ucp",
                                                           "ascii",
                                                           "unoptimized",
                                                           "narrow",
                                                           "lenient",
                                                           "utf16",
                                                           "sets",
                                                           "sticky",
                                                           "dollar-end",
                                                           "anchored",
                                                           "wrong groups",
                                                           "inside a character",
                                                           "a match twice",
                                                           "partial match",
                                                           "a search past the start",
                                                           "earlier inputs",
                                                           "a long input",
                                                           "non-ASCII input",
                                                           "non-ASCII pattern",
                                                           "ignoring case",
                                                           "empty iteration",
                                                           "assertion",
                                                           "assertion in a repeat",
                                                           "word boundary",
                                                           "Unicode property",
                                                           "range",
                                                           "nested class",
                                                           "comments or (?x)",
                                                           "a backslash among comments",
                                                           "large size",
                                                           "zero count",
                                                           "look-ahead",
                                                           "look-behind",
                                                           "an atomic group",
                                                           "a possessive repeat",
                                                           "a back-reference",
                                                           "a conditional",
                                                           "\\K",
                                                           "\\G",
                                                           "a minimal repeat"});
constexpr auto kRemedyIds = std::to_array<std::string_view>(
    {"listing the ends of ranges", "listing the members of named and negated classes",
     "putting each assertion in a group", "putting each literal in a group",
     "putting each repeat in a group", "reversing the members of negated classes",
     "splitting classes into branches", "starting each branch with an empty group",
     "starting the pattern with an empty group", "taking out the groups",
     "writing *, + and ? another way", "writing *, + and ? as counts",
     "writing both cases in place of the flag i", "writing escaped characters plainly",
     "writing out counted repeats", "taking out the comments"});
constexpr auto kRivalRuleIds =
    std::to_array<std::string_view>({"an empty iteration ended its loop",
                                     "an empty iteration ended its loop even below the minimum",
                                     "an empty iteration failed",
                                     "a group in a loop kept what it last matched",
                                     "a group in a loop were unset at each iteration",
                                     R"(\R never took \r alone from \r\n)",
                                     R"(\R could take \r alone from \r\n)",
                                     "the mode longest were off",
                                     "groups went by the order of branches, as in Perl",
                                     "a match within the leftmost could be taken",
                                     "a later match than the leftmost could be taken",
                                     "the text began wherever a search starts",
                                     "a search did not see the character before its start",
                                     "a search did not see a non-ASCII character before its start",
                                     "the flag m were on",
                                     "the flag s were on",
                                     "a group could keep what it took in a branch that failed",
                                     "a group could keep what it took on a path that failed",
                                     "a reference to an unset group failed",
                                     "a reference to an unset group matched the empty string"});
constexpr auto kMannerIds = std::to_array<std::string_view>(
    {"", "misses a match", "invents a match", "misses a group", "invents a group", "moves a group",
     "keeps an early group", "says "});
static_assert(kNeedIds.size() == Index(Need::kFirstFeature) + kFeatureIds.size() &&
              kRemedyIds.size() == kRemedyCount &&
              kRivalRuleIds.size() == Index(RivalRule::kUnsetReferenceIsEmpty) + 1 &&
              kMannerIds.size() == Index(Manner::kRefuses) + 1);

template <Id E>
std::vector<std::string> SortedIds(EnumSet<E> members, std::span<const std::string_view> ids) {
  std::vector<std::string> sorted;
  for (const E member : members.List()) sorted.emplace_back(ids[Index(member)]);
  std::ranges::sort(sorted);
  return sorted;
}

template <Id E>
EnumSet<E> SetOf(const std::vector<std::string>& stored, std::span<const std::string_view> ids) {
  EnumSet<E> members;
  for (const std::string& id : stored) {
    if (const std::optional<E> member = FindId<E>(ids, id)) members.Set(*member);
  }
  return members;
}

bool IsEscapeAmong(std::string_view token, std::string_view letters) {
  return token.size() > 1 && token[0] == '\\' && letters.find(token[1]) != letters.npos;
}

char32_t CodePointFrom(std::string_view word) {
  uint32_t code = 0;
  const char* end = word.data() + word.size();
  if (word.size() < 3 || !word.starts_with("U+") ||
      std::from_chars(word.data() + 2, end, code, 16).ptr != end || code > kMaxCodePoint)
    throw BadInput(fmt::format(
        R"("characters" lists code points as in "U+B2-U+B3 U+B9", not '{:.20}')", word));
  return code;
}

CharSet CharactersFrom(std::string_view id) {
  std::vector<CharRange> ranges;
  for (const std::string_view word : SplitFields(id, " ")) {
    const auto [first, last] = std::minmax({CodePointFrom(word.substr(0, word.find('-'))),
                                            CodePointFrom(word.substr(word.find('-') + 1))});
    ranges.push_back({first, last});
  }
  return CharSet(std::move(ranges));
}

}  // namespace

std::set<std::string> Traits::Negations() const {
  std::set<std::string> negations = syntax;
  std::erase_if(negations, [](const std::string& id) {
    return id != kNegatedClassId && id != kNestedClassId && !id.starts_with("[:^") &&
           id.find("!=") == std::string::npos && !IsEscapeAmong(id, "DSWHVP");
  });
  return negations;
}

bool Traits::HasNamedClass() const {
  // A property inside nested brackets shows only as a need.
  return needs.Has(Need::kUnicodeProperty) ||
         std::ranges::any_of(syntax, [](const std::string& id) {
           return id.starts_with("[:") || IsEscapeAmong(id, "dDsSwWhHvVpP");
         });
}

std::string_view IdOf(Need need) { return kNeedIds.at(Index(need)); }
std::vector<std::string> IdsOf(Needs needs) { return SortedIds(needs, kNeedIds); }
std::vector<std::string> IdsOf(Remedies remedies) { return SortedIds(remedies, kRemedyIds); }
std::vector<std::string> IdsOf(RivalRules rules) { return SortedIds(rules, kRivalRuleIds); }

std::string IdOf(Manner manner, std::string_view refusal) {
  return std::string(kMannerIds.at(Index(manner))).append(refusal);
}

std::string IdOf(const CharSet& characters) {
  std::string id;
  for (const auto [first, last] : characters.ranges()) {
    id += fmt::format("{}U+{:X}", id.empty() ? "" : " ", uint32_t{first});
    if (last != first) id += fmt::format("-U+{:X}", uint32_t{last});
  }
  return id;
}

JsonOut ToJson(const Traits& traits) {
  JsonOut json = JsonOut::Object()
                     .Add("cures", JsonOut::Array(IdsOf(traits.cures)))
                     .Add("needs", JsonOut::Array(IdsOf(traits.needs)))
                     .Add("syntax", JsonOut::Array(traits.syntax))
                     .Add("manner", IdOf(traits.manner, traits.refusal))
                     .Add("right_if", JsonOut::Array(IdsOf(traits.right_if)));
  if (!traits.names.empty()) json.Add("names", JsonOut::Array(traits.names));
  return traits.characters ? json.Add("characters", IdOf(*traits.characters)) : json;
}

Traits TraitsFrom(const Json& json) {
  const std::vector<std::string> syntax = json.Strings("syntax");
  const std::vector<std::string> names = json.Strings("names");
  const std::string manner = json.StringOr("manner", "");
  const std::optional<Json> characters = json.Find("characters");
  const std::string_view refuses = kMannerIds.back();
  const bool is_refusal = manner.starts_with(refuses);
  return {.cures = SetOf<Remedy>(json.Strings("cures"), kRemedyIds),
          .needs = SetOf<Need>(json.Strings("needs"), kNeedIds),
          .syntax = {syntax.begin(), syntax.end()},
          .manner =
              FindId<Manner>(kMannerIds, is_refusal ? refuses : manner).value_or(Manner::kUnknown),
          .refusal = is_refusal ? manner.substr(refuses.size()) : "",
          .right_if = SetOf<RivalRule>(json.Strings("right_if"), kRivalRuleIds),
          .names = {names.begin(), names.end()},
          .characters =
              characters ? std::optional(CharactersFrom(characters->AsString())) : std::nullopt};
}

}  // namespace nerode
