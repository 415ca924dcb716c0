// What each group can capture, roughly and never too little.
#pragma once

#include <cstdint>
#include <vector>

#include "regex/regex.h"
#include "syntax/length.h"

namespace nerode {

struct Capture {
  CharSet characters;
  Length length;
  uint64_t text_count = 1;  // at most UINT32_MAX, which stands for any more
};

// By number.
std::vector<Capture> CapturesOf(const Regex& regex);

}  // namespace nerode
