// The libFuzzer targets. Each takes bytes laid out as cases/fuzz_input.h says, and returns what is
// wrong, or nothing.
#pragma once

#include <string>
#include <string_view>

#include "library/fuzzing.h"

namespace nerode {

// All of our engines and an oracle agree, but for what the ledger knows. The oracle is that of the
// pattern's syntax, or the one that NERODE_ORACLE names.
std::string FuzzEngines(std::string_view bytes);

// The decider says of the pattern and the rest what their minimal DFAs do.
std::string FuzzEquivalence(std::string_view bytes);

// No reader crashes, a pattern survives being printed and read, and we accept what RE2 accepts.
std::string FuzzReaders(std::string_view bytes);

// The bytes are a scanner's specification. Neither reader crashes, nor does anything that is done
// with what they read; and its DFA is right.
std::string FuzzSpecs(std::string_view bytes);

// The bytes are an automaton's file. No reader crashes, and what is read is proved equal to its
// regular expression.
std::string FuzzAutomata(std::string_view bytes);

}  // namespace nerode
