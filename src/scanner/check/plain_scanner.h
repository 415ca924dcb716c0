// The meaning of a specification, the plain way: at each token, try the rules one by one. Their
// DFAs come by followpos, so they share no construction with the combined one, unless the rule is
// an automaton already.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string_view>

#include "scanner/check/token_stream.h"

namespace nerode {

class PlainScanner {
 public:
  struct RuleDfas {
    Dfa whole;
    // Dead for a rule without trailing context.
    Dfa token;
    Dfa context;
    std::set<StateId> read_end = {};  // those of `whole` that accept by reading EOF
  };

  enum class Rules : uint8_t { kAll, kWithContext };  // the others then match nothing

  // Keeps references to both. `alphabet` is that of the specification's trees.
  PlainScanner(const Spec& spec, const Alphabet& alphabet, Budget& budget,
               Rules rules = Rules::kAll);

  const RuleDfas& DfasOf(RuleId rule) const { return dfas_[rule]; }
  TokenStream Tokenize(const ScannerInput& input) const;

  // Of the token that a rule with trailing context takes at the start of `text`. Where flex looks
  // for that, it does not see to it that the rest is a context.
  size_t TokenLength(RuleId rule, std::string_view text) const;
  size_t TokenLengthInFlex(RuleId rule, std::string_view text) const;

 private:
  RuleDfas BuildFromAutomaton(RuleId rule, Budget& budget) const;
  bool MatchesToEnd(RuleId rule, std::string_view text) const;
  std::optional<size_t> LongestMatch(const Dfa& dfa, std::string_view text) const;

  const Spec& spec_;
  const Alphabet& alphabet_;
  IdVector<RuleId, RuleDfas> dfas_;
};

}  // namespace nerode
