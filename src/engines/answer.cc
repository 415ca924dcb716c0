#include "engines/answer.h"

#include <fmt/format.h>

#include <algorithm>

namespace nerode {
namespace {

constexpr std::array<std::string_view, 3> kOpNames = {"full", "search", "all"};

}  // namespace

bool Compatible(const Answer& a, const Answer& b, Op op) {
  if (a.matched != b.matched) return false;
  if (a.spans.empty() || b.spans.empty()) return true;
  const bool one_lacks_groups = op != Op::kAll && std::min(a.spans.size(), b.spans.size()) == 1;
  return one_lacks_groups ? a.spans[0] == b.spans[0] : a.spans == b.spans;
}

bool SplitsCharacter(std::span<const Span> spans, std::string_view input, TextUnit unit) {
  const auto is_inside = [&](size_t at) {
    return at < input.size() && !unit.StartsCharacter(input, at);
  };
  return std::ranges::any_of(
      spans, [&](Span span) { return is_inside(span.start) || is_inside(span.end); });
}

Answer Limited(Answer answer, Detail detail, Op op) {
  if (detail <= Detail::kWhether) answer.spans.clear();
  if (detail == Detail::kSpan && op != Op::kAll && answer.spans.size() > 1) answer.spans.resize(1);
  return answer;
}

Question QuestionOf(Call call) {
  return std::array<Question, kCallNames.size()>{Question{Op::kSearch}, kMatchAtStart,
                                                 Question{Op::kFull}, Question{Op::kAll}}
      .at(Index(call));
}

Modes ModesOf(Modes modes, TextUnit unit, Question question) {
  modes = modes | ModesOf(unit);
  modes.Set(Mode::kAnchored, question.anchored);
  modes.Set(Mode::kLongest, question.longest);
  modes.Set(Mode::kOffset, question.offset);
  return modes;
}

std::string_view NameOf(Op op) { return kOpNames.at(static_cast<size_t>(op)); }

std::optional<Op> OpNamed(std::string_view name) { return FindId<Op>(kOpNames, name); }

std::string ToString(const Answer& answer) {
  if (answer.skipped != nullptr) return fmt::format("skipped: {}", answer.skipped);
  if (answer.spans.empty()) return answer.matched ? "match" : "no match";
  std::string text;
  for (const Span span : answer.spans) {
    if (!text.empty()) text += ' ';
    text += span.is_set() ? fmt::format("{}..{}", span.start, span.end) : "-";
  }
  return text;
}

}  // namespace nerode
