#pragma once

#include <fmt/format.h>

#include <string>
#include <string_view>

#include "support/hash.h"

namespace nerode {

// Twelve hex digits that stand for `text`. They are stored, so the function must never change.
inline std::string Digest(std::string_view text) {
  uint64_t hash = text.size();
  for (const char byte : text) hash = HashStep(hash, static_cast<uint8_t>(byte));
  return fmt::format("{:012x}", hash >> 16);
}

}  // namespace nerode
