#include "decide/alternating/outcomes.h"

#include <tsl/robin_set.h>
#include <algorithm>

namespace nerode::alternating {
namespace {

constexpr int kGoalKindBits = 2;

}  // namespace

Outcomes::Outcomes(Pieces& pieces, uint32_t slot_count, Budget& budget)
    : pieces_(pieces),
      budget_(budget),
      alphabet_(pieces.sets(), pieces.assertions(), pieces.kind_sets(), pieces.unit(), budget),
      threads_(pieces, budget),
      formulas_(budget) {
  ListBackwardReads(slot_count);
}

void Outcomes::ListBackwardReads(uint32_t slot_count) {
  std::vector<Thread> pending;
  for (const PieceId body : pieces_.look_behinds()) pending.push_back(threads_.Start(body));
  for (tsl::robin_set<Thread> seen; !pending.empty();) {
    const Thread thread = pending.back();
    pending.pop_back();
    if (!seen.insert(thread).second) continue;
    const Step step = threads_.StepOf(thread);
    pending.insert(pending.end(), {step.next, step.other});
    if (step.kind == Step::Kind::kCommit) pending.push_back(step.test);
    writes_behind_ |= threads_.MayWrite(thread) != 0;
    if (step.kind != Step::Kind::kRead) continue;
    rows_.push_back(VariableOf(thread, {}));
    for (const Slot slot : Ids<Slot>(threads_.MayWrite(thread) != 0 ? slot_count : 0)) {
      if (!threads_.MayWrite(thread, slot)) continue;
      for (const Goal::Kind kind : {Goal::Kind::kWrites, Goal::Kind::kWritesAtMarker})
        rows_.push_back(VariableOf(thread, {kind, slot}));
    }
  }
  std::ranges::sort(rows_);
}

// The variables of a thread lie together, which keeps the diagram of a list of threads narrow.
Variable Outcomes::VariableOf(Thread thread, Goal goal) {
  return Variable{uint64_t{Index(thread)} << 32 | Index(goal.slot) << kGoalKindBits |
                  Index(goal.kind)};
}

std::pair<Thread, Outcomes::Goal> Outcomes::MeaningOf(Variable variable) {
  const auto bits = static_cast<uint64_t>(variable);
  const auto goal = static_cast<uint32_t>(bits);
  return {IdAt<Thread>(bits >> 32),
          {IdAt<Goal::Kind>(goal % (1U << kGoalKindBits)), Slot{goal >> kGoalKindBits}}};
}

Formula Outcomes::Claim(Thread thread, Goal goal, bool is_marker_ahead) {
  using enum Goal::Kind;
  if (thread == Thread::kFailed) return Formula::kFalse;
  if (goal.kind == kSucceeds && thread == Thread::kDone) return Formula::kTrue;
  const bool is_possible = goal.kind == kSucceeds ||
                           (goal.kind == kMayEndAtMarker && is_marker_ahead) ||
                           (goal.kind != kMayEndAtMarker && threads_.MayWrite(thread, goal.slot) &&
                            (goal.kind == kWrites || is_marker_ahead || writes_behind_));
  return is_possible ? formulas_.Of(VariableOf(thread, goal)) : Formula::kFalse;
}

Formula Outcomes::Succeeds(PieceId piece) { return Succeeds(threads_.Start(piece)); }

Formula Outcomes::Writes(PieceId piece, Slot slot) {
  return Claim(threads_.Start(piece), {Goal::Kind::kWrites, slot}, true);
}

Formula Outcomes::WritesAtMarker(PieceId piece, Slot slot) {
  return Claim(threads_.Start(piece), {Goal::Kind::kWritesAtMarker, slot}, true);
}

Formula Outcomes::MayEndAtMarker(PieceId piece) {
  return Claim(threads_.Start(piece), {Goal::Kind::kMayEndAtMarker}, true);
}

Past Outcomes::PastOf(std::span<const Formula> table, CharKind before, bool awaits_marker) {
  return pasts_.Intern(table, uint32_t{awaits_marker} << kCharKindBits | Index(before)).id;
}

Past Outcomes::Start(bool has_marker) {
  return PastOf(std::vector(rows_.size(), Formula::kFalse), alphabet_.Canonical(CharKind::kEdge),
                has_marker);
}

Outcomes::Scene Outcomes::SceneOf(Past past, std::optional<Symbol> symbol, Marker marker) {
  const uint64_t key =
      uint64_t{Index(past)} << 32 | symbol.value_or(alphabet_.size()) << 1 | Index(marker);
  const auto [slot, is_new] = scene_ids_.try_emplace(key, IdAt<SceneId>(pasts_after_.size()));
  if (is_new) pasts_after_.Add(std::nullopt);
  const bool is_here = marker == Marker::kHere;
  return {slot->second, past, symbol, is_here, AwaitsMarker(past) && !is_here};
}

Past Outcomes::After(const Scene& scene) {
  if (const std::optional<Past> known = pasts_after_[scene.id]) return *known;
  budget_.Spend(8 * rows_.size());
  std::vector<Formula> table;
  table.reserve(rows_.size());
  for (const Variable row : rows_) {
    const auto [thread, goal] = MeaningOf(row);
    const Step read = threads_.StepOf(thread);
    table.push_back(Takes(read, scene) ? Derive(read.next, goal, scene) : Formula::kFalse);
  }
  const Past past =
      PastOf(table, alphabet_.KindOfSymbol(scene.symbol.value_or(0)), scene.is_marker_ahead);
  pasts_after_[scene.id] = past;
  return past;
}

Point Outcomes::Read(Point point, Symbol symbol, Marker marker) {
  budget_.Spend(16);
  const Scene scene = SceneOf(point.past, symbol, marker);
  const Formula claim = Derive(point.claim, scene);
  // No text can make up for a claim that is false, so its past is not worth working out.
  return {claim == Formula::kFalse ? Past() : After(scene), claim};
}

bool Outcomes::Holds(Point point) {
  const Marker marker = AwaitsMarker(point.past) ? Marker::kHere : Marker::kElsewhere;
  return alphabet_.MayEnd(KindBefore(point.past)) &&
         Derive(point.claim, SceneOf(point.past, std::nullopt, marker)) == Formula::kTrue;
}

Formula Outcomes::Derive(Formula claim, const Scene& scene) {
  if (IsConstant(claim)) return claim;
  const uint64_t key = uint64_t{Index(scene.id)} << 32 | Index(claim);
  if (const auto known = derived_.find(key); known != derived_.end()) return known->second;
  const Descent descent(depth_);
  budget_.Spend(16);
  const auto [variable, low, high] = formulas_[claim];
  const auto [thread, goal] = MeaningOf(variable);
  Formula result = {};
  if (low == Formula::kFalse && high == Formula::kTrue) {
    const Step step = threads_.StepOf(thread);
    result = step.is_fork() ? DeriveFork(step, goal, scene) : Derive(thread, goal, scene);
  } else {
    const Formula test = Derive(thread, goal, scene);
    const Formula yes = test == Formula::kFalse ? test : Derive(high, scene);
    result = formulas_.If(test, yes, test == Formula::kTrue ? test : Derive(low, scene));
  }
  derived_.emplace(key, result);
  return result;
}

Formula Outcomes::Derive(Thread thread, Goal goal, const Scene& scene) {
  if (goal.kind >= Goal::Kind::kWrites && !threads_.MayWrite(thread, goal.slot))
    return Formula::kFalse;
  const Descent descent(depth_);
  budget_.Spend(4);
  const Step step = threads_.StepOf(thread);
  switch (step.kind) {
    case Step::Kind::kSucceed:
      return Constant(goal.kind == Goal::Kind::kSucceeds || scene.is_at_marker);
    case Step::Kind::kRead:
      return DeriveRead(thread, step, goal, scene);
    case Step::Kind::kAssert: {
      const CharKind after = scene.symbol ? alphabet_.KindOfSymbol(*scene.symbol) : CharKind::kEdge;
      const bool holds = pieces_.assertions()[step.value].Holds(KindBefore(scene.past), after);
      return holds ? Derive(step.next, goal, scene) : Formula::kFalse;
    }
    case Step::Kind::kChoose:
    case Step::Kind::kCommit:
    case Step::Kind::kLook:
      // Paths meet again after a fork, so this goes by way of the memo.
      return Derive(formulas_.Of(VariableOf(thread, goal)), scene);
    case Step::Kind::kWrite:
    case Step::Kind::kErase:
    case Step::Kind::kNote:
      return DeriveWrite(step, goal, scene);
    case Step::Kind::kGuess:
    case Step::Kind::kFail:
      break;
  }
  return Formula::kFalse;
}

bool Outcomes::Takes(const Step& read, const Scene& scene) const {
  return scene.symbol &&
         pieces_.sets()[SetId{read.value}].Contains(alphabet_.Example(*scene.symbol));
}

Formula Outcomes::DeriveRead(Thread thread, const Step& step, Goal goal, const Scene& scene) {
  if (!step.is_backward)
    return Takes(step, scene) ? Claim(step.next, goal, scene.is_marker_ahead) : Formula::kFalse;
  const auto row = std::ranges::lower_bound(rows_, VariableOf(thread, goal));
  if (row == rows_.end() || *row != VariableOf(thread, goal))
    throw std::logic_error("a thread that reads backwards has no row");
  return Derive(pasts_[scene.past][row - rows_.begin()], scene);
}

Formula Outcomes::DeriveWrite(const Step& step, Goal goal, const Scene& scene) {
  if (goal.kind < Goal::Kind::kWrites || goal.slot != Slot{step.value})
    return Derive(step.next, goal, scene);
  if (goal.kind == Goal::Kind::kWrites) return Formula::kTrue;
  const Formula here = Constant(scene.is_at_marker && step.kind != Step::Kind::kErase);
  const Formula later = Derive(step.next, goal, scene);
  if (step.kind == Step::Kind::kNote) return formulas_.Or(here, later);
  // If nothing writes it later, `later` is false too.
  if (here == Formula::kFalse) return later;
  return formulas_.If(Derive(step.next, {Goal::Kind::kWrites, goal.slot}, scene), later, here);
}

Formula Outcomes::DeriveFork(const Step& step, Goal goal, const Scene& scene) {
  using enum Goal::Kind;
  if (step.kind == Step::Kind::kGuess) return Formula::kFalse;
  if (step.kind == Step::Kind::kChoose && goal.kind == kMayEndAtMarker) {
    const Formula first = Derive(step.next, goal, scene);
    return formulas_.Or(first, Derive(step.other, goal, scene));
  }
  const Formula test = Derive(step.test, {}, scene);
  if (step.kind != Step::Kind::kChoose && threads_.MayGuess(step.test)) {
    // The test may yet succeed, and then `other` has no say.
    const Formula other =
        step.kind == Step::Kind::kLook ? Derive(step.other, goal, scene) : Formula::kFalse;
    return formulas_.And(Derive(step.next, goal, scene), formulas_.Or(test, other));
  }
  if (test == Formula::kFalse) return Derive(step.other, goal, scene);
  Formula yes = Derive(step.next, goal, scene);
  if (step.kind == Step::Kind::kLook && goal.kind >= kWrites &&
      threads_.MayWrite(step.test, goal.slot)) {
    const Formula is_rewritten = Derive(step.next, {kWrites, goal.slot}, scene);
    yes = formulas_.If(is_rewritten, yes, Derive(step.test, goal, scene));
  }
  return test == Formula::kTrue ? yes : formulas_.If(test, yes, Derive(step.other, goal, scene));
}

size_t Outcomes::bytes() const {
  return threads_.bytes() + formulas_.bytes() + 2 * pasts_.bytes() +
         48 * (scene_ids_.size() + derived_.size());
}

}  // namespace nerode::alternating
