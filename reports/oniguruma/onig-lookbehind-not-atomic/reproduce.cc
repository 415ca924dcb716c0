#include <oniguruma.h>

#include <cstdio>
#include <stdexcept>
#include <string>
#include <vector>

std::string Span(long start, long end) {
  return start < 0 ? " -" : " " + std::to_string(start) + ".." + std::to_string(end);
}

int main() try {
  const std::string pattern = "(?<=|(a))\\1";
  const std::string input = "aa";
  const std::string expected = "no match";
  std::printf("expected: %s\n", expected.c_str());

  OnigEncoding utf8 = ONIG_ENCODING_UTF8;
  onig_initialize(&utf8, 1);
  const auto compile = [&](const std::string& text, OnigOptionType options) {
    const auto* begin = reinterpret_cast<const OnigUChar*>(text.data());
    OnigRegex re;
    OnigErrorInfo info;
    const int error = onig_new(&re, begin, begin + text.size(),
        options, utf8, ONIG_SYNTAX_ONIGURUMA, &info);
    if (error == ONIG_NORMAL) return re;
    OnigUChar message[ONIG_MAX_ERROR_MESSAGE_LEN];
    onig_error_code_to_str(message, error, &info);
    throw std::runtime_error(reinterpret_cast<char*>(message));
  };
  OnigRegex re = compile(pattern, ONIG_OPTION_NONE);
  OnigRegion* region = onig_region_new();
  const auto ask = [&](const std::string& text) {
    std::string spans;
    const auto *begin = reinterpret_cast<const OnigUChar*>(text.data()), *end = begin + text.size();
    const size_t from = 0;
    int at = onig_search(re, begin, end, begin + from, end, region, ONIG_OPTION_NONE);
    for (int i = 0; at >= 0 && i < 1; ++i) spans += Span(region->beg[i], region->end[i]);
    return spans.empty() ? "no match" : spans.substr(1);
  };

  const std::string actual = ask(input);
  std::printf("actual:   %s\n", actual.c_str());
  return actual != expected;
} catch (const std::exception& error) {
  std::printf("actual:   error: %s\n", error.what());
  return 1;
}
