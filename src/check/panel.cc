#include "check/panel.h"

#include <fmt/format.h>

#include <algorithm>

#include "check/stand_ins.h"
#include "engines/backtracking_guard.h"
#include "engines/nfa.h"
#include "regex/printer.h"
#include "regex/structure.h"
#include "support/wording.h"

namespace nerode {
namespace {

// A search may run every state over the whole input, and each of all matches takes one. Where that
// comes to a second of our own NFA's time, a sound engine may need a timeout's worth.
bool IsSlowByNature(const Pattern& pattern, Question question, std::string_view input) {
  if (MayBacktrack(pattern)) return false;  // Its guard has judged the input.
  const TimeLimit none(kForever);           // The stall has used it up.
  return static_cast<bool>(Attempt([&] {
    Budget budget({.steps = 30'000'000});
    CompileNfa(pattern, budget)->Match(question, input, budget);
  }));
}

// Times `work`, and turns an engine's failure in it into a sighting. Returns why it gave up, if so.
template <typename Work>
Reason Guarded(Participant& participant, Question question, std::span<const std::string> inputs,
               const Work& work) {
  const Stopwatch stopwatch;
  const auto fail = [&](Failure kind, const char* message) {
    const size_t at = participant.answers.size();
    participant.failure = participant.Blame(kind, question, at < inputs.size() ? inputs[at] : "");
    participant.failure->message = message;
    participant.failure->earlier_inputs.assign(inputs.begin(),
                                               inputs.begin() + static_cast<ptrdiff_t>(at));
  };
  Reason gave_up;
  try {
    gave_up = Attempt(work);
  } catch (const Rejected& rejection) {
    fail(Failure::kRejected, rejection.what());
  } catch (const EngineFailure& failure) {
    const bool is_crash = failure.kind() == EngineFailure::Kind::kCrash;
    const size_t at = participant.answers.size();
    if (!is_crash && at < inputs.size() &&
        IsSlowByNature(*participant.pattern, question, inputs[at])) {
      gave_up = {Limit::kEngine, "it took too long, on a case that is slow for any NFA"};
    } else {
      fail(is_crash ? Failure::kCrash : Failure::kHang, failure.what());
    }
  }
  participant.result.seconds += stopwatch.seconds();
  return gave_up;
}

// The user's own text if it means the same in `dialect`, since an engine's bugs depend on spelling.
Pattern ForEngine(const Pattern& pattern, const Dialect& dialect) {
  const Reading& reading = pattern.reading;
  const std::optional<Pattern> same =
      TryReading(pattern.text, {&dialect, reading.flags, reading.unit,
                                dialect.name == reading.dialect->name ? reading.modes : Modes()});
  return same && HaveSameStructure(same->regex, pattern.regex) ? *same
                                                               : Translate(pattern.regex, dialect);
}

}  // namespace

std::string EngineResult::Excuse() const {
  if (limit()) return "gave up: " + limit().message;
  return skips.empty() ? std::string(Describe(caveat)) : skips.begin()->first;
}

Sighting Participant::Blame(Failure kind, Question question, const std::string& input) const {
  return {.failed = {Source::Of(*pattern), AsAsked(question), input},
          .engine = engine.name,
          .version = engine.version,
          .kind = kind};
}

Detail Participant::Tells(Question question) const {
  if ((question.offset && !engine.Has(Mode::kOffset)) ||
      (question.anchored && !engine.Has(Mode::kAnchored)))
    return Detail::kNothing;
  if (!question.longest || engine.Has(Mode::kLongest)) return matcher->Tells(question);
  // Under a pattern's own rules this would be a question that it has had already.
  const bool is_its_way = PreferenceOf(*pattern) == Preference::kLongest && is_translated;
  return is_its_way ? matcher->Tells(AsAsked(question)) : Detail::kNothing;
}

Question Participant::AsAsked(Question question) const {
  question.longest &= engine.Has(Mode::kLongest);
  return question;
}

void Participant::DropUnspecifiedDetail(Question question) {
  if (answers.empty()) return;
  const Detail ruled = std::min(matcher->Ruled(question), tolerance.Ruled(question));
  if (ruled == Detail::kNothing) answers.clear();
  if (ruled == Detail::kGroups) return;
  for (Answer& answer : answers) answer = Limited(std::move(answer), ruled, question.op);
}

Panel::Panel(const Pattern& pattern, std::span<const Engine> engines, Allowance building,
             Deadline deadline)
    : pattern_(pattern), deadline_(deadline) {
  const std::vector<const Engine*> stand_ins = StandInsFor(pattern, engines);
  participants_.reserve(engines.size() + stand_ins.size());
  const auto enter = [&](const Engine& engine) {
    participants_.push_back(
        {engine, &pattern, nullptr, {engine.name, engine.version, engine.is_oracle()}});
    Compile(participants_.back(), building);
    NoteBaselinesFailure(participants_.back());
  };
  for (const Engine& engine : engines) enter(engine);
  for (const Engine* engine : stand_ins) enter(*engine);
}

void Panel::Compile(Participant& participant, Allowance building) {
  const Dialect* dialect = participant.engine.dialect;
  participant.result.gave_up = Guarded(participant, {}, {}, [&] {
    TimeLimit::Check();
    if (dialect != nullptr && *dialect != *pattern_.reading.dialect) {
      participant.pattern = &translations_.emplace_back(ForEngine(pattern_, *dialect));
      if (participant.pattern->text != pattern_.text)
        participant.result.read_as = participant.pattern->text;
      participant.is_translated = true;
      participant.tolerance = Tolerance::OfTranslation(pattern_, *participant.pattern);
    }
    const Pattern& pattern = *participant.pattern;
    for (const Mode mode : ModesOf(pattern.reading.modes, pattern.reading.unit, {}).List()) {
      if (!participant.engine.Has(mode))
        throw GaveUp(Limit::kAbility, fmt::format("it has no mode {}", NameOf(mode)));
    }
    Features lacking = pattern.regex.features() - participant.engine.features;
    if (pattern.reading.modes.Has(Mode::kSticky)) lacking.Set(Feature::kSearchStart, false);
    if (dialect != nullptr && !lacking.empty())
      throw GaveUp(Limit::kAbility, "its features do not include " + Listed(IdsOf(lacking), "or"));
    Budget budget(building, deadline_);
    participant.matcher = participant.engine.compile(pattern, budget);
    if (dialect != nullptr) participant.tolerance.Widen(Tolerance::OfOracle(pattern));
    if (dialect != nullptr && MayBacktrack(pattern)) {
      participant.matcher = WithBacktrackingGuard(std::move(participant.matcher), pattern);
    }
    participant.result.caveat = participant.matcher->caveat();
    if (participant.result.caveat == Caveat::kNone)
      participant.result.caveat = participant.tolerance.caveat();
  });
}

bool Panel::HasOwnMatch(size_t input) const {
  return std::ranges::any_of(participants_, [&](const Participant& participant) {
    const Answer* answer = participant.AnswerFor(input);
    return !participant.result.is_oracle && answer != nullptr && answer->matched;
  });
}

// On such an input we have nothing to hold an engine to, except that it must keep some match where
// the spot can only add to ours.
void Panel::SkipBlindSpots(Participant& participant, std::span<const std::string> inputs) const {
  for (const Pattern* pattern : {&pattern_, participant.pattern}) {
    const Regex& regex = pattern->regex;
    if (regex.blind_spots().empty()) continue;
    for (size_t i = 0; i < participant.answers.size(); ++i) {
      Answer& answer = participant.answers[i];
      const BlindSpot* spot = regex.BlindSpotIn(inputs[i]);
      if (spot == nullptr || answer.skipped != nullptr) continue;
      answer = spot->only_adds_matches() && HasOwnMatch(i) ? Answer::Whether(answer.matched)
                                                           : Answer::Skipped(spot->reason());
    }
  }
}

bool Panel::IsInBaseline(Participant& participant, const Sighting& sighting,
                         std::span<const std::string> inputs, size_t index) const {
  if (!participant.engine.baseline) return false;
  if (!participant.baseline_answers) {
    participant.baseline_answers.emplace(*participant.engine.baseline, *participant.pattern,
                                         sighting.failed.question, inputs, patience_);
  }
  return participant.baseline_answers->Share(sighting, index);
}

void Panel::NoteBaselinesFailure(Participant& participant) const {
  if (!participant.failure) return;
  Sighting& failure = *participant.failure;
  std::vector<std::string> inputs = failure.earlier_inputs;
  inputs.push_back(failure.failed.input);
  failure.is_in_baseline = IsInBaseline(participant, failure, inputs, inputs.size() - 1);
  participant.baseline_answers.reset();
}

void Panel::Allow(uint64_t steps, double patience) {
  patience_ = patience;
  for (Participant& participant : participants_) {
    participant.budget.emplace(Allowance{.steps = steps, .patience = patience}, deadline_);
    participant.given_up.clear();
  }
}

void Panel::Announce(Question question, std::span<const std::string> inputs) {
  for (Participant& participant : participants_) {
    if (!participant.result.is_oracle || !participant.budget || !participant.CanBeAsked(question))
      continue;
    Budget& budget = *participant.budget;
    // A limit that it meets here, it meets again when it is asked.
    Attempt([&] { participant.matcher->Expect(participant.AsAsked(question), inputs, budget); });
  }
}

void Panel::AskOne(Participant& participant, Question question,
                   std::span<const std::string> inputs) const {
  participant.answers.clear();
  participant.baseline_answers.reset();
  if (!participant.budget || !participant.CanBeAsked(question)) return;
  Budget& budget = *participant.budget;
  const Reason stopped = Guarded(participant, question, inputs, [&] {
    participant.matcher->MatchEach(participant.AsAsked(question), inputs, participant.answers,
                                   budget);
  });
  NoteBaselinesFailure(participant);
  if (!stopped) return;
  participant.result.stopped = stopped;
  if (stopped.limit == Limit::kEngine) {
    participant.given_up.push_back(question);
  } else {
    participant.budget.reset();
  }
}

void Panel::Ask(Question question, std::span<const std::string> inputs) {
  const auto is_long = [&](const std::string& input) { return input.size() > most_bytes_; };
  const std::span short_inputs(inputs.begin(), std::ranges::find_if(inputs, is_long));
  // Oracles come last, so that those in other processes work while ours do.
  for (const bool is_oracle : {false, true}) {
    for (Participant& participant : participants_) {
      if (participant.result.is_oracle == is_oracle)
        AskOne(participant, question, participant.engine.ignores_length ? short_inputs : inputs);
    }
  }
  for (Participant& participant : participants_) {
    SkipBlindSpots(participant, inputs);
    for (const Answer& answer : participant.answers) {
      if (answer.skipped != nullptr) ++participant.result.skips[answer.skipped];
    }
  }
}

}  // namespace nerode
