// One text, as it is typed, given to engines of many dialects. Each is held to its own rules, so
// that a difference on purpose can be told from a bug.
//
// To name the rule behind a difference, each rule of the engine's dialect is swapped in turn for
// the pattern's own, and the referee asked again: one run a rule for an engine that differs.
#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "cases/finding.h"
#include "engines/engine.h"

namespace nerode {

inline constexpr std::array<Question, 3> kSurveyQuestions = {
    {{Op::kSearch}, {Op::kFull}, {Op::kAll}}};

struct SurveyRow {
  enum class Standing : uint8_t {
    kSame,      // as the pattern's own dialect has it
    kByRule,    // otherwise, and rightly so
    kWrong,     // by its own rules
    kRejected,  // it takes the text for bad syntax
    kUnjudged,
  };

  std::string engine;
  std::array<std::optional<Answer>, kSurveyQuestions.size()> answers = {};
  Standing standing = Standing::kSame;
  std::string note = {};  // the rule, the engine's message, or why it is not judged
  std::vector<Sighting> sightings = {};
  bool has_broken_down = false;  // it crashed or stalled on a case that is not judged
};

struct Survey {
  std::string input;
  // The first row has the reference matcher's answers in the pattern's own dialect.
  std::vector<SurveyRow> rows;
};

Survey SurveyOracles(const Pattern& pattern, const std::string& input,
                     std::span<const Engine> engines, double timeout);

std::string_view NameOf(SurveyRow::Standing standing);

}  // namespace nerode
