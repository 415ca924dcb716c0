#include "fuzz/targets.h"

#include <gtest/gtest.h>

#include <filesystem>

#include "testing/files.h"

namespace nerode {
namespace {

void ReplayCorpus(const char* name, std::string (*target)(std::string_view)) {
  size_t count = 0;
  for (const auto& file :
       std::filesystem::directory_iterator(std::string(NERODE_ROOT "/corpus/") + name)) {
    EXPECT_EQ(target(ContentOf(file.path())), "") << file.path();
    ++count;
  }
  EXPECT_GT(count, 5);
}

TEST(Corpus, Engines) { ReplayCorpus("engines", FuzzEngines); }
TEST(Corpus, Equivalence) { ReplayCorpus("equivalence", FuzzEquivalence); }
TEST(Corpus, Readers) { ReplayCorpus("readers", FuzzReaders); }
TEST(Corpus, Automata) { ReplayCorpus("automata", FuzzAutomata); }
TEST(Corpus, Scanners) { ReplayCorpus("scanners", FuzzSpecs); }

TEST(Mutator, MostlyGivesANewPatternThatCanBeRead) {
  Random random(1);
  const std::string model = "i\n(a|bc)*[d-f]{2,3}\nabd";
  int good = 0;
  for (int i = 0; i < 200; ++i) {
    const std::string bytes =
        (i % 2 == 0 ? MutateTree(FuzzInput::From(model), false, random)
                    : CrossTrees(FuzzInput::From(model), FuzzInput::From("\nx+|y\n"), random))
            .ToBytes();
    good += bytes != model && ReadSmall(FuzzInput::From(bytes).source) ? 1 : 0;
  }
  EXPECT_GT(good, 150);
}

}  // namespace
}  // namespace nerode
