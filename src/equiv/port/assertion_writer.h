// Writes an assertion for a dialect that may lack it: as one of its own if that means the same, and
// else as look-around, which is made from the assertion's truth table.
#pragma once

#include <optional>
#include <string>

#include "equiv/port/neighbours.h"
#include "regex/set_writer.h"

namespace nerode {

// `preferred` is how the author wrote it. Nothing if there is no way.
std::optional<std::string> WriteAssertion(const AssertionMeaning& meaning,
                                          std::string_view preferred, const Neighbours& neighbours,
                                          const SetWriter& target);

// What stands in for a $ that holds before a final line end.
enum class FinalLineEnd : uint8_t { kIgnored, kMatched };

// For a dialect with no way: the nearest thing that it has.
std::string WriteNearestAssertion(const AssertionMeaning& meaning, FinalLineEnd final_line_end,
                                  const SetWriter& target);

}  // namespace nerode
