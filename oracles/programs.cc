#include "oracles/programs.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <system_error>

#include "protocol/client.h"
#include "support/child_process.h"
#include "support/digest.h"
#include "support/escape.h"
#include "support/file_descriptor.h"
#include "support/output_files.h"

namespace nerode {
namespace {

// What a shell command prints, as one line. Throws BadInput with that if it fails.
std::string OutputOfTool(std::string_view command) {
  constexpr double kSecondsToBuild = 1800;
  constexpr size_t kMostBytes = size_t{1} << 20;
  ChildProcess shell(fmt::format(
      R"sh(said=$(exec 2>&1 < /dev/null; {}); printf '%s %s' $? "$said" | tr '\n' ' '; echo)sh",
      command));
  const auto [outcome, line] = shell.ReadLine(kSecondsToBuild, kMostBytes);
  if (outcome != ChildProcess::Outcome::kLine || !line.starts_with("0 ")) {
    throw BadInput("its toolchain failed with status " + Printable(Shortened(line, 600)));
  }
  return line.substr(2);
}

std::filesystem::path FolderInEnvironment(const char* variable) {
  const char* value = std::getenv(variable);
  return value != nullptr && value[0] == '/' ? value : "";
}

// A folder that has `entry`, or in which we can make it.
std::filesystem::path CacheFor(const std::string& entry) {
  std::filesystem::path cache = FolderInEnvironment("XDG_CACHE_HOME");
  if (cache.empty()) cache = FolderInEnvironment("HOME") / ".cache";
  if (cache.is_absolute()) {
    cache /= "nerode";
    std::error_code error;
    std::filesystem::create_directories(cache, error);
    if (exists(cache / entry, error) || access(cache.c_str(), W_OK | X_OK) == 0) return cache;
  }
  cache = FolderInEnvironment("TMPDIR");
  if (cache.empty()) cache = "/tmp";
  cache /= fmt::format("nerode-{}", geteuid());
  mkdir(cache.c_str(), S_IRWXU);
  // We run what is in it, so nobody else may have put it there.
  struct stat status = {};
  if (lstat(cache.c_str(), &status) != 0 || !S_ISDIR(status.st_mode) ||
      status.st_uid != geteuid() || (status.st_mode & (S_IWGRP | S_IWOTH)) != 0) {
    throw BadInput("there is no folder of our own to build it in; set XDG_CACHE_HOME");
  }
  return cache;
}

// Waits for it. It is held for as long as the file is open.
FileDescriptor LockOn(const std::string& path) {
  FileDescriptor file(open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR));
  while (file.get() < 0 || flock(file.get(), LOCK_EX) != 0) {
    if (file.get() >= 0 && errno == EINTR) continue;
    throw BadInput(
        fmt::format("cannot lock {}: {}", Printable(path), std::generic_category().message(errno)));
  }
  return file;
}

}  // namespace

Engine ProgramOracle(const std::string& command, const Dialect& dialect, double timeout_seconds) {
  Engine engine = CommandOracle(
      command, [own = &dialect](const std::string&) -> const Dialect& { return *own; },
      timeout_seconds);
  engine.command.clear();  // It is ours, and goes by its name.
  return engine;
}

Recipe GoRecipe(std::string_view name, std::string_view program, std::string_view source) {
  return {name, fmt::format("{}.go", program), source, "go version",
          fmt::format(R"(GOCACHE="$PWD/cache" GO111MODULE=off GOFLAGS= GOOS= GOARCH= \
                 go build -o {0} {0}.go && rm -r cache)",
                      program)};
}

// The compiler is java's own, since the javac on the PATH may be of a later JDK. Inline
// concatenation, like the options below, shortens the start.
Recipe JavaRecipe(std::string_view name, std::string_view program, std::string_view source) {
  return {
      name, fmt::format("{}.java", program), source,
      "command -v javac > /dev/null && java --full-version",
      fmt::format("java -m jdk.compiler/com.sun.tools.javac.Main -XDstringConcat=inline {}.java",
                  program)};
}

// The JVM would log to stdout, and leave a file of counters behind when it is killed.
std::string JavaCommand(const std::string& folder, std::string_view main_class) {
  return fmt::format(
      "java -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Xmn16m -Xss16m -Xlog:disable "
      "-XX:-UsePerfData -cp {} {}",
      ShellWord(folder), main_class);
}

std::string BuiltFolder(const Recipe& recipe) {
  const std::string entry =
      fmt::format("{}-{}", recipe.name,
                  Digest(fmt::format("{}\n{}\n{}", OutputOfTool(recipe.toolchain), recipe.build,
                                     recipe.source)));
  std::string folder = CacheFor(entry) / entry;
  std::error_code error;
  if (std::filesystem::exists(folder, error)) return folder;
  const FileDescriptor lock = LockOn(folder + ".lock");
  if (std::filesystem::exists(folder, error)) return folder;

  fmt::print(stderr, "verify: building its program for {}, once, in {}\n", recipe.name,
             Printable(folder));
  // The folder gets its name last, so an interrupted build never passes for a finished one.
  const std::string draft = folder + ".part";
  std::filesystem::remove_all(draft, error);
  MakeFolder(draft);
  OutputFiles source;
  source.Add(fmt::format("{}/{}", draft, recipe.file), std::string(recipe.source));
  std::move(source).Write();
  OutputOfTool(fmt::format("cd {} || exit; {}", ShellWord(draft), recipe.build));
  std::filesystem::rename(draft, folder, error);
  if (error) throw BadInput(fmt::format("cannot make {}: {}", Printable(folder), error.message()));
  return folder;
}

}  // namespace nerode
