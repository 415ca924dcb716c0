// libFuzzer's entry points, for the target that NERODE_TARGET names.
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "fuzz/targets.h"
#include "support/escape.h"

extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t room);

namespace {

constexpr std::string_view kTarget = NERODE_TARGET;

std::string_view AsText(const uint8_t* data, size_t size) {
  return {reinterpret_cast<const char*>(data), size};
}

nerode::FuzzInput AsInput(const uint8_t* data, size_t size) {
  return nerode::FuzzInput::From(AsText(data, size));
}

// 0 if it does not fit.
size_t Put(const std::string& bytes, uint8_t* data, size_t room) {
  return bytes.size() <= room ? bytes.copy(reinterpret_cast<char*>(data), room) : 0;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const auto target = kTarget == "engines"       ? nerode::FuzzEngines
                      : kTarget == "equivalence" ? nerode::FuzzEquivalence
                      : kTarget == "automata"    ? nerode::FuzzAutomata
                      : kTarget == "scanners"    ? nerode::FuzzSpecs
                                                 : nerode::FuzzReaders;
  const std::string problem = target(AsText(data, size));
  if (problem.empty()) return 0;
  std::fprintf(stderr, "PROBLEM: %s\n", nerode::Printable(problem).c_str());
  std::abort();
}

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t room, unsigned seed) {
  nerode::Random random(seed);
  if (kTarget == "readers" || kTarget == "scanners" || random.OneIn(4))
    return LLVMFuzzerMutate(data, size, room);
  const size_t edited =
      Put(MutateTree(AsInput(data, size), kTarget == "equivalence", random).ToBytes(), data, room);
  return edited > 0 ? edited : LLVMFuzzerMutate(data, size, room);
}

extern "C" size_t LLVMFuzzerCustomCrossOver(const uint8_t* data, size_t size, const uint8_t* donor,
                                            size_t donor_size, uint8_t* out, size_t room,
                                            unsigned seed) {
  nerode::Random random(seed);
  if (kTarget == "scanners") {
    const std::string head(AsText(data, random.Below(size + 1)));
    return Put(head + std::string(AsText(donor, donor_size).substr(random.Below(donor_size + 1))),
               out, room);
  }
  return Put(CrossTrees(AsInput(data, size), AsInput(donor, donor_size), random).ToBytes(), out,
             room);
}
