#include "scanner/check/spec_cases.h"

#include <fmt/format.h>

#include "scanner/read/spec_file.h"
#include "support/version.h"

namespace nerode {
namespace {

Answer SpansOf(const TokenStream& tokens) {
  std::vector<Span> spans;
  size_t begin = 0;
  for (const TokenMark token : tokens) {
    spans.push_back(Span::Of(begin, begin + token.length));
    begin += token.length;
  }
  return Answer::At(std::move(spans));
}

}  // namespace

Sighting SightingOf(const std::string& spec_text, const ScannerTrial& trial) {
  const ScannerFault& fault = trial.fault.value();  // NOLINT(bugprone-unchecked-optional-access)
  const std::string& input = fault.input.text;

  return {.failed = {SpecSource(spec_text), {Op::kAll}, input, SpansOf(fault.expected)},
          .engine = trial.engine,
          .version = trial.version,
          .kind = fault.kind,
          .actual = SpansOf(fault.actual),
          .message = fault.kind != Failure::kWrong ? fault.message
                                                   : fmt::format("the tokens are {}; it gives {}",
                                                                 ShowTokens(fault.expected, input),
                                                                 ShowTokens(fault.actual, input))};
}

Replayed ReplaySpecCases(std::span<const CaseEntry> entries, SpecCheckOptions options) {
  Replayed replayed;
  options.finds_remarks = false;
  for (const CaseEntry& entry : entries) {
    const Case& example = entry.example;
    ReplayResult& result = replayed.results.emplace_back();
    options.inputs = {{{}, example.input}};
    try {
      const Spec spec = ReadSpec("the case's specification.l", example.source.text);
      const SpecCheck check = CheckSpec(spec, options);
      for (const ScannerTrial& trial : check.trials) {
        replayed.comparisons[trial.engine] += trial.comparisons;
        if (trial.fault)
          result.findings.push_back(Finding::Of(SightingOf(example.source.text, trial)));
      }
      if (check.verdict == Verdict::kUndecided) {
        result = {CaseVerdict::kUndecided, check.reason.message};
        continue;
      }
      Budget budget(kScannerAllowance);
      const Alphabet alphabet(spec.trees, budget);
      const Answer right =
          SpansOf(PlainScanner(spec, alphabet, budget).Tokenize(options.inputs[0]));
      if (!Compatible(right, example.expected, Op::kAll))
        result.findings.push_back(Finding::Of(
            Sighting{example, "reference", std::string(Version()), Failure::kWrong, right}));
      if (!result.findings.empty()) result.verdict = CaseVerdict::kFail;
    } catch (const FileError& error) {
      result = {CaseVerdict::kRefused, error.place() + ": " + error.what()};
    }
  }
  return replayed;
}

}  // namespace nerode
