// All rules of a specification as one minimal DFA, by Thompson's construction, the subset
// construction and Hopcroft's minimization. It has a start state for each start condition, at a
// line's start and elsewhere, and a state is labelled with the rules that match there.
//
// Lex's default rule is not in it: a scanner takes one byte where no rule matches one or more. So
// what a start state accepts counts only once the state is entered again.
//
// Its letters are the specification's: bytes, or characters.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "automata/alphabet.h"
#include "automata/dfa.h"
#include "scanner/joint_nfa.h"
#include "scanner/spec.h"
#include "support/budget.h"

namespace nerode {

inline constexpr Allowance kScannerAllowance = {.states = 250'000, .bytes = size_t{1} << 30};

// How to tell a token from its trailing context, once the two have matched together.
struct ContextSplit {
  enum class Kind : uint8_t { kNone, kFixedContext, kFixedToken, kVariable };

  Kind kind = Kind::kNone;
  size_t length = 0;  // of the fixed part
  // For kVariable, two more start states. The token is the longest that both accept.
  StateId token = kDead;
  StateId reversed_context = kDead;
};

class ScannerDfa {
 public:
  // The first rule is the first that is not in doubt, with all before it.
  enum class Labels : uint8_t { kFirstRule, kAllRules };

  ScannerDfa(const Spec& spec, Labels labels, Budget& budget);

  StateId StartOf(Start start) const { return starts_[SlotOf(start)]; }
  StateId Next(StateId state, char byte) const {
    return dfa_.Next(state, alphabet_.SymbolOf(static_cast<uint8_t>(byte)));
  }
  StateId Next(StateId state, char32_t letter) const {
    return dfa_.Next(state, alphabet_.SymbolOf(letter));
  }
  StateId After(StateId state, std::string_view text) const;
  bool IsDeadEnd(StateId state) const;  // nothing that follows can matter, not even the end

  std::span<const RuleId> RulesAt(StateId state) const { return rules_[state]; }  // ascending
  bool Accepts(StateId state) const { return !rules_[state].empty(); }
  std::optional<RuleId> WinnerAt(StateId state) const {
    return Accepts(state) ? std::optional(rules_[state].front()) : std::nullopt;
  }
  // The preferred one first. If the input ends here, a rule that reads EOF has the longer match.
  std::span<const RuleMatch> MatchesAt(StateId state, bool is_at_end = false) const {
    const std::span<const RuleMatch> all = matches_[state];
    return is_at_end ? all : all.last(rules_[state].size());
  }
  bool ReadsEnd(StateId state) const { return matches_[state].size() > rules_[state].size(); }
  std::optional<RuleId> WinnerByEnd(StateId state) const {
    return ReadsEnd(state) ? std::optional(matches_[state].front().rule) : std::nullopt;
  }
  const ContextSplit& SplitOf(RuleId rule) const { return splits_[rule]; }

  const Alphabet& alphabet() const { return alphabet_; }
  const Dfa& table() const { return dfa_; }  // numbered breadth-first

 private:
  static size_t SlotOf(Start start) {
    return 2 * size_t{Index(start.condition)} + (start.is_line_start ? 0 : 1);
  }

  Alphabet alphabet_;
  Dfa dfa_;
  std::vector<StateId> starts_;
  IdVector<StateId, std::vector<RuleId>> rules_;
  IdVector<StateId, std::vector<RuleMatch>> matches_;
  IdVector<RuleId, ContextSplit> splits_;
};

}  // namespace nerode
