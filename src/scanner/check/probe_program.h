// A specification whose actions only print their tokens, made into a program by one of our back
// ends or by flex. It is written from the outline, so flex reads a Lex file's own patterns.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "scanner/check/token_stream.h"
#include "support/run_command.h"
#include "support/scratch_folder.h"

namespace nerode {

enum class Generator : uint8_t { kTable, kDirect, kFlex };

std::string_view NameOf(Generator generator);

// Nothing if it is not installed. The compiler is $CC, or cc.
std::optional<std::string> FlexVersion();
bool HasCCompiler();

class ProbeProgram {
 public:
  struct BuildFailure {
    bool is_in_generator;  // and not in the C compiler
    CommandRun run;
  };
  struct Outcome {
    std::vector<TokenStream> streams;  // fewer than the inputs if it failed on the next
    CommandRun run;
  };

  // Building and running keep to the thread's TimeLimit.
  ProbeProgram(const Spec& spec, Generator generator);

  const std::optional<BuildFailure>& failure() const { return failure_; }

  // It gets `block` bytes at a time, into a buffer that starts about as small.
  Outcome Run(std::span<const ScannerInput> inputs, size_t block) const;

 private:
  ScratchFolder folder_;
  std::optional<BuildFailure> failure_;
};

}  // namespace nerode
