// The right-hand side of a definition.
#pragma once

#include "scanner/read/grammar_cursor.h"

namespace nerode {

struct ExpressionSyntax {
  bool is_antlr;
  bool ignores_case;
};

// Up to the commands or the semicolon. These throw PatternError.
Expression ParseExpression(GrammarCursor& in, ExpressionSyntax syntax);
Expression ParseQuoted(GrammarCursor& in, ExpressionSyntax syntax);

// With the other case of each ASCII letter among them.
CharSet WithAsciiCases(const CharSet& codes);

}  // namespace nerode
