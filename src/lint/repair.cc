#include "lint/repair.h"

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "equiv/offsets.h"
#include "equiv/query.h"
#include "lint/overflow.h"
#include "lint/rewrites.h"

namespace nerode {
namespace {

constexpr uint64_t kStepsForARewrite = kStepsForGrowth / 10;
constexpr uint64_t kStepsForAProof = 400'000'000;

// Groups in an atomic part that a match need not set. Java, Perl and others leave in them what a
// failed attempt took.
size_t CountLeakyGroups(const Regex& regex, NodeId id, bool is_atomic = false,
                        bool is_optional = false) {
  const Node& node = regex[id];
  is_atomic |= node.kind == NodeKind::kAtomic;
  is_optional |=
      node.kind == NodeKind::kAlternate || (node.kind == NodeKind::kRepeat && node.min == 0);
  size_t count = node.kind == NodeKind::kGroup && is_atomic && is_optional ? 1 : 0;
  for (const NodeId child : regex.children(id))
    count += CountLeakyGroups(regex, child, is_atomic, is_optional);
  return count;
}

std::optional<Pattern> ReadRewrite(const Candidate& rewrite, const RegexUse& use) {
  if (!rewrite.text.starts_with(use.usage.opening) || !IsUtf8(use.usage.TextOf(rewrite.text)))
    return std::nullopt;
  std::optional<Pattern> read = TryReading(rewrite.text, use.pattern.reading);
  const Regex& old = use.pattern.regex;
  if (read && CountLeakyGroups(read->regex, read->regex.root()) > CountLeakyGroups(old, old.root()))
    return std::nullopt;
  return read;
}

// With its flag g, a regex keeps its place from call to call.
Call CallToProve(Call call, const RegexUse& use) {
  return call == Call::kSearch && IsAmong('g', use.usage.letters) ? Call::kAll : call;
}

struct Judgement {
  bool is_proved;
  std::optional<Example> difference;
};

Judgement Judge(const Pattern& candidate, const RegexUse& use) {
  const QueryOptions options = {
      .adds_remarks = false, .is_hint = true, .steps_for_hint = kStepsForAProof};
  std::vector<Call> calls;
  for (const Call given : use.calls.list) {
    const Call call = calls.emplace_back(CallToProve(given, use));
    const EquivResult result =
        Compare(use.pattern, candidate, {Aspect::kGroups, call}, {}, options).decisive;
    TimeLimit::Check();
    if (result.verdict != EquivResult::Verdict::kEquivalent) return {false, result.witness};
  }
  const bool is_proved =
      !use.calls.may_start_anywhere ||
      AreSameFromEveryOffset(use.pattern, candidate, Aspect::kGroups, calls, options);
  TimeLimit::Check();
  return {is_proved, {}};
}

// A proof goes by the engine's rules, and the engine may have a bug that the repair would meet.
bool HoldsInItsEngine(const Pattern& candidate, const RegexUse& use) {
  std::vector<Criterion> criteria;
  for (const Call call : use.calls.list)
    std::ranges::copy(Query{Aspect::kGroups, CallToProve(call, use)}.criteria(),
                      std::back_inserter(criteria));
  const RealTrial trial = TryInRealEngines(use.pattern, candidate, criteria,
                                           Texts::Between(use.pattern, candidate), use.engines);
  return !trial.departure && !trial.right_limit && trial.findings.empty();
}

// A slow text of a size at which counting steps tells a gain quickly.
class Yardstick {
 public:
  Yardstick(const Pattern& pattern, const SlowText& slow_text, Call call) : call_(call) {
    constexpr uint64_t kEnough = 20'000;
    Backtracked slow(pattern);
    // A long pattern costs much at every position, and that must not drown the part that grows.
    for (size_t count = 8; steps_ < kEnough + 200 * pattern.regex.node_count();
         count += count / 2) {
      text_ = slow_text.Pumped(count);
      steps_ = slow.CountSteps(call, text_, 10 * (kEnough + 200 * pattern.regex.node_count()));
    }
  }

  enum class Gain : uint8_t { kLarge, kSmall, kNone };

  Gain GainOf(const Pattern& candidate) const {
    const uint64_t most = steps_ * 4 / 5;
    const uint64_t steps = Backtracked(candidate).CountSteps(call_, text_, most);
    return steps == most ? Gain::kNone : steps < steps_ / 6 ? Gain::kLarge : Gain::kSmall;
  }

 private:
  Call call_;
  std::string text_;
  uint64_t steps_ = 0;
};

class RepairSearch {
 public:
  RepairSearch(const RegexUse& use, Growth growth) : use_(use), best_(growth) {}

  Repairs Run(const Slowness& slowness, Call call) && {
    const Reason limit = Attempt([&] {
      Improve(use_.pattern, slowness, call, /*depth=*/0);
      if (!repairs_.proved) ChooseNearRepair();
    });
    repairs_.is_cut_short = static_cast<bool>(limit);
    return std::move(repairs_);
  }

 private:
  static constexpr size_t kMostEdits = 8;

  // A small gain is often by a constant factor alone, so those come last.
  void Improve(const Pattern& pattern, const Slowness& slowness, Call call, size_t depth) {
    const Yardstick yardstick(pattern, slowness.text, call);
    std::vector<std::pair<Pattern, bool>> small_gains;
    for (const Candidate& rewrite : RewritesFor(slowness, Layout(pattern), use_.usage)) {
      if (is_over()) return;
      std::optional<Pattern> candidate =
          seen_.insert(rewrite.text).second ? ReadRewrite(rewrite, use_) : std::nullopt;
      if (!candidate) continue;
      const Yardstick::Gain gain = yardstick.GainOf(*candidate);
      if (gain == Yardstick::Gain::kLarge)
        Try(*candidate, rewrite.is_gentle, slowness.growth, depth);
      if (gain == Yardstick::Gain::kSmall)
        small_gains.emplace_back(*std::move(candidate), rewrite.is_gentle);
    }
    for (const auto& [candidate, is_gentle] : small_gains) {
      if (!is_over()) Try(candidate, is_gentle, slowness.growth, depth);
    }
  }

  bool is_over() const { return best_.is_linear() || proofs_left_ <= 0; }

  void Try(const Pattern& candidate, bool is_gentle, Growth before, size_t depth) {
    const auto [is_proved, difference] = Judge(candidate, use_);
    constexpr int kPriceOfGivingUp = 25;  // which takes all the steps that a proof may have
    proofs_left_ -= is_proved || difference ? 1 : kPriceOfGivingUp;
    if (is_proved) GoOnFrom(candidate, before, depth + 1);
    if (difference && is_gentle) near_ones_.emplace_back(candidate, *difference);
  }

  void GoOnFrom(const Pattern& candidate, Growth before, size_t depth) {
    const auto [call, analysed] = WorstGrowth(candidate, use_.calls, kStepsForARewrite);
    const std::optional<Growth> growth = analysed.growth();
    if (!growth || *growth > before) return;
    if (*growth < best_) {
      if (!HoldsInItsEngine(candidate, use_)) return;
      best_ = *growth;
      repairs_.proved = {use_.usage.TextOf(candidate.text), best_};
    }
    if (analysed.slowness && depth < kMostEdits)
      Improve(candidate, *analysed.slowness, call, depth);
  }

  // The longer the shortest text that tells them apart, the nearer they are.
  void ChooseNearRepair() {
    for (const auto& [candidate, difference] : near_ones_) {
      const std::optional<Repair>& nearest = repairs_.near;
      if (nearest &&
          difference.input.size() <= nearest->difference.value_or(difference).input.size())
        continue;
      const std::optional<Growth> growth =
          WorstGrowth(candidate, use_.calls, kStepsForARewrite).result.growth();
      if (growth && *growth < best_)
        repairs_.near = {use_.usage.TextOf(candidate.text), *growth, difference};
    }
  }

  const RegexUse& use_;
  Growth best_;
  int proofs_left_ = 100;
  std::set<std::string> seen_;
  std::vector<std::pair<Pattern, Example>> near_ones_;
  Repairs repairs_;
};

}  // namespace

Repairs FindRepairs(const RegexUse& use, const Slowness& slowness, Call call) {
  return RepairSearch(use, slowness.growth).Run(slowness, call);
}

std::optional<Repair> RepairRecursion(const RegexUse& use, const Layout& layout, const Ast& loop,
                                      Growth growth) {
  for (const Candidate& rewrite : RewritesForRecursion(loop, layout, use.usage)) {
    const std::optional<Pattern> candidate = ReadRewrite(rewrite, use);
    if (!candidate ||
        RecursiveLoopsOf(Layout(*candidate)).size() >= RecursiveLoopsOf(layout).size() ||
        !Judge(*candidate, use).is_proved)
      continue;
    const std::optional<Growth> after =
        WorstGrowth(*candidate, use.calls, kStepsForARewrite).result.growth();
    if (after && *after <= growth && HoldsInItsEngine(*candidate, use))
      return Repair{use.usage.TextOf(candidate->text), *after};
  }
  return std::nullopt;
}

}  // namespace nerode
