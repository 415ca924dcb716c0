// Regexes as programs have them, through each command.

#include "cli/command_test.h"

namespace nerode {
namespace {

struct PairInLanguage {
  const char* language;
  const char* flags;
  const char* left;
  const char* right;
};

Ran CompareInLanguage(const PairInLanguage& pair, std::vector<std::string> options = {}) {
  options.insert(options.begin(), {"equiv", "--lang", pair.language, "--flags", pair.flags});
  options.insert(options.end(), {"--", pair.left, pair.right});
  return Verify(std::move(options));
}

bool NodeHasTheFlagV() {
  return Verify({"engines", "--json", "--oracle", "node"}).out.find("sets") != std::string::npos;
}

TEST(Languages, ProveWhatTheirDefaultsAndFlagsMakeEqual) {
  for (const PairInLanguage& pair :
       std::vector<PairInLanguage>{{"js", "", R"(\-\_\p{L})", "-_p\\{L\\}"},
                                   {"js", "g", "a{,2}]", R"(a\{,2\}\])"},
                                   {"js", "", R"(\8\01\c1)", R"(8\x01\\c1)"},
                                   {"js", "", R"([\d-x])", "[-0-9x]"},
                                   {"js", "", "😀+", R"(\uD83D\uDE00+)"},
                                   {"js", "", R"(\u{2})", "uu"},
                                   {"js", "i", "k", "[kK]"},
                                   {"js", "u", "^[😀😁]$", "^(?:😀|😁)$"},
                                   {"js", "y", "a|b", "[ab]"},
                                   {"python", "x", "a b # c", "ab"},
                                   {"python", "a", R"(\d)", "[0-9]"},
                                   {"java", "i", "é", "(?-i)é"},
                                   {"java", "d", ".", R"([^\n])"},
                                   {"ruby", "m", ".", R"([\s\S])"},
                                   {"ruby", "", "^a", R"((?<![^\n])a)"},
                                   {"ruby", "", R"(\xEF\xBB\xBF+)", R"(\uFEFF+)"},
                                   {"ruby", "in", R"([[:alpha:]\xE9])", R"([a-z\xE9])"},
                                   {"go", "U", "a+?", "(?-U)a+"},
                                   {"rust", "x", "a b", "ab"},
                                   {"perl", "", R"(^\s*{a})", R"(^\s*\{a\})"},
                                   {"perl", "a", R"(\w)", "[0-9A-Za-z_]"},
                                   {"php", "", "é+", R"(\xC3\xA9+)"},
                                   {"php", "D", "a$", R"(a\z)"}}) {
    const Ran ran = CompareInLanguage(pair);
    EXPECT_EQ(ran.status, 0) << ran.out << ran.err;
    EXPECT_THAT(ran.out,
                AllOf(HasSubstr("however they are called (proved)"), HasSubstr("Tried in")));
  }
}

TEST(Languages, HaveTheirEnginesConfirmADifference) {
  for (const auto& [pair, engine] : std::vector<std::pair<PairInLanguage, const char*>>{
           {{"js", "", "^[😀😁]$", "^(?:😀|😁)$"}, "node"},
           {{"java", "iu", "é", "(?-i)é"}, "java"},
           {{"ruby", "", ".", R"([\s\S])"}, "ruby"},
           {{"python", "", R"(\d)", "[0-9]"}, "python"},
           {{"php", "u", "é+", R"(\xC3\xA9+)"}, "pcre2"}}) {
    const Ran ran = CompareInLanguage(pair);
    EXPECT_EQ(ran.status, 1) << ran.out << ran.err;
    EXPECT_THAT(ran.out, HasSubstr(std::string("confirmed by backtrack, nfa and ") + engine));
  }
}

TEST(Languages, JavaScriptsFlagVHasSetsAndStrings) {
  for (const auto& [left, right] :
       std::vector<std::pair<const char*, const char*>>{{R"([\w--\d])", "[A-Za-z_]"},
                                                        {"[[a-f]&&[d-z]]", "[def]"},
                                                        {R"([a\q{abc|}b])", "abc|a|b|"},
                                                        {R"([\q{ab|cd}--\q{ab}])", "cd"}})
    EXPECT_EQ(CompareInLanguage({"js", "v", left, right}).status, 0) << left;
  for (const char* bad : {"[a-c--b]", "[a&&b--c]", "[(]", R"([^\q{ab}])"})
    EXPECT_EQ(CompareInLanguage({"js", "v", bad, "a"}).status, 2) << bad;
  if (!NodeHasTheFlagV()) GTEST_SKIP() << "this Node is too old to try them";
  EXPECT_EQ(Verify({"--lang", "js", "--regex", R"(/[\p{L}--[a-z]][\q{ab|c}]/iv)"}).status, 0);
}

TEST(Languages, WithoutACallEveryCallCounts) {
  const PairInLanguage anchors = {"python", "", R"(^\d+$)", R"(\d+)"};
  const Ran every = CompareInLanguage(anchors);
  EXPECT_EQ(every.status, 1);
  EXPECT_THAT(every.out, HasSubstr("equivalent for full; different for search, match and all"));
  EXPECT_EQ(CompareInLanguage(anchors, {"--call", "full"}).status, 0);

  const PairInLanguage start = {"python", "", "^a", "a"};
  EXPECT_EQ(CompareInLanguage(start, {"--call", "match"}).status, 0);
  EXPECT_EQ(CompareInLanguage(start, {"--call", "search"}).status, 1);

  const PairInLanguage later = {"python", "", "a+@a", "(?<!a)a+@a"};
  EXPECT_EQ(CompareInLanguage(later, {"--call", "search"}).status, 0);
  EXPECT_THAT(CompareInLanguage(later).out, HasSubstr("different: for the call all"));
  const std::vector<std::string> every_group = {"--by", "groups", "--call", "all"};
  EXPECT_EQ(CompareInLanguage({"python", "", R"((\w+)=)", R"(\b(\w+)=)"}, every_group).status, 0);
  EXPECT_EQ(
      CompareInLanguage({"python", "", "(a)|(?<=a)(b)()", "(a)|(?<=a)()(b)"}, every_group).status,
      3)
      << "only a second match has other groups";

  const PairInLanguage whole = {"python", "", "a|ab", "a"};
  EXPECT_EQ(CompareInLanguage(whole, {"--call", "all"}).status, 0);
  EXPECT_THAT(CompareInLanguage(whole).out, HasSubstr("different: for the call full"));
}

TEST(Languages, AHardCallDoesNotHideADifferenceInAnEasyOne) {
  const Ran ran = CompareInLanguage({"python", "", R"([a-z]\w+(-[a-z]\w+){2}\.\w+[\w-]*\.v)",
                                     R"([a-z]\w{1,100}(-[a-z]\w{1,100}){2}\.\w{1,100}[\w-]*\.v)"});
  EXPECT_THAT(ran.out, HasSubstr("different: for the call full, the left is wider"));
}

TEST(Languages, SayIfOnlyTheGroupsDiffer) {
  const Ran ran = CompareInLanguage({"js", "", "(a)b", "a(b)"});
  EXPECT_EQ(ran.status, 0);
  EXPECT_THAT(ran.out, HasSubstr(R"(but their groups differ, on "ab")"));
}

TEST(Languages, ShowAWitnessWithTheirOwnLiteralsAndOffsets) {
  EXPECT_THAT(CompareInLanguage({"js", "u", "😀a", "😀a?"}).out, HasSubstr("\"😀a\"  0..3"));
  EXPECT_THAT(CompareInLanguage({"python", "", "😀a", "😀a?"}).out, HasSubstr("\"😀a\"  0..2"));
  EXPECT_THAT(CompareInLanguage({"go", "", "😀a", "😀a?"}).out, HasSubstr("\"😀a\"  0..5"));
  EXPECT_THAT(CompareInLanguage({"perl", "", R"(\$a)", "b"}).out, HasSubstr(R"("\$a")"));
}

TEST(Languages, TakeALiteralWhereThatIsPlain) {
  const auto shown = [](const char* language, const char* text) {
    return Verify({"--oracle", "none", "--lang", language, "--regex", text}).out;
  };
  EXPECT_THAT(shown("js", "/a[/]b/gi"), testing::StartsWith("a[/]b   flags gi\n"));
  EXPECT_THAT(shown("ruby", "%r{a{2}}x"), testing::StartsWith("a{2}   flags x\n"));
  EXPECT_THAT(shown("php", "~a/b~u"), testing::StartsWith("a/b   flags u\n"));
  EXPECT_THAT(shown("js", "/usr/local"), testing::StartsWith("/usr/local\n"));
  EXPECT_THAT(shown("python", "/a/i"), testing::StartsWith("/a/i\n"));
  EXPECT_THAT(Verify({"--lang", "js", "--flags", "", "--regex", "/a/i"}).out,
              testing::StartsWith("/a/i\n"));
}

TEST(Languages, ProveNothingOfAPatternThatIsAboutLoneSurrogates) {
  const auto status_of = [](const char* left, const char* right) {
    return Verify({"equiv", "--lang", "python", left, right}).status;
  };
  EXPECT_EQ(status_of(R"([^\ud800-\udfff])", "(?s)."), 3);
  EXPECT_EQ(status_of(R"([\ud800-\udbff])", R"([\ud800-\udfff])"), 3);
  EXPECT_EQ(status_of(R"([a\ud800]b)", R"(a[b\ud800])"), 3);
  EXPECT_EQ(status_of(R"([a\ud800])", "b"), 1);
  EXPECT_EQ(status_of(R"([\x00-\U0010ffff])", "(?s)."), 0);
  EXPECT_EQ(Verify({"equiv", "--lang", "python", "--to", "js", R"([\udc80-\udcff])"}).status, 3);
}

TEST(Languages, RefuseALiteralForAFlagThatIsNotSupported) {
  EXPECT_EQ(Verify({"lint", "--lang", "php", "--regex", R"(/\s+x/J)"}).status, 2);
}

TEST(Languages, SayThatTheGroupsOfALongRegexDiffer) {
  const std::string time = R"(^(\d{4})-(\d\d)-(\d\d)T(\d\d):(\d\d):(\d\d))";
  EXPECT_THAT(Verify({"equiv", "--lang", "js", time + R"((?:\.(\d{1,9}))?(Z|[+-]\d\d:\d\d)$)",
                      time + R"((\.\d{1,9})?(Z|[+-]\d\d:\d\d)$)"})
                  .out,
              HasSubstr("but their groups differ"));
}

TEST(Languages, SayThatAQuestionIsAboutOneCall) {
  EXPECT_THAT(Verify({"equiv", "--lang", "python", "--by", "groups", "a+@a", "(?<!a)a+@a"}).out,
              HasSubstr("That is for the call search"));
}

TEST(Languages, ReadALiteralAsTheirCompilersDo) {
  for (const auto& [literal, meant] :
       {std::pair("/a\\\nb/", "/ab/"), {R"(%r-[a\-c]-)", "/[a-c]/"}, {R"(%r|a\|b|)", "/a[|]b/"}})
    EXPECT_EQ(Verify({"equiv", "--lang", "ruby", "--literal", literal, meant}).status, 0)
        << literal;
  const auto read = [](const char* language, const char* text) {
    return Verify({"--oracle", "none", "--lang", language, "--literal", "--regex", text});
  };
  for (const char* text : {"m!$name!", "/[$%]/", "/a$./", "/a@b/"})
    EXPECT_THAT(read("perl", text).err, HasSubstr("Perl reads a variable")) << text;
  for (const char* text : {"/#{a}/", "/[#$&]/", "/#@a/"})
    EXPECT_THAT(read("ruby", text).err, HasSubstr("Ruby reads a variable")) << text;
  for (const auto& [text, pattern] :
       std::vector<std::pair<const char*, const char*>>{{"qr'a@b'", "a@b\n"},
                                                        {"/(a$|b$)/", "(a$|b$)\n"},
                                                        {R"(m|a\|b|)", "a|b\n"},
                                                        {R"(/\Qa.\E./)", "a\\..\n"}})
    EXPECT_THAT(read("perl", text).out, testing::StartsWith(pattern)) << text;
}

TEST(Languages, NameWhatIsWrongWithTheOptions) {
  for (const auto& [options, error] : std::vector<std::pair<std::vector<std::string>, const char*>>{
           {{"--lang", "cobol"}, "unknown language 'cobol'"},
           {{"--syntax", "js"}, "give --lang js"},
           {{"--lang", "js", "--syntax", "node"}, "not both"},
           {{"--lang", "ruby", "--flags", "g"}, "those of Ruby are"},
           {{"--lang", "php", "--flags", "J"}, "PHP's J is not supported"},
           {{"--literal"}, "--literal needs --lang"}}) {
    std::vector<std::string> words = {"--regex", "a"};
    words.insert(words.end(), options.begin(), options.end());
    const Ran ran = Verify(words);
    EXPECT_EQ(ran.status, 2);
    EXPECT_THAT(ran.err, HasSubstr(error));
  }
}

TEST(Languages, AnErrorPointsIntoThePatternAsItWasTyped) {
  const Ran ran = Verify({"--json", "--lang", "python", "--flags", "xa", "--regex", "ab)"});
  EXPECT_THAT(ran.out, HasSubstr(R"("at":[2,3])"));
}

TEST(Languages, EachLineOfAFileHasItsOwn) {
  const ScratchFolder folder;
  folder.Write("regexes.JSONL", R"({"pattern":"\\-","lang":"js","flags":"g","id":1}
{"pattern":"\\-","lang":"js","flags":"u"}
{"pattern":"a b","lang":"python","flags":"x","call":"match"}
{"pattern":"a","lang":"cobol"}
)");
  const Ran ran = Verify({"--json", "--patterns", folder.PathOf("regexes.JSONL")});
  EXPECT_THAT(ran.Each("verdict"), ElementsAre("agree", "refused", "agree", "refused"));
  EXPECT_THAT(ran.out, AllOf(HasSubstr(R"("name":"node")"), HasSubstr(R"("name":"python")")));
  EXPECT_THAT(ran.err, HasSubstr("regexes.JSONL:4"));
}

TEST(Languages, ASyntaxSaysWhatItAssumes) {
  const Ran ran = Verify({"equiv", "--syntax", "node", "^[😀😁]$", "^(?:😀|😁)$"});
  EXPECT_EQ(ran.status, 0);
  EXPECT_THAT(ran.out, AllOf(HasSubstr("assumes the flag u"), HasSubstr("--lang js")));
}

TEST(Languages, SayWhereABugDepartsFromAProof) {
  if (!HasRelease("python", "3.11")) GTEST_SKIP() << "the bug is fixed in later releases";
  const Ran ran = CompareInLanguage({"python", "", R"(\B)", R"((?!\b))"});
  EXPECT_EQ(ran.status, 0);
  EXPECT_THAT(ran.out, AllOf(HasSubstr("but a bug sets them apart"), HasSubstr("python-124130")));
}

TEST(Languages, WorkInTheOtherCommands) {
  EXPECT_THAT(
      Verify({"explain", "--lang", "python", "--flags", "x", "--regex", "a b", "--input", "ab"})
          .out,
      HasSubstr("The minimal DFA"));
  const ScratchFolder folder;
  const Ran hunt = Verify(
      {"fuzz", "--lang", "ruby", "--seed", "1", "--count", "5", "--out", folder.PathOf("run")});
  EXPECT_THAT(hunt.out, HasSubstr("ruby"));
  const Ran reduced =
      Verify({"reduce", "--json", "--lang", "js", "--regex", R"(ab\-c+)", "--input", "x", "--test",
              R"sh(sh -c 'case $1 in *-*) exit 0;; esac; exit 1' sh)sh"});
  EXPECT_THAT(reduced.Each("pattern"), ElementsAre("-"));
}

}  // namespace
}  // namespace nerode
