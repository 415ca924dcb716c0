#include <cstdlib>

#include "cli/command_test.h"

namespace nerode {
namespace {

TEST(CheckCommand, ShowsARowForEachEngineAndTheVerdict) {
  const Ran ran = Verify({"--regex", "(a|b)*abb"});
  EXPECT_EQ(ran.status, 0);
  EXPECT_THAT(ran.out, AllOf(testing::ContainsRegex("minimal +4 states .* proved, and tested on"),
                             testing::ContainsRegex("re2 .* instructions .* tested on"),
                             testing::EndsWith("agree: no difference among 8 engines\n")));
}

TEST(CheckCommand, CountsTheStatesOfTheWholeInputLanguage) {
  for (const auto& [pattern, states] :
       std::map<std::string, uint64_t>{{"a*", 1},
                                       {"ab|a", 3},
                                       {"(?i)k", 2},
                                       {"a\\bb", 0},
                                       {"^a$|\\bb", 2},
                                       {"", 1},
                                       {R"(/\*([^*]|\*+[^*/])*\*+/)", 5},
                                       {"(a|b)*a(a|b){9}", 1024}}) {
    const Json record = Verify({"--json", "--effort", "1", "--regex=" + pattern}).Records().at(0);
    EXPECT_EQ(record["verdict"].AsString(), "agree") << pattern;
    EXPECT_EQ(record["states"]["minimal"].AsCount(), states) << pattern;
    EXPECT_EQ(record["proved"].AsArray().size(), 4) << pattern;
    EXPECT_GT(record["tested"]["re2"].AsCount(), 0) << pattern;
  }
}

TEST(CheckCommand, BlamesRe2AloneForItsBugs) {
  if (!HasRe2Of2022()) GTEST_SKIP() << "later releases have fixed these";
  const Ran ran = Verify({"--json", "--no-ledger", "--regex", "a|[Aa]"});
  EXPECT_EQ(ran.status, 1);
  const auto findings = ran.Records().at(0)["findings"].AsArray();
  EXPECT_EQ(findings.at(0)["input"].AsString(), "A");
  for (const Json& finding : findings) EXPECT_EQ(finding["engine"].AsString(), "re2");
  EXPECT_THAT(Verify({"--no-ledger", "--mode", "latin1", "--regex", "¥a|¥b"}).out,
              HasSubstr("re2 20220601 is wrong on \"\\245a\""));
  EXPECT_EQ(Verify({"--oracle", "none", "--regex", "a|[Aa]"}).status, 0);
}

TEST(CheckCommand, GivesRe2ATextbookPatternInItsOwnSyntax) {
  EXPECT_THAT(Verify({"--syntax", "textbook", "--regex", "(a | ε) digit*"}).out,
              AllOf(HasSubstr("re2 was given (?:a|)[0-9]*"), HasSubstr("among 8 engines")));
}

TEST(CheckCommand, ShowsWhoGaveUp) {
  const Ran ran = Verify({"--effort", "1", "--regex", "(a{55}){57}"});
  EXPECT_EQ(ran.status, 0);
  EXPECT_THAT(ran.out,
              AllOf(HasSubstr("gave up: RE2 takes counts"), HasSubstr("re2 took no part")));
}

TEST(CheckCommand, ShowsEachEnginesAnswerOnAnInput) {
  EXPECT_THAT(Verify({"--regex", "(a)|ab", "--input", "xab"}).out,
              testing::ContainsRegex("re2 +1..2 1..2 +no match +1..2 +1..3 -"));
}

TEST(CheckCommand, PutsACaretUnderAnError) {
  const Ran ran = Verify({"--regex", "é日[z-a]"});
  EXPECT_EQ(ran.status, 2);
  EXPECT_EQ(ran.err, "verify: error: this range runs backwards\n  é日[z-a]\n      ^~~\n");
}

TEST(CheckCommand, ABatchGoesOnPastABadPatternAndKeepsItsOrder) {
  const ScratchFolder folder;
  const std::string path = folder.Write("list", "[ab]*a[ab]{9}\r\n\r\n(\r\ncaf\xE9\r\nb\r\n");
  const Ran ran = Verify({"--json", "--jobs", "3", "--patterns", path});
  EXPECT_EQ(ran.status, 2);
  EXPECT_THAT(ran.Each("verdict"), ElementsAre("agree", "refused", "refused", "agree"));
  EXPECT_THAT(ran.err,
              AllOf(HasSubstr("list:3: error: missing )"), HasSubstr("list:4: error: byte")));
}

TEST(CheckCommand, OutOfTimeIsUndecided) {
  const Ran ran = Verify({"--json", "--timeout", "1e-9", "--regex", "a"});
  EXPECT_EQ(ran.status, 3);
  EXPECT_THAT(ran.Each("reason"), ElementsAre("out of time"));
}

TEST(CheckCommand, RealPatternsAgree) {
  const std::string yaml = ContentOf("/usr/share/uap-core/regexes.yaml");
  std::string patterns;
  size_t count = 0;
  for (const std::string_view line : SplitFields(yaml, "\n")) {
    const std::string_view opening = "  - regex: '";
    if (!line.starts_with(opening) || count++ % 20 != 0) continue;
    (patterns += line.substr(opening.size(), line.rfind('\'') - opening.size())) += '\n';
  }
  const ScratchFolder folder;
  const Ran ran = Verify({"--json", "--patterns", folder.Write("uap", patterns)});
  EXPECT_THAT(ran.Each("verdict"), AllOf(testing::SizeIs(testing::Gt(50)), testing::Each("agree")));
}

TEST(Verify, RefusesBadUsageWithTheCause) {
  for (const auto& [words, cause] : std::map<std::vector<std::string>, const char*>{
           {{}, "give a pattern"},
           {{"a*"}, "'a*' is no command"},
           {{"eqiv", "a", "b"}, "did you mean equiv?"},
           {{"--regx=a"}, "'--regx'; did you mean --regex?"},
           {{"diff", "--fix"}, "--fix is an option only of lint"},
           {{"--rege", "a"}, "'--rege'"},
           {{"--regex"}, "missing"},
           {{"--regex", "a", "--oracle", "nope"}, "unknown oracle 'nope'"},
           {{"--regex", "a", "--syntax", "nope"}, "unknown syntax 'nope'"},
           {{"--regex", "a", "--flags", "x"}, "unknown flag"},
           {{"--regex", "a", "--timeout", "nan"}, "--timeout takes"},
           {{"--regex", "a", "--jobs", "-1"}, "--jobs takes"},
           {{"--regex", "a", "--input", "\xE9"}, "not UTF-8"},
           {{"--patterns", "/dev/null"}, "holds no pattern"}}) {
    const Ran ran = Verify(words);
    EXPECT_EQ(ran.status, 2) << cause;
    EXPECT_THAT(ran.err, HasSubstr(cause));
  }
}

TEST(Verify, APatternMayLookLikeAnOptionOrACommand) {
  for (const char* pattern : {"--json", "-h", "replay"}) {
    EXPECT_THAT(Verify({"--json", "--regex", pattern}).Each("pattern"), ElementsAre(pattern));
  }
}

TEST(Verify, UsersTextCannotDriveTheTerminal) {
  for (const Ran& ran : {Verify({"--regex", "\x1B[2J]", "--input", "\x1B]0;t\a"}),
                         Verify({"--regex", "\x1B[2J"}), Verify({"--patterns", "\x1B[2J"}),
                         Verify({"--\x1B[2J"}), Verify({"--json", "--regex", "\x1B[2J]"})}) {
    EXPECT_THAT(ran.out + ran.err, AllOf(HasSubstr("[2J"), Not(HasSubstr("\x1B"))));
  }
}

TEST(Verify, ColoursOnlyATerminalThatWantsIt) {
  setenv("TERM", "xterm", 1);
  unsetenv("NO_COLOR");
  EXPECT_THAT(Verify({"--regex", "a"}, true).out, HasSubstr("\x1B[32magree"));
  setenv("NO_COLOR", "1", 1);
  EXPECT_THAT(Verify({"--regex", "a"}, true).out, Not(HasSubstr("\x1B")));
}

TEST(Verify, HasHelpAVersionAndAListOfEngines) {
  EXPECT_THAT(Verify({"--help"}).out, AllOf(HasSubstr("Examples:"), HasSubstr("replay")));
  EXPECT_THAT(Verify({"replay", "--help"}).out, HasSubstr("FILE..."));
  EXPECT_THAT(Verify({"--version"}).out, testing::StartsWith("verify (Nerode) "));
  EXPECT_THAT(Verify({"--json", "engines"}).Each("name"), testing::IsSupersetOf({"nfa", "re2"}));
}

TEST(CheckCommand, AnOracleCommandReplacesTheDefaultsAndMayBeWrong) {
  const std::string command =
      R"(echo '{"name":"nfa","version":"1","dialect":"python","offsets":"utf16"}'; exec python3 -c '
import json, sys
for line in sys.stdin:
    answers = [[[7, 99999]] for _ in json.loads(line)["inputs"]]
    print(json.dumps({"answers": answers}), flush=True)')";
  const Ran ran = Verify({"--regex", "a\\Z", "--oracle-command", command});
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(ran.out, AllOf(HasSubstr("nfa-command is at fault"), Not(HasSubstr("re2"))));
  EXPECT_EQ(Verify({"--regex", "a", "--oracle-command", "true"}).status, 2);
}

TEST(CheckCommand, ReplayHoldsEachEngineOnlyToTheRulesThatItFollows) {
  const ScratchFolder folder;
  const std::string path = folder.Write(
      "cases.jsonl",
      R"({"pattern":"(a?|b)*","syntax":"python","input":"ab","expected":[[0,1],[1,1]]})"
      "\n"
      R"({"pattern":"|a","syntax":"python","op":"all","input":"a","expected":[[0,0],[0,1],[1,1]]})"
      "\n"
      R"({"pattern":"(a?|b)*","syntax":"python","input":"ab","expected":[[0,2]]})"
      "\n");
  EXPECT_THAT(Verify({"replay", path, "--oracle", "re2,python", "--json"}).Each("verdict"),
              ElementsAre("pass", "pass", "fail"));
}

}  // namespace
}  // namespace nerode
