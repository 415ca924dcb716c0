#include "scanner/read/grammar.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "scanner/read/expression_parser.h"
#include "support/budget.h"
#include "unicode/unicode.h"

namespace nerode {
namespace {

class GrammarParser {
 public:
  GrammarParser(std::string_view source, GrammarSettings settings)
      : in_(source), is_imported_(settings.is_imported) {
    grammar_.ignores_case = settings.ignores_case;
  }

  Grammar Parse() && {
    for (in_.SkipLayout(); !in_.AtEnd(); in_.SkipLayout()) ParseItem();
    return std::move(grammar_);
  }

 private:
  void ParseItem() {
    TimeLimit::Check();
    const size_t begin = in_.offset();
    if (in_.Takes("@")) return ParseNamedAction(begin);
    const Excerpt word = in_.ExpectName("a definition, as in NUMBER: [0-9]+;");
    const bool is_keyword = !in_.SeesToken(":");
    if (is_keyword && (word == "lexer" || word == "parser" || word == "grammar")) {
      ParseHeader(word, begin);
    } else if (is_keyword && word == "import") {
      ParseImports();
    } else if (is_keyword && word == "options") {
      const std::optional<bool> ignores_case = ParseOptions();
      if (!is_imported_) grammar_.ignores_case |= ignores_case.value_or(false);
    } else if (is_keyword && (word == "tokens" || word == "channels")) {
      for (in_.Expect("{"); !in_.TakesToken("}"); in_.TakesToken(","))
        in_.ExpectName("a name or }");
    } else if (is_keyword && word == "mode") {
      mode_ = in_.ExpectName("the mode's name");
      if (mode_ != Grammar::kDefaultMode && std::ranges::count(grammar_.modes, mode_) == 0)
        grammar_.modes.push_back(mode_);
      in_.Expect(";");
    } else if (is_keyword && word == "reserved" && GrammarNameLength(in_.rest()) > 0) {
      ParseReserved();
    } else if (is_keyword && word == "fragment") {
      ParseDefinition(in_.ExpectName("the fragment's name"), /*is_fragment=*/true);
    } else if (const char32_t first = DecodeAt(word, 0).code;
               grammar_.is_antlr && SimpleLowerCaseOf(first) == first) {
      ParseParserRule(word);
    } else {
      ParseDefinition(word, /*is_fragment=*/false);
    }
  }

  void ParseHeader(Excerpt kind, size_t begin) {
    if (kind != "grammar") in_.ExpectName("the word grammar");
    if (kind == "parser" && !is_imported_)
      in_.Fail(begin, "a parser grammar has no tokens; give the lexer grammar of its tokenVocab");
    in_.ExpectName("the grammar's name");
    in_.Expect(";");
    grammar_.is_antlr = true;
    is_lexer_ = kind == "lexer";
  }

  void ParseImports() {
    do {
      grammar_.imports.push_back(in_.ExpectName("a grammar's name"));
      if (in_.TakesToken("=")) grammar_.imports.back() = in_.ExpectName("a grammar's name");
    } while (in_.TakesToken(","));
    in_.Expect(";");
  }

  // @members { … }, which in a combined grammar is the parser's unless it says @lexer::.
  void ParseNamedAction(size_t begin) {
    const Excerpt first = in_.ExpectName("a name, such as members");
    const bool has_scope = in_.TakesToken("::");
    if (has_scope) in_.ExpectName("a name, such as members");
    TakeBraces();
    if (has_scope ? first == "lexer" : is_lexer_) grammar_.lexer_code += in_.Since(begin);
  }

  // Returns what they say of case. The others change no token.
  std::optional<bool> ParseOptions() {
    std::optional<bool> ignores_case;
    for (in_.Expect("{"); !in_.TakesToken("}"); in_.Expect(";")) {
      const Excerpt name = in_.ExpectName("an option or }");
      in_.Expect("=");
      const Excerpt value = TakeOptionValue();
      if (name == "caseInsensitive") ignores_case = value == "true";
      if (name == "superClass" && is_lexer_) grammar_.lexer_code += value;
    }
    return ignores_case;
  }

  Excerpt TakeOptionValue() {
    if (in_.SeesToken("{")) return in_.TakeCodeBlock();
    const size_t begin = in_.offset();
    if (in_.Sees("'")) {
      in_.TakeLiteral();
      return in_.Since(begin);
    }
    in_.ExpectName("the option's value");
    while (in_.Takes(".")) in_.ExpectName("the rest of the name");
    return in_.Since(begin);
  }

  // reserved ID: if then 'end-if' = ENDIF;
  void ParseReserved() {
    const Excerpt identifier = in_.TakeName();
    for (in_.Expect(":"); !in_.TakesToken(";"); in_.TakesToken(",") || in_.TakesToken("|")) {
      const size_t begin = in_.offset();
      const std::string text = IsAmong(in_.Peek(), "'\"")
                                   ? Encode(in_.TakeLiteral())
                                   : std::string(in_.ExpectName("a reserved word or ;"));
      const Excerpt place = in_.Since(begin);
      std::string token = text;
      for (char& c : token) c = IsAsciiLetter(c) ? static_cast<char>(c & ~0x20) : c;
      if (in_.TakesToken("=")) {
        token = in_.ExpectName("the word's token");
      } else if (text.empty() || !IsUtf8(text) || GrammarNameLength(text) != text.size()) {
        in_.Fail(begin, "give this word's token a name, as in 'end-if' = ENDIF");
      }
      grammar_.reserved.push_back({identifier, place, text, token});
    }
  }

  void ParseDefinition(Excerpt name, bool is_fragment) {
    Grammar::Definition definition = {name, is_fragment, mode_};
    ExpressionSyntax own = syntax();
    definition.has_options = in_.TakesWord("options");
    if (definition.has_options) own.ignores_case = ParseOptions().value_or(own.ignores_case);
    in_.Expect(":");
    definition.body = ParseExpression(in_, own);
    for (bool has_more = in_.TakesToken("->"); has_more; has_more = in_.TakesToken(",")) {
      definition.commands.push_back({in_.ExpectName("a command, such as skip"), {}});
      if (!in_.TakesToken("(")) continue;
      definition.commands.back().argument = in_.ExpectName("a name");
      in_.Expect(")");
    }
    if (in_.SeesToken(":"))
      in_.Fail(in_.offset(), fmt::format("the definition of {:.40} lacks its ;", name));
    if (in_.Sees("|"))
      in_.Fail(in_.offset(), "commands come last, after all alternatives: (a | b) -> skip");
    in_.Expect(";");
    grammar_.definitions.push_back(std::move(definition));
  }

  // Only its literals matter.
  void ParseParserRule(Excerpt name) {
    const size_t begin = name.data() - in_.text().data();
    if (is_lexer_) {
      throw PatternError(
          "a lexer grammar has no parser rules; a token's name starts with a capital", begin,
          begin + name.size());
    }
    Grammar::ParserRule rule = {name};
    while (!in_.TakesToken(";")) {
      if (in_.AtEnd()) throw PatternError("this rule lacks its ;", begin, begin + name.size());
      if (in_.Sees("'")) {
        rule.literals.push_back(ParseQuoted(in_, syntax()));
      } else if (IsAmong(in_.Peek(), "{[")) {
        in_.TakeCodeBlock();
      } else if (in_.TakesToken("<")) {
        SkipElementOptions();
      } else {
        in_.TakeChar();
      }
    }
    while (in_.TakesWord("catch")) {
      if (in_.SeesToken("[")) in_.TakeCodeBlock();
      TakeBraces();
    }
    if (in_.TakesWord("finally")) TakeBraces();
    grammar_.parser_rules.push_back(std::move(rule));
  }

  // As in <assoc=right> and <fail='no literal of the language'>.
  void SkipElementOptions() {
    do {
      TakeOptionValue();
    } while (in_.TakesToken("=") || in_.TakesToken(","));
    in_.Expect(">");
  }

  void TakeBraces() {
    if (!in_.SeesToken("{")) in_.Expect("{");
    in_.TakeCodeBlock();
  }

  ExpressionSyntax syntax() const { return {grammar_.is_antlr, grammar_.ignores_case}; }

  GrammarCursor in_;
  Grammar grammar_;
  bool is_imported_;
  bool is_lexer_ = false;
  Excerpt mode_ = Grammar::kDefaultMode;
};

}  // namespace

Grammar ParseGrammar(std::string_view source, GrammarSettings settings) {
  Grammar grammar = GrammarParser(source, settings).Parse();
  if (grammar.is_antlr || grammar.ignores_case == settings.ignores_case) return grammar;
  // The option holds for what stands before it, too.
  return GrammarParser(source, {.ignores_case = true}).Parse();
}

}  // namespace nerode
