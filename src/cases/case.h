// A case is one question about one pattern and one input, with the right answer. docs/records.md
// has its JSON.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engines/answer.h"
#include "regex/pattern.h"
#include "support/json.h"
#include "support/text_unit.h"

namespace nerode {

// A pattern and how to read it, by name.
struct Source {
  std::string text;
  std::string syntax;
  std::string flags = {};  // the dialect's letters, sorted
  TextUnit unit = TextUnit::kCodePoint;
  Modes modes = {};  // as those of a Reading

  bool HasFlag(char letter) const { return IsAmong(letter, flags); }
  // In `dialect`, which `syntax` names. Throws BadInput.
  Reading ReadingIn(const Dialect& dialect) const {
    return {&dialect, ParseFlags(flags, dialect), unit, modes};
  }

  static Source Of(const std::string& text, const Reading& reading);
  static Source Of(const Pattern& pattern) { return Of(pattern.text, pattern.reading); }
  bool operator==(const Source&) const = default;
};

struct Case {
  Source source;
  Question question = {};
  std::string input = {};  // in the source's unit
  Answer expected = {};
  // Inputs to put the same question to first, on the same compiled pattern.
  std::vector<std::string> history = {};
};

// Throws BadInput for an unknown name.
using DialectLookup = std::function<const Dialect&(const std::string&)>;

// Throws BadInput.
Pattern ReadSource(const Source& source, const DialectLookup& dialect_named);

// Those of a case, of a finding and of a ledger's entry, since each may stand for the others.
inline constexpr std::string_view kCaseFields =
    "pattern syntax flags modes op input input_hex history history_hex lang expected "
    "engine version kind actual signature known count message link traits also answers "
    "why status fixed_in newest upstream covers build baseline like";

// The syntax of a record that names none.
inline constexpr std::string_view kDefaultSyntax = "re2";

// The case's history, then its input.
std::vector<std::string> InputsOf(const Case& example);
// Equal only for the same question on the same pattern and inputs.
std::string KeyOf(const Source& source, Question question, std::span<const std::string> inputs);
Modes ModesOf(const Case& example);
// Puts the mode where it is kept.
void SetMode(Case& example, Mode mode);

JsonOut ToJson(const Answer& answer);
JsonOut ToJson(const Case& example);

// These throw BadInput.
Answer AnswerFrom(const Json& json);
Case SettingsFrom(const Json& json);  // the source and the question alone
Case CaseFrom(const Json& json);

// Text that a user typed, as bytes of `unit`.
std::string InputFromText(std::string_view text, TextUnit unit);
std::string InputFromText(std::string_view text, const Usage& usage);

}  // namespace nerode
