#include "oracles/re2/oracle.h"

#include <re2/re2.h>

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "dialect/editions.h"
#include "engines/iteration.h"
#include "oracles/linked.h"
#include "support/release.h"

namespace nerode {
namespace {

// RE2 works on bytes, so \B holds between the bytes of one character.
constexpr const char* kInsideCharacter = "an empty match inside a UTF-8 character";

std::unique_ptr<RE2> CompileRe2(const Pattern& pattern, bool longest) {
  const Flags flags = pattern.reading.flags;
  const bool is_latin1 = pattern.reading.unit.is_byte();
  RE2::Options options;
  options.set_log_errors(false);
  options.set_encoding(is_latin1 ? RE2::Options::EncodingLatin1 : RE2::Options::EncodingUTF8);
  options.set_longest_match(longest);
  options.set_case_sensitive(!flags.Has(Flag::kIgnoreCase));
  options.set_dot_nl(flags.Has(Flag::kDotAll));
  // The option for this counts only in POSIX syntax.
  const std::string text = (flags.Has(Flag::kMultiLine) ? "(?m)" : "") + EncodedText(pattern);
  auto re2 = std::make_unique<RE2>(text, options);

  if (re2->error_code() == RE2::ErrorRepeatSize) throw EngineLimit("RE2 takes counts up to 1,000");
  if (re2->error_code() == RE2::ErrorPatternTooLarge) throw EngineLimit("over RE2's memory limit");
  if (!re2->ok()) throw Rejected(re2->error());
  return re2;
}

class Re2Matcher : public Matcher {
 public:
  explicit Re2Matcher(const Pattern& pattern)
      : pattern_(pattern), first_(CompileRe2(pattern, /*longest=*/false)) {}

  Detail Tells(Question) const override { return Detail::kGroups; }
  Size size() const override { return {static_cast<size_t>(first_->ProgramSize()), "instruction"}; }

  Answer Match(Question question, std::string_view input, Budget& budget) override {
    budget.Spend(16 + input.size());
    if (question.longest && !longest_) longest_ = CompileRe2(pattern_, /*longest=*/true);
    const RE2& re2 = question.longest ? *longest_ : *first_;
    is_inside_character_ = false;
    Answer answer =
        question.op == Op::kAll ? FindAll(re2, input, budget) : FindGroups(re2, input, question);
    return is_inside_character_ ? Answer::Skipped(kInsideCharacter) : std::move(answer);
  }

 private:
  Answer FindGroups(const RE2& re2, std::string_view input, Question question) {
    const size_t from = StartOf(question, input, pattern_.reading.unit);
    const RE2::Anchor anchor = question.op == Op::kFull ? RE2::ANCHOR_BOTH : RE2::UNANCHORED;
    if (!Find(re2, input, from, anchor, 1 + re2.NumberOfCapturingGroups())) return {};
    std::vector<Span> spans(groups_.size());
    for (size_t group = 0; group < spans.size(); ++group) spans[group] = SpanOf(group);
    return Answer::At(std::move(spans));
  }

  // RE2 has no iterator; this is the loop of its GlobalReplace.
  Answer FindAll(const RE2& re2, std::string_view input, Budget& budget) {
    const Text text(input, pattern_.regex);
    return AllMatches(text, [&](size_t from) -> std::optional<Span> {
      budget.Spend(16);
      if (!Find(re2, input, from, RE2::UNANCHORED, 1) || is_inside_character_) return std::nullopt;
      return SpanOf(0);
    });
  }

  bool Find(const RE2& re2, std::string_view input, size_t from, RE2::Anchor anchor,
            int group_count) {
    // An unset group is a null pointer, so the text itself must not be one.
    text_ = {DataOf(input), input.size()};
    groups_.resize(group_count);
    if (!re2.Match(text_, from, text_.size(), anchor, groups_.data(), group_count)) return false;
    const auto [start, end] = SpanOf(0);
    is_inside_character_ = !pattern_.reading.unit.is_byte() && start == end &&
                           start < input.size() && IsContinuationByte(input[start]);
    return true;
  }

  // In the last match.
  Span SpanOf(size_t group) const {
    if (groups_[group].data() == nullptr) return {};
    const size_t start = groups_[group].data() - text_.data();
    return Span::Of(start, start + groups_[group].size());
  }

  const Pattern& pattern_;
  std::unique_ptr<RE2> first_;
  std::unique_ptr<RE2> longest_;
  re2::StringPiece text_;
  std::vector<re2::StringPiece> groups_;
  bool is_inside_character_ = false;
};

// Newer builds of RE2 know only the version of their shared library. Then it is the first release
// whose rules the engine shows.
std::string_view LinkedRe2Release() {
  if (Release::Of(NERODE_RE2_VERSION) >= Release::Of(Re2Dialect().history.first))
    return NERODE_RE2_VERSION;
  if (!RE2::FullMatch("\xF1", RE2("(?i)\xD1", RE2::Latin1))) return "2024-03-01";
  if (RE2::FullMatch("\U0002EBF0", "\\pL")) return "2023-11-01";
  return RE2("(?<n>a)", RE2::Quiet).ok() ? "2023-09-01" : Re2Dialect().history.first;
}

const Dialect& LinkedRe2Dialect() {
  const Dialect& dialect = AtRelease(Re2Dialect(), LinkedRe2Release());
  // A script tells as much as \pL would, and is far quicker to compile.
  return RE2("\\p{Kawi}", RE2::Quiet).ok() ? dialect : WithUnicode(dialect, {14, 0});
}

}  // namespace

Engine Re2Oracle(double /*timeout_seconds*/) {
  return {.name = "re2",
          .family = "re2",
          .compile = [](const Pattern& pattern,
                        Budget&) { return std::make_unique<Re2Matcher>(pattern); },
          .version = NERODE_RE2_VERSION,
          .dialect = &LinkedRe2Dialect(),
          .is_linked = true,
          .is_sturdy = true,
          .modes = {Mode::kLatin1, Mode::kLongest, Mode::kOffset}};
}

}  // namespace nerode
