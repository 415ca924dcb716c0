#include "regex/lex_input.h"

#include <fmt/format.h>

#include <algorithm>

#include "support/ascii.h"
#include "support/wording.h"
#include "syntax/cursor.h"
#include "syntax/limits.h"

namespace nerode {

size_t LexNameLength(std::string_view text) {
  if (text.empty() || IsAsciiDigit(text[0]) || text[0] == '-') return 0;
  const auto is_part = [](char c) { return IsAsciiWord(c) || c == '-'; };
  return std::ranges::find_if_not(text, is_part) - text.begin();
}

char LexInput::Peek(size_t ahead) const {
  if (ahead < pending_.size()) return pending_[pending_.size() - 1 - ahead].value;
  const size_t at = offset_ + ahead - pending_.size();
  return at < source_.size() ? source_[at] : '\n';
}

bool LexInput::Sees(std::string_view token) const {
  for (size_t i = 0; i < token.size(); ++i) {
    if (Peek(i) != token[i]) return false;
  }
  return true;
}

bool LexInput::Takes(std::string_view token) {
  if (!Sees(token)) return false;
  Skip(token.size());
  return true;
}

void LexInput::Skip(size_t bytes) {
  for (; bytes > 0 && !AtEnd(); --bytes) {
    last_end_ = place() + 1;
    if (pending_.empty()) {
      ++offset_;
    } else {
      pending_.pop_back();
    }
  }
}

char32_t LexInput::TakeChar() {
  const std::array bytes = {Peek(), Peek(1), Peek(2), Peek(3)};
  const auto [code, width] = DecodeAt({bytes.data(), bytes.size()}, 0, syntax_.source_unit);
  Skip(width);
  return code;
}

bool LexInput::Expand(bool may_end_context) {
  if (Peek() != '{') return false;
  std::string name;
  while (Peek(name.size() + 1) != '}' && !AtBlank(name.size() + 1)) name += Peek(name.size() + 1);
  if (name.empty() || LexNameLength(name) != name.size() || Peek(name.size() + 1) != '}')
    return false;

  const size_t begin = place();
  const size_t parent = pending_.empty() ? 0 : pending_.back().expansion;
  Skip(name.size() + 2);
  const auto found = syntax_.definitions.find(name);
  if (found == syntax_.definitions.end()) Fail(begin, fmt::format("{:.40} is not defined", name));
  RefuseRecursion(begin, name, parent);
  const auto [first, end] = found->second;
  expanded_bytes_ += end - first;
  if (expanded_bytes_ > kMaxPatternBytes) {
    Fail(begin,
         "with its definitions put in, the pattern is longer than the limit of " +
             Counted(kMaxPatternBytes, "byte"),
         PatternError::Kind::kTooLarge);
  }

  const bool is_bare = syntax_.is_lex_compatible || source_[first] == '^' ||
                       source_[end - 1] == '$' || (may_end_context && AtBlank());
  const size_t expansion = expansions_.size();
  expansions_.push_back({found->first, parent});
  if (!is_bare) pending_.push_back({')', end - 1, expansion});
  for (size_t at = end; at-- > first;) pending_.push_back({source_[at], at, expansion});
  if (!is_bare) pending_.push_back({'(', first, expansion});
  return true;
}

void LexInput::RefuseRecursion(size_t begin, std::string_view name, size_t expansion) const {
  std::vector<std::string_view> users;
  for (; expansion != 0; expansion = expansions_[expansion].parent) {
    users.push_back(expansions_[expansion].name);
    Cursor(source_, TextUnit::kByte).CheckNesting(begin, users.size());
    if (users.back() != name) continue;
    std::string cycle;
    for (size_t i = users.size(); i-- > 0;) cycle += fmt::format("{} -> ", users[i]);
    Fail(begin, fmt::format("a definition cannot be recursive: {}{}", cycle, name));
  }
}

void LexInput::Fail(size_t begin, const std::string& cause, PatternError::Kind kind) const {
  // What was read since may lie in another line, that of a definition.
  const size_t line_end = std::min(source_.find('\n', begin), source_.size());
  const bool is_near = last_end_ > begin && last_end_ <= line_end;
  throw PatternError(cause, begin, is_near ? last_end_ : begin + 1, kind);
}

}  // namespace nerode
