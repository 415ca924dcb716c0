#include "report/survey_report.h"

#include <fmt/format.h>

#include <algorithm>

#include "dialect/rules.h"
#include "report/finding_text.h"
#include "support/escape.h"

namespace nerode {
namespace {

Cell NoteOf(const SurveyRow& row, std::span<const Finding> findings) {
  using Standing = SurveyRow::Standing;
  const std::string note = Printable(Shortened(row.note.substr(0, row.note.find('\n')), 200));
  if (row.standing == Standing::kSame) return {note, Tone::kFaint};
  if (row.standing != Standing::kWrong) {
    return {fmt::format("{}: {}", NameOf(row.standing), note),
            row.standing == Standing::kByRule ? Tone::kWarning : Tone::kFaint};
  }
  const Sighting& own = row.sightings.front();
  const auto labelled = std::ranges::find_if(findings, [&](const Finding& finding) {
    return finding.engine == own.engine && finding.failed.source == own.failed.source &&
           finding.failed.question == own.failed.question;
  });
  const std::string known = labelled == findings.end() ? "" : Printable(labelled->known);
  const std::string what =
      own.kind == Failure::kWrong
          ? fmt::format("by its own rules, {} is {}", ShowQuestion(own.failed.question),
                        ShowAnswer(own.failed.expected))
          : std::string(NameOf(own.kind));
  return {fmt::format("BUG: {}{}", what, known.empty() ? "" : " (known as " + known + ")"),
          Tone::kBad};
}

}  // namespace

std::string ShowSurvey(const Survey& survey, std::span<const Finding> findings, TextUnit unit,
                       Style style) {
  std::vector<Row> rows = {{{""}}};
  for (const Question question : kSurveyQuestions)
    rows[0].push_back({ShowQuestion(question), Tone::kFaint});
  rows[0].emplace_back();
  for (const SurveyRow& row : survey.rows) {
    Row& cells = rows.emplace_back(Row{{Printable(row.engine)}});
    for (const std::optional<Answer>& answer : row.answers)
      cells.push_back(answer ? Cell{ShowAnswer(*answer)} : Cell{"·", Tone::kFaint});
    cells.push_back(NoteOf(row, findings));
  }
  return fmt::format("on {}, with the pattern as it is typed\n{}\n", ShowInput(survey.input, unit),
                     Tabulate(rows, style, "  "));
}

JsonOut SurveyToJson(const Survey& survey, TextUnit unit) {
  const auto to_json = [](const SurveyRow& row) {
    JsonOut answers = JsonOut::Object();
    for (size_t i = 0; i < row.answers.size(); ++i) {
      if (row.answers[i]) answers.Add(NameOf(kSurveyQuestions[i].op), ToJson(*row.answers[i]));
    }
    JsonOut json = JsonOut::Object().Add("name", row.engine).Add("answers", answers);
    return json.Add("standing", NameOf(row.standing)).Add("note", row.note);
  };
  return JsonOut::Object()
      .Add("input", JsonOut::Text(survey.input, unit))
      .Add("engines", JsonOut::Array(survey.rows, to_json));
}

}  // namespace nerode
