// Ports, and proofs across languages, held against the real engines.

#include <fmt/format.h>

#include "cli/command_test.h"
#include "dialect/language.h"
#include "equiv/port/port.h"
#include "oracles/literals.h"
#include "oracles/oracles.h"
#include "testing/patterns.h"
#include "testing/shell.h"

namespace nerode {
namespace {

Json PortRecord(const char* from, const char* flags, const char* pattern, const char* to) {
  return Verify({"equiv", "--json", "--lang", from, "--flags", flags, "--to", to, "--", pattern})
      .Records()
      .at(0);
}

TEST(Ports, KeepTheSpellingAndUseTheTargetsWords) {
  struct Example {
    const char* from;
    const char* flags;
    const char* pattern;
    const char* to;
    const char* code;
  };
  for (const auto& [from, flags, pattern, to, code] : std::vector<Example>{
           {"python", "", "^[a-z0-9]+$", "js", R"(/^[a-z0-9]+(?=\n?$)/)"},
           {"python", "", R"((?P<year>\d{4})-\w+)", "js",
            R"(/(?<year>\p{Nd}{4})-[\p{L}\p{N}_]+/u)"},
           {"python", "a", R"((?P<n>\d+)\x41{1,}?)", "java",
            R"-(Pattern.compile("(?<n>\\d+)\\x41{1,}?"))-"},
           {"js", "g", R"((?<n>\d)\k<n>)", "python",
            R"-(re.compile(r"(?P<n>\d)(?P=n)", re.ASCII))-"},
           {"python", "am", "^a*$", "js", R"(/(?<=^|\n)a*(?=\n|$)/)"},
           {"ruby", "", "^a", "js", R"(/(?<=^|\n)a/)"},
           {"js", "u", "a.", "java", R"-(Pattern.compile("a[^\\n\\r\\x{2028}\\x{2029}]"))-"},
           {"go", "s", "a.b", "ruby", "/a.b/m"}}) {
    const Json record = PortRecord(from, flags, pattern, to);
    ASSERT_EQ(record["verdict"].AsString(), "ported") << pattern;
    EXPECT_EQ(record["port"]["code"].AsString(), code);
    EXPECT_EQ(record["tried_in"].AsArray().size(), 2);
  }
}

TEST(Ports, NameTheTextsThatTheirProofLeavesOut) {
  EXPECT_THAT(Verify({"equiv", "--lang", "js", "--to", "python", "^a.$"}).out,
              HasSubstr("except in a text with a character past U+FFFF"));
  EXPECT_THAT(Verify({"equiv", "--lang", "python@3.11", "--to", "js@26", R"(\w+)"}).out,
              HasSubstr("that Unicode 14.0 and 17.0 class differently"));
}

TEST(Ports, KeepToTheTargetsLimitOnCounts) {
  EXPECT_EQ(PortRecord("python", "", "a{1,2000}", "go")["port"]["pattern"].AsString(),
            "a{1,1000}a{0,1000}");
  const Json record = PortRecord("python", "", "a{70000}", "php");
  EXPECT_EQ(record["port"]["pattern"].AsString(), "a{65535}a{4465}");
  EXPECT_EQ(record["tried_in"].AsArray().size(), 2);
}

TEST(Ports, KeepHowAReferenceTreatsCase) {
  const Json record = PortRecord("js", "iu", R"((.+)\1)", "java");
  EXPECT_EQ(record["verdict"].AsString(), "tested");
  EXPECT_THAT(record["nearest"]["code"].AsString(), HasSubstr("UNICODE_C"));
}

TEST(Ports, NameABugThatSetsThemApart) {
  EXPECT_THAT(Verify({"equiv", "--lang", "python", "--to", "java", "a*"}).out,
              HasSubstr("java-split-surrogate"));
}

TEST(Ports, SayWhyThereIsNone) {
  const Ran ran = Verify({"equiv", "--lang", "python", "--to", "go", "a(?=b)"});
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(ran.out, AllOf(HasSubstr("none: found no pattern for Go"), HasSubstr("look-ahead")));
}

TEST(Ports, RunAsTheyArePrinted) {
  struct Interpreter {
    const char* language;
    const char* command;
    const char* program;  // with the regex, then the text
  };
  const std::string text = "/\"'`#{$a}@b\\\né";
  for (const auto& [language, command, program] : std::vector<Interpreter>{
           {"python", "python3", "import re\nprint(int(bool({}.search({}))), end='')"},
           {"js", "node", "process.stdout.write(String(Number({}.test({}))))"},
           {"ruby", "ruby", "print(({}.match?({})) ? 1 : 0)"},
           {"perl", "perl", "my $r = {}; print({} =~ $r ? 1 : 0)"}}) {
    for (const char* pattern : {"^/", "\"'`", R"(#\{\$a\}@b)", "\\\\\né$"}) {
      const ScratchFolder folder;
      const std::string code = PortRecord("go", "", pattern, language)["port"]["code"].AsString();
      folder.Write("program", fmt::format(fmt::runtime(program), code,
                                          Literal(text, LanguageNamed(language).id)));
      EXPECT_EQ(RunShell(folder.PathOf(""), fmt::format("{} program", command)).output, "1")
          << code;
    }
  }
}

// Random patterns in one language, beside its engine.
class Speaker {
 public:
  explicit Speaker(const char* name)
      : language_(LanguageNamed(name)), engine_(OraclesNamed(language_.engine).at(0)) {}

  PortTarget target() const { return {engine_.dialect, &language_}; }

  Pattern Read(const std::string& text, std::string_view flags) const {
    return ReadAsUsed(text, UsageIn(language_, *engine_.dialect, flags));
  }

  // The places of the matches that a program would see, by each call.
  std::vector<std::string> Run(const Pattern& pattern, std::span<const std::string> texts) const {
    std::vector<std::string> places(texts.size());
    Budget budget;
    const auto matcher = engine_.compile(pattern, budget);
    for (const Question question :
         {Question{Op::kSearch}, {Op::kFull}, {Op::kAll}, kMatchAtStart}) {
      std::vector<Answer> answers;
      matcher->MatchEach(question, texts, answers, budget);
      for (size_t i = 0; i < texts.size(); ++i)
        places[i] += ToString(Limited(answers[i], Detail::kSpan, question.op)) + "; ";
    }
    return places;
  }

 private:
  const Language& language_;
  Engine engine_;
};

std::string RandomPortable(Random& random) {
  constexpr std::array kLeaves = {"a",     "k",     "é",     "😀", ".",  "[^a]", "[a-é]",
                                  R"(\w)", R"(\s)", R"(\D)", "^a", "a$", R"(\n)"};
  constexpr std::array kCounts = {"", "+", "+?", "{2}", "{1,2}"};
  return RandomPatternOf(kLeaves, kCounts, random, 2);
}

constexpr std::u32string_view kTellingCharacters = U"aKÉ\n\r٣\u212A😀";

// Under the flag u its negated classes take half a character (node-negated-class-half-pair).
bool HasNode18() { return HasRelease("node", " 18."); }

class PortsBetween : public testing::TestWithParam<std::pair<const char*, const char*>> {};

TEST_P(PortsBetween, DoInTheRealEngineWhatTheOriginalDoes) {
  if (GetParam().second == std::string("js") && HasNode18()) GTEST_SKIP() << "this Node has a bug";
  const Speaker source(GetParam().first);
  const Speaker target(GetParam().second);
  const std::vector<std::string> texts = AllStrings(3, kTellingCharacters);
  Random random(19);
  int ported = 0;
  for (int i = 0; i < 16; ++i) {
    const Pattern pattern =
        source.Read(RandomPortable(random), std::array{"", "i", "m", "s"}.at(i % 4));
    const Porting porting = Port(pattern, target.target(), {}, {});
    if (!porting.is_proved()) continue;
    ++ported;
    Texts proved_for = {TextUnit::kCodePoint};
    for (const auto& [kind, characters] : porting.best->exceptions)
      proved_for.left_out = proved_for.left_out | characters;
    const PortCandidate& port = porting.best->candidate;
    const std::vector<std::string> before = source.Run(pattern, texts);
    const std::vector<std::string> after =
        target.Run(target.Read(port.text, port.usage.letters), texts);
    for (size_t at = 0; at < texts.size(); ++at) {
      if (!proved_for.Include(texts[at])) continue;
      ASSERT_EQ(before[at], after[at])
          << pattern.text << " as " << port.text << " on " << texts[at];
    }
  }
  EXPECT_GE(ported, 12);
}

INSTANTIATE_TEST_SUITE_P(Languages, PortsBetween,
                         testing::Values(std::pair("python", "js"), std::pair("js", "python"),
                                         std::pair("js", "java"), std::pair("java", "perl"),
                                         std::pair("go", "ruby"), std::pair("perl", "python")),
                         [](const auto& pair) {
                           return fmt::format("{}_to_{}", pair.param.first, pair.param.second);
                         });

TEST(JavaScriptsUnits, AVerdictOnAddingTheFlagUIsWhatNodeShows) {
  if (HasNode18()) GTEST_SKIP() << "this Node has a bug";
  const Speaker js("js");
  const std::vector<std::string> texts = AllStrings(3, U"aé\n😀😁");
  Random random(20);
  std::map<EquivResult::Verdict, int> verdicts;
  for (int i = 0; i < 60; ++i) {
    const std::string text = RandomPortable(random);
    const Pattern in_units = js.Read(text, "");
    const Pattern in_points = js.Read(text, "u");
    const EquivResult result = Compare(in_units, in_points, {}, {}, {}).decisive;
    ++verdicts[result.verdict];
    const std::vector tried = result.witness ? std::vector{result.witness->input} : texts;
    EXPECT_EQ(js.Run(in_units, tried) == js.Run(in_points, tried), !result.witness) << text;
  }
  EXPECT_GT(verdicts[EquivResult::Verdict::kEquivalent], 10);
  EXPECT_GT(verdicts[EquivResult::Verdict::kDifferent], 10);
}

}  // namespace
}  // namespace nerode
