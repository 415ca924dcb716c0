#include "scanner/read/spec_file.h"

#include <algorithm>

#include "scanner/read/definitions_reader.h"
#include "scanner/read/lex_file_reader.h"
#include "scanner/read/other_generators.h"
#include "support/files.h"

namespace nerode {
namespace {

bool IsLexFile(std::string_view name, std::string_view text) {
  if (name.ends_with(".g4")) return false;
  const auto has_ending = [&](std::string_view ending) { return name.ends_with(ending); };
  return text.starts_with('%') || text.find("\n%%") != std::string_view::npos ||
         std::ranges::any_of(std::array{".l", ".ll", ".lex", ".flex", ".jflex"}, has_ending);
}

}  // namespace

Spec ReadSpec(const std::string& name, std::string text, const ScannerOptions& options) {
  text = WithUnixLineEnds(std::move(text));
  const bool is_lex = IsLexFile(name, text);
  try {
    RefuseRe2c(name, text);
    if (!is_lex) return ReadDefinitions(name, AsUtf8Lines(text), options);
    RefuseJflex(name, text);
    return ReadLexFile(name, text, options);
  } catch (const PatternError& error) {
    throw FileError(name, text, error);
  }
}

Spec ReadSpecFile(const std::string& path, const ScannerOptions& options) {
  return ReadSpec(path == "-" ? "<stdin>" : path, ReadWholeText(path), options);
}

}  // namespace nerode
