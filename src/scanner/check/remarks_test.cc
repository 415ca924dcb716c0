#include "scanner/check/remarks.h"

#include "scanner/scanner_test.h"

namespace nerode {
namespace {

// Each as its rule's line, its example and the lines of the other rules.
std::vector<std::string> RemarksOn(const std::string& text, Remark::Kind kind) {
  const Spec spec = ReadSpec("f", text);
  Budget budget;
  std::vector<std::string> found;
  for (const Remark& remark : FindRemarks(spec, budget)) {
    if (remark.kind != kind) continue;
    found.push_back(fmt::format("{} {}", remark.rule ? spec.rules[*remark.rule].line : 0,
                                remark.example ? remark.example->text + remark.suffix : "-"));
    for (const RuleId other : remark.others)
      found.back() += fmt::format(" {}", spec.rules[other].line);
  }
  return found;
}

TEST(Remarks, RestOnNoPredicate) {
  constexpr auto kKind = Remark::Kind::kShadowed;
  EXPECT_THAT(RemarksOn("lexer grammar G;\nA: {p}? 'a';\nB: 'a';", kKind), IsEmpty());
  EXPECT_THAT(RemarksOn("lexer grammar G;\nB: 'a';\nA: {p}? 'a';", kKind), ElementsAre("3 a 2"));
  EXPECT_THAT(RemarksOn("lexer grammar G;\nB: 'a';\nA: 'a' EOF;", kKind), IsEmpty());
}

TEST(Remarks, CallAnEmptyTokenEndlessOnlyIfItCanComeAgain) {
  constexpr auto kKind = Remark::Kind::kEmptyToken;
  EXPECT_THAT(RemarksOn("%x R\n%%\n; BEGIN(R);\n<R>.*/\\n BEGIN(0);", kKind), IsEmpty());
  EXPECT_THAT(RemarksOn("%x R\n%%\na*/b BEGIN(R);\n<R>c*/b BEGIN(0);", kKind),
              ElementsAre("3 b", "4 b"));
}

TEST(Remarks, NameAllRulesThatShadowOne) {
  constexpr auto kKind = Remark::Kind::kShadowed;
  EXPECT_THAT(RemarksOn("%%\na+ ;\nb ;\naa|b ;\n[^\\0-\\xff] ;", kKind),
              ElementsAre("4 b 2 3", "5 -"));
  EXPECT_THAT(RemarksOn("%%\n^a ;\na ;\n^a ;", kKind), ElementsAre("4 a 2"));
  EXPECT_THAT(RemarksOn("%x X\n%%\na ;\n<*>a ;", kKind), IsEmpty());
  EXPECT_THAT(RemarksOn("%%\na REJECT;\na ;", kKind), IsEmpty());
}

TEST(Remarks, ShowOverlapsGapsAndEmptyMatches) {
  const std::string spec = "%%\nif ;\n[a-z]+ ;\n[0-9]* ;\n[a-z]* ;";
  EXPECT_THAT(RemarksOn(spec, Remark::Kind::kOverlap), ElementsAre("3 if 2"));
  EXPECT_THAT(RemarksOn(spec, Remark::Kind::kUnmatched), ElementsAre("0 A"));
  EXPECT_THAT(RemarksOn(spec, Remark::Kind::kEmpty), ElementsAre("4 "));
  EXPECT_THAT(RemarksOn("%%\n.|\\n ;", Remark::Kind::kUnmatched), IsEmpty());
  EXPECT_THAT(RemarksOn("%%\na+ ;\na* ;", Remark::Kind::kEmpty), ElementsAre("3 -"));
  EXPECT_THAT(RemarksOn("%%\nb ;\na*/b+ ;", Remark::Kind::kEmptyToken), ElementsAre("3 bb"));
}

TEST(Remarks, TellBackingUpFromQuadraticRescanning) {
  EXPECT_THAT(RemarksOn("%%\nfoo ;\nfoobar ;", Remark::Kind::kBackingUp),
              ElementsAre("2 fo", "3 foob 2"));
  EXPECT_THAT(RemarksOn("%%\n[a-z]+ ;\nfoo ;", Remark::Kind::kBackingUp), IsEmpty());
  constexpr auto kKind = Remark::Kind::kQuadratic;
  EXPECT_THAT(RemarksOn("%%\na ;\na*b ;", kKind), ElementsAre("3 aa"));
  EXPECT_THAT(RemarksOn("%%\na/a*b ;", kKind), testing::SizeIs(1));
  EXPECT_THAT(RemarksOn("%%\na+ ;\na*b ;\nxa*y ;", kKind), IsEmpty());
  EXPECT_THAT(RemarksOn("%%\na ;\na{1,300}b ;", kKind), IsEmpty());
}

TEST(Remarks, CallTrailingContextDangerousOnlyIfFlexSplitsItWrongly) {
  constexpr auto kKind = Remark::Kind::kDangerous;
  EXPECT_THAT(RemarksOn("%%\nzx*/xy* ;", kKind), ElementsAre("2 zx"));
  EXPECT_THAT(RemarksOn("%%\na+/a* ;\nb+/c+ ;\nx+/x ;", kKind), IsEmpty());
}

}  // namespace
}  // namespace nerode
