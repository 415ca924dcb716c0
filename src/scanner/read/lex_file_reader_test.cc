#include "scanner/scanner_test.h"

namespace nerode {
namespace {

TEST(LexFileReader, ReadsScopesConditionsAndSharedActions) {
  const Spec spec = ReadSpec("f.l", R"(%top{
#include <x.h>
}
%s A
%x B C
%%
  int local;
a        |
<B>b     { if (c == '}') return "}"[0]; /* } */
           return X; }
<B,C>{
  c      BEGIN(INITIAL);
  <A>d   ;
  <<EOF>> return END;
}
<*>e     %{ return E; %}
%%
tail
)");
  std::vector<std::string> rules;
  for (const Rule& rule : spec.rules) {
    rules.push_back(fmt::format("{} {}", rule.line, rule.text));
    for (const ConditionId id : rule.conditions) rules.back() += ' ' + spec.conditions[id].name;
  }
  EXPECT_THAT(rules, ElementsAre("8 a INITIAL A", "9 <B>b B", "12 c B C", "13 <A>d B C A",
                                 "16 <*>e INITIAL A B C"));
  EXPECT_EQ(spec.rules[RuleId{0}].effect.rest, spec.rules[RuleId{1}].effect.rest);
  EXPECT_FALSE(spec.conditions[kInitial].at_end);
  EXPECT_TRUE(spec.conditions[ConditionId{3}].at_end);
  EXPECT_EQ(spec.locals.at(0).text, "  int local;\n");
  EXPECT_EQ(spec.epilogue.text, "tail\n");
  EXPECT_EQ(spec.epilogue.line, 18);
}

TEST(LexFileReader, ReadsEveryKindOfLineEndAlike) {
  for (const char* text : {"D a\r\n%%\r\n{D}+ return A;\r\n", "D a\r%%\r{D}+ return A;\r",
                           "\n\nD a \n\n%%\n\n{D}+ return A;"})
    EXPECT_EQ(Scanned(text, "aa"), "A:aa");
}

TEST(LexFileReader, GivesTheFileLineAndColumnOfAnError) {
  EXPECT_EQ(ErrorIn("%%\nab[c ;\n"), "f:2:3: missing ] for this bracket");
  EXPECT_EQ(ErrorIn("%%\na { f();\nb ;\n"), "f:2:3: missing } for this brace");
  EXPECT_EQ(ErrorIn("%%\n<X>a ;\n"), "f:2:2: X is not declared with %s or %x");
  EXPECT_EQ(ErrorIn("A {B}\nB x{A}\n%%\n{A} ;\n"),
            "f:2:4: a definition cannot be recursive: A -> B -> A");
  EXPECT_EQ(ErrorIn("%option  fastest\n%%\n"), "f:1:10: unknown option 'fastest'");
  EXPECT_EQ(ErrorIn("%%\na |\n"), "f:2:3: no action follows this |");
  EXPECT_EQ(ErrorIn("%%\na\n  { f(); }\n"),
            "f:3:3: an action must start on the line of its pattern");
  EXPECT_EQ(ErrorIn("%%\n/ ;\n"), R"(f:2:1: nothing stands before /; for the character write "/")");
  EXPECT_THAT(ErrorIn("%%\n// note\n"), HasSubstr("f:2:1: a comment here is written /* */"));
  EXPECT_THAT(ErrorIn("%option trace\n%%\n"), HasSubstr("the option trace is not supported"));
  EXPECT_THAT(ErrorIn("%x A\n"), HasSubstr("ends before the %%"));
}

TEST(Effects, FollowOnlyMovesThatAreAlwaysMade) {
  const Spec spec = ReadSpec("f.l", R"(%x A
%{
#define LEAVE BEGIN 0
static void again(void) { unput('a'); }
%}
%%
a { count++; BEGIN(A); return T; }
b if (x) BEGIN A;
c { if (x) return T; BEGIN A; }
d LEAVE;
e again();
f { puts("BEGIN A; REJECT"); int input = 0; }
)");
  std::vector<std::string> effects;
  for (const Rule& rule : spec.rules) {
    effects.push_back(spec.conditions[rule.effect.ConditionAfter(kInitial)].name);
    for (const std::string& call : rule.effect.unfollowed) effects.back() += ' ' + call;
  }
  EXPECT_THAT(effects, ElementsAre("A", "INITIAL BEGIN", "INITIAL BEGIN", "INITIAL LEAVE",
                                   "INITIAL again", "INITIAL"));
  EXPECT_FALSE(spec.MayReject());
}

TEST(Effects, FollowNoMoveThatThePreprocessorMayDrop) {
  const Spec spec = ReadSpec("f.l", R"(%x A
%%
a {
#ifdef NESTED
  ++depth;
  BEGIN A;
#endif
  return T;
}
)");
  const Effect& effect = spec.rules[RuleId{0}].effect;
  EXPECT_THAT(effect.moves, IsEmpty());
  EXPECT_THAT(effect.unfollowed, ElementsAre("BEGIN"));
  EXPECT_EQ(effect.token, "T");
}

TEST(Effects, AreFoundThroughALongChainOfMacros) {
  std::string text = "%{\n";
  for (int i = 0; i < 30'000; ++i) text += fmt::format("#define M{} M{}\n", i, i + 1);
  const Spec spec = ReadSpec("f.l", text + "#define M30000 BEGIN 0\n%}\n%%\na M0;\n");
  EXPECT_THAT(spec.rules[RuleId{0}].effect.unfollowed, ElementsAre("M0"));
}

}  // namespace
}  // namespace nerode
