#include "scanner/scanner_test.h"

namespace nerode {
namespace {

TEST(DefinitionsReader, PutsInFragmentsAndOtherTokens) {
  EXPECT_EQ(
      Scanned("fragment DIGIT: [0-9]; INT: DIGIT+; REAL: INT [.] INT; WS: ' '+ -> skip;", "12 3.5"),
      "INT:12 REAL:3.5");
}

TEST(DefinitionsReader, LooksUpReservedWordsAfterTheIdentifier) {
  const std::string spec =
      "ID: [a-z-]+; reserved ID: if 'end-if' = ENDIF; WS: ' ' -> channel(HIDDEN);";
  EXPECT_EQ(Scanned(spec, "if iff end-if"), "IF:if ID:iff ENDIF:end-if");
  EXPECT_EQ(Scanned("options { caseInsensitive = true; }" + spec, "iF"), "IF:iF");
  EXPECT_EQ(ErrorIn("ID: [a-z]+;\nreserved ID: if x1;"), "f:2:17: this word is not scanned as ID");
}

TEST(DefinitionsReader, FollowsModes) {
  EXPECT_EQ(Scanned("OPEN: '<' -> pushMode(TAG); TEXT: ~'<'+; mode TAG; NAME: [a-z]+ -> "
                    "type(TEXT); CLOSE: '>' -> popMode;",
                    "a><b>c"),
            "TEXT:a> OPEN:< TEXT:b CLOSE:> TEXT:c");
}

TEST(DefinitionsReader, EndsANonGreedyRepeatAsAntlrDoes) {
  EXPECT_EQ(Scanned("C: '/*' .*? '*/'; X: .;", "/***/x/**/"), "C:/***/ X:x C:/**/");
  // The escape is preferred, so the quote in it ends nothing.
  EXPECT_EQ(Scanned(R"(S: '"' ('\\"' | .)*? '"'; X: .;)", R"("a\"b"c")"), R"(S:"a\"b" X:c X:")");
}

TEST(DefinitionsReader, TakesALeadingCaretForNotUnlessTheGrammarIsAntlrs) {
  EXPECT_EQ(Scanned("A: [^b]; B: .;", "^ab"), "A:^ A:a B:b");
  EXPECT_EQ(Scanned("lexer grammar G; A: [^b]; B: .;", "^ab"), "A:^ B:a A:b");
}

TEST(DefinitionsReader, MatchesCharactersOfUtf8) {
  EXPECT_EQ(Scanned("GREEK: [α-ω]+; ONE: .;", "αβé😀"), "GREEK:αβ ONE:é ONE:😀");
  EXPECT_EQ(Scanned("C: '#' ~[\\n]*;", "#caf\xE9"), "C:#caf\xE9");
  EXPECT_EQ(Scanned("TEXT: .+?;", "é😀"), "TEXT:é TEXT:😀");
}

TEST(DefinitionsReader, IgnoresTheCaseOfAllLetters) {
  EXPECT_EQ(Scanned("options { caseInsensitive = true; } IF: 'если'; K: 'k'; X: ~'é'; E: .;",
                    "ЕслиÉ\u212A"),
            "IF:Если E:É X:\u212A");
}

// Debian's ANTLR is too old for these. The values are those of 4.13.2.
TEST(DefinitionsReader, IgnoresCaseByTheEndsOfARangeAsAntlrDoes) {
  const std::string header = "lexer grammar G; options { caseInsensitive = true; } ";
  EXPECT_EQ(Scanned(header + "A: [0-C]+; B: [d-e]; X: .;", "BbD"), "A:B X:b B:D");
  EXPECT_EQ(
      Scanned(header + "K options { caseInsensitive = false; }: 'k' F; fragment F: 'f'; X: .;",
              "kFKf"),
      "K:kF X:K X:f");
}

TEST(DefinitionsReader, PassesOverCodeAndOptions) {
  EXPECT_EQ(Scanned(R"(grammar G; options { superClass = a.b.C; } @parser::members { char c = '}'; }
                       s[int i] returns [int j] @init { f("'x'"); } : 'a' <fail='y'> # One ;
                       catch [E e] { } finally { } ANY: .;)",
                    "axy"),
            "'a':a ANY:x ANY:y");
}

TEST(DefinitionsReader, SaysWhereATokenRestsOnAPredicate) {
  const std::string spec = "lexer grammar G; K: 'k' | {p()}? 'q'; ID: [a-z]+; WS: ' ' -> skip;";
  EXPECT_EQ(Scanned(spec, "k qq"), "K:k ID:qq");
  EXPECT_EQ(Scanned(spec, "k q"),
            "K:k [1:3 this is K (line 1) only if its predicate holds; that is assumed] K:q");
  // If the predicate fails, the comment goes on past the first >.
  EXPECT_THAT(Scanned("lexer grammar G; L: '<a>b'; C: '<' .*? '>' {p()}?; X: .;", "<a>bc>"),
              HasSubstr("only if its predicate holds"));
}

TEST(DefinitionsReader, FollowsRecursionToSomeDepthAndThenSaysSo) {
  const std::string spec = "lexer grammar G; C: '(' (C | ~[()])* ')'; X: .;";
  EXPECT_EQ(Scanned(spec, "(a(b))("), "C:(a(b)) X:(");
  EXPECT_THAT(Scanned(spec, std::string(30, '(') + std::string(30, ')')),
              HasSubstr("past the point to which it is followed"));
  EXPECT_EQ(DescribeDoubts(ReadSpec("f", "lexer grammar G; D: [0-9] D?;")), "");
  EXPECT_EQ(DescribeDoubts(ReadSpec("f", spec)),
            "C is recursive, and is followed only to some depth");
}

TEST(DefinitionsReader, IsExactOnShortTextsWhereARuleHasTooManyStates) {
  std::string spec = "lexer grammar G; T: [ab]*? 'a'";
  for (int i = 0; i < 16; ++i) spec += " [ab]";
  spec += " 'c'; X: .;";
  EXPECT_THAT(DescribeDoubts(ReadSpec("f", spec)), HasSubstr("T has too many states"));
  EXPECT_EQ(Scanned(spec, "ab"), "X:a X:b");
  EXPECT_THAT(Scanned(spec, std::string(17, 'a') + "c"), HasSubstr("that is assumed"));
}

TEST(Utf8Tree, HasExactlyTheCodesOfItsRange) {
  constexpr std::array<char32_t, 9> kEdges = {0x7F,   0x7FF,   0xFFF,   0xD000,  0xE040,
                                              0xFFFF, 0x3FFFF, 0x41234, 0x10FFF0};
  Random random(1);
  for (int round = 0; round < 200; ++round) {
    const auto near_edge = [&] {
      return static_cast<uint32_t>(random.Pick(kEdges) + random.Below(5) - 2);
    };
    const auto [first, last] = std::minmax({near_edge(), near_edge()});
    const Spec spec = ReadSpec("f", fmt::format(R"(A: [\u{{{:X}}}-\u{{{:X}}}];)", first, last));
    const ScannerDfa dfa = DfaOf(spec);
    for (int probe = 0; probe < 100; ++probe) {
      const char32_t code = near_edge();
      ASSERT_EQ(dfa.Accepts(dfa.After(dfa.StartOf({}), Encode({&code, 1}))),
                first <= code && code <= last);
    }
  }
}

TEST(DefinitionsReader, SaysWhatIsWrongAndWhere) {
  EXPECT_EQ(ErrorIn("A: 'a' B;\nfragment B: C?;\nC: A;"),
            "f:3:4: a definition cannot be recursive: A -> B -> C -> A");
  EXPECT_EQ(ErrorIn("A: 'é' B;"), "f:1:8: B is not defined");
  EXPECT_EQ(ErrorIn("A: 'a'\nB: 'b';"), "f:2:2: the definition of A lacks its ;");
  EXPECT_EQ(ErrorIn("A: ~'ab';"), "f:1:4: ~ takes single characters and sets");
  EXPECT_THAT(ErrorIn("A: { [^}]* };"), HasSubstr("f:1:4: write '{' for a brace"));
  EXPECT_THAT(ErrorIn("A: ‘a’;"), HasSubstr("f:1:4: this quote is curly"));
  EXPECT_EQ(ErrorIn(R"(A: [\p{Klingon}];)"), "f:1:5: unknown Unicode property");
  EXPECT_EQ(ErrorIn("A: 'a'{2};"), "f:1:7: counts are not supported; write them out");
  EXPECT_THAT(ErrorIn(R"(A: '\012';)"), HasSubstr("f:1:5: unknown escape"));
  EXPECT_THAT(ErrorIn("parser grammar G; s: A;"), HasSubstr("a parser grammar has no tokens"));
  EXPECT_THAT(ErrorIn("grammar G;\nimport Absent; A: 'a';"),
              HasSubstr("f:2:8: cannot read Absent.g4"));
  EXPECT_THAT(ErrorIn("A: " + std::string(100'000, '(')), HasSubstr("limit"));
  std::string doubling = "T: A40; fragment A0: 'a';";
  for (int i = 1; i <= 40; ++i) doubling += fmt::format("fragment A{}: A{} A{};", i, i - 1, i - 1);
  EXPECT_THAT(ErrorIn(doubling), HasSubstr("limit"));
}

}  // namespace
}  // namespace nerode
