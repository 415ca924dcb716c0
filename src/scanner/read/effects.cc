#include "scanner/read/effects.h"

#include <algorithm>
#include <map>
#include <set>
#include <span>

#include "scanner/read/c_tokens.h"
#include "scanner/read/token_names.h"
#include "support/budget.h"
#include "support/fields.h"
#include "syntax/cursor.h"

namespace nerode {
namespace {

using Tokens = std::span<const std::string_view>;
using Names = std::set<std::string_view>;

constexpr std::string_view kMoves = "BEGIN yy_push_state yy_pop_state yy_start";
constexpr std::string_view kConditionReaders = "YY_START YYSTATE yy_top_state";
constexpr std::string_view kTextSteering =
    "REJECT yyless yymore unput yyunput input yyinput yy_set_bol yy_c_buf_p";
constexpr std::string_view kInputSteering =
    "yyterminate yyrestart yy_switch_to_buffer yypush_buffer_state yypop_buffer_state "
    "yy_flush_buffer YY_FLUSH_BUFFER YY_NEW_FILE yy_scan_string yy_scan_bytes yy_scan_buffer";

Names NamesOf(std::string_view list) {
  const std::vector<std::string_view> names = SplitFields(list, " ");
  return {names.begin(), names.end()};
}

// Empty off either end.
std::string_view TokenAt(Tokens tokens, size_t at) { return at < tokens.size() ? tokens[at] : ""; }

// `input` is a common name for a variable.
bool MayBeUse(Tokens tokens, size_t at) {
  return tokens[at] != "input" || TokenAt(tokens, at + 1) == "(";
}

bool IsUse(Tokens tokens, size_t at, const Names& names) {
  return names.contains(tokens[at]) && MayBeUse(tokens, at);
}

bool Uses(Tokens tokens, const Names& names) {
  for (size_t at = 0; at < tokens.size(); ++at) {
    if (IsUse(tokens, at, names)) return true;
  }
  return false;
}

void AddVariables(Tokens tokens, Names& variables) {
  for (size_t at = 0; at < tokens.size(); ++at) {
    const std::string_view before = TokenAt(tokens, at - 1);
    const std::string_view after = TokenAt(tokens, at + 1);
    if (before == "." || before == ">") continue;  // a member
    const bool is_assigned = after == "=" || (after.size() == 1 && IsAmong(after[0], "+-|") &&
                                              TokenAt(tokens, at + 2) == "=");
    const bool is_lent =
        before == "&" && (TokenAt(tokens, at - 2) == "(" || TokenAt(tokens, at - 2) == ",");
    if (is_assigned || is_lent || after == "++" || before == "++") variables.insert(tokens[at]);
  }
}

// A name in capitals that is a statement, as in `LEAVE;` or `EMIT(PLUS);`.
void AddStatementMacros(Tokens tokens, Names& macros) {
  for (size_t at = 0; at < tokens.size(); ++at) {
    const std::string_view name = tokens[at];
    const std::string_view before = TokenAt(tokens, at - 1);
    const std::string_view after = TokenAt(tokens, at + 1);
    const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
    if (IsAsciiLetter(name[0]) && std::ranges::none_of(name, is_lower) &&
        (before.empty() || before == "else" || IsAmong(before[0], ";{})")) &&
        (after.empty() || IsAmong(after[0], "(;}")))
      macros.insert(name);
  }
}

// The macros and functions that a specification defines.
class Helpers {
 public:
  void AddAll(std::string_view code) {
    const std::vector<std::string_view> tokens = ReadDirectives(code);
    plain_code_.insert(plain_code_.end(), tokens.begin(), tokens.end());
    AddFunctions(tokens);
    IndexUsers();
  }

  void AddMacros(std::string_view code) {
    ReadDirectives(code);
    IndexUsers();
  }

  // `names`, and the helpers that use one of them.
  Names WithUsers(Names names, bool only_macros) const {
    for (std::vector<std::string_view> fresh(names.begin(), names.end()); !fresh.empty();) {
      const auto users = users_.find(fresh.back());
      fresh.pop_back();
      if (users == users_.end()) continue;
      for (const size_t user : users->second) {
        const Helper& helper = helpers_[user];
        if ((helper.is_macro || !only_macros) && names.insert(helper.name).second)
          fresh.push_back(helper.name);
      }
    }
    return names;
  }

  // What the helpers and `actions` assign to.
  Names Variables(const std::vector<std::vector<std::string_view>>& actions) const {
    Names variables = NamesOf("yytext yyleng yylineno yylval YY_START YYSTATE");
    for (const auto& action : actions) AddVariables(action, variables);
    for (const Helper& helper : helpers_) AddVariables(helper.body, variables);
    return variables;
  }

  // The macros that `actions` use as statements, and that neither the file nor Lex defines.
  Names ForeignMacros(const std::vector<std::vector<std::string_view>>& actions) const {
    Names macros;
    for (const auto& action : actions) AddStatementMacros(action, macros);
    for (const Helper& helper : helpers_) {
      // A body of one name is a constant; a function's macros cannot return from the action.
      if (helper.is_macro && helper.body.size() > 1) AddStatementMacros(helper.body, macros);
    }
    for (const Helper& helper : helpers_) macros.erase(helper.name);
    for (const std::string_view own : {"ECHO", "BEGIN", "YY_FATAL_ERROR", "YY_BREAK"})
      macros.erase(own);
    return macros;
  }

  // This does not rest on finding the functions, which C and C++ can write in many ways.
  bool AnyFunctionUses(const Names& names) const { return Uses(plain_code_, names); }

  // The names under which an action may call the scanner again.
  Names EntryPoints() const {
    Names names = NamesOf("yylex yyparse");
    for (const Helper& helper : helpers_) {
      const auto parameters = std::ranges::find(helper.body, "(");
      if (helper.name == "YY_DECL" && parameters != helper.body.begin())
        names.insert(*std::prev(parameters));
    }
    return names;
  }

  // Those that the scanner itself may expand, such as YY_USER_INIT, yywrap and ECHO.
  bool AnyHookUses(const Names& names) const {
    return std::ranges::any_of(helpers_, [&](const Helper& helper) {
      const bool is_hook =
          helper.name.starts_with("YY_") || helper.name.starts_with("yy") || helper.name == "ECHO";
      return is_hook && Uses(helper.body, names);
    });
  }

  bool includes_own_file() const { return includes_own_file_; }

 private:
  struct Helper {
    std::string_view name;
    std::vector<std::string_view> body;
    bool is_macro;
  };

  // Returns the tokens that stand outside them.
  std::vector<std::string_view> ReadDirectives(std::string_view code) {
    std::vector<std::string_view> others;
    while (!code.empty()) {
      size_t length = CTokenLength(code);
      if (code[0] == '#') {
        length = DirectiveLength(code);
        const std::vector<std::string_view> words = CTokens(code.substr(1, length - 1));
        if (words.size() > 1 && words[0] == "define")
          helpers_.push_back({words[1], {words.begin() + 2, words.end()}, /*is_macro=*/true});
        includes_own_file_ |= words.size() > 1 && words[0] == "include" && words[1] != "<";
      } else {
        for (const std::string_view token : CTokens(code.substr(0, length)))
          others.push_back(token);
      }
      code.remove_prefix(length);
    }
    return others;
  }

  void IndexUsers() {
    for (; indexed_ < helpers_.size(); ++indexed_) {
      const Tokens body = helpers_[indexed_].body;
      for (size_t at = 0; at < body.size(); ++at) {
        if (MayBeUse(body, at)) users_[body[at]].push_back(indexed_);
      }
    }
  }

  // A brace without parameters before it, as of a namespace, is looked into.
  void AddFunctions(Tokens tokens) {
    std::string_view name;
    bool is_head = false;
    size_t depth = 0;
    for (size_t at = 0; at < tokens.size(); ++at) {
      const std::string_view token = tokens[at];
      if (depth == 0) {
        if (token == "(" && !std::exchange(is_head, true)) name = TokenAt(tokens, at - 1);
        // In the old style, the parameters' declarations stand before the brace.
        const bool opens = token == "{" && (is_head || TokenAt(tokens, at - 1) == ";");
        is_head &= token != ";" && !opens;
        if (!opens) continue;
        helpers_.push_back({name, {}, /*is_macro=*/false});
      }
      helpers_.back().body.push_back(token);
      depth += token == "{" ? 1 : token == "}" ? -1 : 0;
    }
  }

  std::vector<Helper> helpers_;
  std::map<std::string_view, std::vector<size_t>> users_;  // of each name, among the helpers
  std::vector<std::string_view> plain_code_;               // outside directives and actions
  size_t indexed_ = 0;
  bool includes_own_file_ = false;
};

// The braces around a whole action mean nothing.
Tokens WithoutOuterBraces(Tokens tokens) {
  while (!tokens.empty() && tokens.back() == ";") tokens = tokens.first(tokens.size() - 1);
  if (tokens.empty() || tokens[0] != "{") return tokens;
  size_t end = 1;
  for (int depth = 1; depth > 0 && end < tokens.size(); ++end)
    depth += tokens[end] == "{" ? 1 : tokens[end] == "}" ? -1 : 0;
  return end == tokens.size() && tokens.back() == "}" ? tokens.subspan(1, end - 2) : tokens;
}

bool IsBrace(std::string_view token) { return token == "{" || token == "}"; }

// An action's statements. A plain block is opened, and each of its braces stands alone; an `if`,
// an `#if` or a loop is one statement.
std::vector<Tokens> StatementsOf(Tokens tokens) {
  std::vector<Tokens> statements;
  size_t begin = 0;
  int depth = 0;
  for (size_t at = 0; at < tokens.size(); ++at) {
    const std::string_view token = tokens[at];
    if (at == begin && (IsBrace(token) || token == ";")) {
      if (IsBrace(token)) statements.push_back(tokens.subspan(at, 1));
      ++begin;
      continue;
    }
    depth += token == "{" || token == "(" ? 1 : token == "}" || token == ")" ? -1 : 0;
    const bool is_directive = TokenAt(tokens, at - 1) == "#";
    if (is_directive) depth += token.starts_with("if") ? 1 : token == "endif" ? -1 : 0;
    const std::string_view last =
        is_directive && token == "endif" && tokens[begin] == "#" ? TokenAt(tokens, at - 2) : token;
    if (at + 1 < tokens.size() && (depth > 0 || (last != ";" && last != "}"))) continue;
    const bool drops_last = token == ";" || depth < 0;
    statements.push_back(tokens.subspan(begin, at - begin + (drops_last ? 0 : 1)));
    if (depth < 0 && token == "}") statements.push_back(tokens.subspan(at, 1));
    begin = at + 1;
    depth = 0;
  }
  return statements;
}

std::vector<std::string_view> WithoutParentheses(Tokens tokens) {
  std::vector<std::string_view> words(tokens.begin(), tokens.end());
  std::erase_if(words, [](std::string_view word) { return word == "(" || word == ")"; });
  return words;
}

// One spelling, whatever the layout.
std::string TextOf(Tokens statement) {
  if (statement.size() == 4 && statement[0] == "return" && statement[1] == "(")
    return fmt::format("return {} ; ", statement[2]);
  std::string text;
  for (const std::string_view token : statement) text.append(token) += ' ';
  return statement.size() == 1 && IsBrace(statement[0]) ? text : text + "; ";
}

bool HasConditionThatNoMoveEnters(const Spec& spec) {
  std::set<ConditionId> entered = {kInitial};
  const auto add = [&](const Effect& effect) {
    for (const Effect::Move move : effect.moves) entered.insert(move.target);
  };
  for (const Rule& rule : spec.rules) add(rule.effect);
  for (const Condition& condition : spec.conditions) add(condition.at_end.value_or(Effect()));
  return entered.size() < spec.conditions.size();
}

class EffectReader {
 public:
  explicit EffectReader(const Spec& spec) : spec_(spec) {
    for (const std::vector<Code>* codes : {&spec.top, &spec.prologue, &spec.locals}) {
      for (const Code& code : *codes) helpers_.AddAll(code.text);
    }
    for (const Clause& clause : spec.clauses) helpers_.AddMacros(clause.code.text);
    helpers_.AddAll(spec.epilogue.text);
    moving_ = helpers_.EntryPoints();
    if (const auto prefix = spec.options.Text("prefix"))
      moving_.insert(prefixed_entry_ = *prefix + "lex");
    moving_.merge(NamesOf(kMoves));
    steering_ = moving_;
    steering_.merge(NamesOf(kTextSteering));
    steering_.merge(NamesOf(kInputSteering));
    moving_ = helpers_.WithUsers(moving_, /*only_macros=*/false);
    steering_ = helpers_.WithUsers(steering_, /*only_macros=*/false);
    rejecting_ = helpers_.WithUsers({"REJECT"}, /*only_macros=*/true);
    returning_ = helpers_.WithUsers({"return"}, /*only_macros=*/true);
    leaving_ = helpers_.WithUsers(NamesOf("return break continue goto REJECT yyterminate"), true);

    std::vector<std::vector<std::string_view>> actions;
    actions.reserve(spec.clauses.size());
    for (const Clause& clause : spec.clauses) actions.push_back(CTokens(clause.code.text));
    variables_ = helpers_.Variables(actions);
    opaque_ = helpers_.ForeignMacros(actions);
    opaque_.insert("goto");
    opaque_ = helpers_.WithUsers(opaque_, /*only_macros=*/true);
    opaque_.merge(helpers_.WithUsers(NamesOf(kConditionReaders), false));
  }

  Effect Read(const Code& action) const {
    TimeLimit::Check();
    const std::vector<std::string_view> tokens = CTokens(action.text);
    Effect effect = {.line = action.line,
                     .may_return = Uses(tokens, returning_),
                     .may_reject = Uses(tokens, rejecting_) || rejecting_.contains(kUserAction),
                     .is_opaque = Uses(tokens, opaque_)};
    if (steering_.contains(kUserAction)) effect.unfollowed.emplace_back(kUserAction);
    bool may_have_left = false;
    bool has_hidden_move = false;
    bool has_called = false;
    bool has_move_after_call = false;
    std::string with_moves;
    for (const Tokens statement : StatementsOf(WithoutOuterBraces(tokens))) {
      const std::vector<std::string_view> words = WithoutParentheses(statement);
      if (const std::optional<Effect::Move> move = MoveOf(words); move && !may_have_left) {
        effect.moves.push_back(*move);
        with_moves += "BEGIN ; ";
        has_move_after_call |= has_called;
        continue;
      }
      if (!may_have_left && !words.empty()) NoteToken(statement, words, effect);
      may_have_left |= Uses(statement, leaving_);
      has_hidden_move |= Uses(statement, moving_);
      has_called |= Uses(statement, {"(", "throw"});
      NoteUnfollowed(statement, effect);
      const std::string text = TextOf(statement);
      effect.rest += text;
      with_moves += text;
    }
    // Code that reads or sets the condition tells whether it comes before a move or after.
    if (effect.is_opaque || has_hidden_move) effect.rest = with_moves;
    if (has_move_after_call) effect.in_order = with_moves;
    if (effect.rest.find_first_not_of("{} ") == std::string::npos) effect.rest.clear();
    return effect;
  }

  bool IsUsedOutsideActions(std::string_view list) const {
    const Names names = helpers_.WithUsers(NamesOf(list), /*only_macros=*/true);
    return helpers_.AnyFunctionUses(names) || helpers_.AnyHookUses(names) ||
           std::ranges::any_of(spec_.locals,
                               [&](const Code& code) { return Uses(CTokens(code.text), names); });
  }

  bool includes_own_file() const { return helpers_.includes_own_file(); }

  bool AnyCodeUses(std::string_view name) const {
    return helpers_.WithUsers({name}, /*only_macros=*/false).size() > 1 ||
           std::ranges::any_of(spec_.clauses, [&](const Clause& clause) {
             return Uses(CTokens(clause.code.text), {name});
           });
  }

 private:
  static constexpr std::string_view kUserAction = "YY_USER_ACTION";

  // `words` are the statement's, without parentheses.
  void NoteToken(Tokens statement, Tokens words, Effect& effect) const {
    const auto is_variable = [&](std::string_view name) { return variables_.contains(name); };
    if (words.size() == 2 && words[0] == "return") {
      if (!is_variable(words[1])) effect.token = words[1];
    } else if (returning_.contains(words[0])) {
      effect.token = FindTokenName(statement.subspan(words[0] == "return" ? 1 : 0), is_variable);
      effect.is_token_guessed = true;
    }
  }

  void NoteUnfollowed(Tokens statement, Effect& effect) const {
    for (size_t at = 0; at < statement.size(); ++at) {
      if (IsUse(statement, at, steering_) &&
          std::ranges::count(effect.unfollowed, statement[at]) == 0)
        effect.unfollowed.emplace_back(statement[at]);
    }
  }

  std::optional<Effect::Move> MoveOf(std::vector<std::string_view> words) const {
    using Kind = Effect::Move::Kind;
    if (words.empty()) return std::nullopt;
    if (words[0] == "yy_pop_state" && words.size() <= 2) return Effect::Move{Kind::kPop};
    if (words.size() == 4 && words[2] == ",") words.resize(2);  // the scanner, if it is reentrant
    if (words.size() != 2 || (words[0] != "BEGIN" && words[0] != "yy_push_state"))
      return std::nullopt;
    for (const ConditionId id : spec_.conditions.ids()) {
      if (words[1] == spec_.conditions[id].name || words[1] == std::to_string(Index(id)))
        return Effect::Move{words[0] == "BEGIN" ? Kind::kBegin : Kind::kPush, id};
    }
    return std::nullopt;
  }

  const Spec& spec_;
  Helpers helpers_;
  std::string prefixed_entry_;
  Names moving_;
  Names steering_;
  Names rejecting_;
  Names returning_;
  Names leaving_;
  Names opaque_;
  Names variables_;
};

}  // namespace

void FindEffects(Spec& spec) {
  const EffectReader reader(spec);
  Effect effect;
  for (size_t index = spec.clauses.size(); index-- > 0;) {
    const Clause& clause = spec.clauses[index];
    if (!clause.rule && clause.ends.empty()) continue;
    if (!clause.shares_next) effect = reader.Read(clause.code);
    if (clause.rule) spec.rules[*clause.rule].effect = effect;
    for (const ConditionId condition : clause.ends) spec.conditions[condition].at_end = effect;
  }
  const bool all_are_plain =
      std::ranges::all_of(spec.rules, [](const Rule& rule) { return rule.effect.IsPlain(); });
  // If nothing here can enter a condition, then a file that is included may.
  spec.is_steered_from_outside =
      reader.IsUsedOutsideActions(kMoves) || reader.IsUsedOutsideActions(kTextSteering) ||
      (reader.includes_own_file() && all_are_plain && HasConditionThatNoMoveEnters(spec));
  spec.is_watched_from_outside = reader.IsUsedOutsideActions(kConditionReaders);

  // REJECT may hide in a header, and then the option says so.
  const bool hides_reject = spec.options.Has("reject") && !spec.MayReject();
  // A scanner that returns tokens skips what it does not return. A filter returns nothing.
  const bool returns_tokens =
      std::ranges::any_of(spec.rules, [](const Rule& rule) { return !rule.effect.token.empty(); });
  for (const RuleId id : spec.rules.ids()) {
    Rule& rule = spec.rules[id];
    rule.effect.may_reject |= hides_reject && !rule.effect.rest.empty();
    rule.is_skipped = rule.effect.rest.empty() || (returns_tokens && !rule.effect.may_return);
  }
  if (spec.MayReject()) spec.options.Set("reject");
  if (reader.AnyCodeUses("yymore")) spec.options.Set("yymore");
}

}  // namespace nerode
