// The signs and names of the books' notation, in all the ways that books and slides print them.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/cursor.h"
#include "unicode/char_set.h"

namespace nerode {

template <size_t N>
using Signs = std::array<std::string_view, N>;

inline constexpr Signs<10> kEpsilons = {
    "ε", "ϵ", "λ", "ɛ", "𝜀", "𝜖", "𝜆", "\\epsilon", "\\varepsilon", "\\lambda"};
inline constexpr Signs<9> kEmptySets = {
    "∅", "Φ", "ϕ", "⌀", "𝜙", "{}", "\\emptyset", "\\varnothing", "\\phi"};
inline constexpr Signs<3> kAlphabets = {"Σ", "∑", "\\Sigma"};
inline constexpr Signs<5> kUnions = {"|", "∣", "∪", "\\cup", "\\mid"};
// These have a meaning of their own, too.
inline constexpr Signs<5> kPrintedEpsilons = {"€", "Є", "є", "∈", "Λ"};
inline constexpr Signs<4> kPrintedEmptySets = {"φ", "Ø", "ø", "Ф"};

inline constexpr Signs<4> kEllipses = {"...", "…", "⋯", "···"};
inline constexpr Signs<5> kProducts = {"·", "⋅", "∘", "•", "\\cdot"};
inline constexpr Signs<2> kMinuses = {"−", "–"};
inline constexpr Signs<4> kQuotes = {"\"", "“", "”", "„"};

struct PredefinedName {
  std::string_view name;              // in any case
  std::optional<CharSet> characters;  // nothing for ε
};

const std::vector<PredefinedName>& PredefinedNames();

// The power in L⁴. Throws PatternError.
std::optional<uint32_t> TakeSuperscript(Cursor& cursor);

// [∧a−z] and [a…z] as [^a-z] and [a-z].
std::string WithPlainBracketSigns(std::string_view brackets);

}  // namespace nerode
