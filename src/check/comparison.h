// Puts the same questions to every engine of a panel, and turns disagreements into sightings. The
// right answer is settled by a vote (vote.h) in which the plain reference matcher has the casting
// voice, so no engine is the judge, an outside one least of all.
//
// Each engine is asked each question once. The referee is slow, and is called only for a sort of
// disagreement that has not come up before.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cases/finding.h"
#include "check/panel.h"

namespace nerode {

class Comparison {
 public:
  explicit Comparison(Panel& panel) : panel_(panel) {}

  // Within the steps that the panel has been allowed. Give the shortest inputs first.
  // `after_asking` is called while the panel holds its answers to the question.
  void Run(std::span<const Question> questions, std::span<const std::string> inputs,
           const std::function<void(Question)>& after_asking = {},
           size_t most_inputs_with_offset = SIZE_MAX);

  // For each engine, question and symptom, the first input on which it was wrong; then the crashes,
  // hangs and rejections.
  std::vector<Sighting> TakeSightings();

 private:
  void Judge(Question question, std::span<const std::string> inputs, size_t index);
  Sighting* SightingLike(const Sighting& model);

  Panel& panel_;
  std::vector<Sighting> sightings_;
};

}  // namespace nerode
