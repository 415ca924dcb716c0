#include "cli/command_test.h"
#include "testing/shell.h"

namespace nerode {
namespace {

std::string SampleAutomaton(const std::string& name) {
  return NERODE_ROOT "/corpus/automata/" + name;
}

TEST(AutomatonCommands, TakeTheSidesInTheOrderOfTheLine) {
  const std::string file = SampleAutomaton("ends_in_ab.txt");
  EXPECT_THAT(Verify({"equiv", "--json", "--automaton", file, "--regex", "ab"}).out,
              AllOf(HasSubstr(R"("witness":"aab","in":"left")"),
                    HasSubstr(R"("paths":{"left":[["p"],["p","q"],["p","q"],["p","r"]]})")));
  EXPECT_THAT(Verify({"--json", "--regex", "ab", "--automaton", file}).Each("in"),
              ElementsAre("right"));
  EXPECT_EQ(Verify({"equiv", "ab", "--automaton", file, "--expect", "subset"}).status, 0);
  EXPECT_EQ(Verify({"equiv", "--automaton", file, "--syntax", "pcre2", "[ab]*(?<=ab)$"}).status, 0);
  EXPECT_EQ(Verify({"equiv", "--automaton", file, "--syntax", "pcre2", "([ab]*)\\1ab"}).status, 3);
}

TEST(AutomatonCommands, ReadBackEachDiagramThatExplainWrites) {
  const ScratchFolder folder;
  for (const char* pattern :
       {"(a|b)*abb", R"([^a]|a[,. |])", R"(if|[a-zA-Z]\w*)", R"(["'\\]|\[|\]|-)", "ε|∅|&|<b>|…",
        "λ€Σ", "&|<|>", "[^\\s\\S]", "a?|b|c|d|e|f", R"(\n\t\x{200B}(?s:.))"}) {
    for (const char* part : {"nfa", "minimal"}) {
      for (const char* format : {"json", "dot"}) {
        const std::string file = folder.Write(
            "a", Verify({"explain", "--regex", pattern, "--show", part, "--format", format}).out);
        const Ran ran = Verify({"equiv", "--automaton", file, "--regex", pattern});
        EXPECT_EQ(ran.status, 0) << pattern << ' ' << part << ' ' << format << ran.out << ran.err;
      }
    }
  }
  const std::string wide = folder.Write("a", Verify({"explain", "\\pL+", "--format", "json"}).out);
  EXPECT_EQ(Verify({"equiv", "--automaton", wide, "\\pL+"}).status, 0);
}

TEST(AutomatonCommands, SayWhetherADfaIsMinimal) {
  const ScratchFolder folder;
  const auto summary = [&](const std::string& table) {
    return Verify({"explain", "--json", "--automaton", folder.Write("t", table)})
        .Each("summary")
        .at(0);
  };
  EXPECT_THAT(summary(" a b\n-> p q -\n* q - -"), HasSubstr("It is minimal"));
  EXPECT_THAT(summary(" a b\n-> p q t\n* q t t\nt t t"), HasSubstr("It is minimal"));
  EXPECT_THAT(summary(" a b\n-> p q t\n* q - -\nt t t"), HasSubstr("t is a trap"));
  EXPECT_THAT(summary(" a\n->* p p\nq p"), HasSubstr("no string leads to {q}"));
  EXPECT_THAT(summary(" a\n->* p q\n* q p"), HasSubstr("no string tells p from q"));
  EXPECT_THAT(summary(" a ε\n-> p p q\n* q - -"), HasSubstr("not deterministic: p has an ε-move"));
}

TEST(AutomatonCommands, GradeAnAutomatonThatHasNoShortPattern) {
  constexpr int kDivisor = 37;
  std::string table = " 0 1 2 3 4 5 6 7 8 9\n->*";
  for (int rest = 0; rest < kDivisor; ++rest) {
    table += std::to_string(rest);
    for (int digit = 0; digit < 10; ++digit)
      table += ' ' + std::to_string((10 * rest + digit) % kDivisor);
    table += '\n';
  }
  const ScratchFolder folder;
  const std::string file = folder.Write("t", table);
  EXPECT_THAT(Verify({"equiv", "--json", "--automaton", file, "0*"}).Each("witness"),
              ElementsAre("37"));
  EXPECT_EQ(Verify({"--automaton", file}).status, 3);
  EXPECT_EQ(Verify({"--automaton", SampleAutomaton("thirds.jff")}).status, 0);
}

}  // namespace
}  // namespace nerode
