// How real engines' bugs are told apart when no ledger helps.

#include <gmock/gmock.h>

#include <map>

#include "check/check.h"
#include "engines/own_engines.h"
#include "oracles/isolation_test.h"
#include "oracles/ledgers.h"
#include "oracles/oracles.h"
#include "support/release.h"
#include "triage/ledger.h"
#include "triage/triage.h"

namespace nerode {
namespace {

class BlindTriage {
 public:
  explicit BlindTriage(const std::string& oracle)
      : engines_{OutOfProcess(OraclesNamed(oracle).at(0)), OwnEngines().front()},
        triage_(engines_, DialectNamed, {}, [] { return false; }) {}

  // Nothing if this version of the engine passes.
  std::optional<Finding> Reduce(const Case& example) {
    const std::optional<Sighting> sighting =
        FindFailure(ReadSource(example.source, DialectNamed), example, engines_).sighting;
    return sighting ? std::optional(triage_.ReduceFully(*sighting)) : std::nullopt;
  }
  // In another release than its own, an entry's case may fail by another bug. That of a later
  // release may even be what a fix has left of it.
  bool MayMeetAnotherBug(const Finding& entry) {
    if (entry.version == engines_[0].version) return false;
    if (Release::Of(entry.version) > Release::Of(engines_[0].version)) return true;
    const Case& example = entry.failed;
    const std::optional<Sighting> sighting =
        FindFailure(ReadSource(example.source, DialectNamed), example, engines_).sighting;
    return sighting && sighting->actual != entry.actual;
  }
  // Those that are not probably the same as another.
  size_t cause_count() const { return std::ranges::count(triage_.findings(), "", &Finding::like); }

 private:
  std::vector<Engine> engines_;
  Triage triage_;
};

TEST(BlindTriage, KeepsTheLedgersWrongAnswersApart) {
  std::map<std::string, std::vector<Finding>> entries;  // by engine
  for (const LedgerEntry& entry : ParseLedger(BuiltInLedger())) {
    // The first line of a bug is the one that its report shows.
    std::vector<Finding>& own = entries[entry.finding.engine];
    if (entry.finding.kind == Failure::kWrong &&
        std::ranges::count(own, entry.id(), &Finding::known) == 0)
      own.push_back(entry.finding);
  }
  size_t reduced_count = 0;
  for (const Oracle& oracle : Oracles()) {
    BlindTriage triage{std::string(oracle.name)};
    std::map<std::string, std::string> ids;  // by signature
    for (const Finding& entry : entries[std::string(oracle.name)]) {
      if (triage.MayMeetAnotherBug(entry)) continue;
      const std::optional<Finding> reduced = triage.Reduce(entry.failed);
      if (!reduced) continue;
      ++reduced_count;
      EXPECT_EQ(ids.try_emplace(reduced->signature, entry.known).first->second, entry.known)
          << entry.failed.source.text;
    }
  }
  EXPECT_GT(reduced_count, 100);
}

// The guises are of Debian 12's engines. A later release may have fixed some, or all.
bool HaveOneCause(const std::string& oracle, Flags flags, Op op,
                  const std::vector<std::pair<std::string, std::string>>& guises) {
  BlindTriage triage(oracle);
  for (const auto& [text, input] : guises) {
    const Pattern pattern = ReadPattern(text, {&DialectNamed(oracle), flags});
    const bool fails = triage.Reduce({Source::Of(pattern), {op}, input}).has_value();
    EXPECT_TRUE(fails || OraclesNamed("re2").at(0).version != "20220601") << text;
  }
  return triage.cause_count() <= 1;
}

TEST(BlindTriage, TellsApartTwoBugsThatBothSkipAStart) {
  BlindTriage triage("boost");
  const auto signature_of = [&](const char* text, const char* input) {
    return triage.Reduce({{text, "boost"}, {}, input}).value_or(Finding()).signature;
  };
  EXPECT_NE(signature_of("a{0,2}?ab", "aaaab"), signature_of("(?i:(a){1})?B", "aB"));
}

TEST(BlindTriage, FoldsTheGuisesOfOneBug) {
  const Flags ignoring_case = {Flag::kIgnoreCase};
  EXPECT_TRUE(HaveOneCause("python", ignoring_case, Op::kSearch, {{"a|𐐀", "𐐀"}, {"[a𐐀]", "𐐀"}}));
  EXPECT_TRUE(HaveOneCause("boost", ignoring_case, Op::kSearch, {{"[0-A]", "_"}, {"[A-a]", "b"}}));
  EXPECT_TRUE(HaveOneCause("ruby", ignoring_case, Op::kSearch, {{"[aé]", "É"}, {"\\p{Lu}", "é"}}));
  EXPECT_TRUE(HaveOneCause("tre", ignoring_case, Op::kSearch, {{"[^A-a]", "b"}, {"[^a-é]", "ö"}}));
  EXPECT_TRUE(
      HaveOneCause("ruby", {}, Op::kSearch, {{"(?i:s)a", "ſa"}, {"(?i)(?:k|)a", "\u212Aa"}}));
  EXPECT_TRUE(HaveOneCause("pcre2-dfa", {}, Op::kFull, {{"aa|", "a"}, {".*a", "ab"}}));
  EXPECT_TRUE(
      HaveOneCause("std-regex", {}, Op::kSearch, {{"()?", ""}, {"(a?)*", "a"}, {"(?:|a)?", "a"}}));
  EXPECT_TRUE(HaveOneCause("glibc", {}, Op::kSearch, {{"(a|b())*", "ba"}, {"(a(a)?)*", "aaa"}}));
  EXPECT_TRUE(HaveOneCause("boost", {}, Op::kSearch, {{"[\\S\\V]", " "}, {"([\\S\\V](?#))", " "}}));
  EXPECT_TRUE(HaveOneCause("java", ignoring_case, Op::kSearch, {{"[a-é]", "Μ"}, {"[[0-a]]", "İ"}}));
  EXPECT_TRUE(HaveOneCause("boost", ignoring_case, Op::kSearch, {{"[A-_]", ""}, {"[é-İ]", ""}}));
  EXPECT_TRUE(HaveOneCause("java", {}, Op::kSearch,
                           {{"((a))*a", "a"}, {"((a)){2}|", "a"}, {"(?:(?:())*a)*", "a"}}));
  EXPECT_TRUE(
      HaveOneCause("java", {}, Op::kSearch, {{"(?:a|^){2}", "a"}, {R"(a(?: |\b){2})", "a "}}));
  EXPECT_TRUE(HaveOneCause("rust", {Flag::kMultiLine}, Op::kAll,
                           {{R"(\b.)", "a "}, {R"(^\n?)", "a\n"}, {R"((?: |\b){2})", "a "}}));
  EXPECT_TRUE(HaveOneCause("rust", {}, Op::kSearch,
                           {{R"(\p{gc!=Lu})", "A"}, {R"([^[^\p{sc!=Greek}]])", "a"}}));
  EXPECT_TRUE(HaveOneCause("rust", ignoring_case, Op::kSearch,
                           {{R"(\p{sc!=Greek})", "α"}, {R"(\p{sc!=Greek})", "µ"}}));
  EXPECT_TRUE(HaveOneCause("hyperscan", {}, Op::kSearch,
                           {{R"((?:\V+a){1})", "\u0085a"}, {R"((?:\P{Mc}+a){1})", "\u0982a"}}));
  EXPECT_TRUE(
      HaveOneCause("hyperscan", {}, Op::kSearch, {{"[^é][^é]*a", "éa"}, {"[^a-é][^a-é]*a", "éa"}}));
  EXPECT_TRUE(HaveOneCause("glibc", {}, Op::kSearch, {{"(a()?)*", "aa"}, {"((a)()?)*", "aa"}}));
  EXPECT_TRUE(
      HaveOneCause("tre", {}, Op::kSearch,
                   {{"((aa){1,2})+", "aaaaa"}, {"(aaaaa)?(aaaaa){2,}", std::string(16, 'a')}}));
  EXPECT_TRUE(
      HaveOneCause("boost", {}, Op::kSearch,
                   {{"a{0,2}?ab", "aaaab"}, {R"(a{1,3}?\b)", "aaaa"}, {".{1,3}?^", "aaa\n"}}));
  EXPECT_TRUE(HaveOneCause("glibc", {}, Op::kSearch, {{"$\n", "\n"}, {"\n^", "\n"}}));
  EXPECT_TRUE(HaveOneCause("ruby", {}, Op::kSearch, {{"((a(?#\\u)))", ""}, {"(?x)(#\\c\n)", ""}}));
  EXPECT_TRUE(
      HaveOneCause("tre", {}, Op::kSearch, {{"aab?(b)?", "aaab"}, {"(a{1,2}|b){2}", "baaa"}}));
}

}  // namespace
}  // namespace nerode
