// What the parts of the parser share: its place, its dialect, and the flags that change how text is
// split up.
#pragma once

#include <optional>
#include <string>

#include "dialect/reading.h"
#include "syntax/ast.h"
#include "syntax/cursor.h"

namespace nerode {

class ParseCursor : public Cursor {
 public:
  ParseCursor(std::string_view text, const Reading& reading)
      : Cursor(text, reading.unit),
        flags(reading.flags),
        dialect_(&reading.rules()),
        has_language_(reading.language != nullptr) {}

  const Dialect& dialect() const { return *dialect_; }
  const Syntax& syntax() const { return dialect_->syntax; }
  bool is_verbose() const { return flags.Has(Flag::kVerbose); }

  // A node whose text is all from `begin` to here.
  Ast Leaf(Ast::Kind kind, size_t begin, char32_t code = 0) const {
    return {
        .kind = kind, .text = std::string(Since(begin)), .code = code, .span = {begin, offset()}};
  }
  // White space and # comments, if the flag x is on and some follow.
  std::optional<Ast> TakeBlanks();
  // After \Q, and up to \E or the end.
  Ast TakeQuotation();

  // For syntax that we do not know. Whether it is malformed depends on how well we know the
  // dialect.
  [[noreturn]] void RefuseUnknown(size_t begin, const std::string& cause) const {
    Refuse(begin, cause, !syntax().is_known_in_full);
  }

  // Fails, and blames the text from `begin` to here, unless the dialect has `feature`.
  void Use(Feature feature, size_t begin);

  // Of the whole pattern, by a quick look ahead. It holds for brackets that do not nest.
  struct Census {
    uint32_t groups = 0;
    bool has_names = false;
  };
  const Census& census();

  Flags flags;
  uint32_t group_count = 0;  // of those opened so far
  Features used = {};

 private:
  const Dialect* dialect_;
  bool has_language_;
  std::optional<Census> census_;
};

}  // namespace nerode
