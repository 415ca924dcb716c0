#include "scanner/emit/emitter.h"

#include "scanner/scanner_test.h"
#include "testing/files.h"
#include "testing/shell.h"

namespace nerode {
namespace {

using namespace std::string_literals;

struct ScannerProgram {
  const char* name;
  std::string spec;
  std::string input;
  std::string output;
  bool is_as_in_flex = true;
};

// They end at every place in a block of bytes, and on the neighbours of each range.
ScannerProgram WordsOfEveryLength() {
  ScannerProgram program = {
      "WordsOfEveryLength",
      "%option main\n%%\n[a-z0-9\\x80-\\xfe]+ printf(\"%d \", yyleng);\n.|\\n ;", "", ""};
  for (size_t length = 300; length > 0; --length) {
    for (size_t at = 0; at < length % 41 + 1; ++at) program.input += "az09\x80\xFE"[at % 6];
    program.input += "`{/:\x7F\xFF\0"[length % 7];
    program.output += std::to_string(length % 41 + 1) + ' ';
  }
  return program;
}

std::vector<ScannerProgram> ScannerPrograms() {
  return {
      WordsOfEveryLength(),
      {"EchoAndNul", "%option main\n%%\na\\0+b printf(\"<%d>\", yyleng);\n\\xff ;",
       "xa\0\0b\xFF"
       "a"s,
       "x<4>a"},
      {"NoRules", "%option main\n%%\n", "ab\n", "ab\n"},
      {"LongToken", "%option main\n%%\nx+ printf(\"%d\", yyleng);", std::string(300'000, 'x') + '.',
       "300000."},
      {"InputAndUnput", R"(%option main yylineno
%{
#ifdef __cplusplus
#define input yyinput
#endif
%}
%%
"/*"  { int c; while ((c = input()) != '/' && c != 0) {} printf("[%s %d]", yytext, yylineno); }
a     { int i; for (i = 0; i < 100; ++i) unput('b'); }
b+    printf("%d", yyleng);
)",
       "a/*\n\n/c", "100[/* 3]c"},
      {"LessAndMore", R"(%option main yylineno
%%
mega-     yymore();
kludge    printf("<%s>", yytext);
x\n+y     { yyless(2); printf("%d", yylineno); }
)",
       "mega-mega-kludge x\n\n\ny", "<mega-mega-kludge> 2\n\ny"},
      {"Array",
       "%array\n%option main\n%%\nab yymore();\ncd { yyless(3); unput('e'); printf(\"<%s>\", "
       "yytext); }",
       "abcd", "<abc>ed", false},
      {"ArrayKeepsItsEditsForMore", R"(%array
%option main
%%
a     { yytext[0] = 'X'; yymore(); }
c-    { yytext[--yyleng] = 0; yymore(); }
d     { unput('b'); yymore(); }
b     printf("<%s %d>", yytext, yyleng);
)",
       "ac-b d", "<Xcb 3> <db 2>"},
      {"HookDefinedAmongTheRules", R"(%option main
%%
%{
int column = 0;
#undef YY_USER_ACTION
#define YY_USER_ACTION column += yyleng;
%}
[a-z]+  printf("<%d>", column);
" "+    ;
)",
       "ab   c d", "<2><6><8>"},
      {"FirstEndRuleWins",
       "%option main\n%x A\n%%\na BEGIN A;\n<A><<EOF>> { printf(\"1\"); return 0; }\n"
       "<*><<EOF>> { printf(\"2\"); return 0; }",
       "a", "1", false},
      {"Reject",
       "%option main\n%%\na|ab |\nabc { printf(\"<%s>\", yytext); REJECT; }\nab/c { "
       "printf(\"!\"); REJECT; }",
       "abc", "<abc>!<ab><a>abc"},
      {"RejectCountsLinesOnce",
       "%option main yylineno\n%%\n\\n\\n REJECT;\n\\n printf(\"%d\", yylineno);", "\n\n", "23",
       false},
      {"DefaultRuleCountsLines", "%option main yylineno\n%%\na printf(\"%d\", yylineno);", "\n\na",
       "\n\n3", false},
      {"Contexts",
       "%option main\n%%\n^a+$ printf(\"L\");\nb+/c+d printf(\"%d\", yyleng);\nx/y* "
       "printf(\"X\");\n[ \\n] ;",
       "aa\n aa\n" + std::string(300, 'b') + "cdxy\na\n", "Laa300cdXyL"},
      {"DangerousContext", "%option main nowarn\n%%\nzx*/xy* printf(\"<%s>\", yytext);", "zxxy",
       "<zx>xy", false},
      {"StateStack", R"(%option main stack
%x IN
%%
<*>\(       yy_push_state(IN);
<IN>\)      { printf("%d", yy_top_state()); yy_pop_state(); }
<IN>.
<IN><<EOF>> { printf("open"); yyterminate(); }
)",
       "a(b(c)d)e(", "a10eopen"},
      {"Buffers", R"(%%
@       { yypush_buffer_state(yy_create_buffer(tmpfile(), 1)); fputs("in#", yyin); rewind(yyin); }
#       { YY_FLUSH_BUFFER; }
<<EOF>> { if (yyin != stdin) fclose(yyin); yypop_buffer_state(); if (!YY_CURRENT_BUFFER) yyterminate(); }
%%
int yywrap(void) { return 1; }
int main(void) { yylex(); return yylex_destroy(); }
)",
       "a@b", "ainb"},
      {"StringsWrapAndRestart", R"(%%
[a-z]+  { printf("<%s>", yytext); if (*yytext == 's') return 1; }
%%
static int wraps;
int yywrap(void) {
  if (wraps++) return 1;
  yy_delete_buffer(YY_CURRENT_BUFFER);
  yy_scan_bytes("two stop never", 14);
  return 0;
}
int main(void) {
  char room[] = "one\0";
  yy_scan_buffer(room, sizeof room);
  yylex();
  yy_delete_buffer(YY_CURRENT_BUFFER);
  yyrestart(stdin);
  yylex();
  return yylex_destroy();
}
)",
       "file", "<one><two> <stop><file>"},
      {"Hooks", R"(%option noyywrap prefix="my"
%{
#define YY_DECL int next(int *total)
#define YY_INPUT(to, count, room) { int c = getchar(); count = c == EOF ? YY_NULL : (to[0] = (char) c, 1); }
#define YY_USER_ACTION *total += yyleng;
#define YY_USER_INIT printf("go ");
%}
%%
" "+
[a-z]+  return 1;
%%
int main(void) {
  int total = 0;
  while (next(&total)) printf("%s%d ", mytext, total);
  return 0;
}
)",
       "ab  c", "go ab2 c5 "},
      {"Reentrant",
       R"(%option noyywrap reentrant bison-bridge bison-locations yylineno stack extra-type="int *"
%{
typedef int YYSTYPE;
typedef int YYLTYPE;
%}
%%
x+/y+z  REJECT;
-       yymore();
[0-9]+  { *yylval = atoi(yytext); *yylloc = yylineno; ++*yyextra; return 1; }
.|\n
%%
int main(void) {
  yyscan_t a, b;
  int count = 0, value, line;
  yylex_init_extra(&count, &a);
  yylex_init(&b);
  yyset_extra(&count, b);
  yy_scan_string("7 8", b);
  while (yylex(&value, &line, a)) {
    printf("%d@%d ", value, line);
    if (yylex(&value, &line, b)) printf("%s ", yyget_text(b));
  }
  printf("%d", count);
  return yylex_destroy(a) + yylex_destroy(b);
}
)",
       "1 xyz\n-2\n3", "1@1 7 -2@2 8 3@3 5"},
      {"OwnTypeOfScanner", R"(%option main reentrant
%top{
#define YY_TYPEDEF_YY_SCANNER_T
typedef struct yyguts_t *yyscan_t;
}
%%
ab yyless(1);
)",
       "abc", "bc"},
      {"MacroThatEndsInABackslash",
       "%option main\n%{\n#define SAY(x) \\\n  printf(x); \\\n\n%}\n%%\na SAY(\"b\")", "a", "b"},
      {"AwkwardConditionNames", "%option main\n%x b c n size file text\n%%\na BEGIN c;\n<c>a ;",
       "aab", "b", false},
      {"LineDirectives", "%option main\n%%\n\na printf(\"%s:%d\", __FILE__, __LINE__);", "a",
       "scan.l:4"},
      {"Debug", "%option main debug\n%%\na ;", "a",
       "--accepting rule at line 3 (\"a\")\n--EOF (start condition 0)\n", false},
      {"Jam", "%option main nodefault nowarn\n%%\na ;", "ab", "flex scanner jammed\n"},
      {"Definitions",
       "ID: [a-z]+; reserved ID: do if in; OPEN: '(' -> skip, pushMode(M); mode M; CLOSE: ')' -> "
       "popMode;",
       "in(?)io", "261 257 262 258 ", false},
      {"AwkwardModeNames",
       "A: 'a' -> mode(FILE); mode FILE; B: 'a' -> mode(char); mode char; C: 'a';", "aaa",
       "258 259 260 ", false},
  };
}

class EmittedProgram : public testing::TestWithParam<ScannerProgram> {
 protected:
  std::string OutputOf(const std::string& build) const {
    folder_.Write("input", GetParam().input);
    return RunShell(folder_.PathOf(""), build + " -o scan && ./scan < input").output;
  }

  std::string OutputWith(const Emission& emission, const std::string& compiler) const {
    Spec spec = ReadSpec("scan.l.txt", GetParam().spec);
    spec.name = "scan.l";
    if (spec.notation == Spec::Notation::kDefinitions)
      spec.epilogue = {
          R"(int main(void) { int t; while ((t = yylex()) != 0) printf("%d ", t); return 0; })"};
    Budget budget;
    folder_.Write("scan.c", EmitScanner(spec, BuildDfaToEmit(spec, budget), emission));
    return OutputOf(compiler +
                    " -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wundef -Werror scan.c");
  }

  ScratchFolder folder_;
};

INSTANTIATE_TEST_SUITE_P(Scanners, EmittedProgram, testing::ValuesIn(ScannerPrograms()),
                         [](const auto& each) { return each.param.name; });

TEST_P(EmittedProgram, WorksInEachBackEndAndAsFlexsDoes) {
  const std::string& wanted = GetParam().output;
  EXPECT_EQ(OutputWith({BackEnd::kTable}, "cc -std=c99 -O1"), wanted);
  EXPECT_EQ(OutputWith({BackEnd::kDirect}, "cc -std=c99 -DYY_BUF_SIZE=2 -fsanitize=undefined"),
            wanted);
  EXPECT_EQ(
      OutputWith({.back_end = BackEnd::kTable, .most_full_cells = 0}, "c++ -x c++ -DYY_BUF_SIZE=1"),
      wanted);
  EXPECT_EQ(OutputWith({.back_end = BackEnd::kDirect, .most_coded_states = 2}, "c++ -x c++"),
            wanted);
  if (!GetParam().is_as_in_flex) return;
  folder_.Write("scan.l", GetParam().spec + '\n');
  EXPECT_EQ(OutputOf("flex -w scan.l && cc -w lex.*.c"), wanted);
}

}  // namespace
}  // namespace nerode
