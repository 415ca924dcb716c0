// What the user says of how a pattern is read and called. It comes in layers: the options, those of
// one side, the fields of a JSON line, and those of one side. Each overrides what it names.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cli/command.h"
#include "engines/engine.h"
#include "support/json.h"
#include "support/line_reader.h"

namespace nerode {

inline constexpr Option kLang = {
    "lang", "NAME",
    "read patterns as a program has them, in python, js, java, go, ruby, rust, perl or php"};
inline constexpr Option kCall = {
    "call", "HOW", "how the program calls the pattern: search, match (at the start), full or all"};
inline constexpr Option kLiteral = {"literal", nullptr,
                                    "with --lang: each pattern is a literal such as /a.b/gi"};

// A pattern, and the settings under which it is meant.
struct Settings {
  static Settings From(const Arguments& arguments);

  // These throw BadInput, as all that follows does.
  void Override(const std::optional<std::string>& new_syntax,
                const std::optional<std::string>& new_language,
                const std::optional<std::string>& new_flags);
  // By the fields that hold for a whole line, or by those with a prefix such as "left_".
  void Override(const Json& line);
  void Override(const Json& line, const std::string& prefix);

  // A literal is taken apart, and its flags are the pattern's.
  void SetPattern(const std::string& text);
  // On the command line, a literal is known without --literal unless flags are given. The user is
  // told.
  void SetTypedPattern(const std::string& text, Console& console);

  // Where the pattern may well mean something else than it is read as.
  std::vector<std::string> Warnings() const;

  // `engines` are those that run, whose releases decide the rules.
  Usage UsageBeside(std::span<const Engine> engines) const;

  std::string pattern = {};
  std::optional<std::string> syntax = {};  // the engine's, if there is a language
  const Language* language = nullptr;
  std::optional<std::string> flags = {};
  std::vector<std::string> modes = {};
  std::optional<Call> call = {};
  bool is_literal = false;
  bool are_inputs_bytes = false;  // unless a mode says otherwise, as for Lex
};

// A file of patterns has one a line, or if its name ends in .jsonl, a JSON object.
bool HoldsJsonLines(const std::string& path);
// Throws BadInput unless the file has lines, and of that kind.
void ExpectPatterns(LineReader& lines, bool is_json);
inline constexpr std::string_view kPatternFields = "pattern lang syntax flags modes call";
// Those of `base`, with the line's. Leaves the line's object in `record`, if `is_json`.
Settings SettingsOnLine(const Line& line, bool is_json, Settings base, std::optional<Json>& record);

}  // namespace nerode
