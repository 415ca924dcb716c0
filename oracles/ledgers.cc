#include "oracles/ledgers.h"

#include <string>

namespace nerode {

std::string_view BuiltInLedger() {
  static const std::string text = [] {
    std::string joined;
    for (const char* line : {
#include "embedded/known.jsonl.inc"
         }) {
      joined += line;
    }
    return joined;
  }();
  return text;
}

}  // namespace nerode
