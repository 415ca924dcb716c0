// A grammar with all that it imports, as the one lexer that ANTLR makes of them.
#pragma once

#include <deque>
#include <string>

#include "scanner/read/grammar.h"
#include "syntax/file_error.h"
#include "syntax/line_numbers.h"

namespace nerode {

class GrammarFiles {
 public:
  struct Place {
    const std::string& file;
    size_t line;
  };

  // `source` is UTF-8 and ends in a newline. Imports are sought beside the file. Throws FileError.
  GrammarFiles(const std::string& name, std::string source, bool ignores_case);
  GrammarFiles(const GrammarFiles&) = delete;
  GrammarFiles& operator=(const GrammarFiles&) = delete;

  // The implicit tokens come first among its definitions.
  const Grammar& grammar() const { return grammar_; }
  Excerpt beginning() const { return Excerpt(files_.front().source).substr(0, 0); }

  Place PlaceOf(Excerpt word);
  FileError Locate(const GrammarError& error);

 private:
  struct File {
    File(std::string its_name, std::string its_source)
        : name(std::move(its_name)), source(std::move(its_source)), lines(source) {}

    std::string name;
    std::string source;
    LineNumbers lines;
  };

  Grammar Parse(std::string name, std::string source, GrammarSettings settings);
  void Import(Excerpt name);
  void AddImplicitTokens();
  File& FileOf(Excerpt word);

  std::deque<File> files_;  // they stay in place, for the excerpts' sake
  Grammar grammar_;
};

}  // namespace nerode
