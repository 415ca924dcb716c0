// Finds the regexes of a source file. Each language's own parser does that, in a small program of
// the folder `finders` that runs none of the file's code.
//
// Such a program reads paths of UTF-8 files, one a line, and prints a line of JSON for each. That
// has `regexes`, and if the file does not parse, an `error` and its `line`. A regex has:
//
//   start, end   the bytes of the expression that gives its text
//   pieces       the strings that it is joined from, unless it is built at run time. Each has its
//                `text`, and if it is written right there, the `start` and `end` inside its quotes.
//   flags, modes
//   ingredients  if it is built at run time: the literals and flags of this file that may flow
//                into it, in order
//   form         the same, optionally: its expression and flags, whatever their layout and quotes
//   why_not      if it cannot be read for another reason
//   name, scope  the variable that holds it and the functions around it, or ""
//   uses         what the file makes of it: `search`, `match`, `full` or `all`, with a ? if only
//                success counts; `offset` if a call may start in mid-text; `groups` if they all
//                are in the result; `again` if a search may go on from its last match;
//                `result` if some call's match is looked at; `part` if its text
//                goes into another pattern; `unknown` for anything else
#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "lint/calls.h"
#include "sources/source_file.h"

namespace nerode {

inline constexpr std::string_view kAcceptingComment = "nerode: accept";

struct FoundRegex {
  struct Piece {
    std::string text;
    std::optional<SourceSpan> inside_quotes;
  };

  Place place;
  const Language* language;
  std::string source;                    // the expression, as it is written
  std::optional<std::string> pattern;    // as the engine gets it
  std::string why_not;                   // if there is none
  std::vector<std::string> ingredients;  // the same
  std::string form;                      // the same; by default, its source
  std::vector<Piece> pieces;
  std::string flags;
  std::vector<std::string> modes;
  Calls calls;
  bool is_only_a_part;  // of other patterns

  // By these it is known again after an edit.
  std::string name;
  std::string scope;
  std::string context;         // the rest of its lines
  std::string context_of_use;  // that of the next mention of its name; without one, its own

  std::string acceptance;  // the comment that accepts its problems, if it has one
};

struct FileRegexes {
  struct Fault {
    Place place;
    std::string message;
  };

  std::vector<FoundRegex> regexes;  // in the file's order
  std::optional<Fault> fault;       // why there may be more
};

// Threads may share it.
class Finders {
 public:
  explicit Finders(double timeout_seconds);
  ~Finders();

  FileRegexes Find(const SourceFile& file) const;

 private:
  struct Worker;

  // Throws BadInput.
  std::string Ask(const SourceFile& file) const;

  double timeout_seconds_;
  mutable std::mutex mutex_;
  mutable std::multimap<const Language*, std::unique_ptr<Worker>> idle_;
  mutable std::map<const Language*, std::string> missing_;  // and why
};

}  // namespace nerode
