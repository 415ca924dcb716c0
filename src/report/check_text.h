// The result of a check, for people.
#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "check/check.h"
#include "report/style.h"

namespace nerode {

// One screen: a row for each engine, what was proved and tested, any findings, the remark, and the
// verdict.
std::string ShowCheck(std::string_view pattern, const Usage& usage, const CheckResult& result,
                      std::string_view remark, Style style);

// Each engine's answers on the user's inputs.
std::string ShowAnswers(const CheckResult& result, TextUnit unit, Style style);

// The totals of a batch.
class CheckTally {
 public:
  void Add(const CheckResult& result);
  void AddRefused() { ++verdicts_["refused"]; }
  std::string Show(double seconds, Style style) const;

 private:
  struct EngineTotals {
    std::string name;
    double seconds = 0;
    uint64_t proved = 0;
    uint64_t tested = 0;
    uint64_t gave_up = 0;
    uint64_t stopped = 0;
    uint64_t compared_less = 0;
  };

  std::map<std::string, uint64_t> verdicts_;
  std::vector<EngineTotals> engines_;
  Basis basis_;
};

}  // namespace nerode
