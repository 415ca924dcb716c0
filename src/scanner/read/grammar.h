// Regular definitions as they were written: an ANTLR grammar, or definitions in its manner.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/cursor.h"
#include "unicode/char_set.h"

namespace nerode {

// Views into the source, so that an error can point at them.
using Excerpt = std::string_view;

// A fault that is found once the files have been parsed.
class GrammarError : public BadInput {
 public:
  GrammarError(Excerpt word, const std::string& cause) : BadInput(cause), word_(word) {}

  Excerpt word() const { return word_; }

 private:
  Excerpt word_;
};

struct Expression {
  enum class Kind : uint8_t {
    kChars,
    kName,
    kSeries,
    kChoice,
    kRepeat,
    kComplement,
    kEnd,  // EOF
    kAction,
    kPredicate,
  };

  Kind kind;
  Excerpt text = {};
  CharSet chars = {};  // code points, in all the cases that count
  std::vector<Expression> parts = {};
  Counts counts = {};
  bool is_greedy = true;
};

struct Grammar {
  static constexpr Excerpt kDefaultMode = "DEFAULT_MODE";

  struct Command {
    Excerpt name;
    Excerpt argument;
  };
  struct Definition {
    Excerpt name;  // of an implicit token, its literal
    bool is_fragment = false;
    Excerpt mode = kDefaultMode;
    Expression body = {};
    std::vector<Command> commands = {};
    bool has_options = false;
  };
  struct ParserRule {
    Excerpt name;
    std::vector<Expression> literals = {};
  };
  struct Reserved {
    Excerpt identifier;
    Excerpt place;
    std::string text;
    std::string token;
  };

  bool is_antlr = false;  // it has ANTLR's first line
  bool ignores_case = false;
  std::vector<Excerpt> imports;
  std::vector<Definition> definitions;
  std::vector<ParserRule> parser_rules;
  std::vector<Excerpt> modes;  // but the default one
  std::vector<Reserved> reserved;
  std::string lexer_code;  // its superclass, members and header
};

// An imported grammar's own options count for nothing.
struct GrammarSettings {
  bool ignores_case = false;
  bool is_imported = false;
};

// `source` is UTF-8. Throws PatternError.
Grammar ParseGrammar(std::string_view source, GrammarSettings settings);

}  // namespace nerode
