// A scanner's specification, in whichever notation it was written. Patterns are over bytes, as a
// scanner reads them; regular definitions have a second form, over characters.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "regex/regex.h"
#include "scanner/options.h"
#include "scanner/rule_automaton.h"
#include "support/id.h"
#include "syntax/file_error.h"

namespace nerode {

enum class RuleId : uint32_t {};
enum class ConditionId : uint32_t {};

inline constexpr ConditionId kInitial{0};

inline constexpr size_t kMaxConditions = 1000;
inline constexpr size_t kMaxRules = 50'000;

// Users count rules from 1, and input that no rule takes goes to rule 0.
inline uint32_t NumberOf(std::optional<RuleId> rule) { return rule ? Index(*rule) + 1 : 0; }

// What decides which rules are active where a token starts.
struct Start {
  bool operator==(const Start&) const = default;

  ConditionId condition = kInitial;
  bool is_line_start = true;
};

// What an action does, as far as its text shows.
struct Effect {
  struct Move {
    enum class Kind : uint8_t { kBegin, kPush, kPop };
    Kind kind;
    ConditionId target = kInitial;
  };

  // Where the moves lead, if they do not depend on the stack.
  ConditionId ConditionAfter(ConditionId condition) const;
  bool IsPlain() const;  // it does nothing to the scanner but BEGIN

  std::vector<Move> moves = {};              // those that it always makes
  std::vector<std::string> unfollowed = {};  // other calls that may steer the scanner
  std::string rest = {};                     // its code without the moves, comments and layout
  std::string token = {};                    // the X of its only `return X`
  bool is_token_guessed = false;             // or else the name that stands in a call or a scope
  // If a move follows a call, which need not return: `rest`, with a word for each move.
  std::string in_order = {};
  size_t line = 0;  // where its code starts
  bool may_return = false;
  bool may_reject = false;
  bool is_opaque = false;  // it reads the condition, jumps, or uses a macro of another file
};

struct ReservedWord {
  std::string token;
  NodeId tree;
};

// What a rule of ANTLR's has that no automaton can follow.
struct Unknowns {
  bool leaves_matches_in_doubt() const { return has_predicate || is_recursive || is_cut_short; }

  bool has_predicate = false;
  bool is_recursive = false;  // and not only in last place, which is a loop
  bool is_cut_short = false;  // its non-greedy repeats make too many states
  std::string form = {};      // with those or an action: rules of one form behave alike
};

struct Rule {
  bool IsActiveAt(Start start) const;
  std::string Place() const;  // "line 5", or "line 5 of Common.g4"

  std::string text;  // as it was written
  size_t line = 0;
  std::string file = {};  // if it is imported
  NodeId token = {};
  std::optional<NodeId> context = {};
  NodeId whole = {};  // the token and then the context
  // If there is one, the trees say no more than whether the rule matches the empty string.
  std::optional<RuleAutomaton> automaton = {};
  Unknowns unknowns = {};
  bool needs_line_start = false;
  bool is_variable_to_flex = false;  // flex looks for the end of the token as it scans
  std::vector<ConditionId> conditions = {};
  Effect effect = {};
  bool is_skipped = false;
  bool is_hidden = false;       // skipped by a channel, so that the lexer's own code still sees it
  bool is_continued = false;    // ANTLR's `more`: its text starts the next token
  bool is_last_resort = false;  // it stands for another rule's empty match, which ANTLR takes
  std::map<std::string, ReservedWord, std::less<>> reserved = {};  // lower case, if case is ignored
};

struct Condition {
  std::string name;
  bool is_exclusive = false;
  std::optional<Effect> at_end = {};  // of its <<EOF>> rule
};

// C that is copied into the scanner. Line 0 is no line of the specification.
struct Code {
  std::string text;
  size_t line = 0;
};

// A rule's action, an <<EOF>> action, or with neither, code that stands between rules.
struct Clause {
  Code code;
  std::optional<RuleId> rule = {};
  std::vector<ConditionId> ends = {};
  bool shares_next = false;  // the action is |
};

struct Spec {
  enum class Notation : uint8_t { kLex, kDefinitions };

  // "ID", or "rule 3" if it returns no plain name.
  std::string NameOf(RuleId rule) const;
  // A mode may be called FILE or char, so its macro starts with MODE_.
  std::string MacroOf(ConditionId condition) const;
  const ReservedWord* FindReserved(RuleId rule, std::string_view text) const;
  std::vector<Start> Starts() const;  // that of a file first
  size_t CountWrittenRules() const;
  bool MayReject() const;
  bool HasLineStartRule() const;
  bool HasRuleThatReadsEnd() const;
  // The same rules, for all that is shown or proved. A Lex file's characters are its bytes.
  const Spec& OverCharacters() const { return over_characters ? *over_characters : *this; }
  // The same tokens, from a rule for each reserved word. It has no code and no outline.
  Spec WithReservedWordsAsRules() const;

  std::string name;  // of the file
  Notation notation = Notation::kLex;
  Regex trees;  // its root means nothing
  IdVector<RuleId, Rule> rules;
  IdVector<ConditionId, Condition> conditions{1, {"INITIAL"}};
  bool is_steered_from_outside = false;  // other code may change the condition or the text
  bool is_watched_from_outside = false;  // or read the condition
  ScannerOptions options;
  std::vector<FileWarning> warnings;
  std::shared_ptr<const Spec> over_characters;
  std::string lexer_code;  // of an ANTLR grammar, outside its rules

  std::vector<Code> top;
  std::vector<Code> prologue;
  std::vector<Code> locals;  // at the start of yylex
  std::vector<Clause> clauses;
  Code epilogue;

  // A Lex file without its code and options, cut where each rule's action
  // goes. So there is one piece more than there are rules.
  std::vector<std::string> outline;
};

// Names the rules that leave matches in doubt, and why. Empty if there is none.
std::string DescribeDoubts(const Spec& spec);

}  // namespace nerode
