#include "engines/backtracking_estimate.h"

#include <gtest/gtest.h>

#include "testing/patterns.h"
#include "testing/whole_syntax.h"

namespace nerode {
namespace {

TEST(BacktrackingEstimate, AllowsALongInputWhereTheFirstStartSettlesIt) {
  const std::string input(5000, 'a');
  const auto allowed = [&](const char* text) {
    const Pattern pattern = Read(text);
    Budget budget;
    BacktrackingEstimate estimate(pattern.regex, budget);
    std::string questions = estimate.IsBearable(input, budget) ? "any " : "";
    for (const Op op : {Op::kFull, Op::kSearch, Op::kAll}) {
      if (estimate.IsBearableAtOnce({op}, input, budget)) questions.append(NameOf(op)) += ' ';
    }
    return questions;
  };
  EXPECT_EQ(allowed("ab"), "any full ");
  EXPECT_EQ(allowed("a+"), "full search ");
  EXPECT_EQ(allowed("a+b"), "full ");
  EXPECT_EQ(allowed("(a+)+"), "");
}

TEST(BacktrackingEstimate, ItsBoundForAllInputsHoldsForTheWorst) {
  for (const char* text : {"ab", "a*a*b", "(a+)+b", "(a|a|a|a)*$", "(?:a*){8}b", "((a*)*)*b"}) {
    const Pattern pattern = Read(text);
    Budget budget;
    BacktrackingEstimate estimate(pattern.regex, budget);
    const size_t length = estimate.LengthBelowWhichAllAreBearable(40, budget);
    ASSERT_GT(length, 0) << text;
    EXPECT_TRUE(estimate.IsBearable(std::string(length - 1, 'a'), budget)) << text;
    EXPECT_EQ(estimate.IsBearable(std::string(length + 5, 'a'), budget), length == 41) << text;
  }
}

TEST(BacktrackingEstimate, CountsThePathsThroughAReference) {
  const auto is_bearable = [](const char* text) {
    const Pattern pattern = ReadPattern(text, {&WholeDialect()});
    Budget budget;
    return BacktrackingEstimate(pattern.regex, budget).IsBearable(std::string(40, 'a'), budget);
  };
  EXPECT_TRUE(is_bearable(R"((a)\1*b)"));
  EXPECT_FALSE(is_bearable(R"((a|\1)*b)"));
  EXPECT_FALSE(is_bearable(R"((A)?(?:a|(?i:\1))*b)"));
  EXPECT_FALSE(is_bearable(R"((^)(?:(?:|\1)a)*b)"));
}

TEST(BacktrackingEstimate, CountsThePathsOfALookBehindThatIsReadBackwards) {
  Dialect dialect = WholeDialect().Changed("backward");
  dialect.semantics.look_behind = Direction::kBackward;
  const auto is_bearable = [&](const char* text) {
    const Pattern pattern = ReadPattern(text, {&dialect});
    Budget budget;
    return BacktrackingEstimate(pattern.regex, budget).IsBearable(std::string(40, 'b'), budget);
  };
  EXPECT_TRUE(is_bearable("(?<=ab+)"));
  EXPECT_FALSE(is_bearable("(?<=a(?:b+)*)"));
  EXPECT_FALSE(is_bearable("(?<=c|(?:a(?:b+)*)?)"));
  EXPECT_FALSE(is_bearable("c(?<=a(?:.+)*)")) << "it reads what lies before the match";
}

}  // namespace
}  // namespace nerode
