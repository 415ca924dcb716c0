#include "regex/pattern.h"

#include <fmt/format.h>

#include "regex/lex_reader.h"
#include "regex/lowering.h"
#include "regex/printer.h"
#include "regex/textbook_reader.h"
#include "support/wording.h"
#include "syntax/limits.h"
#include "syntax/parser.h"
#include "syntax/speller.h"

namespace nerode {
namespace {

void CheckText(std::string_view text) {
  if (text.size() > kMaxPatternBytes) {
    throw PatternError(
        "the pattern is longer than the limit of " + Counted(kMaxPatternBytes, "byte"), 0, 0,
        PatternError::Kind::kTooLarge);
  }
  if (const auto bad = FindInvalidUtf8(text)) {
    throw PatternError(fmt::format("byte 0x{:02X} is not UTF-8; save the text as UTF-8",
                                   static_cast<uint8_t>(text[*bad])),
                       *bad, *bad + 1);
  }
}

Regex ReadRegex(std::string_view text, const Reading& reading) {
  switch (reading.dialect->syntax.notation) {
    case Notation::kLex:
      return ReadLexNotation(text, reading);
    case Notation::kTextbook:
      return ReadTextbookNotation(text, reading);
    case Notation::kPerl:
      break;
  }
  return Lower(Parse(text, reading), reading);
}

}  // namespace

Preference PreferenceOf(const Pattern& pattern) {
  return pattern.regex.features().Has(Feature::kMinimalRepeat)
             ? Preference::kFirst
             : pattern.reading.dialect->semantics.preference;
}

Pattern ReadPattern(std::string_view text, const Reading& reading) {
  CheckText(text);
  return {std::string(text), reading, ReadRegex(text, reading)};
}

Pattern ReadAsUsed(std::string_view text, const Usage& usage) {
  CheckText(text);
  try {
    return ReadPattern(usage.EngineText(text), usage.reading);
  } catch (const PatternError& error) {
    throw PatternError(error.what(), usage.OffsetIn(text, error.begin()),
                       usage.OffsetIn(text, error.end()), error.kind());
  }
}

std::optional<Pattern> TryReading(std::string_view text, const Reading& reading) {
  try {
    return ReadPattern(text, reading);
  } catch (const PatternError&) {
    return std::nullopt;
  }
}

Ast EditableTreeOf(const Pattern& pattern) {
  const Reading& reading = pattern.reading;
  if (reading.dialect->syntax.notation == Notation::kPerl)
    return Normalized(Parse(pattern.text, reading), reading.rules());
  const Reading plain = {.dialect = &DefaultDialect(), .unit = reading.unit};
  return Normalized(Parse(Print(pattern.regex, plain), plain), plain.rules());
}

Pattern Unread(std::string_view text, const Reading& reading) {
  CheckText(text);
  return {std::string(text), reading, Regex::Unknown(reading.unit)};
}

}  // namespace nerode
