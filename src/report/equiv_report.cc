#include "report/equiv_report.h"

#include <fmt/format.h>

#include <array>
#include <map>
#include <vector>

#include "oracles/literals.h"
#include "report/basis_report.h"
#include "report/finding_text.h"
#include "support/escape.h"
#include "support/wording.h"

namespace nerode {
namespace {

using Sameness = EquivResult::Verdict;

constexpr std::array kRegionLabels = {"left only", "right only", "both"};

const Language* LanguageOf(const UsedPair& pair) {
  const Language* left = pair.usages[0].reading.language;
  return left != nullptr ? left : pair.usages[1].reading.language;
}

std::string ClaimOf(const Query& query) {
  if (query.is_every_call())
    return "they find the same matches in every text, however they are called";
  const auto [aspect, anchoring] = query.criteria().front();
  if (anchoring == Anchoring::kBothEnds)
    return "they match the same whole strings, with the same groups";
  if (query.call == Call::kAll && aspect == Aspect::kGroups)
    return "they find the same successive matches, with the same groups, in every text";
  if (anchoring == Anchoring::kStart) {
    return aspect == Aspect::kSearch
               ? "they match at the start of the same texts"
               : fmt::format("they find the same match{} at the start of every text",
                             aspect == Aspect::kGroups ? ", with the same groups," : "");
  }
  return std::array{"they match the same whole strings", "they find a match in the same texts",
                    "they find their match in the same place in every text",
                    "they find the same match, with the same groups, in every text",
                    "they find the same successive matches in every text"}
      .at(Index(aspect));
}

std::string HowTheyDiffer(const EquivResult& result) {
  if (result.are_spans_equal) return "they find the same matches (proved), but not the same groups";
  constexpr std::array kPhrases = {"", "the left is narrower", "the left is wider",
                                   "they overlap, and each has matches of its own",
                                   "they are disjoint"};
  const std::optional<Relation> relation = OnlyOf(result.possible);
  return relation ? kPhrases.at(Index(*relation)) : "it is not known whether one is wider";
}

std::string WhatIsKnown(const EquivResult& result) {
  if (result.least_difference == 0) return DoubtOf(result);
  return fmt::format("{}; no difference up to length {}", DoubtOf(result),
                     WithCommas(result.least_difference - 1));
}

std::string Summary(const Query& query, const EquivResult& result) {
  switch (result.verdict) {
    case Sameness::kEquivalent:
      return fmt::format("{} (proved)", ClaimOf(query));
    case Sameness::kDifferent:
      return HowTheyDiffer(result);
    case Sameness::kTested:
      return fmt::format("no difference on {}, but no proof: {}",
                         Counted(result.tested_on, "input"), WhatIsKnown(result));
    case Sameness::kUndecided:
      break;
  }
  return WhatIsKnown(result);
}

std::string Headline(const Query& query, const QueryResult& whole, Style style) {
  const EquivResult& result = whole.decisive;
  const Tone tone = result.verdict == Sameness::kEquivalent  ? Tone::kGood
                    : result.verdict == Sameness::kDifferent ? Tone::kBad
                                                             : Tone::kWarning;
  const std::string call = query.is_every_call() && whole.call
                               ? fmt::format("for the call {}, ", kCallNames.at(Index(*whole.call)))
                               : "";
  return style.Paint(tone, NameOf(result.verdict)) + ": " + call + Summary(query, result);
}

// If they do not all have one verdict.
std::string ShowCalls(const QueryResult& result) {
  std::map<Sameness, std::vector<std::string>> calls;
  for (const auto& [call, verdict] : result.by_call)
    calls[verdict].emplace_back(kCallNames.at(Index(call)));
  if (calls.size() < 2) return "";
  std::string text;
  for (const auto& [verdict, names] : calls)
    text += fmt::format("{}{} for {}", text.empty() ? "" : "; ", NameOf(verdict), Listed(names));
  return "With --call they are " + text + ".\n";
}

// The first group whose names differ, if any.
std::string ShowNames(const EquivResult& result) {
  const auto& [left, right] = result.group_names;
  const auto [in_left, in_right] = std::ranges::mismatch(left, right);
  if (in_left == left.end() && in_right == right.end()) return "";
  const uint32_t group = std::min(in_left == left.end() ? kUnbounded : in_left->first,
                                  in_right == right.end() ? kUnbounded : in_right->first);
  const auto name = [&](const auto& names) {
    return names.contains(group) ? "is named " + Printable(names.at(group)) : "has no name";
  };
  return fmt::format("Group {} {} on the left, and {} on the right.\n", group, name(left),
                     name(right));
}

// What each side makes of it.
std::string Contrast(const UsedPair& pair, const Example& example, Aspect aspect) {
  const auto [left, right] = ShowAnswers(pair, example, DetailOf(aspect));
  return left == right ? left : fmt::format("left {}, right {}", left, right);
}

std::string ShowRegions(const UsedPair& pair, const EquivResult& result, Style style) {
  const Aspect aspect = result.criterion.aspect;
  std::vector<Row> rows;
  for (size_t i = 0; i < result.regions.size(); ++i) {
    const Region& region = result.regions[i];
    Row& row = rows.emplace_back(Row{{kRegionLabels.at(i), Tone::kFaint}});
    if (const std::optional<Example>& example = result.examples[i]) {
      const std::string places =
          aspect < Aspect::kSpan ? "" : "  " + Contrast(pair, *example, aspect);
      row.push_back({ShowWitness(pair, example->input, result.unit) + places});
    } else if (region.is_empty) {
      row.push_back({"nothing (proved)", Tone::kFaint});
    } else if (region.least_length == 0) {
      row.push_back({"unknown", Tone::kWarning});
    } else {
      row.push_back({fmt::format("unknown; nothing shorter than {}",
                                 Counted(region.least_length, "character")),
                     Tone::kWarning});
    }
  }
  return Tabulate(rows, style, "  ");
}

std::string ShowIfVacuous(const EquivResult& result, Style style) {
  const auto [left, right] = result.looks_past_whole_strings;
  if (!left && !right) return "";
  const char* subject = left && right ? "neither matches a"
                        : left        ? "the left matches no"
                                      : "the right matches no";
  return fmt::format("{} {} whole string at all; to let a look-around see more, try --by span\n",
                     style.Paint(Tone::kWarning, "but"), subject);
}

std::string ShowHint(const UsedPair& pair, const EquivResult& result, Style style) {
  if (!result.stricter) return "";
  const auto& [aspect, example] = *result.stricter;
  return fmt::format("{} --by {} tells them apart, on {}: {}\n", style.Paint(Tone::kWarning, "but"),
                     kAspectNames.at(Index(aspect)), ShowWitness(pair, example.input, result.unit),
                     Contrast(pair, example, aspect));
}

// Empty unless they differ.
std::string ShowOtherGroups(const UsedPair& pair, const QueryResult& result, Style style) {
  if (!result.groups || !result.groups->witness) return "";
  const Example& example = *result.groups->witness;
  return fmt::format("{} their groups differ, on {}: {}\n{}", style.Paint(Tone::kWarning, "but"),
                     ShowWitness(pair, example.input, result.groups->unit),
                     Contrast(pair, example, Aspect::kGroups), ShowNames(*result.groups));
}

std::string ShowDeparture(const UsedPair& pair, const QueryResult& result, Style style) {
  const RealTrial& trial = result.trial;
  if (!trial.departure) return "";
  return fmt::format("{} a bug sets them apart in {}, on {}: {}\n",
                     style.Paint(Tone::kWarning, "but"), Printable(Listed(trial.engines)),
                     ShowWitness(pair, trial.departure->input, result.decisive.unit),
                     Contrast(pair, *trial.departure, trial.aspect));
}

// Those that are wrong on an example.
std::string ShowDissent(const EquivResult& result, Style style) {
  if (!result.witness || result.findings.empty()) return "";
  return fmt::format("{} a bug makes an engine answer otherwise:\n",
                     style.Paint(Tone::kWarning, "but"));
}

}  // namespace

// A witness is there to be pasted, so it is cut only when it would flood the screen.
std::string ShowWitness(const UsedPair& pair, const std::string& input, TextUnit unit) {
  if (input.size() > 4000) return ShowInput(input, unit) + ", whole with --json";
  const Language* language = LanguageOf(pair);
  return language == nullptr ? Quoted(input, unit)
                             : Literal(input, language->id, unit, Escaping::kOnlyInvisible);
}

std::array<std::string, 2> ShowAnswers(const UsedPair& pair, const Example& example,
                                       Detail detail) {
  // Both sides count alike, so that they can be compared.
  const Language* language = LanguageOf(pair);
  const bool counts_bytes = language == nullptr || pair.usages[0].reading.unit.is_byte() ||
                            pair.usages[1].reading.unit.is_byte();
  const auto show = [&](const Answer& answer) {
    const Answer shown = Limited(answer, detail, example.op);
    return ShowAnswer(counts_bytes ? shown : Recounted(shown, example.input, language->index_unit));
  };
  return {show(example.left), show(example.right)};
}

JsonOut ExampleToJson(const Example& example, TextUnit unit) {
  JsonOut json = JsonOut::Object();
  json.Add("input", JsonOut::Text(example.input, unit)).Add("op", NameOf(example.op));
  return json.Add("left", ToJson(example.left)).Add("right", ToJson(example.right));
}

std::string DoubtOf(const EquivResult& result) {
  switch (result.doubt) {
    case Doubt::kLongestMatch:
      return "spans are not decided under " + result.subject + "'s rule of the longest match";
    case Doubt::kUnruled:
      return result.subject + " has no rule for what this pattern gives here; see docs/dialects.md";
    case Doubt::kBlindSpot:
      return "they are equal on all texts but those where " + result.subject;
    case Doubt::kExampleInBlindSpot:
      return "the example is a text where " + result.subject;
    case Doubt::kLaterGroups:
      return "all matches and the groups of the first are proved the same, but not those of later "
             "ones";
    case Doubt::kUnconfirmed:
      return "no matcher could confirm the example within its budget";
    case Doubt::kContradicted:
      return "the matchers contradict the decider";
    case Doubt::kNone:
    case Doubt::kGaveUp:
      break;
  }
  return result.subject;
}

std::string_view NameOf(Sameness verdict) {
  return std::array{"equivalent", "different", "undecided", "tested"}.at(Index(verdict));
}

std::string ShowRemarks(const UsedPair& pair, const QueryResult& result, Style style) {
  std::string text = ShowOtherGroups(pair, result, style) + ShowDeparture(pair, result, style);
  const auto add = [&](const std::string& sentence) {
    text += style.Paint(Tone::kFaint, sentence) + '\n';
  };
  if (result.groups && !result.groups->witness) {
    add(result.groups->verdict == Sameness::kEquivalent
            ? "The groups of the first match are the same too (proved)."
            : "The groups were not compared; --by groups does that.");
  }
  const Aspect aspect = result.decisive.criterion.aspect;
  if (LanguageOf(pair) != nullptr && !result.call && result.by_call.empty() &&
      result.decisive.verdict == Sameness::kEquivalent &&
      (aspect == Aspect::kSpan || aspect == Aspect::kGroups))
    add("That is for the call search; with --call, --by asks about another, such as all.");
  const RealTrial& trial = result.trial;
  if (!trial.departure && !trial.engines.empty())
    add(fmt::format("Tried in {} on {}.", Printable(Listed(trial.engines)),
                    Counted(trial.input_count, "input")));
  return text;
}

std::string ShowEquiv(const UsedPair& pair, const Query& query, const QueryResult& whole,
                      Style style) {
  const auto name_of = [](const Usage& usage) {
    return usage.reading.language != nullptr ? std::string(usage.reading.language->title)
                                             : usage.reading.dialect->id();
  };
  std::vector<Row> rows;
  for (const size_t side : {0, 1}) {
    Row& row =
        rows.emplace_back(Row{{side == 0 ? "left" : "right", Tone::kFaint},
                              {ShowAsUsed(pair.texts[side], pair.usages[side]), Tone::kStrong}});
    if (name_of(pair.usages[0]) != name_of(pair.usages[1]))
      row.push_back({"in " + name_of(pair.usages[side]), Tone::kFaint});
  }
  const EquivResult& result = whole.decisive;
  std::string text = Tabulate(rows, style) + '\n' + Headline(query, whole, style) + '\n';
  if (result.witness) {
    text += ShowRegions(pair, result, style) + ShowNames(result);
    text +=
        style.Paint(Tone::kFaint, fmt::format("Each example is {}confirmed by {}.",
                                              result.is_witness_shortest ? "a shortest one, " : "",
                                              Listed(result.confirmed_by))) +
        '\n';
  }
  text += ShowCalls(whole) + ShowIfVacuous(result, style) + ShowHint(pair, result, style) +
          ShowRemarks(pair, whole, style) + BasisLine(result.basis, style) +
          ShowDissent(result, style);
  const std::string findings =
      ShowFindings(result.findings, style) + ShowFindings(whole.trial.findings, style);
  return findings.empty() ? text : text + '\n' + findings;
}

std::string ShowEquivBriefly(const UsedPair& pair, const Query& query, const QueryResult& whole,
                             Style style) {
  const EquivResult& result = whole.decisive;
  std::string text = Headline(query, whole, style);
  if (const std::optional<Example>& witness = result.witness) {
    text +=
        fmt::format("; on {}: {}",
                    witness->input.size() > 400 ? ShowInput(witness->input, result.unit)
                                                : ShowWitness(pair, witness->input, result.unit),
                    Contrast(pair, *witness, result.criterion.aspect));
  }
  if (!result.basis.dialects.empty())
    text += style.Paint(Tone::kFaint, "; in " + ShowBasis(result.basis));
  const std::string remarks = ShowHint(pair, result, style) + ShowOtherGroups(pair, whole, style) +
                              ShowDeparture(pair, whole, style);
  text += remarks.empty() ? "\n" : "; " + remarks;
  return text + ShowFindings(result.findings, style) + ShowFindings(whole.trial.findings, style);
}

void AddRemarkFields(JsonOut& json, const QueryResult& result) {
  if (const std::optional<EquivResult>& groups = result.groups) {
    JsonOut remark = JsonOut::Object().Add("verdict", NameOf(groups->verdict));
    if (groups->witness) remark.Add("example", ExampleToJson(*groups->witness, groups->unit));
    json.Add("groups", remark);
  }
  const RealTrial& trial = result.trial;
  if (!trial.engines.empty())
    json.Add("tried_in", JsonOut::Array(trial.engines)).Add("tried_on", trial.input_count);
  if (trial.departure) json.Add("departure", ExampleToJson(*trial.departure, result.decisive.unit));
  std::vector<Finding> findings = result.decisive.findings;
  findings.insert(findings.end(), trial.findings.begin(), trial.findings.end());
  json.Add("findings", JsonOut::Array(findings, [](const Finding& f) { return ToJson(f); }));
}

void AddEquivFields(JsonOut& json, const UsedPair& pair, const QueryResult& result) {
  const EquivResult& decisive = result.decisive;
  AddEquivFields(json, decisive);
  if (decisive.witness && LanguageOf(pair) != nullptr)
    json.Add("literal", Literal(decisive.witness->input, LanguageOf(pair)->id, decisive.unit,
                                Escaping::kOnlyInvisible));
  if (result.call) json.Add("call", kCallNames.at(Index(*result.call)));
  JsonOut calls = JsonOut::Object();
  for (const auto& [call, verdict] : result.by_call)
    calls.Add(kCallNames.at(Index(call)), NameOf(verdict));
  if (!result.by_call.empty()) json.Add("calls", calls);
  AddRemarkFields(json, result);
}

void AddEquivFields(JsonOut& json, const EquivResult& result) {
  const Aspect aspect = result.criterion.aspect;
  const TextUnit unit = result.unit;
  const std::optional<Example>& witness = result.witness;
  json.Add("verdict", NameOf(result.verdict));
  json.Add("witness", witness ? JsonOut::Text(witness->input, unit) : JsonOut());
  json.Add("in", !witness ? JsonOut() : result.is_witness_left ? "left" : "right");
  json.Add("by", kAspectNames.at(Index(aspect)));
  const std::optional<Relation> relation = OnlyOf(result.possible);
  json.Add("relation", relation ? kRelationNames.at(Index(*relation)) : JsonOut());
  AddFields(json, result.basis);
  if (result.verdict == Sameness::kUndecided || result.verdict == Sameness::kTested) {
    json.Add("reason", WhatIsKnown(result)).Add("least_length", result.least_difference);
  }
  if (witness) {
    JsonOut examples = JsonOut::Object();
    for (size_t i = 0; i < result.examples.size(); ++i) {
      if (!result.examples[i]) continue;
      examples.Add(std::array{"left", "right", "both"}.at(i),
                   ExampleToJson(*result.examples[i], unit));
    }
    if (result.are_spans_equal) examples.Add("groups", ExampleToJson(*witness, unit));
    json.Add("examples", examples).Add("confirmed_by", JsonOut::Array(result.confirmed_by));
    json.Add("shortest", result.is_witness_shortest);
  }
  if (result.tested_on > 0) json.Add("tested_on", result.tested_on);
  if (aspect == Aspect::kGroups) json.Add("groups_tested_on", result.tested_on);
  if (result.stricter) {
    json.Add("stricter", ExampleToJson(result.stricter->example, unit)
                             .Add("by", kAspectNames.at(Index(result.stricter->aspect))));
  }
  json.Add("findings", JsonOut::Array(result.findings, [](const Finding& f) { return ToJson(f); }));
}

}  // namespace nerode
