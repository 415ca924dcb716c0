// Decides whether two scanners give the same tokens on all inputs.
//
// A scanner needs to look ahead, but an automaton can guess instead: at each letter, whether the
// token ends there. The run that it then abandons stays with it as a promise that no longer match
// will come, and a broken promise kills the guess. So each input has just one path, which labels
// each letter as skipped, inside a token or the last of one. The product of two such automata is
// searched for a whole path on which the labels differ.
#pragma once

#include <optional>

#include "scanner/equiv/labelled_scanner.h"

namespace nerode {

// Not with REJECT, a trailing context whose length varies, or one that may leave its token empty;
// nor with ANTLR's more, or matches in doubt.
bool CanSearchStreams(const LabelledScanner& scanner);

// A shortest input on which they differ, with the left's start; nothing is the proof.
std::optional<ScannerInput> FindUnlikeStreams(const LabelledScanner& left,
                                              const LabelledScanner& right, Budget& budget);

}  // namespace nerode
