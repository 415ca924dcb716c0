// Who names an oracle wants to hear about that oracle. If it was never compared, the agreement of
// our own engines is no success. Of `--oracle all`, one must take part. To name a language is to
// name its engine.
#pragma once

#include <map>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "check/check.h"
#include "check/replay.h"
#include "cli/command.h"
#include "dialect/language.h"

namespace nerode {

class NamedOracles {
 public:
  NamedOracles(const Arguments& arguments, std::span<const Engine> engines,
               const Language* language = nullptr);

  void Note(std::span<const EngineResult> results);
  void Note(std::span<const Finding> findings);
  void Note(const CheckResult& result);
  void Note(const Replayed& replayed);

  // A case that none of them answered has not passed.
  void SkipUnanswered(Replayed& replayed) const;
  // A sentence on those that took no part so far; empty if there are none.
  std::string Absence() const;

 private:
  std::vector<std::vector<std::string>> wanted_;  // one of each list must take part
  std::set<std::string> compared_;
  std::map<std::string, std::string> excuses_;  // the first of each
};

}  // namespace nerode
