#include "check/comparison.h"

#include <algorithm>
#include <bitset>

#include "check/referee.h"
#include "check/stand_ins.h"
#include "check/symptom.h"
#include "check/vote.h"
#include "engines/nfa.h"
#include "engines/tolerance.h"
#include "support/version.h"

namespace nerode {
namespace {

// More than any one family and less than any two.
constexpr double kRefereeWeight = 1.5;

// Inputs go to the engines a few at a time, so that one that runs out of steps has met every
// question.
constexpr size_t kChunk = 128;

enum class Outcome : uint8_t { kNothingToCompare, kAgreed, kDisagreed };

// Answers agree if each agrees with the one that tells most.
Outcome Compare(const std::vector<Participant>& participants, size_t index, Op op) {
  const Answer* fullest = nullptr;
  size_t count = 0;
  for (const Participant& participant : participants) {
    const Answer* answer = participant.AnswerFor(index);
    if (answer == nullptr) continue;
    if (count++ > 0 && !Compatible(*answer, *fullest, op)) return Outcome::kDisagreed;
    if (fullest == nullptr || answer->spans.size() > fullest->spans.size()) fullest = answer;
  }
  return count < 2 ? Outcome::kNothingToCompare : Outcome::kAgreed;
}

// The referee gives up on long inputs that the NFA can still answer.
Answer RightAnswerTo(const Pattern& pattern, Question question, const std::string& input) {
  const TimeLimit limit = TimeLimit::Renewed();
  if (const auto ruling = AskReferee(pattern, question, input, Deadline())) return *ruling;
  Answer answer;
  if (!Tolerance::OfThompson(pattern).empty()) return answer;
  Attempt([&] {
    Budget budget({.steps = kMostRefereeSteps});
    answer = CompileNfa(pattern, budget)->Match(question, input, budget);
  });
  return answer;
}

}  // namespace

void Comparison::Run(std::span<const Question> questions, std::span<const std::string> inputs,
                     const std::function<void(Question)>& after_asking,
                     size_t most_inputs_with_offset) {
  std::vector<Participant>& participants = panel_.participants();
  for (size_t begin = 0; begin < inputs.size(); begin += kChunk) {
    const auto chunk_for = [&](Question question) {
      const size_t most = question.offset ? most_inputs_with_offset : SIZE_MAX;
      return inputs.subspan(
          begin, std::clamp(std::min(most, inputs.size()), begin, begin + kChunk) - begin);
    };
    for (const Question question : questions) panel_.Announce(question, chunk_for(question));
    std::vector<std::bitset<kChunk>> tested(participants.size());
    for (const Question question : questions) {
      const std::span<const std::string> chunk = chunk_for(question);
      if (chunk.empty()) continue;
      panel_.Ask(question, chunk);
      if (after_asking) after_asking(question);
      for (Participant& participant : participants) participant.DropUnspecifiedDetail(question);
      for (size_t index = 0; index < chunk.size(); ++index) {
        const Outcome outcome = Compare(participants, index, question.op);
        if (outcome == Outcome::kNothingToCompare) continue;
        if (outcome == Outcome::kDisagreed) Judge(question, chunk, index);
        for (size_t i = 0; i < participants.size(); ++i) {
          if (participants[i].AnswerFor(index) == nullptr) continue;
          tested[i].set(index);
          ++participants[i].result.comparisons;
        }
      }
    }
    for (size_t i = 0; i < participants.size(); ++i)
      participants[i].result.tested += tested[i].count();
  }
}

std::vector<Sighting> Comparison::TakeSightings() {
  for (const Participant& participant : panel_.participants()) {
    if (!participant.failure) continue;
    Case& failed = sightings_.emplace_back(*participant.failure).failed;
    failed.expected = RightAnswerTo(panel_.pattern(), failed.question, failed.input);
  }
  return std::move(sightings_);
}

void Comparison::Judge(Question question, std::span<const std::string> inputs, size_t index) {
  const std::string& input = inputs[index];
  std::vector<Participant*> voters;
  // Ours come first, to win a tie if the referee runs out of time. Reduction asks it again.
  for (const bool is_oracle : {false, true}) {
    for (Participant& participant : panel_.participants()) {
      if (participant.engine.is_oracle() == is_oracle && participant.AnswerFor(index) != nullptr)
        voters.push_back(&participant);
    }
  }
  std::vector<Ballot> ballots;
  bool has_referee_voted = false;
  for (const Participant* voter : voters) {
    const bool is_referee = &voter->engine == &ReferenceEngine();
    ballots.push_back(
        {voter->engine.family, voter->AnswerFor(index), is_referee ? kRefereeWeight : 1});
    has_referee_voted = has_referee_voted || is_referee;
  }
  Answer expected = Elect(ballots, question.op);
  const auto is_wrong = [&](const Participant* voter) {
    return !Compatible(*voter->AnswerFor(index), expected, question.op);
  };

  const auto blame = [&](Participant* voter) {
    Sighting sighting = voter->Blame(Failure::kWrong, question, input);
    sighting.failed.expected = expected;
    sighting.actual = *voter->AnswerFor(index);
    sighting.is_in_baseline = panel_.IsInBaseline(*voter, sighting, inputs, index);
    return sighting;
  };
  // The referee is slow, so it is not called where the losers have lost on this question before.
  const bool is_news = std::ranges::any_of(voters, [&](Participant* voter) {
    return is_wrong(voter) && SightingLike(blame(voter)) == nullptr;
  });
  const std::optional<Answer> ruling =
      is_news && !has_referee_voted
          ? AskReferee(panel_.pattern(), question, input, panel_.deadline())
          : std::nullopt;
  if (ruling) {
    ballots.push_back({kReferee, &*ruling, kRefereeWeight});
    expected = Elect(ballots, question.op);
  }

  const auto record = [&](Sighting sighting) {
    if (Sighting* earlier = SightingLike(sighting)) {
      ++earlier->count;
      return;
    }
    sighting.earlier_inputs.assign(inputs.begin(), inputs.begin() + static_cast<ptrdiff_t>(index));
    for (const Participant* voter : voters) {
      sighting.answers.push_back({voter->engine.name, *voter->AnswerFor(index)});
    }
    if (ruling) sighting.answers.push_back({kReferee, *ruling});
    sightings_.push_back(std::move(sighting));
  };
  for (Participant* voter : voters) {
    if (is_wrong(voter)) record(blame(voter));
  }
  if (ruling && !Compatible(*ruling, expected, question.op)) {
    record({{Source::Of(panel_.pattern()), question, input, expected},
            kReferee,
            std::string(Version()),
            Failure::kWrong,
            *ruling});
  }
}

Sighting* Comparison::SightingLike(const Sighting& model) {
  const auto found = std::ranges::find_if(sightings_, [&](const Sighting& sighting) {
    return sighting.engine == model.engine && sighting.failed.question == model.failed.question &&
           FailAlike(sighting, model);
  });
  return found == sightings_.end() ? nullptr : &*found;
}

}  // namespace nerode
