// What a specification's author should know of it. None of it is a disagreement of scanners.
//
// Each remark comes with a text that shows it, found by a search of the scanner's DFA or of its
// product with a rule's.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "scanner/check/plain_scanner.h"

namespace nerode {

struct Remark {
  enum class Kind : uint8_t {
    kShadowed,    // `rule` is never taken, since `others` take all that it matches
    kDangerous,   // `rule` takes `length` bytes of the example, and flex's scanner `flex_length`
    kEmptyToken,  // `rule` takes nothing of the example but its context
    kQuadratic,   // on the example many times over and then `suffix`, each token looks for `rule`
    kUnmatched,   // no rule takes the example alone, nor one of `bytes`
    kEmpty,       // `rule` matches the empty string; without an example it wins no other
    kBackingUp,   // `length` bytes of the example are taken, for `others` if any, after trying
                  // `rule`
    kOverlap,     // `rule` matches the example, but `others`, which is one, wins
  };

  Kind kind;
  std::optional<RuleId> rule;
  std::optional<ScannerInput> example;  // a shortest one, but for kQuadratic
  std::vector<RuleId> others = {};
  size_t length = 0;
  size_t flex_length = 0;
  std::string suffix = {};
  CharSet bytes = {};
};

// In the order of the rules. `dfa` is labelled with all rules.
std::vector<Remark> FindShadowedRules(const Spec& spec, const ScannerDfa& dfa,
                                      const ScannerRoutes& routes);

// Whether flex warns of it too. Once a file has REJECT or variable trailing context, flex takes
// every rule that matches anything for useful.
bool IsWarnedOfByFlex(const Spec& spec, const Remark& shadowed);

std::vector<Remark> FindDangerousContexts(const Spec& spec, const ScannerDfa& dfa, Budget& budget);
std::vector<Remark> FindUnmatchedInput(const Spec& spec, const ScannerDfa& dfa);

// In the order of their kinds. None rests on a match that is in doubt.
std::vector<Remark> FindRemarks(const Spec& spec, Budget& budget);

// Whether it most likely is a mistake.
inline bool IsWarning(const Remark& remark) { return remark.kind <= Remark::Kind::kEmptyToken; }

}  // namespace nerode
