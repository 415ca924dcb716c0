#include "campaign/run.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>
#include <tuple>

#include "dialect/editions.h"
#include "support/bad_input.h"
#include "support/files.h"
#include "support/output_files.h"
#include "support/version.h"
#include "support/wording.h"
#include "triage/cause.h"

namespace nerode {
namespace {

constexpr uint64_t kRunFormat = 1;

using Tally = std::map<std::string, uint64_t>;

JsonOut TallyToJson(const Tally& tally) {
  JsonOut json = JsonOut::Object();
  for (const auto& [name, count] : tally) json.Add(name, count);
  return json;
}

Tally TallyFrom(const Json& json) {
  Tally tally;
  for (const auto& [name, count] : json.AsObject()) tally[name] = count.AsCount();
  return tally;
}

void AddTo(Tally& tally, const Tally& more) {
  for (const auto& [name, count] : more) tally[name] += count;
}

JsonOut ShardToJson(const Shard& shard) {
  JsonOut json = JsonOut::Object();
  json.Add("seed", shard.seed).Add("index", shard.index).Add("count", shard.count);
  json.Add("settings", shard.settings).Add("done", shard.done).Add("finished", shard.is_finished);
  return shard.error.empty() ? json : json.Add("error", shard.error);
}

bool IsSet(const Json& json, const char* key) {
  const std::optional<Json> field = json.Find(key);
  return field && field->AsBool();
}

void ReadSummary(const Json& json, Run& run, Tally& counts) {
  if (json["format"].AsCount() > kRunFormat)
    throw BadInput("it was written by a later version of verify");
  run.work = WorkFrom(json);
  run.is_merged = IsSet(json, "merged");
  run.seconds = json["seconds"].AsNumber();
  for (const Json& shard : json["shards"].AsArray()) {
    run.shards.push_back({shard["seed"].AsCount(), shard["index"].AsCount(),
                          shard["count"].AsCount(), shard["settings"].AsString(),
                          shard["done"].AsCount(), shard["finished"].AsBool(),
                          shard.StringOr("error", "")});
    if (run.shards.back().index >= run.shards.back().count) {
      throw BadInput("a shard's index must be less than its count");
    }
  }
  run.losses = json.Strings("losses");
  if (run.shards.empty() && run.losses.empty()) throw BadInput("it lists no shard");
  for (const auto& [name, engine] : json["engines"].AsObject()) {
    run.engines[name] = {engine["version"].AsString(), engine.StringOr("command", ""),
                         IsSet(engine, "subject"), engine.StringOr("rules", "")};
  }
  for (const Json& id : json["stale"].AsArray()) run.stale.push_back(id.AsString());
  counts = TallyFrom(json["counts"]);
}

auto CampaignOf(const Shard& shard) { return std::tuple(shard.seed, shard.count, shard.settings); }

std::string NameOf(const Shard& shard) {
  return fmt::format("shard {}/{} of seed {}", shard.index, shard.count, shard.seed);
}

// One sentence for each campaign that has at least `fewest` of its shards here, but not all.
std::vector<std::string> MissingShardsOf(const Run& run, size_t fewest) {
  constexpr size_t kMostNamed = 20;
  std::map<decltype(CampaignOf({})), std::set<uint64_t>> present;
  for (const Shard& shard : run.shards) present[CampaignOf(shard)].insert(shard.index);
  std::vector<std::string> sentences;
  for (const auto& [campaign, indexes] : present) {
    const auto& [seed, count, settings] = campaign;
    std::vector<std::string> missing;
    for (uint64_t index = 0; index < count && missing.size() < kMostNamed; ++index) {
      if (!indexes.contains(index)) missing.push_back(fmt::format("{}/{}", index, count));
    }
    if (missing.empty() || indexes.size() < fewest) continue;
    sentences.push_back(fmt::format("seed {} lacks {}: {}{}", seed,
                                    Counted(count - indexes.size(), "shard"), Listed(missing),
                                    count - indexes.size() > kMostNamed ? " among them" : ""));
  }
  return sentences;
}

std::vector<std::string> StoppedShardsOf(const Run& run) {
  std::vector<std::string> sentences;
  for (const Shard& shard : run.shards) {
    if (!shard.is_finished && shard.error.empty())
      sentences.push_back(NameOf(shard) + " was stopped before its end");
  }
  return sentences;
}

// Those that answered less than one pattern in so many.
std::vector<std::string> LittleComparedEnginesOf(const Run& run, uint64_t one_in) {
  std::vector<std::string> sentences;
  for (const auto& [name, unanswered] : run.work.unanswered) {
    const auto given = run.work.given.find(name);
    if (given == run.work.given.end() || given->second - unanswered >= given->second / one_in)
      continue;
    sentences.push_back(fmt::format("{} gave up on or skipped {} of its {}", name,
                                    WithCommas(unanswered), Counted(given->second, "pattern")));
  }
  return sentences;
}

void AppendAll(std::vector<std::string>& list, const std::vector<std::string>& more) {
  list.insert(list.end(), more.begin(), more.end());
}

void SortWithoutRepeats(std::vector<std::string>& list) {
  std::ranges::sort(list);
  list.erase(std::ranges::unique(list).begin(), list.end());
}

// The runs without those whose shards another run has too, and has taken at least as far.
std::vector<Run> WithoutRepeats(std::vector<Run> runs) {
  const auto rank = [](const Run& run) {
    uint64_t done = 0;
    size_t finished = 0;
    for (const Shard& shard : run.shards) {
      done += shard.done;
      finished += shard.is_finished ? 1 : 0;
    }
    return std::tuple(run.shards.size(), done, finished, run.losses.empty(), run.findings.size());
  };
  std::ranges::sort(runs, [&](const Run& a, const Run& b) { return rank(a) > rank(b); });
  std::map<std::pair<decltype(CampaignOf({})), uint64_t>, uint64_t> done;
  std::erase_if(runs, [&](const Run& run) {
    size_t repeats = 0;
    size_t seen = 0;
    for (const Shard& shard : run.shards) {
      ++seen;
      const auto [earlier, is_new] = done.try_emplace({CampaignOf(shard), shard.index}, shard.done);
      repeats += is_new ? 0 : 1;
      if (earlier->second < shard.done || (repeats > 0 && repeats < seen)) {
        throw BadInput(NameOf(shard) + " is in runs that overlap in part; merge the original runs");
      }
    }
    return repeats > 0;
  });
  return runs;
}

}  // namespace

EngineInfo EngineInfo::Of(const Engine& engine) {
  EngineInfo info = {engine.version, engine.command};
  if (engine.is_oracle()) info.rules = StandInReleaseOf(*engine.dialect).value_or("");
  return info;
}

Work& Work::operator+=(const Work& other) {
  patterns += other.patterns;
  proved += other.proved;
  AddTo(comparisons, other.comparisons);
  AddTo(given, other.given);
  AddTo(unanswered, other.unanswered);
  for (const auto& [engine, reasons] : other.skipped) AddTo(skipped[engine], reasons);
  return *this;
}

std::vector<std::string> BreakdownsOf(const Run& run) {
  std::vector<std::string> errors = run.losses;
  for (const Shard& shard : run.shards) {
    if (!shard.error.empty()) errors.push_back(NameOf(shard) + " ended early: " + shard.error);
  }
  return errors;
}

std::vector<std::string> UncomparedEnginesOf(const Run& run) {
  if (run.work.patterns == 0 && !std::ranges::all_of(run.shards, &Shard::is_finished)) return {};
  std::vector<std::string> names;
  for (const auto& [name, engine] : run.engines) {
    const auto count = run.work.comparisons.find(name);
    if (count == run.work.comparisons.end() || count->second == 0) names.push_back(name);
  }
  return names;
}

std::vector<std::string> ErrorsOf(const Run& run) {
  std::vector<std::string> errors = BreakdownsOf(run);
  for (const std::string& name : UncomparedEnginesOf(run))
    errors.push_back(name + " was never compared with another engine");
  return errors;
}

std::vector<std::string> GapsOf(const Run& run) {
  std::vector<std::string> gaps = StoppedShardsOf(run);
  // One shard of a campaign is what one machine reports on.
  AppendAll(gaps, MissingShardsOf(run, /*fewest=*/2));
  // A small engine may lack most of its dialect's syntax, and still be well tested in the rest.
  AppendAll(gaps, LittleComparedEnginesOf(run, /*one_in=*/20));
  return gaps;
}

bool EngineInfo::IsOurs() const { return version == Version() && command.empty() && !is_subject; }

std::vector<std::string> NoticesOf(const Run& run) {
  std::vector<std::string> notices;
  for (const auto& [name, engine] : run.engines) {
    if (engine.rules.empty()) continue;
    notices.push_back(
        fmt::format("{} {} was held to the rules of {}, the nearest release that Nerode knows",
                    name, engine.version, engine.rules));
  }
  for (const std::string& id : run.stale) {
    notices.push_back(fmt::format("the known finding {} no longer reproduces", id));
  }
  AppendAll(notices, StoppedShardsOf(run));
  AppendAll(notices, LittleComparedEnginesOf(run, /*one_in=*/2));
  if (run.shards.size() > 1 || run.is_merged) AppendAll(notices, MissingShardsOf(run, 1));
  return notices;
}

void AddFields(JsonOut& json, const Work& work) {
  JsonOut skipped = JsonOut::Object();
  for (const auto& [engine, reasons] : work.skipped) skipped.Add(engine, TallyToJson(reasons));
  json.Add("patterns", work.patterns).Add("proved", work.proved);
  json.Add("comparisons", TallyToJson(work.comparisons)).Add("skipped", skipped);
  json.Add("given", TallyToJson(work.given)).Add("unanswered", TallyToJson(work.unanswered));
}

Work WorkFrom(const Json& json) {
  Work work = {json["patterns"].AsCount(), json["proved"].AsCount(),
               TallyFrom(json["comparisons"])};
  if (const std::optional<Json> given = json.Find("given")) work.given = TallyFrom(*given);
  if (const std::optional<Json> unanswered = json.Find("unanswered"))
    work.unanswered = TallyFrom(*unanswered);
  for (const auto& [engine, reasons] : json["skipped"].AsObject())
    work.skipped[engine] = TallyFrom(reasons);
  return work;
}

JsonOut SummaryOf(const Run& run) {
  JsonOut json = JsonOut::Object().Add("format", kRunFormat);
  AddFields(json, run.work);
  const bool has_one_seed =
      !run.shards.empty() && std::ranges::all_of(run.shards, [&](const Shard& shard) {
        return shard.seed == run.shards[0].seed;
      });
  json.Add("seconds", run.seconds).Add("seed", has_one_seed ? run.shards.at(0).seed : JsonOut());
  json.Add("shards", JsonOut::Array(run.shards, ShardToJson));
  if (run.is_merged) json.Add("merged", true);
  JsonOut engines = JsonOut::Object();
  for (const auto& [name, engine] : run.engines) {
    JsonOut info = JsonOut::Object().Add("version", engine.version);
    if (engine.is_subject) info.Add("subject", true);
    if (!engine.rules.empty()) info.Add("rules", engine.rules);
    engines.Add(name, engine.command.empty() ? info : info.Add("command", engine.command));
  }
  Tally counts;
  size_t new_findings = 0;
  for (const Finding& finding : run.findings) {
    counts[finding.signature] = finding.count;
    new_findings += !finding.is_known() ? 1 : 0;
  }
  json.Add("engines", engines).Add("stale", JsonOut::Array(run.stale));
  std::vector<std::string> errors = ErrorsOf(run);
  AppendAll(errors, GapsOf(run));
  json.Add("errors", JsonOut::Array(errors));
  if (!run.losses.empty()) json.Add("losses", JsonOut::Array(run.losses));
  return json.Add("new_findings", new_findings).Add("counts", TallyToJson(counts));
}

void SaveRun(const Run& run, const std::string& folder) {
  std::string lines;
  for (const Finding& finding : run.findings) lines += ToJson(finding).str() + '\n';
  MakeFolder(folder);
  OutputFiles files;
  files.Add(folder + "/findings.jsonl", std::move(lines));
  files.Add(folder + "/summary.json", SummaryOf(run).str() + '\n');
  std::move(files).Write();
}

Run LoadRun(const std::string& folder) {
  if (std::error_code error; !std::filesystem::exists(folder + "/summary.json", error) && !error) {
    throw BadInput(folder + " is no run's folder: it has no summary.json");
  }
  Run run;
  Tally counts;
  try {
    ReadSummary(Json::ParseObject(ReadWholeText(folder + "/summary.json")), run, counts);
  } catch (const BadInput& error) {
    throw BadInput(fmt::format("{}/summary.json: {}", folder, error.what()));
  }
  run.findings = ReadFindings(folder + "/findings.jsonl");
  const size_t counted = counts.size();
  std::set<std::string> signatures;
  // After a kill between the two writes, the summary has the counts that go with its progress.
  for (Finding& finding : run.findings) {
    finding.count = counts[finding.signature];
    // Or else all findings without one would merge as one cause.
    if (finding.signature.empty()) finding.signature = finding.OwnSignature();
    signatures.insert(finding.signature);
  }
  if (signatures.size() < counted) {
    run.losses.push_back(fmt::format("{}/findings.jsonl has {}, where its summary counts {}",
                                     folder, Counted(signatures.size(), "finding"),
                                     WithCommas(counted)));
  }
  return run;
}

Run MergeRuns(std::vector<Run> runs) {
  Run merged;
  std::vector<Finding> findings;
  for (Run& run : WithoutRepeats(std::move(runs))) {
    merged.shards.insert(merged.shards.end(), run.shards.begin(), run.shards.end());
    merged.is_merged |= run.is_merged;
    merged.work += run.work;
    merged.seconds += run.seconds;
    merged.engines.merge(run.engines);
    AppendAll(merged.stale, run.stale);
    AppendAll(merged.losses, run.losses);
    std::move(run.findings.begin(), run.findings.end(), std::back_inserter(findings));
  }
  std::ranges::sort(merged.shards, [](const Shard& a, const Shard& b) {
    return std::pair(CampaignOf(a), a.index) < std::pair(CampaignOf(b), b.index);
  });
  SortWithoutRepeats(merged.stale);
  SortWithoutRepeats(merged.losses);
  merged.findings = OnePerCause(std::move(findings));
  // An entry that one run could not reproduce is not stale if another run met it.
  for (const Finding& finding : merged.findings) std::erase(merged.stale, finding.known);
  return merged;
}

}  // namespace nerode
