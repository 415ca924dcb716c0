#include "check/replay.h"

#include <algorithm>
#include <optional>

#include "check/panel.h"

namespace nerode {
namespace {

using Kind = CaseEntry::Kind;

// The result, if it is clear without running an engine. `error` is the pattern's, if it has one.
std::optional<ReplayResult> Prejudge(const CaseEntry& entry, const PatternError* error) {
  if (entry.kind == Kind::kUnreadable) return ReplayResult{CaseVerdict::kRefused, entry.reason};
  if (entry.kind == Kind::kSkipped) return ReplayResult{CaseVerdict::kSkipped, entry.reason};
  const Case& example = entry.example;
  if (entry.kind == Kind::kRejection) {
    if (error != nullptr && error->kind() == PatternError::Kind::kMalformed) return ReplayResult{};
    if (error != nullptr) return ReplayResult{CaseVerdict::kSkipped, error->what()};
    return ReplayResult{CaseVerdict::kSkipped,
                        "the expected error is none in " + example.source.syntax + "'s syntax"};
  }
  if (error != nullptr) {
    const bool is_malformed = error->kind() == PatternError::Kind::kMalformed;
    return ReplayResult{is_malformed ? CaseVerdict::kRefused : CaseVerdict::kSkipped,
                        error->what()};
  }
  if (!example.source.unit.IsValid(example.input))
    return ReplayResult{CaseVerdict::kSkipped, "the input is not UTF-8"};
  if (SplitsCharacter(example.expected.spans, example.input, example.source.unit)) {
    return ReplayResult{CaseVerdict::kSkipped, "the expected match lies inside a UTF-8 character"};
  }
  return std::nullopt;
}

bool Fulfils(const Answer& answer, const CaseEntry& entry) {
  const Answer& expected = entry.example.expected;
  if (entry.kind == Kind::kSomeGroups && answer.spans.size() > expected.spans.size()) {
    return std::equal(expected.spans.begin(), expected.spans.end(), answer.spans.begin());
  }
  return Compatible(answer, expected, entry.example.question.op);
}

class Replayer {
 public:
  Replayer(std::span<const CaseEntry> entries, const ReplayOptions& options)
      : entries_(entries), options_(options) {
    replayed_.results.resize(entries.size());
  }

  Replayed Run() && {
    const TimeLimit limit(options_.timeout);
    std::optional<Pattern> pattern;
    if (const Reason gave_up = Attempt([&] { pattern = ReadSource(); }); gave_up)
      std::ranges::fill(replayed_.results, ReplayResult{CaseVerdict::kUndecided, gave_up.message});
    if (pending_.empty()) return std::move(replayed_);
    Panel panel(*pattern, options_.engines, options_.effort.Building(pattern->regex),
                Deadline(options_.timeout));
    for (const auto& [question, indexes] : pending_) {
      panel.Allow(options_.effort.MatchingGivenInputs(pattern->regex));
      Ask(panel, question, indexes);
    }
    return std::move(replayed_);
  }

 private:
  // Settles the entries that need no engine, and lists the others in pending_.
  std::optional<Pattern> ReadSource() {
    const Source& source = entries_.front().example.source;
    std::optional<Pattern> pattern;
    std::optional<PatternError> error;
    try {
      pattern = nerode::ReadSource(source, options_.dialect_named);
    } catch (const PatternError& bad_pattern) {
      error = bad_pattern;
    } catch (const BadInput& bad_syntax) {
      error = PatternError(bad_syntax.what(), 0, 0);
    }
    for (size_t index = 0; index < entries_.size(); ++index) {
      if (auto result = Prejudge(entries_[index], error ? &*error : nullptr)) {
        replayed_.results[index] = *std::move(result);
      } else {
        pending_[entries_[index].example.question].push_back(index);
      }
    }
    return pattern;
  }

  void Ask(Panel& panel, Question question, std::span<const size_t> indexes) {
    // A case with a history is alone here.
    std::vector<std::string> inputs = entries_[indexes[0]].example.history;
    const auto history = static_cast<ptrdiff_t>(inputs.size());
    for (const size_t index : indexes) inputs.push_back(entries_[index].example.input);
    panel.Ask(question, inputs);
    const std::vector<std::string> asked = inputs;
    inputs.erase(inputs.begin(), inputs.begin() + history);
    for (Participant& participant : panel.participants()) {
      std::vector<Answer>& answers = participant.answers;
      answers.erase(answers.begin(), answers.begin() + std::min(history, std::ssize(answers)));
    }

    std::vector<bool> is_answered(indexes.size());
    for (Participant& participant : panel.participants()) {
      if (participant.matcher && participant.Tells(question) == Detail::kNothing) {
        OmitAll(participant, indexes, "it has no such operation or mode");
        continue;
      }
      const bool has_answered = !participant.answers.empty();
      // In an oracle's own syntax, a stored answer settles what the dialect's rules do not.
      if (!participant.engine.Speaks(*panel.pattern().reading.dialect))
        participant.DropUnspecifiedDetail(question);
      if (has_answered && participant.answers.empty() && !participant.failure) {
        OmitAll(participant, indexes, "its dialect does not define the answer");
        continue;
      }
      uint64_t& comparisons = replayed_.comparisons[participant.engine.name];
      for (size_t i = 0; i < indexes.size(); ++i) {
        if (const Answer* answer = participant.AnswerFor(i)) {
          is_answered[i] = true;
          ++comparisons;
          if (Fulfils(*answer, entries_[indexes[i]])) continue;
          Sighting sighting = participant.Blame(Failure::kWrong, question, inputs[i]);
          sighting.actual = *answer;
          sighting.failed.expected = entries_[indexes[i]].example.expected;
          sighting.is_in_baseline = panel.IsInBaseline(participant, sighting, asked, history + i);
          Fail(indexes[i], std::move(sighting));
        } else if (FailsOn(participant, question, history + i, history)) {
          Fail(indexes[i], *participant.failure);
        } else {
          Omit(participant, indexes[i], Excuse(participant, i));
        }
      }
    }
    for (size_t i = 0; i < indexes.size(); ++i) {
      ReplayResult& result = replayed_.results[indexes[i]];
      if (is_answered[i] || result.verdict == CaseVerdict::kFail) continue;
      const BlindSpot* spot = panel.pattern().regex.BlindSpotIn(inputs[i]);
      result.verdict = CaseVerdict::kUndecided;
      result.reason =
          spot != nullptr ? spot->reason() : "no engine gave an answer within its budget";
    }
  }

  void Omit(const Participant& participant, size_t index, const std::string& reason) {
    ++replayed_.omissions[{participant.engine.name, reason}];
    replayed_.results[index].unanswered.push_back(participant.engine.name);
  }

  // What our own engines are not built for is of no interest.
  void OmitAll(const Participant& participant, std::span<const size_t> indexes,
               const std::string& reason) {
    if (!participant.result.is_oracle) return;
    for (const size_t index : indexes) Omit(participant, index, reason);
  }

  // A refusal holds for every case, but a crash or a hang just for the one on which it came.
  static bool FailsOn(const Participant& participant, Question question, size_t input,
                      size_t history) {
    const std::optional<Sighting>& failure = participant.failure;
    return failure && (failure->kind == Failure::kRejected || !participant.matcher ||
                       (failure->failed.question == participant.AsAsked(question) &&
                        std::max(failure->earlier_inputs.size(), history) == input));
  }

  static std::string Excuse(const Participant& participant, size_t input) {
    if (input < participant.answers.size()) return participant.answers[input].skipped;
    if (participant.failure) return "it had failed on another case of the pattern";
    return "gave up: " + participant.result.limit().message;
  }

  void Fail(size_t index, Sighting sighting) {
    const Case& example = entries_[index].example;
    sighting.failed = {sighting.failed.source, example.question, example.input, example.expected,
                       example.history};

    replayed_.results[index].verdict = CaseVerdict::kFail;
    replayed_.results[index].findings.push_back(Finding::Of(std::move(sighting)));
  }

  std::span<const CaseEntry> entries_;
  const ReplayOptions& options_;
  std::map<Question, std::vector<size_t>> pending_;
  Replayed replayed_;
};

}  // namespace

Replayed Replay(std::span<const CaseEntry> entries, const ReplayOptions& options) {
  return Replayer(entries, options).Run();
}

}  // namespace nerode
