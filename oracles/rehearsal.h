// Some calls of a linked library have no limit, cannot be interrupted, and may run for ever. A copy
// of the process goes first, so that we learn it cheaply.
#pragma once

#include <sys/time.h>
#include <unistd.h>

#include <csignal>
#include <cstddef>
#include <optional>

#include "support/child_process.h"

namespace nerode {

// Runs step(0) to step(count - 1) in a copy of the process. Returns the first that needs more CPU
// time than `milliseconds`, which is under a second. A crash is left for the real run to meet.
std::optional<size_t> FirstToStall(size_t count, int milliseconds, const auto& step) {
  ChildProcess copy("", [&](std::FILE*, std::FILE* progress) {
    std::signal(SIGVTALRM, SIG_DFL);
    itimerval limit = {};
    limit.it_value.tv_usec = suseconds_t{1000} * milliseconds;
    for (size_t i = 0; i < count && write(fileno(progress), ".", 1) == 1; ++i) {
      setitimer(ITIMER_VIRTUAL, &limit, nullptr);
      step(i);
    }
  });
  // It waits for ever if another thread held a lock at the fork.
  const size_t begun = copy.ReadLine(/*seconds=*/60, count).text.size();
  const Ending ending = copy.Finish();
  const bool has_stalled = ending.kind == Ending::Kind::kKilled && ending.code == SIGVTALRM;
  return has_stalled ? std::optional(begun - 1) : std::nullopt;
}

}  // namespace nerode
