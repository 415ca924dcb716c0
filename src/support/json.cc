#include "support/json.h"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "support/bad_input.h"
#include "support/escape.h"
#include "support/fields.h"
#include "support/text_unit.h"

namespace nerode {
namespace {

// The library's message without its prefix and its copy of the input.
std::string_view CauseOf(std::string_view message) {
  if (const size_t dash = message.find(" - "); dash != std::string_view::npos) {
    message.remove_prefix(dash + 3);
  }
  return message.substr(0, message.find("; last read"));
}

// The library holds only UTF-8. So a lone surrogate waits in it as this noncharacter and four hex
// digits, and so does the noncharacter itself.
constexpr std::string_view kMark = "\uFDD0";
constexpr std::string_view kEscapedMark = "\\ufdd0";

std::string Marked(std::string_view text, bool has_surrogates) {
  if (!has_surrogates && text.find(kMark) == std::string_view::npos) return std::string(text);
  std::string marked;
  for (size_t at = 0; at < text.size(); ++at) {
    if (text.substr(at).starts_with(kMark) || (has_surrogates && HasSurrogateAt(text, at))) {
      marked += fmt::format("{}{:04x}", kMark, uint32_t{DecodeAt(text, at).code});
      at += 2;
    } else {
      marked += text[at];
    }
  }
  return marked;
}

std::string Unmarked(std::string_view json) {
  std::string plain;
  while (!json.empty()) {
    const size_t width = json[0] == '\\' ? 2 : 1;
    plain += json.substr(0, width);
    json.remove_prefix(json.starts_with(kEscapedMark) ? kEscapedMark.size() : width);
  }
  return plain;
}

}  // namespace

using Ordered = nlohmann::ordered_json;

JsonOut::JsonOut(Ordered value) : value_(std::make_shared<Ordered>(std::move(value))) {}
JsonOut::JsonOut() : JsonOut(Ordered()) {}
JsonOut::JsonOut(std::string_view text)
    : JsonOut(Ordered(Marked(text, /*has_surrogates=*/false))) {}
JsonOut::JsonOut(bool value) : JsonOut(Ordered(value)) {}
JsonOut::JsonOut(double number)
    : JsonOut(Ordered(*ParseNumber<double>(fmt::format("{:.6g}", number)))) {}
JsonOut::JsonOut(int64_t number) : JsonOut(Ordered(number)) {}
JsonOut::JsonOut(uint64_t number) : JsonOut(Ordered(number)) {}

JsonOut JsonOut::Text(std::string_view bytes, TextUnit unit) {
  return JsonOut(Ordered(Marked(unit.ToUtf8(bytes), unit == TextUnit::kUtf16)));
}

JsonOut JsonOut::Array() { return JsonOut(Ordered::array()); }
JsonOut JsonOut::Object() { return JsonOut(Ordered::object()); }

JsonOut& JsonOut::Add(JsonOut item) {
  Unshared().push_back(std::move(item.Unshared()));
  return *this;
}

JsonOut& JsonOut::Add(std::string_view key, JsonOut value) {
  Ordered field = std::move(value.Unshared());
  Unshared()[Marked(key, /*has_surrogates=*/false)] = std::move(field);
  return *this;
}

std::string JsonOut::str() const {
  const auto dump = [&](bool is_ascii) {
    return value_->dump(-1, ' ', is_ascii, Ordered::error_handler_t::replace);
  };
  std::string text = dump(/*is_ascii=*/false);
  if (IsPrintable(text)) return text;
  const bool has_marks = text.find(kMark) != std::string::npos;
  text = dump(/*is_ascii=*/true);
  return has_marks ? Unmarked(text) : text;
}

Ordered& JsonOut::Unshared() {
  if (value_.use_count() > 1) value_ = std::make_shared<Ordered>(*value_);
  return *value_;
}

Json Json::ParseObject(std::string_view text, std::string_view example) {
  if (const std::optional<size_t> bad = FindInvalidUtf8(text)) {
    throw BadInput(fmt::format("byte 0x{:02X} at column {} is not UTF-8; save the text as UTF-8",
                               static_cast<uint8_t>(text[*bad]), *bad + 1));
  }
  const std::string advice = example.empty() || Trimmed(text).starts_with('{')
                                 ? ""
                                 : fmt::format("; a line is like {}", example);
  try {
    Json json(std::make_shared<nlohmann::json>(nlohmann::json::parse(text)), "");
    if (!json.value_->is_object()) throw BadInput("expected one JSON object on the line" + advice);
    return json;
  } catch (const nlohmann::json::parse_error& error) {
    throw BadInput(
        fmt::format("bad JSON at column {}: {}{}", error.byte, CauseOf(error.what()), advice));
  } catch (const nlohmann::json::out_of_range&) {
    throw BadInput("bad JSON: a number is out of range");
  }
}

bool Json::is_null() const { return value_->is_null(); }
bool Json::is_bool() const { return value_->is_boolean(); }

bool Json::AsBool() const {
  Require(is_bool(), "true or false");
  return value_->get<bool>();
}

uint64_t Json::AsCount() const {
  // Some writers spell every number with a point.
  const double number = value_->is_number_float() ? value_->get<double>() : -1;
  const bool is_whole = number >= 0 && number < 1e15 && number == std::floor(number);
  Require(value_->is_number_unsigned() || is_whole, "a whole number, 0 or more");
  return value_->get<uint64_t>();
}

double Json::AsNumber() const {
  Require(value_->is_number(), "a number");
  return value_->get<double>();
}

const std::string& Json::AsString() const {
  Require(value_->is_string(), "a string");
  return value_->get_ref<const std::string&>();
}

JsonOut Json::AsScalar() const {
  Require(value_->is_primitive(), "a string or a number");
  return value_->is_string() ? AsString() : JsonOut(Ordered(*value_));
}

std::vector<Json> Json::AsArray() const {
  Require(value_->is_array(), "a list");
  std::vector<Json> items;
  items.reserve(value_->size());
  for (const nlohmann::json& item : *value_) items.push_back(Part(item, key_));
  return items;
}

std::vector<std::pair<std::string, Json>> Json::AsObject() const {
  Require(value_->is_object(), "an object");
  std::vector<std::pair<std::string, Json>> fields;
  for (auto field = value_->begin(); field != value_->end(); ++field) {
    fields.emplace_back(field.key(), Part(field.value(), key_));
  }
  return fields;
}

Json Json::operator[](const char* key) const {
  Require(value_->is_object(), "an object");
  const auto field = value_->find(key);
  if (field == value_->end()) throw BadInput(fmt::format("the field \"{}\" is missing", key));
  return Part(*field, key);
}

std::optional<Json> Json::Find(const char* key) const {
  const auto field = value_->find(key);
  if (field == value_->end() || field->is_null()) return std::nullopt;
  return Part(*field, key);
}

std::vector<std::string> Json::Strings(const char* key) const {
  std::vector<std::string> strings;
  if (const std::optional<Json> list = Find(key)) {
    for (const Json& item : list->AsArray()) strings.push_back(item.AsString());
  }
  return strings;
}

std::string Json::StringOr(const char* key, std::string_view fallback) const {
  const std::optional<Json> field = Find(key);
  return field ? field->AsString() : std::string(fallback);
}

void Json::Require(bool holds, std::string_view wanted) const {
  if (holds) return;
  const std::string found = value_->is_primitive() ? Shortened(value_->dump(), 40)
                            : value_->is_array()   ? "a list"
                                                   : "an object";
  throw BadInput(fmt::format("in \"{}\", expected {} but found {}", key_, wanted, found));
}

}  // namespace nerode
