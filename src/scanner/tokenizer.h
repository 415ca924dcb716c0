// Longest match, and the first rule on a tie, in linear time.
//
// The plain way is quadratic for rules such as a and a*b: on aaa…a, the run for each token reads to
// the end and backs up. So a run that reads far past its token leaves a trail: its state at the
// current position, and how it ended. Later runs move the trails along with them, and a run that
// meets a trail in the same state ends as that did. No two trails share a state, so their memory
// depends on the DFA alone. check/plain_scanner.h is the plain twin.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "scanner/input_buffer.h"
#include "scanner/scanner_dfa.h"

namespace nerode {

struct Lexeme {
  std::optional<RuleId> rule;  // without one, the text is one byte
  std::string_view text;  // valid until the next call; only trailing context can leave it empty
  // How far the DFA got, which may be past the text.
  uint64_t reach = 0;
  StateId last_state = kDead;
  bool reaches_end = false;
  bool is_in_doubt = false;
};

class Tokenizer {
 public:
  // Keeps a reference to `dfa`.
  Tokenizer(const ScannerDfa& dfa, InputBuffer input, bool is_line_start = true)
      : dfa_(dfa), input_(std::move(input)), is_line_start_(is_line_start) {}

  // Nothing at the end of the input.
  std::optional<Lexeme> Next(ConditionId condition);
  // Whatever the rules say. A byte must be left.
  Lexeme TakeByte() { return {std::nullopt, Take(1)}; }

  uint64_t steps() const { return steps_; }
  const InputBuffer& input() const { return input_; }

 private:
  // With positions in the whole input.
  struct Outcome {
    StateId match_state = kDead;
    uint64_t match_end = 0;
    StateId last_state = kDead;
    uint64_t end = 0;
    bool reaches_end = false;
  };
  struct Trail {
    StateId state;
    Outcome outcome;
    StateId ahead = kDead;  // where the current run has moved it
  };
  // Of the places before one match's end, from the last back, whether a context starts there.
  struct ContextStarts {
    uint64_t match_end = 0;
    std::vector<bool> is_start;
  };

  Outcome Run(StateId state);
  const Outcome* MoveTrails(char byte, StateId state);
  size_t TokenLength(RuleId rule, std::string_view match);
  size_t FindContext(RuleId rule, std::string_view match);
  std::string_view Take(size_t length);

  const ScannerDfa& dfa_;
  InputBuffer input_;
  bool is_line_start_;
  std::vector<Trail> trails_;
  std::map<RuleId, ContextStarts> context_starts_;
  uint64_t steps_ = 0;
};

}  // namespace nerode
