#include "support/child_process.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <system_error>
#include <utility>

#include "support/bad_input.h"
#include "support/budget.h"
#include "support/wording.h"

namespace nerode {
namespace {

[[noreturn]] void FailToStart(int error) {
  throw BadInput("cannot start a process: " + std::generic_category().message(error));
}

struct Pipe {
  Pipe() {
    std::array<int, 2> ends = {};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) FailToStart(errno);
    reader = FileDescriptor(ends[0]);
    writer = FileDescriptor(ends[1]);
  }

  FileDescriptor reader;
  FileDescriptor writer;
};

FileDescriptor NonBlocking(FileDescriptor file) {
  fcntl(file.get(), F_SETFL, O_NONBLOCK);
  return file;
}

// A negative stream is /dev/null. Group 0 is a new one.
pid_t SpawnShell(std::string command, std::array<int, 3> streams, pid_t group) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int i = 0; i < 3; ++i) {
    if (streams[i] >= 0) {
      posix_spawn_file_actions_adddup2(&actions, streams[i], i);
    } else {
      posix_spawn_file_actions_addopen(&actions, i, "/dev/null", O_RDWR, 0);
    }
  }
  posix_spawn_file_actions_addclosefrom_np(&actions, 3);

  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t signals;
  sigemptyset(&signals);
  posix_spawnattr_setsigmask(&attributes, &signals);
  sigfillset(&signals);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  posix_spawnattr_setpgroup(&attributes, group);
  posix_spawnattr_setflags(&attributes,
                           POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);

  std::string shell = "/bin/sh";
  std::string option = "-c";
  const std::array<char*, 4> words = {shell.data(), option.data(), command.data(), nullptr};
  pid_t pid = 0;
  const int error = posix_spawn(&pid, words[0], &actions, &attributes, words.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) FailToStart(error);
  return pid;
}

pid_t Fork(const ChildProcess::Function& function, std::array<int, 3> streams, pid_t group) {
  std::fflush(nullptr);  // or the child could print again what we have printed
  const pid_t pid = fork();
  if (pid < 0) FailToStart(errno);
  setpgid(pid, group);  // in both, since either may run first
  if (pid > 0) return pid;
  for (int i = 0; i < 3; ++i) dup2(streams[i], i);
  closefrom(3);
  std::FILE* const replies = fdopen(dup(STDOUT_FILENO), "w");
  dup2(STDERR_FILENO, STDOUT_FILENO);
  try {
    function(fdopen(dup(STDIN_FILENO), "r"), replies);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    _exit(1);
  } catch (...) {
    _exit(1);
  }
  _exit(0);
}

// Appends what the pipe holds now, and closes it at its end.
void ReadAvailable(FileDescriptor& pipe, std::string& text) {
  std::array<char, 1 << 16> buffer;
  const ssize_t count = read(pipe.get(), buffer.data(), buffer.size());
  if (count > 0) {
    text.append(buffer.data(), count);
  } else if (count == 0 || (errno != EAGAIN && errno != EINTR)) {
    pipe = FileDescriptor();
  }
}

int Reap(pid_t pid) {
  int status = 0;
  while (pid > 0 && waitpid(pid, &status, 0) < 0 && errno == EINTR) continue;
  return status;
}

}  // namespace

std::string Describe(Ending ending) {
  switch (ending.kind) {
    case Ending::Kind::kKilled:
      if (const char* name = sigabbrev_np(ending.code))
        return fmt::format("was killed by SIG{}", name);
      return fmt::format("was killed by signal {}", ending.code);
    case Ending::Kind::kClosedOutput:
      return "closed its output";
    case Ending::Kind::kStalled:
      return "did not end within " + Duration(ending.seconds);
    case Ending::Kind::kEndlessOutput:
      return "printed without end";
    case Ending::Kind::kExited:
      break;
  }
  return fmt::format("exited with status {}", ending.code);
}

ChildProcess::ChildProcess(const std::string& command, const Function& function) {
  Pipe lifeline;
  Pipe in;
  Pipe out;
  Pipe err;
  guard_ = SpawnShell("read line; kill -9 0", {lifeline.reader.get(), -1, -1}, 0);
  try {
    const std::array streams = {in.reader.get(), out.writer.get(), err.writer.get()};
    shell_ = function ? Fork(function, streams, guard_) : SpawnShell(command, streams, guard_);
  } catch (const BadInput&) {
    Kill();
    throw;
  }
  lifeline_ = std::move(lifeline.writer);
  stdin_ = NonBlocking(std::move(in.writer));
  stdin_reader_ = std::move(in.reader);
  stdout_ = NonBlocking(std::move(out.reader));
  stderr_ = NonBlocking(std::move(err.reader));
}

ChildProcess::~ChildProcess() {
  if (IsOurs()) {
    Kill();
    return;
  }
  // A fork has closed these, and may have used their numbers again.
  for (FileDescriptor* file : {&lifeline_, &stdin_, &stdin_reader_, &stdout_, &stderr_})
    file->Release();
}

void ChildProcess::Write(std::string_view text) {
  unwritten_ += text;
  if (unwritten_.empty()) return;
  const ssize_t count = write(stdin_.get(), unwritten_.data(), unwritten_.size());
  if (count > 0) unwritten_.erase(0, count);
}

ChildProcess::Reply ChildProcess::ReadLine(double seconds, size_t most_bytes) {
  constexpr int kPollMilliseconds = 20;
  const Deadline deadline(seconds);
  const auto fail = [&](Outcome outcome) { return Reply{outcome, std::exchange(unread_, {})}; };
  size_t searched = 0;
  bool is_late = false;
  bool has_exited = false;
  while (true) {
    if (const size_t end = unread_.find('\n', searched); end != std::string::npos) {
      Reply reply = {Outcome::kLine, unread_.substr(0, end)};
      unread_.erase(0, end + 1);
      return reply;
    }
    searched = unread_.size();
    if (searched > most_bytes) return fail(Outcome::kTooLong);
    if (stdout_.get() < 0) return fail(Outcome::kEnded);
    if (is_late) return {Outcome::kStalled, unread_};

    // The pipes get one more look after the deadline, in case it was we who were held up.
    is_late = deadline.Passed();
    std::array<pollfd, 3> pipes = {{{unwritten_.empty() ? -1 : stdin_.get(), POLLOUT, 0},
                                    {stdout_.get(), POLLIN, 0},
                                    {stderr_.get(), POLLIN, 0}}};
    if (poll(pipes.data(), pipes.size(), seconds > 0 ? kPollMilliseconds : 0) < 0) continue;
    if (pipes[0].revents != 0) Write("");
    if (pipes[2].revents != 0) ReadStderr();
    if (pipes[1].revents != 0) {
      ReadAvailable(stdout_, unread_);
    } else if (std::exchange(has_exited, HasExited())) {
      return fail(Outcome::kEnded);  // though something that it started still holds the pipe
    }
  }
}

void ChildProcess::AwaitAny(std::span<const ChildProcess* const> children, double seconds) {
  std::vector<pollfd> pipes;
  for (const ChildProcess* child : children) {
    pipes.push_back({child->stdout_.get(), POLLIN, 0});
    pipes.push_back({child->stderr_.get(), POLLIN, 0});
  }
  poll(pipes.data(), pipes.size(), static_cast<int>(1000 * seconds));
}

Ending ChildProcess::Finish() {
  // A process closes its output a moment before its status is known.
  for (const Deadline grace(0.5); !HasExited() && !grace.Passed();) poll(nullptr, 0, 1);
  const bool has_exited = HasExited();
  const int status = Kill();
  ReadStderr();
  if (!has_exited) return {Ending::Kind::kClosedOutput};
  // The shell reports a signal that killed its command as a status above 128.
  const int signal = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status) - 128;
  if (signal > 0 && (WIFSIGNALED(status) || sigabbrev_np(signal) != nullptr))
    return {Ending::Kind::kKilled, signal};
  return {Ending::Kind::kExited, WEXITSTATUS(status)};
}

bool ChildProcess::HasExited() const {
  siginfo_t info = {};
  return waitid(P_PID, shell_, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

void ChildProcess::ReadStderr() {
  constexpr size_t kKept = 400;
  ReadAvailable(stderr_, stderr_tail_);
  if (stderr_tail_.size() > kKept) stderr_tail_.erase(0, stderr_tail_.size() - kKept);
}

// Returns the shell's status.
int ChildProcess::Kill() {
  if (guard_ > 0) kill(-guard_, SIGKILL);
  if (shell_ > 0) kill(shell_, SIGKILL);  // it may have left the group
  Reap(std::exchange(guard_, 0));
  return Reap(std::exchange(shell_, 0));
}

}  // namespace nerode
