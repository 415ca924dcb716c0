#include "growth/growth.h"

#include <gmock/gmock.h>

#include <cmath>
#include <cstdlib>

#include "testing/patterns.h"
#include "testing/whole_syntax.h"

namespace nerode {
namespace {

constexpr uint32_t kExponential = Growth::kExponential;
constexpr uint32_t kUndecided = 0;

const Dialect& BackwardDialect() {
  static const Dialect dialect = [] {
    Dialect backward = WholeDialect().Changed("backward");
    backward.semantics.look_behind = Direction::kBackward;
    return backward;
  }();
  return dialect;
}

uint32_t DegreeOf(const char* text, Call call = Call::kSearch,
                  const Dialect& dialect = BackwardDialect()) {
  return AnalyseGrowth(ReadPattern(text, {&dialect}), call)
      .growth()
      .value_or(Growth{kUndecided})
      .degree;
}

TEST(Growth, CountsTheLoopsThatShareAText) {
  EXPECT_EQ(DegreeOf(R"(^\d*x)"), 1);
  EXPECT_EQ(DegreeOf(R"(^\d*\d*x)"), 2);
  EXPECT_EQ(DegreeOf("^.*a.*b.*c.*d$"), 4);
  EXPECT_EQ(DegreeOf("^(?:ab)*(?:ba)*$"), 1);
  EXPECT_EQ(DegreeOf("^(?:a|b|ab)*c"), kExponential);
  EXPECT_EQ(DegreeOf("^(?:a(?:|))*$"), kExponential) << "paths count even where they read alike";
}

TEST(Growth, GoesByTheCall) {
  EXPECT_EQ(DegreeOf(R"(\s+$)", Call::kSearch), 2);
  EXPECT_EQ(DegreeOf(R"(\s+$)", Call::kMatch), 1);
  EXPECT_EQ(DegreeOf("(a+)+", Call::kSearch), 1);
  EXPECT_EQ(DegreeOf("(a+)+", Call::kAll), 1);
  EXPECT_EQ(DegreeOf("(a+)+", Call::kFull), kExponential);
  EXPECT_EQ(DegreeOf("a*b|a", Call::kSearch), 1);
  EXPECT_EQ(DegreeOf("a*b|a", Call::kAll), 2);
}

TEST(Growth, LeavesOutThePathsThatAreNeverTried) {
  EXPECT_EQ(DegreeOf(R"(^(?:[\s\S]*|(a+)+b))"), 1);
  EXPECT_EQ(DegreeOf(R"(^(?:(a+)+b|[\s\S]*))"), kExponential);
  EXPECT_EQ(DegreeOf("a*b|a{100}"), 1) << "though short texts look quadratic";
  EXPECT_EQ(DegreeOf("^(?>a+)+$"), 1);
  EXPECT_EQ(DegreeOf("^(?>(a+)+b)"), kExponential);
}

TEST(Growth, CountsTheWorkInsideLookArounds) {
  EXPECT_EQ(DegreeOf("^(?:a(?=a*))*"), 2);
  EXPECT_EQ(DegreeOf("^(?!(a+)+b)"), kExponential);
  EXPECT_EQ(DegreeOf(R"((?<!\s)\s+$)"), 1);
  EXPECT_EQ(DegreeOf("(?<=ba*)c"), 2);
  EXPECT_EQ(DegreeOf("c(?<=ba*c)"), 1);
  EXPECT_EQ(DegreeOf("$(?<=b(?:a+)+)"), kExponential);
  EXPECT_EQ(DegreeOf("<(?<!<[^>]+?)[^>]*>"), 1);
  EXPECT_EQ(DegreeOf("<(?<!<[^>]+)[^>]*>"), 2) << "a greedy guard reads back to the start";
}

TEST(Growth, FollowsTheRuleForEmptyLoops) {
  Dialect failing = WholeDialect().Changed("failing");
  failing.semantics.empty_iteration = EmptyIteration::kFails;
  EXPECT_EQ(DegreeOf("^(?:(?:b?)?a)*$", Call::kSearch, WholeDialect()), kExponential);
  EXPECT_EQ(DegreeOf("^(?:(?:b?)?a)*$", Call::kSearch, failing), 1);
}

TEST(Growth, BoundsWhatABackReferenceCanDo) {
  EXPECT_EQ(DegreeOf(R"(^(['"])(?:(?!\1).)*\1)"), 1);
  EXPECT_EQ(DegreeOf(R"(^( *)#.*(?:\n\1 .+)*)"), 1);
  EXPECT_EQ(DegreeOf(R"(^(a+)\1b)"), 2);
  // Only lines of ever other lengths make this slow, and no repeated part gives those.
  EXPECT_EQ(DegreeOf(R"((?m)^(-{4,})$[\s\S]*?^\1$)"), kUndecided);
}

TEST(Growth, DoesNotTakeTheSearchStartForTheTextStartBetweenMatches) {
  EXPECT_EQ(DegreeOf(R"(\G(?:a*b|a))", Call::kSearch), 1);
  EXPECT_EQ(DegreeOf(R"(\G(?:a*b|a))", Call::kAll), 2);
  EXPECT_EQ(DegreeOf(R"(\Ga*b)", Call::kAll), 1);
  EXPECT_EQ(DegreeOf(R"(\Ga*b|a)", Call::kAll), kUndecided);
}

TEST(Growth, IsUndecidedWhenTheStepsRunOut) {
  const GrowthResult result = AnalyseGrowth(Read("^(a|b)*abb"), Call::kSearch, /*steps=*/100);
  EXPECT_FALSE(result.growth());
  EXPECT_EQ(result.gave_up.limit, Limit::kSteps);
}

TEST(Growth, TracksCountsOnlyAsFarAsTheyMatter) {
  EXPECT_EQ(DegreeOf(R"(Chrome/.{1,200} MMS/(\d+).(\d+).(\d+))"), 1);
  EXPECT_EQ(DegreeOf("a.{0,200}b.*c"), 2);
}

TEST(Growth, WarnsOfCountsThatAreSlowThoughBounded) {
  const auto is_slow = [](const char* text) {
    return FindBoundedSlowness(Read(text), Call::kSearch).has_value();
  };
  EXPECT_TRUE(is_slow("^(?:a{1,20}){1,20}$"));
  EXPECT_TRUE(is_slow("^(?:a|a){1,40}$"));
  EXPECT_TRUE(is_slow(R"(\s{1,5000}$)"));
  EXPECT_FALSE(is_slow(R"(\w{1,64}@)"));
  EXPECT_FALSE(is_slow("^a{1,5000}$"));
}

// The largest factor by which doubling the repeats of any short text multiplies the steps.
double WorstFactor(Backtracked& backtracked, Call call, std::string& worst_text) {
  constexpr uint64_t kCap = 300'000;
  double worst = 0;
  for (const std::string& start : AllStrings(1, U"abA")) {
    for (const std::string& pump : AllStrings(3, U"abA")) {
      for (const char* end : {"", "a", "b", "!"}) {
        const SlowText text = {{Decode(start), Decode(pump), Decode(end)}, TextUnit::kCodePoint};
        // All counts are multiples of every short period. What rises only at first does not count.
        const auto factor_from = [&](size_t count) {
          const auto few =
              static_cast<double>(backtracked.CountSteps(call, text.Pumped(count), kCap));
          return static_cast<double>(backtracked.CountSteps(call, text.Pumped(2 * count), kCap)) /
                 few;
        };
        const double factor = factor_from(24);
        if (factor <= worst || (factor > 2.8 && factor < 3.5 && factor_from(120) < 2.5)) continue;
        worst = factor;
        worst_text = text.Pumped(2);
      }
    }
  }
  return worst;
}

// NERODE_TEST_PATTERNS asks for a longer run.
TEST(Growth, FitsTheStepsOnRandomPatternsBothWays) {
  const char* wanted = std::getenv("NERODE_TEST_PATTERNS");
  const size_t count = wanted == nullptr ? 400 : std::stoul(wanted);
  Random random(20);
  size_t linear = 0;
  size_t slow = 0;
  for (size_t i = 0; i < count; ++i) {
    const Features features = i % 3 == 0 ? Features() : WholeDialect().syntax.features;
    const Pattern pattern =
        RandomWholePattern(RandomWholeDialect(random), features, 2 + i % 6, random);
    const auto call = IdAt<Call>(i / 6 % kCallNames.size());
    SCOPED_TRACE(pattern.text + " by " + std::string(kCallNames.at(Index(call))) + " in " +
                 pattern.reading.dialect->variant);
    const GrowthResult result = AnalyseGrowth(pattern, call);
    const std::optional<Growth> growth = result.growth();
    if (!growth) {
      EXPECT_THAT(result.gave_up.message, testing::Not(testing::HasSubstr("does not bear out")));
      continue;
    }
    Backtracked backtracked(pattern);
    if (result.slowness) {
      constexpr uint64_t kCap = 3'000'000;
      const SlowText& text = result.slowness->text;
      const auto grows_from = [&](size_t pumps) {
        const auto few =
            static_cast<double>(backtracked.CountSteps(call, text.Pumped(pumps), kCap));
        const uint64_t many = backtracked.CountSteps(call, text.Pumped(2 * pumps), kCap);
        return many >= kCap || (!growth->is_exponential() &&
                                static_cast<double>(many) >= 0.6 * std::exp2(growth->degree) * few);
      };
      // On a short text, a lower power may outweigh the highest.
      EXPECT_TRUE(grows_from(60) || grows_from(120)) << text.Pumped(2);
    }
    ++(result.slowness ? slow : linear);
    if (growth->degree > 3) continue;
    std::string text;
    EXPECT_LT(WorstFactor(backtracked, call, text), 1.4 * std::exp2(growth->degree)) << text;
  }
  EXPECT_GT(linear + slow, count * 2 / 3) << "only odd look-behinds and references are left out";
  EXPECT_GT(slow, count / 20);
}

}  // namespace
}  // namespace nerode
