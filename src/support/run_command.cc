#include "support/run_command.h"

#include <fmt/format.h>

#include "support/budget.h"
#include "support/escape.h"

namespace nerode {

CommandRun RunCommand(const std::string& command, double seconds, const std::string& input) {
  using Outcome = ChildProcess::Outcome;
  constexpr size_t kMostBytes = size_t{64} << 20;
  // The shell outlives the command, so the end of the output is the end of both.
  ChildProcess child(fmt::format("exec < {}\n{}\nexit", ShellWord(input), command));
  const Stopwatch stopwatch;
  CommandRun run;
  Outcome outcome = Outcome::kLine;
  while (outcome == Outcome::kLine && run.output.size() < kMostBytes &&
         stopwatch.seconds() < seconds) {
    const ChildProcess::Reply reply = child.ReadLine(seconds - stopwatch.seconds(), kMostBytes);
    outcome = reply.outcome;
    run.output.append(reply.text).append(outcome == Outcome::kLine ? "\n" : "");
  }
  const auto cut_off =
      run.output.size() >= kMostBytes ? Ending::Kind::kEndlessOutput : Ending::Kind::kStalled;
  run.ending = outcome == Outcome::kEnded ? child.Finish() : Ending{cut_off, 0, seconds};
  run.stderr_tail = child.stderr_tail();
  return run;
}

}  // namespace nerode
