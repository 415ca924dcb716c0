#include "scanner/read/lex_file_reader.h"

#include <fmt/format.h>

#include <algorithm>

#include "regex/lex_input.h"
#include "scanner/read/c_tokens.h"
#include "scanner/read/effects.h"
#include "scanner/read/lex_declarations.h"
#include "support/budget.h"
#include "support/fields.h"
#include "support/wording.h"

namespace nerode {
namespace {

class LexFileReader {
 public:
  LexFileReader(const std::string& name, std::string_view source, const ScannerOptions& options)
      : in_(source) {
    spec_.name = name;
    spec_.options = options;
  }

  Spec Read() && {
    syntax_ = ReadDeclarations(in_, spec_);
    spec_.outline.back() += "%%\n";
    ReadLocals();
    while (!in_.AtEnd() && !in_.Sees("%%")) ReadItem();
    if (!scopes_.empty())
      throw PatternError("missing } for this scope", scopes_.back().place,
                         scopes_.back().place + 1);
    if (last_bar_) throw PatternError("no action follows this |", *last_bar_, *last_bar_ + 1);
    in_.TakeLine();
    spec_.epilogue = {std::string(in_.rest()), in_.LineAt(in_.offset())};

    const NodeId root = builder_.Empty();
    spec_.trees = std::move(builder_).Finish(root);
    FindEffects(spec_);
    return std::move(spec_);
  }

 private:
  using Conditions = std::vector<ConditionId>;

  struct ConditionScope {
    Conditions conditions;
    size_t place;
  };

  // Before the first rule, whatever is indented is code.
  void ReadLocals() {
    while (IsAmong(in_.Peek(), " \t\n") || in_.Sees("%{")) {
      const size_t begin = in_.offset();
      if (in_.Sees("%{")) {
        spec_.locals.push_back(in_.TakeBlock("\n%}"));
      } else if (in_.TakeLine() != "\n") {
        spec_.locals.push_back(in_.CodeSince(begin));
      }
    }
  }

  void ReadItem() {
    TimeLimit::Check();
    const bool is_indented = !in_.TakeBlanks().empty();
    if (in_.Takes("\n")) return;
    if (in_.Sees("%{")) {
      spec_.clauses.push_back({in_.TakeBlock("%}")});
    } else if (in_.Sees("/*")) {
      if (!is_indented) in_.Fail(in_.offset(), "among the rules, a comment must be indented");
      spec_.clauses.push_back({TakeCode()});
    } else if (TakesLineOfComment()) {
      return;
    } else if (in_.Sees("//")) {
      in_.Fail(in_.offset(), R"(a comment here is written /* */ and indented; the text is "//")");
    } else if (is_indented && !spec_.clauses.empty() && in_.Sees("{") &&
               IsAmong(in_.Peek(1), " \t\n")) {
      in_.Fail(in_.offset(), "an action must start on the line of its pattern");
    } else if (!scopes_.empty() && in_.Takes("}")) {
      scopes_.pop_back();
      spec_.outline.back() += "}\n";
      TakeCode();
    } else {
      ReadRuleOrScope();
    }
  }

  bool TakesLineOfComment() {
    if (!in_.Sees("(?#")) return false;
    const size_t close = in_.rest().find(')');
    const size_t next = in_.rest().find_first_not_of(" \t", close + 1);
    if (close == std::string_view::npos || in_.Peek(next) != '\n') return false;
    in_.Skip(next + 1);
    return true;
  }

  void ReadRuleOrScope() {
    const size_t begin = in_.offset();
    Conditions conditions = scopes_.empty() ? Conditions() : scopes_.back().conditions;
    if (in_.Sees("<") && !in_.Sees("<<EOF>>")) ReadConditionList(conditions);
    const size_t after_list = in_.offset();
    // A scope's brace may stand on a later line.
    while (IsAmong(in_.Peek(), " \t\n")) in_.Skip(1);
    if (in_.Sees("{") && LexNameLength(in_.rest().substr(1)) == 0 && after_list > begin) {
      in_.CheckNesting(begin, scopes_.size());
      scopes_.push_back({std::move(conditions), in_.offset()});
      spec_.outline.back() += fmt::format("{}{{\n", in_.text().substr(begin, after_list - begin));
      in_.Skip(1);
      if (IsBlank(in_.Peek())) TakeCommentsAfterBrace();
      return;
    }
    in_.MoveTo(after_list);
    if (in_.Takes("<<EOF>>")) {
      ReadEndRule(begin, conditions);
    } else {
      ReadRule(begin, std::move(conditions));
    }
  }

  void TakeCommentsAfterBrace() {
    in_.TakeBlanks();
    if (in_.Sees("/*") || in_.Sees("//")) TakeCode();
  }

  void ReadConditionList(Conditions& conditions) {
    const auto skip_line_end = [&] {
      const size_t begin = in_.offset();
      in_.TakeBlanks();
      if (in_.Takes("\n")) {
        in_.TakeBlanks();
      } else {
        in_.MoveTo(begin);
      }
    };
    if (in_.Takes("<*>")) {
      conditions = ConditionsWhere([](const Condition&) { return true; });
      return;
    }
    in_.Skip(1);
    do {
      skip_line_end();
      const size_t begin = in_.offset();
      const std::string_view name = in_.TakeName();
      if (name.empty())
        in_.Fail(begin, R"(expected a start condition; for the character write "<")");
      const Conditions named = ConditionsWhere([&](const Condition& c) { return c.name == name; });
      if (named.empty()) in_.Fail(begin, fmt::format("{:.40} is not declared with %s or %x", name));
      if (std::ranges::count(conditions, named[0]) == 0) conditions.push_back(named[0]);
      skip_line_end();
    } while (in_.Takes(","));
    if (!in_.Takes(">")) in_.Fail(in_.offset(), "expected , or > after a start condition");
  }

  template <typename Predicate>
  Conditions ConditionsWhere(Predicate holds) const {
    Conditions found;
    for (const ConditionId id : spec_.conditions.ids()) {
      if (holds(spec_.conditions[id])) found.push_back(id);
    }
    return found;
  }

  void ReadEndRule(size_t begin, Conditions conditions) {
    if (conditions.empty())
      conditions = ConditionsWhere([](const Condition& condition) { return !condition.at_end; });
    std::erase_if(conditions, [&](ConditionId id) {
      Condition& condition = spec_.conditions[id];
      if (!std::exchange(condition.at_end, Effect())) return false;
      spec_.warnings.push_back({fmt::format("{}:{}", spec_.name, in_.LineAt(begin)),
                                condition.name + " has an <<EOF>> rule already, which wins"});
      return true;
    });
    if (!IsAmong(in_.Peek(), " \t\n")) in_.Fail(begin, "<<EOF>> cannot be part of a pattern");
    if (conditions.empty() && last_bar_) {
      in_.Fail(begin,
               "no start condition is left for this <<EOF>> rule; remove it, and give its "
               "action to the rule before it");
    }
    ReadAction({.code = {}, .ends = std::move(conditions)});
    // With no condition left for it, flex keeps the code but never runs it.
    if (spec_.clauses.back().ends.empty()) spec_.clauses.pop_back();
  }

  void ReadRule(size_t begin, Conditions conditions) {
    if (spec_.rules.size() == kMaxRules)
      in_.Fail(begin, "more than the limit of " + Counted(kMaxRules, "rule"));
    if (conditions.empty())
      conditions = ConditionsWhere([](const Condition& each) { return !each.is_exclusive; });
    const LexPattern pattern = ReadLexPattern(in_.text(), in_.offset(), syntax_, builder_);
    in_.MoveTo(pattern.end);
    const NodeId whole = pattern.context
                             ? builder_.Concat(std::array{pattern.token, *pattern.context})
                             : pattern.token;
    const bool is_variable =
        pattern.context && (pattern.both_lengths_vary || last_bar_ || syntax_.is_lex_compatible);
    const RuleId rule = spec_.rules.Add({.text = std::string(in_.Since(begin)),
                                         .line = in_.LineAt(begin),
                                         .token = pattern.token,
                                         .context = pattern.context,
                                         .whole = whole,
                                         .needs_line_start = pattern.is_at_line_start,
                                         .is_variable_to_flex = is_variable,
                                         .conditions = std::move(conditions)});
    in_.WarnOfLookalikeSince(begin, spec_);
    spec_.outline.back() += spec_.rules[rule].text + ' ';
    spec_.outline.emplace_back("\n");
    ReadAction({.code = {}, .rule = rule});
  }

  void ReadAction(Clause clause) {
    in_.TakeBlanks();
    clause.shares_next = in_.Sees("|");
    last_bar_ = clause.shares_next ? std::optional(in_.offset()) : std::nullopt;
    if (clause.shares_next) {
      in_.TakeLine();
    } else {
      clause.code = in_.Sees("%{") ? in_.TakeBlock("%}") : TakeCode();
    }
    spec_.clauses.push_back(std::move(clause));
  }

  Code TakeCode() {
    const size_t begin = in_.offset();
    in_.MoveTo(EndOfAction(in_.text(), begin));
    Code code = in_.CodeSince(begin);
    in_.Takes("\n");
    return code;
  }

  LexSource in_;
  Spec spec_;
  LexSyntax syntax_;
  RegexBuilder builder_{TextUnit::kByte};
  std::vector<ConditionScope> scopes_;
  std::optional<size_t> last_bar_;  // if the last action was |
};

}  // namespace

Spec ReadLexFile(const std::string& name, std::string_view source, const ScannerOptions& options) {
  return LexFileReader(name, source, options).Read();
}

}  // namespace nerode
