// The parts of a pattern that compete for the repeated parts of a slow text.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "growth/growth.h"
#include "lint/layout.h"

namespace nerode {

struct Rivalry {
  enum class Kind : uint8_t {
    kRestart,      // the search moves on, and `second` reads the same text again
    kSequence,     // the loops `first` and `second` can divide it between them
    kAlternative,  // in each iteration of `loop`, both `first` and `second` can read it
    kNest,         // `first` is a loop inside `loop`, and either can go on
    kDoubling,     // `loop` has two ways through what reads nothing
  };

  std::vector<SourceSpan> parts() const;  // those that it has

  Kind kind;
  std::u32string text;
  std::optional<SourceSpan> first = {};
  std::optional<SourceSpan> second = {};
  std::optional<SourceSpan> loop = {};
};

// A repeat is taken for a loop if it can count to `least_count`.
std::vector<Rivalry> RivalriesOf(const Slowness& slowness, const Layout& layout,
                                 uint32_t least_count = kUnbounded);

}  // namespace nerode
