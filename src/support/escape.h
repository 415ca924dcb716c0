// Users' text, made safe to show. Nothing that comes out of here can move a terminal's cursor,
// reorder a line or hide in plain sight.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "support/text_unit.h"

namespace nerode {

// Whether a character shows as itself: no control, combining mark or blank other than U+0020.
bool IsVisible(char32_t code);

// Whether `bytes` is UTF-8 in which all do.
bool IsPrintable(std::string_view bytes);

// Any bytes with the invisible ones spelled as a pattern would spell them: \n, \x1B, \x{200B}.
std::string Printable(std::string_view bytes);

// An input as a string literal that pastes into C++, Python, Go or bash's $'…'.
std::string Quoted(std::string_view bytes, TextUnit unit = TextUnit::kCodePoint);

// A string literal of C in plain ASCII, with no trigraph.
std::string CString(std::string_view bytes);

std::string ToHex(std::string_view bytes);

// One word of a POSIX shell. No word can hold a NUL, so those are dropped.
std::string ShellWord(std::string_view bytes);

// At most about `bytes` bytes of `text`: its start, an ellipsis and its end.
std::string Shortened(std::string_view text, size_t bytes);

// The terminal columns that printable text takes.
size_t DisplayWidth(std::string_view printable);

}  // namespace nerode
