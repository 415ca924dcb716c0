// Ports what takes one character. The author's spelling stays if it means the same; else their
// members do, each on its own; else the set is written anew.
#pragma once

#include <string>

#include "regex/set_writer.h"

namespace nerode {

// `scope` is that of the source. Without `trusts_spelling`, punctuation is spelled anew: { means
// itself in most dialects, but not in the same places. Throws GaveUp.
std::string PortClass(const Ast& node, const Scope& scope, const SetWriter& target,
                      bool trusts_spelling);

// Throws GaveUp.
std::string PortSet(const CharSet& set, const SetWriter& target);

}  // namespace nerode
