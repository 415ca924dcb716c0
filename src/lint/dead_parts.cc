#include "lint/dead_parts.h"

#include <algorithm>

#include "decide/alternating/import.h"
#include "decide/alternating/searches.h"
#include "decide/alternating/text_search.h"
#include "regex/shapes.h"

namespace nerode {
namespace {

constexpr uint64_t kStepsForDeadParts = 40'000'000;
constexpr uint64_t kStepsForOnePart = kStepsForDeadParts / 20;

// Parents come first.
void ListOptionalParts(NodeId id, const Layout& layout, std::vector<NodeId>& parts) {
  const Regex& regex = layout.regex();
  const Node& node = regex[id];
  if (node.kind == NodeKind::kLook || (node.kind == NodeKind::kRepeat && node.max == 0)) return;
  const bool has_choice = node.kind == NodeKind::kAlternate ||
                          (node.kind == NodeKind::kRepeat && node.min == 0 && node.max == 1);
  for (const NodeId child : regex.children(id)) {
    if (has_choice && layout.IsWritten(child)) parts.push_back(child);
    ListOptionalParts(child, layout, parts);
  }
}

void CheckThatTreeTellsAll(const Regex& regex) {
  if (regex.features().Has(Feature::kSearchStart) && !IsSticky(regex))
    throw GaveUp(Limit::kAbility, "it depends on where the search starts");
  for (const auto cause : {BlindSpot::Cause::kLongFolding, BlindSpot::Cause::kSurrogate}) {
    if (const BlindSpot* spot = regex.BlindSpotOf(cause))
      throw GaveUp(Limit::kAbility, spot->reason());
  }
}

// `dead` is kept up to date, in case this gives up.
void Find(const Layout& layout, const Calls& calls, DeadParts& dead) {
  using namespace alternating;
  const Pattern& pattern = layout.pattern();
  CheckThatTreeTellsAll(pattern.regex);
  Budget budget({.steps = kStepsForDeadParts});
  Tracing tracing = {.is_at_search_start = true};
  ListOptionalParts(pattern.regex.root(), layout, tracing.noted);
  Pieces pieces(pattern.regex.unit());
  const PieceId root = Import(pattern, tracing, pieces, budget);
  std::vector<PieceId> attempts;
  for (const Call call : calls.list) {
    attempts.push_back(call == Call::kFull ? WholeText(root, pieces) : root);
    if (call == Call::kAll &&
        pattern.reading.rules().semantics.empty_matches == EmptyMatches::kAdjacent)
      attempts.push_back(LongerMatchHere(root, pieces));
  }
  if (calls.is_a_part) attempts.push_back(WholeText(root, pieces));
  Outcomes outcomes(pieces, /*slot_count=*/0, budget);
  TextFilter every_text({}, outcomes.alphabet());

  const auto may_match = [&](std::optional<Slot> note) {
    TextSearch::Wish wish = {.any_of = {}, .is_anywhere = true};
    for (const PieceId attempt : attempts) {
      const Formula passes = note ? outcomes.Writes(attempt, *note) : Formula::kTrue;
      wish.any_of.push_back(outcomes.formulas().And(outcomes.Succeeds(attempt), passes));
    }
    TextSearch search(outcomes, every_text, std::move(wish), budget);
    const uint64_t end = budget.spent() + kStepsForOnePart;
    while (!search.is_over() && budget.spent() < end) search.Advance();
    if (!search.is_over()) dead.gave_up = {Limit::kSteps, "some parts take too many steps"};
    return !search.is_over() || search.witness().has_value();
  };
  dead.never_matches = !may_match(std::nullopt);
  for (size_t i = 0; i < tracing.noted.size() && !dead.never_matches; ++i) {
    const SourceSpan span = layout.SpanOf(tracing.noted[i]);
    if (!dead.spans.empty() && Encloses(dead.spans.back(), span)) continue;
    if (!may_match(SlotOfNote(i))) dead.spans.push_back(span);
  }
}

}  // namespace

DeadParts FindDeadParts(const Layout& layout, const Calls& calls) {
  DeadParts dead;
  if (Reason limit = Attempt([&] { Find(layout, calls, dead); })) dead.gave_up = std::move(limit);
  return dead;
}

}  // namespace nerode
