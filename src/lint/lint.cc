#include "lint/lint.h"

#include <algorithm>
#include <utility>

#include "dialect/editions.h"
#include "lint/overflow.h"

namespace nerode {
namespace {

class Linter {
 public:
  Linter(const RegexUse& use, const LintOptions& options)
      : use_(use), options_(options), layout_(use.pattern) {}

  // Verdicts come first, so that a timeout costs only advice.
  LintResult Run() && {
    result_.basis = Basis::Of({&use_.pattern});
    CalledGrowth worst = WorstGrowth(use_.pattern, use_.calls);
    result_.call = worst.call;
    result_.growth = std::move(worst.result);
    result_.does_growth_count = options_.rules.Has(LintRule::kSlow) && MayBeSlow(use_.pattern);
    if (result_.does_growth_count) FindSlowness();
    if (options_.rules.Has(LintRule::kOverflow)) {
      if (const Reason limit = Attempt([&] { FindOverflows(); }))
        result_.unchecked.emplace_back(LintRule::kOverflow, limit);
    }
    if (options_.rules.Has(LintRule::kDeadPart) || options_.rules.Has(LintRule::kNeverMatches))
      FindDeadness();
    AddAdvice();
    return std::move(result_);
  }

 private:
  void FindSlowness() {
    if (const std::optional<Slowness>& slowness = result_.growth.slowness) {
      result_.slow = {*slowness, RivalriesOf(*slowness, layout_)};
      return;
    }
    for (const Call call : use_.calls.list) {
      std::optional<BoundedSlowness> bounded;
      const Reason limit = Attempt([&] { bounded = FindBoundedSlowness(use_.pattern, call); });
      if (limit && result_.unchecked.empty())
        result_.unchecked.emplace_back(LintRule::kSlow, limit);
      if (!bounded) continue;
      result_.large_counts = {*bounded,
                              RivalriesOf(bounded->unbounded, layout_, /*least_count=*/2)};
      return;
    }
  }

  void FindOverflows() {
    for (const Ast* loop : RecursiveLoopsOf(layout_)) {
      const std::optional<NodeId> body = layout_.NodeOf(loop->children[0]);
      for (const Call given : use_.calls.list) {
        // Each search starts with an empty stack.
        const Call call = given == Call::kAll ? Call::kSearch : given;
        std::optional<SlowText> text =
            body ? FindTextThatRepeats(*body, use_.pattern, call) : std::nullopt;
        if (!text) continue;
        result_.overflows.push_back({loop->span, call, *std::move(text)});
        overflowing_.push_back(loop);
        break;
      }
    }
  }

  void FindDeadness() {
    DeadParts& dead = result_.dead;
    dead = FindDeadParts(layout_, use_.calls);
    if (dead.gave_up) {
      result_.unchecked.emplace_back(
          options_.rules.Has(LintRule::kDeadPart) ? LintRule::kDeadPart : LintRule::kNeverMatches,
          dead.gave_up);
    }
    dead.never_matches &= options_.rules.Has(LintRule::kNeverMatches);
    std::erase_if(dead.spans, [&](SourceSpan span) {
      return !options_.rules.Has(LintRule::kDeadPart) || IsRival(span);
    });
  }

  // A branch that only repeats another's work is one fault, and is told once.
  bool IsRival(SourceSpan span) const {
    return result_.slow &&
           std::ranges::any_of(result_.slow->rivalries, [&](const Rivalry& rivalry) {
             return rivalry.loop && Encloses(*rivalry.loop, span) &&
                    std::ranges::any_of(rivalry.parts(),
                                        [&](SourceSpan part) { return Encloses(span, part); });
           });
  }

  void AddAdvice() {
    if (std::optional<SlowProblem>& slow = result_.slow) {
      if (options_.seeks_repairs) slow->repairs = FindRepairs(use_, slow->slowness, result_.call);
      slow->timing =
          TimeInItsEngine(use_, result_.call, slow->slowness.text, slow->slowness.growth);
    }
    const std::optional<Growth> growth = result_.growth.growth();
    for (size_t i = 0; i < overflowing_.size(); ++i) {
      OverflowProblem& overflow = result_.overflows[i];
      if (options_.seeks_repairs && growth)
        Attempt(
            [&] { overflow.repair = RepairRecursion(use_, layout_, *overflowing_[i], *growth); });
      overflow.timing = TimeInItsEngine(use_, overflow.call, overflow.text, Growth());
    }
  }

  const RegexUse& use_;
  const LintOptions& options_;
  Layout layout_;
  LintResult result_;
  std::vector<const Ast*> overflowing_;  // the loop of each of its overflows
};

}  // namespace

bool MayBeSlow(const Pattern& pattern) {
  const EngineProfile& profile = pattern.reading.dialect->profile;
  return profile.backtracks &&
         (profile.memoizes == nullptr ||
          !profile.memoizes(pattern.regex, ReleaseOf(*pattern.reading.dialect)));
}

LintResult Lint(std::string_view text, const Usage& usage, const Calls& calls,
                std::span<const Engine> engines, const LintOptions& options) {
  LintResult result;
  const Reason gave_up = Attempt([&] {
    const Pattern pattern = ReadAsUsed(text, usage);
    const RegexUse use = {pattern, usage, calls, engines};
    result = Linter(use, options).Run();
  });
  if (gave_up) {
    result.growth.gave_up = gave_up;
    result.does_growth_count = true;
  }
  return result;
}

}  // namespace nerode
