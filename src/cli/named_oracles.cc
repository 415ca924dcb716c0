#include "cli/named_oracles.h"

#include <algorithm>

#include "cli/common_options.h"
#include "support/wording.h"

namespace nerode {

NamedOracles::NamedOracles(const Arguments& arguments, std::span<const Engine> engines,
                           const Language* language) {
  const bool are_named = arguments.Has(kOracle) || language != nullptr;
  std::vector<std::string> of_all;
  for (const Engine& engine : engines) {
    const bool is_command = !engine.command.empty();
    if (!engine.is_oracle() || !(is_command || are_named)) continue;
    if (!is_command && arguments.Text(kOracle) == "all") {
      of_all.push_back(engine.name);
    } else {
      wanted_.push_back({engine.name});
    }
  }
  if (!of_all.empty()) wanted_.push_back(of_all);
}

void NamedOracles::Note(std::span<const EngineResult> results) {
  for (const EngineResult& result : results) {
    if (result.comparisons > 0) {
      compared_.insert(result.name);
    } else {
      excuses_.try_emplace(result.name, result.Excuse());
    }
  }
}

void NamedOracles::Note(std::span<const Finding> findings) {
  for (const Finding& finding : findings) compared_.insert(finding.engine);
}

void NamedOracles::Note(const CheckResult& result) {
  Note(result.engines);
  Note(result.findings);
  for (const Survey& survey : result.surveys) {
    for (const SurveyRow& row : survey.rows) {
      if (row.standing == SurveyRow::Standing::kSame ||
          row.standing == SurveyRow::Standing::kByRule)
        compared_.insert(row.engine);
    }
  }
}

void NamedOracles::Note(const Replayed& replayed) {
  for (const auto& [engine, count] : replayed.comparisons) {
    if (count > 0) compared_.insert(engine);
  }
  for (const auto& [omission, count] : replayed.omissions) excuses_.insert(omission);
  for (const ReplayResult& result : replayed.results) Note(result.findings);
}

void NamedOracles::SkipUnanswered(Replayed& replayed) const {
  std::vector<std::string> names;
  for (const std::vector<std::string>& list : wanted_)
    names.insert(names.end(), list.begin(), list.end());
  if (names.empty()) return;
  for (ReplayResult& result : replayed.results) {
    const auto is_silent = [&](const std::string& name) {
      return std::ranges::count(result.unanswered, name) > 0;
    };
    if (result.verdict != CaseVerdict::kPass || !std::ranges::all_of(names, is_silent)) continue;
    result.verdict = CaseVerdict::kSkipped;
    result.reason = names.size() == 1 ? names[0] + " gave no answer" : "no oracle gave an answer";
  }
}

std::string NamedOracles::Absence() const {
  std::vector<std::string> absences;
  for (const std::vector<std::string>& names : wanted_) {
    if (std::ranges::any_of(names,
                            [&](const std::string& name) { return compared_.contains(name); }))
      continue;
    const auto excuse = excuses_.find(names.front());
    absences.push_back(
        (names.size() == 1 ? names.front() + " was never compared" : "no oracle was compared") +
        (excuse == excuses_.end() || excuse->second.empty() ? "" : " (" + excuse->second + ")"));
  }
  return Listed(absences);
}

}  // namespace nerode
