#include "growth/step_check.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace nerode {
namespace {

class StepCheck {
 public:
  StepCheck(bool is_upper_bound, Backtracked& backtracked, Call call)
      : is_upper_bound_(is_upper_bound), backtracked_(backtracked), call_(call) {}

  // Whether doubling the repeats multiplies the steps as the growth says, at some size that can be
  // counted.
  bool BearsOut(Growth growth, const SlowText& text) {
    constexpr uint32_t kHighestDegreeToTell = 7;
    constexpr size_t kMostRepeats = 1 << 12;
    const double factor = 0.7 * std::exp2(std::min(growth.degree, kHighestDegreeToTell));
    size_t count = growth.degree > kHighestDegreeToTell ? 2 : 16;
    uint64_t steps = StepsOn(text, count, kMostSteps);
    for (count *= 2; count <= kMostRepeats; count *= 2) {
      const auto due = static_cast<uint64_t>(factor * static_cast<double>(steps));
      if (due > kMostSteps && is_upper_bound_) return false;
      const uint64_t enough = std::min(due, kMostSteps);
      steps = StepsOn(text, count, enough);
      if (steps == enough) return true;
    }
    return false;
  }

  // Whether no count of repeats in a whole period is quicker than the one before.
  bool RisesSteadily(const SlowText& text, size_t period) {
    constexpr uint64_t kEnough = 20'000;
    constexpr size_t kFirstCount = 12;
    uint64_t steps = 0;
    for (size_t count = kFirstCount; count <= kFirstCount + period; ++count) {
      const uint64_t before = std::exchange(steps, StepsOn(text, count, kEnough));
      if (steps < before) return false;
    }
    return true;
  }

  bool IsAsSlow(const SlowText& text, const SlowText& model) {
    constexpr uint64_t kEnough = 100'000;
    for (const size_t count : {8, 40, 200}) {
      if (StepsOn(text, count, kEnough) < StepsOn(model, count, kEnough) * 9 / 10) return false;
    }
    return true;
  }

 private:
  static constexpr uint64_t kMostSteps = 10'000'000;

  uint64_t StepsOn(const SlowText& text, size_t count, uint64_t cap) {
    return backtracked_.CountSteps(call_, text.Pumped(count), cap);
  }

  bool is_upper_bound_;
  Backtracked& backtracked_;
  Call call_;
};

// The others stand once.
SlowText WithOnePump(const SlowText& text, size_t index) {
  SlowText single = {{U"", U"", U""}, text.unit};
  for (size_t i = 0; i < text.parts.size(); ++i)
    single.parts[i < index ? 0 : i == index ? 1 : 2] += text.parts[i];
  return single;
}

}  // namespace

std::optional<Slowness> Confirmed(Slowness slowness, bool is_upper_bound, Backtracked& backtracked,
                                  Call call) {
  StepCheck check(is_upper_bound, backtracked, call);
  const SlowText whole = slowness.text;
  SlowText simple = whole;
  size_t period = 1;
  for (size_t i = 1; i < whole.parts.size(); i += 2) {
    simple.parts[i] = RootOf(whole.parts[i]);
    period = std::max(period, whole.parts[i].size() / simple.parts[i].size());
  }
  simple = Trimmed(simple);
  const bool is_simple_enough =
      period > 1 && check.RisesSteadily(simple, period) && check.BearsOut(slowness.growth, simple);
  slowness.text = is_simple_enough ? simple : Trimmed(whole);
  if (is_simple_enough || check.BearsOut(slowness.growth, slowness.text)) {
    // A first character often only takes the search away from the start of the text.
    SlowText shorter = slowness.text;
    shorter.parts[0].clear();
    if (slowness.text.parts[0].size() == 1 && check.IsAsSlow(shorter, slowness.text))
      slowness.text = shorter;
    return slowness;
  }

  for (size_t i = 0; is_upper_bound && slowness.growth.degree > 2 && i < slowness.contests.size();
       ++i) {
    const SlowText single = Trimmed(WithOnePump(whole, 2 * i + 1));
    if (check.BearsOut({2}, single)) return Slowness{{2}, single, {slowness.contests[i]}};
  }
  return std::nullopt;
}

}  // namespace nerode
