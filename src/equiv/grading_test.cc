#include "equiv/grading.h"

#include <gmock/gmock.h>

#include "support/random.h"

namespace nerode {
namespace {

FiniteAutomaton RandomAutomaton(Random& random) {
  FiniteAutomaton automaton;
  const size_t count = 1 + random.Below(5);
  for (size_t i = 0; i < count; ++i) {
    FiniteAutomaton::State state = {"", i == 0 || random.OneIn(8), random.OneIn(3)};
    for (size_t edges = random.Below(5); edges > 0; --edges) {
      const SetId set = automaton.sets.Intern(CharSet::Of(random.OneIn(2) ? 'a' : 'b'));
      state.edges.push_back({random.OneIn(6) ? std::nullopt : std::optional(set),
                             IdAt<NfaStateId>(random.Below(count))});
    }
    automaton.states.Add(state);
  }
  return automaton;
}

TEST(Grading, FindsTheShortestStringOnWhichRunsDiffer) {
  Random random(5);
  std::vector<std::string> strings = {""};
  for (size_t i = 0; strings[i].size() < 7; ++i)
    strings.insert(strings.end(), {strings[i] + 'a', strings[i] + 'b'});
  size_t equivalent = 0;
  for (int round = 0; round < 200; ++round) {
    const FiniteAutomaton left = RandomAutomaton(random);
    const FiniteAutomaton right = RandomAutomaton(random);
    const auto first = std::ranges::find_if(strings, [&](const std::string& text) {
      return left.AnyAccepts(left.Run(text).back()) != right.AnyAccepts(right.Run(text).back());
    });
    const Grade grade = GradeOneByOther(left, right);
    ASSERT_FALSE(grade.gave_up) << grade.gave_up.message;
    ASSERT_EQ(grade.is_equivalent(), first == strings.end());
    equivalent += grade.is_equivalent() ? 1 : 0;
    if (first != strings.end()) {
      ASSERT_EQ(grade.witness().value_or("none at all").size(), first->size());
    }
  }
  EXPECT_GT(equivalent, 5);
}

TEST(Grading, ProvesAPatternForEveryAutomaton) {
  Random random(6);
  for (int round = 0; round < 500; ++round)
    EXPECT_NO_THROW(ProvedPatternOf(RandomAutomaton(random)));
}

}  // namespace
}  // namespace nerode
