// Where the books' notation allows two readings, the reader takes one and says so.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace nerode {

// `word` is no name, and is read letter by letter. `uses_names`: other words of the text are.
std::optional<std::string> WarnOfWord(std::string_view word,
                                      std::span<const std::string_view> names, bool uses_names);

// The character that `at` points to is read as itself, or a dot as any character.
std::optional<std::string> WarnOfCharacter(std::string_view text, size_t at);

// `brackets` are read as a class.
std::optional<std::string> WarnOfBrackets(std::string_view brackets);

// The + that `at` points to is read as a repeat.
std::optional<std::string> WarnOfPlus(std::string_view text, size_t at);

}  // namespace nerode
