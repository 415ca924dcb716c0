#include "check/survey.h"

#include <fmt/format.h>

#include "check/comparison.h"
#include "check/effort.h"
#include "check/referee.h"
#include "dialect/editions.h"
#include "dialect/rules.h"
#include "engines/own_engines.h"
#include "regex/printer.h"

namespace nerode {
namespace {

using Standing = SurveyRow::Standing;
using Answers = decltype(SurveyRow::answers);

Answers RefereesAnswers(const Pattern& pattern, const std::string& input,
                        const Deadline& deadline) {
  Answers answers;
  if (pattern.regex.BlindSpotIn(input) != nullptr) return answers;
  for (size_t i = 0; i < answers.size(); ++i)
    answers[i] = AskReferee(pattern, kSurveyQuestions[i], input, deadline);
  return answers;
}

// As far as `told` goes.
bool AreAlikeIn(const Answers& told, const Answers& a, const Answers& b) {
  for (size_t i = 0; i < told.size(); ++i) {
    if (!told[i] || !a[i] || !b[i]) continue;
    const Op op = kSurveyQuestions[i].op;
    const size_t count = told[i]->spans.size();
    const Detail detail = !told[i]->matched || count > 1 ? Detail::kGroups
                          : count == 1                   ? Detail::kSpan
                                                         : Detail::kWhether;
    if (!Compatible(Limited(*a[i], detail, op), Limited(*b[i], detail, op), op)) return false;
  }
  return true;
}

class Surveyor {
 public:
  Surveyor(const Pattern& pattern, const std::string& input, double timeout)
      : pattern_(pattern),
        input_(input),
        timeout_(timeout),
        usual_(RefereesAnswers(pattern, input, Deadline(timeout))) {}

  SurveyRow OwnRow() const {
    const BlindSpot* spot = pattern_.regex.BlindSpotIn(input_);
    if (spot != nullptr) return {kReferee, {}, Standing::kUnjudged, spot->reason()};
    return {kReferee, usual_, Standing::kSame,
            fmt::format("by the rules of {} {}", pattern_.reading.dialect->name,
                        ReleaseOf(*pattern_.reading.dialect))};
  }

  SurveyRow RowOf(const Engine& oracle) const {
    Reading reading = pattern_.reading;
    reading.dialect = oracle.dialect;
    for (const Mode mode : reading.modes.List()) reading.modes.Set(mode, oracle.Has(mode));
    // No oracle reads the textbooks' notation or Lex's.
    const bool is_typed = pattern_.reading.dialect->syntax.notation == Notation::kPerl;
    try {
      return Judged(oracle, is_typed ? ReadPattern(pattern_.text, reading)
                                     : Translate(pattern_.regex, *oracle.dialect));
    } catch (const PatternError& error) {
      return Unjudged(oracle, Unread(pattern_.text, reading), error.what());
    } catch (const GaveUp& gap) {
      return {oracle.name, {}, Standing::kUnjudged, gap.what()};
    }
  }

 private:
  SurveyRow Judged(const Engine& oracle, const Pattern& pattern) const {
    if (const BlindSpot* spot = pattern.regex.BlindSpotIn(input_))
      return Unjudged(oracle, pattern, spot->reason());
    const std::array engines = {oracle, OwnEngines().front()};
    const Effort effort;
    Panel panel(pattern, engines, effort.Building(pattern.regex), Deadline(timeout_));
    const Participant& participant = panel.participants().front();
    panel.Allow(effort.MatchingGivenInputs(pattern.regex));
    SurveyRow row = {oracle.name};
    Comparison comparison(panel);
    size_t asked = 0;
    comparison.Run(kSurveyQuestions, {&input_, 1}, [&](Question) {
      if (const Answer* answer = participant.AnswerFor(0)) row.answers[asked] = *answer;
      ++asked;
    });
    row.sightings = comparison.TakeSightings();

    const Answers by_rule = RefereesAnswers(pattern, input_, panel.deadline());
    const auto conclude = [&](Standing standing, std::string note) {
      row.standing = standing;
      row.note = std::move(note);
      return std::move(row);
    };
    if (!row.sightings.empty()) return conclude(Standing::kWrong, "");
    if (row.answers == Answers()) return conclude(Standing::kUnjudged, participant.result.Excuse());
    if (usual_ != Answers() && AreAlikeIn(row.answers, row.answers, usual_)) return row;
    if (!AreAlikeIn(row.answers, row.answers, by_rule))
      return conclude(Standing::kUnjudged, std::string(Describe(participant.result.caveat)));
    return usual_ == Answers()
               ? row
               : conclude(Standing::kByRule, RulesAtWork(pattern, row.answers, by_rule));
  }

  SurveyRow Unjudged(const Engine& oracle, const Pattern& pattern, const std::string& why) const {
    SurveyRow row = {oracle.name, {}, Standing::kUnjudged, why};
    try {
      for (const Mode mode : (ModesOf(pattern.reading.unit) - oracle.modes).List())
        throw GaveUp(Limit::kAbility, fmt::format("it has no mode {}", NameOf(mode)));
      Budget budget({}, Deadline(timeout_));
      const std::unique_ptr<Matcher> matcher = oracle.compile(pattern, budget);
      for (size_t i = 0; i < row.answers.size(); ++i) {
        if (matcher->Tells(kSurveyQuestions[i]) == Detail::kNothing) continue;
        Answer answer = matcher->Match(kSurveyQuestions[i], input_, budget);
        if (answer.skipped == nullptr) row.answers[i] = std::move(answer);
      }
    } catch (const Rejected& rejection) {
      return {oracle.name, {}, Standing::kRejected, rejection.what()};
    } catch (const GaveUp& limit) {
      row.note = std::string("gave up: ") + limit.what();
    } catch (const EngineFailure& failure) {
      row.note = failure.what();
      row.has_broken_down = true;
    }
    return row;
  }

  // The rules of the engine's dialect that change its answers when they give way to the pattern's.
  std::string RulesAtWork(const Pattern& pattern, const Answers& told,
                          const Answers& by_rule) const {
    const Dialect& own = pattern.reading.rules();
    std::vector<std::string> words;
    for (const DialectRule& rule : Rules()) {
      Dialect hybrid = own.Changed(rule.subject);
      rule.copy(pattern_.reading.rules(), hybrid);
      Reading reading = pattern.reading;
      reading.dialect = &hybrid;
      try {
        const Answers answers =
            RefereesAnswers(ReadPattern(pattern.text, reading), input_, Deadline(timeout_));
        if (!AreAlikeIn(told, answers, by_rule))
          words.push_back(fmt::format("{} {}", rule.subject, rule.describe(own)));
      } catch (const PatternError&) {
        continue;
      }
    }
    if (words.empty()) return "it reads the pattern as " + Print(pattern.regex);
    std::string text = words.front();
    for (size_t i = 1; i < words.size(); ++i) text += "; " + words[i];
    return text;
  }

  const Pattern& pattern_;
  const std::string& input_;
  double timeout_;
  Answers usual_;
};

}  // namespace

Survey SurveyOracles(const Pattern& pattern, const std::string& input,
                     std::span<const Engine> engines, double timeout) {
  const Surveyor surveyor(pattern, input, timeout);
  Survey survey = {input, {surveyor.OwnRow()}};
  for (const Engine& engine : engines) {
    if (engine.is_oracle()) survey.rows.push_back(surveyor.RowOf(engine));
  }
  return survey;
}

std::string_view NameOf(SurveyRow::Standing standing) {
  return std::array{"same", "by rule", "bug", "rejected", "not judged"}.at(Index(standing));
}

}  // namespace nerode
