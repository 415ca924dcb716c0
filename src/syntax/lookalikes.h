// What a slide or a word processor puts in the place of an operator.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace nerode {

// A warning on the first such character of a pattern, in which it stands for itself. Text in
// straight double quotes is taken to be meant.
std::optional<std::string> WarnOfLookalike(std::string_view pattern);

}  // namespace nerode
