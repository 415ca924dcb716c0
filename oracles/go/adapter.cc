#include <string_view>

#include "oracles/go/oracle.h"
#include "oracles/programs.h"
#include "support/escape.h"

namespace nerode {

Engine GoOracle(double timeout_seconds) {
  constexpr std::string_view kProgram =
#include "embedded/go/adapter.go.inc"
      ;
  const std::string folder = BuiltFolder(GoRecipe("go", "adapter", kProgram));
  // It answers one request at a time, and more threads only compete with the other jobs.
  return ProgramOracle("GOMAXPROCS=1 exec " + ShellWord(folder + "/adapter"), GoDialect(),
                       timeout_seconds);
}

}  // namespace nerode
