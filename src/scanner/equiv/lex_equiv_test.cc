#include "scanner/equiv/lex_equiv.h"

#include "scanner/scanner_test.h"
#include "support/fields.h"

namespace nerode {
namespace {

using testing::HasSubstr;

// "same", "on" and the witness, or why it is undecided.
std::string ComparedWhole(const std::string& left, const std::string& right) {
  const SpecComparison result = CompareLexFiles(ReadSpec("l", left), ReadSpec("r", right));
  return result.difference    ? "on " + result.difference->input.text
         : result.is_proved() ? "same"
                              : result.reason;
}

TEST(LexEquiv, ProvesEditsOfPatternsLayoutAndComments) {
  EXPECT_EQ(ComparedWhole("%{\nint n; /* count */\n%}\n%%\na|b { n++; return X; }\n\" \"+ ;",
                          "  int  n;\n%%\n\" \" {}\na |\nb n ++; return (X);\n%%\n// the end"),
            "same");
  EXPECT_EQ(ComparedWhole("%x A\n%%\n# BEGIN A;\n<A>.|\\n BEGIN 0;", "%%\n#(.|\\n)? ;\n. ECHO;"),
            "same");
  EXPECT_EQ(ComparedWhole("%option nodefault nounput\n%%\n.|\\n f();", "%%\n.|\\n f();"), "same");
}

TEST(LexEquiv, ShowsATextOnWhichOnlyOneSideRunsCode) {
  EXPECT_EQ(ComparedWhole("%%\n[0-9] emit();\n\\n return EOL;\n. ;",
                          "%%\n[0-8] emit();\n\\n return EOL;\n. ;"),
            "on 9");
  EXPECT_EQ(ComparedWhole("%%\nw return W;\n. complain();", "%%\nw return W;\n. ;"), "on a");
  EXPECT_EQ(ComparedWhole("%option nodefault\n%%\nc return C;", "%%\nc return C;"), "on a");
  EXPECT_EQ(ComparedWhole("%%\nc return C;\n<<EOF>> ;", "%%\nc return C;"), "on ");
}

TEST(LexEquiv, NamesTheLinesOfActionsThatDiffer) {
  EXPECT_EQ(ComparedWhole("%%\n\"<\" { yylval = LT; return OP; }",
                          "\n%%\n\"<\" { yylval = GT; return OP; }"),
            "their actions differ on \"<\", at line 2 on the left and line 3 on the right");
  EXPECT_NE(ComparedWhole("%%\na { { int x = 1; } f(x); }", "%%\na { int x = 1; f(x); }"), "same");
  EXPECT_NE(ComparedWhole("%x S T\n%%\na { BEGIN S; if (c) BEGIN T; }",
                          "%x S T\n%%\na { if (c) BEGIN T; BEGIN S; }"),
            "same");
  const std::string rules = "%x S\n%%\na BEGIN S;\n";
  EXPECT_NE(ComparedWhole(rules + "<S><<EOF>> { warn(); BEGIN 0; }", rules + "<S><<EOF>> warn();"),
            "same");
}

TEST(LexEquiv, NamesTheLinesOfOtherCodeThatDiffers) {
  const std::string rules = "c return C;\n<X>c return B;\n";
  const std::string plain = "%x X\n%%\n" + rules;
  for (const std::string& edited :
       {"%x X\n%%\n BEGIN(X);\n" + rules, "%{\n\n#define YY_USER_INIT BEGIN(X);\n%}\n" + plain,
        "%top{\n\n#define C B\n}\n" + plain})
    EXPECT_EQ(ComparedWhole(edited, plain),
              "the code outside the actions differs, at line 3 on the left");
  EXPECT_THAT(ComparedWhole(plain, plain + "%%\nint yywrap() { return 0; }"),
              HasSubstr("line 6 on the right"));
  EXPECT_NE(ComparedWhole(" #define F(x)\n" + plain, " #define F (x)\n" + plain), "same");
  EXPECT_NE(ComparedWhole(" #define A\n int b;\n" + plain, " #define A int b;\n" + plain), "same");
}

TEST(LexEquiv, NamesOptionsThatMatterAtRunTime) {
  for (const std::string option : {"yylineno", "7bit", "array", "interactive"}) {
    EXPECT_EQ(
        ComparedWhole("%option " + option + "\n%%\na f();", "%option no" + option + "\n%%\na f();"),
        "they differ in %option " + option);
  }
}

TEST(LexEquiv, KnowsWhatCodeOutsideTheActionsCanSee) {
  const std::string counting = " #define YY_USER_ACTION ++matches;\n%%\nx return X;\n";
  EXPECT_THAT(ComparedWhole(counting + "b+ ;", counting + "b ;"), HasSubstr("YY_USER_ACTION"));
  EXPECT_EQ(ComparedWhole(counting + "b+ ;", counting + "bb* ;"), "same");
  const std::string watching = "%%\nint state() { return YY_START; }";
  EXPECT_NE(ComparedWhole("%s S\n%%\nx return X;\na BEGIN S;\n" + watching,
                          "%s S\n%%\nx return X;\na ;\n" + watching),
            "same");
  EXPECT_THAT(ComparedWhole("%x S T\n%%\na return S;", "%x T S\n%%\na return S;"),
              HasSubstr("number the start conditions"));
  const std::string including = " #include \"moves.h\"\n%x S\n%%\na enter();\n";
  EXPECT_EQ(ComparedWhole(including + "<S>b return B;", including + "<S>b return C;"), "on b");
}

// Built with flex, the two files of each pair behave differently.
TEST(LexEquiv, ProvesNothingThatOtherCodeCanTellApart) {
  const std::string unread = "%x A\n%%\n[a-z]+ { back(); BEGIN(A); }\n<A>[a-z]+ return @;\n%%\n";
  const std::string moved = "%x A B\n%%\nx { @ }\n<A>y return 1;\n<B>y return 2;\n%%\n";
  for (const auto& [file, left, right] : std::vector<std::array<std::string, 3>>{
           {"%x C\n%%\n# BEGIN(C);\n<C><<EOF>> { warn(); @ yyterminate(); }", "BEGIN(0);", ""},
           {"%x C\n%%\n# BEGIN(C);\n<C><<EOF>> { @ yyterminate(); }", "BEGIN(0);", ""},
           {"%x A B\n%%\n# BEGIN(A);\n<A><<EOF>> { BEGIN(@); yyterminate(); }", "0", "B"},
           {moved, "BEGIN(A); if (c) throw 1;", "if (c) throw 1; BEGIN(A);"},
           {moved, "BEGIN(A); fail();", "fail(); BEGIN(A);"},
           {"%option yylineno\n%%\na f(yylineno);\n@", ".|\\n ECHO;", ""},
           {"%array\n%%\na return 1;\nb@ ;", "+", ""},
           {"%%\na { f(); // note @\n g();\n }", "\\ ", ""},
           {unread + "void back(n) int n; { yyless(0); }", "1", "2"},
           {unread + "namespace { void back() { yyless(0); } }", "1", "2"},
           {unread + "auto back = [] { yyless(0); };", "1", "2"},
           {"%x B\n%%\n# { BEGIN(B); return 1; }\n<B>^x return @;\n<B>.|\\n BEGIN(0);\n%%\n"
            "void fresh(void) { yy_set_bol(1); }",
            "2", "3"},
           {moved + "auto b = [] { BEGIN(B); };", "BEGIN(A); b();", "b(); BEGIN(A);"},
           {moved, "BEGIN(A); t = yylex();", "t = yylex(); BEGIN(A);"},
           {" #define YY_DECL int next(void)\n" + moved, "BEGIN(A); next();", "next(); BEGIN(A);"},
           {" #define YY_BREAK\n%%\na f();\n@", "b g(); break;\nc h(); break;",
            "c h(); break;\nb g(); break;"},
           {"%%\na { f(); // note @\n g();\n }", "\\", ""},
           {"%%\n@a ECHO;\nb f(YY_AT_BOL());", "^a ECHO;\n", ""}}) {
    EXPECT_NE(ComparedWhole(Replaced(file, "@", left), Replaced(file, "@", right)), "same") << file;
    EXPECT_EQ(ComparedWhole(Replaced(file, "@", left), Replaced(file, "@", left)), "same") << file;
  }
}

TEST(LexEquiv, ShowsNoDifferenceInAMoveThatChangesNothing) {
  const std::string file = "%x @\n%%\n# BEGIN(@);\n<@>a return 1;\n%%\nvoid f() { unput(0); }";
  EXPECT_THAT(ComparedWhole(Replaced(file, "@", "A"), Replaced(file, "@", "B")),
              HasSubstr("only one has the start condition A"));
  EXPECT_EQ(ComparedWhole("%%\n<<EOF>> { BEGIN(0); yyterminate(); }", "%%\n<<EOF>> yyterminate();"),
            "same");
}

TEST(LexEquiv, LosesNoActionThatARuleShares) {
  EXPECT_THAT([] { ReadSpec("a.l", "%%\n<<EOF>> return 0;\na |\n<INITIAL><<EOF>> return 1;"); },
              testing::ThrowsMessage<FileError>(HasSubstr("no start condition is left")));
}

TEST(LexEquiv, KeepsApartActionsThatHaveStateOfTheirOwn) {
  const std::string action = " { static int n; return ++n; }\n";
  const std::string apart = "%%\na" + action + "b" + action;
  EXPECT_THAT(ComparedWhole(apart, "%%\na |\nb" + action), HasSubstr("order of the rules"));
  EXPECT_THAT(
      ComparedWhole(apart + "c" + action, "%%\n[ac]" + action + "b" + action + "c" + action),
      HasSubstr("order of the rules"));
  EXPECT_EQ(ComparedWhole(apart, "%%\n[a]" + action + "b" + action), "same");
}

TEST(LexEquiv, RefusesJflexByName) {
  for (const auto& [name, text] : {std::pair("a.flex", "%%\n%class A\n%%\nb { return 1; }"),
                                   {"a.flex", "import a.B;\nimport a.C;\n%%\n%%\n<YYINITIAL> {\n}"},
                                   {"a.jflex", "%%\n%%\nb { return 1; }"}}) {
    EXPECT_THAT([&] { ReadSpec(name, text); },
                testing::ThrowsMessage<FileError>(HasSubstr("JFlex")));
  }
  EXPECT_EQ(ReadSpec("a.flex", "%%\n%class return CLASS;\n%%\nint a;").rules.size(), 1);
}

}  // namespace
}  // namespace nerode
