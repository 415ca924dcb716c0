// The forms past the classic regular syntax. A dialect has some of them, a pattern uses some, and
// an engine says which it can be given.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "support/enum_set.h"

namespace nerode {

enum class Feature : uint8_t {
  kLookAhead,
  kLookBehind,
  kAtomic,
  kPossessive,
  kBackReference,
  kConditional,
  kKeep,           // \K
  kSearchStart,    // \G
  kMinimalRepeat,  // a lazy one, where the longest match is the rule
};

using Features = EnumSet<Feature>;

// As a hello and a Subject name them.
inline constexpr std::array<std::string_view, 9> kFeatureIds = {
    "look-ahead",  "look-behind", "atomic",       "possessive",    "back-reference",
    "conditional", "keep",        "search-start", "minimal-repeat"};

std::vector<std::string> IdsOf(Features features);
// Passes over those that it does not know.
Features FeaturesNamed(const std::vector<std::string>& ids);
// For a sentence, such as "look-ahead or atomic groups".
std::string Describe(Features features);

}  // namespace nerode
