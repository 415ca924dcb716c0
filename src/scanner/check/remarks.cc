#include "scanner/check/remarks.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "regex/units.h"
#include "scanner/check/rescanning.h"
#include "scanner/search.h"
#include "unicode/readability.h"

namespace nerode {
namespace {

// The matches that can be taken: the first, and the next for as long as one may not hold.
size_t CountChoices(const Spec& spec, std::span<const RuleMatch> matches) {
  const auto may_yield = [&](const RuleMatch& match) {
    return match.is_in_doubt || spec.rules[match.rule].effect.may_reject;
  };
  const size_t yielding = std::ranges::find_if_not(matches, may_yield) - matches.begin();
  return std::min(yielding + 1, matches.size());
}

CharSet UnmatchedFrom(const ScannerDfa& dfa, Start start) {
  const std::vector<CharSet> members = dfa.alphabet().Members();
  CharSet letters;
  for (Symbol symbol = 0; symbol < dfa.alphabet().size(); ++symbol) {
    const StateId next = dfa.table().Next(dfa.StartOf(start), symbol);
    if (!dfa.Accepts(next) && !dfa.ReadsEnd(next)) letters = letters | members[symbol];
  }
  return letters;
}

// Those that are in the set, or only in its characters.
CharSet BytesOf(const CharSet& letters, TextUnit unit) {
  if (unit.is_byte()) return letters;
  const bool has_all_wide = (SplitCharacters(TextUnit::kByte) - letters).empty();
  return (letters & CharSet::Ascii()) | (has_all_wide ? PartialUnits(TextUnit::kByte) : CharSet());
}

bool MayRestOnDoubt(const Spec& spec, const Remark& remark) {
  const auto is_unsure = [&](RuleId rule) {
    return spec.rules[rule].unknowns.leaves_matches_in_doubt();
  };
  // What a rule matches includes all that is in doubt, and only sure matches shadow it.
  return remark.kind != Remark::Kind::kShadowed && ((remark.rule && is_unsure(*remark.rule)) ||
                                                    std::ranges::any_of(remark.others, is_unsure));
}

class RemarkFinder {
 public:
  RemarkFinder(const Spec& spec, const ScannerDfa& dfa, Budget& budget)
      : spec_(spec),
        dfa_(dfa),
        plain_(spec, dfa.alphabet(), budget, PlainScanner::Rules::kWithContext),
        budget_(budget),
        routes_(spec, dfa) {}

  std::vector<Remark> Find(std::vector<Remark> rescanning) && {
    remarks_ = FindShadowedRules(spec_, dfa_, routes_);
    for (const Remark& remark : remarks_) shadowed_.insert(remark.rule);
    FindDangers();
    for (const RuleId id : spec_.rules.ids()) {
      if (MayStallOnEmptyToken(id)) FindWrongSplit(id, Kind::kEmptyToken);
    }
    std::ranges::move(rescanning, std::back_inserter(remarks_));
    std::ranges::move(FindUnmatchedInput(spec_, dfa_), std::back_inserter(remarks_));
    FindEmpty();
    FindBackingUp();
    FindOverlaps();
    std::erase_if(remarks_, [&](const Remark& remark) { return MayRestOnDoubt(spec_, remark); });
    return std::move(remarks_);
  }

  std::vector<Remark> FindOnlyDangers() && {
    FindDangers();
    return std::move(remarks_);
  }

 private:
  using Kind = Remark::Kind;

  bool MayTakeEmptyToken(const Rule& rule) const {
    return rule.context && spec_.trees[rule.token].nullable;
  }

  // An empty token that leaves its condition is endless only if empty tokens can lead back to it.
  // A pop makes the stack shorter, and so they end.
  bool MayStallOnEmptyToken(RuleId id) const {
    const auto leads_on = [&](const Rule& rule) {
      return MayTakeEmptyToken(rule) && (rule.effect.moves.empty() ||
                                         rule.effect.moves.back().kind != Effect::Move::Kind::kPop);
    };
    const Rule& first = spec_.rules[id];
    if (!leads_on(first)) return false;
    return std::ranges::any_of(first.conditions, [&](ConditionId home) {
      std::vector<ConditionId> reached = {first.effect.ConditionAfter(home)};
      for (size_t done = 0; done < reached.size(); ++done) {
        for (const Rule& rule : spec_.rules) {
          const ConditionId next = rule.effect.ConditionAfter(reached[done]);
          if (leads_on(rule) && rule.IsActiveAt({reached[done]}) &&
              std::ranges::count(reached, next) == 0)
            reached.push_back(next);
        }
      }
      return std::ranges::count(reached, home) > 0;
    });
  }

  void FindDangers() {
    for (const RuleId rule : spec_.rules.ids()) {
      if (spec_.rules[rule].is_variable_to_flex) FindWrongSplit(rule, Kind::kDangerous);
    }
  }

  // Looks for a match that flex's split does not fit, or that only the split before its first byte
  // does. A node has the combined state, the token's, whether a byte was read, the rule's own, and
  // the context's states from the splits in question.
  void FindWrongSplit(RuleId rule, Kind kind) {
    const Dfa& whole = plain_.DfasOf(rule).whole;
    const Dfa& token = plain_.DfasOf(rule).token;
    const Dfa& context = plain_.DfasOf(rule).context;
    const auto is_context = [&](uint32_t state) {
      return !context.Accepts(IdAt<StateId>(state)).empty();
    };
    const bool wants_last = kind == Kind::kDangerous;
    ScannerSearch search(dfa_.alphabet().unit(), budget_);
    const auto add_successors = [&](const ScannerSearch::Node& node) {
      for (const char32_t letter : routes_.letters()) {
        const Symbol symbol = dfa_.alphabet().SymbolOf(letter);
        const StateId in_whole = whole.Next(IdAt<StateId>(node[3]), symbol);
        if (in_whole == kDead) continue;
        const StateId combined = dfa_.Next(IdAt<StateId>(node[0]), letter);
        const StateId in_token = token.Next(IdAt<StateId>(node[1]), symbol);
        std::set<uint32_t> contexts;
        for (const uint32_t state : std::span(node).subspan(4))
          contexts.insert(Index(context.Next(IdAt<StateId>(state), symbol)));
        if (!token.Accepts(in_token).empty()) {
          if (wants_last) contexts.clear();
          contexts.insert(Index(context.Start()));
        }
        ScannerSearch::Node next = {Index(combined), Index(in_token), 1, Index(in_whole)};
        next.insert(next.end(), contexts.begin(), contexts.end());
        if (combined != kDead) search.AddSuccessor(next, letter);
      }
    };
    for (const Start start : spec_.Starts()) {
      ScannerSearch::Node root = {Index(dfa_.StartOf(start)), Index(token.Start()), 0,
                                  Index(whole.Start())};
      if (wants_last && !token.Accepts(token.Start()).empty())
        root.push_back(Index(context.Start()));
      if (spec_.rules[rule].IsActiveAt(start)) search.AddRoot(root, start);
    }
    while (const std::optional<ScannerSearch::Node> node = search.Next()) {
      if ((*node)[2] != 0 && dfa_.WinnerAt(IdAt<StateId>((*node)[0])) == rule &&
          std::ranges::none_of(std::span(*node).subspan(4), is_context)) {
        const ScannerInput input = search.Input();
        Remark& remark = remarks_.emplace_back(Remark{kind, rule, input});
        if (!wants_last) return;
        remark.length = plain_.TokenLength(rule, input.text);
        remark.flex_length = plain_.TokenLengthInFlex(rule, input.text);
        return;
      }
      add_successors(*node);
    }
  }

  void FindEmpty() {
    std::set<RuleId> taken;
    for (const StateId state : routes_.states()) {
      const std::span<const RuleMatch> matches = dfa_.MatchesAt(state);
      for (const RuleMatch& match : matches.first(CountChoices(spec_, matches)))
        taken.insert(match.rule);
    }
    std::set<std::string> with_last_resort;
    for (const Rule& rule : spec_.rules) {
      if (rule.is_last_resort) with_last_resort.insert(rule.text);
    }
    for (const RuleId id : spec_.rules.ids()) {
      const Rule& rule = spec_.rules[id];
      if (!spec_.trees[rule.whole].nullable || shadowed_.contains(id) ||
          with_last_resort.contains(rule.text))
        continue;
      remarks_.push_back({Kind::kEmpty, id, std::nullopt});
      if (taken.contains(id)) remarks_.back().example = {{rule.conditions[0]}, ""};
    }
  }

  // The input may end anywhere, so each step from a match to no match can be one too many.
  void FindBackingUp() {
    const TextUnit unit = dfa_.alphabet().unit();
    std::set<std::pair<std::optional<RuleId>, RuleId>> seen;
    const auto leave = [&](StateId state, const auto& route) {
      const std::optional<RuleId> taken = dfa_.WinnerAt(state);
      for (const char32_t letter : routes_.letters()) {
        const StateId next = dfa_.Next(state, letter);
        if (next == kDead || dfa_.Accepts(next) || dfa_.ReadsEnd(next)) continue;
        const RuleId tried = routes_.RuleAhead(next);
        if (!seen.emplace(taken, tried).second) continue;
        ScannerInput input = route();
        const size_t length = input.text.size();
        Append(input.text, letter, unit);
        remarks_.push_back({Kind::kBackingUp, tried, std::move(input), {}, length});
        if (taken) remarks_.back().others = {*taken};
      }
    };
    for (const Start start : spec_.Starts()) {
      for (const char32_t& letter : routes_.letters()) {
        const StateId first = dfa_.Next(dfa_.StartOf(start), letter);
        if (!dfa_.Accepts(first))
          leave(first, [&] { return ScannerInput{start, Encode({&letter, 1}, unit)}; });
      }
    }
    for (const StateId state : routes_.states()) {
      if (dfa_.Accepts(state)) leave(state, [&] { return routes_.To(state); });
    }
  }

  void FindOverlaps() {
    std::map<std::pair<RuleId, RuleId>, StateId> nearest;
    for (const StateId state : routes_.states()) {
      const std::span<const RuleId> rules = dfa_.RulesAt(state);
      for (size_t i = 1; i < rules.size(); ++i) {
        if (!shadowed_.contains(rules[i]) && !spec_.rules[rules[i]].is_last_resort)
          nearest.try_emplace({rules[i], rules[0]}, state);
      }
    }
    for (const auto& [rules, state] : nearest)
      remarks_.push_back({Kind::kOverlap, rules.first, routes_.To(state), {rules.second}});
  }

  const Spec& spec_;
  const ScannerDfa& dfa_;
  PlainScanner plain_;
  Budget& budget_;
  ScannerRoutes routes_;
  std::set<std::optional<RuleId>> shadowed_;
  std::vector<Remark> remarks_;
};

}  // namespace

std::vector<Remark> FindShadowedRules(const Spec& spec, const ScannerDfa& dfa,
                                      const ScannerRoutes& routes) {
  IdVector<RuleId, bool> is_taken(spec.rules.size());
  IdVector<RuleId, std::set<RuleId>> shadows(spec.rules.size());
  IdVector<RuleId, StateId> nearest(spec.rules.size(), kDead);
  const auto visit = [&](StateId state) {
    for (const bool is_at_end : {false, true}) {
      const std::span<const RuleMatch> matches = dfa.MatchesAt(state, is_at_end);
      const size_t choices = CountChoices(spec, matches);
      for (const RuleMatch& match : matches.first(choices)) is_taken[match.rule] = true;
      for (const RuleMatch& match : matches.subspan(choices))
        shadows[match.rule].insert(matches[choices - 1].rule);
    }
  };
  // As in flex, winning the empty string counts. kEmpty tells of a rule that wins nothing else.
  for (const Start start : spec.Starts()) visit(dfa.StartOf(start));
  for (const StateId state : routes.states()) {
    visit(state);
    for (const RuleMatch& match : dfa.MatchesAt(state, /*is_at_end=*/true)) {
      if (nearest[match.rule] == kDead) nearest[match.rule] = state;
    }
  }
  std::vector<Remark> remarks;
  for (const RuleId rule : spec.rules.ids()) {
    if (is_taken[rule] || spec.rules[rule].is_last_resort) continue;
    remarks.push_back({Remark::Kind::kShadowed,
                       rule,
                       std::nullopt,
                       {shadows[rule].begin(), shadows[rule].end()}});
    if (nearest[rule] != kDead) remarks.back().example = routes.To(nearest[rule]);
  }
  return remarks;
}

bool IsWarnedOfByFlex(const Spec& spec, const Remark& shadowed) {
  return shadowed.others.empty() || !(spec.options.Has("reject") ||
                                      std::ranges::any_of(spec.rules, &Rule::is_variable_to_flex));
}

std::vector<Remark> FindDangerousContexts(const Spec& spec, const ScannerDfa& dfa, Budget& budget) {
  if (std::ranges::none_of(spec.rules, &Rule::is_variable_to_flex)) return {};
  return RemarkFinder(spec, dfa, budget).FindOnlyDangers();
}

std::vector<Remark> FindUnmatchedInput(const Spec& spec, const ScannerDfa& dfa) {
  std::vector<Remark> remarks;
  for (const Start start : spec.Starts()) {
    const CharSet letters = UnmatchedFrom(dfa, start);
    if (letters.empty() ||
        (!start.is_line_start && letters == UnmatchedFrom(dfa, {start.condition})))
      continue;
    std::vector<char32_t> examples;
    for (const CharRange range : letters.ranges()) examples.push_back(MostReadable(range));
    const TextUnit unit = dfa.alphabet().unit();
    ScannerInput example = {start};
    Append(example.text, std::ranges::min(examples, {}, Obscurity), unit);
    remarks.push_back({.kind = Remark::Kind::kUnmatched,
                       .rule = {},
                       .example = example,
                       .bytes = BytesOf(letters, unit)});
  }
  return remarks;
}

std::vector<Remark> FindRemarks(const Spec& spec, Budget& budget) {
  // Rescanning is confirmed by running the scanner, which reads bytes.
  ScannerDfa dfa(spec, ScannerDfa::Labels::kAllRules, budget);
  std::vector<Remark> rescanning = FindRescanning(spec, dfa, {spec, dfa}, budget);
  if (spec.over_characters) dfa = {spec.OverCharacters(), ScannerDfa::Labels::kAllRules, budget};
  return RemarkFinder(spec.OverCharacters(), dfa, budget).Find(std::move(rescanning));
}

}  // namespace nerode
