// Unicode properties and case folding, from ICU. Every table is cut back to the characters that a
// given version of Unicode had assigned, since an engine knows none that are newer than its own.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "unicode/char_set.h"

namespace nerode {

struct UnicodeVersion {
  uint8_t major;
  uint8_t minor;
  auto operator<=>(const UnicodeVersion&) const = default;
};

// That of our tables, whichever it is.
inline constexpr UnicodeVersion kNewestUnicode = {255, 0};

UnicodeVersion VersionOfTables();

// Only the first two planes have cased letters.
inline constexpr char32_t kPastCasedPlanes = 0x20000;

enum class Property : uint8_t { kCategory, kScript, kScriptExtensions, kBinary };

// The characters with this value of a property (Lu, Old_Italic), or with a binary property
// (Alphabetic). Any name that ICU knows will do, in any case; null for another. The set lives as
// long as the program.
const CharSet* FindUnicodeClass(Property property, std::string_view name, UnicodeVersion version);

// By what may stand in \p{…} for ICU: a category, a script, a binary property or NAME=VALUE.
std::optional<CharSet> FindUnicodeClassByAlias(std::string_view alias);

// Unicode's own short or long spelling of the name of a category or a script; empty if unknown.
std::string_view OfficialName(Property property, std::string_view name, bool is_long);

// Those of all general categories and their unions, or of all scripts that have a character.
std::vector<std::string> ValueNames(Property property, bool are_long);

// The character of this name, in any case. Aliases and names made by a rule (those of ideographs
// and Hangul syllables) are not found.
std::optional<char32_t> FindCharNamed(std::string_view name, UnicodeVersion version);

// By XID_Start, XID_Continue and the underscore.
bool IsIdentifierChar(char32_t code, bool is_first, UnicodeVersion version);

// Each character that full case folding turns into several, with those.
const std::vector<std::pair<char32_t, std::u32string>>& LongFoldings();

char32_t SimpleLowerCaseOf(char32_t code);
char32_t SimpleUpperCaseOf(char32_t code);
// By the full mapping, in which ß becomes SS.
std::u32string UpperCaseOf(char32_t code);

// `set`, and every character that simple case folding makes equal to one of its members.
CharSet WithCasePartners(const CharSet& set, UnicodeVersion version);

}  // namespace nerode
