#include <string_view>

#include "oracles/java/oracle.h"
#include "oracles/programs.h"

namespace nerode {

Engine JavaOracle(double timeout_seconds) {
  constexpr std::string_view kProgram =
#include "embedded/java/adapter.java.inc"
      ;
  const std::string folder = BuiltFolder(JavaRecipe("java", "adapter", kProgram));
  return ProgramOracle("exec " + JavaCommand(folder, "Adapter"), JavaDialect(), timeout_seconds);
}

}  // namespace nerode
