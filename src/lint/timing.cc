#include "lint/timing.h"

#include <algorithm>
#include <cmath>

namespace nerode {
namespace {

constexpr size_t kLongestText = 200'000;
constexpr double kLongEnoughToTell = 0.02;  // seconds
constexpr double kPatience = 2;

struct Lap {
  double length;
  double seconds;
};

// Nothing unless the time grows faster than the text.
std::optional<double> LengthForASecond(Lap before, Lap after, Growth growth) {
  const double gain = std::log(after.seconds / before.seconds);
  const double degree = gain / std::log(after.length / before.length);
  if (degree < 1.5) return std::nullopt;
  const double to_gain = -std::log(after.seconds);
  constexpr double kSteep = 6;
  if (growth.is_exponential() && degree > kSteep)
    return after.length + to_gain * (after.length - before.length) / gain;
  return after.length * std::exp(to_gain / std::min<double>(degree, growth.degree));
}

Timing TimeOn(Matcher& matcher, Question question, const SlowText& text, Growth growth) {
  using enum Timing::Outcome;
  // Each lap should take a few times as long as the last.
  const double stretch =
      growth.is_exponential() ? 1.125 : std::exp2(2.0 / std::max(growth.degree, 2U));
  std::optional<Lap> last;
  size_t length = 0;
  for (size_t count = 1; text.LengthAt(count) <= kLongestText;
       count = std::max(count + 1, static_cast<size_t>(stretch * static_cast<double>(count)))) {
    length = text.LengthAt(count);
    const std::string input = text.Pumped(count);
    Lap lap = {static_cast<double>(length), kForever};
    // A lap that seems long is run again, in case the engine was starting or the machine busy.
    // One that has leapt is doubted for longer.
    const auto runs = [&] {
      return last && lap.seconds > 20 * last->seconds && lap.seconds < 0.2 ? 8 : 2;
    };
    for (int run = 0; run < runs() && lap.seconds >= kLongEnoughToTell; ++run) {
      Budget budget({.patience = kPatience});
      const Stopwatch stopwatch;
      try {
        const Answer answer = matcher.Match(question, input, budget);
        if (answer.skipped != nullptr) return {{}, kStops, length, answer.skipped};
      } catch (const EngineFailure& failure) {
        if (failure.kind() == EngineFailure::Kind::kHang) return {{}, kTakesASecond, length};
        return {{}, kStops, length, failure.what()};
      }
      lap.seconds = std::min(lap.seconds, stopwatch.seconds());
    }
    if (last && lap.seconds >= kLongEnoughToTell && !growth.is_linear()) {
      if (const std::optional<double> needed = LengthForASecond(*last, lap, growth))
        return {{}, kTakesASecond, static_cast<size_t>(*needed)};
    }
    if (lap.seconds >= 1) return {{}, kTakesASecond, length};
    last = lap;
  }
  return {{}, kEscapes, length};
}

}  // namespace

std::optional<Timing> TimeInItsEngine(const RegexUse& use, Call call, const SlowText& text,
                                      Growth growth) {
  const auto engine = std::ranges::find_if(use.engines, [&](const Engine& candidate) {
    return candidate.Speaks(*use.pattern.reading.dialect) &&
           (call != Call::kMatch || candidate.Has(Mode::kAnchored));
  });
  if (engine == use.engines.end()) return std::nullopt;
  const TimeLimit limit = TimeLimit::Renewed();
  std::optional<Timing> timing;
  try {
    Attempt([&] {
      Budget budget;
      timing = TimeOn(*engine->compile(use.pattern, budget), QuestionOf(call), text, growth);
      timing->engine = engine->name + ' ' + engine->version;
    });
  } catch (const Rejected&) {
    return std::nullopt;
  }
  return timing;
}

}  // namespace nerode
