#include "dialect/reading.h"

#include <fmt/format.h>

#include "support/bad_input.h"
#include "support/wording.h"

namespace nerode {

Flags ParseFlags(std::string_view letters, const Dialect& dialect) {
  const FlagLetters& known = dialect.syntax.outer_flags;
  Flags flags;
  for (const char letter : letters) {
    if (!known.contains(letter)) {
      throw BadInput(
          fmt::format("unknown flag in '{}': the flags are {}; a language's own need --lang",
                      letters, Listed(known)));
    }
    flags.Set(known.at(letter));
  }
  return flags;
}

std::string Listed(const FlagLetters& letters) {
  std::vector<std::string> names;
  for (const auto& [letter, flag] : letters) names.emplace_back(1, letter);
  return Listed(names);
}

}  // namespace nerode
