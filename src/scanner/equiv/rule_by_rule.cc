#include "scanner/equiv/rule_by_rule.h"

#include <map>

#include "scanner/search.h"

namespace nerode {
namespace {

class MatchComparer {
 public:
  MatchComparer(const LabelledScanner& left, const LabelledScanner& right, Budget& budget)
      : left_(left),
        right_(right),
        budget_(budget),
        letters_(JointLetters(left, right)),
        may_continue_(std::ranges::any_of(left.spec().rules, &Rule::is_continued)),
        search_(left.dfa().alphabet().unit(), budget) {}

  std::vector<ScannerInput> Compare() && {
    constexpr size_t kMostUnlike = 200;
    for (const auto [left, right] : FirstStarts(left_, right_))
      Enter(left.condition, right.condition);
    while (unlike_.size() < kMostUnlike) {
      const std::optional<ScannerSearch::Node> node = search_.Next();
      if (!node) break;
      Visit(*node);
    }
    return std::move(unlike_);
  }

 private:
  // A node is the two states, the two conditions, and how many letters were read: 0, 1 or more.
  void Enter(ConditionId left, ConditionId right) {
    for (const bool is_line_start : {true, false}) {
      search_.AddRoot(
          {Index(left_.dfa().StartOf({left, is_line_start})),
           Index(right_.dfa().StartOf({right, is_line_start})), Index(left), Index(right), 0},
          {left, is_line_start});
    }
  }

  void Visit(const ScannerSearch::Node& node) {
    const auto left = IdAt<StateId>(node[0]);
    const auto right = IdAt<StateId>(node[1]);
    const auto left_condition = IdAt<ConditionId>(node[2]);
    const auto right_condition = IdAt<ConditionId>(node[3]);
    const auto choose_alike = [&](bool is_at_end) {
      return ChooseAlike(left_.dfa().MatchesAt(left, is_at_end), left_condition,
                         right_.dfa().MatchesAt(right, is_at_end), right_condition, node[4] == 1);
    };
    // Only a continued text is finished by a rule that reads nothing.
    const bool is_alike =
        node[4] != 0 ? choose_alike(/*is_at_end=*/false) && choose_alike(/*is_at_end=*/true)
                     : left_.LabelOfEnd(left_condition) == right_.LabelOfEnd(right_condition) &&
                           (!may_continue_ || choose_alike(/*is_at_end=*/true));
    if (!is_alike) unlike_.push_back(search_.Input());
    for (const char32_t letter : letters_) {
      search_.AddSuccessor(
          {Index(left_.dfa().Next(left, letter)), Index(right_.dfa().Next(right, letter)), node[2],
           node[3], std::min(node[4] + 1, 2U)},
          letter);
    }
  }

  // Each match is tried for as long as the one before may yield.
  bool ChooseAlike(std::span<const RuleMatch> left, ConditionId left_condition,
                   std::span<const RuleMatch> right, ConditionId right_condition,
                   bool is_one_letter) {
    for (size_t i = 0; i < std::min(left.size(), right.size()); ++i) {
      const Effect& effect = left_.spec().rules[left[i].rule].effect;
      Enter(effect.ConditionAfter(left_condition),
            right_.spec().rules[right[i].rule].effect.ConditionAfter(right_condition));
      if (!AreAlike(left[i].rule, right[i].rule) || left[i].is_in_doubt != right[i].is_in_doubt)
        return false;
      if (!effect.may_reject && !left[i].is_in_doubt) return true;
    }
    // The default rule takes a letter that no rule keeps.
    return left.size() == right.size() &&
           (!is_one_letter || left_.LabelOf(std::nullopt) == right_.LabelOf(std::nullopt));
  }

  bool AreAlike(RuleId left, RuleId right) {
    const auto [known, is_new] = are_alike_.try_emplace({left, right});
    if (!is_new) return known->second;
    const ContextSplit& a = left_.dfa().SplitOf(left);
    const ContextSplit& b = right_.dfa().SplitOf(right);
    return known->second = left_.LabelOf(left) == right_.LabelOf(right) && a.kind == b.kind &&
                           a.length == b.length && AcceptAlike(a.token, b.token) &&
                           AcceptAlike(a.reversed_context, b.reversed_context);
  }

  bool AcceptAlike(StateId left_start, StateId right_start) const {
    ScannerSearch search(left_.dfa().alphabet().unit(), budget_);
    search.AddRoot({Index(left_start), Index(right_start)}, {});
    while (const std::optional<ScannerSearch::Node> node = search.Next()) {
      const auto left = IdAt<StateId>((*node)[0]);
      const auto right = IdAt<StateId>((*node)[1]);
      if (left_.dfa().Accepts(left) != right_.dfa().Accepts(right)) return false;
      for (const char32_t letter : letters_)
        search.AddSuccessor(
            {Index(left_.dfa().Next(left, letter)), Index(right_.dfa().Next(right, letter))},
            letter);
    }
    return true;
  }

  const LabelledScanner& left_;
  const LabelledScanner& right_;
  Budget& budget_;
  std::u32string letters_;
  bool may_continue_;
  ScannerSearch search_;
  std::map<std::pair<RuleId, RuleId>, bool> are_alike_;
  std::vector<ScannerInput> unlike_;
};

}  // namespace

std::vector<ScannerInput> FindUnlikeMatches(const LabelledScanner& left,
                                            const LabelledScanner& right, Budget& budget) {
  return MatchComparer(left, right, budget).Compare();
}

}  // namespace nerode
