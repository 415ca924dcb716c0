// Files, as tests read them.
#pragma once

#include <string>

#include "support/scratch_folder.h"

namespace nerode {

std::string ContentOf(const std::string& path);

}  // namespace nerode
