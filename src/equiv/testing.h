// Where there is no proof, both patterns are run on short strings and on the test suites of both.
#pragma once

#include <optional>
#include <string>

#include "equiv/criterion.h"

namespace nerode {

struct Tested {
  // No character can be left out of it, but a shorter one may exist.
  std::optional<std::string> difference;
  size_t count = 0;
};

// Stops early if the budget runs out.
Tested TestForDifference(const Pattern& left, const Pattern& right, Criterion criterion,
                         const Texts& texts, Budget& budget);

}  // namespace nerode
