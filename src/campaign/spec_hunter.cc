#include "campaign/spec_hunter.h"

#include "scanner/check/random_specs.h"
#include "scanner/check/spec_cases.h"
#include "scanner/read/spec_file.h"
#include "support/hash.h"

namespace nerode {

std::vector<Sighting> SpecHunter::Hunt(uint64_t number, Oracles, Work& work) const {
  const std::string text = SourceOf(number).text;
  std::vector<Sighting> sightings;
  ++work.patterns;
  try {
    const SpecCheck check = CheckSpec(ReadSpec("random.l", text), checking_);
    work.proved += check.is_proved ? 1 : 0;
    if (check.trials.empty())
      ++work.skipped["interpreter"]["specifications given up: " + check.reason.message];
    for (const ScannerTrial& trial : check.trials) {
      work.comparisons[trial.engine] += trial.comparisons - trial.excused;
      if (trial.excused > 0)
        work.skipped[trial.engine]["answers: dangerous trailing context"] += trial.excused;
      if (trial.gave_up)
        ++work.skipped[trial.engine]["specifications given up: " + trial.gave_up.message];
      if (trial.fault) sightings.push_back(SightingOf(text, trial));
    }
  } catch (const FileError& error) {
    ++work.skipped["interpreter"][std::string("specifications refused: ") + error.what()];
  }
  return sightings;
}

Source SpecHunter::SourceOf(uint64_t number) const {
  Random random(HashStep(HashStep(0, seed_), number));
  return SpecSource(RandomSpec(random));
}

}  // namespace nerode
