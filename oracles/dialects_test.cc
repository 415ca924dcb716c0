// Every dialect, held against its real engine.

#include <gmock/gmock.h>

#include <set>

#include "check/check.h"
#include "check/comparison.h"
#include "engines/own_engines.h"
#include "equiv/equiv.h"
#include "equiv/testing.h"
#include "generate/trials.h"
#include "generate/vocabulary.h"
#include "oracles/isolation_test.h"
#include "oracles/ledgers.h"
#include "oracles/oracles.h"
#include "regex/printer.h"
#include "support/escape.h"
#include "support/random.h"
#include "syntax/speller.h"
#include "testing/patterns.h"
#include "testing/whole_syntax.h"
#include "triage/ledger.h"
#include "triage/triage.h"

namespace nerode {
namespace {

std::vector<std::string> OracleNames() {
  std::vector<std::string> names;
  for (const Oracle& oracle : Oracles()) names.emplace_back(oracle.name);
  return names;
}

class EachDialect : public testing::TestWithParam<std::string> {
 protected:
  const Dialect& dialect() { return *oracle().dialect; }

  const Engine& oracle() {
    if (engines_.empty()) engines_ = {OraclesNamed(GetParam()).at(0), OwnEngines().front()};
    return engines_[0];
  }

  // A ledger's case may crash the oracle.
  const std::vector<Engine>& isolated() {
    if (isolated_.empty()) isolated_ = {OutOfProcess(oracle()), OwnEngines().front()};
    return isolated_;
  }

  std::vector<Reading> Readings() {
    std::vector<Reading> readings = {{&dialect()}};
    if (oracle().Has(Mode::kLatin1)) readings.push_back({&dialect(), {}, TextUnit::kByte});
    for (const Mode mode : {Mode::kUcp, Mode::kAscii}) {
      if (oracle().Has(mode)) readings.push_back({.dialect = &dialect(), .modes = {mode}});
    }
    return readings;
  }

  // Whatever the ledger does not know is a failure. Returns how many disagreements there are.
  size_t ExpectAgreement(const Pattern& pattern, Question question,
                         const std::vector<std::string>& inputs) {
    oracle();
    Panel panel(pattern, engines_, {}, Deadline());
    Comparison comparison(panel);
    panel.Allow(1'000'000'000);
    comparison.Run({&question, 1}, inputs);
    comparisons_ += panel.participants()[0].result.comparisons;
    const std::vector<Sighting> sightings = comparison.TakeSightings();
    for (const Sighting& finding : sightings) {
      if (!triage_)
        triage_.emplace(isolated(), DialectNamed, ParseLedger(BuiltInLedger()),
                        [] { return false; });
      const std::string known = triage_->Add(finding).known;
      if (only_bugs_ ? only_bugs_->contains(known) : !known.empty()) continue;
      ADD_FAILURE() << finding.count << " of " << ToJson(Finding::Of(finding)).str() << ", like "
                    << known;
    }
    return sightings.size();
  }

  // Empty if it does not take the pattern.
  std::vector<std::optional<Answer>> EnginesAnswers(const Pattern& pattern, Question question,
                                                    const std::vector<std::string>& inputs) {
    Panel panel(pattern, {&oracle(), 1}, {}, Deadline());
    panel.Allow(1'000'000'000);
    Comparison(panel).Run({&question, 1}, inputs);
    const Participant& engine = panel.participants()[0];
    std::vector<std::optional<Answer>> answers(engine.matcher ? inputs.size() : 0);
    for (size_t i = 0; i < answers.size(); ++i) {
      if (const Answer* answer = engine.AnswerFor(i)) answers[i] = *answer;
    }
    return answers;
  }

  static std::optional<Pattern> TryToRead(const std::string& text, const Reading& reading) {
    try {
      return ReadPattern(text, reading);
    } catch (const PatternError&) {
      return std::nullopt;
    }
  }

  std::vector<Engine> engines_;
  std::vector<Engine> isolated_;
  std::optional<Triage> triage_;
  // A mistake in a dialect's class looks like an engine's, so a sweep of classes names its bugs.
  std::optional<std::set<std::string>> only_bugs_;
  uint64_t comparisons_ = 0;
};

INSTANTIATE_TEST_SUITE_P(Oracles, EachDialect, testing::ValuesIn(OracleNames()),
                         [](const auto& entry) {
                           std::string name = entry.param;
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

// All of ASCII and Latin-1, and both sides of both ends of each range.
std::vector<std::string> CharactersAround(const Regex& regex) {
  std::vector<CharRange> ranges = {{0, 0x17F}, {0x2000, 0x202F}};
  for (const CharSet& set : regex.sets()) {
    for (const auto [first, last] : set.ranges()) {
      ranges.insert(ranges.end(), {{first - (first > 0 ? 1 : 0), first}, {last, last + 1}});
    }
  }
  const CharSet characters = CharSet(std::move(ranges)) & CharSet::Universe(regex.unit());
  std::vector<std::string> inputs;
  for (const auto [first, last] : characters.ranges()) {
    for (char32_t code = first; code <= last; ++code)
      inputs.push_back(Encode({&code, 1}, regex.unit()));
  }
  return inputs;
}

TEST_P(EachDialect, ClassesEndWhereTheEnginesDo) {
  only_bugs_ = {"boost-icase-range",    "java-range-case",     "java-sharp-s",
                "onig-latin1-word",     "pcre2-print-180e",    "pcre2-punct-latin1",
                "pcre2-caseless-posix", "perl-titlecase-fold", "ruby-latin1-class-fold",
                "ruby-latin1-word"};
  for (Reading reading : Readings()) {
    for (const bool ignores_case : {false, true}) {
      reading.flags.Set(Flag::kIgnoreCase, ignores_case);
      for (const char* text : {".",
                               "\\d",
                               "\\s",
                               "\\w",
                               "\\W",
                               "[\\w]",
                               "[^\\W]",
                               "\\h",
                               "\\v",
                               "\\N",
                               "\\R",
                               "[^a-z]",
                               "[À-ʯ]",
                               "[Ͱ-ԯ]",
                               "[Ḁ-ᾯ]",
                               "[[:alpha:]]",
                               "[[:alnum:]]",
                               "[[:upper:]]",
                               "[[:lower:]]",
                               "[[:^lower:]]",
                               "[[:digit:]]",
                               "[[:space:]]",
                               "[[:blank:]]",
                               "[[:punct:]]",
                               "[[:word:]]",
                               "[[:xdigit:]]",
                               "[[:cntrl:]]",
                               "[[:graph:]]",
                               "[[:print:]]",
                               "[[:^ascii:]]",
                               "\\p{Lu}",
                               "\\P{Lu}",
                               "[\\p{Ll}]",
                               "[^\\P{Lt}]",
                               "\\p{L}",
                               "\\p{Mn}",
                               "\\p{C}",
                               "\\p{Greek}",
                               "\\p{Han}",
                               "\\p{Latin}",
                               "\\p{sc=Greek}",
                               "\\p{IsLatin}",
                               "\\p{Alphabetic}",
                               "\\p{Lowercase}",
                               "\\p{Xwd}",
                               "\\p{Lower}",
                               "\\p{Punct}",
                               "\\p{Graph}",
                               "\\p{Print}"}) {
        const std::optional<Pattern> pattern = TryToRead(text, reading);
        if (pattern) ExpectAgreement(*pattern, {Op::kSearch}, CharactersAround(pattern->regex));
      }
    }
    const Pattern words = ReadPattern("\\w", reading);
    ExpectAgreement(ReadPattern("a\\b", reading), {Op::kSearch}, [&] {
      std::vector<std::string> inputs = CharactersAround(words.regex);
      for (std::string& input : inputs) input.insert(0, "a");
      return inputs;
    }());
  }
  EXPECT_GT(comparisons_, 5000);
}

TEST_P(EachDialect, EachPropertyThatWeReadIsTheEngines) {
  only_bugs_ = {"hyperscan-newer-scripts",    "onig-latin1-word",
                "perl-titlecase-fold",        "ruby-latin1-class-fold",
                "rust-cased-letter-rejected", "rust-currency-symbol-rejected",
                "rust-unequal-property"};
  const Vocabulary vocabulary({&dialect()}, {});
  for (const std::vector<std::string>& names : vocabulary.property_names) {
    for (const std::string& name : names) {
      for (const bool ignores_case : {false, true}) {
        const std::optional<Pattern> pattern = TryToRead(
            "\\p{" + name + '}', {&dialect(), ignores_case ? Flags{Flag::kIgnoreCase} : Flags()});
        if (pattern) ExpectAgreement(*pattern, {Op::kSearch}, CharactersAround(pattern->regex));
      }
    }
  }
}

TEST_P(EachDialect, CasePartnersAreTheEngines) {
  const std::u32string letters = U"iIİıkK\u212AsSſσςΣµΜμÿŸßẞǅǆǄåÅ\u212Bͅιϐθϑϴ𐐀𐐨ᾳᾼΐ\u1FD3";
  std::vector<std::string> inputs;
  for (const char32_t code : letters) inputs.push_back(Encode({&code, 1}));
  for (const std::string& letter : inputs) {
    for (const std::string& text : {letter, "[" + letter + "0]", "[^" + letter + "]"}) {
      ExpectAgreement(ReadPattern(text, {&dialect(), {Flag::kIgnoreCase}}), {Op::kSearch}, inputs);
    }
  }
  EXPECT_GT(comparisons_, 3000);
}

TEST_P(EachDialect, LinesEndWhereTheEnginesDo) {
  for (Reading reading : Readings()) {
    std::vector<std::string> inputs;
    const std::vector<std::u32string> parts = {
        U"", U"a", U"\n", U"\r", U"\v", U"\f", U"\x85", reading.unit.is_byte() ? U" " : U"\u2028"};
    inputs.reserve(512);
    for (size_t i = 0; i < 512; ++i)
      inputs.push_back(Encode(parts[i / 64] + parts[i / 8 % 8] + parts[i % 8], reading.unit));
    for (const char* flags : {"", "m", "s"}) {
      reading.flags = ParseFlags(flags, DefaultDialect());
      for (const char* text : {"^", "$", "^$", "\\Z", "\\z", ".^", ".$", "$.", "..", "\\R",
                               "\\R\\n", "[^a]", "(?d)^", "(?d)$", "(?d)."}) {
        const std::optional<Pattern> pattern = TryToRead(text, reading);
        if (!pattern) continue;
        ExpectAgreement(*pattern, {Op::kSearch}, inputs);
        ExpectAgreement(*pattern, {Op::kAll}, inputs);
      }
    }
  }
  EXPECT_GT(comparisons_, 5000);
}

TEST_P(EachDialect, WhatWeReadTheEngineReadsAlike) {
  const std::vector<std::string> tokens = {
      "a",         "a",       "b",     "é",      "0",        "1",     "7",    "(",     ")",
      "(a)",       "(?",      "(?:",   "(?P<n>", "(?<n>",    "(?'n'", "#",    "(?#",   "i",
      "x",         "-",       "-",     ":",      "[",        "]",     "[a",   "b]",    "[^",
      "^",         "$",       "*",     "+",      "?",        "{",     "}",    ",",     "{2}",
      "{,2}",      "{1, 2}",  "{02}",  "|",      ".",        "\\",    "\\x",  "\\x61", "\\x{61}",
      "\\u0061",   "\\u{61}", "\\141", "\\0",    "\\o{141}", "\\cJ",  "\\e",  "\\pL",  "\\d",
      "\\b",       "\\Z",     "\\<",   " ",      "\n",       "(?x)",  "(?i)", "(?n)",  "(?^)",
      "[:alpha:]", "\\Q",     "\\E",   "&&",     "--",       "~~",    "&",    "/",     "(?=",
      "(?<!",      "(?>",     "(?(1)", "\\1",    "\\k<n>",   "\\K"};
  const std::vector<std::string> inputs = {"",    "a",    "A",     "b", "aa", "ab", "ba", "aab",
                                           "a b", "-",    "0",     "é", "\n", "]",  "[",  "&",
                                           ":",   "a{2}", "a{,2}", "#", "^",  "a]"};
  Random random(1);
  for (int i = 0, read = 0; read < (GetParam() == "hyperscan" ? 300 : 1500); ++i) {
    std::string text;
    for (size_t n = 1 + random.Below(5); n > 0; --n) text += random.Pick(tokens);
    if (i % 4 == 0) text.insert(0, 1, '[') += ']';
    const std::optional<Pattern> pattern = TryToRead(text, {&dialect()});
    if (!pattern) continue;
    ++read;
    ExpectAgreement(*pattern, {Op::kSearch}, inputs);
    const std::string respelled = Spell(EditableTreeOf(*pattern), dialect());
    EXPECT_EQ(Print(ReadPattern(respelled, {&dialect()}).regex), Print(pattern->regex))
        << Printable(text);
  }
  EXPECT_GT(comparisons_, 3000);
}

// The engine is the judge here: where it tells a proved pair apart, it must be by a known bug.
TEST_P(EachDialect, WhatIsProvedEqualTheEngineCannotTellApart) {
  if (GetParam() == "hyperscan") GTEST_SKIP() << "It takes too long to compile a pattern.";
  const std::vector<std::string> inputs = AllStrings(3, U"abA ");
  const bool has_spans = dialect().semantics.preference == Preference::kFirst;
  Random random(1);
  int proved = 0;
  for (size_t i = 0; i < 250; ++i) {
    const Pattern left =
        RandomWholePattern(dialect(), dialect().syntax.features, 1 + random.Below(4), random);
    const Pattern right = NearTwinOf(left, random);
    const auto aspect = IdAt<Aspect>(i % (has_spans ? kAspectNames.size() : 2));
    if (CompareMeanings(left, right, ConfirmingEngines(aspect), {aspect}).verdict !=
        EquivResult::Verdict::kEquivalent)
      continue;
    const Question question = QuestionOf(aspect);
    const auto of_left = EnginesAnswers(left, question, inputs);
    const auto of_right = EnginesAnswers(right, question, inputs);
    if (of_left.empty() || of_right.empty()) continue;
    ++proved;
    for (size_t at = 0; at < inputs.size(); ++at) {
      if (!of_left[at] || !of_right[at] ||
          AreAlike(left, right, aspect, *of_left[at], *of_right[at]))
        continue;
      EXPECT_GT(ExpectAgreement(left, question, {inputs[at]}) +
                    ExpectAgreement(right, question, {inputs[at]}),
                0)
          << left.text << "  " << right.text << " on " << inputs[at];
      break;
    }
  }
  EXPECT_GT(proved, 50);
}

TEST_P(EachDialect, ItsLedgerIsTrueOfThisVersion) {
  std::vector<LedgerEntry> ledger = ParseLedger(BuiltInLedger());
  const std::string version = oracle().version;
  std::erase_if(ledger, [&](const LedgerEntry& entry) { return entry.finding.version != version; });
  std::vector<std::string> stale =
      Triage(isolated(), DialectNamed, ledger, [] { return false; }).stale();
  // Debian takes fixes from upstream without changing the engine's version.
  for (const LedgerEntry& entry : ledger) {
    if (entry.standing.status == "fixed") std::erase(stale, entry.id());
  }
  EXPECT_THAT(stale, testing::IsEmpty());
}

// Our own engines, proofs included, under this dialect's assertions.
TEST_P(EachDialect, OurEnginesAgree) {
  const TrialMaker maker(dialect(), {}, dialect().syntax.features, {});
  for (uint64_t number = 0; number < 3000; number += 23) {
    const Trial trial = maker.Make(1, number);
    const CheckResult result = Check(trial.pattern, OwnEngines(), {.plan = trial.plan});
    ASSERT_EQ(result.findings.size(), 0) << ToJson(result.findings[0]).str();
  }
}

}  // namespace
}  // namespace nerode
