// How `all` goes from one match to the next: each search starts where the last match ended, or a
// character later if that was empty. By the rule of RE2 and Go, an empty match in the very place
// where the last one ended does not count.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "dialect/dialect.h"
#include "engines/answer.h"
#include "engines/text.h"

namespace nerode {

// By RE2's rule. `search(from)` gives the first match that starts at `from` or later, as an
// optional Span.
template <typename Search>
Answer AllMatches(const Text& text, Search search) {
  constexpr size_t kUsualMatches = 8;
  std::vector<Span> matches;
  size_t from = 0;
  while (const std::optional<Span> match = search(from)) {
    matches.reserve(kUsualMatches);
    if (matches.empty() || match->end > matches.back().end) matches.push_back(*match);
    from = match->end;
    if (match->start == match->end) {
      if (from == text.size()) break;
      from += text.CharAfter(from).width;
    }
  }
  return Answer::At(std::move(matches));
}

// Where \G holds in a first search from `start`.
inline size_t OriginOf(size_t start, const Semantics& rules) {
  return rules.search_start == SearchStart::kLastEndOrZero ? 0 : start;
}

struct NextSearch {
  size_t from = 0;
  size_t origin = 0;                         // where \G holds
  bool is_anchored = false;                  // the match must start at `from`
  std::optional<size_t> forbidden_end = {};  // a path that ends there fails
};

// By a dialect's rules. `search` takes a NextSearch.
template <typename Search>
Answer AllMatches(const Text& text, const Semantics& rules, Search search) {
  std::vector<Span> matches;
  std::optional<Span> match = search(NextSearch());
  while (match) {
    if (rules.empty_matches != EmptyMatches::kApart || matches.empty() ||
        match->end > matches.back().end)
      matches.push_back(*match);
    const size_t end = match->end;
    if (match->start != end) {
      match = search(NextSearch{end, end});
      continue;
    }
    const bool retries = rules.empty_matches == EmptyMatches::kAdjacent;
    match = retries ? search(NextSearch{end, end, /*is_anchored=*/true, end}) : std::nullopt;
    if (match || end == text.size()) continue;
    const size_t next = end + text.CharAfter(end).width;
    match = search(NextSearch{next, rules.search_start == SearchStart::kMoving ? next : end});
  }
  return Answer::At(std::move(matches));
}

}  // namespace nerode
