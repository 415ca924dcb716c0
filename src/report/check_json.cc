#include "report/check_json.h"
#include "report/basis_report.h"
#include "report/survey_report.h"

#include <array>

namespace nerode {
namespace {

JsonOut EngineToJson(const EngineResult& engine) {
  JsonOut json = JsonOut::Object();
  json.Add("name", engine.name).Add("version", engine.version).Add("seconds", engine.seconds);
  json.Add("comparisons", engine.comparisons);
  if (engine.size) json.Add("size", engine.size->count).Add("unit", engine.size->unit);
  const auto add_text = [&](std::string_view key, std::string_view text) {
    if (!text.empty()) json.Add(key, text);
  };
  add_text("read_as", engine.read_as);
  add_text("gave_up", engine.gave_up.message);
  add_text("stopped", engine.stopped.message);
  add_text("unproved", engine.unproved.message);
  add_text("caveat", Describe(engine.caveat));
  JsonOut skips = JsonOut::Object();
  for (const auto& [reason, count] : engine.skips) skips.Add(reason, count);
  return engine.skips.empty() ? json : json.Add("skipped", skips);
}

JsonOut StatesToJson(const CheckResult& result) {
  JsonOut states = JsonOut::Object();
  for (const std::string_view name : {"nfa", "dfa", "minimal"}) {
    std::optional<size_t> count;
    for (const EngineResult& engine : result.engines) {
      if (engine.name == name && !engine.is_oracle && engine.size) count = engine.size->count;
    }
    states.Add(name, count);
  }
  return states;
}

JsonOut CoverageToJson(const Coverage& coverage) {
  return JsonOut::Object()
      .Add("transitions", coverage.transitions)
      .Add("taken", coverage.taken)
      .Add("states_told_apart", coverage.states_told_apart)
      .Add("complete", coverage.is_complete);
}

JsonOut ShowingToJson(const AnswersOnInput& shown, TextUnit unit) {
  JsonOut answers = JsonOut::Object();
  for (const auto& [engine, answer] : shown.answers) {
    if (answer.skipped == nullptr) answers.Add(engine, ToJson(answer));
  }
  return JsonOut::Object()
      .Add("input", JsonOut::Text(shown.input, unit))
      .Add("op", NameOf(shown.question.op))
      .Add("modes", JsonOut::Array(NamesOf(ModesOf({}, unit, shown.question))))
      .Add("answers", answers);
}

// The fields that every record has, whatever its verdict.
JsonOut& AddEvidence(JsonOut& json, const CheckResult& result) {
  JsonOut proved = JsonOut::Array();
  JsonOut tested = JsonOut::Object();
  for (const EngineResult& engine : result.engines) {
    if (engine.is_proved) proved.Add(engine.name);
    tested.Add(engine.name, engine.tested);
  }
  json.Add("proved", proved).Add("tested", tested).Add("states", StatesToJson(result));
  return json.Add("findings",
                  JsonOut::Array(result.findings, [](const Finding& f) { return ToJson(f); }));
}

}  // namespace

JsonOut CheckToJson(std::string_view pattern, const Usage& usage, const CheckResult& result) {
  const TextUnit unit = usage.reading.unit;
  JsonOut json = JsonOut::Object();
  json.Add("pattern", pattern).Add("verdict", NameOf(result.verdict));
  if (const Language* language = usage.reading.language)
    json.Add("lang", language->name).Add("flags", usage.letters);
  if (result.reason) json.Add("reason", result.reason.message);
  AddFields(json, result.basis);
  AddEvidence(json, result);
  json.Add("twins_identical", result.minimal_dfas_identical);
  json.Add("coverage", result.coverage ? CoverageToJson(*result.coverage) : JsonOut());
  json.Add("engines", JsonOut::Array(result.engines, EngineToJson));
  if (!result.users_inputs.empty()) {
    json.Add("inputs", JsonOut::Array(result.users_inputs, [&](const AnswersOnInput& shown) {
               return ShowingToJson(shown, unit);
             }));
  }
  if (!result.surveys.empty()) {
    json.Add("as_typed", JsonOut::Array(result.surveys, [&](const Survey& survey) {
               return SurveyToJson(survey, unit);
             }));
  }
  return json.Add("seconds", result.seconds);
}

JsonOut RefusalToJson(std::string_view pattern, const PatternError& error) {
  JsonOut json = JsonOut::Object();
  json.Add("pattern", pattern).Add("verdict", "refused").Add("reason", error.what());
  json.Add("at", JsonOut::Array(std::array{error.begin(), error.end()}));
  return AddEvidence(json, {});
}

}  // namespace nerode
