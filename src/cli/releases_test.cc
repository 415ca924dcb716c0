// The rules of an engine's release, and those that its hello states.

#include <cstdlib>

#include "cli/real_command_test.h"
#include "unicode/set_name.h"
#include "unicode/versions.h"

namespace nerode {
namespace {

struct Change {
  const char* before;
  const char* after;
  const char* left;
  const char* right;
};

TEST(Releases, TwoPatternsAreEqualOnlySinceARuleHasChanged) {
  for (const auto& [before, after, left, right] : std::initializer_list<Change>{
           {"pcre2@10.42", "pcre2@10.43", "a{,3}", "a{0,3}"},
           {"pcre2-jit@10.44", "pcre2-jit@10.45", R"((?i)\p{Lu})", R"(\p{L&})"},
           {"python@3.13", "python@3.14", R"(a\z)", R"(a\Z)"},
           {"node@22", "node@23", "(?i:a)b", "[aA]b"},
           {"node@22", "node@23", "(?<n>a)|(?<n>b)", "[ab]"},
           {"java@18", "java@19", R"(a\bé)", "aé"},
           {"go@1.24", "go@1.25", R"(\p{letter})", R"(\pL)"},
           {"oniguruma@6.9.8", "oniguruma@6.9.9", "[[:punct:]]", R"([\p{P}\p{S}])"},
           {"re2@2023-08-01", "re2@2023-09-01", "(?<n>a)", "a"},
           {"rust@1.8", "rust@1.9", "(?R).", R"([^\r\n])"},
           {"rust@1.9", "rust@1.10", R"(\<a)", "a"}}) {
    EXPECT_NE(Verify({"equiv", "--syntax", before, left, right}).status, 0) << left;
    EXPECT_EQ(Verify({"equiv", "--syntax", after, left, right}).status, 0) << left;
  }
}

TEST(Releases, WhatNoReleaseHasIsRefused) {
  for (const auto& [syntax, pattern] : {std::pair("node@26", "(?i)a"),
                                        {"node@26", "(?<n>a)(?:b|(?<n>c))"},
                                        {"ruby", R"(\u{0000041})"},
                                        {"pcre2@10.30", "a"},
                                        {"pcre2@next", "a"},
                                        {"lex@2", "a"}})
    EXPECT_EQ(Verify({"--syntax", syntax, "--regex", pattern}).status, 2) << syntax << pattern;
}

TEST(Releases, AVerdictSaysWhatItHoldsFor) {
  EXPECT_THAT(Verify({"equiv", "--syntax", "pcre2@11.0", "a", "a"}).out,
              HasSubstr("pcre2 11.0 (taken to be like 10.47"));
  EXPECT_THAT(Verify({"equiv", "--syntax", "python@3.15", "a", "a"}).out,
              HasSubstr("By the rules of python 3.15."));
  EXPECT_THAT(Verify({"equiv", "--syntax", "python@3.15", R"(\d)", R"([\d])"}).out,
              HasSubstr("python 3.15, leaving out "));
}

TEST(Releases, TheEngineThatRunsDecidesTheRules) {
  const Json verdict = Verify({"equiv", "--json", "--syntax", "perl", "a+", "aa*"}).Records().at(0);
  EXPECT_THAT(
      verdict.Strings("tried_in"),
      testing::Contains("perl " + verdict["releases"].AsArray().at(0)["release"].AsString()));
}

TEST(Releases, EachNewLetterCameWithItsVersionOfUnicode) {
  UnicodeVersion before = {5, 2};
  for (const auto [version, code] : NewLetters()) {
    EXPECT_FALSE(SetNamed("L", std::exchange(before, version)).Contains(code)) << NameOf(version);
    EXPECT_TRUE((version <= VersionOfTables() ? SetNamed("L", version) : UncertainIn(version))
                    .Contains(code))
        << NameOf(version);
  }
}

TEST_F(RealCommand, AnEngineIsHeldToTheRulesThatItsHelloStates) {
  const std::string ascii = R"(pattern = pattern.replace(r"\w", "[0-9A-Z_a-z]"))";
  const std::string check = R"(--regex '\w' --oracle-command )";
  EXPECT_EQ(Do(check + PythonThat("plain", ascii)).status, 1);
  EXPECT_EQ(Do(check + PythonThat("frank", ascii, R"({"rules": {"word": "re2"}})")).status, 0);
  EXPECT_THAT(Do(check + PythonThat("odd", "", R"({"rules": {"wrod": "re2"}})")).output,
              HasSubstr("unknown rule 'wrod'"));
  EXPECT_EQ(Do(check + PythonThat("old", "", R"({"unicode": "six"})")).status, 2);
}

TEST_F(RealCommand, AnEnginesUnicodeIsFoundOutUnlessItIsStated) {
  const std::string newer = R"(pattern = pattern.replace(r"\w", r"[\w\u088f]"))";
  const std::string check = "--json --regex a --oracle-command ";
  EXPECT_THAT(Do(check + PythonThat("newer", newer)).output, HasSubstr(R"("unicode":"17.0")"));
  EXPECT_THAT(Do(check + PythonThat("stated", newer, R"({"unicode": "14.0.0"})")).output,
              HasSubstr(R"("unicode":"14.0")"));
}

TEST_F(RealCommand, SeveralEnginesOfTheUsersRunSideBySide) {
  const ShellResult result =
      Do("--json --regex b --oracle-command " + PythonThat("sound", "") + " --oracle-command " +
         PythonThat("faulty", R"(pattern = pattern.replace("b", "c"))"));
  EXPECT_THAT(result.output,
              AllOf(HasSubstr(R"("engine":"faulty")"), HasSubstr(R"("name":"sound")"),
                    Not(HasSubstr(R"("engine":"sound")"))));
}

TEST_F(RealCommand, TheEnginesOfANewerPrefixRaiseNoFalseAlarm) {
  const char* prefix = std::getenv("NERODE_NEWEST");
  if (prefix == nullptr) GTEST_SKIP() << "NERODE_NEWEST names no prefix";
  // Of its libraries, only these two may take the place of the system's.
  const std::string newest = fmt::format(
      "prefix={}; ln -sf \"$prefix\"/lib/libpcre2-8.so.0 \"$prefix\"/lib/libonig.so.5 .; "
      "PATH=$prefix/bin:$PATH LD_LIBRARY_PATH=$PWD $verify ",
      ShellWord(prefix));
  for (const std::string engine :
       {"python", "perl", "node", "pcre2", "oniguruma", "java", "go", "ruby"}) {
    const ShellResult result =
        Shell(fmt::format("{} fuzz --count 1000 --seed 1 --out run --oracle {}", newest, engine));
    EXPECT_EQ(result.status, 0) << result.output;
  }
}

}  // namespace
}  // namespace nerode
