// Engines side by side, all compiled for one pattern. Whatever goes wrong with one of them (it
// gives up, rejects the pattern, runs out of steps) is recorded, and the others go on.
#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cases/finding.h"
#include "check/baseline.h"
#include "engines/engine.h"
#include "engines/tolerance.h"
#include "support/budget.h"

namespace nerode {

// How one engine fared.
struct EngineResult {
  // Why it gave no answer, or not all.
  std::string Excuse() const;
  const Reason& limit() const { return gave_up ? gave_up : stopped; }

  std::string name;
  std::string version;
  bool is_oracle = false;
  std::string read_as = {};  // the text that it was given, where that is not the user's
  std::optional<Matcher::Size> size = {};
  double seconds = 0;

  Reason gave_up = {};   // why it has no matcher
  Reason stopped = {};   // why it did not answer for every input
  Reason unproved = {};  // why its automaton is not proved
  Caveat caveat = Caveat::kNone;
  bool is_proved = false;
  uint64_t tested = 0;  // inputs on which an answer was compared with another
  uint64_t comparisons = 0;
  std::map<std::string, uint64_t> skips = {};  // answers not given, by reason
};

struct Participant {
  const Engine& engine;
  const Pattern* pattern;            // in the engine's own syntax
  std::unique_ptr<Matcher> matcher;  // null if it could not compile the pattern
  EngineResult result;
  std::optional<Sighting> failure = {};  // other than a wrong answer
  std::vector<Answer> answers = {};      // to the last Ask, as far as it got
  std::optional<Budget> budget = {};     // empty once it is spent
  std::vector<Question> given_up = {};   // for a limit of the engine's own, which others may escape
  Tolerance tolerance = {};              // for the rules that it lacks, or has of another dialect
  bool is_translated = false;
  std::optional<BaselineAnswers> baseline_answers = {};  // to the last Ask, once they are needed

  // Null if it gave none.
  const Answer* AnswerFor(size_t input) const {
    return input < answers.size() && answers[input].skipped == nullptr ? &answers[input] : nullptr;
  }
  // Only for one that has a matcher.
  Detail Tells(Question question) const;
  bool CanBeAsked(Question question) const {
    return matcher && !failure && Tells(question) != Detail::kNothing &&
           std::ranges::count(given_up, question) == 0;
  }
  // An engine that always takes the longest match needs no mode for that.
  Question AsAsked(Question question) const;
  // Cuts `answers` down to what can be held against the engine.
  void DropUnspecifiedDetail(Question question);
  Sighting Blame(Failure kind, Question question, const std::string& input) const;
};

class Panel {
 public:
  // Keeps references to `pattern` and `engines`. Each engine may spend `building` to compile.
  // Where the pattern asks for more than our usual engines can do, stand-ins join them.
  Panel(const Pattern& pattern, std::span<const Engine> engines, Allowance building,
        Deadline deadline);

  // Gives each engine this many steps for the questions to come.
  void Allow(uint64_t steps, double patience = kForever);
  // From now on, an engine that ignores length stops at the first input of more bytes than this.
  void SpareLongInputs(size_t bytes) { most_bytes_ = bytes; }
  // Lets engines in other processes start on a later Ask.
  void Announce(Question question, std::span<const std::string> inputs);
  void Ask(Question question, std::span<const std::string> inputs);

  // Whether the engine's baseline fails as it did on one of `inputs`, those of the last Ask.
  bool IsInBaseline(Participant& participant, const Sighting& sighting,
                    std::span<const std::string> inputs, size_t index) const;

  const Pattern& pattern() const { return pattern_; }
  std::vector<Participant>& participants() { return participants_; }
  const std::vector<Participant>& participants() const { return participants_; }
  const Deadline& deadline() const { return deadline_; }

 private:
  void Compile(Participant& participant, Allowance building);
  void AskOne(Participant& participant, Question question,
              std::span<const std::string> inputs) const;
  void NoteBaselinesFailure(Participant& participant) const;
  bool HasOwnMatch(size_t input) const;
  void SkipBlindSpots(Participant& participant, std::span<const std::string> inputs) const;

  const Pattern& pattern_;
  Deadline deadline_;
  double patience_ = kForever;
  size_t most_bytes_ = std::string::npos;
  std::deque<Pattern> translations_;
  std::vector<Participant> participants_;
};

}  // namespace nerode
