#include "cli/common_options.h"

#include <unistd.h>

#include <algorithm>
#include <utility>

#include "cases/case.h"
#include "check/stand_ins.h"
#include "cli/settings.h"
#include "oracles/oracles.h"
#include "protocol/client.h"
#include "support/escape.h"
#include "support/in_order.h"

namespace nerode {
namespace {

void AddCommandOracle(const std::string& command, double timeout, std::vector<Engine>& engines) {
  Engine engine = CommandOracle(command, DialectNamed, timeout);
  // Findings and counts go by name.
  while (IsOwnEngineName(engine.name) ||
         std::ranges::count(engines, engine.name, &Engine::name) > 0)
    engine.name += "-command";
  engines.push_back(std::move(engine));
}

void SetBaseline(const std::string& command, double timeout, std::vector<Engine>& engines) {
  if (std::ranges::count_if(engines, &Engine::is_oracle) != 1)
    throw BadInput(
        "--baseline-command needs one engine under test, from --oracle or --oracle-command");
  Engine& tested = *std::ranges::find_if(engines, &Engine::is_oracle);
  const Engine baseline = CommandOracle(command, DialectNamed, timeout);
  if (baseline.dialect->name != tested.dialect->name) {
    throw BadInput(fmt::format("the baseline's dialect is {}, but that of {} is {}",
                               baseline.dialect->name, tested.name, tested.dialect->name));
  }
  tested.baseline = std::make_shared<Engine>(baseline);
}

}  // namespace

std::vector<Engine> Isolated(std::vector<Engine> engines, const Arguments& arguments,
                             Isolation isolation) {
  for (Engine& engine : engines) {
    if (!engine.is_linked) continue;
    const std::string command = "exec " + ShellWord(arguments.program()) + " serve " + engine.name;
    engine = engine.is_sturdy && isolation == Isolation::kOfTheFragile
                 ? IsolatedOnLargePatterns(engine, command)
                 : IsolatedTwin(engine, command, TimeoutFrom(arguments));
  }
  return engines;
}

std::vector<Engine> WithOracles(std::vector<Engine> engines, const Arguments& arguments,
                                Isolation isolation) {
  const double timeout = TimeoutFrom(arguments);
  const std::optional<std::string> language = arguments.Text(kLang);
  const std::string fallback(arguments.Has(kOracleCommand) ? "none"
                             : language                    ? LanguageNamed(*language).engine
                                                           : kDefaultSyntax);
  for (Engine& oracle : OraclesNamed(arguments.Text(kOracle).value_or(fallback), timeout))
    engines.push_back(std::move(oracle));
  for (const std::string& command : arguments.All(kOracleCommand))
    AddCommandOracle(command, timeout, engines);
  if (const std::optional<std::string> command = arguments.Text(kBaselineCommand))
    SetBaseline(*command, timeout, engines);
  if (isolation == Isolation::kNone) return engines;
  return Isolated(std::move(engines), arguments, isolation);
}

UnknownFields UnknownFieldsTo(Console& console, std::string_view known) {
  return {known, [&console](const std::string& place, const std::string& message) {
            console.PrintWarning(place, message);
          }};
}

Effort EffortFrom(const Arguments& arguments, bool is_batch) {
  const uint64_t level = arguments.Count(kEffort, 1, Effort::kMax).value_or(is_batch ? 1 : 10);
  return {static_cast<uint32_t>(level)};
}

double TimeoutFrom(const Arguments& arguments) {
  return arguments.Seconds(kTimeout).value_or(kDefaultTimeout);
}

size_t JobsFrom(const Arguments& arguments) {
  return arguments.Count(kJobs, 1, 1024).value_or(CountUsableCores());
}

}  // namespace nerode
