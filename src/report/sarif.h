// Notices in SARIF 2.1.0, which code hosts and editors show beside the source.
#pragma once

#include <span>

#include "report/notice.h"
#include "support/json.h"

namespace nerode {

// Errors, warnings and undecided regexes are results. What was not checked is a notification.
JsonOut NoticesToSarif(std::span<const Notice> notices);

}  // namespace nerode
