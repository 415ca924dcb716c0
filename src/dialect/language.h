// A programming language reaches its engine with defaults and flag letters of its own. This turns
// those into what the rest of Nerode knows: a Reading, and flags at the pattern's start.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "dialect/reading.h"

namespace nerode {

// How a program asks for matches.
enum class Call : uint8_t { kSearch, kMatch, kFull, kAll };
inline constexpr std::array<std::string_view, 4> kCallNames = {"search", "match", "full", "all"};

// Throws BadInput.
Call CallNamed(std::string_view name);

struct Language {
  enum class Id : uint8_t { kPython, kJavaScript, kJava, kGo, kRuby, kRust, kPerl, kPhp };

  // What one of its flags does. Some, such as g, change no meaning.
  struct Letter {
    char letter;
    Flags flags = {};
    std::string_view inside = {};  // letters for (?…) at the pattern's start
    Modes on = {};
    Modes off = {};
    std::string_view adds = {};  // to what the program is told of a match
  };

  Id id;
  std::string_view name;
  std::string_view title;
  std::string_view engine;  // the name of its oracle, and of its dialect
  std::vector<Letter> letters;
  std::string_view exclusive = {};    // letters of which at most one may be given
  std::string_view unsupported = {};  // letters that it has and we do not
  Modes modes = {};                   // that are on unless a letter switches them off
  std::string_view off_inside = {};   // the same for flags that the oracle has on, and it has not
  // The ways to choose its classes, case and line ends, among which a port is sought.
  std::vector<std::string_view> choices = {""};
  bool has_flags_only_inside = false;
  // How its regex literals usually start.
  std::vector<std::string_view> literal_starts = {};
  TextUnit index_unit = TextUnit::kByte;  // what the offsets in its strings count
  // What the engine's dialect assumes, and a program need not.
  std::string_view assumed = {};
};

std::span<const Language> Languages();
// Each is null if there is none. A name may end in @VERSION.
const Language* FindLanguage(std::string_view name);
const Language* LanguageOfEngine(std::string_view engine);
// Throws BadInput.
const Language& LanguageNamed(std::string_view name);
// From js@22 to node@22. Throws BadInput.
std::string SyntaxOfLanguage(std::string_view name);

// How a pattern stands in a program, or on the command line.
struct Usage {
  // PHP's strings are bytes. So without the flag u, each byte of a text's UTF-8 is a character.
  bool TakesBytesOfUtf8() const;
  // What the engine is given for it, beside `reading`.
  std::string EngineText(std::string_view text) const;
  std::string TextOf(std::string_view engine_text) const;  // the other way
  // From an offset in the engine's text back to one in `text`.
  size_t OffsetIn(std::string_view text, size_t engine_offset) const;

  Reading reading;
  std::string letters = {};  // the flags as the user knows them
  std::string opening = {};  // such as (?x)
};

// `dialect` is that of the language's engine. Throws BadInput.
Usage UsageIn(const Language& language, const Dialect& dialect, std::string_view letters);

}  // namespace nerode
