#include "cli/command_test.h"

namespace nerode {
namespace {

// 510,510 characters is the shortest difference from a+.
constexpr const char* kDeepCycles =
    "(a{2})*a|(a{3})*a{1,2}|(a{5})*a{1,4}|(a{7})*a{1,6}|(a{11})*a{1,10}|(a{13})*a{1,12}|"
    "(a{17})*a{1,16}";

TEST(EquivCommand, ProvesEquivalence) {
  const Ran ran = Verify({"equiv", "(?:a|b)*", "(?:a*b*)*"});
  EXPECT_EQ(ran.status, 0);
  EXPECT_THAT(ran.out, HasSubstr("equivalent: they match the same whole strings (proved)\n"));
  EXPECT_EQ(ran.err, "");
}

TEST(EquivCommand, ShowsAnExampleOfEachRegion) {
  const Ran ran = Verify({"equiv", "--syntax", "re2@2022-06-01", "a+", "a{2,}|\\t"});
  EXPECT_EQ(ran.status, 1);
  EXPECT_EQ(ran.out, R"(left   a+
right  a{2,}|\t

different: they overlap, and each has matches of its own
  left only   "a"
  right only  "\t"
  both        "aa"
Each example is a shortest one, confirmed by backtrack, derivative and re2.
By the rules of re2 2022-06-01.
)");
}

TEST(EquivCommand, WritesJson) {
  const Json record = Verify({"equiv", "--json", "a", "ab?"}).Records().at(0);
  EXPECT_EQ(record["verdict"].AsString(), "different");
  EXPECT_EQ(record["relation"].AsString(), "narrower");
  EXPECT_EQ(record["witness"].AsString(), "ab");
  EXPECT_EQ(record["in"].AsString(), "right");
  EXPECT_EQ(record["examples"]["both"]["input"].AsString(), "a");
  EXPECT_FALSE(record["examples"].Find("left"));
  EXPECT_THAT(Verify({"equiv", "--json", "--mode", "latin1", "a|é", "a"}).Each("witness"),
              ElementsAre("é"));
}

TEST(EquivCommand, AsksTheQuestionThatByNames) {
  const auto statuses = [](const char* left, const char* right) {
    std::vector<int> all;
    for (const char* by : {"whole", "search", "span", "groups"}) {
      all.push_back(Verify({"equiv", "--by", by, left, right}).status);
    }
    return all;
  };
  EXPECT_THAT(statuses("a+", "a"), ElementsAre(1, 0, 1, 1));
  EXPECT_THAT(statuses("^a", "a"), ElementsAre(0, 1, 1, 1));
  EXPECT_THAT(statuses("a|ab", "ab|a"), ElementsAre(0, 0, 1, 1));
  EXPECT_THAT(statuses("(a)b", "a(b)"), ElementsAre(0, 0, 0, 1));
  EXPECT_THAT(Verify({"equiv", "--by", "groups", "(a+)", "(aa*)"}).out,
              HasSubstr("with the same groups, in every text (proved)"));
}

TEST(EquivCommand, HintsAtAStricterQuestion) {
  const Ran ran = Verify({"equiv", "a|ab", "ab|a"});
  EXPECT_EQ(ran.status, 0);
  EXPECT_THAT(ran.out,
              HasSubstr("but --by span tells them apart, on \"ab\": left 0..1, right 0..2\n"));
  EXPECT_THAT(Verify({"equiv", "^a", "a"}).out, HasSubstr("but --by search"));
  EXPECT_THAT(Verify({"equiv", "(a)b", "a(b)"}).out, HasSubstr("but --by groups"));
  EXPECT_THAT(Verify({"equiv", "a+", "aa*"}).out, Not(HasSubstr("but")));
}

TEST(EquivCommand, WarnsOfAProofAboutPatternsThatMatchNothing) {
  EXPECT_THAT(Verify({"equiv", "/^a+$/", "/^b+$/"}).err, HasSubstr("neither matches any text"));
  EXPECT_EQ(Verify({"equiv", "^a+$", "^aa*$"}).err, "");
}

TEST(EquivCommand, ExitsWithZeroForTheExpectedRelation) {
  const auto statuses = [](const char* expected) {
    std::vector<int> all;  // for equal, narrower, wider, overlapping and disjoint
    for (const char* right : {"b|a", "[a-c]", "a", "[bc]", "c"}) {
      all.push_back(Verify({"equiv", "--expect", expected, "[ab]", right}).status);
    }
    return all;
  };
  EXPECT_THAT(statuses("equal"), ElementsAre(0, 1, 1, 1, 1));
  EXPECT_THAT(statuses("narrower"), ElementsAre(1, 0, 1, 1, 1));
  EXPECT_THAT(statuses("subset"), ElementsAre(0, 0, 1, 1, 1));
  EXPECT_THAT(statuses("superset"), ElementsAre(0, 1, 0, 1, 1));
  EXPECT_THAT(statuses("overlapping"), ElementsAre(1, 1, 1, 0, 1));
  EXPECT_THAT(statuses("wider,disjoint"), ElementsAre(1, 1, 0, 1, 0));
  EXPECT_THAT(statuses("bigger"), testing::Each(2));
}

TEST(EquivCommand, ReadsEachSideInItsOwnWay) {
  EXPECT_EQ(Verify({"equiv", "--left-flags", "i", "no", "[Nn][Oo]"}).status, 0);
  EXPECT_EQ(Verify({"equiv", "--right-flags", "i", "no", "[Nn][Oo]"}).status, 1);
  EXPECT_EQ(Verify({"equiv", "--flags", "i", "no", "NO"}).status, 0);
  EXPECT_EQ(Verify({"equiv", "--left-syntax", "textbook", "a|ε", "a?"}).status, 0);
  EXPECT_EQ(Verify({"equiv", "--right-syntax", "textbook", "a|ε", "a?"}).status, 1);
}

TEST(EquivCommand, IsWhatTwoRegexOptionsMean) {
  const Ran ran = Verify({"--regex", "a*", "--regex", "a+"});
  EXPECT_EQ(ran.status, 1);
  EXPECT_EQ(ran.out, Verify({"equiv", "a*", "a+"}).out);
}

TEST(EquivCommand, RefusesBadUsageAndBadPatterns) {
  EXPECT_EQ(Verify({"equiv", "a"}).status, 2);
  EXPECT_EQ(Verify({"equiv", "--by", "looks", "a", "a"}).status, 2);
  const Ran ran = Verify({"equiv", "a", "("});
  EXPECT_EQ(ran.status, 2);
  EXPECT_THAT(ran.err, HasSubstr("in the right pattern, missing )"));
}

TEST(EquivCommand, IsUndecidedWhenTimeRunsOut) {
  const Ran ran = Verify({"equiv", "--timeout", "0.001", kDeepCycles, "a+"});
  EXPECT_EQ(ran.status, 3);
  EXPECT_THAT(ran.out, HasSubstr("undecided: out of time"));
}

TEST(EquivCommand, GoesOnPastBadLinesOfABatch) {
  const ScratchFolder folder;
  const std::string path = folder.Write("pairs.jsonl", R"({"id":"same","left":"a+","right":"aa*"}
{"id":"bad","left":"[","right":"a"}
not JSON
{"id":"half","left":"a"}
{"id":"flags","left":"a","right":"[Aa]","left_flags":"i"}
{"id":"other","left":"a","right":"b"}
)");
  const Ran ran = Verify({"equiv", "--json", "--pairs", path});
  EXPECT_EQ(ran.status, 1);  // a difference outranks a refusal
  EXPECT_THAT(ran.Each("id"), ElementsAre("same", "bad", "", "half", "flags", "other"));
  EXPECT_THAT(ran.Each("verdict"), ElementsAre("equivalent", "refused", "refused", "refused",
                                               "equivalent", "different"));
  EXPECT_THAT(ran.err, AllOf(HasSubstr("pairs.jsonl:2"), HasSubstr("pairs.jsonl:4")));
  EXPECT_THAT(Verify({"equiv", "--pairs", path}).out,
              HasSubstr("1 different, 2 equivalent and 3 refused"));
}

TEST(EquivCommand, ReportsAnOracleThatDeniesTheWitness) {
  if (!HasRe2Of2022()) GTEST_SKIP() << "needs a bug of RE2 20220601";
  const Ran ran = Verify({"equiv", "--no-ledger", "--expect", "wider", "a|[Aa]", "a"});
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(ran.out, AllOf(HasSubstr("confirmed by backtrack and derivative."),
                             HasSubstr("re2 20220601 is wrong on \"A\"")));
}

}  // namespace
}  // namespace nerode
