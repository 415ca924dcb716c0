#include "cli/oracle_pool.h"

#include <fmt/format.h>

#include <algorithm>

#include "cli/common_options.h"

namespace nerode {
namespace {

const Oracle* OracleOf(const Settings& settings) {
  const std::string syntax = settings.syntax.value_or(std::string(kDefaultSyntax));
  return FindOracle(syntax.substr(0, syntax.find('@')));
}

}  // namespace

OraclePool::OraclePool(const Arguments& arguments)
    : arguments_(arguments),
      are_named_(arguments.Has(kOracle) || arguments.Has(kOracleCommand) ||
                 arguments.Has(kBaselineCommand)),
      usual_(are_named_ ? WithOracles({}, arguments)
                        : Isolated(OraclesNamed(kDefaultSyntax, TimeoutFrom(arguments)), arguments,
                                   Isolation::kOfTheFragile)) {}

std::vector<Engine> OraclePool::ToCheck(const Settings& settings) const {
  if (are_named_ || settings.language == nullptr) return usual_;
  const StartedOracle& started = *Start(settings);
  if (started.engine) return {*started.engine};
  throw BadInput(fmt::format(
      "the engine of {} is not available (to get it: {}; to do without: --oracle none): {}",
      settings.language->title, HowToGet(*started.oracle), started.why_not));
}

std::vector<Engine> OraclePool::ToCompare(const Settings& left, const Settings& right) const {
  const bool has_language = left.language != nullptr || right.language != nullptr;
  const bool are_two =
      OracleOf(left) != OracleOf(right) && OracleOf(left) != nullptr && OracleOf(right) != nullptr;
  if (are_named_ || !(has_language || are_two)) return usual_;
  std::vector<Engine> engines;
  for (const Settings* side : {&left, &right}) {
    const StartedOracle* started = Start(*side);
    if (started != nullptr && started->engine && (engines.empty() || are_two))
      engines.push_back(*started->engine);
  }
  return engines;
}

std::vector<Engine> OraclePool::WithEngineOf(const Settings& settings,
                                             std::vector<Engine> engines) const {
  const Oracle* oracle = OracleOf(settings);
  if (are_named_ || oracle == nullptr || settings.syntax != oracle->name ||
      std::ranges::count(engines, oracle->name, &Engine::name) > 0)
    return engines;
  if (const std::optional<Engine>& engine = Start(settings)->engine) engines.push_back(*engine);
  return engines;
}

const StartedOracle* OraclePool::Start(const Settings& settings) const {
  const Oracle* oracle = OracleOf(settings);
  if (oracle == nullptr) return nullptr;
  const std::scoped_lock lock(mutex_);
  if (!started_.contains(oracle)) {
    StartedOracle started = TryToStart(oracle->name, TimeoutFrom(arguments_)).at(0);
    if (started.engine)
      started.engine = Isolated({*started.engine}, arguments_, Isolation::kOfTheFragile)[0];
    started_.emplace(oracle, std::move(started));
  }
  return &started_.at(oracle);
}

}  // namespace nerode
