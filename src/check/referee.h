// The plain reference matcher, as the voice that settles a dispute.
#pragma once

#include <optional>
#include <string>

#include "engines/engine.h"

namespace nerode {

inline constexpr const char* kReferee = "reference";
inline constexpr uint64_t kMostRefereeSteps = 100'000'000;

// Nothing if that takes too long.
std::optional<Answer> AskReferee(const Pattern& pattern, Question question,
                                 const std::string& input, const Deadline& deadline);

}  // namespace nerode
