#include "sources/source_file.h"

#include <algorithm>
#include <filesystem>
#include <map>
#include <utility>

#include "support/fields.h"
#include "support/files.h"
#include "support/text_source.h"

namespace nerode {

std::string Place::ToString() const {
  std::string text = file;
  for (const size_t number : {line, column}) {
    if (number > 0) text += ':' + std::to_string(number);
  }
  return text;
}

const Language* LanguageOfFile(std::string_view path) {
  static const std::map<std::string, std::string_view> languages = {
      {".py", "python"},  {".pyw", "python"}, {".js", "js"},        {".mjs", "js"},
      {".cjs", "js"},     {".jsx", "js"},     {".ts", "js"},        {".mts", "js"},
      {".cts", "js"},     {".tsx", "js"},     {".java", "java"},    {".go", "go"},
      {".rb", "ruby"},    {".rake", "ruby"},  {".gemspec", "ruby"}, {"Rakefile", "ruby"},
      {"Gemfile", "ruby"}};
  const std::filesystem::path name(path);
  const auto found = languages.find(name.has_extension() ? AsciiLower(name.extension().string())
                                                         : name.filename().string());
  return found == languages.end() ? nullptr : FindLanguage(found->second);
}

SourceFile::SourceFile(std::string name, const std::string& path)
    : name_(std::move(name)), text_(ReadWholeText(path)) {
  std::string bytes;
  for (TextSource source(path, TextSource::Decoding::kNone); source.Read(bytes);) continue;
  if (bytes == text_ || bytes == "\uFEFF" + text_) bytes_ = std::move(bytes);
  for (size_t at = 0;
       const std::optional<size_t> stray = FindInvalidUtf8(std::string_view(text_).substr(at));) {
    at += *stray;
    text_[at] = '?';
  }
}

bool SourceFile::HasStrayByteIn(SourceSpan span) const {
  return bytes_ && bytes_->compare(bytes_->size() - text_.size() + span.begin,
                                   span.end - span.begin, TextOf(span)) != 0;
}

Place SourceFile::PlaceOf(size_t offset) const {
  const std::string_view line = TextOf({LinesAround({offset, offset}).begin, offset});
  size_t ends = 0;
  for (size_t at = 0; at < offset; ++at)
    ends += text_[at] == '\n' || (text_[at] == '\r' && text_[at + 1] != '\n') ? 1 : 0;
  return {name_, 1 + ends, 1 + line.size() - std::ranges::count_if(line, IsContinuationByte)};
}

SourceSpan SourceFile::LinesAround(SourceSpan span) const {
  return {TextOf({0, span.begin}).find_last_of("\r\n") + 1,
          std::min(text_.find_first_of("\r\n", span.end), text_.size())};
}

void SourceFile::Replace(SourceSpan span, std::string_view text) {
  if (bytes_)
    bytes_->replace(bytes_->size() - text_.size() + span.begin, span.end - span.begin, text);
  text_.replace(span.begin, span.end - span.begin, text);
}

}  // namespace nerode
