// Writes a pattern for another language or engine, and proves that it means the same. None is
// offered as a port unless the decider proves it, and the real engine takes it if that is
// installed.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>

#include "equiv/port/candidates.h"
#include "equiv/query.h"

namespace nerode {

// Characters on which no short port could be the same. A proof then holds for the texts without
// them.
enum class Exception : uint8_t {
  kSplitCharacters,  // which the source reads in halves or bytes
  kLongFoldings,     // such as ß, which one side matches with ss
  kMarks,            // past which one side's \b looks
  kOtherUnicode,     // whose properties differ between the two versions
};

struct Porting {
  struct Attempt {
    PortCandidate candidate;
    Query query;
    QueryResult result;
    std::map<Exception, CharSet> exceptions = {};
    std::optional<Example> exceptional = {};  // a text with one of those on which they do differ
  };

  bool is_proved() const {
    return best && best->query.by == asked.by && best->query.call == asked.call;
  }

  // Every draft was tried, and the nearest is shown to differ.
  bool has_none() const {
    return !is_proved() &&
           (nearest ? nearest->result.decisive.witness.has_value() : !is_out_of_time);
  }

  Query asked;
  // Proved for that query, or else for the strictest weaker one that can be.
  std::optional<Attempt> best = {};
  // Why not for that query: what the target has no words for, and how the nearest pattern fares.
  Reason gap = {};
  std::optional<Attempt> nearest = {};
  bool is_out_of_time = false;
};

// `oracles` confirm a difference, and try a port.
Porting Port(const Pattern& pattern, const PortTarget& target, const Query& query,
             std::span<const Engine> oracles);

}  // namespace nerode
