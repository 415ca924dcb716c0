#include "growth/slow_text.h"

#include <algorithm>
#include <array>
#include <utility>

#include "engines/bytecode.h"

namespace nerode {

std::string SlowText::Pumped(size_t count) const {
  std::u32string text;
  for (size_t i = 0; i < parts.size(); ++i) {
    for (size_t copy = 0; copy < (i % 2 == 1 ? count : 1); ++copy) text += parts[i];
  }
  return Encode(text, unit);
}

size_t SlowText::LengthAt(size_t count) const {
  size_t length = 0;
  for (size_t i = 0; i < parts.size(); ++i) length += parts[i].size() * (i % 2 == 1 ? count : 1);
  return length;
}

SlowText Trimmed(SlowText text) {
  std::vector<std::u32string>& parts = text.parts;
  for (size_t i = 1; i < parts.size(); i += 2) {
    while (parts[i - 1].ends_with(parts[i]))
      parts[i - 1].resize(parts[i - 1].size() - parts[i].size());
    while (parts[i + 1].starts_with(parts[i])) parts[i + 1].erase(0, parts[i].size());
  }
  return text;
}

std::u32string RootOf(const std::u32string& text) {
  return text.substr(0, (text + text).find(text, 1));
}

Backtracked::Backtracked(Pattern pattern) : pattern_(std::move(pattern)) {
  if (PreferenceOf(pattern_) == Preference::kLongest)
    throw GaveUp(Limit::kAbility,
                 "its engine takes the longest match, which no order of paths describes");
  const Dialect& rules = pattern_.reading.rules();
  if (rules.semantics.empty_iteration != EmptyIteration::kThompson) return;
  Dialect& changed = dialect_.emplace(rules.Changed("backtracking"));
  changed.semantics.empty_iteration = EmptyIteration::kEndsLoop;
  pattern_.reading.dialect = &changed;
}

uint64_t Backtracked::CountSteps(Call call, const std::string& text, uint64_t cap) {
  if (matcher_ == nullptr) {
    Budget unlimited;
    matcher_ = CompilePlainBacktracker(pattern_, unlimited);
  }
  Budget budget({.steps = cap});
  const Reason limit = Attempt([&] { matcher_->Match(QuestionOf(call), text, budget); });
  if (limit && limit.limit != Limit::kSteps) throw GaveUp(limit);
  return std::min(budget.spent(), cap);
}

}  // namespace nerode
