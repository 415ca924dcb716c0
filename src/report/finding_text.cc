#include "report/finding_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "support/escape.h"
#include "support/wording.h"

namespace nerode {
namespace {

constexpr size_t kLongestShown = 400;

std::string Headline(const Finding& finding) {
  const std::string who = Printable(finding.engine + ' ' + finding.version);
  const std::string input = ShowInput(finding.failed.input, finding.failed.source.unit);
  switch (finding.kind) {
    case Failure::kWrong:
      return fmt::format("{} is wrong on {}", who, input);
    case Failure::kCrash:
      return fmt::format("{} crashes on {}", who, input);
    case Failure::kHang:
      return fmt::format("{} hangs on {}", who, input);
    case Failure::kRejected:
      break;
  }
  return fmt::format("{} rejects the pattern", who);
}

// One row for each distinct answer, with the engines that gave it.
void AddAnswerRows(const Finding& finding, std::vector<Row>& rows) {
  const Case& failed = finding.failed;
  std::vector<NamedAnswer> answers = finding.answers;
  if (answers.empty()) answers = {{finding.engine, finding.actual}, {"expected", failed.expected}};
  const auto is_wrong = [&](const NamedAnswer& named) {
    return named.engine == finding.engine ||
           !Compatible(named.answer, failed.expected, failed.question.op);
  };

  std::string label = ShowQuestion(failed.question);
  while (!answers.empty()) {
    const auto wrong = std::ranges::find_if(answers, is_wrong);
    const NamedAnswer first = wrong != answers.end() ? *wrong : answers.front();
    std::string engines;
    std::erase_if(answers, [&](const NamedAnswer& named) {
      if (named.answer != first.answer) return false;
      engines += (engines.empty() ? "" : ", ") + Printable(named.engine);
      return true;
    });
    const Tone tone = is_wrong(first) ? Tone::kBad : Tone::kPlain;
    rows.push_back({{std::exchange(label, "")}, {ShowAnswer(first.answer), tone}, {engines, tone}});
  }
}

// The start of the character that `offset` is in.
size_t CharStart(std::string_view text, size_t offset) {
  while (offset > 0 && offset < text.size() && IsContinuationByte(text[offset])) --offset;
  return std::min(offset, text.size());
}

}  // namespace

std::string ShowPattern(std::string_view text) {
  return text.empty() ? "(the empty pattern)" : Printable(Shortened(text, kLongestShown));
}

std::string ShowSource(const Source& source) {
  std::string text = ShowPattern(source.text);
  if (!source.flags.empty()) text += "   flags " + source.flags;
  if (source.unit.is_byte()) text += "   in Latin-1";
  const Modes modes = source.modes | (ModesOf(source.unit) - Modes{Mode::kLatin1});
  if (!modes.empty()) text += "   mode " + Listed(NamesOf(modes));
  return text;
}

std::string ShowAsUsed(std::string_view pattern, const Usage& usage) {
  if (usage.reading.language == nullptr)
    return ShowSource(Source::Of(std::string(pattern), usage.reading));
  return ShowPattern(pattern) + (usage.letters.empty() ? "" : "   flags " + usage.letters);
}

std::string ShowInput(std::string_view input, TextUnit unit) {
  if (input.size() <= kLongestShown) return Quoted(input, unit);
  return fmt::format("{}…{} ({})", Quoted(input.substr(0, CharStart(input, 40)), unit),
                     Quoted(input.substr(CharStart(input, input.size() - 20)), unit),
                     Counted(input.size(), "byte"));
}

std::string ShowAnswer(const Answer& answer) { return Shortened(ToString(answer), 120); }

std::string ShowQuestion(Question question) {
  if (question.anchored) return "match";
  if (question.offset) return question.longest ? "longest, offset" : "offset";
  if (!question.longest) return std::string(NameOf(question.op));
  return question.op == Op::kSearch ? "longest" : fmt::format("{}, longest", NameOf(question.op));
}

std::string ShowFindings(std::span<const Finding> findings, Style style) {
  std::string text;
  std::vector<Finding> left(findings.begin(), findings.end());
  while (!left.empty()) {
    const std::string headline = Headline(left.front());
    std::string messages;
    std::vector<Row> rows;
    std::erase_if(left, [&](const Finding& finding) {
      if (Headline(finding) != headline) return false;
      const std::string known =
          "  known as " + Printable(finding.known + ' ' + finding.link) + '\n';
      if (finding.is_known() && messages.find(known) == std::string::npos) messages += known;
      if (!finding.failed.history.empty()) {
        messages += "  after";
        for (const std::string& input : finding.failed.history)
          messages += ' ' + ShowInput(input, finding.failed.source.unit);
        messages += '\n';
      }
      if (!finding.message.empty()) messages += "  " + ShowPattern(finding.message) + '\n';
      if (finding.kind == Failure::kWrong && finding.actual != finding.failed.expected) {
        AddAnswerRows(finding, rows);
      }
      return true;
    });
    text += style.Paint(Tone::kBad, headline) + '\n' + messages + Tabulate(rows, style, "  ");
  }
  return text;
}

std::string ShowPatternError(std::string_view pattern, const PatternError& error, Style style) {
  constexpr size_t kContext = 36;
  const size_t begin = std::min(error.begin(), pattern.size());
  const size_t end = CharStart(pattern, std::clamp(error.end(), begin, begin + kContext));
  const size_t from = CharStart(pattern, begin - std::min(begin, kContext));
  const size_t to = CharStart(pattern, end + kContext);
  const std::string before = (from > 0 ? "…" : "") + Printable(pattern.substr(from, begin - from));
  const std::string fault = Printable(pattern.substr(begin, std::max(end, begin) - begin));
  const std::string after = Printable(pattern.substr(std::max(end, begin), to - end));
  const std::string caret = '^' + std::string(std::max<size_t>(DisplayWidth(fault), 1) - 1, '~');
  return fmt::format("{}\n  {}{}{}{}\n  {}{}\n", Printable(error.what()), before, fault, after,
                     to < pattern.size() ? "…" : "", std::string(DisplayWidth(before), ' '),
                     style.Paint(Tone::kBad, caret));
}

}  // namespace nerode
