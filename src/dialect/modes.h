// An engine's other modes: all that can be switched besides the flags i, m and s.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/enum_set.h"
#include "support/text_unit.h"

namespace nerode {

enum class Mode : uint8_t {
  kLatin1,       // each byte is a character
  kLongest,      // leftmost-longest
  kOffset,       // a search starts after the first character, which assertions still see
  kUcp,          // classes by Unicode, where they are ASCII by default
  kAscii,        // classes by ASCII, where they are Unicode by default
  kUnoptimized,  // the engine's optimizer is off
  kNarrow,       // a pattern or input with nothing past U+00FF is held in one byte a character
  kLenient,      // the engine is ready for invalid UTF-8, though it is given none
  kUtf16,        // each UTF-16 unit is a character, as in JavaScript without the flag u
  kSets,         // JavaScript's flag v
  kSticky,       // each match starts where its search does
  kDollarEnd,    // without the flag m, $ holds only at the very end
  kAnchored,     // a search tries only the start of the text, as Python's match does
};

using Modes = EnumSet<Mode>;

// The mode that stands for a unit of text, if any, and the way back.
Modes ModesOf(TextUnit unit);
TextUnit UnitOf(Modes modes);
inline constexpr Modes kModesOfUnits = {Mode::kLatin1, Mode::kUtf16};

std::vector<std::string> NamesOf(Modes modes);
std::string_view NameOf(Mode mode);
std::optional<Mode> FindMode(std::string_view name);
// Throws BadInput.
Mode ModeNamed(std::string_view name);

}  // namespace nerode
