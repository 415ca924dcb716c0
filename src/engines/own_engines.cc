#include "engines/own_engines.h"

#include "engines/backtrack.h"
#include "engines/derivative.h"
#include "engines/dfa.h"
#include "engines/lazy.h"
#include "engines/minimal.h"
#include "engines/nfa.h"
#include "support/version.h"

namespace nerode {

std::vector<Engine> OwnEngines() {
  enum class InputLength : uint8_t { kMatters, kIsIgnored };
  const auto own = [](const char* name, const char* family, auto compile, InputLength length,
                      Modes modes = {}) {
    return Engine{.name = name,
                  .family = family,
                  .compile = compile,
                  .version = std::string(Version()),
                  .modes = modes,
                  .ignores_length = length == InputLength::kIsIgnored};
  };
  return {own("backtrack", "thompson", CompileBacktrack, InputLength::kMatters, kModesOfSearches),
          own("nfa", "thompson", CompileNfa, InputLength::kIsIgnored, kModesOfSearches),
          own("dfa", "thompson", CompileDfa, InputLength::kIsIgnored),
          own("lazy", "thompson", CompileLazy, InputLength::kMatters),
          own("lazy-tiny", "thompson", CompileLazyTiny, InputLength::kIsIgnored),
          own("minimal", "followpos", CompileMinimal, InputLength::kMatters),
          own("derivative", "derivative", CompileDerivative, InputLength::kIsIgnored)};
}

}  // namespace nerode
