// What dialects mean, and the decider across them. No engine runs here.

#include <gmock/gmock.h>

#include "check/referee.h"
#include "decide/equivalence.h"
#include "engines/own_engines.h"
#include "equiv/equiv.h"
#include "oracles/oracles.h"
#include "reduce/fault.h"
#include "regex/printer.h"
#include "support/escape.h"
#include "support/random.h"
#include "testing/doubles.h"
#include "testing/matching.h"
#include "testing/patterns.h"

namespace nerode {
namespace {

Pattern ReadIn(const char* syntax, std::string_view text, const char* flags = "") {
  return ReadPattern(text, {&DialectNamed(syntax), ParseFlags(flags, DefaultDialect())});
}

Answer RefereeSays(const Pattern& pattern, Op op, const std::string& input) {
  return AskReferee(pattern, {op}, input, Deadline()).value();
}

// These fail only where the system's tables are of Unicode 16.0.
TEST(Meanings, AnOlderUnicodeLacksWhatNewerScriptsExtendTo) {
  EXPECT_THROW(ReadIn("perl@5.40", R"(\p{Garay})"), PatternError);
  const Regex latin = ReadIn("perl@5.40", R"(\p{Latin})").regex;
  EXPECT_TRUE(!latin.sets()[SetId()].Contains(0x320) || latin.BlindSpotIn("\u0320") != nullptr);
}

TEST(Meanings, TheReferenceHasEachRule) {
  struct Example {
    const char* syntax;
    const char* pattern;
    Op op;
    const char* input;
    const char* answer;
  };
  for (const auto& [syntax, pattern, op, input, answer] : std::vector<Example>{
           {"go", "(a?|b)*", Op::kSearch, "ab", "0..2 1..2"},
           {"icu", "(?:(a?)|b){2,}?", Op::kFull, "ab", "0..2 1..1"},
           {"pcre2", "(?:(a?)|b){2,}?", Op::kFull, "ab", "0..2 0..1"},
           {"pcre2", "(a?|b)*", Op::kSearch, "ab", "0..1 1..1"},
           {"node", "(|a)*", Op::kSearch, "aa", "0..2 1..2"},
           {"node", "(?:(a)|b)+", Op::kSearch, "ab", "0..2 -"},
           {"java", "(?:^|a){2}b", Op::kSearch, "ab", "0..2"},
           {"go", "a*", Op::kAll, "ab", "0..1 2..2"},
           {"node", "a*", Op::kAll, "ab", "0..1 1..1 2..2"},
           {"perl", "|a", Op::kAll, "a", "0..0 0..1 1..1"},
           {"java", "$", Op::kAll, "a\n\r\n", "2..2 4..4"},
           {"node", "[^]\\b", Op::kAll, "aé", "0..1"},
           {"ruby", "a(?i)b|c", Op::kSearch, "caC", "1..3"},
           {"ruby", "(a)(?<n>b{1}?)", Op::kSearch, "a", "0..1 1..1"},
           {"ruby", "(?i)[[^b]&&[:ascii:]]+", Op::kSearch, "\u212Ab", "3..4"},
           {"ruby", "(?ai)[[:^alpha:]]", Op::kSearch, "k\u212A", "1..4"},
           {"ruby", "(?i)[[^\\S]\\W]", Op::kSearch, "K\u212A", "1..4"},
           {"ruby", "(?i)\\p{ASCII}", Op::kSearch, "ſs", "2..3"},
           {"java", "(?i)\\p{IsTitlecase}", Op::kSearch, "\u2C7D", "0..3"},
           {"perl", "[\\d--a]+", Op::kSearch, "A-a1", "1..4"},
           {"boost", "[\\v]\\v", Op::kSearch, "\n\v\n", "1..3"},
           {"ruby", "(?#\\)a)b", Op::kSearch, "ab", "1..2"},
           {"ruby", "(?x)#\\\nb", Op::kSearch, "ab", "1..2"},
           {"icu", "(?#\\)a", Op::kSearch, "a", "0..1"},
           {"icu", "(?x)#\fa\u2028b", Op::kSearch, "ab", "1..2"},
           {"boost", "(?x)a#\u0085b", Op::kSearch, "ab", "0..2"},
           {"ruby", "[!-&&a-]+", Op::kSearch, "#!-", "2..3"},
           {"icu", "(?i)[^a&&A]", Op::kSearch, "A", "0..1"},
           {"pcre2", "\\p{scx=Inherited}", Op::kSearch, "\u0342", "0..2"},
           {"boost", "(?x)a\u2028b", Op::kSearch, "ab", "0..2"},
           {"rust", "\\p{gc!=Lu}\\P{sc!=Greek}", Op::kSearch, "Aλaλ", "3..6"},
           {"rust", "(?x)a{1,2} ?b+ ?", Op::kSearch, "cabb", "1..4"},
           {"rust", "(?x)a{1,2} ?", Op::kSearch, "aa", "0..1"},
           {"rust", "[a-e--b~~d-f]+", Op::kAll, "abcdef", "0..1 2..3 5..6"},
           {"glibc", "(a|ab)(c|bcd)(d*)", Op::kSearch, "abcd", "0..4 0..2 2..3 3..4"},
           {"glibc", "((a)|b)*", Op::kSearch, "ab", "0..2 1..2 -"},
           {"glibc", "(a*)*", Op::kSearch, "b", "0..0 0..0"},
           {"glibc", "(a*)+", Op::kSearch, "aa", "0..2 0..2"},
           {"glibc", "(a*){2}(x)", Op::kSearch, "ax", "0..2 1..1 1..2"},
           {"glibc", "(a|ab|c|bcd){0,10}(d*)", Op::kSearch, "ababcd", "0..6 3..6 6..6"},
           {"glibc", "[]\\]+", Op::kSearch, "a]\\", "1..3"},
       }) {
    EXPECT_EQ(ToString(RefereeSays(ReadIn(syntax, pattern), op, input)), answer)
        << syntax << ' ' << pattern;
  }
}

TEST(Meanings, WhatAnEngineReadsInItsOwnWayIsRefused) {
  for (const auto& [syntax, text] :
       std::vector<std::pair<const char*, const char*>>{{"icu", "[:a][b:]"},
                                                        {"icu", "[::-:]"},
                                                        {"icu", "[&-a]"},
                                                        {"icu", "(?x)[ ^a]"},
                                                        {"icu", "(?x)[[ :digit:]]"},
                                                        {"rust", "[]-a]"},
                                                        {"rust", "\\P{Cs}"},
                                                        {"hyperscan", "\\p{LC}"}}) {
    EXPECT_THROW(ReadIn(syntax, text), PatternError) << syntax << ' ' << text;
  }
}

std::string RandomAnchored(Random& random, size_t depth) {
  const std::array leaves = {"a", "é", "\\n", "\\r", ".",   "",    "^",
                             "$", "$", "\\b", "\\B", "\\s", "[^a]"};
  const std::array counts = {"*", "+", "?", "*?", "??", "{2}"};
  return RandomPatternOf(leaves, counts, random, depth);
}

// Between them these have four ideas of a word and four of a line.
TEST(Meanings, TheDeciderAgreesWithTryingEveryShortText) {
  const std::vector<const char*> syntaxes = {"re2", "python", "java", "node",
                                             "icu", "boost",  "rust"};
  const std::vector<std::string> texts = AllStrings(3, U"a \n\r\f\x85é²");
  Random random(3);
  int equal = 0;
  for (int i = 0; i < 900; ++i) {
    const std::string common = RandomAnchored(random, 2);
    const auto side = [&] {
      const char* syntax = random.Pick(syntaxes);
      const char* flags = random.OneIn(3) ? "m" : "";
      return ReadIn(syntax, common + RandomAnchored(random, random.Below(2)), flags);
    };
    const Pattern left = side();
    const Pattern right = side();
    const auto aspect = IdAt<Aspect>(i % 3);
    const EquivResult result = CompareMeanings(left, right, ConfirmingEngines(aspect), {aspect});
    SCOPED_TRACE(ToJson(Case{Source::Of(left)}).str() + ToJson(Case{Source::Of(right)}).str() +
                 std::to_string(i % 3));
    ASSERT_EQ(result.findings.size(), 0);
    if (result.verdict == EquivResult::Verdict::kUndecided) {
      ASSERT_TRUE(result.subject.ends_with("combining marks"));
      continue;
    }
    equal += result.witness ? 0 : 1;
    const Op op = aspect == Aspect::kWhole ? Op::kFull : Op::kSearch;
    const Detail detail = aspect == Aspect::kSpan ? Detail::kSpan : Detail::kWhether;
    for (const std::string& text : texts) {
      if (result.witness && Decode(text).size() >= Decode(result.witness->input).size()) break;
      ASSERT_EQ(Limited(RefereeSays(left, op, text), detail, op),
                Limited(RefereeSays(right, op, text), detail, op))
          << Quoted(text);
    }
  }
  EXPECT_GT(equal, 50);
}

TEST(Meanings, ABlindSpotIsNeverProvedEqual) {
  const auto verdict = [](const Pattern& left, const Pattern& right) {
    return CompareMeanings(left, right, ConfirmingEngines(Aspect::kSearch), {Aspect::kSearch})
        .verdict;
  };
  using enum EquivResult::Verdict;
  EXPECT_EQ(verdict(ReadIn("perl", "pas{2}", "i"), ReadIn("go", "pass", "i")), kUndecided);
  EXPECT_EQ(verdict(ReadIn("perl", "pass", "i"), ReadIn("go", "pass", "i")), kDifferent);
  EXPECT_EQ(verdict(ReadIn("perl", "sss", "i"), ReadIn("perl", "sß", "i")), kEquivalent);
  EXPECT_EQ(verdict(ReadIn("perl", "pas", "i"), ReadIn("go", "pas", "i")), kEquivalent);
  EXPECT_EQ(verdict(ReadIn("java", "\\bfoo\\b"), ReadIn("java", "\\bfo{2}\\b")), kEquivalent);
  EXPECT_EQ(verdict(ReadIn("java", "\\p{Mn}\\b"), ReadIn("java", "\\p{Mn}\\b\\b")), kUndecided);
}

TEST(Meanings, ALongFoldingMayAddMatchesButTakesNoneAway) {
  const Pattern pattern = ReadIn("perl", "aß", "i");
  const auto is_blamed = [&](const std::string& input, const Answer& answer) {
    const Tamper say = [&](const Pattern&, Question, std::string_view, Answer& own) {
      own = answer;
    };
    Engine oracle = WithAnswersTampered(OwnEngines().front(), say);
    oracle.name = oracle.family = "theirs";
    oracle.dialect = pattern.reading.dialect;
    const std::array engines = {OwnEngines().front(), oracle};
    return CheckFor(engines, {"theirs", Failure::kWrong})(pattern, {}, {&input, 1}).has_value();
  };
  EXPECT_FALSE(is_blamed("ass", Answer::At({Span::Of(0, 3)})));
  EXPECT_FALSE(is_blamed("assaß", Answer::At({Span::Of(0, 3)})));
  EXPECT_TRUE(is_blamed("assaß", Answer::NoMatch()));
}

TEST(Meanings, ATranslationHasTheLanguageOrIsGivenUp) {
  Random random(4);
  for (const Oracle& oracle : Oracles()) {
    int translated = 0;
    for (int i = 0; i < 100; ++i) {
      const Pattern pattern = ReadIn("re2", RandomPattern(random, 4));
      Attempt([&] {
        const Pattern translation = Translate(pattern.regex, oracle.dialect());
        Budget budget;
        EXPECT_TRUE(
            Decide(pattern.regex, translation.regex, {Aspect::kSearch, 0}, budget).is_equal())
            << pattern.text << " as " << translation.text;
        ++translated;
      });
    }
    EXPECT_GT(translated, 40) << oracle.name;
  }
  EXPECT_THAT(Translate(ReadIn("python", "\\s").regex, DialectNamed("tre")).text,
              testing::Not(testing::HasSubstr("\\s")));
  EXPECT_THROW(Translate(ReadIn("python", "a$").regex, DialectNamed("re2")), GaveUp);
}

}  // namespace
}  // namespace nerode
