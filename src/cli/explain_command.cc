// verify explain --regex R, and verify explain --spec SPEC.
#include <fmt/format.h>

#include <algorithm>

#include "cli/automaton_options.h"
#include "cli/common_options.h"
#include "cli/page_options.h"
#include "cli/settings.h"
#include "cli/spec_options.h"
#include "explain/automaton_lesson.h"
#include "explain/pattern_study.h"
#include "explain/scanner_lesson.h"
#include "report/diagram_formats.h"
#include "report/finding_text.h"
#include "report/lesson_report.h"
#include "support/wording.h"

namespace nerode {
namespace {

constexpr Option kExplained = {"regex", "PATTERN", "the pattern to explain"};
constexpr Option kRunOn = {"input", "TEXT", "also run the automata on this text"};
constexpr Option kShow = {
    "show", "PARTS",
    "only these, with commas between: tree, nfa, closures, subset, positions, direct, refinement, "
    "minimal, pairs; if it is slow growth; with --input backtrack, sets, lazy; of an automaton "
    "also automaton, "
    "regex; of a specification diagram, table, nfa, subset, tokens"};
constexpr Option kFormat = {"format", "NAME",
                            "write one diagram as dot, svg, mermaid or json: that of --show, or "
                            "else the minimal DFA or the scanner's"};
constexpr Option kNumbering = {
    "numbering", "BOOK",
    "dragon (default); or louden: an ε-edge joins a concatenation, and states count from 1"};
constexpr Option kStatePair = {"states", "X,Y", "two subset states to tell apart"};
constexpr Option kOnlyRules = {
    .name = "tokens",
    .value = "NAMES",
    .help = "with --spec: only the rules of these tokens, or of these numbers",
    .other_name = "rules"};
constexpr Option kOnlyCondition = {"condition", "NAME", "with --spec: only this start condition"};

std::vector<std::string> StatePairFrom(const Arguments& arguments) {
  std::vector<std::string> pair = arguments.List(kStatePair);
  if (arguments.Has(kStatePair) && pair.size() != 2)
    throw BadInput("--states takes two names, as in A,C");
  return pair;
}

std::optional<Lesson> PatternLessonFrom(const std::string& typed, const Arguments& arguments,
                                        LessonOptions options, Console& console) {
  const std::vector<std::string> pair = StatePairFrom(arguments);
  Settings settings = Settings::From(arguments);
  settings.SetTypedPattern(typed, console);
  const std::string& text = settings.pattern;
  const Usage usage = settings.UsageBeside({});
  options.call = settings.call.value_or(settings.language != nullptr ? Call::kSearch : Call::kFull);
  if (options.input) options.input = InputFromText(*options.input, usage);
  const auto is_in_text = [&](const char* word) { return text.find(word) != std::string::npos; };
  if (!settings.syntax &&
      std::ranges::any_of(std::array{"ε", "∅", "letter", "digit"}, is_in_text) && !is_in_text("[:"))
    console.PrintNote(
        "ε, ∅, letter and digit have their textbook meanings only with --syntax textbook");
  try {
    return ExplainPattern(ReadAsUsed(text, usage), options, pair);
  } catch (const PatternError& error) {
    console.PrintError("", ShowPatternError(text, error, console.error_style()));
    console.Raise(Status::kBadInput);
    return std::nullopt;
  }
}

std::optional<Lesson> LessonFrom(const Arguments& arguments, Console& console) {
  std::vector<std::string> patterns = arguments.operands();
  if (const std::optional<std::string> pattern = arguments.Text(kExplained))
    patterns.push_back(*pattern);
  if (patterns.size() + arguments.All(kSpec).size() + arguments.All(kAutomaton).size() != 1)
    throw BadInput(
        "explain takes one --regex PATTERN or one --spec FILE or --automaton FILE; see --help");
  if (arguments.Has(kSpec)) {
    arguments.Forbid({kStatePair, kLang, kCall, kLiteral, kSyntax, kMode},
                     "does not go with --spec");
  } else {
    arguments.Forbid({kOnlyRules, kOnlyCondition}, "needs --spec");
  }
  const LessonOptions options = {arguments.Choice(kNumbering, {"dragon", "louden"}) == 1,
                                 arguments.Text(kRunOn), LimitFrom(arguments),
                                 TimeoutFrom(arguments)};
  if (!patterns.empty()) return PatternLessonFrom(patterns[0], arguments, options, console);
  if (const std::optional<std::string> path = arguments.Text(kAutomaton)) {
    arguments.Forbid({kLang, kCall, kLiteral, kSyntax, kFlags, kMode},
                     "does not go with --automaton");
    const auto automaton = ReadAutomatonOrComplain(*path, arguments, console);
    if (!automaton) return std::nullopt;
    return ExplainAutomaton(*automaton, options, StatePairFrom(arguments));
  }
  const std::optional<Spec> spec = ReadSpecOrComplain(arguments.All(kSpec)[0], arguments, console);
  if (!spec) return std::nullopt;
  return ExplainScanner(*spec, {arguments.List(kOnlyRules), arguments.Text(kOnlyCondition)},
                        options);
}

void KeepOnly(const std::vector<std::string>& names, Lesson& lesson) {
  std::vector<std::string> known;
  known.reserve(lesson.sections.size());
  for (const Section& section : lesson.sections) known.push_back(section.name);
  for (const std::string& name : names) {
    if (std::ranges::count(known, name) > 0) continue;
    const std::string message =
        fmt::format("there is no part '{:.40}' to show, only {}; --help says what the others need",
                    name, Listed(known));
    if (lesson.has_given_up())
      throw GaveUp(Limit::kAbility, "the automaton is too large, so " + message);
    throw BadInput(message);
  }
  if (!names.empty())
    std::erase_if(lesson.sections, [&](const Section& section) {
      return std::ranges::count(names, section.name) == 0;
    });
}

void WriteDiagram(const Lesson& lesson, const std::string& format, const Arguments& arguments,
                  Console& console) {
  const Section& section = lesson.sections.at(0);
  if (section.has_given_up && !section.diagram) throw GaveUp(Limit::kAbility, section.prose.back());
  if (lesson.sections.size() > 1 || !section.diagram)
    throw BadInput(
        "--format writes one diagram: --show tree, nfa, subset, positions, direct, minimal, "
        "growth, automaton or diagram");
  // What is not laid out may as well be whole.
  const bool is_whole = (format == "dot" || format == "json") && !arguments.Has(kLimit);
  const Diagram diagram =
      is_whole ? *section.diagram : CutDown(*section.diagram, LimitFrom(arguments));
  if (format != "svg") {
    return console.Print(format == "dot"    ? DiagramToDot(diagram)
                         : format == "json" ? DiagramToJson(diagram).str() + '\n'
                                            : DiagramToMermaid(diagram));
  }
  const Drawing drawing = DrawDiagram(diagram);
  if (drawing.svg.empty()) throw BadInput(drawing.trouble);
  console.Print(drawing.svg);
}

void RunExplain(const Arguments& arguments, Console& console) {
  arguments.Choice(kFormat, {"dot", "svg", "mermaid", "json"});
  const std::optional<std::string> format = arguments.Text(kFormat);
  if (format && (arguments.Has(kHtml) || arguments.Has(kJson)))
    throw BadInput("--format does not go with --html or --json");
  const TimeLimit limit(TimeoutFrom(arguments));
  std::optional<Lesson> lesson = LessonFrom(arguments, console);
  if (!lesson) return;
  std::vector<std::string> parts = arguments.List(kShow);
  if (parts.empty() && format) parts = {arguments.Has(kSpec) ? "diagram" : "minimal"};
  if (parts.empty() && arguments.Has(kStatePair) && !arguments.Has(kHtml)) parts = {"pairs"};
  KeepOnly(parts, *lesson);
  if (lesson->has_given_up()) console.Raise(Status::kUndecided);

  if (format) return WriteDiagram(*lesson, *format, arguments, console);
  if (arguments.Has(kHtml)) WriteLessonPage(*lesson, arguments, console);
  if (arguments.Has(kJson)) {
    console.Print(LessonToJson(*lesson).str() + '\n');
  } else if (!arguments.Has(kHtml)) {
    console.Print(ShowLesson(*lesson, LimitFrom(arguments), console.style()));
  }
}

}  // namespace

Command ExplainCommand() {
  return {.name = "explain",
          .summary = "Show each construction, as tables and diagrams.",
          .usage =
              "verify explain --regex PATTERN [--input TEXT] [--html FILE] [options]\n"
              "verify explain --automaton FILE [--input TEXT] [--html FILE] [options]\n"
              "verify explain --spec FILE [--input TEXT] [--html FILE] [options]",
          .options = {kExplained, kAutomaton, kSpec,      kRunOn,         kHtml,    kShow, kFormat,
                      kNumbering, kStatePair, kOnlyRules, kOnlyCondition, kLimit,   kLang, kCall,
                      kLiteral,   kSyntax,    kFlags,     kMode,          kTimeout, kJson},
          .examples =
              "verify explain --regex '(a|b)*abb' --input aabb --html abb.html\n"
              "verify explain --syntax textbook --regex 'letter (letter | digit)*' --show subset\n"
              "verify explain --regex 'ab|a' --numbering louden --show nfa --format svg\n"
              "verify explain --spec corpus/scanners/relop.l --tokens RELOP",
          .run = RunExplain};
}

}  // namespace nerode
