#include "triage/triage.h"

#include <gmock/gmock.h>

#include <deque>

#include "check/check.h"
#include "check/referee.h"
#include "engines/nfa.h"
#include "engines/own_engines.h"
#include "engines/reference.h"
#include "reduce/reducer.h"
#include "syntax/speller.h"
#include "testing/doubles.h"
#include "testing/patterns.h"
#include "triage/ledger.h"
#include "unicode/unicode.h"

namespace nerode {
namespace {

const Dialect& AnyDialect(const std::string&) { return *Read("").reading.dialect; }

// An oracle whose optimizer spoils a pattern before it compiles it.
Engine Spoiling(const std::vector<void (*)(Ast&)>& faults) {
  struct Spoiled : ForwardingMatcher {
    Spoiled(std::unique_ptr<Pattern> text, Budget& budget)
        : ForwardingMatcher(CompileNfa(*text, budget)), pattern(std::move(text)) {}
    Table table() const override { return {}; }
    std::unique_ptr<Pattern> pattern;
  };
  const auto compile = [faults](const Pattern& pattern, Budget& budget) {
    Ast tree = EditableTreeOf(pattern);
    const std::vector<Ast*> nodes = NodesOf(tree, /*in_classes=*/true);
    // Children first, since a fault may drop them.
    for (Ast* node : std::vector(nodes.rbegin(), nodes.rend())) {
      for (const auto fault : faults) fault(*node);
    }
    return std::make_unique<Spoiled>(
        std::make_unique<Pattern>(ReadPattern(Spell(tree), pattern.reading)), budget);
  };
  return {"mine", "mine", compile, "1", &AnyDialect("")};
}

void LoseLastRound(Ast& node) {
  if (!node.is(Ast::Kind::kRepeat) || node.max == kUnbounded || node.max < node.min + 3) return;
  node.text = "{" + std::to_string(node.min) + "," + std::to_string(node.max - 1) + "}";
}

void LoseEndOfRange(Ast& node) {
  if (!node.is(Ast::Kind::kRange) || node.children[0].code == node.children[1].code) return;
  node.children[1] = Ast::Char(node.children[1].code - 1);
}

void KeepOneOfZero(Ast& node) {
  if (node.is(Ast::Kind::kRepeat) && node.max == 0) node.text = "?";
}

void LoseBranchOfMany(Ast& node) {
  if (node.is(Ast::Kind::kAlternate) && node.children.size() > 12) node.children.pop_back();
}

void LoseSecondOfTwins(Ast& node) {
  if (node.is(Ast::Kind::kAlternate) && node.children.size() == 2) node.children.pop_back();
}

class TriageTest : public testing::Test {
 protected:
  void Begin(Engine oracle, std::string_view ledger = "") {
    engines_ = OwnEngines();
    engines_.push_back(std::move(oracle));
    triage_.emplace(engines_, AnyDialect, ParseLedger(ledger), [] { return false; });
  }
  Finding Sight(std::string_view text) { return Check(Read(text), engines_, {}).findings.at(0); }
  std::vector<std::string> Causes() const {
    std::vector<std::string> causes;
    for (const Finding& finding : triage_->findings()) {
      causes.push_back(finding.failed.source.text + " on " + finding.failed.input + " x" +
                       std::to_string(finding.count) + finding.known);
    }
    return causes;
  }

  std::vector<Engine> engines_;
  std::optional<Triage> triage_;
};

TEST_F(TriageTest, DifferentSightingsEndInOneCanonicalCase) {
  Begin(Spoiling({LoseLastRound}));
  for (const char* text :
       {"^x(?:yz|é){2,7}?$", "(?i)(\\d|q)[k-m]{5,9}z", "(?P<n>\\x41{1,4}|b)\\b"}) {
    const Finding reduced = triage_->ReduceFully(Sight(text));
    EXPECT_EQ(reduced.failed.source.text + " on " + reduced.failed.input, "a{0,3} on aaa") << text;
    EXPECT_EQ(reduced.traits->cures, Remedies{Remedy::kWriteOutCounts});
  }
}

TEST_F(TriageTest, WhateverEndsALiteralBecomesOneClass) {
  // After a false start, it skips all of a prefix.
  const Tamper skip = [](const Pattern& pattern, Question question, std::string_view input,
                         Answer& answer) {
    const std::string& text = pattern.text;
    const bool has_prefix = text.size() > 3 && text.starts_with("aaa") && IsAmong(text[3], "(.[\\");
    if (has_prefix && question == Question() && answer.matched && answer.spans[0].start == 1 &&
        input.starts_with("aaaa"))
      answer = Answer::NoMatch();
  };
  Begin(WithAnswersTampered(Spoiling({}), skip));
  for (const char* text : {"aaa()b", "aaa.b"})
    EXPECT_EQ(triage_->ReduceFully(Sight(text)).failed.source.text, "aaa\\d") << text;
}

TEST_F(TriageTest, TwoCausesStayApartHoweverOftenOneIsSeen) {
  Begin(Spoiling({LoseLastRound, LoseEndOfRange}));
  for (int i = 4; i < 14; ++i) triage_->Add(Sight("x{1," + std::to_string(i) + "}y"));
  // This has the first cause's shape too, but fails without it.
  triage_->Add(Sight("[p-t]z{0,30}"));
  EXPECT_THAT(Causes(), testing::ElementsAre("[a-b] on b x1", "a{0,3} on aaa x10"));
}

TEST_F(TriageTest, ReductionDoesNotSlideIntoAPlainerBugThatTheSameRemedyCures) {
  Begin(Spoiling({LoseLastRound, KeepOneOfZero}));
  for (int i = 0; i < 5; ++i) triage_->Add(Sight("xy{0}" + std::string(i, 'z')));
  triage_->Add(Sight("x(?:yz){0,4}!"));
  EXPECT_THAT(Causes(), testing::ElementsAre("a{0} on a x5", "a{0,3} on aaa x1"));
}

TEST_F(TriageTest, AFaultThatNeedsALargePatternIsNotThatOfASmallOne) {
  Begin(Spoiling({LoseBranchOfMany, LoseSecondOfTwins}),
        R"({"id":"twins","engine":"mine","pattern":"a|b","input":"b","expected":true,)"
        R"("covers":["alternation"]})");
  EXPECT_EQ(triage_->Add(Sight("x(?:p|qq)")).known, "twins");
  EXPECT_EQ(triage_->Add(Sight("a|b|c|d|e|f|g|h|i|j|k|l|m|n|o")).known, "");
}

TEST_F(TriageTest, AFaultWithAllTheCuresOfAnotherAndMoreIsItsOwn) {
  Begin(Spoiling({[](Ast& node) {
    const auto is_letter = [](const Ast& part) { return part.is(Ast::Kind::kChar); };
    std::vector<Ast>& parts = node.children;
    if (!node.is(Ast::Kind::kConcat) || parts.empty() || !is_letter(parts.back())) return;
    const bool is_long_word = parts.size() >= 4 && std::ranges::all_of(parts, is_letter);
    if (is_long_word || parts[0].text == "+") parts.back() = Ast::Char('~');
  }}));
  for (const char* text : {"wxyz", "x+y"}) triage_->ReduceFully(Sight(text));
  EXPECT_THAT(Causes(), testing::ElementsAre("a+a on aa x1", "aaaa on aaaa x1"));
}

TEST_F(TriageTest, AFaultThatNeedsAnyPartButALiteralHasOneCase) {
  Begin(Spoiling({[](Ast& node) {
    const auto is_letter = [](const Ast& part) { return part.is(Ast::Kind::kChar); };
    if (node.is(Ast::Kind::kConcat) && node.children.size() == 3 && is_letter(node.children[0]) &&
        is_letter(node.children[1]) && !is_letter(node.children[2]))
      node.children[1] = Ast::Char('~');
  }}));
  for (const char* text : {"xy$", "xy(z)", "xy[p-q]", "xyz*"}) triage_->Add(Sight(text));
  EXPECT_THAT(Causes(), testing::SizeIs(testing::Le(2)));
}

TEST_F(TriageTest, AFaultAtOneOffsetHasOneCaseWhateverSetAndPaddingShowedIt) {
  struct DropsTail : ForwardingMatcher {
    using ForwardingMatcher::ForwardingMatcher;
    Answer Match(Question question, std::string_view input, Budget& budget) override {
      const Answer answer = ForwardingMatcher::Match(question, input, budget);
      return answer.matched && answer.spans[0] == Span::Of(32, 33) ? Answer::NoMatch() : answer;
    }
  };
  Begin({"mine", "mine",
         [](const Pattern& pattern, Budget& budget) -> std::unique_ptr<Matcher> {
           if (pattern.text.find_first_of("[\\") == std::string::npos)
             return CompileNfa(pattern, budget);
           return std::make_unique<DropsTail>(CompileNfa(pattern, budget));
         },
         "1", &AnyDialect("")});
  for (const auto& [text, input] : {std::pair(R"(\s)", std::string(32, 'x') + ' '),
                                    {R"(\D+)", std::string(32, '7') + 'x'},
                                    {"[^p-q]", std::string(32, 'p') + 'x'},
                                    {R"(\d)", Encode(std::u32string(8, U'😀')) + '7'}})
    triage_->ReduceFully({{Source::Of(Read(text)), {}, input}, "mine", "1"});
  EXPECT_THAT(Causes(), testing::SizeIs(1));
}

TEST_F(TriageTest, AnEmptyIterationThatTheFaultDoesNotNeedMakesNoOtherCause) {
  Begin(Spoiling({[](Ast& node) {
    const auto is_wide_count = [](const Ast* part) {
      return part->is(Ast::Kind::kRepeat) && part->max != kUnbounded &&
             part->max > std::max(part->min, 1U);
    };
    if (node.text == "*" && std::ranges::any_of(NodesOf(node), is_wide_count)) node.text = "?";
  }}));
  for (const char* text : {"(?:x{0,3})*", "(?:y{1,3})*"}) triage_->ReduceFully(Sight(text));
  EXPECT_THAT(Causes(), testing::ElementsAre("(?:a{1,2})* on aaa x2"));
}

TEST_F(TriageTest, LettersThatMeetOnlyByTheirCaseBecomeOne) {
  Begin(Spoiling({[](Ast& node) {
    if (!node.is(Ast::Kind::kConcat) || node.children.size() < 2) return;
    Ast& last = node.children.back();
    const Ast& loop = node.children[node.children.size() - 2];
    if (loop.text == "*" && last.is(Ast::Kind::kChar) &&
        WithCasePartners(CharSet::Of(last.code), kNewestUnicode).Contains(loop.children[0].code))
      last = Ast::Char('~');
  }}));
  triage_->ReduceFully(Sight("(?i)σ*ς"));
  EXPECT_THAT(Causes(), testing::ElementsAre("a*a on a x1"));
}

TEST_F(TriageTest, AFaultBetweenLikePartsHasOneCaseWhateverThePartsWere) {
  Begin(Spoiling({[](Ast& node) {
    if (!node.is(Ast::Kind::kAlternate) || node.children.size() != 2) return;
    const Ast& left = node.children[0];
    Ast& right = node.children[1];
    if (!left.is(Ast::Kind::kConcat) || left.children.empty()) return;
    const Ast& start = left.children[0];
    if (right.is(Ast::Kind::kRepeat) && start.text == right.text &&
        start.children == right.children)
      right.greedy = start.greedy;
  }}));
  for (const char* text : {"x*?y|x*", ".+?y|.+", "x{1,6}?y|x{1,6}", R"([\w-]+?!|[\w-]+)"})
    triage_->ReduceFully(Sight(text));
  EXPECT_THAT(Causes(), testing::ElementsAre("a?\?b|a? on a x4"));
}

TEST_F(TriageTest, AFaultBetweenRangesHasOneCaseWhereverTheyLay) {
  Begin(Spoiling({[](Ast& node) {
    if (!node.is(Ast::Kind::kClass) || node.children.size() != 2) return;
    const auto is_range = [](const Ast& item) { return item.is(Ast::Kind::kRange); };
    if (!std::ranges::all_of(node.children, is_range)) return;
    Ast& end = node.children[0].children[1];
    if (end.code + 2 == node.children[1].children[0].code) end = Ast::Char(end.code + 1);
  }}));
  for (const char* text : {"[0-68-9]", "[α-κμ-ω]", "[p-tv-z]"}) triage_->ReduceFully(Sight(text));
  ASSERT_THAT(Causes(), testing::SizeIs(1));
  EXPECT_THAT(triage_->findings()[0].also, testing::IsEmpty());
}

TEST_F(TriageTest, CasesThatOneWrongRuleExplainsAreProbablyTheSame) {
  static const Dialect strict = [] {
    Dialect dialect = AnyDialect("");
    dialect.semantics.empty_iteration = EmptyIteration::kFails;
    return dialect;
  }();
  std::deque<Pattern> misread;
  Begin({"mine", "mine",
         [&](const Pattern& pattern, Budget& budget) {
           return CompileReference(misread.emplace_back(ReadPattern(pattern.text, {&strict})),
                                   budget);
         },
         "1", &AnyDialect("")});
  for (const char* text : {"(x?)?y", "(?:|x)?", "(?:x?\?)*"}) triage_->ReduceFully(Sight(text));
  ASSERT_THAT(Causes(), testing::SizeIs(2));
  EXPECT_EQ(triage_->findings()[1].like, triage_->findings()[0].signature);
  EXPECT_EQ(triage_->findings()[0].traits->right_if, RivalRules{RivalRule::kEmptyIterationFails});
}

TEST_F(TriageTest, EachPropertyThatFailsAloneHasItsOwnKey) {
  Begin({"mine", "mine",
         [](const Pattern& pattern, Budget& budget) {
           for (const char* name : {"Greek", "Han"}) {
             if (pattern.text.find(name) != std::string::npos) throw Rejected("no such script");
           }
           return CompileNfa(pattern, budget);
         },
         "1", &AnyDialect("")});
  for (const char* text : {R"(x\p{Greek}+)", R"(\p{Han}|y)", R"((\p{Greek}))"})
    triage_->ReduceFully(Sight(text));
  EXPECT_THAT(Causes(), testing::ElementsAre(R"(\p{Han} on  x1)", R"(\p{Greek} on  x2)"));
}

TEST_F(TriageTest, AnEntryWhoseCaseNowGetsAnotherAnswerExcusesNothing) {
  Begin(
      Spoiling({KeepOneOfZero}),
      R"({"id":"old","engine":"mine","pattern":"a{0}","input":"a","expected":[[0,0]],"actual":null})");
  EXPECT_EQ(triage_->Add(Sight("x{0}")).known, "");
}

TEST_F(TriageTest, AnAcceptedFailureThatNeverRepeatedIsNeitherNewNorStale) {
  const Sighting fluke = {{Source::Of(Read("x+y")), {}, "xy"}, "mine", "1"};
  Begin(Spoiling({}), ToJson(Unrepeatable(fluke)).str());
  EXPECT_TRUE(triage_->Add(fluke).is_known());
  EXPECT_THAT(triage_->stale(), testing::IsEmpty());
}

TEST_F(TriageTest, AResumedRunKnowsWhatALedgerHasAcceptedSince) {
  const Engine faulty = Spoiling({LoseLastRound});
  Begin(faulty);
  triage_->ReduceFully(Sight("x{0,4}"));
  const std::vector<Finding> stopped = triage_->findings();
  Triage resumed({OwnEngines().front(), faulty}, AnyDialect,
                 ParseLedger(ToJson(stopped.at(0)).str()), [] { return false; });
  resumed.Restore(stopped);
  EXPECT_TRUE(resumed.findings().at(0).is_known());
}

TEST_F(TriageTest, ReductionDoesNotBringInANamedClassThatHasABugOfItsOwn) {
  Begin(Spoiling({LoseLastRound, [](Ast& node) {
                    if (node.text == "\\d") node.text = "\\w";
                  }}));
  EXPECT_EQ(triage_->ReduceFully(Sight("(?:x|yz){0,4}")).failed.source.text, "a{0,3}");
}

TEST_F(TriageTest, RefusalsInOtherWordsHaveOtherCauses) {
  Begin({"mine", "mine",
         [](const Pattern& pattern, Budget& budget) {
           if (IsAmong('q', pattern.text)) throw Rejected("bad letter at 3");
           if (IsAmong('|', pattern.text)) throw Rejected("no branches: " + pattern.text);
           return CompileNfa(pattern, budget);
         },
         "1", &AnyDialect("")});
  for (const char* text : {"xq+", "x|yz", "(a|b)*", "q|x"}) triage_->Add(Sight(text));
  EXPECT_THAT(Causes(), testing::UnorderedElementsAre("q on  x2", "| on  x2"));
}

TEST_F(TriageTest, ALedgerKnowsACauseInAnyGuiseAndNoticesACure) {
  Begin(Spoiling({LoseLastRound}),
        R"({"id":"/old","engine":"mine","pattern":"[a-b]","input":"b","expected":true})"
        "\n"
        R"({"id":"/short","engine":"mine","pattern":"b{1,4}","input":"bbbb","expected":true})"
        "\n"
        R"({"id":"/other","engine":"theirs","pattern":"a","input":"a","expected":true})");
  EXPECT_THAT(triage_->stale(), testing::ElementsAre("/old"));
  EXPECT_THAT(Causes(), testing::ElementsAre());
  EXPECT_EQ(triage_->Add(Sight("(foo){2,6}!")).known, "/short");
}

TEST_F(TriageTest, OfTwoEntriesThatCoverAFindingTheNarrowerHasIt) {
  Begin(Spoiling({LoseLastRound, LoseEndOfRange, KeepOneOfZero}),
        R"({"id":"any","engine":"mine","pattern":"[a-b]","input":"b","expected":true,)"
        R"("covers":["literal"]})"
        "\n"
        R"({"id":"counts","engine":"mine","pattern":"a{0,3}","input":"aaa","expected":[[0,3]],)"
        R"("covers":["count","literal"]})");
  EXPECT_EQ(triage_->Add(Sight("xy{0}")).known, "counts");
}

TEST_F(TriageTest, AFaultThatNeedsEarlierInputsKeepsTheShortestHistory) {
  struct Poisonable : ForwardingMatcher {
    using ForwardingMatcher::ForwardingMatcher;
    Answer Match(Question question, std::string_view input, Budget& budget) override {
      const bool was_poisoned =
          std::exchange(is_poisoned, is_poisoned || input.find("bb") != std::string::npos);
      return was_poisoned ? Answer::NoMatch() : ForwardingMatcher::Match(question, input, budget);
    }
    bool is_poisoned = false;
  };
  Begin({"mine", "mine",
         [](const Pattern& pattern, Budget& budget) {
           return std::make_unique<Poisonable>(CompileNfa(pattern, budget));
         },
         "1", &AnyDialect("")});
  Sighting sighting = {{Source::Of(Read("x+y")), {}, "zxxy"}, "mine", "1"};
  sighting.earlier_inputs = {"xy", "q", "abbey", "xx", "y"};
  const Finding reduced = triage_->ReduceFully(sighting);
  EXPECT_THAT(reduced.failed.history, testing::ElementsAre("bb"));
  EXPECT_EQ(reduced.failed.source.text, "");
}

TEST(Stall, IsNoHangOnACaseThatIsSlowForAnyNfa) {
  const Tamper stall = [](const Pattern&, Question, std::string_view, Answer&) {
    throw EngineFailure(EngineFailure::Kind::kHang, "no answer");
  };
  Engine stalling = WithAnswersTampered(OwnEngines().front(), stall);
  stalling.name = stalling.family = "mine";
  const std::array engines = {OwnEngines().front(), stalling};
  const Pattern pattern = ReadPattern("(?:a*){20}b|a", {&AnyDialect("")});
  const auto hangs = [&](const std::string& input) {
    const FaultCheck check = CheckFor(engines, {"mine", Failure::kHang});
    return check(pattern, {Op::kAll}, {&input, 1}).has_value();
  };
  EXPECT_TRUE(hangs("aaaa"));
  EXPECT_FALSE(hangs(std::string(2000, 'a')));
}

TEST(Crash, HasTheRightAnswerWhereTheRefereeGivesUp) {
  const Tamper crash = [](const Pattern&, Question, std::string_view, Answer&) {
    throw EngineFailure(EngineFailure::Kind::kCrash, "killed");
  };
  Engine crashing = WithAnswersTampered(OwnEngines().front(), crash);
  crashing.name = crashing.family = "mine";
  const std::array engines = {OwnEngines().front(), crashing};
  // Each of the referee's paths carries all the groups.
  std::string text = "a*?b";
  for (int i = 0; i < 500; ++i) text += "(c)";
  const Pattern pattern = Read(text);
  const std::string input = std::string(60'000, 'a') + 'b' + std::string(500, 'c');
  ASSERT_FALSE(AskReferee(pattern, {Op::kAll}, input, Deadline()));
  const FaultCheck check = CheckFor(engines, {"mine", Failure::kCrash});
  EXPECT_THAT(check(pattern, {Op::kAll}, {&input, 1}).value_or(Finding()).failed.expected.spans,
              testing::ElementsAre(Span::Of(0, input.size())));
}

TEST_F(TriageTest, AHangIsReducedInHasteAndThenConfirmed) {
  static constexpr double kTimeout = 5;
  static int timeouts = 0;
  // Each x of the input would take it this many seconds.
  struct Sluggish : ForwardingMatcher {
    using ForwardingMatcher::ForwardingMatcher;
    Answer Match(Question question, std::string_view input, Budget& budget) override {
      const double limit = std::min(kTimeout, budget.allowance().patience);
      if (seconds_for_an_x * static_cast<double>(std::ranges::count(input, 'x')) <= limit)
        return ForwardingMatcher::Match(question, input, budget);
      timeouts += limit == kTimeout ? 1 : 0;
      throw EngineFailure(EngineFailure::Kind::kHang, "no answer");
    }
    double seconds_for_an_x = 0;
  };
  for (const auto& [seconds, shown] : {std::pair(9.0, "x"), {3.0, "xx"}, {1.0, "a xxxxxx b"}}) {
    Begin({"mine", "mine",
           [each = seconds](const Pattern& pattern, Budget& budget) {
             auto matcher = std::make_unique<Sluggish>(CompileNfa(pattern, budget));
             matcher->seconds_for_an_x = each;
             return matcher;
           },
           "1", &AnyDialect("")});
    timeouts = 0;
    const Case example = {Source::Of(Read("(x|y)+z")), {}, "a xxxxxx b"};
    EXPECT_EQ(triage_->Add({example, "mine", "1", Failure::kHang}).failed.input, shown);
    EXPECT_LE(timeouts, 1);
  }
}

// The reduced pattern, which must take few checks.
std::string ReduceLarge(void (*fault)(Ast&), const std::string& text, const std::string& input) {
  const std::vector<Engine> engines = {OwnEngines().front(), Spoiling({fault})};
  const FaultCheck check = CheckFor(engines, {"mine", Failure::kWrong});
  size_t checks = 0;
  const auto counted = [&](const auto&... arguments) {
    ++checks;
    return check(arguments...);
  };
  const Pattern pattern = Read(text);
  const std::optional<Sighting> reduced =
      Reduce({{Source::Of(pattern), {}, input}, "mine", "1"}, pattern, counted, {});
  EXPECT_LT(checks, 6000);
  return reduced ? reduced->failed.source.text : "it passes";
}

TEST(Reduce, CutsALongLiteralAndAHighCountTogetherWithTheirInputs) {
  std::string word;
  for (size_t i = 0; i < 150; ++i) word += static_cast<char>('k' + i * i % 13);
  const auto lose_last_of_long = [](Ast& node) {
    if (node.is(Ast::Kind::kConcat) && node.children.size() >= 70) node.children.pop_back();
  };
  EXPECT_EQ(ReduceLarge(lose_last_of_long, word, word), std::string(70, 'a'));
  const auto lose_one_of_many = [](Ast& node) {
    if (node.is(Ast::Kind::kRepeat) && node.min >= 200)
      node.text = "{" + std::to_string(node.min - 1) + "}";
  };
  EXPECT_EQ(ReduceLarge(lose_one_of_many, "x{255}", std::string(255, 'x')), "a{200}");
}

TEST(Reduce, MakesManyBranchesAlike) {
  std::string text;
  for (size_t i = 0; i < 90; ++i) text += std::to_string(i * 7919 % 1000) + '|';
  const auto lose_last_of_many = [](Ast& node) {
    if (node.is(Ast::Kind::kAlternate) && node.children.size() > 60) node.children.pop_back();
  };
  EXPECT_THAT(ReduceLarge(lose_last_of_many, text + 'z', "z"), testing::MatchesRegex("(a\\|){60}"));
}

TEST(RememberingPasses, RepeatsOnlyFailuresAndOtherCases) {
  size_t runs = 0;
  const FaultCheck check =
      RememberingPasses([&](const Pattern&, Question, std::span<const std::string> inputs) {
        ++runs;
        return inputs[0] == "bad" ? std::optional(Finding{}) : std::nullopt;
      });
  using Inputs = std::vector<std::string>;
  for (int round = 0; round < 2; ++round) {
    EXPECT_FALSE(check(Read("a"), {}, Inputs{"x", "y"}));
    EXPECT_FALSE(check(Read("a"), {}, Inputs{"xy"}));
    EXPECT_FALSE(check(Read("a"), {Op::kFull}, Inputs{"xy"}));
    EXPECT_FALSE(check(Read("b"), {}, Inputs{"xy"}));
    EXPECT_TRUE(check(Read("a"), {}, Inputs{"bad"}));
  }
  EXPECT_EQ(runs, 6);
}

TEST_F(TriageTest, WhatDoesNotShowAgainIsKeptAsItIs) {
  Begin(Spoiling({}));
  const Finding& kept = triage_->Add({{Source::Of(Read("x+y")), {}, "xy"}, "mine", "1"});
  EXPECT_EQ(kept.failed.source.text, "x+y");
  EXPECT_THAT(kept.message, testing::HasSubstr("not reduced"));
}

TEST_F(TriageTest, NoLedgerClaimsACaseThatThereWasNoTimeToReduce) {
  Begin(Spoiling({LoseLastRound, LoseSecondOfTwins}));
  bool must_stop = false;
  triage_.emplace(engines_, AnyDialect,
                  ParseLedger(R"({"id":"twins","engine":"mine","pattern":"a|b","input":"b",)"
                              R"("expected":true,"covers":["alternation"]})"),
                  [&] { return must_stop; });
  must_stop = true;
  EXPECT_EQ(triage_->Add(Sight("(?:p|q|r)x{1,9}")).known, "");
}

}  // namespace
}  // namespace nerode
