// JSON is read and written by nlohmann-json, behind two classes that keep its slow headers in one
// file, and turn a field of the wrong type into a message.
#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "support/text_unit.h"

namespace nerode {

// A value to be written. Its fields keep their order.
class JsonOut {
 public:
  JsonOut();  // null
  JsonOut(std::string_view text);
  JsonOut(const std::string& text) : JsonOut(std::string_view(text)) {}
  JsonOut(const char* text) : JsonOut(std::string_view(text)) {}
  JsonOut(bool value);
  JsonOut(double number);  // to six digits
  JsonOut(int64_t number);
  JsonOut(uint64_t number);
  template <std::integral T>
  JsonOut(T number)
      : JsonOut(static_cast<std::conditional_t<std::is_signed_v<T>, int64_t, uint64_t>>(number)) {}
  template <typename T>
  JsonOut(const std::optional<T>& value) : JsonOut(value ? JsonOut(*value) : JsonOut()) {}

  // An input: bytes as Latin-1, and a lone surrogate as JSON's escape for it.
  static JsonOut Text(std::string_view bytes, TextUnit unit);

  static JsonOut Array();
  template <typename Items, typename Convert = std::identity>
  static JsonOut Array(const Items& items, Convert convert = {}) {
    JsonOut array = Array();
    for (const auto& item : items) array.Add(convert(item));
    return array;
  }
  static JsonOut Object();

  JsonOut& Add(JsonOut item);                         // to an array
  JsonOut& Add(std::string_view key, JsonOut value);  // to an object

  // On one line. Bytes that are not UTF-8 become U+FFFD. If it has an invisible character, all is
  // escaped to ASCII, so it is safe on a terminal.
  std::string str() const;

 private:
  friend class Json;

  explicit JsonOut(nlohmann::ordered_json value);
  nlohmann::ordered_json& Unshared();

  std::shared_ptr<nlohmann::ordered_json> value_;  // copied when it is changed
};

// A value that was read. Whatever is asked of it that it does not have throws BadInput.
class Json {
 public:
  // A text that is nothing like an object gets `example` in its message.
  static Json ParseObject(std::string_view text, std::string_view example = {});

  bool is_null() const;
  bool is_bool() const;

  bool AsBool() const;
  uint64_t AsCount() const;
  double AsNumber() const;
  const std::string& AsString() const;
  JsonOut AsScalar() const;
  std::vector<Json> AsArray() const;
  std::vector<std::pair<std::string, Json>> AsObject() const;

  // `key` is a string literal. Find treats null as missing.
  Json operator[](const char* key) const;
  std::optional<Json> Find(const char* key) const;
  std::vector<std::string> Strings(const char* key) const;  // none if the field is missing
  std::string StringOr(const char* key, std::string_view fallback) const;

 private:
  Json(std::shared_ptr<const nlohmann::json> value, const char* key)
      : value_(std::move(value)), key_(key) {}
  Json Part(const nlohmann::json& part, const char* key) const { return {{value_, &part}, key}; }
  void Require(bool holds, std::string_view wanted) const;

  std::shared_ptr<const nlohmann::json> value_;
  const char* key_;  // of the field that this is, or is in
};

}  // namespace nerode
