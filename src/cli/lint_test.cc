// verify lint on single patterns and lists, with the real engines.

#include "cli/command_test.h"
#include "testing/patterns.h"
#include "testing/shell.h"

namespace nerode {
namespace {

using testing::IsEmpty;

Json LintRecord(const char* language, const std::string& pattern,
                std::vector<std::string> more = {}) {
  more.insert(more.begin(), {"lint", "--json", "--lang", language, "--regex", pattern});
  return Verify(more).Records().at(0);
}

std::vector<std::string> RulesIn(const Json& record) {
  std::vector<std::string> rules;
  for (const Json& problem : record["problems"].AsArray())
    rules.push_back(problem["rule"].AsString());
  return rules;
}

std::string FixOf(const char* language, const char* pattern, std::vector<std::string> more = {}) {
  const std::optional<Json> fix = LintRecord(language, pattern, std::move(more)).Find("fix");
  return fix ? (*fix)["pattern"].AsString() : "none";
}

TEST(Lint, ReadsLikeACompiler) {
  const Ran ran =
      Verify({"lint", "--lang", "python@3.11", "--oracle", "none", "--regex", R"(^(\w+\s?)*$)"});
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(
      ran.out,
      AllOf(HasSubstr("error: exponential time: "), HasSubstr("\n  ^(\\w+\\s?)*$\n   -^~~-----\n"),
            HasSubstr(R"("a" * n + "!")"), HasSubstr(R"(^(\w++\s?)*$)"), HasSubstr("proved")));
}

TEST(Lint, RepairsWithWhatTheLanguageHas) {
  EXPECT_EQ(FixOf("python", "^(a+)+$"), "^(a+)$");
  EXPECT_EQ(FixOf("python", R"((\w+)=;)", {"--call", "all"}), R"((\b\w+)=;)");
  EXPECT_EQ(FixOf("perl", R"(^(?:[^;]+|;;)*$)"), R"(^(?:[^;]++|;;)*$)") << "as many iterations";
  EXPECT_THAT(FixOf("java", "^(?:(a)|b|ab)+$"), Not(HasSubstr("++")))
      << "Java would leak the group";
  EXPECT_EQ(FixOf("python", R"(\s+$)"), R"((?<!\s)\s+$)");
  EXPECT_EQ(FixOf("python", R"(/\*(.|\s)*?\*/)", {"--call", "match"}), R"(/\*(.|\n)*?\*/)");
  EXPECT_EQ(FixOf("js", R"(^(\w+\s?)*$)"), R"(^(\w+(?!\w)\s?)*$)");
  EXPECT_EQ(FixOf("js", R"(\[[^\]]+\])"), R"(\[(?<!\[[^\]]+?)[^\]]+\])");
  EXPECT_EQ(FixOf("perl", R"(<(?:.*?)>)"), R"((?<!.)(?>.*?\K<)(?:.*?)>)");
  EXPECT_THAT(FixOf("ruby@3.1", R"(<(?:.*?)>)"), Not(HasSubstr("\\K")));
  EXPECT_EQ(FixOf("python", "^ (a+)+ # é\n$", {"--flags", "x"}), "^ (a+) # é\n$");
  EXPECT_EQ(FixOf("php", "^é(a+)+$"), "^é(a+)$");
}

TEST(Lint, KeepsARepairThatChangesAMatchOrAGroupApart) {
  const Json record = LintRecord("python", R"(\(.*\))");
  EXPECT_FALSE(record.Find("fix"));
  EXPECT_EQ(record["near_fix"]["witness"]["input"].AsString(), "(()");
  // Without its inner repeat, the group would take one letter.
  EXPECT_NE(FixOf("python", "^(a+)*$"), "^(a)*$");
}

TEST(Lint, ProvesARepairForEveryMatchIfTheRegexKeepsItsPlace) {
  EXPECT_NE(FixOf("js", "<[^>]+>"), "none");
  EXPECT_NE(FixOf("js", "<.+?>"), "none");
  EXPECT_EQ(FixOf("js", "<.+?>", {"--flags", "g"}), "none");
}

TEST(Lint, GivesRepairsThatPythonBearsOut) {
  const ScratchFolder folder;
  Random random(7);
  std::string lines;
  for (size_t i = 0; i < 150; ++i) {
    const std::string pattern = RandomPatternOf(std::array{"a", "b", "[ab]", ".", "a?"},
                                                std::array{"*", "+", "*?", "?"}, random, 3);
    lines += JsonOut::Object()
                 .Add("pattern", pattern + "c")
                 .Add("call", std::array{"search", "match", "full"}.at(i % 3))
                 .str() +
             '\n';
  }
  const Ran ran = Verify({"lint", "--json", "--lang", "python", "--rules", "slow", "--oracle",
                          "none", "--patterns", folder.Write("list.jsonl", lines)});
  folder.Write("check.py", R"(
import itertools, json, re, sys
texts = ["".join(t) for n in range(6) for t in itertools.product("abc\n", repeat=n)]
count = 0
for record in map(json.loads, open(sys.argv[1])):
    if record["fix"]:
        count += 1
        name = record["call"].replace("full", "fullmatch")
        old, new = (getattr(re.compile(r["pattern"]), name) for r in (record, record["fix"]))
        for text in texts:
            assert getattr(old(text), "regs", None) == getattr(new(text), "regs", None), (record, text)
print("many" if count > 20 else count)
)");
  folder.Write("out.jsonl", ran.out);
  EXPECT_EQ(RunShell(folder.PathOf(""), "python3 check.py out.jsonl").output, "many\n");
}

TEST(Lint, TriesTheSlowTextInTheRealEngine) {
  EXPECT_EQ(LintRecord("python", "^(a+)+$")["timing"]["outcome"].AsString(), "takes a second");
  // Whether PHP meets its limit before it seems slow depends on the machine's load.
  EXPECT_THAT(LintRecord("php", "^(a+)+$")["timing"]["engine"].AsString(), HasSubstr("pcre2"));
  EXPECT_FALSE(LintRecord("python", "^(a+)+$", {"--oracle", "none"}).Find("timing"));
}

TEST(Lint, CallsNothingSlowThatItsEngineDoesNotBacktrackOn) {
  const auto rules = [](const char* language, const char* pattern) {
    return RulesIn(LintRecord(language, pattern, {"--oracle", "none"}));
  };
  for (const char* language : {"go", "rust", "ruby@3.2"})
    EXPECT_THAT(rules(language, "^(a+)+$"), IsEmpty());
  EXPECT_EQ(LintRecord("go", "^(a*)*$", {"--oracle", "none"})["growth"].AsString(), "exponential");
  EXPECT_THAT(rules("ruby@3.1", "^(a+)+$"), ElementsAre("slow"));
  EXPECT_THAT(rules("ruby@3.2", "^(a+)+(?=b)"), ElementsAre("slow"));
  EXPECT_THAT(rules("ruby@3.3", "^(a+)+(?=b)"), IsEmpty());
  EXPECT_THAT(rules("ruby@3.4", R"(^(b)(a+)+\1)"), ElementsAre("slow"));
  EXPECT_THAT(rules("ruby@3.4", R"(^(?:a+|\d{1,400})+$)"), ElementsAre("slow"));
  for (const char* slow :
       {R"(\A(?!\s*#)(\w+\s?)*\z)", R"(\A(?:\d++,)*+(\w+\s?)*\z)", R"(\A(?!\R)(\w+\s?)*\z)",
        R"(\s{2,}$)", R"(\A(?!(?:www\.)*example)(?:\w+\.?)*\z)"})
    EXPECT_THAT(rules("ruby@3.4", slow), ElementsAre("slow")) << slow;
  for (const char* memoized : {R"(\A(?=.*\d)(\w+\s?)*\z)", R"(\A\d{4}-(\w+\s?)*\z)"})
    EXPECT_THAT(rules("ruby@3.4", memoized), IsEmpty()) << memoized;
}

TEST(Lint, OffersJavaNoPossessiveLoopThatCannotReachItsMinimum) {
  const auto fix_of = [](const char* pattern) {
    return LintRecord("java@17", pattern, {"--rules", "overflow"})["problems"].AsArray().at(0).Find(
        "fix");
  };
  EXPECT_FALSE(fix_of(R"((?:\r\n|\r|\n){2,})"));
  EXPECT_TRUE(fix_of(R"((?:\r\n|\r|\n)+)"));
}

TEST(Lint, CallsNoPatternDeadThatIsAboutLoneSurrogates) {
  EXPECT_THAT(RulesIn(LintRecord("python", R"([\udc80-\udcff])")), IsEmpty());
  EXPECT_THAT(RulesIn(LintRecord("js", R"(\p{Cs})", {"--flags", "u"})), IsEmpty());
  EXPECT_EQ(LintRecord("python", R"(^([\udc80-\udcff]+)*$)")["growth"].AsString(), "undecided");
}

TEST(Lint, FindsTheLoopsThatOverflowJavasStack) {
  const Json problem = LintRecord("java", "^(?:a|bc)*$")["problems"].AsArray().at(0);
  EXPECT_EQ(problem["rule"].AsString(), "overflow");
  EXPECT_EQ(problem["timing"]["outcome"].AsString(), "stops");
  EXPECT_EQ(problem["fix"]["pattern"].AsString(), "^(?:a|bc)*+$");
  for (const char* pattern : {"^(?:a|bc)*+$", "^(ab)*$", "^[ab]*$", "^(?:a|bc)*?"})
    EXPECT_THAT(RulesIn(LintRecord("java", pattern, {"--rules", "overflow"})), IsEmpty())
        << pattern;
  EXPECT_THAT(RulesIn(LintRecord("python", "^(?:a|bc)*$")), IsEmpty());
}

TEST(Lint, NamesThePartsThatNoMatchGoesThrough) {
  const auto dead = [](const std::string& pattern, const char* call) {
    std::string parts;
    for (const Json& problem :
         LintRecord("python", pattern, {"--call", call, "--rules", "dead-part"})["problems"]
             .AsArray()) {
      const std::vector<Json> at = problem["at"].AsArray();
      parts += '<' + pattern.substr(at[0].AsCount(), at[1].AsCount() - at[0].AsCount()) + '>';
    }
    return parts;
  };
  EXPECT_EQ(dead("in|int", "search"), "<int>");
  EXPECT_EQ(dead("in|int", "full"), "");
  EXPECT_EQ(dead(R"((?:in|int)\b)", "search"), "");
  EXPECT_EQ(dead(R"(é|\w+(\d)?|(?:x|y)z)", "search"), R"(<(\d)><(?:x|y)z>)");
  EXPECT_EQ(dead("|a", "search"), "<a>");
  EXPECT_EQ(dead("|a", "all"), "") << "Python tries again after an empty match";
  EXPECT_EQ(dead("(?<=a)b|c", "match"), "") << "a match may start in mid-text";
}

TEST(Lint, SaysWhatNeverMatches) {
  EXPECT_THAT(RulesIn(LintRecord("python", "a$b|(?=a)b")), ElementsAre("never-matches"));
  EXPECT_THAT(RulesIn(LintRecord("python", "a(?=b)", {"--call", "full"})),
              ElementsAre("never-matches"));
  EXPECT_THAT(RulesIn(LintRecord("python", "a$\n")), IsEmpty());
}

TEST(Lint, FailsFromTheGrowthThatIsAskedFor) {
  const auto status = [](const char* pattern, const char* least) {
    return Verify(
               {"lint", "--lang", "js", "--oracle", "none", "--fail-at", least, "--regex", pattern})
        .status;
  };
  EXPECT_EQ(status(R"(\s+$)", "quadratic"), 1);
  EXPECT_EQ(status(R"(\s+$)", "cubic"), 0);
  EXPECT_EQ(status(R"(\s+\s+$)", "3"), 1);
  EXPECT_EQ(status("^(a+)+$", "exponential"), 1);
  EXPECT_EQ(status("^(?:a{1,20}){1,20}$", "quadratic"), 0) << "large counts are a warning";
  EXPECT_EQ(status("a", "linear"), 2);
}

TEST(Lint, NeverTakesUndecidedForLinear) {
  const Ran ran = Verify(
      {"lint", "--json", "--lang", "js", "--flags", "m", "--regex", R"(^(-{4,})$[^]*?^\1$)"});
  EXPECT_EQ(ran.status, 3);
  EXPECT_THAT(ran.Each("growth"), ElementsAre("undecided"));
}

TEST(Lint, GoesOnPastABadLine) {
  const ScratchFolder folder;
  const Ran ran = Verify(
      {"lint", "--json", "--patterns", folder.Write("list.jsonl", R"({"pattern":"(a","lang":"go"}
{"pattern":"a"}
[
{"pattern":"a|a","lang":"go","id":7}
{"pattern":"a","lang":"go"}
)")});
  EXPECT_THAT(ran.Each("verdict"),
              ElementsAre("refused", "refused", "refused", "problems", "clean"));
  EXPECT_THAT(ran.err, HasSubstr("list.jsonl:2: error: lint needs to know whose regex this is"));
  EXPECT_EQ(ran.Records().at(3)["id"].AsCount(), 7);
}

TEST(Lint, KeepsAPatternsControlCharactersOffTheTerminal) {
  EXPECT_THAT(Verify({"lint", "--lang", "python", "--regex", "^(\x1B+)+$"}).out,
              AllOf(HasSubstr("^~~~~"), Not(HasSubstr("\x1B"))));
}

TEST(Lint, ShowsInTheOtherCommands) {
  EXPECT_THAT(Verify({"--regex", R"(^(\w+\s?)*$)"}).out,
              HasSubstr("slow: by search, backtracking takes exponential time"));
  EXPECT_THAT(Verify({"--regex", R"(\s+$)"}).out, Not(HasSubstr("slow:")))
      << "RE2 does not backtrack";
  EXPECT_THAT(Verify({"--lang", "python", "--regex", R"(\s+$)"}).out, HasSubstr("quadratic time"));
  EXPECT_THAT(
      Verify({"explain", "--regex", "(?:a|b|ab)*c", "--show", "growth", "--format", "dot"}).out,
      AllOf(HasSubstr("a by a (#1)"), HasSubstr("a by a (#3)")));
}

}  // namespace
}  // namespace nerode
