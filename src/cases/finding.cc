#include "cases/finding.h"

#include <fmt/format.h>
#include <algorithm>
#include <array>

#include "support/digest.h"
#include "support/line_reader.h"
#include "support/wording.h"

namespace nerode {
namespace {

constexpr std::array<std::string_view, 4> kFailureNames = {"wrong", "crash", "hang", "rejected"};

std::string SignatureOfUnrepeatable(const Sighting& sighting) {
  return Digest(sighting.engine + ' ' + std::string(NameOf(sighting.kind)) +
                (sighting.is_in_baseline ? " baseline" : ""));
}

}  // namespace

Sighting SightingFrom(const Json& json) {
  Sighting sighting = {CaseFrom(json), json["engine"].AsString(), json.StringOr("version", "")};
  const std::string name = json.StringOr("kind", "wrong");
  const std::optional<Failure> kind = FindId<Failure>(kFailureNames, name);
  if (!kind) {
    throw BadInput(
        fmt::format("unknown kind '{:.40}': the kinds are wrong, crash, hang and rejected", name));
  }
  sighting.kind = *kind;
  if (const std::optional<Json> actual = json.Find("actual")) sighting.actual = AnswerFrom(*actual);
  if (const std::optional<Json> count = json.Find("count")) sighting.count = count->AsCount();
  sighting.message = json.StringOr("message", "");
  if (const std::optional<Json> shared = json.Find("baseline"))
    sighting.is_in_baseline = shared->AsBool();
  if (const std::optional<Json> answers = json.Find("answers")) {
    for (const auto& [engine, answer] : answers->AsObject())
      sighting.answers.push_back({engine, AnswerFrom(answer)});
  }
  return sighting;
}

Finding Finding::Of(Sighting sighting) {
  std::string signature = SignatureOf(sighting);
  return {std::move(sighting), std::nullopt, std::move(signature)};
}

Finding Finding::Of(ReducedCase reduced) {
  std::string signature = SignatureOf(reduced, reduced.traits);
  return {reduced, std::move(reduced.traits), std::move(signature)};
}

std::string Finding::OwnSignature() const { return SignatureOf(*this, traits.value_or(Traits())); }

std::optional<ReducedCase> Finding::AsReduced() const {
  return traits ? std::optional(ReducedCase{*this, *traits}) : std::nullopt;
}

void Finding::LabelAs(const Finding& cause) {
  std::tie(signature, known, link, like) =
      std::tie(cause.signature, cause.known, cause.link, cause.like);
}

std::string_view NameOf(Failure kind) { return kFailureNames.at(Index(kind)); }

bool HasNewFinding(std::span<const Finding> findings) {
  return !std::ranges::all_of(findings, &Finding::is_known);
}

std::string KeyOf(const Sighting& reduced, const Traits& traits) {
  const Source& source = reduced.failed.source;
  const auto listed = [](const std::set<std::string>& ids) {
    return Listed(std::vector(ids.begin(), ids.end()));
  };
  std::string cause = Listed(IdsOf(traits.cures)) + Listed(IdsOf(traits.right_if));
  // With no cure and no rule to go by, only the pattern tells one fault from another.
  cause += listed(cause.empty() ? traits.syntax : traits.names);
  if (cause.empty())
    cause = fmt::format("{} {} {}", source.flags, Index(source.unit.kind()),
                        source.text);  // It is not reduced.
  return fmt::format("{}\n{}{}\n{}\n{}{}", reduced.engine, NameOf(reduced.kind),
                     IdOf(traits.manner, traits.refusal), Listed(IdsOf(traits.needs)), cause,
                     reduced.is_in_baseline ? "\nbaseline" : "");
}

std::string SignatureOf(const Sighting& sighting, const Traits& traits) {
  return Digest(KeyOf(sighting, traits) + IdOf(traits.characters.value_or(CharSet())));
}

std::string BaselineIdOf(const Finding& finding) { return "baseline-" + finding.signature; }

Finding Unrepeatable(Sighting sighting) {
  sighting.count = 1;
  sighting.message += (sighting.message.empty() ? "" : "; ") +
                      std::string("not reduced, since it did not show again on its own");
  return {sighting, std::nullopt, SignatureOfUnrepeatable(sighting)};
}

bool IsUnrepeatable(const Finding& finding) {
  return finding.signature == SignatureOfUnrepeatable(finding);
}

JsonOut ToJson(const Finding& finding) {
  JsonOut json = ToJson(finding.failed);
  json.Add("engine", finding.engine).Add("version", finding.version);
  json.Add("kind", NameOf(finding.kind));
  if (finding.actual.skipped == nullptr) json.Add("actual", ToJson(finding.actual));
  json.Add("signature", finding.signature);
  json.Add("known", finding.is_known() ? finding.known : JsonOut());
  json.Add("count", finding.count);
  if (!finding.message.empty()) json.Add("message", finding.message);
  if (finding.is_in_baseline) json.Add("baseline", true);
  if (!finding.link.empty()) json.Add("link", finding.link);
  if (!finding.like.empty()) json.Add("like", finding.like);
  if (finding.traits) json.Add("traits", ToJson(*finding.traits));
  const auto write_other = [](const ReducedCase& other) { return ToJson(Finding::Of(other)); };
  if (!finding.also.empty()) json.Add("also", JsonOut::Array(finding.also, write_other));
  JsonOut answers = JsonOut::Object();
  for (const auto& [engine, answer] : finding.answers) answers.Add(engine, ToJson(answer));
  return json.Add("answers", answers);
}

Finding FindingFrom(const Json& json) {
  Finding finding = {SightingFrom(json), std::nullopt, json.StringOr("signature", ""),
                     json.StringOr("known", ""), json.StringOr("link", "")};
  finding.like = json.StringOr("like", "");
  if (const std::optional<Json> traits = json.Find("traits")) finding.traits = TraitsFrom(*traits);
  if (const std::optional<Json> also = json.Find("also")) {
    for (const Json& other : also->AsArray()) {
      const std::optional<Json> traits = other.Find("traits");
      finding.also.push_back({SightingFrom(other), traits ? TraitsFrom(*traits) : Traits()});
    }
  }
  return finding;
}

std::vector<Finding> ReadFindings(const std::string& path) {
  LineReader lines(path);
  std::vector<Finding> findings;
  while (const std::optional<Line> line = lines.Next()) {
    try {
      findings.push_back(FindingFrom(Json::ParseObject(WholeText(*line))));
    } catch (const BadInput& error) {
      throw BadInput(lines.PlaceOf(line->number) + ": " + error.what());
    }
  }
  return findings;
}

}  // namespace nerode
