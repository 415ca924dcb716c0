// What each dialect makes of look-around, references and their like. Both of our matchers must give
// the stated answer, and so must the real engine.

#include <gmock/gmock.h>

#include "engines/bytecode.h"
#include "engines/reference.h"
#include "generate/telling_characters.h"
#include "oracles/oracles.h"

namespace nerode {
namespace {

using testing::HasSubstr;

std::string RefusalOf(const char* syntax, const char* text) {
  try {
    ReadPattern(text, {&DialectNamed(syntax)});
    return "read";
  } catch (const PatternError& error) {
    return error.what();
  }
}

TEST(WholeSyntax, MatchesByEachDialectsRules) {
  struct Example {
    const char* syntax;
    const char* pattern;
    const char* input;
    const char* answer;
  };
  for (const auto& [syntax, text, input, answer] :
       std::vector<Example>{{"node", R"((?<=(\d+)(\d+))$)", "1053", "4..4 0..1 1..4"},
                            {"node", R"((?<=\1(a))b)", "aab", "2..3 1..2"},
                            {"java", "(?<=(a{1,3}))b", "aaab", "3..4 2..3"},
                            {"pcre2", "(?<=(aa)|(a))b", "aab", "2..3 0..2 -"},
                            {"oniguruma", "(?<=(aa)|(a))b", "aab", "2..3 0..2 -"},
                            {"oniguruma", "(?<=(aa)|(a+))b", "aab", "2..3 - 1..2"},
                            {"oniguruma", "(?<=(aa+)|(a))b", "aab", "2..3 0..2 -"},
                            {"node", R"((a)?\1b)", "b", "0..1 -"},
                            {"python", R"((a)?\1b)", "b", "no match"},
                            {"pcre2", R"((a|b\1)+)", "aba", "0..3 1..3"},
                            {"python", "(?=(a))a|b", "a", "0..1 0..1"},
                            {"python", "(?!(a)b)a", "a", "0..1 -"},
                            {"python", R"((?i)(é)\1)", "éÉ", "0..4 0..2"},
                            {"python", "(?P<q>')?a(?(q)'|!)", "'a!", "1..3 -"},
                            {"pcre2", "(?(?=a)ab|c)", "ac", "1..2"},
                            {"pcre2", R"((a)(b)\g{-2})", "aba", "0..3 0..1 1..2"},
                            {"java", "a++a", "aaa", "no match"},
                            {"ruby", "a{1,2}+a", "aaa", "0..3"},
                            {"perl", "(?>a|ab)c", "abc", "no match"},
                            {"perl", R"(a+\Kb)", "aab", "2..3"},
                            {"pcre2", R"(\Gb)", "ab", "no match"},
                            {"perl", "(?i)straße", "STRASSE", "0..7"},
                            {"icu", "(?i)ss", "ß", "0..2"},
                            {"python", "(?i)ss", "ß", "no match"},
                            {"tre", "a+?", "aaa", "0..1"}}) {
    SCOPED_TRACE(testing::Message() << syntax << ' ' << text);
    const Pattern pattern = ReadPattern(text, {&DialectNamed(syntax)});
    Budget budget;
    const Engine oracle = OraclesNamed(syntax).at(0);
    for (const auto& matcher : {CompileReference(pattern, budget), CompileBytecode(pattern, budget),
                                oracle.compile(pattern, budget)})
      EXPECT_EQ(ToString(matcher->Match({}, input, budget)), answer);
  }
}

TEST(WholeSyntax, KeepsToTheLengthsOfALookBehind) {
  EXPECT_THAT(RefusalOf("python", "(?<=a|bc)"), HasSubstr("length"));
  EXPECT_EQ(RefusalOf("pcre2@10.42", "(?<=a|bc)"), "read");
  EXPECT_THAT(RefusalOf("pcre2@10.42", "(?<=ab?)"), HasSubstr("length"));
  EXPECT_EQ(RefusalOf("pcre2@10.43", "(?<=ab?)"), "read");
  EXPECT_THAT(RefusalOf("pcre2@10.43", "(?<=ab*)"), HasSubstr("length"));
  EXPECT_EQ(RefusalOf("node", "(?<=ab*)"), "read");
}

TEST(WholeSyntax, RefusesTheRestByItsName) {
  for (const char* recursion : {"(a(?1)?)", "a(?R)?", "(?<n>a(?&n)?)", R"((a\g<1>?))"})
    EXPECT_THAT(RefusalOf("pcre2", recursion), HasSubstr("recursion")) << recursion;
  EXPECT_THAT(RefusalOf("pcre2", "a(*SKIP)b"), HasSubstr("verb"));
  EXPECT_THAT(RefusalOf("perl", R"(\X)"), HasSubstr(R"(\X)"));
  EXPECT_THAT(RefusalOf("node", "(?>a)"), HasSubstr("atomic groups"));
  EXPECT_THAT(RefusalOf("go", "(?<!a)"), HasSubstr("look-behind"));
  EXPECT_THAT(RefusalOf("python", R"((a)\2)"), HasSubstr("group"));
  // ICU takes this for an intersection, against its guide.
  EXPECT_NE(RefusalOf("icu", "[[:alpha:]&[:digit:]]"), "read");
}

TEST(WholeSyntax, InputsComeFromThePartsOfAClass) {
  const auto characters = [](const char* text) {
    return TellingCharactersOf(ReadPattern(text, {&DialectNamed("pcre2")}));
  };
  const CharSet other_digits =
      ReadPattern(R"([^\d\P{Nd}])", {&DialectNamed("pcre2")}).regex.sets()[SetId()];
  EXPECT_TRUE(std::ranges::any_of(characters(R"([^\D\P{Nd}])"),
                                  [&](char32_t code) { return other_digits.Contains(code); }));
}

}  // namespace
}  // namespace nerode
