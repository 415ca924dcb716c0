#include "cli/command_test.h"
#include "testing/browser.h"
#include "testing/shell.h"

namespace nerode {
namespace {

constexpr const char* kRelop = NERODE_ROOT "/corpus/scanners/relop.l";
constexpr const char* kTiny = NERODE_ROOT "/corpus/scanners/tiny.g4";

TEST(ExplainCommand, DrawsRelationalOperatorsAsTheDragonBookDoes) {
  EXPECT_THAT(Verify({"explain", "--spec", kRelop, "--tokens", "RELOP", "--show", "diagram"}).out,
              testing::EndsWith(R"(
  start → 0  < → 1   = → 5   > → 6   other → 9
  1          = → 2   > → 3   other → 4
  ((2))      RELOP "<="
  ((3))      RELOP "<>"
  ((4))*     RELOP "<"
  ((5))      RELOP "="
  6          = → 7   other → 8
  ((7))      RELOP ">="
  ((8))*     RELOP ">"
  9          error
)"));
  EXPECT_THAT(Verify({"explain", "--spec", kRelop, "--rules", "RELOPS"}).err,
              HasSubstr("no token or rule number 'RELOPS'"));
}

TEST(ExplainCommand, ShowsTinyWithItsCommentLeadingBackAndItsArrays) {
  const Ran ran = Verify(
      {"explain", "--spec", kTiny, "--rules", "NUM,ASSIGN,COMMENT,BLANKS", "--input", "1 {c}:="});
  EXPECT_THAT(
      ran.out,
      AllOf(HasSubstr(R"(start → 0  digit → 1   : → 3   { → 6   [\t\n\r␣] → 0   other → 5)"),
            HasSubstr("6          } → 0   other → 6   EOF → 5"), HasSubstr("\nAdvance\n"),
            HasSubstr("  1      yes    no   no"), HasSubstr("  2      NUM\n"),
            HasSubstr(R"("{c}"  0 6 6 0  skipped)")));
}

TEST(ExplainCommand, LimitsAScannerToOneCondition) {
  const ScratchFolder folder;
  const std::string path =
      folder.Write("s.l", "%x S\n%%\na BEGIN S;\n<S>b return B;\n<S>c BEGIN 0;\n");
  EXPECT_THAT(Verify({"explain", "--spec", path}).out,
              AllOf(HasSubstr("INITIAL → 0  a → 2"), HasSubstr("c → 0")));
  EXPECT_THAT(Verify({"explain", "--spec", path, "--condition", "S"}).out,
              AllOf(Not(HasSubstr("a → ")), HasSubstr("c, skipped, then INITIAL")));
  EXPECT_EQ(Verify({"explain", "--spec", path, "--condition", "T"}).status, 2);
}

TEST(ExplainCommand, TellsAnyTwoStatesApart) {
  EXPECT_THAT(Verify({"explain", "a{30}b", "--states", "AA,error"}).out,
              HasSubstr(R"(∅  "aaaab")"));
  EXPECT_THAT(Verify({"explain", "ab", "--states", "A,Z"}).err, HasSubstr("they are A to C"));
}

TEST(ExplainCommand, KeepsAPatternsTextTextInEveryFormat) {
  const auto written = [](const char* format) {
    return Verify({"explain", "--regex", R"("\\[&;<>]\x1B)", "--format", format}).out;
  };
  EXPECT_THAT(written("dot"), AllOf(HasSubstr(R"(label=" \" ")"), HasSubstr(R"(label=" \\ ")"),
                                    HasSubstr("[&amp;;<>]")));
  EXPECT_THAT(written("mermaid"), AllOf(HasSubstr(R"(v0 -->|"#34;"| v1)"),
                                        HasSubstr(R"(|"#92;x1B"| v4)"), Not(HasSubstr("<"))));
  EXPECT_EQ(Json::ParseObject(written("json"))["edges"].AsArray().at(2)["label"].AsString(),
            "[&;<>]");
  const ScratchFolder folder;
  folder.Write("a.svg", written("svg"));
  EXPECT_EQ(RunShell(folder.PathOf(""),
                     "python3 -c \"import xml.etree.ElementTree as x; "
                     "print(*''.join(x.parse('a.svg').getroot().itertext()).split())\"")
                .output,
            "A B \" start C \\ D [&;<>] E \\x1B\n");
}

TEST(ExplainCommand, CutsALargeDiagramDownAndSaysSo) {
  EXPECT_THAT(Verify({"explain", "(a|b)*a(a|b){9}", "--format", "mermaid", "--limit", "10"}).out,
              HasSubstr("This shows 10 of 1,024 states"));
  EXPECT_EQ(Verify({"explain", "(a|b)*a(a|b){40}", "--format", "dot"}).status, 3);
  EXPECT_EQ(Verify({"explain", "(a|b)*a(a|b){40}", "--show", "nfa"}).status, 0);
}

TEST(ExplainCommand, KeepsItsTablesWithoutGraphviz) {
  const ScratchFolder folder;
  const ShellResult ran =
      RunShell(folder.PathOf(""), "PATH=/nowhere " NERODE_VERIFY " explain 'a*b' --html page.html");
  EXPECT_EQ(ran.status, 0);
  EXPECT_THAT(ran.output, HasSubstr("apt-get install graphviz"));
  EXPECT_THAT(ContentOf(folder.PathOf("page.html")),
              AllOf(HasSubstr("<td>{0,1,3}</td>"), HasSubstr("└─ b"), Not(HasSubstr("<svg"))));
}

TEST(ExplainCommand, InChromiumTheKeysLightTheStatesOfAllAutomata) {
  const ScratchFolder folder;
  Verify(
      {"explain", "--regex", "(a|b)*abb", "--input", "abb<", "--html", folder.PathOf("page.html")});
  EXPECT_EQ(AskBrowser(folder, "page.html", R"js(
    const lit = () => [...page.querySelectorAll("#together figure")].map(figure =>
        [...figure.querySelectorAll(".node.lit text")].map(text => text.textContent).sort((a, b) => a - b)).join(" ");
    const seen = [page.documentElement.scrollWidth - page.documentElement.clientWidth, lit()];
    for (const key of ["ArrowRight", "ArrowRight", "End", "ArrowLeft", "Home", "ArrowLeft"]) {
      page.dispatchEvent(new KeyboardEvent("keydown", {key}));
      seen.push(lit());
    }
    return seen.join("; ");)js"),
            "0; 0,1,2,4,7 A A A; 1,2,3,4,6,7,8 B B B; 1,2,4,5,6,7,9 D C D;    ; 1,2,4,5,6,7,10 E D "
            "E; 0,1,2,4,7 A A A; 0,1,2,4,7 A A A");
}

TEST(EquivCommand, MarksTheWitnessOnAPageUpToWhereTheyPart) {
  const ScratchFolder folder;
  const auto page_of = [&](const char* by, const char* left, const char* right) {
    EXPECT_EQ(
        Verify({"equiv", "--by", by, left, right, "--html", folder.PathOf("page.html")}).status, 1);
    return ContentOf(folder.PathOf("page.html"));
  };
  EXPECT_THAT(page_of("whole", "abcd", "abx+yy"),
              AllOf(HasSubstr("after 3 characters, where this one is in D, which does not accept"),
                    HasSubstr("after 3 characters, where this one is in the error state"),
                    HasSubstr("left-2-3 path"), Not(HasSubstr("left-3-4 path")),
                    HasSubstr("left-3 parting")));
  EXPECT_THAT(page_of("search", "^a", "a"), HasSubstr("the texts that hold a match"));
  EXPECT_THAT(page_of("span", "a|ab", "ab|a"),
              AllOf(HasSubstr("It takes &quot;a&quot;"), HasSubstr("It takes &quot;ab&quot;")));
}

}  // namespace
}  // namespace nerode
