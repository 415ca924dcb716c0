#include <fmt/format.h>

#include "campaign/run.h"
#include "cli/real_command_test.h"
#include "support/escape.h"
#include "testing/shell.h"

namespace nerode {
namespace {

// These commands start processes of their own program, so the tests run the real one.
TEST_F(RealCommand, FuzzFindsRe2sBugUnaidedAndTheLedgerKnowsIt) {
  if (!HasRe2Of2022()) GTEST_SKIP() << "later releases have fixed it";
  EXPECT_EQ(Do("fuzz --count 2000 --seed 1 --no-ledger --out blind").status, 1);
  EXPECT_THAT(
      Findings("blind"),
      HasSubstr(R"({"pattern":"a|[aA]","syntax":"re2","flags":"","op":"search","input":"A")"));
  EXPECT_EQ(Do("replay --no-ledger blind/findings.jsonl").status, 1);
  EXPECT_EQ(Do("replay --oracle none blind/findings.jsonl").status, 0);
  EXPECT_EQ(Do("fuzz --count 2000 --seed 1 --out nightly").status, 0);
  EXPECT_THAT(Findings("nightly"), HasSubstr(R"("known":"re2-467")"));
  EXPECT_THAT(Do("--regex 'q|[qQ]'").output, HasSubstr("known as re2-467"));
}

TEST_F(RealCommand, JobsShardsAndStopsChangeNothingButTheSpeed) {
  const std::string fuzz = "fuzz --no-ledger --seed 1 ";
  Do(fuzz + "--count 900 --jobs 1 --out one");
  Do(fuzz + "--count 900 --jobs 3 --out three");
  Do(fuzz + "--count 333 --out resumed");
  Do(fuzz + "--count 900 --out resumed --resume");
  Do(fuzz + "--count 900 --shard 1/2 --out odd");
  Do(fuzz + "--count 900 --shard 2/2 --out even");
  Do("report odd even --out merged");
  for (const char* name : {"three", "resumed", "merged"}) {
    EXPECT_EQ(Load(name).work.patterns, 900) << name;
    EXPECT_EQ(Load(name).work.comparisons, Load("one").work.comparisons) << name;
    EXPECT_EQ(Load(name).findings.size(), Load("one").findings.size()) << name;
  }
  EXPECT_EQ(Findings("three"), Findings("one"));
  EXPECT_THAT(Do("fuzz --seed 2 --count 9 --out one --resume").output,
              HasSubstr("cannot be resumed"));
  Do("fuzz --seed 2 --count 9 --out one");
  EXPECT_EQ(Load("one/earlier-1").work.patterns, 900);
}

TEST_F(RealCommand, AnEnginesCrashOrHangIsAFindingAndTheRunGoesOn) {
  for (const auto& [statement, kind] :
       {std::pair("exit 1", "crash"), std::pair("sleep 60", "hang")}) {
    EXPECT_EQ(Do("fuzz --count 9 --seed 1 --timeout 0.5 --patterns - --out run " +
                 EngineThat(statement) + " <<'END'\nfoo[0-9]+\nEND\n")
                  .status,
              1);
    EXPECT_EQ(Load("run").work.patterns, 9);
    EXPECT_THAT(Findings("run"),
                HasSubstr(fmt::format(R"("engine":"mine","version":"1","kind":"{}")", kind)));
  }
}

TEST_F(RealCommand, AnEngineThatIsNeverComparedIsAnError) {
  const ShellResult result = Do(R"(fuzz --count 20 --out run --oracle-command '
      echo "{\"name\":\"mute\",\"version\":\"1\",\"dialect\":\"re2\",\"offsets\":\"bytes\"}"
      while read -r line; do echo "{\"gave_up\":\"tired\"}"; done')");
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.output, HasSubstr("mute was never compared"));
}

TEST_F(RealCommand, AStoppedRunHasAWholeReportAndAKilledOneAValidRecord) {
  const auto stop = [&](const char* signal, const char* name) {
    return Shell(fmt::format(R"($verify fuzz --seconds 600 --out {1} & pid=$!
        until grep -qs '"patterns":[1-9]' {1}/summary.json; do sleep 0.1; done; kill -{0} $pid; wait $pid)",
                             signal, name));
  };
  EXPECT_THAT(stop("INT", "stopped").output, HasSubstr("stopped before its end"));
  EXPECT_THAT(ContentOf(folder_.PathOf("stopped/index.html")), HasSubstr("</html>"));
  stop("KILL", "killed");
  EXPECT_GT(Load("killed").work.patterns, 0);
}

TEST_F(RealCommand, AWriteThatFailsLeavesTheEarlierRecordValid) {
  Do("fuzz --count 50 --seed 1 --out run");
  const ShellResult result =
      Shell("(trap '' XFSZ; ulimit -f 0; $verify fuzz --count 99 --out run --resume 2>&1) | cat");
  EXPECT_THAT(result.output, HasSubstr("cannot write run/"));
  EXPECT_EQ(Load("run").work.patterns, 50);
}

TEST_F(RealCommand, ReduceDoesNotCallABarePatternInAFileSound) {
  folder_.Write("bad.txt", "a|[Aa]\n");
  const ShellResult result = Do("reduce bad.txt");
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.output, HasSubstr("a pattern goes after --regex"));
}

TEST_F(RealCommand, ReduceTakesAPatternACaseOrACrashFile) {
  if (!HasRe2Of2022()) GTEST_SKIP() << "later releases have fixed it";
  folder_.Write("case.jsonl", R"j({"pattern":"(?:q|(?i:q))\\d*","input":"..Q7","expected":null})j");
  folder_.Write("crash-1f", "m\n^(x|[xX])y\nnot a failing input");
  for (const char* source :
       {R"(--regex '^id-(?:x|[xX])\d{1,3}' --input 'id-X42')", "--regex 'q|(?ims)q'",
        "--regex '(?i:(?-i:q)|q)'", "case.jsonl", "crash-1f"}) {
    const ShellResult result = Do(std::string("reduce --json --no-ledger --out bug ") + source);
    EXPECT_EQ(result.status, 1);
    EXPECT_THAT(result.output,
                AllOf(HasSubstr(R"({"pattern":"a|[aA]")"), HasSubstr(R"("input":"A")")))
        << source;
  }
  EXPECT_THAT(ContentOf(folder_.PathOf("bug/report.md")), HasSubstr("a|[aA]"));
  EXPECT_THAT(Do("reduce --regex a+ --input a").output, HasSubstr("nothing to reduce"));
}

TEST_F(RealCommand, AReportTakesInLibFuzzersCrashes) {
  Do("fuzz --count 9 --out run");
  Shell(
      R"(mkdir readers; printf 'i\na+\nb' > readers/crash-1f; echo 'SUMMARY: overflow' > readers/log)");
  EXPECT_EQ(Do("report run --libfuzzer readers --out all").status, 1);
  EXPECT_THAT(Findings("all"), AllOf(HasSubstr(R"("pattern":"a+")"), HasSubstr("libfuzzer-readers"),
                                     HasSubstr("SUMMARY: overflow")));
}

TEST_F(RealCommand, ReduceShrinksForTheUsersOwnTest) {
  folder_.Write("fails",
                R"sh(case $1 in *'*'*) case $2 in *"'"*) exit 0 ;; esac ;; esac; exit 1)sh");
  const ShellResult result = Do(
      R"sh(reduce --json --regex 'x(y|z*)$' --input "it's \$(touch hit)" --test 'sh fails'; ls)sh");
  EXPECT_THAT(result.output,
              AllOf(HasSubstr(R"("input":"'")"),
                    testing::ContainsRegex(R"("pattern":"[^"]{0,4}\*")"), Not(HasSubstr("hit"))));
  EXPECT_THAT(Do("reduce --regex a --input a --test ./nope").output, HasSubstr("cannot be run"));
}

}  // namespace
}  // namespace nerode
