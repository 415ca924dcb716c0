// verify engines
#include <fmt/format.h>

#include "check/stand_ins.h"
#include "cli/common_options.h"
#include "engines/own_engines.h"
#include "oracles/oracles.h"
#include "report/basis_report.h"
#include "report/dialect_tables.h"
#include "report/finding_text.h"
#include "report/survey_report.h"
#include "support/json.h"
#include "support/wording.h"

namespace nerode {
namespace {

constexpr Option kListedOracles = {
    "oracle", "NAMES", "list just these oracles; through scripts/verify, install them first"};

constexpr Option kRulesTable = {
    .name = "dialects",
    .value = nullptr,
    .help = "print how the dialects and their releases differ, in Markdown",
    .other_name = "rules"};

constexpr std::array<const char*, 4> kDetailNames = {"-", "whether", "span", "groups"};

// What the engine tells about a plain pattern, for each question.
std::vector<const char*> Abilities(const Engine& engine) {
  const Pattern pattern = engine.is_oracle() ? ReadPattern("a", {engine.dialect})
                          : std::ranges::count(StandIns(), engine.name, &Engine::name) > 0
                              ? ReadPattern("(?=a)", {&DialectNamed("pcre2")})
                              : ReadPattern("a", {&TextbookDialect()});
  Budget budget;
  const std::unique_ptr<Matcher> matcher = engine.compile(pattern, budget);
  std::vector<const char*> abilities;
  for (const Question question : kEveryQuestion) {
    const Detail most = question.op == Op::kAll ? Detail::kSpan : Detail::kGroups;
    const bool has_mode = !question.longest || engine.Has(Mode::kLongest);
    const Detail told = has_mode ? std::min(matcher->Tells(question), most) : Detail::kNothing;
    abilities.push_back(kDetailNames.at(Index(told)));
  }
  return abilities;
}

void RunEngines(const Arguments& arguments, Console& console) {
  if (!arguments.operands().empty()) throw BadInput("engines takes no operands; see --help");
  if (arguments.Has(kRulesTable)) {
    std::vector<const Dialect*> dialects;
    for (const Oracle& oracle : Oracles()) dialects.push_back(&oracle.dialect());
    return console.Print(RulesInMarkdown(dialects) + '\n' + HistoriesInMarkdown(dialects));
  }
  const std::optional<std::string> names = arguments.Text(kListedOracles);
  std::vector<Engine> engines;
  if (!names || names == "none") {
    engines = OwnEngines();
    engines.insert(engines.end(), StandIns().begin(), StandIns().end());
  }
  std::vector<StartedOracle> missing;
  for (StartedOracle& started : TryToStart(names.value_or("all"))) {
    if (started.engine) {
      engines.push_back(*std::move(started.engine));
    } else {
      missing.push_back(std::move(started));
    }
  }

  std::vector<Row> rows = {{{"engine", Tone::kFaint}, {"version", Tone::kFaint}}};
  for (const Question question : kEveryQuestion) {
    rows[0].push_back({ShowQuestion(question), Tone::kFaint});
  }
  rows[0].push_back({"modes", Tone::kFaint});
  for (const Engine& engine : engines) {
    Row& row = rows.emplace_back(Row{{engine.name}, {engine.version}});
    JsonOut answers = JsonOut::Object();
    const std::vector<const char*> abilities = Abilities(engine);
    for (size_t i = 0; i < abilities.size(); ++i) {
      row.push_back({abilities[i]});
      if (abilities[i] != kDetailNames[0])
        answers.Add(ShowQuestion(kEveryQuestion[i]), abilities[i]);
    }
    const std::vector<std::string> modes =
        engine.is_oracle() ? NamesOf(engine.modes) : std::vector<std::string>();
    row.push_back({Listed(modes)});
    if (!arguments.Has(kJson)) continue;
    JsonOut json = JsonOut::Object();
    json.Add("name", engine.name).Add("version", engine.version).Add("available", true);
    json.Add("oracle", engine.is_oracle()).Add("answers", answers);
    if (!engine.build.empty()) json.Add("build", engine.build);
    if (engine.is_oracle())
      json.Add("modes", JsonOut::Array(modes))
          .Add("features", JsonOut::Array(IdsOf(engine.features)));
    console.Print(json.str() + '\n');
  }
  if (!arguments.Has(kJson) && !engines.empty()) console.Print(Tabulate(rows, console.style()));
  for (const StartedOracle& started : missing) {
    const Oracle& oracle = *started.oracle;
    JsonOut json = JsonOut::Object();
    json.Add("name", oracle.name).Add("version", {}).Add("available", false);
    json.Add("oracle", true).Add("install", HowToGet(oracle)).Add("reason", started.why_not);
    console.Print(arguments.Has(kJson) ? json.str() + '\n'
                                       : fmt::format("{} is not available; to get it: {}\n",
                                                     oracle.name, HowToGet(oracle)));
    if (names && !arguments.Has(kJson)) console.Print(fmt::format("  {}\n", started.why_not));
  }
}

}  // namespace

Command EnginesCommand() {
  return {.name = "engines",
          .summary = "List the engines and oracles, and what each answers.",
          .usage = "verify engines [--oracle NAMES] [--json]",
          .options = {kListedOracles, kRulesTable, kJson},
          .examples = "verify engines",
          .run = RunEngines};
}

}  // namespace nerode
