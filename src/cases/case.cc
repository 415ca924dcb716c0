#include "cases/case.h"

#include <fmt/format.h>

#include <fmt/ranges.h>
#include <algorithm>
#include <array>
#include <charconv>
#include <optional>
#include <set>

#include "support/bad_input.h"
#include "support/escape.h"

namespace nerode {
namespace {

std::string FromHex(std::string_view digits) {
  std::string bytes;
  for (size_t at = 0; at < digits.size(); at += 2) {
    const std::string_view pair = digits.substr(at, 2);
    uint8_t byte = 0;
    if (std::from_chars(pair.begin(), pair.end(), byte, 16).ptr - pair.begin() != 2) {
      throw BadInput(R"("input_hex" and "history_hex" must be pairs of hex digits)");
    }
    bytes += static_cast<char>(byte);
  }
  return bytes;
}

std::string SortedLetters(std::string_view text) {
  const std::set<char> letters(text.begin(), text.end());
  return {letters.begin(), letters.end()};
}

Span SpanFrom(const Json& json) {
  if (json.is_null()) return {};
  const std::vector<Json> ends = json.AsArray();
  if (ends.size() != 2 || std::max(ends[0].AsCount(), ends[1].AsCount()) > Span::kUnset) {
    throw BadInput("a span is [start, end], in bytes");
  }
  return Span::Of(ends[0].AsCount(), ends[1].AsCount());
}

}  // namespace

Source Source::Of(const std::string& text, const Reading& reading) {
  return {text, reading.dialect->id(), reading.flag_letters(), reading.unit, reading.modes};
}

Pattern ReadSource(const Source& source, const DialectLookup& dialect_named) {
  return ReadPattern(source.text, source.ReadingIn(dialect_named(source.syntax)));
}

std::vector<std::string> InputsOf(const Case& example) {
  std::vector<std::string> inputs = example.history;
  inputs.push_back(example.input);
  return inputs;
}

std::string KeyOf(const Source& source, Question question, std::span<const std::string> inputs) {
  std::string key =
      fmt::format("{} {} {} {} {}:{}", source.syntax, source.flags, NameOf(question.op),
                  fmt::join(NamesOf(ModesOf(source.modes, source.unit, question)), ","),
                  source.text.size(), source.text);
  for (const std::string& input : inputs) key += std::to_string(input.size()) + ':' + input;
  return key;
}

Modes ModesOf(const Case& example) {
  return ModesOf(example.source.modes, example.source.unit, example.question);
}

void SetMode(Case& example, Mode mode) {
  if (kModesOfUnits.Has(mode)) {
    example.source.unit = UnitOf({mode});
  } else if (mode == Mode::kAnchored) {
    example.question.anchored = true;
  } else if (mode == Mode::kLongest || mode == Mode::kOffset) {
    (mode == Mode::kLongest ? example.question.longest : example.question.offset) = true;
  } else {
    example.source.modes.Set(mode);
  }
}

JsonOut ToJson(const Answer& answer) {
  if (!answer.matched) return {};
  if (answer.spans.empty()) return true;
  return JsonOut::Array(answer.spans, [](Span span) {
    return span.is_set() ? JsonOut::Array(std::array{span.start, span.end}) : JsonOut();
  });
}

JsonOut ToJson(const Case& example) {
  const Source& source = example.source;
  JsonOut json = JsonOut::Object();
  json.Add("pattern", source.text).Add("syntax", source.syntax);
  json.Add("flags", source.flags);
  const std::vector<std::string> modes = NamesOf(ModesOf(example));
  if (!modes.empty()) json.Add("modes", JsonOut::Array(modes));
  json.Add("op", NameOf(example.question.op));
  const bool is_text = IsUtf8(example.input) && source.unit.ToUtf8(example.input) == example.input;
  json.Add(is_text ? "input" : "input_hex", is_text ? example.input : ToHex(example.input));
  const auto is_writable = [&](const std::string& input) {
    return IsUtf8(source.unit.ToUtf8(input));
  };
  if (!std::ranges::all_of(example.history, is_writable)) {
    json.Add("history_hex", JsonOut::Array(example.history, ToHex));
  } else if (!example.history.empty()) {
    json.Add("history", JsonOut::Array(example.history, [&](const std::string& input) {
               return source.unit.ToUtf8(input);
             }));
  }
  // It is skipped only where a user's own test is the judge of a pattern that we cannot read.
  return example.expected.skipped != nullptr ? json
                                             : json.Add("expected", ToJson(example.expected));
}

Answer AnswerFrom(const Json& json) {
  if (json.is_null()) return Answer::NoMatch();
  if (json.is_bool()) return Answer::Whether(json.AsBool());
  std::vector<Span> spans;
  for (const Json& span : json.AsArray()) spans.push_back(SpanFrom(span));
  return Answer::At(std::move(spans));
}

Case SettingsFrom(const Json& json) {
  Case example = {.source = {.text = json["pattern"].AsString(),
                             .syntax = json.StringOr("syntax", kDefaultSyntax),
                             .flags = SortedLetters(json.StringOr("flags", ""))}};
  if (const std::optional<Json> name = json.Find("lang")) {
    if (json.Find("syntax")) throw BadInput(R"(give "lang" or "syntax", not both)");
    const Usage usage =
        UsageIn(LanguageNamed(name->AsString()), DefaultDialect(), json.StringOr("flags", ""));
    example.source = Source::Of(usage.EngineText(example.source.text), usage.reading);
    example.source.syntax = SyntaxOfLanguage(name->AsString());
  }
  for (const std::string& name : json.Strings("modes")) SetMode(example, ModeNamed(name));
  const std::string op_name = json.StringOr("op", "search");
  const std::optional<Op> op = OpNamed(op_name);
  if (!op) {
    throw BadInput(fmt::format("unknown op '{:.40}': the ops are search, full and all", op_name));
  }
  example.question.op = *op;
  const Modes of_search = ModesOf(example) & kModesOfSearches;
  if (of_search.size() > 1) throw BadInput("the modes offset and anchored exclude each other");
  if (!of_search.empty() && *op != Op::kSearch)
    throw BadInput(fmt::format("the mode {} goes only with the op search", NamesOf(of_search)[0]));
  return example;
}

Case CaseFrom(const Json& json) {
  Case example = SettingsFrom(json);
  const std::optional<Json> hex = json.Find("input_hex");
  example.input =
      hex ? FromHex(hex->AsString()) : InputFromText(json["input"].AsString(), example.source.unit);
  example.expected = AnswerFrom(json["expected"]);
  // What an engine really said may be any nonsense, but not what it should say.
  for (const Span span : example.expected.spans) {
    if (span.start > span.end)
      throw BadInput("a span is [start, end], with start no greater than end");
  }
  for (const std::string& input : json.Strings("history")) {
    example.history.push_back(InputFromText(input, example.source.unit));
  }
  for (const std::string& digits : json.Strings("history_hex"))
    example.history.push_back(FromHex(digits));
  return example;
}

std::string InputFromText(std::string_view text, TextUnit unit) {
  if (const std::optional<size_t> bad = FindInvalidUtf8(text)) {
    if (unit.is_byte()) return std::string(text);
    throw BadInput(
        fmt::format("the input is not UTF-8 at byte {}; for bytes, use the mode latin1", *bad));
  }
  std::optional<std::string> bytes = unit.FromUtf8(text);
  if (!bytes) throw BadInput("the input has a character that is not in Latin-1");
  return *std::move(bytes);
}

std::string InputFromText(std::string_view text, const Usage& usage) {
  return usage.TakesBytesOfUtf8() ? std::string(text) : InputFromText(text, usage.reading.unit);
}

}  // namespace nerode
