#include "sources/fixing.h"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

namespace nerode {
namespace {

// As a string between such quotes has it in all five languages.
std::string Escaped(std::string_view text, char quote) {
  const std::map<char, char> letters = {
      {'\\', '\\'}, {quote, quote}, {'\n', 'n'}, {'\r', 'r'}, {'\t', 't'}};
  std::string escaped;
  for (const char byte : text) {
    const auto letter = letters.find(byte);
    escaped += letter == letters.end() ? std::string{byte} : std::string{'\\', letter->second};
  }
  return escaped;
}

// Ways to write `text` where `old_text` is written as `written`. The first keep the author's bytes
// before and after what changes.
std::vector<std::string> Spellings(std::string_view text, std::string_view old_text,
                                   std::string_view written, char quote) {
  const size_t head = std::ranges::mismatch(text, old_text).in1 - text.begin();
  size_t tail = 0;
  while (head + tail < std::min(text.size(), old_text.size()) &&
         text[text.size() - 1 - tail] == old_text[old_text.size() - 1 - tail])
    ++tail;
  std::vector<std::string> spellings;
  const auto add = [&](const auto& spell) {
    const std::string before = spell(text.substr(0, head));
    const std::string rest = spell(old_text.substr(head));
    const size_t old_middle = spell(old_text.substr(head, old_text.size() - head - tail)).size();
    const std::string middle = spell(text.substr(head, text.size() - head - tail));
    if (!written.starts_with(before) && !written.ends_with(rest)) return;
    const size_t at = written.starts_with(before) ? before.size() : written.size() - rest.size();
    spellings.push_back(std::string(written).replace(at, old_middle, middle));
  };
  const auto as_it_is = [](std::string_view part) { return std::string(part); };
  if (written == old_text) add(as_it_is);
  add([&](std::string_view part) { return Escaped(part, quote); });
  add(as_it_is);
  spellings.push_back(Escaped(text, quote));
  return spellings;
}

bool ReadsAs(const FileRegexes& read, const FileRegexes& before, size_t index,
             const std::string& pattern) {
  if (read.fault || read.regexes.size() != before.regexes.size()) return false;
  for (size_t i = 0; i < read.regexes.size(); ++i) {
    const FoundRegex& old = before.regexes[i];
    if (read.regexes[i].pattern != (i == index ? pattern : old.pattern) ||
        read.regexes[i].flags != old.flags || read.regexes[i].ingredients != old.ingredients)
      return false;
  }
  return true;
}

}  // namespace

std::string WriteRepair(size_t index, const std::string& pattern, SourceFile& file,
                        FileRegexes& found, const Finders& finders) {
  if (!file.bytes()) return "the file is not saved as UTF-8";
  const FoundRegex regex = found.regexes.at(index);
  if (regex.calls.is_a_part) return "it also goes into other patterns, for which there is no proof";
  const std::string old_pattern = regex.pattern.value_or("");
  size_t end = 0;
  for (const auto& [text, inside_quotes] : regex.pieces) {
    const size_t begin = std::exchange(end, end + text.size());
    const size_t others = old_pattern.size() - text.size();
    const bool holds_the_change = pattern.size() >= others &&
                                  pattern.starts_with(old_pattern.substr(0, begin)) &&
                                  pattern.ends_with(old_pattern.substr(end));
    if (!inside_quotes || !holds_the_change) continue;
    const char quote = file.text()[inside_quotes->end];
    for (const std::string& spelling : Spellings(pattern.substr(begin, pattern.size() - others),
                                                 text, file.TextOf(*inside_quotes), quote)) {
      SourceFile edited = file;
      edited.Replace(*inside_quotes, spelling);
      FileRegexes read = finders.Find(edited);
      if (!ReadsAs(read, found, index, pattern)) continue;
      file = std::move(edited);
      found = std::move(read);
      return "";
    }
  }
  return "it is not within one plain literal at this call, or that goes into another pattern";
}

}  // namespace nerode
