// What triage needs done with the cases of one kind: those on a pattern (pattern_examiner.h), or on
// a scanner's specification (scanner/check/spec_examiner.h).
#pragma once

#include <optional>

#include "cases/finding.h"
#include "triage/marks.h"

namespace nerode {

class Examiner {
 public:
  enum class Reduction : uint8_t {
    kNone,
    kCutDown,    // quickly, by dropping parts
    kCanonical,  // as far as it goes, so that other sightings of the bug end at the same case
  };

  struct Running {
    std::string version;
    std::string release = version;  // the same, unless its version is no release's
    std::string build = {};
  };

  virtual ~Examiner() = default;

  // Nothing if the engine cannot be run.
  virtual std::optional<Running> Find(const std::string& engine) const = 0;
  // False if we have no right answer to hold the engine to, or it gives none.
  virtual bool CanJudge(const Sighting&) const { return true; }
  // Nothing if the engine does not fail the case again. Throws BadInput.
  virtual std::optional<Sighting> Reduce(const Sighting& sighting, Reduction reduction) = 0;
  // A finding of one, with its signature.
  virtual Finding Describe(Sighting reduced) = 0;
  // For a case that rests on a table, fills in the characters of its traits. That is dear.
  virtual void FindCharacters(Finding&) {}
  // Whether it has been told to stop, so that its last results may be unfinished.
  virtual bool IsCutShort() const = 0;
  // Marks outside `wanted` may be left out.
  virtual Marks MarksOf(const Finding& finding, const Marks& wanted) const = 0;
  // A last look at what reduction has made of a sighting.
  virtual Finding Confirm(Finding reduced, const Sighting&) const { return reduced; }
};

}  // namespace nerode
