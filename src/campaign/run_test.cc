#include "campaign/run.h"

#include <gmock/gmock.h>

#include <set>

#include "support/bad_input.h"
#include "testing/files.h"

namespace nerode {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

Run RunOfShard(uint64_t index, uint64_t done = 10, const std::string& pattern = "a") {
  Finding finding = {Sighting{{{pattern, "re2"}}, "re2", "1"}};
  finding.signature = "of " + pattern;
  finding.count = 2;
  return {.shards = {{7, index, 3, "settings", done, true}},
          .work = {done, 1, {{"re2", 100}}, {{"re2", {{"too big", 4}}}}},
          .seconds = 1.5,
          .engines = {{"re2", {"1", "./engine 'x'"}}},
          .stale = {"old"},
          .findings = {finding}};
}

TEST(RunRecord, SurvivesSavingAndLoading) {
  const ScratchFolder folder;
  auto run = RunOfShard(1);
  run.shards[0].seed = UINT64_MAX;
  SaveRun(run, folder.PathOf("run"));
  const auto loaded = LoadRun(folder.PathOf("run"));
  EXPECT_EQ(SummaryOf(loaded).str(), SummaryOf(run).str());
  EXPECT_EQ(ToJson(loaded.findings.at(0)).str(), ToJson(run.findings[0]).str());
}

TEST(RunRecord, RefusesWhatIsNoRun) {
  const ScratchFolder folder;
  EXPECT_THROW(LoadRun(folder.PathOf("")), BadInput);
  EXPECT_THROW(LoadRun(folder.PathOf(std::string(5000, 'x'))), BadInput);
  SaveRun(RunOfShard(3), folder.PathOf(""));
  EXPECT_THROW(LoadRun(folder.PathOf("")), BadInput);
  folder.Write("summary.json", R"({"format":99})");
  EXPECT_THROW(LoadRun(folder.PathOf("")), BadInput);
}

TEST(RunRecord, MergingAddsWorkAndKeepsOneFindingACause) {
  const auto merged = MergeRuns({RunOfShard(2), RunOfShard(0, 5), RunOfShard(1, 1, "bb")});
  EXPECT_EQ(merged.work.patterns, 16);
  EXPECT_EQ(merged.work.comparisons.at("re2"), 300);
  EXPECT_EQ(merged.work.skipped.at("re2").at("too big"), 12);
  ASSERT_EQ(merged.findings.size(), 2);
  EXPECT_EQ(merged.findings[0].count, 4);
  EXPECT_THAT(NoticesOf(merged), ElementsAre("the known finding old no longer reproduces"));
  EXPECT_THAT(ErrorsOf(merged), IsEmpty());
}

TEST(RunRecord, MergingKnowsALedgersEntryUnderAnySignature) {
  std::vector runs = {RunOfShard(0), RunOfShard(1, 1, "bb")};
  for (auto& run : runs) run.findings[0].known = "one";
  EXPECT_EQ(MergeRuns(runs).findings.size(), 1);
}

TEST(RunRecord, AShardGivenTwiceCountsWhereItGotFurthest) {
  auto stopped = RunOfShard(0, 20);
  stopped.shards[0].is_finished = false;
  const auto merged = MergeRuns({RunOfShard(0), stopped, RunOfShard(0, 20)});
  EXPECT_EQ(merged.work.patterns, 20);
  EXPECT_TRUE(merged.shards.at(0).is_finished);
  EXPECT_EQ(merged.findings.at(0).count, 2);
}

TEST(RunRecord, RunsThatOverlapInPartDoNotMerge) {
  const auto pair = [](uint64_t a, uint64_t b, uint64_t done) {
    return MergeRuns({RunOfShard(a, done), RunOfShard(b, done)});
  };
  EXPECT_THROW(MergeRuns({pair(0, 1, 10), pair(1, 2, 5)}), BadInput);
  EXPECT_THROW(MergeRuns({pair(1, 2, 10), pair(0, 1, 5)}), BadInput);
  EXPECT_EQ(MergeRuns({pair(0, 1, 10), RunOfShard(1)}).work.patterns, 20);
}

TEST(RunRecord, SaysWhatIsMissing) {
  auto stopped = RunOfShard(2);
  stopped.shards[0].is_finished = false;
  stopped.findings[0].known = "old";
  stopped.engines["idle"] = {};
  const auto merged = MergeRuns({RunOfShard(0), stopped});
  EXPECT_THAT(NoticesOf(merged), ElementsAre("shard 2/3 of seed 7 was stopped before its end",
                                             "seed 7 lacks 1 shard: 1/3"));
  EXPECT_THAT(ErrorsOf(merged), ElementsAre("idle was never compared with another engine"));
}

TEST(Shard, TogetherTheyHaveEachPatternOnceAndEachHasEveryKind) {
  constexpr uint64_t kPatterns = 2003;
  std::multiset<uint64_t> all;
  for (uint64_t index = 0; index < 8; ++index) {
    const Shard shard = {.index = index, .count = 8, .settings = ""};
    std::set<uint64_t> kinds;
    for (uint64_t round = 0; round < shard.ShareOf(kPatterns); ++round)
      kinds.insert(*all.insert(shard.NumberIn(round)) % 16);
    EXPECT_EQ(kinds.size(), 16);
  }
  EXPECT_EQ(all.size(), kPatterns);
  EXPECT_EQ(std::set(all.begin(), all.end()).size(), kPatterns);
  EXPECT_EQ(*all.rbegin(), kPatterns - 1);
}

}  // namespace
}  // namespace nerode
