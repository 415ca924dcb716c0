#include "scanner/equiv/spec_equiv.h"

#include <fmt/format.h>

#include <algorithm>

#include "scanner/equiv/rule_by_rule.h"
#include "scanner/equiv/stream_search.h"
#include "support/escape.h"

namespace nerode {
namespace {

bool IsReachedByMoves(const Spec& spec, ConditionId wanted) {
  std::vector<ConditionId> reached = {kInitial};
  for (size_t done = 0; done < reached.size() && reached[done] != wanted; ++done) {
    for (const Rule& rule : spec.rules) {
      for (const Effect::Move move : rule.effect.moves) {
        if (rule.IsActiveAt({reached[done]}) && std::ranges::count(reached, move.target) == 0)
          reached.push_back(move.target);
      }
    }
  }
  return std::ranges::count(reached, wanted) > 0;
}

// Modes that only one has are paired in their order. No code may know them by name.
Spec WithModesNamedAsIn(const Spec& model, Spec spec) {
  const auto lacks = [](const Spec& other, const Condition& mode) {
    return std::ranges::count(other.conditions, mode.name, &Condition::name) == 0;
  };
  const auto has_code = [](const Spec& side) {
    return side.notation == Spec::Notation::kLex || HasUnknowns(side) ||
           side.is_steered_from_outside;
  };
  if (has_code(model) || has_code(spec)) return spec;
  auto unpaired = model.conditions.begin();
  for (const ConditionId id : spec.conditions.ids()) {
    if (!lacks(model, spec.conditions[id])) continue;
    unpaired = std::find_if(unpaired, model.conditions.end(),
                            [&](const Condition& mode) { return lacks(spec, mode); });
    if (unpaired == model.conditions.end()) break;
    spec.conditions[id].name = unpaired->name;
  }
  Spec over_characters = spec.OverCharacters();
  over_characters.conditions = spec.conditions;
  spec.over_characters = std::make_shared<Spec>(std::move(over_characters));
  return spec;
}

class SpecComparer {
 public:
  SpecComparer(const Spec& left, const Spec& right, TokenIdentity identity, Budget& budget)
      : left_(left, right, identity, budget),
        right_(right, left, identity, budget),
        starts_(FirstStarts(left_, right_)),
        budget_(budget) {}

  void Compare(SpecComparison& result) const {
    const std::vector<ScannerInput> unlike = FindUnlikeMatches(left_, right_, budget_);
    if (unlike.empty()) return CheckTheRest();
    // Tried first, so that there is a witness even if the search for the shortest runs out of time.
    result.difference = Test(unlike);
    if (!CanSearchStreams(left_) || !CanSearchStreams(right_)) {
      throw GaveUp(Limit::kAbility, DescribeUnlike(unlike[0]));
    }
    const std::optional<ScannerInput> shortest = FindUnlikeStreams(left_, right_, budget_);
    if (!shortest) return CheckTheRest();
    std::optional<SpecComparison::Difference> confirmed = Confirm(*shortest);
    if (!confirmed) {
      CheckAllArePaired();
      throw GaveUp(Limit::kAbility, DescribeUnlike(*shortest));
    }
    confirmed->is_shortest = true;
    result.difference = std::move(confirmed);
  }

 private:
  // Where the rules differ, but no input is known to give other tokens.
  std::string DescribeUnlike(const ScannerInput& input) const {
    std::string text = "their rules differ on " + Quoted(input.text);
    const Spec& spec = left_.spec();
    if (spec.notation == Spec::Notation::kLex)
      return text + ", and with REJECT or such trailing context the tokens can only be tested";
    const ScannerDfa& dfa = left_.dfa();
    if (const std::optional<RuleId> rule =
            dfa.WinnerAt(dfa.After(dfa.StartOf(input.start), input.text)))
      text += fmt::format(", which is {} ({}) on the left", spec.rules[*rule].text,
                          spec.rules[*rule].Place());
    return text +
           (HasUnknowns(spec) || HasUnknowns(right_.spec()) || spec.is_steered_from_outside
                ? "; what comes of that may depend on a predicate, on code or on deep recursion"
                : "; no input was found on which that changes a token, and with modes, more or "
                  "an empty rule that is no proof");
  }

  void CheckTheRest() const {
    if (HasUnknowns(left_.spec()) && left_.spec().lexer_code != right_.spec().lexer_code) {
      throw GaveUp(Limit::kAbility,
                   "their superclasses, members or numbering differ, and a predicate or an action "
                   "may use those");
    }
    CheckAllArePaired();
  }

  // Where moves are hidden, any condition may be entered, and one without a twin was not compared.
  void CheckAllArePaired() const {
    if (left_.are_both_plain()) return;
    for (const auto& [one, other] : {std::pair(&left_, &right_), std::pair(&right_, &left_)}) {
      for (const Condition& condition : one->spec().conditions) {
        if (std::ranges::count(other->spec().conditions, condition.name, &Condition::name) == 0) {
          throw GaveUp(Limit::kAbility, "only one has the start condition " + condition.name +
                                            ", and not all moves are plain BEGINs");
        }
      }
    }
  }

  std::optional<SpecComparison::Difference> Test(std::vector<ScannerInput> inputs) const {
    // Where only the modes part, it takes another token to show it.
    constexpr ptrdiff_t kMostLeads = 10;
    const std::vector leads(inputs.begin(),
                            inputs.begin() + std::min(std::ssize(inputs), kMostLeads));
    for (const ScannerInput& lead : leads) {
      for (const char32_t letter : JointLetters(left_, right_))
        Append(inputs.emplace_back(lead).text, letter, left_.dfa().alphabet().unit());
    }
    std::ranges::move(left_.MakeInputs(left_.are_both_plain()), std::back_inserter(inputs));
    std::ranges::move(right_.MakeInputs(/*starts_as_file=*/true), std::back_inserter(inputs));
    std::optional<SpecComparison::Difference> best;
    for (const ScannerInput& input : inputs) {
      if (budget_.SecondsLeft() <= 0) break;
      if (best && best->input.text.size() <= input.text.size()) continue;
      if (auto difference = Confirm(input)) best = std::move(difference);
    }
    return best;
  }

  std::optional<SpecComparison::Difference> Confirm(const ScannerInput& input) const {
    const auto starts = std::ranges::find(starts_, input.start, &StartPair::left);
    if (starts == starts_.end()) return std::nullopt;
    // Whether a grammar's own code enters a mode is not known.
    if (left_.spec().notation == Spec::Notation::kDefinitions &&
        !IsReachedByMoves(left_.spec(), input.start.condition))
      return std::nullopt;
    const auto left = left_.Tokenize(input);
    const auto right = right_.Tokenize({starts->right, input.text});
    if (!left || !right || left == right) return std::nullopt;
    return {{input, *left, *right, false}};
  }

  LabelledScanner left_;
  LabelledScanner right_;
  std::vector<StartPair> starts_;
  Budget& budget_;
};

}  // namespace

SpecComparison CompareSpecs(const Spec& left, const Spec& right, TokenIdentity identity) {
  SpecComparison result;
  Budget budget(kScannerAllowance);
  result.reason =
      Attempt([&] {
        SpecComparer(left, WithModesNamedAsIn(left, right), identity, budget).Compare(result);
      }).message;
  if (result.difference) result.reason.clear();
  return result;
}

TokenIdentity UsualIdentity(const Spec& left, const Spec& right) {
  const auto is_mute = [](const Spec& spec) {
    return std::ranges::all_of(spec.rules, &Rule::is_skipped);
  };
  return is_mute(left) && is_mute(right) ? TokenIdentity::kRule : TokenIdentity::kName;
}

}  // namespace nerode
