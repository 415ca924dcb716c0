#include "engines/backtracking_guard.h"

#include <tsl/robin_map.h>

#include <algorithm>
#include <optional>

#include "engines/backtracking_estimate.h"
#include "regex/shapes.h"

namespace nerode {
namespace {

constexpr const char* kTooManyPaths = "it could backtrack for too long";
constexpr size_t kLongInput = 100;
constexpr size_t kMostDoublings = 12;

class GuardedMatcher : public Matcher {
 public:
  GuardedMatcher(std::unique_ptr<Matcher> inner, const Pattern& pattern)
      : inner_(std::move(inner)),
        regex_(pattern.regex),
        doubles_paths_(pattern.reading.dialect->profile.retries_empty_groups &&
                       ShapesOf(regex_).group_in_empty_loop),
        is_makeshift_(!pattern.reading.dialect->profile.backtracks) {}

  Detail Tells(Question question) const override { return inner_->Tells(question); }
  Detail Ruled(Question question) const override { return inner_->Ruled(question); }
  Caveat caveat() const override { return inner_->caveat(); }
  Size size() const override { return inner_->size(); }

  Answer Match(Question question, std::string_view input, Budget& budget) override {
    return IsBearable(question, input, budget) ? inner_->Match(question, input, budget)
                                               : Answer::Skipped(kTooManyPaths);
  }

  void MatchEach(Question question, std::span<const std::string> inputs,
                 std::vector<Answer>& answers, Budget& budget) override {
    StartEach(question, inputs, answers, budget)();
  }

  std::function<void()> StartEach(Question question, std::span<const std::string> inputs,
                                  std::vector<Answer>& answers, Budget& budget) override {
    is_asked_.clear();
    for (const std::string& input : inputs)
      is_asked_.push_back(IsBearable(question, input, budget));
    if (std::ranges::count(is_asked_, false) == 0)
      return inner_->StartEach(question, inputs, answers, budget);
    asked_.clear();
    for (size_t i = 0; i < inputs.size(); ++i) {
      if (is_asked_[i]) asked_.push_back(inputs[i]);
    }
    given_.clear();
    return [this, &answers, finish = inner_->StartEach(question, asked_, given_, budget)] {
      try {
        finish();
      } catch (...) {
        HandOver(answers);
        throw;
      }
      HandOver(answers);
    };
  }

 private:
  void HandOver(std::vector<Answer>& answers) {
    auto next = given_.begin();
    for (const bool is_asked : is_asked_) {
      if (is_asked && next == given_.end()) return;
      answers.push_back(is_asked ? std::move(*next++) : Answer::Skipped(kTooManyPaths));
    }
  }

  bool IsBearable(Question question, std::string_view input, Budget& budget) {
    if ((doubles_paths_ || is_makeshift_) && input.size() > kMostDoublings) return false;
    // An engine that folds one character to several has paths that our tree lacks.
    const BlindSpot* spot = input.size() > 2 * kMostDoublings ? regex_.BlindSpotIn(input) : nullptr;
    if (spot != nullptr && spot->cause == BlindSpot::Cause::kLongFolding) return false;
    if (!estimate_) estimate_.emplace(regex_, budget);
    // Each input is asked about once for every question.
    const std::string key(input);
    auto verdict = verdicts_.find(key);
    if (verdict == verdicts_.end())
      verdict = verdicts_.emplace(key, estimate_->IsBearable(input, budget)).first;
    if (verdict->second) return true;
    // A short input is too much only if the paths multiply, and that they do from one start too.
    return input.size() > kLongInput && estimate_->IsBearableAtOnce(question, input, budget);
  }

  std::unique_ptr<Matcher> inner_;
  const Regex& regex_;
  bool doubles_paths_;
  // An engine of automata tries each stretch of the input for each back-reference, and TRE each
  // member of a class that lists a character twice.
  bool is_makeshift_;
  std::optional<BacktrackingEstimate> estimate_;
  tsl::robin_map<std::string, bool> verdicts_;
  // Of the inputs in hand.
  std::vector<bool> is_asked_;
  std::vector<std::string> asked_;
  std::vector<Answer> given_;
};

}  // namespace

bool MayBacktrack(const Pattern& pattern) {
  return pattern.reading.dialect->profile.backtracks ||
         pattern.regex.features().Has(Feature::kBackReference);
}

std::unique_ptr<Matcher> WithBacktrackingGuard(std::unique_ptr<Matcher> matcher,
                                               const Pattern& pattern) {
  return std::make_unique<GuardedMatcher>(std::move(matcher), pattern);
}

}  // namespace nerode
