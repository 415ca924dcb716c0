#include "scanner/read/lex_source.h"

#include "regex/lex_input.h"
#include "syntax/lookalikes.h"

namespace nerode {

std::string_view LexSource::TakeBlanks() {
  const size_t begin = offset();
  while (IsBlank(Peek())) Skip(1);
  return Since(begin);
}

std::string_view LexSource::TakeName() {
  const size_t begin = offset();
  Skip(LexNameLength(rest()));
  return Since(begin);
}

std::string_view LexSource::TakeLine() {
  const size_t begin = offset();
  Skip(rest().find('\n') + 1);
  return Since(begin);
}

void LexSource::SkipComment() {
  const size_t close = rest().find("*/", 2);
  if (close == std::string_view::npos)
    throw PatternError("this comment is not closed", offset(), offset() + 2);
  Skip(close + 2);
}

void LexSource::WarnOfLookalikeSince(size_t begin, Spec& spec) {
  if (const std::optional<std::string> warning = WarnOfLookalike(Since(begin)))
    spec.warnings.push_back({spec.name + ':' + std::to_string(LineAt(begin)), *warning});
}

Code LexSource::TakeBlock(std::string_view closing) {
  const size_t begin = offset();
  const size_t close = rest().find(closing);
  if (close == std::string_view::npos) {
    throw PatternError(closing[0] == '\n' ? "missing %} at the start of a line, for this %{"
                                          : "missing %} for this %{",
                       begin, begin + 2);
  }
  Skip(close);
  Code code = CodeSince(begin + 2);
  Skip(closing.size());
  TakeLine();
  return code;
}

}  // namespace nerode
