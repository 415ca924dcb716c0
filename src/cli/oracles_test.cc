#include "oracles/oracles.h"

#include "cli/real_command_test.h"

namespace nerode {
namespace {

using testing::ContainsRegex;

class EachOracle : public RealCommand, public testing::WithParamInterface<Oracle> {};

INSTANTIATE_TEST_SUITE_P(Campaign, EachOracle,
                         testing::ValuesIn(Oracles().begin(), Oracles().end()),
                         [](const auto& entry) {
                           std::string name(entry.param.name);
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

TEST_P(EachOracle, AShortOneFindsOnlyWhatTheLedgerKnows) {
  const std::string name(GetParam().name);
  // Ruby 3.1 hangs on one of these patterns, and that is waited out several times.
  const std::string timeout = name == "ruby" ? "4" : "30";
  const ShellResult result =
      Do("fuzz --count 320 --seed 1 --jobs 1 --timeout " + timeout + " --out run --oracle " + name);
  EXPECT_EQ(result.status, 0) << result.output;
  EXPECT_GT(Load("run").work.comparisons.at(name), 10'000);
}

TEST_F(RealCommand, AGroupThatIsMovedHasAnotherCauseThanOneThatIsInvented) {
  const std::string check = "--oracle glibc --syntax glibc --json --input aaa --regex ";
  EXPECT_THAT(Do(check + "'(a(a)?)*'").output, HasSubstr("glibc-stale-nested-capture"));
  EXPECT_THAT(Do(check + "'(a|aa)*'").output,
              AllOf(HasSubstr("glibc-submatch-longest"), Not(HasSubstr("stale"))));
}

TEST_F(RealCommand, AHangOfTheLedgerIsKnownOutsideACampaignToo) {
  const ShellResult result =
      Do("--oracle perl --syntax perl --timeout 1 --regex '[éx].$a?$' --input 'ªa'");
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(result.output, HasSubstr("known as perl-two-ends-hang"));
}

TEST_F(RealCommand, AFaultThatNeedsAnyPropertyEndsInThePlainest) {
  if (!HasRelease("pcre2", "10.42")) GTEST_SKIP() << "It needs a bug of PCRE2 10.42.";
  for (const std::string property : {"N", "Nd", "Xwd"}) {
    EXPECT_THAT(Do(R"(reduce --json --oracle pcre2 --syntax pcre2 --input € --regex '[^\D\p{)" +
                   property + "}]'")
                    .output,
                HasSubstr(R"("pattern":"[^\\D\\pL]")"));
  }
}

TEST_F(RealCommand, RustRefusesAnEmptyPropertyAmongOtherMembers) {
  if (!HasRelease("rust", "1.7.")) GTEST_SKIP() << "Later releases take an empty class.";
  const std::string check = "--oracle rust --syntax rust --regex ";
  EXPECT_THAT(Do(check + R"('[a\P{Any}]')").output, HasSubstr("this class holds no character"));
  EXPECT_EQ(Do(check + R"('[a[^\s\S]]')").status, 0);
}

TEST_F(RealCommand, RubyFoldsAcrossTheEdgeOfAsciiOnlyWithoutItsAsciiClasses) {
  const std::vector<std::string> items = {"k",   "\\u212a",    "\\w",    "\\W", "[:^ascii:]",
                                          "j-l", "[^\\u212a]", "[^\\W]", "[^k]"};
  std::string patterns;
  for (const std::string& left : items) {
    for (const std::string& right : items) {
      for (const char* joint : {"", "&&"})
        patterns += fmt::format("[{0}{1}{2}]\n[^{0}{1}{2}]\n", left, joint, right);
    }
  }
  const ShellResult result =
      Do("--no-ledger --oracle ruby --syntax ruby --flags i --input k --input K --input \u212a "
         "--patterns - <<'END'\n" +
         patterns + "END\n");
  EXPECT_EQ(result.status, 0) << result.output;
}

TEST_F(RealCommand, OneTableTellsARuleFromABug) {
  const ShellResult result = Do(
      R"(--no-ledger --oracle pcre2,python,go,node,glibc --regex '\d$|(?:\B)' --input '' --input '٣
')");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.output,
              AllOf(ContainsRegex("python +no match .* BUG: by its own rules, search is 0..0"),
                    ContainsRegex("python +0..2 .* by rule: .d is Unicode .Nd.;"),
                    ContainsRegex("glibc .* rejected: ")));
  EXPECT_THAT(Do("--json --oracle node,glibc --regex '(a|ab)|(x)*' --input ab").output,
              HasSubstr(R"("standing":"by rule","note":"the match is the leftmost-longest;)"));
}

TEST_F(RealCommand, BothRealEnginesConfirmAWitness) {
  const ShellResult result =
      Do(R"(equiv --left-syntax pcre2 --right-syntax go --by search '^\d+$' '^\d+$')");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.output, AllOf(HasSubstr(R"("0\n")"), HasSubstr("pcre2 and go.")));
}

TEST_F(RealCommand, APatternIsPortedOrWeAreToldWhyNot) {
  EXPECT_THAT(Do(R"(equiv --syntax java --to rust '\p{Upper}\R{0}|[a-e&&[^c]]')").output,
              testing::StartsWith("[A-Z](?:"));
  EXPECT_THAT(Do(R"(equiv --syntax python@3.11 --to pcre2@10.42 '\bé')").output,
              HasSubstr("in the mode ucp\n"));
  EXPECT_THAT(Do("equiv --syntax ruby --to go 'a$'").output,
              testing::StartsWith("a$\nwith the flags m\n"));
  const ShellResult dollar = Do("equiv --syntax python --to go 'a$'");
  EXPECT_EQ(dollar.status, 1);
  EXPECT_THAT(dollar.output, AllOf(HasSubstr("go's syntax has no $ that"),
                                   HasSubstr("(--by search):\n\na\\n?\\z\n")));
  EXPECT_THAT(Do("equiv --json --by whole --to glibc '[]^-]\\d'").output,
              HasSubstr(R"("port":{"pattern":"[]^-][0-9]")"));
  EXPECT_EQ(Do("equiv --to tre 'a|ab'").status, 3);
}

TEST(Manual, HasTheTableOfRulesAsTheDialectsHaveThem) {
  EXPECT_THAT(ContentOf(NERODE_ROOT "/docs/dialects.md"),
              HasSubstr(Verify({"engines", "--rules"}).out));
}

}  // namespace
}  // namespace nerode
