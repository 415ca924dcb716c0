#include "automaton_files/automaton_file.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

namespace nerode {
namespace {

using testing::HasSubstr;

// Those of up to two characters of `letters`, with blanks between; the empty string is ε.
std::string AcceptedBy(const std::string& text, std::u32string_view letters = U"ab") {
  const FiniteAutomaton automaton = ReadAutomaton("f", text).automaton;
  std::vector<std::u32string> strings = {U""};
  for (size_t done = 0; done < strings.size() && strings[done].size() < 2; ++done) {
    for (const char32_t letter : letters) strings.push_back(strings[done] + letter);
  }
  std::string accepted;
  for (const std::u32string& string : strings) {
    if (automaton.AnyAccepts(automaton.Run(Encode(string)).back()))
      accepted += (accepted.empty() ? "" : " ") + (string.empty() ? "ε" : Encode(string));
  }
  return accepted;
}

std::string ComplaintAbout(const std::string& text) {
  try {
    const AutomatonFile file = ReadAutomaton("f", text);
    return file.warnings.empty() ? "" : file.warnings[0].place + ": " + file.warnings[0].message;
  } catch (const FileError& error) {
    return error.place() + ": " + error.what();
  } catch (const BadInput& error) {
    return error.what();
  }
}

std::string Jflap(const std::string& transitions) {
  return R"(<structure><type>fa</type><automaton><state id="0"><initial/></state>
<state id="1"><final/></state>
)" + transitions +
         "</automaton></structure>";
}

std::string JflapOn(const std::string& read) {
  return Jflap("<transition><from>0</from><to>1</to><read>" + read + "</read></transition>");
}

std::string DotOn(const std::string& label) {
  return "digraph { s [shape=point]; q [shape=doublecircle]; s -> p; p -> q [label=" + label +
         "] }";
}

TEST(TransitionTable, IsReadInTheShapesThatPeopleWrite) {
  for (const char* table : {
           "   a  b\n-> 0  0,1  0\n * 1  -  -",
           "δ a b\n→0 {0, 1} {0}\n*1 ∅ {}",
           "| State | a | b |\n|---|---|---|\n| → 0 | 0, 1 | 0 |\n| *1 | | |",
           "\ta\tb\n->0\t0,1\t0\n*1\t\t",
           "state,a,b\n->0,\"0,1\",0\n*1,,",
           "// ends in a\r\n\r\n a b Accepting\r\n> 0 0, 1 0 no\r\n1 - - yes\r\n",
           "       a      b\n-> {0}  {0,1}  {0}\n* {0,1}  {0, 1}  {0}",
           "  a b ε\n-> 0 1 0 -\n1 - - 0,2\n* 2 - - -",
           ",,a,b\n->,p,q,p\n*,q,q,p",
           "   | a b\n---+----\n->p|| *q p\n *q| *q p",
           "| | Input a | `b` |\n|-|-|-|\n| →p | q | p |\n| \\*q | q | p |",
           "  a other\n-> 0 1 0\n* 1 1 0",
       }) {
    EXPECT_EQ(AcceptedBy(table), "a aa ba") << table;
    EXPECT_EQ(ComplaintAbout(table), "") << table;
  }
}

TEST(TransitionTable, BoldNamesAndEmptyRowsAndColumnsMeanNothing) {
  for (const char* table : {"| | **a** | **b** |\n| **->p** | q | p |\n| ***q** | q | p |\n",
                            "state,a,b,,\n,,,,\n->p,q,p,,\n*q,q,p,,\n,,,,\n"}) {
    EXPECT_EQ(AcceptedBy(table), "a aa ba") << table;
  }
}

TEST(EdgeLabel, HasNoItemBetweenTwoCommas) {
  EXPECT_EQ(AcceptedBy(DotOn(R"("a, ,b")")), "a b");
  EXPECT_THAT(ComplaintAbout(DotOn(R"(",, ,")")), HasSubstr("it has no label"));
}

TEST(TransitionTable, HasItsFaultsNamedWithTheirPlace) {
  EXPECT_THAT(ComplaintAbout(" a e\n->* 0 0 0"), HasSubstr("write ε for empty moves"));
  EXPECT_THAT(ComplaintAbout(" a Block\n->* 0 0 0"), HasSubstr("f:1:4: a column is headed by"));
  EXPECT_EQ(ComplaintAbout(" a b\n-> 0 0 2\n* 1 - -"),
            "f:2:8: the state 2 has no row; those are 0, 1");
  EXPECT_THAT(ComplaintAbout(" a b\n-> 0 0\n* 1 - -"), HasSubstr("f:2:6: the row of 0 has 1 cell"));
  EXPECT_EQ(ComplaintAbout(" a\n-> 0 0\n* 0 0"), "f:3:3: the state 0 has two rows");
  EXPECT_THAT(ComplaintAbout(" a\n* 0 0"), HasSubstr("f:2: no state has an arrow"));
  EXPECT_THAT(ComplaintAbout(" a\n-> 0 0"), HasSubstr("accepts nothing"));
  EXPECT_THAT(ComplaintAbout(""), HasSubstr("f:1:1: a table has"));
}

TEST(Jflap, IsReadAsJflapReadsIt) {
  EXPECT_EQ(AcceptedBy(JflapOn("")), "ε");
  EXPECT_EQ(AcceptedBy(JflapOn("ab")), "ab");
  EXPECT_EQ(AcceptedBy(JflapOn("[a-b]")), "a b");
  EXPECT_EQ(AcceptedBy(JflapOn("&lt;"), U"<"), "<");
  EXPECT_THAT(ComplaintAbout(JflapOn("0,1")), HasSubstr("f:3: \"0,1\" is read as 3 characters"));
  EXPECT_EQ(ComplaintAbout(Jflap("<transition><from>0</from><to>7</to></transition>")),
            "f:3:28: no state has the id '7'");
  EXPECT_THAT(ComplaintAbout("<structure><type>pda</type></structure>"), HasSubstr("'pda'"));
  EXPECT_THAT(ComplaintAbout(Jflap("<transition>")), HasSubstr("f:3:"));
}

TEST(Dot, HasItsLabelsReadAsPeopleWriteThem) {
  for (const char* label : {"\"a,b\"", "\"a | b\"", R"("a\nb")", "\"a-b\"", "\"{a, b}\"", "any"})
    EXPECT_EQ(AcceptedBy(DotOn(label)), "a b") << label;
  for (const char* label : {"ε", "\"&epsilon;\"", "<&#949;>", "<<I>λ</I>>", "eps"})
    EXPECT_EQ(AcceptedBy(DotOn(label)), "ε") << label;
  EXPECT_THAT(ComplaintAbout(DotOn("\"\"")), HasSubstr("on the edge p -> q: it has no label"));
  EXPECT_THAT(ComplaintAbout(DotOn("\"0/1\"")), HasSubstr("outputs"));
  EXPECT_THAT(ComplaintAbout("digraph {\n p -> }"), HasSubstr("syntax error in line 2"));
  EXPECT_THAT(ComplaintAbout("digraph { p -> q [label=a] }"),
              HasSubstr("no arrow marks the start"));
}

TEST(Dot, HasNothingReadOtherwiseThanMeantInSilence) {
  for (const char* label : {"\"0 - 9\"", "\"Σ - a\"", "\"0 + 1\"", "\"a ∪ b\""})
    EXPECT_THAT(ComplaintAbout(DotOn(label)), HasSubstr("is read as a character")) << label;
  for (const char* label : {"\"+ - a\"", "\"a, -, b\""})
    EXPECT_EQ(ComplaintAbout(DotOn(label)), "") << label;
  EXPECT_THAT(ComplaintAbout(DotOn("a]; r -> q [color=red")), HasSubstr("r is taken for no state"));
  EXPECT_THAT(ComplaintAbout(DotOn("a") + DotOn("b")), HasSubstr("several graphs"));
  EXPECT_EQ(AcceptedBy("digraph { node [shape=doublecircle]; s [style=invis]; s -> p }"), "ε");
}

TEST(DiagramJson, HasItsFaultsNamed) {
  EXPECT_EQ(ComplaintAbout(R"({"states":[{"id":0}],"edges":[{"from":0,"to":1,"label":"a"}]})"),
            "f: in edge number 1: no state has the id 1");
  EXPECT_EQ(ComplaintAbout(R"({"states":[{"id":0}],"edges":[]})"),
            "f: no state is marked as the start");
}

}  // namespace
}  // namespace nerode
