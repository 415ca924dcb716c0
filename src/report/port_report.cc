#include "report/port_report.h"

#include <fmt/format.h>

#include "report/basis_report.h"
#include "report/equiv_report.h"
#include "report/finding_text.h"
#include "report/program_code.h"
#include "support/escape.h"
#include "support/wording.h"
#include "unicode/versions.h"

namespace nerode {
namespace {

constexpr std::array kExceptionIds = {"split characters", "long foldings", "marks",
                                      "unicode versions"};

std::string WhatIsKept(const Query& query) {
  if (query.is_every_call()) return "finds the same matches, however it is called,";
  const auto [aspect, anchoring] = query.criteria().front();
  const std::string kept =
      std::array{"matches the same whole strings", "finds a match in the same texts",
                 "finds the same match", "finds the same match and groups",
                 "finds the same successive matches"}
          .at(Index(aspect));
  return anchoring == Anchoring::kNone
             ? kept
             : fmt::format("{}, for the call {},", kept, kCallNames.at(Index(*query.call)));
}

std::string Claim(const Query& query, bool is_of_every_text) {
  std::string kept = WhatIsKept(query);
  if (is_of_every_text && query.criteria().front().aspect >= Aspect::kSpan)
    return kept + " in every text";
  if (kept.ends_with(',')) kept.pop_back();
  return kept;
}

std::string_view NameOf(const PortTarget& target) {
  return target.language != nullptr ? target.language->title : target.dialect->name;
}

UsedPair PairOf(const PortRequest& request, const PortCandidate& port) {
  return {{request.text, port.text}, {request.usage, port.usage}};
}

std::string ShowException(Exception kind, const CharSet& characters, const PortRequest& request,
                          const PortCandidate& port) {
  switch (kind) {
    case Exception::kSplitCharacters:
      return request.usage.reading.unit.is_byte()
                 ? "a character past ASCII, which the original reads as several bytes"
                 : "a character past U+FFFF, which the original reads as two";
    case Exception::kLongFoldings:
      return "a letter such as ß, which one of the two takes for several when it ignores case";
    case Exception::kMarks:
      return "a combining mark, past which Java's \\b looks";
    case Exception::kOtherUnicode:
      break;
  }
  return fmt::format("one of {} that Unicode {} and {} class differently, such as U+{:04X}",
                     Counted(characters.size(), "character"),
                     NameOf(request.usage.reading.dialect->semantics.unicode),
                     NameOf(port.usage.reading.dialect->semantics.unicode),
                     uint32_t{characters.ranges()[0].first});
}

// From the number of a group to what it is called now, which may be nothing.
std::map<uint32_t, std::string> RenamedGroups(const PortRequest& request, const Regex& port) {
  std::map<uint32_t, std::string> renamed;
  for (const auto& [group, name] : request.group_names) {
    const auto now = port.group_names().find(group);
    if (port.group_count() == request.group_count &&
        (now == port.group_names().end() || now->second != name))
      renamed[group] = now == port.group_names().end() ? "" : now->second;
  }
  return renamed;
}

// In full, since it is there to be copied.
std::string ShowCandidate(const PortCandidate& port, Style style) {
  const Reading& reading = port.usage.reading;
  if (reading.language != nullptr)
    return style.Paint(Tone::kStrong, CodeOf(port.text, port.usage)) + '\n';
  std::string text = style.Paint(Tone::kStrong, Printable(port.text)) + '\n';
  if (Printable(port.text) != port.text)
    text += "where invisible characters are shown as escapes; --json has the very text\n";
  if (!reading.flags.empty()) text += fmt::format("with the flags {}\n", reading.flag_letters());
  if (!reading.modes.empty())
    text += fmt::format("in the mode {}\n", Listed(NamesOf(reading.modes)));
  if (const std::string_view standing = reading.rules().profile.standing_flag; !standing.empty())
    text += fmt::format("with {} set\n", standing);
  return text;
}

std::string ShowPort(const PortRequest& request, const Porting::Attempt& port, Style style) {
  const UsedPair pair = PairOf(request, port.candidate);
  const EquivResult& result = port.result.decisive;
  std::string text =
      ShowCandidate(port.candidate, style) +
      fmt::format("\n{}: in {}, this {}\n", style.Paint(Tone::kGood, "proved"),
                  NameOf(request.target),
                  Claim(port.query, port.exceptions.empty() && result.basis.left_out.empty()));
  for (const auto& [kind, characters] : port.exceptions) {
    text += fmt::format("{} in a text with {}\n", style.Paint(Tone::kWarning, "except"),
                        ShowException(kind, characters, request, port.candidate));
  }
  if (const std::optional<Example>& example = port.exceptional) {
    const auto [original, ported] = ShowAnswers(pair, *example, Detail::kSpan);
    text += fmt::format("  on {}, the original gives {} and the port {}\n",
                        ShowWitness(pair, example->input, result.unit), original, ported);
  }
  for (const auto& [group, name] : RenamedGroups(request, port.candidate.pattern.regex)) {
    text += fmt::format("The group {} is now {}.\n", Printable(request.group_names.at(group)),
                        name.empty() ? fmt::format("just number {}", group) : name);
  }
  text += ShowRemarks(pair, port.result, style);
  if (port.result.trial.engines.empty())
    text += style.Paint(Tone::kFaint, "It was not tried in a real engine.") + '\n';
  const std::string findings = ShowFindings(port.result.trial.findings, style);
  return text + BasisLine(result.basis, style) + (findings.empty() ? "" : '\n' + findings);
}

std::string WhyNot(const Porting& porting) {
  if (porting.is_out_of_time) return OutOfTime().what();
  if (porting.gap || !porting.nearest) return porting.gap.message;
  const EquivResult& result = porting.nearest->result.decisive;
  return result.witness ? "it has other rules for matching" : DoubtOf(result);
}

std::string OptionsOf(const Query& query) {
  return query.call ? fmt::format("--call {}", kCallNames.at(Index(*query.call)))
                    : fmt::format("--by {}", kAspectNames.at(Index(*query.by)));
}

JsonOut CandidateToJson(const PortCandidate& port) {
  JsonOut json = JsonOut::Object().Add("pattern", port.text).Add("flags", port.usage.letters);
  if (port.usage.reading.language != nullptr)
    return json.Add("code", CodeOf(port.text, port.usage));
  return json.Add("modes", JsonOut::Array(NamesOf(port.usage.reading.modes)));
}

JsonOut PortToJson(const PortRequest& request, const Porting::Attempt& port) {
  JsonOut json = CandidateToJson(port.candidate)
                     .Add("by", kAspectNames.at(Index(port.query.criteria().front().aspect)));
  if (port.query.call) json.Add("call", kCallNames.at(Index(*port.query.call)));
  JsonOut exceptions = JsonOut::Object();
  for (const auto& [kind, characters] : port.exceptions)
    exceptions.Add(kExceptionIds.at(Index(kind)), characters.size());
  json.Add("except", exceptions);
  if (port.exceptional)
    json.Add("differs_on", ExampleToJson(*port.exceptional, port.result.decisive.unit));
  JsonOut renamed = JsonOut::Object();
  for (const auto& [group, name] : RenamedGroups(request, port.candidate.pattern.regex))
    renamed.Add(std::to_string(group), name);
  return json.Add("renamed", renamed);
}

}  // namespace

std::string_view VerdictOf(const Porting& porting) {
  if (porting.is_proved()) return "ported";
  if (porting.has_none()) return "none";
  return porting.nearest ? NameOf(porting.nearest->result.decisive.verdict) : "undecided";
}

std::string ShowPorting(const PortRequest& request, const Porting& porting, Style style) {
  if (porting.is_proved()) return ShowPort(request, *porting.best, style);
  std::string text =
      fmt::format("{}: found no pattern for {} that {}: {}\n",
                  style.Paint(Tone::kBad, VerdictOf(porting)), NameOf(request.target),
                  Claim(porting.asked, /*is_of_every_text=*/true), Printable(WhyNot(porting)));
  if (const std::optional<Porting::Attempt>& nearest = porting.nearest) {
    const EquivResult& result = nearest->result.decisive;
    if (result.witness) {
      text += "\nThe nearest differs:\n\n" +
              ShowEquiv(PairOf(request, nearest->candidate), porting.asked, nearest->result, style);
    } else if (result.verdict == EquivResult::Verdict::kTested) {
      text +=
          fmt::format("\nThis one has no proof, but showed no difference on {}:\n\n{}",
                      Counted(result.tested_on, "input"), ShowCandidate(nearest->candidate, style));
    }
  }
  if (!porting.best) return text;
  return text + fmt::format("\nIf less will do ({}):\n\n{}", OptionsOf(porting.best->query),
                            ShowPort(request, *porting.best, style));
}

JsonOut PortingToJson(const PortRequest& request, const Porting& porting) {
  const PortTarget& target = request.target;
  JsonOut json =
      JsonOut::Object()
          .Add("pattern", request.text)
          .Add("to", target.language != nullptr ? target.language->name : target.dialect->name)
          .Add("verdict", VerdictOf(porting));
  if (porting.best) {
    AddFields(json, porting.best->result.decisive.basis);
    AddRemarkFields(json, porting.best->result);
  }
  json.Add("port", porting.best ? PortToJson(request, *porting.best) : JsonOut());
  if (porting.is_proved()) return json;
  json.Add("reason", WhyNot(porting));
  if (!porting.nearest) return json;
  JsonOut nearest = CandidateToJson(porting.nearest->candidate);
  AddEquivFields(nearest, PairOf(request, porting.nearest->candidate), porting.nearest->result);
  return json.Add("nearest", nearest);
}

}  // namespace nerode
