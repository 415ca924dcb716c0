#include "scanner/equiv/lex_equiv.h"

#include <algorithm>
#include <array>
#include <set>

#include "scanner/equiv/code_text.h"
#include "scanner/read/c_tokens.h"
#include "support/escape.h"
#include "support/wording.h"

namespace nerode {
namespace {

// The C of a Lex file, in the parts that go to different places in the scanner.
class LexCode {
 public:
  explicit LexCode(const Spec& spec)
      : outside_{CodeText(spec.top), CodeText(spec.prologue), CodeText(spec.locals),
                 CodeText({&spec.epilogue, 1})},
        actions_(ActionsOf(spec)),
        has_code_between_rules_(std::ranges::any_of(spec.clauses, [](const Clause& clause) {
          return !clause.rule && clause.ends.empty() &&
                 CodeText({&clause.code, 1}).FirstDifferenceFrom(CodeText({}));
        })) {}

  std::span<const CodeText> outside() const { return outside_; }
  const CodeText& actions() const { return actions_; }

  bool Mentions(std::string_view word) const {
    return actions_.Mentions(word) ||
           std::ranges::any_of(outside_, [&](const CodeText& code) { return code.Mentions(word); });
  }

  // These macros run for every match, also where the action is empty.
  bool SeesEveryMatch() const { return Mentions("YY_USER_ACTION") || Mentions("YY_RULE_SETUP"); }

  // Then two actions with the same text need not do the same. Without its YY_BREAK, an action
  // runs on into the next.
  bool DependsOnOrderOfRules() const {
    return has_code_between_rules_ || actions_.Mentions("static") || actions_.Mentions("#") ||
           Mentions("goto") || Mentions("yy_act") || Mentions("YY_NUM_RULES") ||
           Mentions("YY_BREAK");
  }

 private:
  // In their order, each after a word for what it belongs to.
  static CodeText ActionsOf(const Spec& spec) {
    std::vector<Code> pieces;
    for (const Clause& clause : spec.clauses) {
      if (clause.rule || !clause.ends.empty())
        pieces.push_back({clause.shares_next ? "@|" : "@", clause.code.line});
      pieces.push_back(clause.code);
    }
    return CodeText(pieces);
  }

  std::array<CodeText, 4> outside_;
  CodeText actions_;
  bool has_code_between_rules_;
};

std::string BothLines(size_t left, size_t right) {
  if (left == 0 || right == 0)
    return fmt::format("line {} on the {}", left + right, left == 0 ? "right" : "left");
  return fmt::format("line {} on the left and line {} on the right", left, right);
}

// The tokens at which the two sides part; one without a label if its side has no more.
std::pair<LabelledToken, LabelledToken> PartingTokens(
    const SpecComparison::Difference& difference) {
  const auto [left, right] = std::ranges::mismatch(difference.left, difference.right);
  return {left == difference.left.end() ? LabelledToken() : *left,
          right == difference.right.end() ? LabelledToken() : *right};
}

// Both run code for the same text, and only a person can tell whether it does the same.
bool IsInCodeAlone(const SpecComparison::Difference& difference) {
  const auto [left, right] = PartingTokens(difference);
  const auto is_code = [](const std::string& label) { return !label.empty() && label != kJammed; };
  return is_code(left.label) && is_code(right.label) && left.begin == right.begin &&
         left.text == right.text;
}

std::string Where(const SpecComparison::Difference& difference) {
  const auto [left, right] = PartingTokens(difference);
  const std::string input = "on " + Quoted(Shortened(difference.input.text, 80));
  return left.line + right.line == 0 ? input : input + ", at " + BothLines(left.line, right.line);
}

std::vector<std::string> ConditionNames(const Spec& spec) {
  std::vector<std::string> names;
  for (const Condition& condition : spec.conditions) names.push_back(condition.name);
  return names;
}

// A condition's name is a macro for its number.
bool ShowsConditionNumbers(const Spec& spec, const LexCode& code) {
  std::set<std::string_view> words;
  const auto add = [&](const Effect& effect) {
    for (const std::string_view word : CTokens(effect.rest)) words.insert(word);
  };
  for (const Rule& rule : spec.rules) add(rule.effect);
  for (const Condition& condition : spec.conditions) {
    if (condition.at_end) add(*condition.at_end);
  }
  const auto is_used = [&](std::string_view word) {
    return words.contains(word) || std::ranges::any_of(code.outside(), [&](const CodeText& text) {
             return text.Mentions(word);
           });
  };
  const std::vector<std::string> names = ConditionNames(spec);
  return std::any_of(names.begin() + 1, names.end(), is_used) ||
         std::ranges::any_of(std::array{"BEGIN", "YY_START", "YYSTATE", "yy_start", "yy_top_state",
                                        "yy_push_state"},
                             is_used);
}

// Throws GaveUp with what differs. The same code is known to run on the same text.
void RequireTheRestAlike(const Spec& left, const Spec& right) {
  const LexCode left_code(left);
  const LexCode right_code(right);
  for (size_t part = 0; part < left_code.outside().size(); ++part) {
    if (const auto lines =
            left_code.outside()[part].FirstDifferenceFrom(right_code.outside()[part]))
      throw GaveUp(Limit::kAbility, "the code outside the actions differs, at " +
                                        BothLines(lines->first, lines->second));
  }
  if (const auto names = left.options.RunTimeDifferencesFrom(right.options); !names.empty())
    throw GaveUp(Limit::kAbility, "they differ in %option " + Listed(names));
  if (left.HasLineStartRule() != right.HasLineStartRule() &&
      (left_code.Mentions("YY_AT_BOL") || left_code.Mentions("yy_at_bol")))
    throw GaveUp(Limit::kAbility,
                 "code reads YY_AT_BOL, which only a scanner with a ^ rule keeps up to date");
  if (ConditionNames(left) != ConditionNames(right) &&
      (ShowsConditionNumbers(left, left_code) || ShowsConditionNumbers(right, right_code)))
    throw GaveUp(
        Limit::kAbility,
        "their %s and %x lines number the start conditions differently, and code uses them");

  const auto require = [&](TokenIdentity identity, const std::string& why) {
    const SpecComparison result = CompareSpecs(left, right, identity);
    if (result.is_proved()) return;
    throw GaveUp(Limit::kAbility, result.difference
                                      ? why + ", and they differ " + Where(*result.difference)
                                      : result.reason);
  };
  if (left.options.Has("yylineno") && (left_code.Mentions("ECHO") || right_code.Mentions("ECHO")))
    require(TokenIdentity::kLines, "flex's default rule counts no lines, as a rule with ECHO does");
  if (left_code.DependsOnOrderOfRules() || right_code.DependsOnOrderOfRules() ||
      left.options.Has("debug")) {
    const std::string why = "their code depends on the order of the rules";
    if (const auto lines = left_code.actions().FirstDifferenceFrom(right_code.actions()))
      throw GaveUp(Limit::kAbility,
                   why + ", and they differ at " + BothLines(lines->first, lines->second));
    require(TokenIdentity::kRule, why);
  } else if (left_code.SeesEveryMatch()) {
    require(TokenIdentity::kMatch, "a macro such as YY_USER_ACTION sees the skipped matches too");
  } else if (left.options.Has("array")) {
    require(TokenIdentity::kMatch, "%array limits the length of skipped matches too");
  }
}

}  // namespace

SpecComparison CompareLexFiles(const Spec& left, const Spec& right) {
  SpecComparison by_code = CompareSpecs(left, right, TokenIdentity::kCode);
  const TokenIdentity usual = UsualIdentity(left, right);
  if (!by_code.is_proved() || usual == TokenIdentity::kRule) {
    // Other tokens are the plainer witness, and need no reading of C.
    SpecComparison by_token = CompareSpecs(left, right, usual);
    if (by_token.difference || (by_code.is_proved() && !by_token.is_proved())) return by_token;
  }
  if (by_code.difference && IsInCodeAlone(*by_code.difference))
    return {std::nullopt, "their actions differ " + Where(*by_code.difference)};
  if (!by_code.is_proved()) return by_code;
  return {std::nullopt, Attempt([&] { RequireTheRestAlike(left, right); }).message};
}

}  // namespace nerode
