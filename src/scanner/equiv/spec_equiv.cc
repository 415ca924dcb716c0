#include "scanner/equiv/spec_equiv.h"

#include <fmt/format.h>

#include <algorithm>

#include "scanner/equiv/rule_by_rule.h"
#include "scanner/equiv/stream_search.h"
#include "support/escape.h"

namespace nerode {
namespace {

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
      throw GaveUp(Limit::kAbility, fmt::format("their rules differ on {}, and {}",
                                                Quoted(unlike[0].text), WhyStreamsAreTested()));
    }
    const std::optional<ScannerInput> shortest = FindUnlikeStreams(left_, right_, budget_);
    if (!shortest) return CheckTheRest();
    std::optional<SpecComparison::Difference> confirmed = Confirm(*shortest);
    if (!confirmed) {
      throw GaveUp(Limit::kAbility,
                   fmt::format("they change modes differently on {}, but no input was found on "
                               "which that changes a token",
                               Quoted(shortest->text)));
    }
    confirmed->is_shortest = true;
    result.difference = std::move(confirmed);
  }

 private:
  const char* WhyStreamsAreTested() const {
    if (HasUnknowns(left_.spec()) || HasUnknowns(right_.spec()))
      return "what comes of it may depend on a predicate, an action or recursion";
    return left_.spec().notation == Spec::Notation::kLex
               ? "with REJECT or such trailing context the tokens can only be tested"
               : "with EOF, more or an empty rule the tokens can only be tested";
  }

  void CheckTheRest() const {
    if (HasUnknowns(left_.spec()) && left_.spec().lexer_code != right_.spec().lexer_code) {
      throw GaveUp(
          Limit::kAbility,
          "their superclasses or members differ, and a predicate or an action may use those");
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
      Attempt([&] { SpecComparer(left, right, identity, budget).Compare(result); }).message;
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
