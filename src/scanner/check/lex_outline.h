// A specification as a Lex file without its code and options, cut where each rule's action goes.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "scanner/spec.h"

namespace nerode {

enum class OutlinePatterns : uint8_t { kTrue, kAny };

// A Lex file has its own. Regular definitions are printed, unless any patterns will do. Gives up
// on a rule that has no pattern in Lex, or none of a size that flex can take.
std::vector<std::string> OutlineOf(const Spec& spec, OutlinePatterns patterns);

}  // namespace nerode
