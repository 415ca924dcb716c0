// A text's tokens as a compiler would want them: with their places, names and symbol-table entries,
// and with the errors among them. No C is run; of an action only its plain moves are made.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "scanner/input_buffer.h"
#include "scanner/scanner_dfa.h"

namespace nerode {

// Counted from 1. A column is a character of UTF-8, or a byte that is in none.
struct TextPlace {
  uint64_t line = 1;
  uint64_t column = 1;
};

struct Token {
  enum class Sort : uint8_t { kUnmatched, kSkipped, kReservedWord, kSymbol, kIdentifier, kOther };

  std::optional<RuleId> rule;
  Sort sort;
  std::string_view name;
  std::string_view text;
  TextPlace place;
  size_t entry = 0;        // an identifier's in the symbol table, from 1 in order of appearance
  bool is_certain = true;  // it rests on no predicate, and no code has run that may change it
};

struct ScanListener {
  std::function<void(const Token&)> on_token;
  // The messages are printable.
  using Messages = std::function<void(TextPlace, const std::string&)>;
  static void Ignore(TextPlace, const std::string&) {}
  Messages on_error = Ignore;
  Messages on_note = Ignore;
  Messages on_doubt = Ignore;  // the tokens from here on are a guess
};

// The name of input that no rule takes.
inline constexpr std::string_view kErrorToken = "ERROR";

// The texts of the tokens, end to end, are the input.
void Scan(const Spec& spec, const ScannerDfa& dfa, InputBuffer input, const ScanListener& listener,
          ConditionId first = kInitial);

}  // namespace nerode
