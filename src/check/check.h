// The main job: do all engines agree on a pattern? Prove what can be proved, test the rest on
// inputs made from the automaton, and say who is wrong.
//
// The verdict is "agree" only if two engines were compared and nothing ran out of time. The cost is
// set by the Effort: a budget for each construction, and a suite of a stated size for each engine.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cases/finding.h"
#include "check/effort.h"
#include "check/panel.h"
#include "check/survey.h"
#include "generate/conformance.h"
#include "regex/basis.h"

namespace nerode {

struct CheckOptions {
  Effort effort = {};
  double timeout = kForever;               // in seconds
  std::vector<std::string> inputs = {};    // the user's own, whose answers are kept
  std::optional<Allowance> building = {};  // in place of the effort's
  std::optional<SuitePlan> plan = {};      // in place of the effort's
  std::vector<std::string> probes = {};    // for the suite to include
  bool asks_anchored = false;              // besides the usual questions
};

// What every engine said to one question about one of the user's inputs.
struct AnswersOnInput {
  std::string input;
  Question question;
  std::vector<NamedAnswer> answers;
};

enum class Verdict : uint8_t { kAgree, kMismatch, kUndecided };

struct CheckResult {
  Verdict verdict = Verdict::kAgree;
  Reason reason;  // why it is undecided
  Basis basis;
  std::vector<EngineResult> engines;
  std::vector<Finding> findings;  // the shortest input first
  std::vector<AnswersOnInput> users_inputs;
  std::vector<Survey> surveys;  // of the user's inputs, if an oracle has another dialect
  size_t input_count = 0;
  std::optional<Coverage> coverage;
  std::optional<bool> minimal_dfas_identical;
  double seconds = 0;
};

CheckResult Check(const Pattern& pattern, std::span<const Engine> engines,
                  const CheckOptions& options);

struct FailureSearch {
  std::optional<Sighting> sighting;
  // How each fared. Without a sighting, one that did not answer the case's input counts as unasked.
  std::vector<EngineResult> engines = {};
  Reason reason = {};  // why a search without a sighting is undecided
};

// The case's own question comes first, then the others on its input, then any input.
FailureSearch FindFailure(const Pattern& pattern, const Case& example,
                          std::span<const Engine> engines);

std::string_view NameOf(Verdict verdict);

}  // namespace nerode
