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

  void Expect(Question question, std::span<const std::string> inputs, Budget& budget) override {
    inner_->Expect(question, Select(question, inputs, budget), budget);
  }

  void MatchEach(Question question, std::span<const std::string> inputs,
                 std::vector<Answer>& answers, Budget& budget) override {
    const std::span<const std::string> asked = Select(question, inputs, budget);
    if (asked.size() == inputs.size()) return inner_->MatchEach(question, inputs, answers, budget);
    std::vector<Answer> given;
    try {
      inner_->MatchEach(question, asked, given, budget);
    } catch (...) {
      HandOver(given, answers);
      throw;
    }
    HandOver(given, answers);
  }

 private:
  // For which questions an input is bearable.
  struct Verdict {
    bool for_any = false;
    bool for_full = false;
    bool for_search = false;
  };

  // The bearable ones, until the next call.
  std::span<const std::string> Select(Question question, std::span<const std::string> inputs,
                                      Budget& budget) {
    is_asked_.clear();
    for (const std::string& input : inputs)
      is_asked_.push_back(IsBearable(question, input, budget));
    if (std::ranges::count(is_asked_, false) == 0) return inputs;
    asked_.clear();
    for (size_t i = 0; i < inputs.size(); ++i) {
      if (is_asked_[i]) asked_.push_back(inputs[i]);
    }
    return asked_;
  }

  void HandOver(std::vector<Answer>& given, std::vector<Answer>& answers) const {
    auto next = given.begin();
    for (const bool is_asked : is_asked_) {
      if (is_asked && next == given.end()) return;
      answers.push_back(is_asked ? std::move(*next++) : Answer::Skipped(kTooManyPaths));
    }
  }

  bool IsBearable(Question question, std::string_view input, Budget& budget) {
    if ((doubles_paths_ || is_makeshift_) && input.size() > kMostDoublings) return false;
    if (!estimate_) {
      estimate_.emplace(regex_, budget);
      harmless_bytes_ = estimate_->LengthBelowWhichAllAreBearable(2 * kMostDoublings, budget);
    }
    if (input.size() < harmless_bytes_) return true;
    // Each input is asked about for every question.
    const std::string key(input);
    auto known = verdicts_.find(key);
    if (known == verdicts_.end())
      known = verdicts_.emplace(key, Judge(*estimate_, input, budget)).first;
    const Verdict verdict = known->second;
    return verdict.for_any || (verdict.for_full && question == Question{Op::kFull}) ||
           (verdict.for_search && question == Question{Op::kSearch});
  }

  Verdict Judge(BacktrackingEstimate& estimate, std::string_view input, Budget& budget) const {
    // An engine that folds one character to several has paths that our tree lacks.
    const BlindSpot* spot = input.size() > 2 * kMostDoublings ? regex_.BlindSpotIn(input) : nullptr;
    if (spot != nullptr && spot->cause == BlindSpot::Cause::kLongFolding) return {};
    if (estimate.IsBearable(input, budget)) return {.for_any = true};
    // A short input is too much only if the paths multiply, and that they do from one start too.
    if (input.size() <= kLongInput) return {};
    return {.for_full = estimate.IsBearableAtOnce({Op::kFull}, input, budget),
            .for_search = estimate.IsBearableAtOnce({Op::kSearch}, input, budget)};
  }

  std::unique_ptr<Matcher> inner_;
  const Regex& regex_;
  bool doubles_paths_;
  // An engine of automata tries each stretch of the input for each back-reference, and TRE each
  // member of a class that lists a character twice.
  bool is_makeshift_;
  std::optional<BacktrackingEstimate> estimate_;
  size_t harmless_bytes_ = 0;
  tsl::robin_map<std::string, Verdict> verdicts_;
  // Of the inputs in hand.
  std::vector<bool> is_asked_;
  std::vector<std::string> asked_;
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
