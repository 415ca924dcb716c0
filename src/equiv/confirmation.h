// What matchers that share no code with a decider say of its examples.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cases/finding.h"
#include "engines/engine.h"
#include "equiv/criterion.h"

namespace nerode {

// An input, with what each side makes of it.
struct Example {
  std::string input;
  Op op;
  Answer left;
  Answer right;
};

struct Confirmation {
  // By the engines' vote. Nothing if for one of the inputs nobody could say.
  std::optional<std::vector<Example>> examples;
  std::vector<std::string> confirmed_by;
  std::vector<Finding> findings;  // of those that lost the vote
};

Confirmation Confirm(const Pattern& left, const Pattern& right, Criterion criterion,
                     const std::vector<std::string>& inputs, std::span<const Engine> engines);

// Two of our engines that tell enough, and build no whole DFA; then the `oracles`.
std::vector<Engine> ConfirmingEngines(Criterion criterion, std::span<const Engine> oracles = {});

}  // namespace nerode
