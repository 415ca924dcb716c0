// A lexer with most of what ANTLR has: nesting, modes, continued text, EOF and a predicate.
lexer grammar Notes;

HEADING : {atLineStart()}? '#'+ ;
WORD    : [\p{L}] [\p{L}\p{Nd}]* ;
COMMENT : '(*' (COMMENT | .)*? '*)' -> channel(HIDDEN) ;
REMARK  : '--' ~[\n]* ('\n' | EOF) -> skip ;
QUOTE   : '"' -> more, pushMode(QUOTED) ;
BLANK   : [ \n]+ -> skip ;

mode QUOTED;
STRING  : '"' -> popMode ;
INSIDE  : . -> more ;
