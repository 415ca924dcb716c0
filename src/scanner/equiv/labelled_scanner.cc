#include "scanner/equiv/labelled_scanner.h"

#include <fmt/format.h>

#include <algorithm>

#include "scanner/check/scanner_inputs.h"
#include "scanner/check/token_stream.h"
#include "scanner/emit/emitter.h"
#include "scanner/scan.h"

namespace nerode {
namespace {

bool IsPlainSpec(const Spec& spec) {
  const auto is_plain_end = [](const Condition& condition) {
    const std::optional<Effect>& effect = condition.at_end;
    return !effect ||
           (!effect->is_opaque && std::ranges::count(effect->unfollowed, "yyterminate") ==
                                      std::ssize(effect->unfollowed));
  };
  return !spec.is_steered_from_outside && !spec.is_watched_from_outside &&
         std::ranges::all_of(spec.conditions, is_plain_end) &&
         std::ranges::all_of(spec.rules, [](const Rule& rule) { return rule.effect.IsPlain(); });
}

}  // namespace

bool HasUnknowns(const Spec& spec) {
  return std::ranges::any_of(spec.rules,
                             [](const Rule& rule) { return !rule.unknowns.form.empty(); });
}

LabelledScanner::LabelledScanner(const Spec& spec, const Spec& other, TokenIdentity identity,
                                 Budget& budget)
    : spec_(spec.WithReservedWordsAsRules()),
      is_over_characters_(spec.over_characters && other.over_characters),
      byte_dfa_(BuildDfaToEmit(spec_, budget)),
      identity_(identity),
      are_both_plain_(IsPlainSpec(spec) && IsPlainSpec(other)),
      are_conditions_paired_(std::ranges::is_permutation(spec.conditions, other.conditions, {},
                                                         &Condition::name, &Condition::name)),
      compares_ends_(spec.notation == other.notation && identity != TokenIdentity::kRule) {
  if (is_over_characters_) character_dfa_ = BuildDfaToEmit(spec_.OverCharacters(), budget);
  const char* echo = identity == TokenIdentity::kLines ? "{ ECHO ; } by default" : "{ ECHO ; }";
  names_.emplace_back(!ComparesAllCode()            ? "unmatched"
                      : spec.options.Has("default") ? echo
                                                    : kJammed);
  labels_ = names_;
  const bool has_unknowns = HasUnknowns(spec) || HasUnknowns(other);
  const bool has_more = std::ranges::any_of(spec.rules, &Rule::is_continued) ||
                        std::ranges::any_of(other.rules, &Rule::is_continued);
  for (const Rule& rule : spec_.rules) {
    names_.push_back(identity == TokenIdentity::kRule
                         ? fmt::format("rule {}{}", names_.size(), Describe(rule.effect, true))
                         : Describe(rule.effect, rule.is_skipped || rule.is_continued));
    std::string label = names_.back() + DescribeMoves(rule.effect) + rule.unknowns.form;
    if (rule.is_continued) label += " (more)";
    // It drops the text that was to be continued, so it matters where it ends.
    if (has_more && rule.is_skipped) label += " (skip)";
    // A predicate may ask for the last token, on any channel.
    if (has_unknowns && rule.is_hidden) label += " (hidden " + rule.effect.token + ')';
    labels_.push_back(std::move(label));
  }
}

std::vector<ScannerInput> LabelledScanner::MakeInputs(bool starts_as_file) const {
  std::vector<ScannerInput> inputs =
      MakeScannerInputs(spec_, byte_dfa_, {.starts_as_file = starts_as_file});
  if (is_over_characters_)
    std::erase_if(inputs, [](const ScannerInput& input) { return !IsUtf8(input.text); });
  return inputs;
}

bool LabelledScanner::ComparesAllCode() const { return identity_ >= TokenIdentity::kCode; }

std::string LabelledScanner::Describe(const Effect& effect, bool is_skipped) const {
  const bool shows_code = identity_ == TokenIdentity::kAction || ComparesAllCode() ||
                          (spec_.notation == Spec::Notation::kLex && !effect.unfollowed.empty()) ||
                          effect.is_opaque ||
                          (!is_skipped && (effect.token.empty() || effect.is_token_guessed));
  std::string label = is_skipped ? "" : effect.token;
  if (shows_code && (!effect.rest.empty() || identity_ == TokenIdentity::kMatch))
    label = "{ " + (ComparesAllCode() && !effect.in_order.empty() ? effect.in_order : effect.rest) +
            "}";
  return label;
}

std::string LabelledScanner::DescribeMoves(const Effect& effect) const {
  std::string label;
  if (are_both_plain_) return label;
  for (const auto [kind, target] : effect.moves) {
    label += kind == Effect::Move::Kind::kPop
                 ? " (pop)"
                 : fmt::format(" ({} {})", kind == Effect::Move::Kind::kPush ? "push" : "begin",
                               spec_.conditions[target].name);
  }
  return label;
}

std::string LabelledScanner::LabelOfEnd(ConditionId condition) const {
  std::string label;
  if (!compares_ends_) return label;
  const auto add = [&](const std::string& part) {
    label += label.empty() || part.empty() ? part : ", " + part;
  };
  // An action that moves hands the end of the input on to the next condition.
  std::vector<ConditionId> seen;
  while (std::ranges::count(seen, condition) == 0) {
    seen.push_back(condition);
    const std::optional<Effect>& effect = spec_.conditions[condition].at_end;
    // The next call of the scanner starts there, even after yyterminate.
    const ConditionId next = effect ? effect->ConditionAfter(condition) : condition;
    const bool shows_next = ComparesAllCode() && next != condition;
    if (!effect || (effect->rest == "yyterminate ( ) ; " && !shows_next)) {
      // Otherwise the last action would run again.
      if (ComparesAllCode() && !label.empty()) add("{ yyterminate ( ) ; }");
      return label;
    }
    add(Describe(*effect, /*is_skipped=*/false) + DescribeMoves(*effect));
    if (!effect->unfollowed.empty()) {
      if (shows_next && are_both_plain_)
        add(fmt::format("(begin {})", spec_.conditions[next].name));
      return label;
    }
    condition = next;
  }
  if (ComparesAllCode() && condition != seen.back())
    add(fmt::format("(begin {})", spec_.conditions[condition].name));
  return ComparesAllCode() && label.empty() ? "{ }" : label;
}

// With the stack of modes, and with continued texts joined.
std::optional<std::vector<LabelledToken>> LabelledScanner::TokenizeAsScanDoes(
    const ScannerInput& input) const {
  std::vector<LabelledToken> tokens;
  size_t begin = 0;
  bool is_certain = true;
  const auto on_token = [&](const Token& token) {
    is_certain &= token.is_certain;
    const std::string& name = names_[NumberOf(token.rule)];
    if (!name.empty() && (token.sort != Token::Sort::kSkipped || identity_ == TokenIdentity::kRule))
      tokens.push_back({name, begin, std::string(token.text)});
    begin += token.text.size();
  };
  Scan(spec_, byte_dfa_, InputBuffer(input.text), {on_token}, input.start.condition);
  return is_certain ? std::optional(tokens) : std::nullopt;
}

std::optional<std::vector<LabelledToken>> LabelledScanner::Tokenize(
    const ScannerInput& input) const {
  if (is_over_characters_) return TokenizeAsScanDoes(input);
  std::vector<LabelledToken> tokens;
  size_t begin = 0;
  ConditionId condition = input.start.condition;
  for (const auto [rule, length] : Interpret(spec_, byte_dfa_, input)) {
    if (rule && (!spec_.rules[*rule].unknowns.form.empty() || spec_.rules[*rule].is_continued))
      return std::nullopt;
    // A move to a condition that has only been renamed is no difference.
    const std::string& label = (are_conditions_paired_ ? labels_ : names_)[NumberOf(rule)];
    if (!label.empty())
      tokens.push_back({label, begin, input.text.substr(begin, length),
                        rule ? spec_.rules[*rule].effect.line : 0});
    if (rule) condition = spec_.rules[*rule].effect.ConditionAfter(condition);
    begin += length;
  }
  if (begin < input.text.size()) {
    tokens.push_back({"stuck on an empty token", begin, ""});
  } else if (const std::string label = LabelOfEnd(condition); !label.empty()) {
    tokens.push_back({"<<EOF>> " + label, begin, "",
                      spec_.conditions[condition].at_end.value_or(Effect()).line});
  }
  return tokens;
}

std::vector<StartPair> FirstStarts(const LabelledScanner& left, const LabelledScanner& right) {
  if (left.are_both_plain()) return {{}};
  std::vector<StartPair> pairs;
  for (const Start start : left.spec().Starts()) {
    for (const ConditionId twin : right.spec().conditions.ids()) {
      if (right.spec().conditions[twin].name == left.spec().conditions[start.condition].name)
        pairs.push_back({start, {twin, start.is_line_start}});
    }
  }
  return pairs;
}

std::u32string JointLetters(const LabelledScanner& left, const LabelledScanner& right) {
  const Alphabet& alphabet = left.dfa().alphabet();
  Budget budget;
  return JointExamples(alphabet, right.dfa().alphabet(), alphabet.unit(), budget,
                       CharSet::Of('\n'));
}

}  // namespace nerode
