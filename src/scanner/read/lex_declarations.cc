#include "scanner/read/lex_declarations.h"

#include <fmt/format.h>

#include <algorithm>

#include "regex/lex_input.h"
#include "support/fields.h"

namespace nerode {
namespace {

class DeclarationReader {
 public:
  DeclarationReader(LexSource& source, Spec& spec) : in_(source), spec_(spec) {}

  LexSyntax Read() && {
    spec_.outline = {""};
    while (!in_.Sees("%%")) {
      if (in_.AtEnd()) in_.Fail(in_.offset(), "the file ends before the %% that opens its rules");
      ReadItem();
    }
    in_.TakeLine();
    syntax_.flags.Set(Flag::kIgnoreCase, spec_.options.Has("caseless"));
    syntax_.is_posix = spec_.options.Has("posix-compat");
    syntax_.is_lex_compatible = spec_.options.Has("lex-compat");
    return std::move(syntax_);
  }

 private:
  void ReadItem() {
    const size_t begin = in_.offset();
    if (in_.Takes("\n")) return;
    if (IsBlank(in_.Peek())) {
      in_.TakeLine();
      spec_.prologue.push_back(in_.CodeSince(begin));
    } else if (in_.Sees("/*")) {
      in_.SkipComment();
      spec_.prologue.push_back(in_.CodeSince(begin));
      SkipComments();
    } else if (in_.Sees("%{")) {
      Code code = in_.TakeBlock("\n%}");
      code.text.erase(0, code.text.find('\n'));  // flex drops what follows %{ on its line
      spec_.prologue.push_back(std::move(code));
    } else if (in_.Takes("%")) {
      ReadDirective(begin);
    } else if (in_.Sees("#line") || in_.Sees("# line")) {
      in_.TakeLine();
    } else {
      ReadDefinition();
    }
  }

  void SkipComments() {
    for (in_.TakeBlanks(); in_.Sees("/*"); in_.TakeBlanks()) in_.SkipComment();
  }

  void ReadDefinition() {
    const size_t begin = in_.offset();
    const std::string_view name = in_.TakeName();
    if (name.empty())
      in_.Fail(begin,
               "expected a definition or a % directive; indent code, or put it in %{ and %}");
    in_.TakeBlanks();
    const size_t first = in_.offset();
    const std::string_view line = in_.TakeLine();
    const size_t length = Trimmed(line.substr(0, line.size() - 1)).size();
    const auto fail = [&](std::string_view cause) {
      throw PatternError(fmt::format("{:.40} {}", name, cause), begin, begin + name.size());
    };
    if (length == 0) fail("is defined as nothing");
    if (!syntax_.definitions.emplace(name, LexSyntax::Definition{first, first + length}).second)
      fail("is defined twice");
    in_.WarnOfLookalikeSince(first, spec_);
    spec_.outline[0] += in_.Since(begin);
  }

  void ReadDirective(size_t begin) {
    std::string word;
    for (; IsAsciiLetter(in_.Peek()); in_.Skip(1)) word += static_cast<char>(in_.Peek() | 0x20);
    if (word == "option") {
      ReadOptions();
    } else if (word == "top") {
      ReadTop(begin);
    } else if (word == "array" || word == "pointer") {
      spec_.options.Set(word);
      in_.TakeLine();
    } else if (word.starts_with('s') || word.starts_with('x')) {
      ReadConditions(begin, /*are_exclusive=*/word[0] == 'x');
    } else if (word.size() == 1 && IsAmong(word[0], "aceknopr")) {
      in_.TakeLine();  // the sizes of the first Lex's tables
    } else {
      in_.Fail(begin, "unknown directive");
    }
  }

  void ReadTop(size_t begin) {
    in_.TakeBlanks();
    if (!in_.Takes("{")) in_.Fail(begin, "%top takes code in braces");
    const size_t first = in_.offset();
    for (int depth = 1; (depth += in_.Peek() == '{'   ? 1
                                  : in_.Peek() == '}' ? -1
                                                      : 0) > 0;
         in_.Skip(1)) {
      if (in_.AtEnd()) throw PatternError("missing } for this brace", first - 1, first);
    }
    spec_.top.push_back(in_.CodeSince(first));
    in_.TakeLine();
  }

  void ReadOptions() {
    for (SkipComments(); !in_.Takes("\n"); SkipComments()) {
      const size_t begin = in_.offset();
      in_.Skip(std::max<size_t>(1, in_.rest().find_first_of(" \t\n=")));
      const std::string_view name = in_.Since(begin);
      const std::optional<std::string> value = TakeValue();
      try {
        spec_.options.Set(name, value);
      } catch (const BadInput& error) {
        throw PatternError(error.what(), begin, begin + name.size());
      }
    }
  }

  std::optional<std::string> TakeValue() {
    in_.TakeBlanks();
    if (!in_.Takes("=")) return std::nullopt;
    in_.TakeBlanks();
    const std::string_view rest = in_.rest();
    const size_t close = rest.find_first_of("\"\n", 1);
    if (rest[0] != '"' || rest[close] != '"') in_.Fail(in_.offset(), "expected a value in quotes");
    in_.Skip(close + 1);
    return std::string(rest.substr(1, close - 1));
  }

  void ReadConditions(size_t directive, bool are_exclusive) {
    const size_t count_before = spec_.conditions.size();
    for (SkipComments(); !in_.Sees("\n"); SkipComments()) {
      const size_t begin = in_.offset();
      const std::string_view name = in_.TakeName();
      if (name.empty()) in_.Fail(begin, "expected the name of a start condition");
      if (std::ranges::count(spec_.conditions, name, &Condition::name) > 0)
        in_.Fail(begin, fmt::format("the start condition {:.40} is declared twice", name));
      if (spec_.conditions.size() == kMaxConditions)
        in_.Fail(begin, fmt::format("more start conditions than the limit of {}", kMaxConditions));
      spec_.conditions.Add({std::string(name), are_exclusive});
      spec_.outline[0] += fmt::format("%{} {}\n", are_exclusive ? 'x' : 's', name);
    }
    if (spec_.conditions.size() == count_before) in_.Fail(directive, "this declares no name");
  }

  LexSource& in_;
  Spec& spec_;
  LexSyntax syntax_;
};

}  // namespace

LexSyntax ReadDeclarations(LexSource& source, Spec& spec) {
  return DeclarationReader(source, spec).Read();
}

}  // namespace nerode
