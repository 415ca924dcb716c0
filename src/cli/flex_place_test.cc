#include <filesystem>

#include "cli/command_test.h"
#include "testing/shell.h"

namespace nerode {
namespace {

std::string NerodeFlex() {
  return std::filesystem::path(NERODE_VERIFY).replace_filename("nerode-flex");
}

TEST(InFlexsPlace, SatisfiesCMakeAndAutoconf) {
  const ScratchFolder folder;
  folder.Write("s.l", "%option main\n%%\n(?# a note)\na putchar('A');\n");
  folder.Write(
      "CMakeLists.txt",
      "cmake_minimum_required(VERSION 3.16)\nproject(p C)\nfind_package(FLEX 2.6 REQUIRED)\n"
      "flex_target(S s.l ${CMAKE_BINARY_DIR}/s.c)\nadd_executable(s ${FLEX_S_OUTPUTS})\n");
  folder.Write("configure.ac", "AC_INIT([p],[1])\nAC_PROG_CC\nAC_PROG_LEX([noyywrap])\n");
  const auto run = [&](const std::string& command) {
    return RunShell(folder.PathOf(""), "F='" + NerodeFlex() + "'; " + command).output;
  };
  EXPECT_EQ(
      run("(cmake -GNinja -S. -Bb -DFLEX_EXECUTABLE=$F && ninja -C b) > log && echo ab | b/s"),
      "Ab\n");
  EXPECT_THAT(run("autoconf && ./configure LEX=$F"),
              HasSubstr("whether yytext is a pointer... yes"));
  EXPECT_THAT(run("ln -s $F flex && ./flex --version"),
              AllOf(testing::StartsWith("flex 2.6.4 "), HasSubstr("Nerode")));
}

TEST(InFlexsPlace, RefusesByNameWhatItCannotWrite) {
  const ScratchFolder folder;
  const auto lex = [&](const std::string& text) {
    return Verify({"lex", "-t", folder.Write("s", text)}).err;
  };
  EXPECT_THAT(lex("%option c++\n%%\na ;"), HasSubstr("C++ scanner classes"));
  EXPECT_THAT(lex("%%\na {\n f(yy_n_chars); }"), HasSubstr("s:3: yy_n_chars is an internal"));
  EXPECT_EQ(lex("%%\na f(YY_CURRENT_BUFFER->yy_n_chars);\n%%\n#ifdef OLD\nyy_flex_strlen;\n#endif"),
            "");
  EXPECT_THAT(lex("/*!re2c\n [0-9]+ { return 1; } */"), HasSubstr("this is a re2c file"));
  EXPECT_THAT(lex("lexer grammar G; A: {p}? 'a';"), HasSubstr("A has a predicate"));
  EXPECT_THAT(lex("lexer grammar G; A: 'a' {f();};"), HasSubstr("A (line 1) has an action"));
  EXPECT_THAT(lex("%%\n“<” ;"), HasSubstr("s:2: warning, “ stands for itself"));
}

TEST(InFlexsPlace, NamesTokensBehindMacrosScopesAndMakers) {
  const ScratchFolder folder;
  const std::string spec = folder.Write("s.ll", R"(%option c++
%{
#define TOK(x) return x
%}
%%
a TOK(A);
b return yy::parser::make_B(yytext, loc);
c return token::C;
d return(wrap(D));
e return f() ? E : F;
f return *yytext;
g return G + 1;
h return static_cast<int>(Kind::H);
i return Token{Kind::I, yytext};
j return intern(yytext, MAX);
)");
  EXPECT_THAT(
      Verify({"scan", "--json", "--spec", spec, folder.Write("t", "abcdefghij")}).Each("name"),
      ElementsAre("A", "B", "C", "D", "rule 5", "rule 6", "rule 7", "H", "I", "rule 10"));
  // wrap may return anything.
  EXPECT_NE(Verify({"equiv", "--by", "name", "--spec", folder.Write("l.l", "%%\na return wrap(A);"),
                    "--spec", folder.Write("r.l", "%%\na return A;")})
                .status,
            0);
}

TEST(GeneratedScanner, TakesContinuedTextEmptyRulesAndTheEndAsScanDoes) {
  const ScratchFolder folder;
  folder.Write("g.g4", R"(lexer grammar G; Q: '"' -> more, pushMode(S); O: '<' -> pushMode(T);
      N: '#' 'n'* (';' | EOF); mode S; STR: '"' -> popMode; IN: . -> more;
      mode T; W: 'w'+; BACK: -> popMode, skip;)");
  folder.Write("m.c",
               "#include \"s.c\"\nint main(void) { while (yylex()) printf(\"%s \", yytext); }\n");
  for (const std::string back_end : {"--table", "--direct"}) {
    EXPECT_EQ(Verify({"lex", back_end, "-o", folder.PathOf("s.c"), folder.PathOf("g.g4")}).err, "");
    EXPECT_EQ(
        RunShell(folder.PathOf(""), "cc -Wall -Werror m.c && printf '<ww\"a\"#n' | ./a.out").output,
        "< ww \"a\" #n ");
  }
}

}  // namespace
}  // namespace nerode
