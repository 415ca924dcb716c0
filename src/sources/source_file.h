// A file of a program, as the parsers are given it.
#pragma once

#include <compare>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "dialect/language.h"
#include "syntax/pattern_error.h"

namespace nerode {

// Lines and columns count from 1, and 0 stands for none. Columns count characters.
struct Place {
  std::string ToString() const;  // file:line:column
  auto operator<=>(const Place&) const = default;

  std::string file = {};
  size_t line = 0;
  size_t column = 0;
};

// By its name. Null for a language whose regexes we do not find.
const Language* LanguageOfFile(std::string_view path);

class SourceFile {
 public:
  // The user knows it as `name`, and its bytes are at `path`. Throws BadInput.
  SourceFile(std::string name, const std::string& path);

  const std::string& name() const { return name_; }
  const Language& language() const { return *LanguageOfFile(name_); }
  // In UTF-8. A stray byte of another encoding is a question mark here, so that a comment in
  // Latin-1 does no harm and moves no offset.
  const std::string& text() const { return text_; }
  bool HasStrayByteIn(SourceSpan span) const;

  Place PlaceOf(size_t offset) const;
  // The whole lines that a span touches, without the last one's end.
  SourceSpan LinesAround(SourceSpan span) const;
  std::string_view TextOf(SourceSpan span) const {
    return std::string_view(text_).substr(span.begin, span.end - span.begin);
  }

  void Replace(SourceSpan span, std::string_view text);
  // With its byte-order mark and its stray bytes. Nothing if it was saved in UTF-16 or UTF-32.
  const std::optional<std::string>& bytes() const { return bytes_; }

 private:
  std::string name_;
  std::string text_;
  std::optional<std::string> bytes_;
};

}  // namespace nerode
