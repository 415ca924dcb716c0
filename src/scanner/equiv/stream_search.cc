#include "scanner/equiv/stream_search.h"

#include <algorithm>
#include <map>
#include <set>

#include "scanner/search.h"

namespace nerode {
namespace {

class GuessingScanner {
 public:
  struct Step {
    uint32_t target;
    bool is_seen;
    const std::string* label;  // of the token that ends here, if one does
  };

  explicit GuessingScanner(const LabelledScanner& scanner)
      : scanner_(scanner), dfa_(scanner.dfa()) {
    for (const RuleId rule : scanner.spec().rules.ids()) {
      if (dfa_.SplitOf(rule).length > 0) with_context_.push_back(rule);
    }
  }

  uint32_t Between(Start start) {
    return NumberOf({start.condition, Phase::kBetween, dfa_.StartOf(start), {}});
  }

  // The label of the end of the input, if it may end here.
  std::optional<std::string> End(uint32_t number) const {
    const Guess& guess = *guesses_[number];
    const auto is_broken = [&](const Promise& promise) {
      return promise.bytes > 0 || dfa_.ReadsEnd(promise.state);
    };
    if ((guess.phase != Phase::kBetween && guess.phase != Phase::kPastEnd) ||
        std::ranges::any_of(guess.promises, is_broken))
      return std::nullopt;
    return scanner_.LabelOfEnd(guess.condition);
  }

  const std::vector<Step>& StepsOn(uint32_t number, char32_t letter) {
    const auto [steps, is_new] = steps_.try_emplace({number, letter});
    if (is_new) steps->second = FindSteps(*guesses_[number], letter);
    return steps->second;
  }

  size_t bytes() const { return 150 * (steps_.size() + guesses_.size()); }

 private:
  enum class Phase : uint8_t { kBetween, kInSeen, kInSkipped, kPastEnd };
  // After `bytes` more bytes `rule` wins; and from then on, no rule does.
  struct Promise {
    auto operator<=>(const Promise&) const = default;
    StateId state;
    size_t bytes = 0;
    RuleId rule = {};
  };
  struct Guess {
    auto operator<=>(const Guess&) const = default;
    ConditionId condition;
    Phase phase;
    StateId state;
    std::set<Promise> promises;
  };

  uint32_t NumberOf(Guess guess) {
    const auto [entry, is_new] = numbers_.try_emplace(std::move(guess), guesses_.size());
    if (is_new) guesses_.push_back(&entry->first);
    return entry->second;
  }

  // Nothing if the letter breaks one.
  std::optional<std::set<Promise>> Moved(const std::set<Promise>& promises, char32_t letter) const {
    std::set<Promise> moved;
    for (const auto& [state, bytes, rule] : promises) {
      const StateId next = dfa_.Next(state, letter);
      if (bytes == 0   ? dfa_.Accepts(next)
          : bytes == 1 ? dfa_.WinnerAt(next) != rule
                       : dfa_.IsDeadEnd(next))
        return std::nullopt;
      if (!dfa_.IsDeadEnd(next))
        moved.insert(bytes > 1 ? Promise{next, bytes - 1, rule} : Promise{next});
    }
    return moved;
  }

  std::vector<Step> FindSteps(const Guess& guess, char32_t letter) {
    const std::optional<std::set<Promise>> promises = Moved(guess.promises, letter);
    if (!promises || guess.phase == Phase::kPastEnd) return {};
    const StateId state = dfa_.Next(guess.state, letter);
    const bool goes_on = !dfa_.IsDeadEnd(state);
    std::vector<Step> steps;
    const auto fits = [&](bool is_seen) {
      return guess.phase != (is_seen ? Phase::kInSkipped : Phase::kInSeen);
    };
    const auto end_with = [&](std::optional<RuleId> rule, std::optional<Promise> promise) {
      const std::string& label = scanner_.LabelOf(rule);
      if (!fits(!label.empty())) return;
      const ConditionId condition =
          rule ? scanner_.spec().rules[*rule].effect.ConditionAfter(guess.condition)
               : guess.condition;
      Guess next = {condition, Phase::kBetween, dfa_.StartOf({condition, letter == '\n'}),
                    *promises};
      if (!promise) next.phase = Phase::kPastEnd;
      if (promise && goes_on) next.promises.insert(*promise);
      steps.push_back(
          {NumberOf(std::move(next)), !label.empty(), label.empty() ? nullptr : &label});
    };

    const std::optional<RuleId> winner = dfa_.WinnerAt(state);
    if (winner ? dfa_.SplitOf(*winner).length == 0 : guess.phase == Phase::kBetween)
      end_with(winner, Promise{state});
    if (dfa_.ReadsEnd(state)) end_with(dfa_.WinnerByEnd(state), std::nullopt);
    if (!goes_on) return steps;
    for (const RuleId rule : with_context_)
      end_with(rule, Promise{state, dfa_.SplitOf(rule).length, rule});
    for (const bool is_seen : {true, false}) {
      if (!fits(is_seen)) continue;
      const Phase phase = is_seen ? Phase::kInSeen : Phase::kInSkipped;
      steps.push_back({NumberOf({guess.condition, phase, state, *promises}), is_seen, nullptr});
    }
    return steps;
  }

  const LabelledScanner& scanner_;
  const ScannerDfa& dfa_;
  std::vector<RuleId> with_context_;
  std::map<Guess, uint32_t> numbers_;
  std::vector<const Guess*> guesses_;
  std::map<std::pair<uint32_t, char32_t>, std::vector<Step>> steps_;
};

bool LabelAlike(GuessingScanner::Step a, GuessingScanner::Step b) {
  if (a.label == nullptr || b.label == nullptr) return a.is_seen == b.is_seen && a.label == b.label;
  return *a.label == *b.label;
}

}  // namespace

bool CanSearchStreams(const LabelledScanner& scanner) {
  const Spec& spec = scanner.spec();
  for (const RuleId id : spec.rules.ids()) {
    const Rule& rule = spec.rules[id];
    if (rule.context && (scanner.dfa().SplitOf(id).kind != ContextSplit::Kind::kFixedContext ||
                         spec.trees[rule.token].nullable))
      return false;
  }
  return !spec.MayReject() && DescribeDoubts(spec).empty() &&
         std::ranges::none_of(spec.rules, &Rule::is_continued);
}

std::optional<ScannerInput> FindUnlikeStreams(const LabelledScanner& left,
                                              const LabelledScanner& right, Budget& budget) {
  GuessingScanner left_guesses(left);
  GuessingScanner right_guesses(right);
  const std::u32string letters = JointLetters(left, right);
  // A node is the two guesses, and whether their labels have differed.
  ScannerSearch search(left.dfa().alphabet().unit(), budget);
  for (const StartPair starts : FirstStarts(left, right))
    search.AddRoot({left_guesses.Between(starts.left), right_guesses.Between(starts.right), 0},
                   starts.left);
  while (const std::optional<ScannerSearch::Node> found = search.Next()) {
    const ScannerSearch::Node& node = *found;
    const std::optional<std::string> left_end = left_guesses.End(node[0]);
    const std::optional<std::string> right_end = right_guesses.End(node[1]);
    if (left_end && right_end && (node[2] != 0 || left_end != right_end)) return search.Input();
    budget.Spend(50 * letters.size());
    budget.CheckMemory(left_guesses.bytes() + right_guesses.bytes());
    for (const char32_t letter : letters) {
      for (const GuessingScanner::Step a : left_guesses.StepsOn(node[0], letter)) {
        for (const GuessingScanner::Step b : right_guesses.StepsOn(node[1], letter))
          search.AddSuccessor({a.target, b.target, LabelAlike(a, b) ? node[2] : 1}, letter);
      }
    }
  }
  return std::nullopt;
}

}  // namespace nerode
