// Which releases a verdict holds for, in words and in JSON.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "regex/basis.h"
#include "report/style.h"
#include "support/json.h"

namespace nerode {

// As in "pcre2 10.47, leaving out 34 characters whose…". Empty if the notation has no releases.
std::string ShowBasis(const Basis& basis);
// What --syntax has taken for granted, and the way to --lang.
std::vector<std::string> ShowAssumptions(const Basis& basis);
// Both as sentences, each with its newline.
std::string BasisLine(const Basis& basis, Style style);
void AddFields(JsonOut& json, const Basis& basis);

}  // namespace nerode
