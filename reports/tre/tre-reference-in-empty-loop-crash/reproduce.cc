#include <locale.h>
#include <tre/tre.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>
#include <stdexcept>
#include <string>
#include <vector>

std::string Span(long start, long end) {
  return start < 0 ? " -" : " " + std::to_string(start) + ".." + std::to_string(end);
}

int main() try {
  const std::wstring pattern = L"(((a?)\\3^)*)*";
  const std::wstring input = L"aa";
  const std::string expected = "0..0";
  std::printf("expected: %s\n", expected.c_str());
  std::fflush(stdout);
  if (fork() > 0) {  // The child does the work.
    int status = 0;
    wait(&status);
    if (WIFSIGNALED(status)) std::printf("actual:   %s\n", strsignal(WTERMSIG(status)));
    return status != 0;
  }
  alarm(10);

  setlocale(LC_ALL, "C.UTF-8");
  regex_t re;
  if (const int error = tre_regwncomp(&re, pattern.data(), pattern.size(), REG_EXTENDED)) {
    char message[256];
    tre_regerror(error, &re, message, sizeof message);
    throw std::runtime_error(message);
  }
  const auto ask = [&](const std::wstring& text) {
    std::string spans;
    std::vector<regmatch_t> m(1 + re.re_nsub);
    if (tre_regwnexec(&re, text.data(), text.size(), m.size(), m.data(), 0) == REG_OK) {
      for (size_t i = 0; i < 1; ++i) spans += Span(m[i].rm_so, m[i].rm_eo);
    }
    return spans.empty() ? "no match" : spans.substr(1);
  };

  const std::string actual = ask(input);
  std::printf("actual:   %s\n", actual.c_str());
  return actual != expected;
} catch (const std::exception& error) {
  std::printf("actual:   error: %s\n", error.what());
  return 1;
}
