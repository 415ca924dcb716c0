#include "unicode/unicode.h"

#include <fmt/format.h>
#include <unicode/uchar.h>
#include <unicode/uniset.h>
#include <unicode/uscript.h>
#include <unicode/uset.h>
#include <unicode/ustring.h>

#include <unicode/locid.h>
#include <unicode/unistr.h>
#include <algorithm>
#include <array>
#include <map>
#include <mutex>
#include <stdexcept>
#include <utility>

namespace nerode {
namespace {

void ThrowIfFailed(UErrorCode status) {
  if (U_FAILURE(status)) throw std::runtime_error(std::string("ICU: ") + u_errorName(status));
}

UnicodeVersion AgeOf(char32_t code) {
  UVersionInfo age;
  u_charAge(static_cast<UChar32>(code), age);
  return {age[0], age[1]};
}

// Values that characters have gained (and so lost others) since they were assigned.
struct Change {
  UnicodeVersion since;
  Property property;
  std::string_view gained;
  std::string_view lost;
  CharRange characters;
};

constexpr std::array<Change, 12> kChanges = {{
    {{14, 0}, Property::kCategory, "Mc", "Mn", {0x1734, 0x1734}},
    {{14, 0}, Property::kScript, "Hani", "Zyyy", {0x16FE2, 0x16FE3}},
    {{15, 0}, Property::kBinary, "Alpha", "", {0xC04, 0xC04}},
    {{15, 0}, Property::kBinary, "Alpha", "", {0xF82, 0xF83}},
    {{15, 0}, Property::kBinary, "Alpha", "", {0x11080, 0x11081}},
    {{15, 0}, Property::kBinary, "Lower", "", {0x10FC, 0x10FC}},
    {{15, 0}, Property::kBinary, "Lower", "", {0xA7F2, 0xA7F4}},
    {{15, 0}, Property::kBinary, "Lower", "", {0xAB69, 0xAB69}},
    {{15, 0}, Property::kBinary, "Cased", "", {0x10FC, 0x10FC}},
    {{15, 0}, Property::kBinary, "Cased", "", {0xA7F2, 0xA7F4}},
    {{15, 0}, Property::kBinary, "Cased", "", {0xAB69, 0xAB69}},
    {{14, 0}, Property::kScriptExtensions, "Hani", "Zyyy", {0x16FE2, 0x16FE3}},
}};

UProperty IcuPropertyOf(Property property) {
  return property == Property::kCategory ? UCHAR_GENERAL_CATEGORY_MASK : UCHAR_SCRIPT;
}

CharSet FromIcu(const icu::UnicodeSet& set, UErrorCode status) {
  ThrowIfFailed(status);
  std::vector<CharRange> ranges;
  ranges.reserve(set.getRangeCount());
  for (int32_t i = 0; i < set.getRangeCount(); ++i) {
    ranges.push_back(
        {static_cast<char32_t>(set.getRangeStart(i)), static_cast<char32_t>(set.getRangeEnd(i))});
  }
  return CharSet(std::move(ranges));
}

CharSet IcuSet(UProperty property, int32_t value) {
  UErrorCode status = U_ZERO_ERROR;
  icu::UnicodeSet set;
  set.applyIntPropertyValue(property, value, status);
  return FromIcu(set, status);
}

// The caller holds the lock.
const CharSet& NewerThan(UnicodeVersion version) {
  static std::map<UnicodeVersion, CharSet> cache;
  const auto [slot, is_new] = cache.try_emplace(version);
  if (!is_new || version >= VersionOfTables()) return slot->second;
  UErrorCode status = U_ZERO_ERROR;
  icu::UnicodeSet old;
  old.applyPropertyAlias("Age", fmt::format("{}.{}", version.major, version.minor).c_str(), status);
  return slot->second = ~FromIcu(old, status);
}

std::optional<CharSet> LookUpClass(Property property, const std::string& name,
                                   UnicodeVersion version) {
  const bool is_binary = property == Property::kBinary;
  const auto value_of = [&](std::string_view text) -> int32_t {
    const std::string word(text);
    return is_binary ? u_getPropertyEnum(word.c_str())
                     : u_getPropertyValueEnum(IcuPropertyOf(property), word.c_str());
  };
  const int32_t value = value_of(name);
  if (value == UCHAR_INVALID_CODE || (is_binary && value >= UCHAR_INT_START)) return std::nullopt;
  // A new script extends to old characters too, but an older version does not know its name.
  if (property == Property::kScriptExtensions && !LookUpClass(Property::kScript, name, version))
    return std::nullopt;
  const auto covers = [&](std::string_view other) {
    return property == Property::kCategory ? (value & value_of(other)) != 0
                                           : value == value_of(other);
  };

  CharSet set = is_binary
                    ? IcuSet(static_cast<UProperty>(value), 1)
                    : IcuSet(property == Property::kScriptExtensions ? UCHAR_SCRIPT_EXTENSIONS
                                                                     : IcuPropertyOf(property),
                             value);
  const bool has_unassigned = property == Property::kCategory && covers("Cn");
  set = has_unassigned ? set | NewerThan(version) : set - NewerThan(version);
  for (const Change& change : kChanges) {
    if (change.property != property || change.since <= version) continue;
    if (covers(change.gained)) set = set - CharSet{change.characters};
    if (!change.lost.empty() && covers(change.lost))
      set = set | (CharSet{change.characters} - NewerThan(version));
  }
  return set.empty() ? std::nullopt : std::optional(std::move(set));
}

struct CasePair {
  char32_t code;
  char32_t partner;
  UnicodeVersion since;
};

// Every ordered pair of distinct characters that fold alike, sorted by the first. Those that
// folding changes are sought in `among`.
std::vector<CasePair> ListCasePairs(const CharSet& among) {
  std::map<char32_t, std::u32string> folding_to;
  for (const auto [first, last] : among.ranges()) {
    for (char32_t code = first; code <= last; ++code) {
      const char32_t folded = u_foldCase(static_cast<UChar32>(code), U_FOLD_CASE_DEFAULT);
      if (folded != code) folding_to[folded] += code;
    }
  }
  std::vector<CasePair> pairs;
  for (auto& [folded, orbit] : folding_to) {
    orbit += folded;
    for (const char32_t code : orbit) {
      for (const char32_t partner : orbit) {
        if (code == partner) continue;
        pairs.push_back({code, partner, std::max(AgeOf(code), AgeOf(partner))});
      }
    }
  }
  std::sort(pairs.begin(), pairs.end(), [](CasePair a, CasePair b) { return a.code < b.code; });
  return pairs;
}

// Listing all takes a millisecond, and most patterns need those of ASCII alone.
const std::vector<CasePair>& CasePairsFor(const CharSet& set) {
  if (set.empty() || set.ranges().back().last < 0x80) {
    static const auto of_ascii = ListCasePairs({{'A', 'Z'}, {U'ſ', U'ſ'}, {0x212A, 0x212A}});
    return of_ascii;
  }
  static const auto all = ListCasePairs({{0, kPastCasedPlanes - 1}});
  return all;
}

}  // namespace

UnicodeVersion VersionOfTables() {
  UVersionInfo version;
  u_getUnicodeVersion(version);
  return {version[0], version[1]};
}

const CharSet* FindUnicodeClass(Property property, std::string_view name, UnicodeVersion version) {
  static std::mutex mutex;
  static std::map<std::tuple<Property, std::string, UnicodeVersion>, CharSet> cache;
  if (name.find('\0') != std::string_view::npos) return nullptr;
  const std::scoped_lock lock(mutex);
  // A name has endless loose spellings, and the cache must not hold a copy for each.
  const std::tuple key(
      property,
      std::string(property == Property::kBinary ? name : OfficialName(property, name, true)),
      version);
  if (const auto known = cache.find(key); known != cache.end()) return &known->second;
  std::optional<CharSet> set = LookUpClass(property, std::get<1>(key), version);
  return set ? &cache.emplace(key, *std::move(set)).first->second : nullptr;
}

std::string_view OfficialName(Property property, std::string_view name, bool is_long) {
  const int32_t value = u_getPropertyValueEnum(IcuPropertyOf(property), std::string(name).c_str());
  if (value == UCHAR_INVALID_CODE || (property != Property::kCategory && value == USCRIPT_UNKNOWN))
    return {};
  const char* official = u_getPropertyValueName(
      IcuPropertyOf(property), value, is_long ? U_LONG_PROPERTY_NAME : U_SHORT_PROPERTY_NAME);
  return official == nullptr ? "" : official;
}

const std::vector<std::pair<char32_t, std::u32string>>& LongFoldings() {
  static const auto foldings = [] {
    std::vector<std::pair<char32_t, std::u32string>> list;
    for (char16_t code = 0x80; code != 0; ++code) {  // None lies past the first plane.
      std::array<char16_t, 4> folded = {};
      UErrorCode status = U_ZERO_ERROR;
      const int32_t length =
          u_strFoldCase(folded.data(), folded.size(), &code, 1, U_FOLD_CASE_DEFAULT, &status);
      if (length > 1)
        list.emplace_back(code, std::u32string(folded.begin(), folded.begin() + length));
    }
    return list;
  }();
  return foldings;
}

std::optional<CharSet> FindUnicodeClassByAlias(std::string_view alias) {
  const size_t sign = std::min(alias.find('='), alias.size());
  const auto to_icu = [](std::string_view text) { return icu::UnicodeString::fromUTF8(text); };
  UErrorCode status = U_ZERO_ERROR;
  icu::UnicodeSet set;
  set.applyPropertyAlias(to_icu(alias.substr(0, sign)),
                         to_icu(alias.substr(std::min(sign + 1, alias.size()))), status);
  return U_FAILURE(status) ? std::nullopt : std::optional(FromIcu(set, status));
}

char32_t SimpleLowerCaseOf(char32_t code) { return u_tolower(static_cast<UChar32>(code)); }
char32_t SimpleUpperCaseOf(char32_t code) { return u_toupper(static_cast<UChar32>(code)); }

std::u32string UpperCaseOf(char32_t code) {
  std::string upper;
  icu::UnicodeString(static_cast<UChar32>(code))
      .toUpper(icu::Locale::getRoot())
      .toUTF8String(upper);
  return Decode(upper);
}

std::vector<std::string> ValueNames(Property property, bool are_long) {
  const bool is_script = property == Property::kScript;
  const UProperty listed = is_script ? UCHAR_SCRIPT : UCHAR_GENERAL_CATEGORY;
  std::vector<std::string> names;
  if (!is_script) names = {"C", "L", "LC", "M", "N", "P", "S", "Z"};
  for (int32_t value = 0; value <= u_getIntPropertyMaxValue(listed); ++value) {
    const char* name = u_getPropertyValueName(listed, value, U_SHORT_PROPERTY_NAME);
    const bool is_empty =
        is_script && uscript_getUsage(static_cast<UScriptCode>(value)) == USCRIPT_USAGE_NOT_ENCODED;
    if (name != nullptr && !is_empty) names.emplace_back(name);
  }
  for (std::string& name : names) name = OfficialName(property, name, are_long);
  return names;
}

std::optional<char32_t> FindCharNamed(std::string_view name, UnicodeVersion version) {
  if (name.find('\0') != std::string_view::npos) return std::nullopt;
  UErrorCode status = U_ZERO_ERROR;
  const UChar32 code = u_charFromName(U_UNICODE_CHAR_NAME, std::string(name).c_str(), &status);
  if (U_FAILURE(status) || AgeOf(code) > version || u_hasBinaryProperty(code, UCHAR_IDEOGRAPHIC) ||
      ublock_getCode(code) == UBLOCK_HANGUL_SYLLABLES) {
    return std::nullopt;
  }
  return code;
}

bool IsIdentifierChar(char32_t code, bool is_first, UnicodeVersion version) {
  const UProperty property = is_first ? UCHAR_XID_START : UCHAR_XID_CONTINUE;
  return code == '_' ||
         (u_hasBinaryProperty(static_cast<UChar32>(code), property) && AgeOf(code) <= version);
}

CharSet WithCasePartners(const CharSet& set, UnicodeVersion version) {
  const std::vector<CasePair>& pairs = CasePairsFor(set);
  std::vector<CharRange> ranges(set.ranges().begin(), set.ranges().end());
  for (const CharRange range : set.ranges()) {
    auto pair = std::partition_point(pairs.begin(), pairs.end(),
                                     [&](CasePair p) { return p.code < range.first; });
    for (; pair != pairs.end() && pair->code <= range.last; ++pair) {
      const bool is_inside = range.first <= pair->partner && pair->partner <= range.last;
      if (!is_inside && pair->since <= version) ranges.push_back({pair->partner, pair->partner});
    }
  }
  return CharSet(std::move(ranges));
}

}  // namespace nerode
