#include <fmt/format.h>
#include <gmock/gmock.h>

#include "regex/pattern.h"
#include "regex/printer.h"
#include "regex/textbook_reader.h"

namespace nerode {
namespace {

using testing::ThrowsMessage;

std::string TextbookMeaning(std::string_view text) {
  return Print(ReadPattern(text, {&TextbookDialect()}).regex);
}

auto Fails(const char* cause) { return ThrowsMessage<PatternError>(testing::HasSubstr(cause)); }

TEST(TextbookReader, ReadsEpsilonAndTheEmptySetInEverySpelling) {
  for (const char* text : {"(a|ε)b*", "(a | eps) b*", "(a|\\e)b∗", "( a ∣ λ ) · b *"}) {
    EXPECT_EQ(TextbookMeaning(text), "(?:a|)b*") << text;
  }
  for (const char* text : {"a∅|b", "a{}|b", "a empty | b"}) {
    EXPECT_EQ(TextbookMeaning(text), "a[^\\s\\S]|b") << text;
  }
  EXPECT_EQ(TextbookMeaning("steps"), "steps");
}

TEST(TextbookReader, ReadsComplementsRangesAndQuotes) {
  EXPECT_EQ(TextbookMeaning("~(a|b|c)"), "[^a-c]");
  EXPECT_EQ(TextbookMeaning("0|1|...|9"), "0|[1-9]");
  EXPECT_EQ(TextbookMeaning("(+|-)? \"a *\""), "(?:\\+|-)?a \\*");
  EXPECT_THAT([] { TextbookMeaning("~(ab)"); }, Fails("single characters"));
}

TEST(TextbookReader, ReadsWhatSlidesPrint) {
  EXPECT_EQ(TextbookMeaning("(a|€)(b|Є)|ϕ"), "(?:a|)(?:b|)|[^\\s\\S]");
  EXPECT_EQ(TextbookMeaning("[∧a−c] [0…9] [+−] a…c"), "[^a-c][0-9][+\\-][a-c]");
  EXPECT_EQ(TextbookMeaning("L⁴ (ab)¹² “+” −"), "L{4}(?:ab){12}\\+-");
  EXPECT_EQ(TextbookMeaning("Letter (blank | tab | newline)"), "[A-Za-z](?: |\\t|\\n)");
  EXPECT_EQ(TextbookMeaning(R"(d := \epsilon \cup a; d)"), "|a");
  EXPECT_THAT([] { TextbookMeaning("aⁿbⁿ"); }, Fails("not regular"));
}

TEST(TextbookReader, WarnsWhereBooksDiffer) {
  const auto warnings = [](const char* text) {
    return FindTextbookWarnings(text, {&TextbookDialect()});
  };
  for (const auto& [text, word] : std::initializer_list<std::pair<const char*, const char*>>{
           {"(0+1)*01", "union"},
           {"a + b | c", "union"},
           {"a U b", "union"},
           {"(aUb)*", "union"},
           {"digit+ (. digit+)?", "point"},
           {"num = digit+; nums", "is num meant"},
           {"leter digit", "is letter meant"},
           {"letter underscore", "define it"},
           {"a^4", "power"},
           {"(a-z)*", "range"},
           {"{ab}*", "set"},
           {"(a+b)*|ε", "union"},
           {"[a|b]*", "to group"},
           {"a* & b*", "no operator"},
           {"𝑎", "no operator"},
           {"'a'", "double quotes"},
           {"a ∩ b", "no operator"},
           {"a|€", "read as ε"}}) {
    EXPECT_THAT(warnings(text), testing::ElementsAre(testing::HasSubstr(word))) << text;
  }
  for (const char* text :
       {"(a|b)*abb", "a+b|c", R"(digit+ ("." digit+)? (E (+|-)? digit+)?)", ".*a", "if|then|else",
        "A = a; B = b; AB", "{ ~}* }", "S|T|U|V", "(ab)*", "r1 = a; r2 = b; r1r2", "[a-z_][+*]"}) {
    EXPECT_THAT(warnings(text), testing::IsEmpty()) << text;
  }
}

TEST(TextbookReader, ExpandsNames) {
  EXPECT_EQ(TextbookMeaning("letter(letter|digit)*"), "[A-Za-z](?:[A-Za-z]|[0-9])*");
  EXPECT_EQ(TextbookMeaning("bit = 0|1; nat -> bit+; nat \".\" nat"), "(?:0|1)+\\.(?:0|1)+");
  EXPECT_EQ(TextbookMeaning("letter → a|b\r\nid → letter+\r\n"), "(?:a|b)+");
}

TEST(TextbookReader, NamesTheCycleOfARecursiveDefinition) {
  EXPECT_THAT([] { TextbookMeaning("S = aSb | ε"); }, Fails("recursive definition: S → S"));
  EXPECT_THAT([] { TextbookMeaning("A = xB; B = yA; A"); }, Fails("A → B → A"));
  EXPECT_THAT([] { TextbookMeaning("A = x; A = y"); }, Fails("defined twice"));
}

TEST(TextbookReader, RefusesDefinitionsThatDoubleWithoutEnd) {
  std::string text = "n0_ = a;";
  for (int i = 0; i < 60; ++i) text += fmt::format("n{}_ = n{}_ | n{}_;", i + 1, i, i);
  EXPECT_THAT([&] { TextbookMeaning(text); }, Fails("limit"));
}

}  // namespace
}  // namespace nerode
