#include "cli/port_run.h"

#include "cli/common_options.h"
#include "cli/oracle_pool.h"
#include "cli/triage_options.h"
#include "report/finding_text.h"
#include "report/port_report.h"

namespace nerode {
namespace {

// Some names, such as python, are both a language's and an engine's. The source says which is
// meant.
Settings TargetNamed(const std::string& name, const Settings& source) {
  const Language* language = FindLanguage(name);
  const bool is_engine = FindOracle(name.substr(0, name.find('@'))) != nullptr;
  const bool is_language = source.language != nullptr ? language != nullptr || !is_engine
                                                      : language != nullptr && !is_engine;
  Settings target;
  target.Override(is_language ? std::nullopt : std::optional(name),
                  is_language ? std::optional(name) : std::nullopt, std::nullopt);
  if (DialectNamed(*target.syntax).syntax.notation != Notation::kPerl)
    throw BadInput("--to takes a language or an oracle's name");
  return target;
}

Status StatusOfPort(const Porting& porting) {
  if (!porting.is_proved()) return porting.has_none() ? Status::kDifference : Status::kUndecided;
  return HasNewFinding(porting.best->result.trial.findings) ? Status::kDifference : Status::kOk;
}

}  // namespace

void RunPort(const Settings& source, const std::string& target_name, std::optional<Aspect> by,
             const Arguments& arguments, Console& console) {
  const Settings target = TargetNamed(target_name, source);
  const OraclePool pool(arguments);
  const std::vector<Engine> oracles = pool.WithEngineOf(target, pool.ToCompare(source, target));
  PortRequest request = {.text = source.pattern,
                         .usage = source.UsageBeside(oracles),
                         .group_names = {},
                         .target = {target.UsageBeside(oracles).reading.dialect, target.language}};
  const bool is_of_programs = source.language != nullptr || target.language != nullptr;
  const Query query = Query::Of(by || source.call || is_of_programs ? by : Aspect::kSpan,
                                source.call, is_of_programs);
  const Labeller labeller(arguments, console);
  Porting porting = {.asked = query, .is_out_of_time = true};
  try {
    const TimeLimit limit(TimeoutFrom(arguments));
    Attempt([&] {
      const Pattern pattern = ReadAsUsed(request.text, request.usage);
      request.group_names = pattern.regex.group_names();
      request.group_count = pattern.regex.group_count();
      porting = Port(pattern, request.target, query, oracles);
    });
  } catch (const PatternError& error) {
    console.PrintError("", ShowPatternError(request.text, error, console.error_style()));
    return console.Raise(Status::kBadInput);
  }
  if (porting.best) labeller.Label(porting.best->result, oracles);
  console.Raise(StatusOfPort(porting));
  console.Print(arguments.Has(kJson) ? PortingToJson(request, porting).str() + '\n'
                                     : ShowPorting(request, porting, console.style()));
}

}  // namespace nerode
