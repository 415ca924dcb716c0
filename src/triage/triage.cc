#include "triage/triage.h"

#include <fmt/format.h>
#include <algorithm>
#include <bit>

#include "support/release.h"
#include "support/wording.h"
#include "triage/cause.h"
#include "triage/ledger.h"
#include "triage/pattern_examiner.h"

namespace nerode {
namespace {

using Reduction = Examiner::Reduction;

// Equal only for the same failure on the same case.
std::string CaseKeyOf(const Sighting& sighting) {
  Source source = sighting.failed.source;
  source.syntax.clear();  // It is read by the rules of the engine that runs.
  return fmt::format("{} {} {} {} {}", sighting.engine, NameOf(sighting.kind),
                     sighting.is_in_baseline, ToString(sighting.actual),
                     KeyOf(source, sighting.failed.question, InputsOf(sighting.failed)));
}

bool StandsFor(const Finding& cause, const Finding& reduced) {
  if (cause.signature == reduced.signature) return true;
  const Traits own = cause.traits.value_or(Traits());
  const Traits other = reduced.traits.value_or(Traits());
  return cause.is_known() && KeyOf(cause, own) == KeyOf(reduced, other) &&
         (other.characters.value_or(CharSet()) - own.characters.value_or(CharSet())).empty();
}

}  // namespace

Triage::Triage(std::unique_ptr<Examiner> examiner, std::span<const LedgerEntry> ledger)
    : examiner_(std::move(examiner)) {
  for (const LedgerEntry& entry : ledger) {
    const Finding& finding = entry.finding;
    const std::optional<Examiner::Running> engine = examiner_->Find(finding.engine);
    if (!engine || IsFixedIn(engine->release, entry, ledger) ||
        (!entry.build.empty() && entry.build != engine->build))
      continue;
    if (IsUnrepeatable(finding)) {
      if (finding.version == engine->version) causes_.push_back(finding);
    } else if (finding.kind != Failure::kHang) {
      Admit(entry);
    } else if (entry.covers.empty()) {
      untried_hangs_.push_back(entry);  // To try one is to wait for it.
    } else {
      causes_.push_back(finding);
      AddCover(entry, /*checks_marks=*/false);
    }
  }
}

Triage::Triage(std::vector<Engine> engines, DialectLookup dialect_named,
               std::span<const LedgerEntry> ledger, std::function<bool()> must_stop)
    : Triage(std::make_unique<PatternExaminer>(std::move(engines), std::move(dialect_named),
                                               std::move(must_stop)),
             ledger) {}

void Triage::Admit(const LedgerEntry& entry) try {
  const Finding& stored = entry.finding;
  std::optional<Finding> cause = Reproduced(entry);
  if (!cause) return;
  std::tie(cause->known, cause->link, cause->count) = std::tuple(entry.id(), stored.link, 0);
  if (!cause->traits) {
    cause->signature = SignatureOf(*cause);  // Nothing shows that another case is like its own.
  } else if (stored.traits && stored.traits->characters && cause->traits->characters) {
    cause->traits->characters = stored.traits->characters;
    cause->signature = SignatureOf(*cause, *cause->traits);
  } else {
    examiner_->FindCharacters(*cause);
  }
  // A table's fault is measured anew, even on the entry's own case.
  if (!cause->traits || !cause->traits->characters)
    cause_of_case_.emplace(CaseKeyOf(*cause), CauseByKey(*cause).value_or(causes_.size()));
  causes_.push_back(*std::move(cause));
  if (!entry.covers.empty()) AddCover(entry, /*checks_marks=*/true);
  // A hang may be shown by another case than the one that gave it its key.
  if (stored.kind == Failure::kHang && stored.traits) causes_.push_back(stored);
  for (const ReducedCase& other : stored.also) {
    LedgerEntry line = {Finding::Of(other)};
    line.finding.LabelAs(stored);
    Admit(line);
  }
} catch (const BadInput& error) {
  throw BadInput("in the ledger's entry " + entry.id() + ", " + error.what());
}

// A case that now fails in another way shows another bug.
std::optional<Finding> Triage::Reproduced(const LedgerEntry& entry) {
  const Finding& stored = entry.finding;
  const std::string version = examiner_->Find(stored.engine).value_or(Examiner::Running()).release;
  const bool is_of_later_release =
      Release::Of(version) && Release::Of(stored.version) > Release::Of(version);
  std::optional<Sighting> again;
  try {
    again = examiner_->Reduce(stored, Reduction::kNone);
  } catch (const PatternError&) {
    if (!is_of_later_release) throw;
  }
  if (again &&
      (!entry.has_answer || Compatible(again->actual, stored.actual, stored.failed.question.op)))
    return examiner_->Describe(*std::move(again));
  if (!is_of_later_release && examiner_->CanJudge(stored)) unreproduced_.insert(entry.id());
  return std::nullopt;
}

// For the last of the causes.
void Triage::AddCover(const LedgerEntry& entry, bool checks_marks) {
  covered_marks_.insert(entry.covers.begin(), entry.covers.end());
  covers_.push_back({causes_.size() - 1, entry.covers});
  if (!checks_marks) return;
  const Marks marks = examiner_->MarksOf(causes_.back(), covered_marks_);
  if (!std::ranges::includes(marks, entry.covers))
    throw BadInput("its case lacks a mark that it covers; it has: " +
                   Listed(std::vector(marks.begin(), marks.end())));
}

void Triage::AdmitHangsOf(const std::string& engine) {
  const TimeLimit own_time(kForever);
  for (const LedgerEntry& entry : std::exchange(untried_hangs_, {})) {
    if (entry.finding.engine == engine) {
      Admit(entry);
    } else {
      untried_hangs_.push_back(entry);
    }
  }
}

std::vector<std::string> Triage::stale() const {
  std::set<std::string> ids = unreproduced_;
  for (const Finding& cause : causes_) ids.erase(cause.known);
  return {ids.begin(), ids.end()};
}

void Triage::Restore(std::span<const Finding> findings) {
  for (const Finding& finding : findings) {
    if (finding.kind == Failure::kHang) AdmitHangsOf(finding.engine);
    const std::optional<size_t> same = CauseByKey(finding);
    if (!same || causes_[*same].count > 0) {
      causes_.push_back(finding);
      continue;
    }
    // A ledger may have been given since.
    const Finding entry = std::exchange(causes_[*same], finding);
    causes_[*same].LabelAs(entry);
  }
}

const Finding& Triage::Add(const Sighting& sighting) { return causes_[Examine(sighting)]; }

size_t Triage::Examine(const Sighting& sighting) {
  const auto tally = [&](size_t cause) {
    ++causes_[cause].count;
    return cause;
  };
  const auto met_before = [&](const Sighting& example) {
    const auto found = cause_of_case_.find(CaseKeyOf(example));
    return found == cause_of_case_.end() ? std::nullopt : std::optional(found->second);
  };
  // The marks of a crash, a hang or a refusal are plain before reduction, which is slow for them.
  if (sighting.kind != Failure::kWrong) {
    if (const auto cause = CauseByMarks(sighting, OutwardMarksOf(sighting))) return tally(*cause);
  }
  if (sighting.kind == Failure::kHang) AdmitHangsOf(sighting.engine);
  if (const auto cause = met_before(sighting)) return tally(*cause);

  const std::optional<Sighting> cut_down = examiner_->Reduce(sighting, Reduction::kCutDown);
  if (!cut_down) return Count(Unrepeatable(sighting));
  // Half reduced, a wrong answer has traits and marks that could fit another bug's entry.
  const auto is_unfinished = [&] {
    return sighting.kind == Failure::kWrong && examiner_->IsCutShort();
  };
  std::optional<size_t> cause = met_before(*cut_down);
  if (!cause) {
    const Finding described = examiner_->Describe(*cut_down);
    if (!is_unfinished() && (!described.traits || !described.traits->characters))
      cause = CauseOf(described);
  }
  // Now and then it is reduced fully all the same, since that may give a simpler case to show.
  const bool may_simplify = cause && !causes_[*cause].is_known() &&
                            sighting.kind == Failure::kWrong &&
                            std::has_single_bit(causes_[*cause].count);
  if (cause && !may_simplify) {
    tally(*cause);
  } else {
    Finding reduced = examiner_->Describe(
        examiner_->Reduce(*cut_down, Reduction::kCanonical).value_or(*cut_down));
    if (is_unfinished()) return cause ? tally(*cause) : AddCause(Finding::Of(Sighting(reduced)));
    cause = Count(Finished(std::move(reduced), sighting));
  }
  constexpr size_t kMostCases = 50'000;
  if (cause_of_case_.size() < kMostCases) cause_of_case_.emplace(CaseKeyOf(*cut_down), *cause);
  return *cause;
}

Finding Triage::Finished(Finding reduced, const Sighting& sighting) {
  examiner_->FindCharacters(reduced);
  return examiner_->Confirm(std::move(reduced), sighting);
}

Finding Triage::ReduceFully(const Sighting& sighting) {
  Finding best = Finding::Of(sighting);
  Attempt([&] {
    if (sighting.kind == Failure::kHang) AdmitHangsOf(sighting.engine);
    const std::optional<Sighting> reduced = examiner_->Reduce(sighting, Reduction::kCanonical);
    best = Finding::Of(reduced.value_or(sighting));
    TimeLimit::Check();
    best = reduced ? Finished(examiner_->Describe(*reduced), sighting) : Unrepeatable(sighting);
    const auto entry = cause_of_case_.find(CaseKeyOf(sighting));
    best.LabelAs(causes_[entry != cause_of_case_.end() ? entry->second : Count(best)]);
  });
  return best;
}

std::vector<Finding> Triage::findings() const {
  std::vector<Finding> sighted = causes_;
  std::erase_if(sighted, [](const Finding& cause) { return cause.count == 0; });
  return OnePerCause(std::move(sighted));
}

// A ledger's entries come first.
std::optional<size_t> Triage::CauseByKey(const Finding& reduced) const {
  std::optional<size_t> found;
  for (size_t i = 0; i < causes_.size(); ++i) {
    if (causes_[i].engine != reduced.engine || !StandsFor(causes_[i], reduced)) continue;
    if (causes_[i].is_known()) return i;
    found = i;
  }
  return found;
}

std::optional<size_t> Triage::CauseByMarks(const Sighting& sighting, const Marks& marks) const {
  // A wrong answer that only a large pattern gives is not that of a small one.
  const bool is_large =
      sighting.kind == Failure::kWrong && marks.contains(std::string(IdOf(Need::kLargeSize)));
  std::optional<size_t> narrowest;
  size_t most_marks = 0;
  for (const auto& [index, needed] : covers_) {
    const Finding& cause = causes_[index];
    if (Fault::Of(cause) == Fault::Of(sighting) && needed.size() > most_marks &&
        std::ranges::includes(marks, needed) &&
        (!is_large || (cause.traits && cause.traits->needs.Has(Need::kLargeSize)))) {
      narrowest = index;
      most_marks = needed.size();
    }
  }
  return narrowest;
}

std::optional<size_t> Triage::CauseOf(const Finding& reduced) const {
  const std::optional<size_t> same = CauseByKey(reduced);
  if (covers_.empty() || (same && causes_[*same].is_known())) return same;
  const std::optional<size_t> covering =
      CauseByMarks(reduced, examiner_->MarksOf(reduced, covered_marks_));
  return covering ? covering : same;
}

size_t Triage::Count(Finding reduced) {
  if (const std::optional<size_t> cause = CauseOf(reduced)) {
    Absorb(causes_[*cause], std::move(reduced));
    return *cause;
  }
  return AddCause(std::move(reduced));
}

size_t Triage::AddCause(Finding reduced) {
  if (reduced.is_in_baseline) {
    reduced.known = BaselineIdOf(reduced);
  } else {
    reduced.like = LikeliestTwinOf(reduced, causes_);
  }
  causes_.push_back(std::move(reduced));
  return causes_.size() - 1;
}

}  // namespace nerode
