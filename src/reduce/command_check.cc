#include "reduce/command_check.h"

#include <fmt/format.h>

#include "check/referee.h"
#include "support/child_process.h"
#include "support/escape.h"
#include "support/wording.h"

namespace nerode {
namespace {

// Throws GaveUp if it says neither.
bool SaysItFails(const std::string& command, const Case& example, double timeout) {
  constexpr size_t kLongestArgument = 30'000;
  const std::string& pattern = example.source.text;
  const std::string both = pattern + example.input;
  if (both.find('\0') != std::string::npos)
    throw GaveUp(Limit::kAbility, "no argument can hold the case's NUL");
  if (both.size() > kLongestArgument)
    throw GaveUp(Limit::kAbility,
                 "the case has more than the limit of " + Counted(kLongestArgument, "byte"));
  ChildProcess child(
      fmt::format("NERODE_CASE={} /bin/sh -c {} sh {} {} {} < /dev/null >&2; echo $?",
                  ShellWord(ToJson(example).str()), ShellWord(command + " \"$@\""),
                  ShellWord(pattern), ShellWord(example.input), ShellWord(example.source.flags)));
  const auto [outcome, status] = child.ReadLine(timeout, 16);
  if (status == "126" || status == "127") {
    throw BadInput("the test command cannot be run: " + std::string(child.stderr_tail()));
  }
  if (outcome == ChildProcess::Outcome::kStalled)
    throw GaveUp(Limit::kTime, "it did not end within " + Duration(timeout) + "; see --timeout");
  if (outcome != ChildProcess::Outcome::kLine)
    throw GaveUp(Limit::kAbility, "its shell " + Describe(child.Finish()));
  return status == "0";
}

Answer RightAnswerIfKnown(const Pattern& pattern, Question question, const std::string& input) {
  Answer unknown = Answer::Skipped("the right answer is not known");
  if (!pattern.regex.is_read()) return unknown;
  return AskReferee(pattern, question, input, Deadline()).value_or(unknown);
}

}  // namespace

FaultCheck CheckByCommand(const std::string& command, double timeout,
                          const std::function<void(const Reason&)>& on_no_verdict) {
  return [=](const Pattern& pattern, Question question,
             std::span<const std::string> inputs) -> std::optional<Sighting> {
    for (const std::string& input : inputs) {
      const Case example = {Source::Of(pattern), question, input,
                            RightAnswerIfKnown(pattern, question, input)};
      bool fails = false;
      const Reason trouble = Attempt([&] { fails = SaysItFails(command, example, timeout); });
      if (trouble) on_no_verdict(trouble);
      if (!fails) continue;
      return Sighting{.failed = example,
                      .engine = "test",
                      .version = "",
                      .actual = example.expected,
                      .message = "this command says that it fails: " + command};
    }
    return std::nullopt;
  };
}

}  // namespace nerode
