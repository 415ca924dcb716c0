#include "report/spec_remarks.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "regex/lex_printer.h"
#include "report/finding_text.h"
#include "support/escape.h"
#include "support/wording.h"

namespace nerode {
namespace {

struct RemarkTitle {
  const char* key;
  const char* heading;
};

constexpr std::array<RemarkTitle, 8> kRemarkTitles = {{
    {"shadowed", "Rules that can never match"},
    {"dangerous", "Dangerous trailing context"},
    {"empty_tokens", "Tokens that can be empty, so that the scanner may never move on"},
    {"quadratic", "Quadratic rescanning, in flex's scanners and those of verify lex"},
    {"unmatched", "Input that no rule takes"},
    {"empty", "Rules that match the empty string"},
    {"backing_up", "Backing up"},
    {"overlaps", "Overlapping rules"},
}};

std::string ShowBytes(std::string_view bytes) { return Quoted(Shortened(bytes, 80)); }

std::string ShowLinesOf(const Spec& spec, std::span<const RuleId> rules) {
  constexpr size_t kMostLines = 8;
  std::vector<std::string> lines;
  for (const RuleId rule : rules.first(std::min(rules.size(), kMostLines)))
    lines.push_back(Printable(spec.rules[rule].Place()).substr(std::size("line")));
  if (rules.size() > kMostLines) lines.push_back(fmt::format("{} more", rules.size() - kMostLines));
  return (rules.size() == 1 ? "line " : "lines ") + Listed(lines);
}

std::string ShowStart(const Spec& spec, Start start) {
  return (start.condition == kInitial ? "" : " in " + spec.conditions[start.condition].name) +
         (start.is_line_start ? "" : " inside a line");
}

// Those in which one rule loses become one.
std::vector<Remark> WithOverlapsJoined(std::span<const Remark> remarks) {
  std::vector<Remark> joined;
  for (const Remark& remark : remarks) {
    if (remark.kind == Remark::Kind::kOverlap && !joined.empty() &&
        joined.back().kind == remark.kind && joined.back().rule == remark.rule) {
      joined.back().others.push_back(remark.others[0]);
    } else {
      joined.push_back(remark);
    }
  }
  return joined;
}

JsonOut RemarkToJson(const Spec& spec, const Remark& remark) {
  using Kind = Remark::Kind;
  JsonOut json = JsonOut::Object();
  if (remark.rule) json.Add("line", spec.rules[*remark.rule].line);
  if (remark.rule && !spec.rules[*remark.rule].file.empty())
    json.Add("file", spec.rules[*remark.rule].file);
  const auto line_of = [&](RuleId rule) { return JsonOut(spec.rules[rule].line); };
  if (remark.kind == Kind::kShadowed || remark.kind == Kind::kOverlap ||
      remark.kind == Kind::kBackingUp)
    json.Add("by", JsonOut::Array(remark.others, line_of));
  if (remark.example) AddScannerInput(json, spec, *remark.example);
  if (remark.kind == Kind::kDangerous || remark.kind == Kind::kBackingUp)
    json.Add("length", remark.length);
  if (remark.kind == Kind::kDangerous) json.Add("flex_length", remark.flex_length);
  if (remark.kind == Kind::kQuadratic) AddBytes(json, "suffix", remark.suffix);
  if (remark.kind == Kind::kUnmatched) json.Add("bytes", PrintLexClass(remark.bytes));
  return json;
}

}  // namespace

std::string ShowFileError(const FileError& error, Style style) {
  // A tab would show as \t, which in a Lex file means something else.
  std::string line = error.line();
  std::ranges::replace(line, '\t', ' ');
  return ShowPatternError(line, error.in_line(), style);
}

std::string ShowScannerInput(const Spec& spec, const ScannerInput& input) {
  return ShowBytes(input.text) + ShowStart(spec, input.start);
}

JsonOut& AddBytes(JsonOut& json, const std::string& key, std::string_view bytes) {
  json.Add(key, bytes);
  return IsUtf8(bytes) ? json : json.Add(key + "_hex", ToHex(bytes));
}

JsonOut& AddScannerInput(JsonOut& json, const Spec& spec, const ScannerInput& input) {
  return AddBytes(json, "input", input.text)
      .Add("condition", spec.conditions[input.start.condition].name)
      .Add("line_start", input.start.is_line_start);
}

std::string DescribeRemark(const Spec& spec, const Remark& remark) {
  using Kind = Remark::Kind;
  const ScannerInput example = remark.example.value_or(ScannerInput());
  std::string shown = ShowScannerInput(spec, example);
  const std::string others = ShowLinesOf(spec, remark.others);
  const auto prefix = [&](size_t length) { return ShowBytes(example.text.substr(0, length)); };
  switch (remark.kind) {
    case Kind::kShadowed:
      if (remark.others.empty()) return "it matches no string at all";
      return fmt::format("all that it matches goes to {}, such as {}", others, shown);
    case Kind::kDangerous:
      return fmt::format("of {} the token is {}, but flex takes {}", shown, prefix(remark.length),
                         prefix(remark.flex_length));
    case Kind::kEmptyToken:
      return fmt::format("all of {} is context", shown);
    case Kind::kQuadratic:
      return fmt::format("on {} many times over{}, it reads to the end again and again", shown,
                         remark.suffix.empty() ? "" : " and then " + ShowBytes(remark.suffix));
    case Kind::kUnmatched:
      if (remark.bytes.empty()) return shown;
      return fmt::format("{}: any one of {}{}", shown, Shortened(PrintLexClass(remark.bytes), 80),
                         spec.options.Has("default") ? "" : " jams the scanner");
    case Kind::kEmpty:
      return remark.example ? "a scanner never takes that match"
                            : "it wins no other, so it is never taken";
    case Kind::kBackingUp:
      return fmt::format("{} starts it; if no more fits, {} {}", shown, prefix(remark.length),
                         remark.others.empty() ? "is left unmatched" : "goes to " + others);
    case Kind::kOverlap:
      return fmt::format("loses to {}, as on {}", others, shown);
  }
  return {};
}

std::string ShowRemarks(const Spec& spec, std::span<const Remark> remarks, size_t most,
                        Style style) {
  const std::vector<Remark> joined = WithOverlapsJoined(remarks);
  std::string text;
  for (auto first = joined.begin(); first != joined.end();) {
    const auto last = std::find_if(first, joined.end(),
                                   [&](const Remark& each) { return each.kind != first->kind; });
    const size_t count = last - first;
    std::vector<Row> rows;
    for (const Remark& remark :
         std::span(first, IsWarning(*first) ? count : std::min(count, most))) {
      Row& row = rows.emplace_back();
      if (remark.rule) {
        const Rule& rule = spec.rules[*remark.rule];
        row = {{Printable(rule.Place())}, {Printable(Shortened(rule.text, 28)), Tone::kStrong}};
      }
      row.push_back({DescribeRemark(spec, remark)});
    }
    if (rows.size() < count)
      rows.push_back({{fmt::format("and {} more; see --all", count - rows.size()), Tone::kFaint}});
    text += fmt::format("{}\n{}\n",
                        style.Paint(IsWarning(*first) ? Tone::kWarning : Tone::kStrong,
                                    kRemarkTitles.at(Index(first->kind)).heading),
                        Tabulate(rows, style, "  "));
    first = last;
  }
  return text;
}

void AddRemarks(JsonOut& json, const Spec& spec, std::span<const Remark> remarks) {
  std::array<JsonOut, kRemarkTitles.size() + 1> lists;
  lists.fill(JsonOut::Array());
  for (const Remark& remark : remarks) {
    const bool is_unwarned =
        remark.kind == Remark::Kind::kShadowed && !IsWarnedOfByFlex(spec, remark);
    (is_unwarned ? lists.back() : lists.at(Index(remark.kind))).Add(RemarkToJson(spec, remark));
  }
  for (size_t kind = 0; kind < kRemarkTitles.size(); ++kind)
    json.Add(kRemarkTitles.at(kind).key, lists.at(kind));
  json.Add("also_shadowed", lists.back());
}

}  // namespace nerode
