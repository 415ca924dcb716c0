// Counts the recursive calls that are under way, and gives up before the stack does.
#pragma once

#include <cstdint>

#include "support/budget.h"

namespace nerode {

class Descent {
 public:
  // `excess` reads on from "gave up: ".
  explicit Descent(uint32_t& depth, uint32_t most = 6000,
                   const char* excess = "too many paths are open at once")
      : depth_(depth) {
    if (depth_ == most) throw GaveUp(Limit::kStates, excess);
    ++depth_;
  }
  Descent(const Descent&) = delete;
  Descent& operator=(const Descent&) = delete;
  ~Descent() { --depth_; }

 private:
  uint32_t& depth_;
};

}  // namespace nerode
