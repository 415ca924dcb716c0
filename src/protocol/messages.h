// The lines of the engine protocol (docs/protocol.md), written and read.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engines/answer.h"
#include "regex/pattern.h"

namespace nerode {

enum class OffsetUnit : uint8_t { kBytes, kCodePoints, kUtf16 };

struct Hello {
  std::string name;
  std::string version;
  std::string dialect;
  OffsetUnit offsets = OffsetUnit::kBytes;
  std::vector<Op> ops = {Op::kFull, Op::kSearch, Op::kAll};
  Modes modes = {};
  Features features = {};
  std::optional<UnicodeVersion> unicode = {};
  std::map<std::string, std::string> rules = {};  // from a rule's id to the dialect that it follows
  bool allows_pipelining = false;
};

// Throws BadInput.
Hello ReadHello(std::string_view line);

// The list of inputs is written apart, since several requests share it.
std::string WriteInputs(std::span<const std::string> inputs, TextUnit unit);
// With its newline.
std::string WriteRequest(const Pattern& pattern, Question question,
                         std::string_view written_inputs);

struct ProtocolAnswer {
  Answer answer;        // with offsets in bytes; one that is no place in the input stays none
  std::string skipped;  // why there is no answer, if so
};

// One for each input. Throws Rejected, GaveUp or EngineFailure if the line says so, and BadInput
// for nonsense.
std::vector<ProtocolAnswer> ReadReply(std::string_view line, std::span<const std::string> inputs,
                                      TextUnit unit, OffsetUnit offset_unit);

}  // namespace nerode
