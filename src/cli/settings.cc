#include "cli/settings.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "cases/case.h"
#include "cli/common_options.h"
#include "oracles/oracles.h"
#include "regex/textbook_reader.h"
#include "support/escape.h"
#include "support/fields.h"
#include "syntax/lookalikes.h"
#include "syntax/regex_literal.h"

namespace nerode {
namespace {

std::optional<std::string> TextIn(const Json& line, const std::string& key) {
  const std::optional<Json> field = line.Find(key.c_str());
  return field ? std::optional(field->AsString()) : std::nullopt;
}

bool IsLex(const std::optional<std::string>& syntax) { return syntax == LexDialect().name; }

}  // namespace

Settings Settings::From(const Arguments& arguments) {
  Settings settings = {.modes = arguments.List(kMode), .is_literal = arguments.Has(kLiteral)};
  settings.Override(arguments.Text(kSyntax), arguments.Text(kLang), arguments.Text(kFlags));
  settings.are_inputs_bytes = IsLex(settings.syntax);
  if (const auto call = arguments.Choice(kCall, {kCallNames.begin(), kCallNames.end()}))
    settings.call = IdAt<Call>(*call);
  return settings;
}

void Settings::Override(const std::optional<std::string>& new_syntax,
                        const std::optional<std::string>& new_language,
                        const std::optional<std::string>& new_flags) {
  if (new_syntax && new_language)
    throw BadInput("give a language or a syntax, not both: a language has its own");
  if (new_syntax || new_language) {
    language = new_language ? &LanguageNamed(*new_language) : nullptr;
    syntax = new_language ? SyntaxOfLanguage(*new_language) : *new_syntax;
    DialectNamed(*syntax);
  }
  if (new_flags) flags = new_flags;
}

void Settings::Override(const Json& line) {
  Override(line, "");
  if (line.Find("syntax") || line.Find("lang")) are_inputs_bytes = IsLex(syntax);
  if (line.Find("modes")) modes = line.Strings("modes");
  if (const std::optional<std::string> name = TextIn(line, "call")) call = CallNamed(*name);
}

void Settings::Override(const Json& line, const std::string& prefix) {
  Override(TextIn(line, prefix + "syntax"), TextIn(line, prefix + "lang"),
           TextIn(line, prefix + "flags"));
}

void Settings::SetPattern(const std::string& text) {
  pattern = text;
  if (!is_literal) return;
  if (language == nullptr) throw BadInput("--literal needs --lang");
  if (!flags.value_or("").empty())
    throw BadInput("a literal has its own flags, and takes no others");
  const RegexLiteral literal = ParseRegexLiteral(text, *language);
  pattern = literal.pattern;
  flags = literal.flags;
}

void Settings::SetTypedPattern(const std::string& text, Console& console) {
  if (!is_literal && language != nullptr && !flags && RecognizeRegexLiteral(text, *language)) {
    is_literal = true;
    console.PrintNote(fmt::format(
        "{:.40} is read as a literal; with --flags '' its delimiters are part of the pattern",
        text));
  }
  SetPattern(text);
  for (const std::string& warning : Warnings()) console.PrintWarning("verify", Printable(warning));
}

std::vector<std::string> Settings::Warnings() const {
  if (IsLex(syntax)) {
    const std::optional<std::string> warning = WarnOfLookalike(pattern);
    return warning ? std::vector{*warning} : std::vector<std::string>();
  }
  if (syntax != TextbookDialect().name) return {};
  const Reading reading = UsageBeside({}).reading;
  if (!TryReading(pattern, reading)) return {};
  return FindTextbookWarnings(pattern, reading);
}

Usage Settings::UsageBeside(std::span<const Engine> engines) const {
  const auto users =
      std::ranges::find_if(engines, [](const Engine& e) { return !e.command.empty(); });
  const Dialect& dialect =
      users != engines.end() && !syntax
          ? *users->dialect
          : DialectsBeside(engines)(syntax.value_or(std::string(kDefaultSyntax)));
  const std::string letters = flags.value_or("");
  Usage usage = language != nullptr ? UsageIn(*language, dialect, letters)
                                    : Usage{{&dialect, ParseFlags(letters, dialect)}, letters};
  Case with_modes = {{.text = {},
                      .syntax = {},
                      .unit = are_inputs_bytes ? TextUnit::kByte : usage.reading.unit,
                      .modes = usage.reading.modes}};
  for (const std::string& name : modes) {
    if (name == "utf8") {
      with_modes.source.unit = TextUnit::kCodePoint;
    } else {
      SetMode(with_modes, ModeNamed(name));
    }
  }
  if (with_modes.question.anchored) throw BadInput("for the mode anchored, give --call match");
  if (with_modes.question != Question())
    throw BadInput("the modes longest and offset are always checked, and take no --mode");
  usage.reading.unit = with_modes.source.unit;
  usage.reading.modes = with_modes.source.modes;
  return usage;
}

bool HoldsJsonLines(const std::string& path) {
  const std::filesystem::path name = AsciiLower(path);
  const bool is_compressed =
      name.extension() == ".gz" || name.extension() == ".bz2" || name.extension() == ".xz";
  return (is_compressed ? name.stem() : name).extension() == ".jsonl";
}

void ExpectPatterns(LineReader& lines, bool is_json) {
  if (!lines.Peek()) throw BadInput(lines.name() + " holds no pattern");
  if (is_json) RefuseJsonDocument(lines);
}

Settings SettingsOnLine(const Line& line, bool is_json, Settings base,
                        std::optional<Json>& record) {
  if (is_json) base.Override(record.emplace(Json::ParseObject(WholeText(line))));
  base.SetPattern(is_json ? (*record)["pattern"].AsString() : line.text);
  return base;
}

}  // namespace nerode
