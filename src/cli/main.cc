#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <iostream>

#include "cli/verify.h"

int main(int argc, char** argv) {
  std::signal(SIGCHLD, SIG_DFL);  // If our parent ignores it, no child's exit status reaches us.
  std::signal(SIGXFSZ,
              SIG_IGN);  // so that a file past the size limit is an error, as a full disk is
  std::ios::sync_with_stdio(false);
  nerode::Console console({std::cout, isatty(STDOUT_FILENO) != 0},
                          {std::cerr, isatty(STDERR_FILENO) != 0});
  // This name holds even if our file is replaced meanwhile.
  const std::string program = "/proc/" + std::to_string(getpid()) + "/exe";
  const std::vector<std::string> words(argv + 1, argv + argc);
  // nerode-flex is a link to this program, and a user may link that as flex or lex.
  const std::string name = std::filesystem::path(argv[0]).filename();
  return static_cast<int>(name.ends_with("lex") ? nerode::RunAsFlex(name, program, words, console)
                                                : nerode::RunVerify(program, words, console));
}
