#include "explain/pattern_study.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include "testing/patterns.h"

namespace nerode {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

Lesson Textbook(std::string_view text, const LessonOptions& options = {}) {
  return ExplainPattern(ReadPattern(text, {&TextbookDialect()}), options);
}

Section PartOf(const Lesson& lesson, std::string_view name) {
  const auto found = std::ranges::find(lesson.sections, name, &Section::name);
  return found == lesson.sections.end() ? Section() : *found;
}

std::vector<std::string> LinesOf(const Lesson& lesson, std::string_view name, size_t grid = 0) {
  const Section section = PartOf(lesson, name);
  std::vector<std::string> lines;
  for (Grid::Line line : section.grids.at(grid).lines) {
    std::erase(line.cells, "");
    lines.push_back(fmt::to_string(fmt::join(line.cells, " ")));
  }
  return lines;
}

std::vector<std::string> EdgesOf(const Lesson& lesson, std::string_view name) {
  const Diagram diagram = PartOf(lesson, name).diagram.value_or(Diagram());
  std::vector<std::string> edges;
  edges.reserve(diagram.edges.size());
  for (const Diagram::Edge& edge : diagram.edges)
    edges.push_back(fmt::format("{} {} {}", diagram.vertices[edge.from].label, edge.label,
                                diagram.vertices[edge.to].label));
  return edges;
}

TEST(Explain, NumbersAsTheDragonBookDoes) {
  const Lesson lesson = Textbook("(a|b)*abb");
  EXPECT_THAT(LinesOf(lesson, "nfa"),
              ElementsAre("0 ε 1, 7", "1 ε 2, 4", "2 a 3", "3 ε 6", "4 b 5", "5 ε 6", "6 ε 1, 7",
                          "7 a 8", "8 b 9", "9 b 10", "10 accepts"));
  EXPECT_THAT(LinesOf(lesson, "closures"), Contains("3 {1,2,3,4,6,7}"));
  EXPECT_THAT(LinesOf(lesson, "subset"), Contains("B b {5,9} {1,2,4,5,6,7,9} D, new"));
  EXPECT_THAT(
      LinesOf(lesson, "subset", 1),
      ElementsAre("A {0,1,2,4,7} B C no", "B {1,2,3,4,6,7,8} B D no", "C {1,2,4,5,6,7} B C no",
                  "D {1,2,4,5,6,7,9} B E no", "E {1,2,4,5,6,7,10} B C yes"));
  EXPECT_THAT(LinesOf(lesson, "positions"), Contains(testing::EndsWith("* yes {1,2} {1,2}")));
  EXPECT_THAT(LinesOf(lesson, "positions", 1),
              ElementsAre("1 a {1,2,3}", "2 b {1,2,3}", "3 a {4}", "4 b {5}", "5 b {6}", "6 # {}"));
  EXPECT_THAT(LinesOf(lesson, "direct"), ElementsAre("A {1,2,3} B A no", "B {1,2,3,4} B C no",
                                                     "C {1,2,3,5} B D no", "D {1,2,3,6} B A yes"));
  EXPECT_THAT(
      LinesOf(lesson, "refinement"),
      ElementsAre(HasSubstr("0 {A,B,C,D} {E}"), "1 {A,B,C} {D} {E} b {A,B,C,D} into {A,B,C} {D}",
                  "2 {A,C} {B} {D} {E} b {A,B,C} into {A,C} {B}", HasSubstr("nothing splits")));
  EXPECT_THAT(LinesOf(lesson, "minimal"),
              ElementsAre("A {A,C} B A no", "B {B} B D no", "D {D} B E no", "E {E} B A yes"));
  EXPECT_THAT(LinesOf(lesson, "pairs"),
              ElementsAre(R"(B "bb")", R"(C = "bb")", R"(D "b" "b" "b")", "E ε ε ε ε"));
}

TEST(Explain, NumbersAsLoudenDoesIfAsked) {
  const Lesson choice = Textbook("ab|a", {.is_joined_from_one = true});
  EXPECT_EQ(LinesOf(choice, "nfa").size(), 8);
  EXPECT_THAT(LinesOf(choice, "subset", 1),
              ElementsAre("A {1,2,6} B ∅ no", "B {3,4,7,8} ∅ C yes", "C {5,8} ∅ ∅ yes"));
  EXPECT_THAT(LinesOf(Textbook("a*", {.is_joined_from_one = true}), "subset", 1),
              ElementsAre("A {1,2,4} B yes", "B {2,3,4} B yes"));
}

TEST(Explain, LetsTheErrorStateSplitABlock) {
  const Lesson lesson = Textbook("(a|ε)b*");
  EXPECT_THAT(LinesOf(lesson, "refinement"),
              ElementsAre(HasSubstr("0 {A,B,C} {∅}"), "1 {A} {B,C} {∅} a {A,B,C} into {A} {B,C}",
                          testing::_));
  EXPECT_THAT(EdgesOf(lesson, "minimal"), ElementsAre("A a, b B", "B b B"));
}

TEST(Explain, NamesClassesAsAReaderWould) {
  EXPECT_THAT(EdgesOf(Textbook("letter(letter|digit)*"), "minimal"),
              ElementsAre("A letter B", "B letter, digit B"));
  EXPECT_THAT(EdgesOf(Textbook(R"("/*" (~"*" | "*"+ ~("*"|/))* "*"+ /)"), "minimal"),
              ElementsAre("A / B", "B * C", "C * D", "C other C", "D * D", "D / F", "D other C"));
  EXPECT_THAT(EdgesOf(ExplainPattern(Read(R"([a-f][^\n]ε \x01)"), {}), "minimal"),
              ElementsAre("A [a-f] B", R"(B [^\n] C)", "C 'ε' D", "D ␣ E", R"(E \x01 F)"));
}

TEST(Explain, FollowsTheMatchersThroughAnInput) {
  const Lesson lesson = Textbook("(a|b)*abb", {.input = "aaabb"});
  EXPECT_THAT(lesson.summary, HasSubstr("\"aaabb\" matches"));
  EXPECT_THAT(LinesOf(lesson, "backtrack"),
              testing::AllOf(Contains(R"(2 "aaa" 4 –b→ 5 6 1 2 wants a, finds b)"),
                             Contains(R"(9 "aa" 7 –a→ 8 –b→ 9 –b→ 10 accepts)")));
  EXPECT_EQ(LinesOf(lesson, "sets").back(), "b {1,2,4,5,6,7,10} E D E");
  EXPECT_THAT(LinesOf(lesson, "lazy"),
              ElementsAre(HasSubstr("miss"), HasSubstr("miss"), "{3,8} a hit {3,8} 2",
                          HasSubstr("miss"), HasSubstr("miss")));
  EXPECT_THAT(LinesOf(Textbook("(a|a)*b", {.input = "a"}), "backtrack"),
              Contains(HasSubstr("was here before")));
}

TEST(Explain, ShowsAutomataThatAgreeOnEveryPattern) {
  Random random(1);
  const std::vector<std::string> inputs = AllStrings(3);
  int matches = 0;
  for (int round = 0; round < 400; ++round) {
    const Pattern pattern = Read(RandomPattern(random, 4));
    const Lesson lesson = ExplainPattern(
        pattern, {.is_joined_from_one = round % 2 == 0,
                  .input = inputs[random.Below(round % 3 == 0 ? inputs.size() : 6)]});
    const bool is_match = lesson.steps.back().sentence.ends_with("accepted");
    matches += is_match ? 1 : 0;
    for (const char* name : {"nfa", "subset", "direct", "minimal"}) {
      const Diagram diagram = PartOf(lesson, name).diagram.value_or(Diagram());
      const bool accepts =
          std::ranges::any_of(diagram.vertices, [&](const Diagram::Vertex& vertex) {
            return vertex.shape == Diagram::Shape::kAccepting &&
                   std::ranges::count(lesson.steps.back().lit, diagram.KeyOf(vertex)) > 0;
          });
      ASSERT_EQ(accepts, is_match) << name << ' ' << pattern.text << lesson.summary;
    }
  }
  EXPECT_GT(matches, 40);
}

TEST(Explain, ShowsTheStartOfWhatIsTooLarge) {
  const Lesson lesson = Textbook("(a|b)*a(a|b){40}", {.input = "ab"});
  EXPECT_TRUE(PartOf(lesson, "subset").has_given_up);
  EXPECT_EQ(LinesOf(lesson, "subset").size(), 60);
  EXPECT_EQ(LinesOf(lesson, "lazy").size(), 2);
}

TEST(CutDown, KeepsTheStartAndTheEndOfALongPath) {
  Diagram chain = {"chain"};
  for (size_t i = 0; i < 1000; ++i) {
    chain.Add({.label = std::to_string(i),
               .mark = i == 900 ? Diagram::Mark::kParting : Diagram::Mark::kNone});
    if (i > 0)
      chain.edges.push_back({.from = i - 1,
                             .to = i,
                             .label = "a",
                             .mark = i <= 900 ? Diagram::Mark::kOnPath : Diagram::Mark::kNone});
  }
  const Diagram cut = CutDown(chain, 4);
  EXPECT_THAT(cut.vertices,
              ElementsAre(testing::Field(&Diagram::Vertex::label, "0"), testing::_, testing::_,
                          testing::Field(&Diagram::Vertex::label, "900"), testing::_, testing::_));
  EXPECT_THAT(cut.note, HasSubstr("4 of 1,000 states"));
}

}  // namespace
}  // namespace nerode
