#include "cli/grade_run.h"

#include <algorithm>
#include <filesystem>

#include "cli/automaton_options.h"
#include "cli/common_options.h"
#include "cli/page_options.h"
#include "explain/walks.h"
#include "regex/textbook_warnings.h"
#include "report/finding_text.h"
#include "report/grade_report.h"

namespace nerode {
namespace {

std::optional<Recognizer> ReadGradedPattern(const std::string& text, Settings& settings,
                                            Console& console) {
  settings.SetTypedPattern(text, console);
  if (std::error_code error; std::filesystem::is_regular_file(text, error))
    console.PrintNote(text + " is read as a pattern; give the file after --automaton");
  const auto is_in_text = [&](const char* sign) { return text.find(sign) != std::string::npos; };
  if (!settings.syntax && std::ranges::any_of(std::array{"ε", "λ", "∅", "Σ", "∪", " "}, is_in_text))
    console.PrintNote(
        "blanks, ε, ∅, Σ and ∪ are characters here; --syntax textbook reads them as books do");
  for (size_t at = 1; !settings.syntax && at < text.size(); ++at) {
    if (text[at] != '+' || text[at - 1] == '\\' || !WarnOfPlus(text, at)) continue;
    const size_t bracket = text.find_last_of("[]", at);
    if (bracket != std::string::npos && text[bracket] == '[') continue;
    console.PrintNote("+ repeats what stands before it; a union is written |");
    break;
  }
  try {
    return ReadAsUsed(settings.pattern, settings.UsageBeside({}));
  } catch (const PatternError& error) {
    console.PrintError("", ShowPatternError(settings.pattern, error, console.error_style()));
    console.Raise(Status::kBadInput);
    return std::nullopt;
  }
}

}  // namespace

void RunGrading(const Arguments& arguments, const Option& pattern, std::array<Settings, 2> settings,
                Relations expected, Console& console) {
  std::vector<Arguments::Given> given = arguments.InOrder();
  std::erase_if(given, [&](const Arguments::Given& word) {
    return !word.option.empty() && word.option != pattern.name && word.option != kAutomaton.name;
  });
  if (given.size() != 2)
    throw BadInput("equiv compares an --automaton with one --regex or one more --automaton");
  const TimeLimit limit(TimeoutFrom(arguments));
  const auto read = [&](size_t side) -> std::optional<Recognizer> {
    if (given[side].option != kAutomaton.name)
      return ReadGradedPattern(given[side].value, settings.at(side), console);
    return ReadAutomatonOrComplain(given[side].value, arguments, console);
  };
  std::optional<Recognizer> left = read(0);
  std::optional<Recognizer> right = left ? read(1) : std::nullopt;
  if (!left || !right) return;

  const std::array sides = {*std::move(left), *std::move(right)};
  const Grade grade = GradeOneByOther(sides[0], sides[1]);
  const Relations possible = grade.regions.Possible();
  if (!expected.Includes(possible))
    console.Raise(expected.Meets(possible) ? Status::kUndecided : Status::kDifference);
  console.Print(arguments.Has(kJson)
                    ? GradeToJson(sides, grade).Add("seconds", console.seconds()).str() + '\n'
                    : ShowGrade(sides, grade, console.style()));
  if (!arguments.Has(kHtml)) return;
  const TimeLimit renewed = TimeLimit::Renewed();
  WriteLessonPage(ExplainGrade(sides, grade), arguments, console);
}

}  // namespace nerode
