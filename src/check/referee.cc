#include "check/referee.h"

#include "engines/reference.h"

namespace nerode {

std::optional<Answer> AskReferee(const Pattern& pattern, Question question,
                                 const std::string& input, const Deadline& deadline) {
  std::optional<Answer> answer;
  Attempt([&] {
    Budget budget({.steps = kMostRefereeSteps}, deadline);
    answer = CompileReference(pattern, budget)->Match(question, input, budget);
  });
  if (answer && answer->matched) {
    const BlindSpot* spot = pattern.regex.BlindSpotIn(input);
    if (spot != nullptr && spot->only_adds_matches()) return Answer::Whether(true);
  }
  return answer;
}

}  // namespace nerode
