#include <re2/re2.h>
#include <sys/mman.h>

#include "cases/case_file.h"
#include "cases/finding.h"
#include "decide/alternating/decider.h"
#include "engines/reference.h"
#include "fuzz/targets.h"
#include "oracles/oracles.h"
#include "protocol/messages.h"
#include "regex/printer.h"
#include "support/file_descriptor.h"
#include "syntax/parser.h"
#include "syntax/regex_literal.h"
#include "syntax/speller.h"

namespace nerode {
namespace {

// Runs a reader, which may refuse its input but do nothing worse.
template <typename Reader>
void Offer(Reader read) {
  try {
    Attempt(read);
  } catch (const BadInput&) {
    return;
  } catch (const Rejected&) {
    return;
  }
}

void ReadAsFiles(std::string_view bytes) {
  const FileDescriptor file(memfd_create("cases", MFD_CLOEXEC));
  if (write(file.get(), bytes.data(), bytes.size()) != std::ssize(bytes)) return;
  Offer([&] {
    LineReader lines("/proc/self/fd/" + std::to_string(file.get()));
    const std::unique_ptr<CaseReader> reader = ReadCases(lines);
    for (int count = 0; count < 1000 && reader->Next();) ++count;
  });
  Offer([&] { FindingFrom(Json::ParseObject(bytes)); });
  Offer([&] { ReadHello(bytes); });
  const std::vector<std::string> inputs = {"aé😀"};
  Offer([&] { ReadReply(bytes, inputs, TextUnit::kCodePoint, OffsetUnit::kUtf16); });
}

std::string CompareAcceptance(const Source& source, const PatternError* error) {
  // These are the documented exceptions, but for RE2's own limits.
  if (error != nullptr && error->kind() != PatternError::Kind::kMalformed) return {};
  if (source.syntax != kDefaultSyntax || !IsUtf8(source.text)) return {};
  const bool is_latin1 = source.unit.is_byte();
  const std::optional<std::string> text = source.unit.FromUtf8(source.text);
  if (!text) return {};
  RE2::Options options(is_latin1 ? RE2::Latin1 : RE2::Quiet);
  options.set_log_errors(false);
  options.set_max_mem(1 << 14);  // Its reader is all that matters here.
  const RE2 re2(*text, options);
  if (re2.error_code() == RE2::ErrorRepeatSize) return {};
  if ((re2.ok() || re2.error_code() == RE2::ErrorPatternTooLarge) == (error == nullptr)) return {};
  return error != nullptr ? std::string("RE2 accepts what we reject: ") + error->what()
                          : "we accept what RE2 rejects: " + re2.error();
}

std::string CheckRoundTrip(const Pattern& pattern, const std::string& text,
                           const Reading& reading) {
  try {
    const Pattern again = ReadPattern(text, reading);
    Budget budget({.steps = 200'000});
    // POSIX's syntax has neither lazy repeats nor parentheses that do not capture.
    const bool is_posix = !reading.dialect->syntax.parentheses.has_extensions;
    const Inquiry inquiry = {is_posix ? Aspect::kSearch : Aspect::kSpan, 0};
    // Past the regular syntax, another dialect's rules may give the same tree another meaning.
    if (!pattern.regex.is_regular() && reading != pattern.reading) return {};
    const Decision decision = pattern.regex.is_regular()
                                  ? Decide(pattern.regex, again.regex, inquiry, budget)
                                  : DecideByPaths(pattern, again, inquiry, budget);
    const bool differs = decision.shortest_difference() != nullptr ||
                         (!is_posix && again.regex.group_count() != pattern.regex.group_count());
    return differs ? "it means something else when written as " + text : "";
  } catch (const PatternError& error) {
    if (error.kind() == PatternError::Kind::kTooLarge) return {};
    if (reading != pattern.reading && !pattern.regex.is_regular()) return {};  // See Print.
    return "it cannot be read when written as " + text + ": " + error.what();
  }
}

// The parsed tree gives the very text back, and the normalized one the same meaning.
std::string CheckTrees(const Pattern& pattern) {
  const Dialect& dialect = pattern.reading.rules();
  const std::string spelled = Spell(Parse(pattern.text, pattern.reading), dialect);
  if (spelled != pattern.text) return "its syntax tree is spelled " + spelled;
  return CheckRoundTrip(pattern, Spell(EditableTreeOf(pattern), dialect), pattern.reading);
}

// One for each input, since all would take eighteen times as long.
const Dialect& OtherDialect(std::string_view bytes) {
  return Oracles()[bytes.size() % Oracles().size()].dialect();
}

std::string ReadInDialect(const Source& source, const Dialect& dialect) {
  try {
    const Pattern pattern = ReadPattern(source.text, source.ReadingIn(dialect));
    if (pattern.regex.unrolled_size() > 2000) return {};
    // The reference matcher has rules of its own for each dialect.
    Attempt([&] {
      Budget budget({.steps = 100'000});
      for (const Question question : kEveryQuestion)
        CompileReference(pattern, budget)->Match(question, "aab a\r\n", budget);
    });
    return CheckTrees(pattern);
  } catch (const PatternError& error) {
    const bool is_inside = error.begin() <= error.end() && error.end() <= source.text.size();
    return is_inside ? "" : "the error's place is outside the pattern";
  }
}

// As a literal of one language, with its flags.
void ReadAsInProgram(const std::string& text) {
  const Language& language = Languages()[text.size() % Languages().size()];
  RecognizeRegexLiteral(text, language);
  Offer([&] {
    const auto [pattern, flags] = ParseRegexLiteral(text, language);
    ReadAsUsed(pattern, UsageIn(language, DialectNamed(language.engine), flags));
  });
}

}  // namespace

std::string FuzzReaders(std::string_view bytes) {
  ReadAsFiles(bytes);
  const Source source = FuzzInput::From(bytes).source;
  ReadAsInProgram(source.text);
  if (const std::string problem = ReadInDialect(source, OtherDialect(bytes)); !problem.empty()) {
    return "in " + OtherDialect(bytes).name + ", " + problem;
  }
  std::optional<Pattern> pattern;
  static const DialectLookup dialect_named = DialectsBeside(OraclesNamed(kDefaultSyntax));
  try {
    pattern = ReadSource(source, dialect_named);
  } catch (const PatternError& error) {
    if (error.begin() > error.end() || error.end() > source.text.size())
      return "the error's place is outside the pattern";
    return CompareAcceptance(source, &error);
  }
  if (pattern->regex.unrolled_size() > 2000) return {};
  std::string problem = CompareAcceptance(source, nullptr);
  const Reading other = {.dialect = &OtherDialect(bytes), .unit = source.unit};
  Attempt([&] { problem += CheckRoundTrip(*pattern, Print(pattern->regex, other), other); });
  if (pattern->reading.dialect->syntax.notation == Notation::kPerl) problem += CheckTrees(*pattern);
  return problem;
}

}  // namespace nerode
