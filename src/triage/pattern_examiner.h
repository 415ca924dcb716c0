// Reduces cases on patterns with reduce/reducer.h, and finds their traits.
#pragma once

#include <functional>
#include <map>
#include <vector>

#include "reduce/fault.h"
#include "triage/examiner.h"

namespace nerode {

class PatternExaminer : public Examiner {
 public:
  PatternExaminer(std::vector<Engine> engines, DialectLookup dialect_named,
                  std::function<bool()> must_stop)
      : engines_(std::move(engines)),
        dialect_named_(std::move(dialect_named)),
        must_stop_(std::move(must_stop)) {}

  std::optional<Running> Find(const std::string& engine) const override;
  bool CanJudge(const Sighting& sighting) const override;
  std::optional<Sighting> Reduce(const Sighting& sighting, Reduction reduction) override;
  Finding Describe(Sighting reduced) override;
  void FindCharacters(Finding& finding) override;
  bool IsCutShort() const override { return must_stop_(); }
  Marks MarksOf(const Finding& finding, const Marks& wanted) const override;
  Finding Confirm(Finding reduced, const Sighting& sighting) const override;

 private:
  const Engine* EngineNamed(const std::string& name) const;
  Pattern PatternOf(const Sighting& sighting) const;
  std::optional<Sighting> ReduceAsItIs(const Sighting& sighting, Reduction reduction);
  Sighting WithVisiblePattern(Sighting sighting);
  const FaultCheck& CheckOf(const Sighting& sighting);

  std::vector<Engine> engines_;
  DialectLookup dialect_named_;
  std::function<bool()> must_stop_;
  std::map<Fault, FaultCheck> checks_;
  std::map<std::string, CharSet> wrong_characters_;  // by engine, pattern and question
};

}  // namespace nerode
