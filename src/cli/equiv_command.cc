// verify equiv A B, and verify equiv --pairs FILE.
#include <fmt/format.h>

#include <array>
#include <map>

#include "cli/automaton_options.h"
#include "cli/common_options.h"
#include "cli/grade_run.h"
#include "cli/oracle_pool.h"
#include "cli/page_options.h"
#include "cli/port_run.h"
#include "cli/spec_command.h"
#include "cli/spec_options.h"
#include "cli/triage_options.h"
#include "equiv/query.h"
#include "explain/walks.h"
#include "oracles/oracles.h"
#include "report/equiv_report.h"
#include "report/finding_text.h"
#include "support/escape.h"
#include "support/fields.h"
#include "support/files.h"
#include "support/in_order.h"
#include "support/line_reader.h"
#include "support/wording.h"

namespace nerode {
namespace {

constexpr Option kSide = {"regex", "PATTERN", "a pattern, in place of an operand", true};
constexpr Option kPairs = {"pairs", "FILE",
                           R"(compare JSON lines of {"id","left","right"}; - is stdin)"};
constexpr Option kBy = {
    "by", "WHAT",
    "what must be the same:\n"
    "whole: the whole strings matched (default, but for --lang, where it is every call's matches)\n"
    "search: the texts in which there is a match\n"
    "span: and its place, leftmost-first\n"
    "groups: and its groups, with their names\n"
    "matches: the place of each successive match\n"
    "with --spec, each token's name (default), action or rule"};
constexpr Option kExpect = {"expect", "RELATIONS",
                            "what the left must be for exit status 0: equal (default), narrower, "
                            "wider, overlapping, disjoint, subset (equal or narrower) or superset; "
                            "several with commas between"};

constexpr Option kTo = {"to", "NAME",
                        "write the one pattern for this language or syntax, and prove it the same; "
                        "a name that is both is a language only beside --lang"};

constexpr std::string_view kPairFields =
    "left right flags syntax lang modes call left_flags right_flags left_syntax right_syntax "
    "left_lang right_lang";

struct Side {
  const char* name;
  Option flags;
  Option syntax;
  Option language;
};
constexpr std::array<Side, 2> kSides = {{
    {"left",
     {"left-flags", "LETTERS", "flags of the left alone"},
     {"left-syntax", "NAME", "syntax of the left alone"},
     {"left-lang", "NAME", "language of the left alone"}},
    {"right",
     {"right-flags", "LETTERS", "flags of the right alone"},
     {"right-syntax", "NAME", "syntax of the right alone"},
     {"right-lang", "NAME", "language of the right alone"}},
}};

Relations ParseRelations(const std::string& names) {
  Relations relations;
  for (const std::string_view name : SplitFields(names, ", ")) {
    if (const auto relation = FindId<Relation>(kRelationNames, name)) {
      relations.Set(*relation);
    } else if (name == "subset" || name == "superset" || name == "equivalent") {
      relations.Set(Relation::kEqual);
      if (name != "equivalent")
        relations.Set(name == "subset" ? Relation::kNarrower : Relation::kWider);
    } else {
      throw BadInput(fmt::format("--expect knows no relation '{:.40}'; see --help", name));
    }
  }
  if (!relations.Meets(Regions().Possible())) throw BadInput("--expect needs a relation");
  return relations;
}

// One pair on its way from its text to its report.
struct Pair {
  std::string place;
  std::array<Settings, 2> settings;
  JsonOut id = {};
  UsedPair used = {};
  Query query = {};
  std::optional<Json> record = {};  // of a batch
  std::optional<QueryResult> result = {};
  std::vector<std::string> warnings = {};
  std::string refusal = {};
  std::string refusal_shown = {};
  double seconds = 0;
};

std::optional<Aspect> AspectFrom(const Arguments& arguments) {
  const auto choice = arguments.Choice(kBy, {kAspectNames.begin(), kAspectNames.end()});
  return choice ? std::optional(IdAt<Aspect>(*choice)) : std::nullopt;
}

Settings SettingsOf(const Side& side, const Arguments& arguments) {
  Settings settings = Settings::From(arguments);
  settings.Override(arguments.Text(side.syntax), arguments.Text(side.language),
                    arguments.Text(side.flags));
  return settings;
}

// The proof stands, but who names an engine expects it to run.
std::vector<std::string> WarnOfUntried(const QueryResult& result, std::span<const Engine> oracles) {
  std::vector<std::string> warnings;
  if (result.decisive.verdict != EquivResult::Verdict::kEquivalent) return warnings;
  for (const Engine& oracle : oracles) {
    if (std::ranges::count(result.trial.engines, oracle.name + ' ' + oracle.version) == 0)
      warnings.push_back(oracle.name + " gave no answer, so the pair was not tried in it");
  }
  return warnings;
}

class EquivRun {
 public:
  EquivRun(const Arguments& arguments, Console& console)
      : console_(console),
        is_json_(arguments.Has(kJson)),
        is_batch_(arguments.Has(kPairs)),
        oracles_(arguments),
        settings_{SettingsOf(kSides[0], arguments), SettingsOf(kSides[1], arguments)},
        by_(AspectFrom(arguments)),
        labeller_(arguments, console),
        options_{ParseRelations(arguments.Text(kExpect).value_or("equal")),
                 TimeoutFrom(arguments)} {
    // A fault of the options is no line's.
    for (const Settings& settings : settings_) settings.UsageBeside(oracles_.usual());
    Query::Of(by_, settings_[0].call, /*is_of_programs=*/false);
  }

  void CompareOne(const std::string& left, const std::string& right, const Arguments& arguments) {
    Pair pair = {"", settings_};
    pair.settings[0].SetTypedPattern(left, console_);
    pair.settings[1].SetTypedPattern(right, console_);
    Compare(pair);
    Report(pair);
    if (!pair.result) return;
    const TimeLimit limit(options_.timeout);
    const auto& [texts, usages] = pair.used;
    if (IsFile(left) && IsFile(right)) {
      console_.PrintWarning("verify",
                            "both are read as patterns; to compare the files, put --spec or "
                            "--automaton before each");
    }
    if (pair.result->decisive.verdict == EquivResult::Verdict::kEquivalent) {
      Attempt([&] {
        if (!MatchesNothing(ReadAsUsed(texts[0], usages[0]), Aspect::kSearch)) return;
        console_.PrintWarning("verify",
                              "neither matches any text; if quotes or slashes are your program's "
                              "and not the pattern's, leave them out");
      });
    }
    if (!arguments.Has(kHtml)) return;
    WriteLessonPage(
        ExplainDifference(ReadAsUsed(texts[0], usages[0]), ReadAsUsed(texts[1], usages[1]),
                          pair.result->decisive, options_.timeout),
        arguments, console_);
  }

  void CompareFile(const std::string& path, size_t jobs) {
    LineReader lines(path);
    if (!lines.Peek()) throw BadInput(lines.name() + " holds no pair");
    RefuseJsonDocument(lines);
    UnknownFields unknown = UnknownFieldsTo(console_, kPairFields);
    uint64_t done = 0;
    RunInOrder(jobs, [&]() -> Job {
      std::optional<Line> line = lines.Next();
      if (!line) return {};
      return [&, line = *std::move(line), progress = lines.progress()]() -> Finish {
        return [&, progress, pair = CompareLine(lines.PlaceOf(line.number), line)] {
          if (pair.record) unknown.Check(*pair.record, pair.place);
          Report(pair);
          ++done;
          if (console_.IsProgressDue()) console_.ShowProgress(progress, Counted(done, "pair"));
        };
      };
    });
    if (is_json_) return;
    std::vector<std::string> counts;
    counts.reserve(verdicts_.size());
    for (const auto& [verdict, count] : verdicts_)
      counts.push_back(WithCommas(count) + ' ' + verdict);
    console_.Print(fmt::format("\n{} in {}: {}\n", Counted(done, "pair"),
                               Duration(console_.seconds()), Listed(counts)));
  }

 private:
  Pair CompareLine(std::string place, const Line& line) const {
    Pair pair = {std::move(place), settings_};
    try {
      const Json& json =
          pair.record.emplace(Json::ParseObject(WholeText(line), R"({"left":"a+","right":"aa*"})"));
      if (const std::optional<Json> id = json.Find("id")) pair.id = id->AsScalar();
      for (size_t i = 0; i < kSides.size(); ++i) {
        pair.settings[i].Override(json);
        pair.settings[i].Override(json, std::string(kSides[i].name) + '_');
        pair.settings[i].SetPattern(json[kSides[i].name].AsString());
        std::ranges::move(pair.settings[i].Warnings(), std::back_inserter(pair.warnings));
      }
      Compare(pair);
    } catch (const BadInput& error) {
      pair.refusal = error.what();
      pair.refusal_shown = Printable(pair.refusal);
    }
    return pair;
  }

  void Compare(Pair& pair) const {
    const auto& [left, right] = pair.settings;
    const bool is_of_programs = left.language != nullptr || right.language != nullptr;
    std::vector<Engine> oracles = oracles_.ToCompare(left, right);
    // In a batch, a real engine costs more than all else. It runs there only if it is asked for.
    for (const Settings& side : pair.settings) {
      if (!is_batch_) oracles = oracles_.WithEngineOf(side, std::move(oracles));
    }
    pair.used = {{left.pattern, right.pattern},
                 {left.UsageBeside(oracles), right.UsageBeside(oracles)}};
    pair.query = Query::Of(by_, left.call, is_of_programs);
    QueryOptions options = options_;
    options.tries_oracles = !is_batch_ || is_of_programs || oracles_.are_named();
    const Stopwatch stopwatch;
    std::vector<Pattern> patterns;
    try {
      const TimeLimit limit(options.timeout);
      for (const size_t i : {0, 1})
        patterns.push_back(ReadAsUsed(pair.used.texts[i], pair.used.usages[i]));
      QueryResult& result = pair.result.emplace(
          nerode::Compare(patterns[0], patterns[1], pair.query, oracles, options));
      labeller_.Label(result, oracles);
      if (oracles_.are_named())
        std::ranges::move(WarnOfUntried(result, oracles), std::back_inserter(pair.warnings));
    } catch (const GaveUp& limit) {
      pair.result = {EquivResult::Undecided(Doubt::kGaveUp, limit.what())};
      pair.result->decisive.criterion = pair.query.criteria().front();
    } catch (const PatternError& error) {
      const std::string where = fmt::format("in the {} pattern, ", kSides.at(patterns.size()).name);
      pair.refusal = where + error.what();
      pair.refusal_shown = where + ShowPatternError(pair.used.texts.at(patterns.size()), error,
                                                    console_.error_style());
    }
    pair.seconds = stopwatch.seconds();
  }

  void Report(const Pair& pair) {
    for (const std::string& warning : pair.warnings)
      console_.PrintWarning(is_batch_ ? pair.place : "verify", Printable(warning));
    ++verdicts_[std::string(pair.result ? NameOf(pair.result->decisive.verdict) : "refused")];
    console_.Raise(pair.result ? StatusOf(*pair.result) : Status::kBadInput);
    if (!pair.result) console_.PrintError(pair.place, pair.refusal_shown);
    if (is_json_) {
      JsonOut json = JsonOut::Object().Add("id", pair.id);
      if (pair.result) {
        AddEquivFields(json, pair.used, *pair.result);
      } else {
        json.Add("verdict", "refused").Add("witness", {}).Add("in", {}).Add("reason", pair.refusal);
      }
      console_.Print(json.Add("seconds", pair.seconds).str() + '\n');
    } else if (pair.result && is_batch_) {
      console_.Print(Printable(pair.id.str() == "null" ? pair.place : pair.id.str()) + "  " +
                     ShowEquivBriefly(pair.used, pair.query, *pair.result, console_.style()));
    } else if (pair.result) {
      console_.Print(ShowEquiv(pair.used, pair.query, *pair.result, console_.style()));
    }
    console_.Flush();
  }

  Status StatusOf(const QueryResult& whole) const {
    const EquivResult& result = whole.decisive;
    if (HasNewFinding(result.findings) || HasNewFinding(whole.trial.findings) ||
        !options_.expected.Meets(result.possible))
      return Status::kDifference;
    return options_.expected.Includes(result.possible) ? Status::kOk : Status::kUndecided;
  }

  Console& console_;
  bool is_json_;
  bool is_batch_;
  OraclePool oracles_;
  std::array<Settings, 2> settings_;
  std::optional<Aspect> by_;
  Labeller labeller_;
  QueryOptions options_;
  std::map<std::string, uint64_t> verdicts_;
};

void RunEquiv(const Arguments& arguments, Console& console) {
  if (arguments.Has(kHtml) && (arguments.Has(kSpec) || arguments.Has(kPairs) || arguments.Has(kTo)))
    throw BadInput("--html takes one pair of patterns");
  if (arguments.Has(kAutomaton)) {
    arguments.Forbid({kSpec, kPairs, kTo, kCall, kOracle, kOracleCommand},
                     "does not go with --automaton");
    if (AspectFrom(arguments).value_or(Aspect::kWhole) != Aspect::kWhole)
      throw BadInput("an automaton accepts whole strings, so --by can only be whole");
    return RunGrading(arguments, kSide,
                      {SettingsOf(kSides[0], arguments), SettingsOf(kSides[1], arguments)},
                      ParseRelations(arguments.Text(kExpect).value_or("equal")), console);
  }
  if (arguments.Has(kSpec)) {
    const char* why = "does not go with --spec";
    arguments.Forbid({kLang, kCall, kLiteral, kExpect, kTo, kPairs, kSide, kMode, kOracleCommand},
                     why);
    if (arguments.Text(kSyntax) != "lex") arguments.Forbid({kSyntax}, why);
    for (const Side& side : kSides) arguments.Forbid({side.flags, side.syntax, side.language}, why);
    return RunSpecEquiv(arguments, kBy, console);
  }
  std::vector<std::string> patterns = arguments.All(kSide);
  patterns.insert(patterns.end(), arguments.operands().begin(), arguments.operands().end());
  if (arguments.Has(kTo)) {
    if (patterns.size() != 1 || arguments.Has(kPairs))
      throw BadInput("equiv --to takes one pattern; see --help");
    arguments.Forbid({kExpect, kSides[1].flags, kSides[1].syntax, kSides[1].language},
                     "does not go with --to");
    Settings source = SettingsOf(kSides[0], arguments);
    source.SetTypedPattern(patterns[0], console);
    return RunPort(source, *arguments.Text(kTo), AspectFrom(arguments), arguments, console);
  }
  if (patterns.size() != (arguments.Has(kPairs) ? 0 : 2)) {
    throw BadInput(
        fmt::format("equiv takes two patterns or --pairs FILE, and was given {}; see --help",
                    Counted(patterns.size(), "pattern")));
  }
  const size_t jobs = JobsFrom(arguments);
  EquivRun run(arguments, console);
  if (const std::optional<std::string> path = arguments.Text(kPairs)) {
    run.CompareFile(*path, jobs);
  } else {
    run.CompareOne(patterns[0], patterns[1], arguments);
  }
}

}  // namespace

Command EquivCommand() {
  return {.name = "equiv",
          .summary = "Do two patterns mean the same? Proves it, or shows a shortest difference.",
          .usage =
              "verify equiv LEFT RIGHT [options]\n"
              "verify --regex LEFT --regex RIGHT [options]\n"
              "verify equiv --pairs FILE [options]\n"
              "verify equiv --lang NAME --to NAME PATTERN [options]\n"
              "verify equiv --automaton FILE --regex PATTERN [options]\n"
              "verify equiv --spec OLD --spec NEW [options]",
          .options = {kLang,
                      kSides[0].language,
                      kSides[1].language,
                      kCall,
                      kLiteral,
                      kBy,
                      kHtml,
                      kLimit,
                      kExpect,
                      kTo,
                      kPairs,
                      kSide,
                      kAutomaton,
                      kSpec,
                      kSyntax,
                      kSides[0].syntax,
                      kSides[1].syntax,
                      kFlags,
                      kSides[0].flags,
                      kSides[1].flags,
                      kMode,
                      kOracle,
                      kOracleCommand,
                      kTimeout,
                      kJobs,
                      kLedger,
                      kNoLedger,
                      kJson},
          .examples =
              "verify equiv '(a|b)*' '(a*b*)*'\n"
              "verify equiv --by span 'a|ab' 'ab|a'   # status 1\n"
              "verify equiv --expect subset \"$old\" \"$new\"\n"
              "verify equiv --lang js '/^\\d+$/' '/\\d+/'   # status 1\n"
              "verify equiv --left-lang python --right-lang go '^\\d+$' '^\\d+$'   # status 1\n"
              "verify equiv --lang python --to js '^(?P<word>\\w+)$'\n"
              "verify equiv --left-flags i 'ok' '[Oo][Kk]'   # status 1: k has a third case",
          .run = RunEquiv};
}

}  // namespace nerode
