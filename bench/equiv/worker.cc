// bench_equiv_worker verdict|job|libfa
//
// Says "ready", then answers each line LEFT<tab>RIGHT with a verdict and the CPU seconds that it
// took, reading the patterns included. run.py enforces the caps.
#include <fmt/format.h>

#include <cstdio>
#include <ctime>
#include <iostream>
#include <memory>
#include <string>
#include <string_view>

#include "equiv/equiv.h"
#include "oracles/oracles.h"
#include "report/equiv_report.h"

extern "C" {
#include <fa.h>
}

namespace nerode {
namespace {

Pattern ReadSide(const std::string& text) { return ReadPattern(text, {&DialectNamed("re2")}); }

// What the peers do: equal or not.
std::string_view BareVerdict(const std::string& left, const std::string& right) {
  Budget budget({.bytes = size_t{1} << 30});
  const Decision decision =
      Decide(ReadSide(left).regex, ReadSide(right).regex, {.steps_for_detail = 0}, budget);
  if (decision.is_equal()) return "equivalent";
  return decision.shortest_difference() != nullptr ? "different" : "undecided";
}

// What `verify equiv --pairs --json` does for a line.
std::string_view WholeJob(const std::string& left, const std::string& right) {
  static const std::vector<Engine> engines = [] {
    std::vector<Engine> all = ConfirmingEngines(Aspect::kWhole);
    all.push_back(OraclesNamed("re2").front());
    return all;
  }();
  const EquivResult result = CompareMeanings(ReadSide(left), ReadSide(right), engines, {});
  JsonOut json = JsonOut::Object();
  AddEquivFields(json, result);
  return NameOf(result.verdict);
}

std::string_view LibfaVerdict(const std::string& left, const std::string& right) {
  const auto compile = [](const std::string& text) {
    fa* automaton = nullptr;
    fa_compile(text.data(), text.size(), &automaton);
    return std::unique_ptr<fa, void (*)(fa*)>(automaton, fa_free);
  };
  const auto left_automaton = compile(left);
  const auto right_automaton = compile(right);
  if (!left_automaton || !right_automaton) return "refused";
  const int equal = fa_equals(left_automaton.get(), right_automaton.get());
  return equal < 0 ? "undecided" : equal > 0 ? "equivalent" : "different";
}

double CpuSeconds() {
  timespec now = {};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) / 1e9;
}

void Serve(std::string_view tool) {
  const auto compare = tool == "verdict" ? BareVerdict
                       : tool == "job"   ? WholeJob
                       : tool == "libfa" ? LibfaVerdict
                                         : nullptr;
  if (compare == nullptr) throw BadInput("usage: bench_equiv_worker verdict|job|libfa");
  std::cout << "ready\n";  // reading from cin flushes cout
  for (std::string left, right;
       std::getline(std::cin, left, '\t') && std::getline(std::cin, right);) {
    const double start = CpuSeconds();
    const std::string_view verdict = compare(left, right);
    std::cout << fmt::format("{} {}\n", verdict, CpuSeconds() - start);
  }
}

}  // namespace
}  // namespace nerode

int main(int argc, char** argv) try {
  nerode::Serve(argc == 2 ? argv[1] : "");
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
