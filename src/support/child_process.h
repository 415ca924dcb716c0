// A shell command, or a function in a fork of our process, that we talk to in lines. It runs in a
// process group of its own, which is killed when this object goes, or when our process does,
// however that ends.
#pragma once

#include <sys/types.h>

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "support/file_descriptor.h"

namespace nerode {

// How a process ended, or why we ended it.
struct Ending {
  enum class Kind : uint8_t { kExited, kKilled, kClosedOutput, kStalled, kEndlessOutput };

  bool IsExitWith(int status) const { return kind == Kind::kExited && code == status; }

  Kind kind = Kind::kExited;
  int code = 0;        // the status, or the signal that killed it
  double seconds = 0;  // for which it stalled
};

// Reads on from "it": exited with status 1.
std::string Describe(Ending ending);

class ChildProcess {
 public:
  enum class Outcome : uint8_t { kLine, kEnded, kStalled, kTooLong };

  struct Reply {
    Outcome outcome;
    std::string text;  // the line without its newline; or as much as came, which a stall keeps
  };

  // Reads from the first and writes to the second. What it prints goes to its stderr.
  using Function = std::function<void(std::FILE*, std::FILE*)>;

  // Runs `function` if there is one. Throws BadInput if the system cannot start a process.
  explicit ChildProcess(const std::string& command, const Function& function = {});
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  // Writes what the pipe takes at once, and keeps the rest for ReadLine.
  void Write(std::string_view text);
  // Goes on writing meanwhile, so that neither pipe can block the other.
  Reply ReadLine(double seconds, size_t most_bytes);

  // Waits until one of them has printed something or ended, but for no more than `seconds`.
  static void AwaitAny(std::span<const ChildProcess* const> children, double seconds);

  // Ends it, and says how it went.
  Ending Finish();

  // False in a fork of the process that started it. There it must not be used, and is not killed.
  bool IsOurs() const { return owner_ == getpid(); }
  std::string_view unread() const { return unread_; }  // what came after the last line
  std::string_view stderr_tail() const { return stderr_tail_; }

 private:
  bool HasExited() const;
  void ReadStderr();
  int Kill();

  pid_t owner_ = getpid();
  pid_t guard_ = 0;  // leads the group, and kills it when `lifeline_` closes
  pid_t shell_ = 0;
  FileDescriptor lifeline_;
  FileDescriptor stdin_;
  FileDescriptor stdin_reader_;  // while a pipe has a reader, writing to it raises no SIGPIPE
  FileDescriptor stdout_;
  FileDescriptor stderr_;
  std::string unwritten_;
  std::string unread_;
  std::string stderr_tail_;
};

}  // namespace nerode
