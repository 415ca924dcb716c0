#include "scanner/read/c_tokens.h"

#include <algorithm>

#include "support/ascii.h"
#include "support/fields.h"
#include "syntax/cursor.h"

namespace nerode {

size_t CTokenLength(std::string_view code) {
  if (code.starts_with("//")) return std::min(code.find('\n'), code.size());
  if (code.starts_with("/*")) return std::min(code.find("*/", 2), code.size() - 2) + 2;
  if (code[0] == '"' || code[0] == '\'') {
    size_t at = 1;
    while (at < code.size() && code[at] != code[0] && code[at] != '\n')
      at += code[at] == '\\' ? 2 : 1;
    return at < code.size() && code[at] == code[0] ? at + 1 : std::min(at, code.size());
  }
  for (const std::string_view pair : {"++", "--", "&&", "=="}) {
    if (code.starts_with(pair)) return 2;
  }
  return std::max<size_t>(1, std::ranges::find_if_not(code, IsAsciiWord) - code.begin());
}

size_t DirectiveLength(std::string_view code) {
  size_t length = 0;
  while (length < code.size() && code[length] != '\n')
    length += code.substr(length).starts_with("\\\n") ? 2 : CTokenLength(code.substr(length));
  return length;
}

std::vector<std::string_view> CTokens(std::string_view code) {
  std::vector<std::string_view> tokens;
  while (!code.empty()) {
    const std::string_view token = code.substr(0, CTokenLength(code));
    code.remove_prefix(token.size());
    // To the compiler, though not to flex, a backslash continues a comment.
    for (std::string_view line = token; token.starts_with("//") && Trimmed(line).ends_with('\\');) {
      line = code.substr(0, code.find('\n', 1));
      code.remove_prefix(line.size());
    }
    if (!IsAmong(token[0], " \t\n\r\f\v\\") && !token.starts_with("//") && !token.starts_with("/*"))
      tokens.push_back(token);
  }
  return tokens;
}

size_t EndOfAction(std::string_view source, size_t begin) {
  std::vector<size_t> open_braces;
  size_t at = begin;
  while (at < source.size() && (source[at] != '\n' || !open_braces.empty())) {
    const std::string_view token = source.substr(at, CTokenLength(source.substr(at)));
    if (token.starts_with("/*") && !token.substr(2).ends_with("*/"))
      throw PatternError("this comment is not closed", at, at + 2);
    if (token == "{") open_braces.push_back(at);
    if (token == "}" && !open_braces.empty()) open_braces.pop_back();
    at += token.size();
  }
  if (open_braces.empty()) return at;
  throw PatternError("missing } for this brace", open_braces[0], open_braces[0] + 1);
}

}  // namespace nerode
