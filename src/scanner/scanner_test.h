// What the tests of scanners share.
#pragma once

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <string>

#include "scanner/check/random_specs.h"
#include "scanner/check/token_stream.h"
#include "scanner/read/spec_file.h"
#include "scanner/scan.h"

namespace nerode {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

inline ScannerDfa DfaOf(const Spec& spec,
                        ScannerDfa::Labels labels = ScannerDfa::Labels::kFirstRule) {
  Budget budget(kScannerAllowance);
  return {spec, labels, budget};
}

// As in "ID:x NUM:1", with errors and notes in brackets.
inline std::string Scanned(const std::string& spec_text, const std::string& input) {
  const Spec spec = ReadSpec("test", spec_text);
  std::string text;
  const auto add = [&](const std::string& item) { text += (text.empty() ? "" : " ") + item; };
  const auto complain = [&](TextPlace place, const std::string& message) {
    add(fmt::format("[{}:{} {}]", place.line, place.column, message));
  };
  const auto on_token = [&](const Token& token) {
    if (token.sort != Token::Sort::kSkipped) add(fmt::format("{}:{}", token.name, token.text));
  };
  Scan(spec, DfaOf(spec), InputBuffer(input), {on_token, complain, complain, complain});
  return text;
}

inline std::string ErrorIn(const std::string& spec_text) {
  try {
    ReadSpec("f", spec_text);
    return "no error";
  } catch (const FileError& error) {
    return error.place() + ": " + error.what();
  }
}

// One that can be read, and whose DFA is small.
inline Spec SmallRandomSpec(Random& random) {
  while (true) {
    const std::string text = RandomSpec(random);
    if (ErrorIn(text) != "no error") continue;
    Spec spec = ReadSpec("random", text);
    Budget budget({.states = 300});
    if (!Attempt([&] { return ScannerDfa(spec, ScannerDfa::Labels::kAllRules, budget); }))
      return spec;
  }
}

}  // namespace nerode
