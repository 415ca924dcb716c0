#include "equiv/port/port.h"

#include <algorithm>

#include "regex/units.h"
#include "unicode/unicode.h"
#include "unicode/versions.h"

namespace nerode {
namespace {

using Exceptions = std::map<Exception, CharSet>;

// Later ones differ only in their flags, and fail alike.
constexpr size_t kMostProofs = 8;

CharSet UnionOf(const Exceptions& exceptions) {
  CharSet all;
  for (const auto& [kind, characters] : exceptions) all = all | characters;
  return all;
}

// A pattern that names single halves or bytes is about those very characters.
bool TakesPartsAlike(const Regex& regex) {
  const CharSet parts = PartialUnits(regex.unit());
  return std::ranges::all_of(regex.sets(), [&](const CharSet& set) {
    return (set & parts).empty() || (parts - set).empty();
  });
}

Exceptions ExceptionsFor(const Pattern& source, const Pattern& port) {
  Exceptions exceptions;
  const TextUnit unit = source.reading.unit;
  if (unit != port.reading.unit && unit != TextUnit::kCodePoint && TakesPartsAlike(source.regex))
    exceptions[Exception::kSplitCharacters] = SplitCharacters(unit);
  for (const Pattern* side : {&source, &port}) {
    for (const BlindSpot& spot : side->regex.blind_spots()) {
      if (spot.cause == BlindSpot::Cause::kMark) exceptions[Exception::kMarks] = spot.run[0];
    }
    if (!side->reading.rules().semantics.cases.has_long_foldings) continue;
    const bool ignores_case = AnyNode(EditableTreeOf(*side), [](const Ast& node) {
      return node.flags.on.Has(Flag::kIgnoreCase);
    });
    if (!ignores_case && !side->reading.flags.Has(Flag::kIgnoreCase)) continue;
    CharSet& folded = exceptions[Exception::kLongFoldings];
    for (const auto& [code, folding] : LongFoldings()) folded = folded | CharSet::Of(code);
  }
  return exceptions;
}

// Both are read from one text, under two versions of Unicode. Throws GaveUp.
CharSet CharactersThatDiffer(const Regex& a, const Regex& b) {
  if (a.node_count() != b.node_count())
    throw GaveUp(Limit::kAbility, "their versions of Unicode are too far apart");
  CharSet differing;
  const auto add = [&](const CharSet& x, const CharSet& y) {
    if (x != y) differing = differing | (x - y) | (y - x);
  };
  for (const NodeId id : a.node_ids()) {
    if (a[id].kind == NodeKind::kChars) add(a.sets()[a[id].set], b.sets()[b[id].set]);
  }
  for (size_t i = 0; i < a.kind_sets().words.size(); ++i) {
    if (a.kind_sets().words[i] != nullptr && b.kind_sets().words[i] != nullptr)
      add(*a.kind_sets().words[i], *b.kind_sets().words[i]);
  }
  return differing;
}

// From the strictest on.
std::vector<Query> QueriesDownFrom(const Query& query) {
  std::vector queries = {query};
  if (query.is_every_call()) queries.push_back({.call = Call::kSearch});
  if (query.call && query.by == Aspect::kGroups) queries.push_back({.call = query.call});
  for (uint32_t level = query.by && !query.call ? Index(*query.by) : 0; level-- > 0;) {
    if (IdAt<Aspect>(level) != Aspect::kGroups)
      queries.push_back({IdAt<Aspect>(level)});  // It is no part of kMatches.
  }
  if (query.is_every_call()) queries.push_back({.call = Call::kFull});
  return queries;
}

class PortProver {
 public:
  PortProver(const Pattern& pattern, std::span<const Engine> oracles)
      : pattern_(pattern), oracles_(oracles) {}

  // Throws GaveUp if it is proved, and yet the engine does not take it.
  Porting::Attempt Try(const PortCandidate& candidate, const Query& query) const {
    const Pattern& twin = candidate.under_same_unicode;
    // The names are as alike as they can be, and the report lists the others.
    Pattern source = pattern_;
    if (twin.regex.group_count() == source.regex.group_count())
      source.regex = source.regex.WithGroupNames(twin.regex.group_names());

    Porting::Attempt attempt = {candidate, query, {}, ExceptionsFor(source, twin)};
    QueryOptions options = {.timeout = TimeLimit::SecondsLeft() / 2,
                            .left_out = UnionOf(attempt.exceptions)};
    attempt.result = Compare(source, twin, query, {}, options);
    if (!IsProved(attempt.result)) return attempt;
    if (!attempt.exceptions.empty()) {
      const QueryResult exact =
          Compare(source, twin, query, {}, {.timeout = options.timeout / 4, .adds_remarks = false});
      if (IsProved(exact)) attempt.exceptions.clear();
      attempt.exceptional = exact.decisive.witness;
    }

    Basis& basis = attempt.result.decisive.basis = Basis::Of({&source, &candidate.pattern});
    const CharSet differing = CharactersThatDiffer(twin.regex, candidate.pattern.regex);
    if (!differing.empty()) attempt.exceptions[Exception::kOtherUnicode] = differing;
    const Texts texts = Texts::Between(source, twin, UnionOf(attempt.exceptions) | basis.left_out);
    const RealTrial& trial = attempt.result.trial =
        TryInRealEngines(source, candidate.pattern, query.criteria(), texts, oracles_);
    const std::string& name = twin.reading.dialect->name;
    if (trial.right_limit)
      throw GaveUp(Limit::kEngine, name + " cannot compile it: " + trial.right_limit.message);
    for (const Finding& finding : trial.findings) {
      if (finding.kind == Failure::kRejected &&
          finding.failed.source.text == candidate.pattern.text)
        throw GaveUp(Limit::kEngine, name + " refuses it: " + finding.message);
    }
    return attempt;
  }

  static bool IsProved(const QueryResult& result) {
    return result.decisive.verdict == EquivResult::Verdict::kEquivalent;
  }

 private:
  const Pattern& pattern_;
  std::span<const Engine> oracles_;
};

// One that has passed its tests is nearer than any that has failed.
bool IsNearer(const Porting::Attempt& attempt, const std::optional<Porting::Attempt>& other) {
  return !other || (other->result.decisive.witness && !attempt.result.decisive.witness);
}

}  // namespace

Porting Port(const Pattern& pattern, const PortTarget& target, const Query& query,
             std::span<const Engine> oracles) {
  Porting porting = {query};
  std::vector<PortCandidate> candidates;
  porting.gap = Attempt([&] { candidates = PortCandidatesFor(pattern, target); });
  if (candidates.size() > kMostProofs)
    candidates.erase(candidates.begin() + kMostProofs, candidates.end());
  const PortProver prover(pattern, oracles);
  bool is_asked = true;
  for (const Query& tried : QueriesDownFrom(query)) {
    for (const PortCandidate& candidate : candidates) {
      if (porting.best || TimeLimit::SecondsLeft() <= 0) break;
      const Reason refusal = Attempt([&] {
        Porting::Attempt attempt = prover.Try(candidate, tried);
        if (PortProver::IsProved(attempt.result)) {
          porting.best = std::move(attempt);
        } else if (is_asked && IsNearer(attempt, porting.nearest)) {
          porting.gap = candidate.gap;
          porting.nearest = std::move(attempt);
        }
      });
      if (refusal && !porting.nearest) porting.gap = refusal;
    }
    if (std::exchange(is_asked, false))
      porting.is_out_of_time = !porting.best && !porting.nearest && TimeLimit::SecondsLeft() <= 0;
  }
  return porting;
}

}  // namespace nerode
