// What an engine is asked about an input, and what it says.
#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "dialect/language.h"
#include "dialect/modes.h"
#include "support/text_unit.h"

namespace nerode {

enum class Op : uint8_t {
  kFull,    // the whole input
  kSearch,  // the first match
  kAll,     // each successive match
};

struct Question {
  Op op = Op::kSearch;
  // Leftmost-longest instead of leftmost-first. Priority then only decides the groups.
  bool longest = false;
  // With kSearch alone: it starts after the first character, which assertions still see.
  bool offset = false;
  // With kSearch alone: it tries no later start.
  bool anchored = false;

  bool tries_one_start() const { return anchored || op == Op::kFull; }
  auto operator<=>(const Question&) const = default;
};

// What a check asks about each input.
inline constexpr std::array<Question, 4> kEveryQuestion = {
    {{Op::kSearch}, {Op::kFull}, {Op::kAll}, {Op::kSearch, /*longest=*/true}}};

inline constexpr Question kSearchFromOffset = {.op = Op::kSearch, .offset = true};

inline constexpr Question kMatchAtStart = {.op = Op::kSearch, .anchored = true};

// The byte of `input` at which a search starts.
inline size_t StartOf(Question question, std::string_view input, TextUnit unit) {
  return question.offset && !input.empty() ? DecodeAt(input, 0, unit).width : 0;
}

Question QuestionOf(Call call);

// Those that are kept in a Question, and that not all of our engines have.
inline constexpr Modes kModesOfSearches = {Mode::kOffset, Mode::kAnchored};

// All that is on, wherever it is kept.
Modes ModesOf(Modes modes, TextUnit unit, Question question);

// How much an answer tells. Each level includes those before it.
enum class Detail : uint8_t {
  kNothing,  // the engine has no such operation
  kWhether,  // whether there is a match
  kSpan,     // where it is; for kAll, where each is
  kGroups,
};

// In bytes. By default, a group that took no part in the match.
struct Span {
  static constexpr uint32_t kUnset = std::numeric_limits<uint32_t>::max();
  // Stands for an engine's offset that does not fit.
  static constexpr uint32_t kFarOutside = kUnset / 2;

  static Span Of(size_t start, size_t end) {
    return {static_cast<uint32_t>(start), static_cast<uint32_t>(end)};
  }
  bool is_set() const { return start != kUnset; }
  bool operator==(const Span&) const = default;

  uint32_t start = kUnset;
  uint32_t end = kUnset;
};

struct Answer {
  static Answer NoMatch() { return {}; }
  static Answer Whether(bool matched) { return {.matched = matched}; }
  static Answer At(std::vector<Span> spans) {
    return {.matched = !spans.empty(), .spans = std::move(spans)};
  }
  // No answer at all. `reason` is a string literal.
  static Answer Skipped(const char* reason) { return {.skipped = reason}; }
  bool operator==(const Answer&) const = default;

  bool matched = false;
  // One a group, group 0 first; for kAll, one a match. None from an engine without positions.
  std::vector<Span> spans = {};
  const char* skipped = nullptr;
};

// Whether both can be true: they say the same as far as the one that tells less goes.
bool Compatible(const Answer& a, const Answer& b, Op op);

// Whether one of them starts or ends inside a character of `input`.
bool SplitsCharacter(std::span<const Span> spans, std::string_view input, TextUnit unit);

// `answer` without what goes beyond `detail`.
Answer Limited(Answer answer, Detail detail, Op op);

std::string_view NameOf(Op op);
std::optional<Op> OpNamed(std::string_view name);

// "no match", "match", or spans such as "0..3 1..2 -".
std::string ToString(const Answer& answer);

}  // namespace nerode
