// No command reports success for what it did not check.
#include "cli/real_command_test.h"

namespace nerode {
namespace {

class NoFalseGreen : public RealCommand {
 protected:
  // An engine that gives `answer`, a shell word, to every request.
  std::string EngineAnswering(const std::string& answer) const {
    folder_.Write("odd", R"(echo '{"name":"odd","version":"1","dialect":"re2","offsets":"bytes"}'
      while read -r request; do echo )" +
                             answer + "; done");
    return " --oracle-command 'sh odd'";
  }

  void ExpectInEveryReport(const std::string& run, const std::string& words) const {
    for (const char* name : {"junit.xml", "summary.md", "summary.json", "index.html"})
      EXPECT_THAT(ContentOf(folder_.PathOf(run + '/' + name)), HasSubstr(words)) << name;
    EXPECT_THAT(ContentOf(folder_.PathOf(run + "/junit.xml")), HasSubstr("<error"));
  }
};

TEST_F(NoFalseGreen, ANamedOracleThatGivesUpOnEverything) {
  const std::string mute = EngineAnswering(R"('{"gave_up":"a limit"}')");
  folder_.Write("patterns", "a\nb+\n");
  folder_.Write("cases", R"({"pattern":"a","input":"a","expected":[[0,1]]})");
  for (const char* command :
       {"--regex a+b", "--patterns patterns", "replay cases", "reduce --regex a+b --input aab"}) {
    const ShellResult result = Do(command + mute);
    EXPECT_EQ(result.status, 3) << command;
    EXPECT_THAT(result.output, AllOf(HasSubstr("odd was never compared"), HasSubstr("a limit")));
  }
}

TEST_F(NoFalseGreen, ANamedOracleThatGivesUpOnOneItemOfABatch) {
  const std::string patterns = folder_.Write("patterns", "a\na{1001}\n");
  const Ran checked = Verify({"--json", "--oracle", "re2", "--patterns", patterns});
  EXPECT_THAT(checked.Each("verdict"), ElementsAre("agree", "undecided"));
  EXPECT_EQ(Do("--oracle re2 --patterns patterns").status, 3);
  EXPECT_EQ(Do("--patterns patterns").status, 0);
  EXPECT_THAT(Do("equiv --oracle re2 'a{1001}' 'a{1000}a'").output,
              HasSubstr("re2 gave no answer"));
  EXPECT_THAT(Do("equiv --oracle re2 a+ 'aa*'").output, Not(HasSubstr("no answer")));

  const std::string cases = folder_.Write("cases", R"({"pattern":"a","input":"b","expected":null}
{"pattern":"a{1001}","input":"b","expected":null})");
  EXPECT_THAT(Verify({"replay", "--json", "--oracle", "re2", cases}).Each("verdict"),
              ElementsAre("pass", "skipped"));
  EXPECT_THAT(Verify({"replay", "--json", cases}).Each("verdict"), ElementsAre("pass", "pass"));
}

TEST_F(NoFalseGreen, AnEngineThatCannotStartAgainAfterItsCrash) {
  folder_.Write("once", R"(mkdir started || exit 7
    echo '{"name":"once","version":"1","dialect":"re2","offsets":"bytes","unicode":"15.0"}'
    read -r request; exit 9)");
  const ShellResult result = Do("--regex 'a+b' --oracle-command 'sh once'");
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.output, AllOf(HasSubstr("status 7"), HasSubstr("failed on the pattern a+b"),
                                   HasSubstr("status 9")));
}

TEST_F(NoFalseGreen, ButTheDefaultOracleMayGiveUpOnALargePattern) {
  EXPECT_EQ(Do("--effort 1 --regex 'a{1001}'").status, 0);
  EXPECT_EQ(Do("--effort 1 --regex 'a{1001}' --oracle re2").status, 3);
}

TEST_F(NoFalseGreen, AFileWithNothingToRun) {
  for (const char* content : {"", "\n\n", "# only a comment\n"}) {
    folder_.Write("empty", content);
    EXPECT_EQ(Do("replay empty").status, 2) << content;
  }
  folder_.Write("empty", "\n");
  for (const char* command : {"reduce", "--patterns", "equiv --pairs"})
    EXPECT_EQ(Do(command + std::string(" empty")).status, 2) << command;
}

TEST_F(NoFalseGreen, ATestThatIsCutOff) {
  const ShellResult result =
      Do("reduce --regex ab+c --input abbc --timeout 0.2 --test 'sleep 9 #'");
  EXPECT_EQ(result.status, 3);
  EXPECT_THAT(result.output, HasSubstr("did not end within"));
}

TEST_F(NoFalseGreen, AProtocolErrorThatEndsARun) {
  EXPECT_EQ(Do("fuzz --seed 1 --count 20 --jobs 1 --out run" + EngineAnswering("stray")).status, 2);
  ExpectInEveryReport("run", "stray");
  EXPECT_EQ(Do("report run --out merged").status, 2);
  ExpectInEveryReport("merged", "stray");
}

TEST_F(NoFalseGreen, AShardThatCannotBeReadStaysOnRecord) {
  ASSERT_EQ(Do("fuzz --seed 1 --count 5 --out good").status, 0);
  EXPECT_EQ(Do("report good absent --out merged").status, 2);
  EXPECT_EQ(Do("report merged --out again").status, 2);
  ExpectInEveryReport("again", "absent");
}

TEST_F(NoFalseGreen, AShardThatIsMissingAmongItsFellows) {
  for (const char* shard : {"0", "1"})
    ASSERT_EQ(Do(fmt::format("fuzz --seed 1 --count 6 --shard {0}/3 --out {0}", shard)).status, 0);
  EXPECT_EQ(Do("report 0 1 --out merged").status, 3);
  ExpectInEveryReport("merged", "lacks 1 shard");
}

TEST_F(NoFalseGreen, FindingsThatWereLost) {
  Shell("cp -r " + ShellWord(NERODE_ROOT "/corpus/stored/format-1/run") +
        " run && : > run/findings.jsonl && cp -r run before");
  EXPECT_EQ(Do("report run --out merged").status, 2);
  ExpectInEveryReport("merged", "where its summary counts 2");
  EXPECT_EQ(Do("fuzz --count 2001 --no-ledger --resume --out run").status, 2);
  EXPECT_EQ(Shell("diff -r before run").output, "");
}

TEST_F(NoFalseGreen, AGroupThatMovedIsNoSubset) {
  EXPECT_EQ(Do("equiv --by groups --expect subset '^(a)b$' '^a(b)$|^c$'").status, 1);
  EXPECT_EQ(Do("equiv --by groups --expect superset '^a(b)$|^c$' '^(a)b$'").status, 1);
  EXPECT_EQ(Do("equiv --by groups --expect subset '^(a)b$' '^(a)b$|^c$'").status, 0);
}

TEST_F(NoFalseGreen, ABatchSaysWhatTheOperandsDo) {
  const std::string pairs = folder_.Write("pairs", R"({"left":"^(?:a|b)$","right":"^a|b$"}
{"left":"\\d","right":"[0-9]","modes":["ascii"],"left_flag":"i","source":"mine"}
{"left":"\\d","right":"[0-9]","left_flag":"i"})");
  const Ran batch = Verify({"equiv", "--json", "--syntax", "python", "--pairs", pairs});
  EXPECT_THAT(batch.Each("verdict"), ElementsAre("equivalent", "equivalent", "different"));
  EXPECT_EQ(batch.Records().at(0)["stricter"]["by"].AsString(), "search");
  EXPECT_THAT(SplitFields(batch.err, "\n"), testing::Contains(HasSubstr("left_flag")).Times(1));
  EXPECT_THAT(batch.err, Not(HasSubstr("source")));
}

TEST_F(NoFalseGreen, WorkThatRunsOutOfTime) {
  std::string classes = "(?i)";
  std::string rules = "%%\n";
  for (int i = 0; i < 30'000; ++i) {
    classes += R"(\PL\PL\PL\PL)";
    rules += fmt::format("[a-z]*k{0} return {0};\n", i);
  }
  folder_.Write("classes", classes);
  folder_.Write("rules.l", rules);
  for (const char* command :
       {"--patterns classes", "--spec rules.l", "equiv --spec rules.l --spec rules.l",
        "reduce --regex 'a{1000000}' --input z"}) {
    const ShellResult result = Do(command + std::string(" --timeout 0.01"));
    EXPECT_EQ(result.status, 3) << command;
    EXPECT_THAT(result.output, HasSubstr("out of time")) << command;
  }
}

TEST_F(NoFalseGreen, AnEngineThatDiesOnTextThatItsDialectDoesNotHave) {
  folder_.Write(
      "odd",
      R"(echo '{"name":"odd","version":"1","dialect":"python","offsets":"bytes","unicode":"15.0"}'
    while read -r request; do case $request in *pL*) exit 9;; esac; echo '{"gave_up":"a limit"}'; done)");
  const ShellResult result =
      Do(R"(--syntax re2 --regex '\pL' --input a --oracle-command 'sh odd')");
  EXPECT_EQ(result.status, 3);
  EXPECT_THAT(result.output, HasSubstr("odd failed where it is not judged"));
}

TEST_F(NoFalseGreen, ExpectedErrorsAloneAskNoEngine) {
  folder_.Write("errors.dat", "E\ta(\tNULL\tEPAREN\n");
  EXPECT_EQ(Do("replay errors.dat").status, 3);
}

TEST_F(NoFalseGreen, AnOptionThatWouldChangeTheQuestionIsNotPassedOver) {
  folder_.Write("a.l", "%%\na return 1;\n");
  for (const char* option : {"--left-flags i", "--expect disjoint", "--regex a"})
    EXPECT_EQ(Do(std::string("equiv --spec a.l --spec a.l ") + option).status, 2) << option;
  EXPECT_EQ(Do("equiv a --to pcre2 --expect disjoint").status, 2);
}

TEST_F(NoFalseGreen, ACrashIsBlamedOnItsOwnCaseAlone) {
  folder_.Write(
      "odd",
      R"(echo '{"name":"odd","version":"1","dialect":"re2","offsets":"bytes","unicode":"15.0"}'
    while read -r request; do case $request in *boom*) exit 9;; esac; echo '{"answers":[null]}'; done)");
  folder_.Write("cases", R"({"pattern":"a","input":"boom","expected":null}
                            {"pattern":"a","input":"x","expected":null})");
  EXPECT_THAT(Do("replay cases --oracle-command 'sh odd'").output,
              AllOf(HasSubstr("1 fail"), HasSubstr("it had failed on another case")));
}

TEST_F(NoFalseGreen, GivingUpOnOneQuestionEndsNoOther) {
  folder_.Write("odd.py", R"(import json, re, sys
print('{"name":"odd","version":"1","dialect":"python","offsets":"codepoints","unicode":"15.0",'
      '"ops":["search"],"modes":["offset"]}', flush=True)
for r in map(json.loads, sys.stdin):
    answers = [len(t) < 40 and bool(re.search(r["pattern"], t)) or None for t in r["inputs"]]
    print(json.dumps({"gave_up": "no"} if "modes" in r else {"answers": answers}), flush=True)
)");
  EXPECT_EQ(Do("--regex '[a-c]+x[0-9]{3}' --oracle-command 'python3 odd.py'").status, 1);
}

TEST_F(NoFalseGreen, AnEngineThatGivesUpOnMostPatterns) {
  folder_.Write("odd.py", R"(import json, subprocess, sys, zlib
re2 = subprocess.Popen([sys.argv[1], "serve", "re2"], stdin=-1, stdout=-1)
print(re2.stdout.readline().decode(), end="", flush=True)
for line in sys.stdin.buffer:
    if zlib.crc32(json.loads(line)["pattern"].encode()) % 100 < int(sys.argv[2]):
        print('{"gave_up":"no"}', flush=True)
        continue
    re2.stdin.write(line)
    re2.stdin.flush()
    print(re2.stdout.readline().decode(), end="", flush=True)
)");
  const auto giving_up_on = [&](int percent) {
    return Do(
        fmt::format("fuzz --seed 1 --count 300 --out run{0} --oracle-command "
                    "\"python3 odd.py '{1}' {0}\"",
                    percent, NERODE_VERIFY));
  };
  EXPECT_THAT(giving_up_on(20).output, Not(HasSubstr("gave up on or skipped")));
  const ShellResult most = giving_up_on(80);
  EXPECT_EQ(most.status, 0);
  EXPECT_THAT(most.output, HasSubstr("gave up on or skipped"));
  EXPECT_EQ(giving_up_on(98).status, 3);
}

TEST_F(NoFalseGreen, AnEngineThatAnswersHardlyAnything) {
  folder_.Write("odd.py", R"(import json, sys
print('{"name":"odd","version":"1","dialect":"re2","offsets":"bytes","unicode":"15.0","ops":["full"]}', flush=True)
for r in map(json.loads, sys.stdin):
    answers = [t == "a" or None for t in r["inputs"]]
    is_easy = (r["pattern"], r["flags"]) == ("a", "")
    print(json.dumps({"answers": answers} if is_easy else {"gave_up": "no"}), flush=True)
)");
  folder_.Write(
      "known",
      R"({"id":"old","engine":"odd","pattern":"b","op":"full","input":"b","expected":true})");
  folder_.Write("easy", "a\n");
  const ShellResult result =
      Do("fuzz --seed 1 --count 600 --out run --patterns easy --ledger known --oracle-command "
         "'python3 odd.py'");
  EXPECT_EQ(result.status, 3);
  EXPECT_THAT(result.output, AllOf(HasSubstr("odd gave up on or skipped"),
                                   Not(HasSubstr("no longer reproduces"))));
}

}  // namespace
}  // namespace nerode
