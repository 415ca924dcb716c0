// The parts of a case as source text, for a reproducer or to paste. Whatever the bytes, they stay
// data.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "cases/case.h"

namespace nerode {

// An expression that makes a std::string of exactly these bytes.
std::string CppLiteral(std::string_view bytes);

enum class Escaping : uint8_t { kAllButAscii, kOnlyInvisible };
// A string of valid text. Latin-1 gives the b"…" of Python and Rust.
std::string Literal(std::string_view text, Language::Id quoting,
                    TextUnit unit = TextUnit::kCodePoint,
                    Escaping escaping = Escaping::kAllButAscii);

// With offsets that count `unit`s of the input, and not its bytes.
Answer Recounted(Answer answer, std::string_view input, TextUnit unit);

enum class CountedIn : uint8_t { kBytes, kCodePoints, kUtf16 };
// The case's expected answer with its offsets in another unit.
Answer ExpectedIn(const Case& example, CountedIn offsets);

// How much of an engine's answer the expected one speaks of.
Detail DetailExpected(const Case& example);

}  // namespace nerode
