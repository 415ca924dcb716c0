#include "report/grade_report.h"

#include <fmt/format.h>

#include <algorithm>

#include "explain/automaton_sections.h"
#include "report/basis_report.h"
#include "support/escape.h"
#include "support/wording.h"

namespace nerode {
namespace {

constexpr std::array<const char*, 2> kGradedSides = {"left", "right"};

Basis BasisOfGrade(const std::array<Recognizer, 2>& sides) {
  for (const Recognizer& side : sides) {
    if (const auto* pattern = std::get_if<Pattern>(&side)) return Basis::Of({pattern});
  }
  return {};
}

// As in: p –a→ {p,q} –b→ q, which does not accept
std::string ShowRunOf(const FiniteAutomaton& automaton, const std::string& text) {
  constexpr size_t kMostMovesShown = 30;
  const std::u32string letters = Decode(text);
  const std::vector<FiniteAutomaton::States> run = automaton.Run(text);
  const auto show = [&](size_t step) {
    return run[step].size() == 1 ? automaton.states[run[step][0]].name
                                 : ShowStates(automaton, run[step]);
  };
  const auto is_empty = [](const FiniteAutomaton::States& states) { return states.empty(); };
  const size_t last = std::ranges::find_if(run, is_empty) - run.begin() - 1;
  const size_t first = last - std::min(last, kMostMovesShown);
  std::string path = (first > 0 ? "… " : "") + show(first);
  for (size_t step = first + 1; step <= last; ++step)
    path += fmt::format(" –{}→ {}", NameOfChar(letters[step - 1], automaton.unit), show(step));
  if (last == letters.size())
    return path + (automaton.AnyAccepts(run[last]) ? ", which accepts" : ", which does not accept");
  const bool is_foreign = std::ranges::none_of(
      automaton.sets.sets(), [&](const CharSet& set) { return set.Contains(letters[last]); });
  return fmt::format("{}, which has no move on {}{}", path,
                     NameOfChar(letters[last], automaton.unit),
                     is_foreign ? "; nor has any other state" : "");
}

std::string ShowGradeRegion(const Region& region) {
  if (!region.example) return region.is_empty ? "nothing (proved)" : "not known";
  return Quoted(Shortened(*region.example, 400)) +
         (region.example->empty() ? ", the empty string" : "");
}

const char* VerdictOfGrade(const Grade& grade) {
  return grade.witness() ? "different" : grade.is_equivalent() ? "equivalent" : "undecided";
}

}  // namespace

std::string ShowGrade(const std::array<Recognizer, 2>& sides, const Grade& grade, Style style) {
  std::vector<Row> rows;
  for (const size_t side : {0, 1}) {
    const auto* automaton = std::get_if<FiniteAutomaton>(&sides.at(side));
    rows.push_back(
        {{kGradedSides.at(side), Tone::kFaint},
         {Printable(automaton != nullptr ? automaton->name
                                         : Shortened(std::get<Pattern>(sides.at(side)).text, 400)),
          Tone::kStrong}});
  }
  const std::string text = Tabulate(rows, style) + '\n';
  const std::string basis = BasisLine(BasisOfGrade(sides), style);
  if (grade.is_equivalent())
    return text + style.Paint(Tone::kGood, "equivalent:") +
           " they accept the same strings (proved)\n" + basis;
  const std::optional<std::string>& witness = grade.witness();
  if (!witness)
    return text + style.Paint(Tone::kWarning, "undecided: ") + Printable(grade.gave_up.message) +
           '\n';

  const std::string regions =
      Tabulate({{{"left only"}, {ShowGradeRegion(grade.regions.left_only)}},
                {{"right only"}, {ShowGradeRegion(grade.regions.right_only)}},
                {{"both"}, {ShowGradeRegion(grade.regions.both)}}},
               style, "  ");
  rows.clear();
  for (const size_t side : {0, 1}) {
    if (const auto* automaton = std::get_if<FiniteAutomaton>(&sides.at(side)))
      rows.push_back({{kGradedSides.at(side)}, {ShowRunOf(*automaton, *witness)}});
  }
  const std::string shown = Quoted(Shortened(*witness, 400));
  return fmt::format("{}{} only the {} accepts {}{}\n{}The path of {}:\n{}{}", text,
                     style.Paint(Tone::kBad, "different:"),
                     grade.is_witness_left() ? "left" : "right", shown,
                     grade.gave_up ? "" : ", a shortest such string", regions, shown,
                     Tabulate(rows, style, "  "), basis);
}

JsonOut GradeToJson(const std::array<Recognizer, 2>& sides, const Grade& grade) {
  const std::optional<std::string>& witness = grade.witness();
  const std::optional<Relation> relation = OnlyOf(grade.regions.Possible());
  JsonOut json = JsonOut::Object().Add("id", {}).Add("verdict", VerdictOfGrade(grade));
  json.Add("witness", witness)
      .Add("in", !witness                  ? JsonOut()
                 : grade.is_witness_left() ? "left"
                                           : "right");
  json.Add("by", "whole")
      .Add("relation", relation ? kRelationNames.at(Index(*relation)) : JsonOut());
  AddFields(json, BasisOfGrade(sides));
  if (grade.gave_up) json.Add("reason", grade.gave_up.message);
  if (!witness) return json;

  JsonOut examples = JsonOut::Object();
  for (const auto& [key, region] :
       {std::pair("left", &grade.regions.left_only), std::pair("right", &grade.regions.right_only),
        std::pair("both", &grade.regions.both)}) {
    if (region->example) examples.Add(key, JsonOut::Object().Add("input", region->example));
  }
  JsonOut paths = JsonOut::Object();
  for (const size_t side : {0, 1}) {
    const auto* automaton = std::get_if<FiniteAutomaton>(&sides.at(side));
    if (automaton == nullptr) continue;
    paths.Add(
        kGradedSides.at(side), JsonOut::Array(automaton->Run(*witness), [&](const auto& states) {
          return JsonOut::Array(states, [&](NfaStateId id) { return automaton->states[id].name; });
        }));
  }
  return json.Add("examples", examples).Add("shortest", !grade.gave_up).Add("paths", paths);
}

}  // namespace nerode
