#include "fuzz/targets.h"
#include "scanner/check/remarks.h"
#include "scanner/check/rule_proof.h"
#include "scanner/emit/emitter.h"
#include "scanner/read/spec_file.h"
#include "scanner/scan.h"

namespace nerode {
namespace {

std::string CheckSmallSpec(const Spec& spec, std::string_view text) {
  Budget budget({.states = 300, .steps = 500'000, .bytes = 1 << 22});
  const ScannerDfa dfa(spec, ScannerDfa::Labels::kAllRules, budget);
  const PlainScanner plain(spec, dfa.alphabet(), budget);
  if (const auto input = FindWrongRule(spec, dfa, plain, budget))
    return "the DFA is wrong on " + input->text;
  const ScannerInput input = {{}, std::string(text)};
  if (Interpret(spec, dfa, input, 3) != plain.Tokenize(input))
    return "the interpreter is wrong on the file itself";
  EmitScanner(spec, dfa, {text.size() % 2 == 0 ? BackEnd::kTable : BackEnd::kDirect});
  FindRemarks(spec, budget);
  size_t scanned = 0;
  Scan(spec, dfa, InputBuffer(input.text),
       {[&](const Token& token) { scanned += token.text.size(); }});
  if (scanned != text.size()) return "the tokens of the file itself are not all of it";
  return {};
}

}  // namespace

std::string FuzzSpecs(std::string_view bytes) {
  try {
    const TimeLimit limit(10);
    std::string problem;
    Attempt([&] { problem = CheckSmallSpec(ReadSpec("input", std::string(bytes)), bytes); });
    return problem;
  } catch (const FileError& error) {
    return error.in_line().end() <= error.line().size() ? ""
                                                        : "the error's place is outside its line";
  }
}

}  // namespace nerode
