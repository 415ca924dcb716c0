#include "scanner/equiv/spec_equiv.h"

#include "scanner/scanner_test.h"

namespace nerode {
namespace {

std::string Compared(const std::string& left, const std::string& right,
                     TokenIdentity identity = TokenIdentity::kName) {
  const SpecComparison result = CompareSpecs(ReadSpec("l", left), ReadSpec("r", right), identity);
  return result.difference    ? "on " + result.difference->input.text
         : result.is_proved() ? "same"
                              : "undecided";
}

TEST(SpecEquiv, ProvesEditsThatKeepTheTokens) {
  EXPECT_EQ(
      Compared("%%\na|b return X;\nc return C;", "%%\nc return C;\na return X;\nb { return (X); }"),
      "same");
  EXPECT_EQ(Compared("%%\n\" \"+ ;\nx return X;", "%%\n\" \" ;\nx return X;"), "same");
  EXPECT_EQ(Compared("%%\na+/b+ return A;", "%%\naa*/b*b return A;"), "same");
  EXPECT_EQ(Compared("%%\na$ return A;\n\\n+ ;", "%%\na/\\n return A;\n\\n ;"), "same");
  EXPECT_EQ(Compared("%x A\n%%\n#  BEGIN A;\n<A>. ;\n<A>\\n BEGIN 0;\nx return X;",
                     "%%\n#.*\\n? ;\nx return X;"),
            "same");
}

TEST(SpecEquiv, ShowsAShortestInputOnWhichTheyDiffer) {
  EXPECT_EQ(
      Compared("%%\nif return IF;\n[a-z]+ return ID;", "%%\n[a-z]+ return ID;\nif return IF;"),
      "on if");
  EXPECT_EQ(Compared("%%\na+ return A;", "%%\na{1,30} return A;"), "on " + std::string(31, 'a'));
  EXPECT_EQ(Compared("%%\n^a return A;", "%%\na return A;"), "on aa");
  EXPECT_EQ(Compared("%%\na+/b+ return A;", "%%\na+b/b* return A;"), "on ab");
  EXPECT_EQ(Compared("%%\na return A;\n<<EOF>> return END;", "%%\na return A;"), "on ");
}

std::string ComparedGrammars(const std::string& left, const std::string& right) {
  return Compared("lexer grammar L; " + left, "lexer grammar R; " + right);
}

TEST(SpecEquiv, ComparesRegularDefinitionsOnCharacters) {
  EXPECT_EQ(Compared("C: '(*' (~[*] | '*'+ ~[*)])* '*'+ ')';", "C: '(*' .*? '*)';"), "same");
  EXPECT_EQ(Compared("T: ~'a'+;", "T: ~'a' ~'a'*;"), "same");
  EXPECT_EQ(Compared("T: [α-ω];", "T: [α-ψ];"), "on ω");
}

TEST(SpecEquiv, ClaimsNothingThatDependsOnWhatIsNotRun) {
  EXPECT_EQ(ComparedGrammars("A: {p}? F; fragment F: 'a'; B: 'b'|'c';",
                             "B: [bc]; A:{p}? G; fragment G: 'a';"),
            "same");
  EXPECT_EQ(ComparedGrammars("A: {p}? 'a';", "A: {q}? 'a';"), "undecided");
  EXPECT_EQ(ComparedGrammars("A: {p}? 'a';", "A: 'a';"), "undecided");
  EXPECT_EQ(ComparedGrammars("A: {p}? 'a'; B: 'a';", "A: {p}? 'a'; C: 'a';"), "undecided");
  EXPECT_EQ(ComparedGrammars("A: 'a' {setType(B);};", "B: 'a';"), "undecided");
  EXPECT_EQ(ComparedGrammars("@members { int p = 0; } A: {p}? 'a';",
                             "@members { int p = 1; } A: {p}? 'a';"),
            "undecided");
  EXPECT_EQ(ComparedGrammars("A: {p}? 'a'; B: 'b';", "A: {p}? 'a'; B: 'b'+;"), "on bb");
  EXPECT_EQ(ComparedGrammars("options { superClass = X; } A: 'a'; mode M; B: 'b';",
                             "options { superClass = X; } A: 'a'; mode M; B: 'c';"),
            "undecided");
  EXPECT_EQ(ComparedGrammars("A: 'a' {setType(1);}; B: 'b';", "B: 'b'; A: 'a' {setType(1);};"),
            "undecided");
  EXPECT_EQ(ComparedGrammars("A: 'a' {n++;}; W: ' '+ -> skip;", "A: 'a' { n++; }; W: ' ' -> skip;"),
            "same");
  EXPECT_EQ(ComparedGrammars("C: '(' (C | .)*? ')';", "C: '(' .*? ')';"), "on (())");
}

TEST(SpecEquiv, KnowsTheEndOfTheInputContinuedTextAndModes) {
  EXPECT_EQ(ComparedGrammars("C: '#' 'a'* (';' | EOF);", "C: '#' 'a'* ';';"), "on #");
  EXPECT_EQ(ComparedGrammars("C: '#' .*? (';' | EOF);", "C: '#' ~';'* ';'?;"), "same");
  EXPECT_EQ(ComparedGrammars("A: 'a' -> pushMode(M); mode M; B: 'b' -> popMode;",
                             "A: 'a' -> pushMode(N); mode N; B: 'b' -> popMode;"),
            "same");
  EXPECT_EQ(ComparedGrammars("M: 'a' -> more; B: 'b';", "M: 'a' -> skip; B: 'b';"), "on a");
  EXPECT_EQ(ComparedGrammars("M: 'a' -> more; B: 'b';", "B: 'a'* 'b'; M: 'a' -> more;"),
            "undecided");
  EXPECT_EQ(ComparedGrammars("O: 'o' -> pushMode(M); mode M; C: 'c' -> popMode;",
                             "O: 'o' -> pushMode(M); mode M; C: 'c';"),
            "on occ");
}

TEST(SpecEquiv, ComparesWhatItIsAskedTo) {
  const std::string left = "%%\na { value = 1; return A; }";
  const std::string right = "%%\na { value = 2; return A; }";
  EXPECT_EQ(Compared(left, right), "same");
  EXPECT_EQ(Compared(left, right, TokenIdentity::kAction), "on a");
  EXPECT_EQ(Compared("%%\na ;\nb ;", "%%\nb ;\na ;", TokenIdentity::kRule), "on a");
}

TEST(SpecEquiv, ProvesNothingThatAnActionCouldUndo) {
  EXPECT_EQ(Compared("%%\nab { yyless(1); return A; }", "%%\nab return A;"), "on ab");
  EXPECT_EQ(Compared("%x X\n%%\na if (c) BEGIN X;\n<X>b return B;",
                     "%x X\n%%\na if (c) BEGIN X;\n<X>b return C;"),
            "on b");
  EXPECT_EQ(Compared("%%\na REJECT;\na return A;", "%%\na REJECT;\na return B;"), "undecided");
}

TEST(SpecEquiv, TakesNoVariableForATokensName) {
  EXPECT_EQ(Compared("%%\na { int t = A; return t; }", "%%\na { int t = B; return t; }"), "on a");
  EXPECT_EQ(Compared("%%\na { f(&t, 1); return t; }", "%%\na { f(&t, 2); return t; }"), "on a");
  EXPECT_EQ(
      Compared("%{\nenum { A = 1 };\n%}\n%%\na { v->A = A == 1; return A; }", "%%\na return A;"),
      "same");
}

TEST(SpecEquiv, ComparesTheCodeOfActionsThatItCannotSeeThrough) {
  const std::string named = "%%\nx return X;\n";
  EXPECT_EQ(Compared(named + "a EMIT(PLUS);", named + "a EMIT(MINUS);"), "on a");
  EXPECT_EQ(Compared(named + "a goto plus;", named + "a goto minus;"), "on a");
  EXPECT_EQ(Compared("%{\n#define COUNT ++n\n%}\n" + named + "a COUNT;", named + "a ECHO;"),
            "same");
  EXPECT_EQ(Compared("%x S\n%%\na ENTER;\n<S>b return B;", "%x S\n%%\na ENTER;\n<S>b return C;"),
            "on b");
  EXPECT_EQ(Compared("%%\na return i++ + j;", "%%\na return i + ++j;"), "on a");
}

TEST(SpecEquiv, KnowsThatAnActionCanReadTheCondition) {
  const std::string reading = "%s S\n%%\nx return YY_START == S ? A : B;\n";
  EXPECT_EQ(Compared(reading + "a BEGIN S;", reading + "a ;"), "on a");
  EXPECT_EQ(Compared("%x S\n%%\na { old = YY_START; BEGIN S; }\n<S>b BEGIN old;",
                     "%x S\n%%\na { BEGIN S; old = YY_START; }\n<S>b BEGIN old;"),
            "on a");
}

TEST(SpecEquiv, ProvesNothingOfAConditionWithoutATwin) {
  EXPECT_EQ(Compared("%x S\n%%\n<S>a return A;\n%%\nvoid f() { BEGIN S; }",
                     "%x T\n%%\n<T>a return B;\n%%\nvoid f() { BEGIN T; }"),
            "undecided");
}

TEST(SpecEquiv, FollowsAMoveAtTheEndOfTheInput) {
  const std::string rules = "%x S\n%%\na BEGIN S;\n<INITIAL><<EOF>> return END;\n";
  EXPECT_EQ(Compared(rules + "<S><<EOF>> BEGIN 0;", rules), "on a");
  EXPECT_EQ(Compared(rules + "<S><<EOF>> BEGIN 0;", rules + "<S><<EOF>> return END;"), "same");
}

TEST(SpecEquiv, AgreesWithTryingAllShortInputs) {
  constexpr std::array kPatterns = {"a",  "b",  "a+", "ab",  "a*b", "(ab)+", "[ab]",
                                    "aa", "^a", "a$", "\\n", "b/a", "a+/bb", "b+a"};
  constexpr std::array kActions = {";", ";", ";", "return A;", "return B;", "BEGIN S;", "BEGIN 0;"};
  std::vector<std::string> inputs = {""};
  for (size_t i = 0; inputs[i].size() < 5; ++i) {
    for (const char byte : {'a', 'b', '\n'}) inputs.push_back(inputs[i] + byte);
  }
  Random random(3);
  const auto rule = [&] {
    const char* condition = random.OneIn(5) ? "<S>" : "";
    const char* pattern = random.Pick(kPatterns);
    return fmt::format("{}{} {}\n", condition, pattern, random.Pick(kActions));
  };
  int proofs = 0;
  for (int round = 0; round < 400; ++round) {
    std::string before = "%s S\n%%\n" + rule();
    before += rule();
    const std::string after = rule() + ".|\\n ;\n";
    const std::string edited = before.append(random.OneIn(2) ? rule() : "") + rule() + after;
    const Spec left = ReadSpec("l", before + after);
    const Spec right = ReadSpec("r", edited);
    const SpecComparison result = CompareSpecs(left, right, TokenIdentity::kName);
    ASSERT_EQ(result.reason, "") << edited;
    Budget budget;
    const LabelledScanner a(left, right, TokenIdentity::kName, budget);
    const LabelledScanner b(right, left, TokenIdentity::kName, budget);
    const auto first = std::ranges::find_if(inputs, [&](const std::string& text) {
      return a.Tokenize({{}, text}) != b.Tokenize({{}, text});
    });
    const size_t length = result.difference ? result.difference->input.text.size() : 6;
    ASSERT_EQ(std::min<size_t>(length, 6), first == inputs.end() ? 6 : first->size()) << edited;
    proofs += result.is_proved() ? 1 : 0;
  }
  EXPECT_THAT(proofs, testing::AllOf(testing::Gt(100), testing::Lt(350)));
}

}  // namespace
}  // namespace nerode
