#include "report/lint_report.h"

#include <fmt/format.h>

#include "regex/basis.h"
#include "report/basis_report.h"
#include "report/equiv_report.h"
#include "report/finding_text.h"
#include "support/escape.h"

namespace nerode {
namespace {

JsonOut ToJson(const SlowText& text) {
  return JsonOut::Array(text.parts, [&](const std::u32string& part) {
    return JsonOut::Text(Encode(part, text.unit), text.unit);
  });
}

JsonOut ToJson(const std::optional<Repair>& repair, const Usage& usage) {
  if (!repair) return {};
  JsonOut json = JsonOut::Object().Add("pattern", repair->text).Add("flags", usage.letters);
  AddGrowth(json, repair->growth);
  if (repair->difference)
    json.Add("witness", ExampleToJson(*repair->difference, usage.reading.unit));
  return json;
}

JsonOut ToJson(const std::optional<Timing>& timing) {
  if (!timing) return {};
  constexpr std::array kOutcomes = {"takes a second", "stops", "escapes"};
  return JsonOut::Object()
      .Add("engine", timing->engine)
      .Add("outcome", kOutcomes.at(Index(timing->outcome)))
      .Add("length", timing->length);
}

JsonOut SpanToJson(SourceSpan span) { return JsonOut::Array(std::array{span.begin, span.end}); }

JsonOut ProblemsToJson(std::span<const Notice> problems, const LintResult& result,
                       const Usage& usage) {
  JsonOut array = JsonOut::Array();
  auto overflow = result.overflows.begin();
  for (const Notice& problem : problems) {
    JsonOut json = ToJson(problem);
    if (problem.rule == NameOf(LintRule::kOverflow)) {
      json.Add("text", ToJson(overflow->text))
          .Add("fix", ToJson(overflow->repair, usage))
          .Add("timing", ToJson(overflow->timing));
      ++overflow;
    } else if (problem.rule == NameOf(LintRule::kSlow) && result.large_counts) {
      json.Add("text", ToJson(result.large_counts->slowness.unbounded.text));
    }
    array.Add(json);
  }
  return array;
}

void AddNoResult(JsonOut& json) {
  AddGrowth(json, std::nullopt);
  json.Add("slow_text", JsonOut()).Add("fix", JsonOut()).Add("problems", JsonOut::Array());
}

void AddRegexFields(JsonOut& json, const UsedRegex& regex, Call call) {
  const Reading& reading = regex.usage.reading;
  json.Add("pattern", regex.text);
  if (reading.dialect == nullptr) return;  // Its line said no more that could be read.
  if (reading.language != nullptr) {
    json.Add("lang", reading.language->name);
  } else {
    json.Add("syntax", reading.dialect->id());
  }
  json.Add("flags", regex.usage.letters).Add("call", kCallNames.at(Index(call)));
  json.Add("calls",
           JsonOut::Array(regex.calls.list, [](Call each) { return kCallNames.at(Index(each)); }));
  if (reading.unit.is_byte() && !regex.usage.TakesBytesOfUtf8())
    json.Add("modes", JsonOut::Array().Add("latin1"));
}

}  // namespace

std::string DoubtOf(const LintResult& result) {
  if (result.does_growth_count && result.growth.gave_up)
    return "its growth is not known: " + result.growth.gave_up.message;
  for (const auto& [rule, reason] : result.unchecked) {
    if (rule == LintRule::kOverflow)
      return fmt::format("the rule {} gave up: {}", NameOf(rule), reason.message);
  }
  return "";
}

LintVerdict VerdictOf(const LintResult& result, std::span<const Notice> problems) {
  if (!problems.empty()) return LintVerdict::kProblems;
  return DoubtOf(result).empty() ? LintVerdict::kClean : LintVerdict::kUndecided;
}

std::vector<Notice> NoticesOf(const UsedRegex& regex, const LintResult& result,
                              std::vector<Notice> problems) {
  if (const std::string doubt = DoubtOf(result); !doubt.empty()) {
    problems.push_back({Notice::Level::kUndecided, "undecided", Printable(doubt)});
    problems.back().notes = {{"pattern", ShowPattern(regex.text)}};
  }
  if (!problems.empty()) return problems;
  std::string text = ShowAsUsed(regex.text, regex.usage);
  const std::optional<Growth> growth = result.growth.growth();
  if (growth && growth->is_linear()) {
    text += "   linear for " + Describe(regex.calls);
  } else if (growth) {
    text += fmt::format("   plain backtracking would be {} for the call {}", Describe(*growth),
                        kCallNames.at(Index(result.call)));
  }
  for (const auto& [rule, reason] : result.unchecked)
    text += fmt::format("; {} is not checked in full: {}", NameOf(rule), Printable(reason.message));
  return {{Notice::Level::kClean, {}, text}};
}

std::string_view NameOf(std::optional<Growth> growth) {
  if (!growth) return "undecided";
  return growth->is_linear() ? "linear" : growth->is_exponential() ? "exponential" : "polynomial";
}

void AddGrowth(JsonOut& json, std::optional<Growth> growth, const std::string& prefix) {
  const bool has_degree = growth && !growth->is_linear() && !growth->is_exponential();
  json.Add(prefix + "growth", NameOf(growth))
      .Add(prefix + "degree", has_degree ? JsonOut(growth->degree) : JsonOut());
}

JsonOut ToJson(const Notice& problem) {
  JsonOut json = JsonOut::Object().Add("rule", problem.rule).Add("message", problem.message);
  json.Add("at", problem.parts.empty() ? JsonOut() : SpanToJson(problem.parts.front()));
  json.Add("parts", JsonOut::Array(problem.parts, SpanToJson));
  return json.Add("level", problem.level == Notice::Level::kError ? "error" : "warning");
}

std::string MentionSlowness(const GrowthResult& result, const Usage& usage, Call call,
                            Style style) {
  if (!result.slowness) return "";
  return fmt::format("{} by {}, backtracking takes {} time on {}; see verify lint\n",
                     style.Paint(Tone::kWarning, "slow:"), kCallNames.at(Index(call)),
                     Describe(result.slowness->growth), ShowSlowText(result.slowness->text, usage));
}

void AddGrowthFields(JsonOut& json, const GrowthResult& result) {
  AddGrowth(json, result.growth());
  json.Add("slow_text", result.slowness ? ToJson(result.slowness->text) : JsonOut());
}

void AddRefusalFields(JsonOut& json, const UsedRegex& regex, const PatternError& error) {
  AddRegexFields(json, regex, regex.calls.list.front());
  json.Add("verdict", kLintVerdictNames.at(Index(LintVerdict::kRefused)))
      .Add("reason", error.what());
  json.Add("at", SpanToJson({error.begin(), error.end()}));
  AddNoResult(json);
}

void AddUncheckedFields(JsonOut& json, std::string_view reason) {
  json.Add("pattern", JsonOut())
      .Add("verdict", kLintVerdictNames.at(Index(LintVerdict::kUndecided)))
      .Add("reason", reason);
  AddNoResult(json);
}

void AddLintFields(JsonOut& json, const UsedRegex& regex, const LintResult& result,
                   std::span<const Notice> problems) {
  const Usage& usage = regex.usage;
  AddRegexFields(json, regex, result.call);
  json.Add("verdict", kLintVerdictNames.at(Index(VerdictOf(result, problems))));
  if (const std::string doubt = DoubtOf(result); !doubt.empty()) json.Add("reason", doubt);
  AddGrowthFields(json, result.growth);
  const Repairs repairs = result.slow ? result.slow->repairs.value_or(Repairs()) : Repairs();
  json.Add("fix", ToJson(repairs.proved, usage)).Add("near_fix", ToJson(repairs.near, usage));
  json.Add("timing", result.slow ? ToJson(result.slow->timing) : JsonOut());
  json.Add("problems", ProblemsToJson(problems, result, usage));
  json.Add("unchecked",
           JsonOut::Array(result.unchecked, [](const auto& entry) { return NameOf(entry.first); }));
  AddFields(json, result.basis);
}

}  // namespace nerode
