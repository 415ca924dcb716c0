// Reduces a specification on which a scanner fails: first by lines, then by the characters of its
// patterns. Each step runs the generator and the C compiler. A mark is any stretch of its text.
#pragma once

#include <functional>

#include "scanner/check/spec_check.h"
#include "triage/examiner.h"

namespace nerode {

class SpecExaminer : public Examiner {
 public:
  SpecExaminer(SpecCheckOptions checking, std::function<bool()> must_stop)
      : checking_(std::move(checking)), must_stop_(std::move(must_stop)) {}

  std::optional<Running> Find(const std::string& engine) const override;
  std::optional<Sighting> Reduce(const Sighting& sighting, Reduction reduction) override;
  Finding Describe(Sighting reduced) override;
  bool IsCutShort() const override { return must_stop_(); }
  Marks MarksOf(const Finding& finding, const Marks& wanted) const override;

 private:
  // Makes `best` the sighting on `text`, if its engine fails on that in the same way.
  bool Try(const std::string& text, Sighting& best) const;
  void DropLines(Sighting& best) const;
  void DropCharacters(Sighting& best) const;

  SpecCheckOptions checking_;
  std::function<bool()> must_stop_;
};

}  // namespace nerode
