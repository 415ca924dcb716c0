#include "scanner/spec.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "support/fields.h"
#include "support/wording.h"

namespace nerode {

ConditionId Effect::ConditionAfter(ConditionId condition) const {
  for (const Move& move : moves) {
    if (move.kind != Move::Kind::kPop) condition = move.target;
  }
  return condition;
}

bool Effect::IsPlain() const {
  return unfollowed.empty() && !is_opaque &&
         std::ranges::all_of(moves, [](Move move) { return move.kind == Move::Kind::kBegin; });
}

bool Rule::IsActiveAt(Start start) const {
  return (start.is_line_start || !needs_line_start) &&
         std::ranges::count(conditions, start.condition) > 0;
}

std::string Rule::Place() const {
  return "line " + std::to_string(line) + (file.empty() ? "" : " of " + file);
}

std::string Spec::NameOf(RuleId rule) const {
  const std::string& token = rules[rule].effect.token;
  return token.empty() ? "rule " + std::to_string(NumberOf(rule)) : token;
}

std::string Spec::MacroOf(ConditionId condition) const {
  const bool is_mode = notation == Notation::kDefinitions && condition != kInitial;
  return (is_mode ? "MODE_" : "") + conditions[condition].name;
}

const ReservedWord* Spec::FindReserved(RuleId rule, std::string_view text) const {
  const auto& words = rules[rule].reserved;
  if (words.empty()) return nullptr;
  const auto found = options.Has("caseless") ? words.find(AsciiLower(text)) : words.find(text);
  return found == words.end() ? nullptr : &found->second;
}

std::vector<Start> Spec::Starts() const {
  std::vector<Start> starts;
  for (const ConditionId condition : conditions.ids())
    starts.insert(starts.end(), {{condition, true}, {condition, false}});
  return starts;
}

size_t Spec::CountWrittenRules() const {
  return std::ranges::count(rules, false, &Rule::is_last_resort);
}

bool Spec::MayReject() const {
  return std::ranges::any_of(rules, [](const Rule& rule) { return rule.effect.may_reject; });
}

bool Spec::HasLineStartRule() const { return std::ranges::any_of(rules, &Rule::needs_line_start); }

bool Spec::HasRuleThatReadsEnd() const {
  return std::ranges::any_of(rules, [](const Rule& rule) {
    return rule.automaton && std::ranges::any_of(rule.automaton->states, [](const auto& state) {
             return state.accepts_at_end != RuleAutomaton::Acceptance::kNone;
           });
  });
}

Spec Spec::WithReservedWordsAsRules() const {
  Spec spec = *this;
  spec.clauses.clear();
  spec.outline.clear();
  spec.rules.clear();
  if (over_characters)
    spec.over_characters = std::make_shared<Spec>(over_characters->WithReservedWordsAsRules());
  for (Rule rule : rules) {
    for (const auto& [text, word] : std::exchange(rule.reserved, {})) {
      Rule literal = rule;
      literal.text = text;
      literal.token = literal.whole = word.tree;
      literal.automaton.reset();
      literal.effect.token = literal.effect.rest = word.token;
      spec.rules.Add(std::move(literal));
    }
    spec.rules.Add(std::move(rule));
  }
  return spec;
}

std::string DescribeDoubts(const Spec& spec) {
  std::vector<std::string> with_predicate;
  std::vector<std::string> recursive;
  std::vector<std::string> intricate;
  for (const Rule& rule : spec.rules) {
    if (rule.is_last_resort) continue;
    if (rule.unknowns.has_predicate) with_predicate.push_back(rule.text);
    if (rule.unknowns.is_recursive) recursive.push_back(rule.text);
    if (rule.unknowns.is_cut_short && !rule.unknowns.is_recursive) intricate.push_back(rule.text);
  }
  std::string text;
  const auto add = [&](std::vector<std::string>& names, const char* of_one, const char* of_more) {
    constexpr size_t kMostNames = 8;
    if (names.size() > kMostNames) {
      names[kMostNames - 1] = fmt::format("{} more", names.size() - kMostNames + 1);
      names.resize(kMostNames);
    }
    if (names.empty()) return;
    text += fmt::format("{}{} {}", text.empty() ? "" : "; ", Listed(names),
                        names.size() == 1 ? of_one : of_more);
  };
  add(with_predicate, "has a predicate, which is not run", "have predicates, which are not run");
  add(recursive, "is recursive, and is followed only to some depth",
      "are recursive, and are followed only to some depth");
  add(intricate, "has too many states, and is followed only part of the way",
      "have too many states, and are followed only part of the way");
  return text;
}

}  // namespace nerode
