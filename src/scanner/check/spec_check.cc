#include "scanner/check/spec_check.h"

#include <algorithm>

#include "scanner/check/probe_program.h"
#include "scanner/check/rule_proof.h"
#include "support/escape.h"
#include "support/fields.h"
#include "support/in_order.h"
#include "support/version.h"

namespace nerode {
namespace {

// One that holds every input, and one that makes every token cross the end of a buffer.
constexpr std::array<size_t, 2> kBlocks = {16'000, 1};

class ScannerTester {
 public:
  ScannerTester(const Spec& spec, const ScannerDfa& dfa, const PlainScanner& plain,
                const SpecCheckOptions& options)
      : spec_(spec),
        dfa_(dfa),
        plain_(plain),
        options_(options),
        inputs_(options.inputs.empty() ? MakeScannerInputs(spec, dfa, options.plan)
                                       : options.inputs) {
    expected_.reserve(inputs_.size());
    for (const ScannerInput& input : inputs_) expected_.push_back(plain.Tokenize(input));
    deadline_ = Deadline(options.timeout);
  }

  ScannerTrial TestInterpreter() const {
    ScannerTrial trial = {"interpreter", std::string(Version())};
    for (size_t i = 0; i < inputs_.size() && !trial.fault; ++i) {
      ++trial.comparisons;
      for (const size_t block : kBlocks)
        Compare(i, Interpret(spec_, dfa_, inputs_[i], block), trial);
    }
    return trial;
  }

  ScannerTrial TestProgram(Generator generator) const {
    const bool is_flex = generator == Generator::kFlex;
    ScannerTrial trial = {std::string(NameOf(generator)),
                          is_flex ? options_.flex_version.value_or("") : std::string(Version())};
    trial.gave_up = Attempt([&] {
      if (!options_.has_compiler)
        throw GaveUp(Limit::kAbility, "there is no C compiler; install cc, or set CC");
      const TimeLimit limit(deadline_.seconds_left());
      const ProbeProgram program(spec_, generator);
      if (const auto& failure = program.failure()) return BlameBuild(*failure, is_flex, trial);
      // flex's buffers cannot grow once it has variable trailing context.
      for (const size_t block : std::span(kBlocks).first(is_flex ? 1 : 2)) {
        if (!trial.fault) CompareAll(program, block, trial);
      }
    });
    return trial;
  }

 private:
  static void BlameBuild(const ProbeProgram::BuildFailure& failure, bool is_flex,
                         ScannerTrial& trial) {
    const std::vector<std::string_view> lines = SplitFields(failure.run.output, "\n");
    const auto error = std::ranges::find_if(
        lines, [](std::string_view line) { return line.find("error") != std::string_view::npos; });
    const std::string ending = Describe(failure.run.ending);
    const std::string_view said = error != lines.end() ? *error : lines.empty() ? ending : lines[0];
    const std::string message =
        (failure.is_in_generator ? "it refuses the rules: " : "its C does not compile: ") +
        Shortened(said, 200);
    if (failure.run.has_timed_out()) throw OutOfTime();
    // Its limits, and a start condition that has the name of one of its variables.
    if (is_flex && (!failure.is_in_generator || said.find("too ") != std::string_view::npos))
      throw GaveUp(Limit::kAbility, message);
    trial.fault = {.kind = Failure::kRejected, .input = {}, .message = message};
  }

  void CompareAll(const ProbeProgram& program, size_t block, ScannerTrial& trial) const {
    const bool has_fair_time = deadline_.seconds_left() > deadline_.seconds() / 2;
    const ProbeProgram::Outcome outcome = program.Run(inputs_, block);
    const size_t count = std::min(outcome.streams.size(), inputs_.size());
    for (trial.comparisons = 0; trial.comparisons < count && !trial.fault; ++trial.comparisons)
      Compare(trial.comparisons, outcome.streams[trial.comparisons], trial);
    if (trial.fault || count == inputs_.size()) return;
    // All inputs share the time, so it takes one alone to show a hang.
    if (outcome.run.has_timed_out() && (count > 0 || !has_fair_time)) throw OutOfTime();
    trial.fault = {outcome.run.has_timed_out() ? Failure::kHang : Failure::kCrash,
                   inputs_[count],
                   expected_[count],
                   {},
                   "it " + Describe(outcome.run.ending) + ": " + outcome.run.stderr_tail};
  }

  void Compare(size_t index, const TokenStream& actual, ScannerTrial& trial) const {
    if (actual == expected_[index]) return;
    if (trial.engine == "flex" && IsDangerousSplit(index, actual)) {
      ++trial.excused;
    } else {
      trial.fault = {Failure::kWrong, inputs_[index], expected_[index], actual};
    }
  }

  bool IsDangerousSplit(size_t index, const TokenStream& actual) const {
    std::string_view rest = inputs_[index].text;
    const TokenStream& expected = expected_[index];
    for (size_t i = 0; i < std::min(actual.size(), expected.size()); ++i) {
      const auto [rule, length] = expected[i];
      if (actual[i] != expected[i]) {
        return rule && spec_.rules[*rule].is_variable_to_flex &&
               actual[i] == TokenMark{rule, plain_.TokenLengthInFlex(*rule, rest)};
      }
      rest.remove_prefix(length);
    }
    return false;
  }

  const Spec& spec_;
  const ScannerDfa& dfa_;
  const PlainScanner& plain_;
  const SpecCheckOptions& options_;
  std::vector<ScannerInput> inputs_;
  std::vector<TokenStream> expected_;
  Deadline deadline_;  // of all programs together
};

void RunTrials(const ScannerTester& tester, const SpecCheckOptions& options, SpecCheck& check) {
  const auto is_wanted = [&](std::string_view name) {
    return options.only_engine.empty() || options.only_engine == name;
  };
  if (is_wanted("interpreter")) check.trials.push_back(tester.TestInterpreter());
  std::vector<Generator> waiting = {Generator::kFlex, Generator::kDirect, Generator::kTable};
  std::erase_if(waiting, [&](Generator generator) {
    return !is_wanted(NameOf(generator)) ||
           (generator == Generator::kFlex && !options.flex_version);
  });
  RunInOrder(options.jobs, [&]() -> Job {
    if (waiting.empty()) return {};
    const Generator generator = waiting.back();
    waiting.pop_back();
    return [&, generator]() -> Finish {
      return [&, trial = tester.TestProgram(generator)] { check.trials.push_back(trial); };
    };
  });
}

}  // namespace

SpecCheck CheckSpec(const Spec& spec, const SpecCheckOptions& options) {
  SpecCheck check;
  check.reason = Attempt([&] {
    Budget budget(kScannerAllowance, Deadline(options.timeout));
    const ScannerDfa dfa(spec, ScannerDfa::Labels::kFirstRule, budget);
    check.states = dfa.table().size() - 1;
    const PlainScanner plain(spec, dfa.alphabet(), budget);
    if (const std::optional<ScannerInput> input = FindWrongRule(spec, dfa, plain, budget)) {
      check.trials.push_back({.engine = "dfa",
                              .version = std::string(Version()),
                              .comparisons = 1,
                              .fault = {{Failure::kWrong, *input, plain.Tokenize(*input),
                                         Interpret(spec, dfa, *input)}}});
      return;
    }
    check.is_proved = true;
    if (options.finds_remarks) check.remarks = FindRemarks(spec, budget);
    RunTrials({spec, dfa, plain, options}, options, check);
  });
  if (const std::string doubts = DescribeDoubts(spec); !check.reason && !doubts.empty())
    check.reason = {Limit::kAbility, doubts + "; whatever may match was counted as a match"};
  for (const ScannerTrial& trial : check.trials) {
    if (trial.fault) check.verdict = Verdict::kMismatch;
    if (!check.reason && trial.gave_up)
      check.reason = {trial.gave_up.limit, trial.engine + ": " + trial.gave_up.message};
  }
  if (check.verdict == Verdict::kAgree && check.reason) check.verdict = Verdict::kUndecided;
  return check;
}

}  // namespace nerode
