#include "scanner/check/plain_scanner.h"

#include "automata/followpos.h"
#include "automata/subset.h"

namespace nerode {

PlainScanner::PlainScanner(const Spec& spec, const Alphabet& alphabet, Budget& budget, Rules rules)
    : spec_(spec), alphabet_(alphabet) {
  const auto build = [&](NodeId tree) {
    return BuildFollowposDfa(spec.trees, tree, alphabet, budget);
  };
  const Dfa dead(alphabet.size());
  for (const RuleId id : spec.rules.ids()) {
    const Rule& rule = spec.rules[id];
    if (rule.automaton && rules == Rules::kAll) {
      dfas_.Add(BuildFromAutomaton(id, budget));
      continue;
    }
    dfas_.Add({rule.context || rules == Rules::kAll ? build(rule.whole) : dead,
               rule.context ? build(rule.token) : dead,
               rule.context ? build(*rule.context) : dead});
  }
}

PlainScanner::RuleDfas PlainScanner::BuildFromAutomaton(RuleId rule, Budget& budget) const {
  JointNfa alone(budget);
  const std::vector<NfaStateId> start = {alone.AddRule(spec_, rule)};
  const JointDfa subsets = BuildJointSubsetDfa(alone.nfa(), {&start, 1}, alphabet_, budget);
  RuleDfas dfas = {subsets.dfa, Dfa(alphabet_.size()), Dfa(alphabet_.size())};
  dfas.whole.SetStart(CharKind::kEdge, subsets.starts[0]);
  for (const StateId state : subsets.dfa.states()) {
    dfas.whole.SetAccepts(state, {});
    for (const NfaStateId accepting : subsets.accepting[state]) {
      if (alone.MatchAt(accepting).needs_end) {
        dfas.read_end.insert(state);
      } else {
        dfas.whole.SetAccepts(state, KindSet::All());
      }
    }
  }
  return dfas;
}

TokenStream PlainScanner::Tokenize(const ScannerInput& input) const {
  TokenStream tokens;
  Start start = input.start;
  for (std::string_view rest = input.text; !rest.empty();) {
    TimeLimit::Check();
    TokenMark best = {std::nullopt, 0};
    for (const RuleId rule : spec_.rules.ids()) {
      // EOF counts as one more character.
      const size_t length = MatchesToEnd(rule, rest)
                                ? rest.size() + 1
                                : LongestMatch(dfas_[rule].whole, rest).value_or(0);
      if (length > best.length && spec_.rules[rule].IsActiveAt(start)) best = {rule, length};
    }
    if (!best.rule) {
      best.length = 1;
    } else {
      const Rule& rule = spec_.rules[*best.rule];
      best.length =
          rule.context ? TokenLength(*best.rule, rest) : std::min(best.length, rest.size());
      start.condition = rule.effect.ConditionAfter(start.condition);
    }
    tokens.push_back(best);
    if (best.length == 0) break;
    start.is_line_start = rest[best.length - 1] == '\n';
    rest.remove_prefix(best.length);
  }
  return tokens;
}

size_t PlainScanner::TokenLength(RuleId rule, std::string_view text) const {
  const RuleDfas& dfas = dfas_[rule];
  text = text.substr(0, LongestMatch(dfas.whole, text).value_or(0));
  for (size_t most = text.size();; --most) {
    most = LongestMatch(dfas.token, text.substr(0, most)).value_or(0);
    if (most == 0 || LongestMatch(dfas.context, text.substr(most)) == text.size() - most)
      return most;
  }
}

size_t PlainScanner::TokenLengthInFlex(RuleId rule, std::string_view text) const {
  text = text.substr(0, LongestMatch(dfas_[rule].whole, text).value_or(0));
  return LongestMatch(dfas_[rule].token, text).value_or(0);
}

bool PlainScanner::MatchesToEnd(RuleId rule, std::string_view text) const {
  const RuleDfas& dfas = dfas_[rule];
  if (dfas.read_end.empty()) return false;
  StateId state = dfas.whole.Start();
  for (const char byte : text)
    state = dfas.whole.Next(state, alphabet_.SymbolOf(static_cast<uint8_t>(byte)));
  return dfas.read_end.contains(state);
}

std::optional<size_t> PlainScanner::LongestMatch(const Dfa& dfa, std::string_view text) const {
  std::optional<size_t> longest;
  StateId state = dfa.Start();
  for (size_t at = 0; state != kDead; ++at) {
    if (!dfa.Accepts(state).empty()) longest = at;
    if (at == text.size()) break;
    state = dfa.Next(state, alphabet_.SymbolOf(static_cast<uint8_t>(text[at])));
  }
  return longest;
}

}  // namespace nerode
