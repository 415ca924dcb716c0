#include "scanner/read/definitions_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "scanner/read/c_tokens.h"
#include "scanner/read/definition_trees.h"
#include "scanner/read/definitions_code.h"
#include "scanner/read/definitions_in_bytes.h"
#include "scanner/read/expression_parser.h"
#include "scanner/read/grammar_files.h"
#include "scanner/read/ordered_paths.h"
#include "scanner/scanner_dfa.h"
#include "support/fields.h"
#include "support/wording.h"
#include "syntax/lookalikes.h"

namespace nerode {
namespace {

bool HasDoubt(const RuleAutomaton& automaton) {
  return std::ranges::any_of(automaton.states, [](const RuleAutomaton::State& state) {
    return state.accepts == RuleAutomaton::Acceptance::kInDoubt ||
           state.accepts_at_end == RuleAutomaton::Acceptance::kInDoubt;
  });
}

bool NumbersModeOrType(std::string_view code) {
  const std::vector<std::string_view> tokens = CTokens(code);
  for (size_t at = 0; at + 2 < tokens.size(); ++at) {
    const std::string name = AsciiLower(tokens[at]);
    if ((name.ends_with("mode") || name.ends_with("type")) && IsAsciiDigit(tokens[at + 2][0]))
      return true;
  }
  return false;
}

class DefinitionsReader {
 public:
  DefinitionsReader(GrammarFiles& files, const ScannerOptions& options)
      : files_(files), grammar_(files.grammar()), table_(grammar_), trees_(table_, builder_) {
    spec_.name = files.PlaceOf(files.beginning()).file;
    spec_.notation = Spec::Notation::kDefinitions;
    spec_.options = options;
    if (grammar_.ignores_case) spec_.options.Set("caseless");
    spec_.lexer_code = grammar_.lexer_code;
    spec_.is_steered_from_outside = !grammar_.lexer_code.empty();
    for (const Grammar::Definition& definition : grammar_.definitions) {
      if (!grammar_.is_antlr) WarnOfLookalikes(definition.body);
    }
  }

  Spec Read() && {
    for (const Excerpt mode : grammar_.modes) AddMode(mode);
    for (const Grammar::Definition& definition : grammar_.definitions) {
      if (!definition.is_fragment) {
        AddRule(definition);
      } else if (table_.ExtrasOf(definition.name).empty()) {
        trees_.TreeOf(definition.name);  // for its errors
      }
    }
    if (spec_.rules.empty()) {
      throw GrammarError(files_.beginning(),
                         grammar_.definitions.empty()
                             ? "no token is defined, as in NUMBER: [0-9]+;"
                             : "this has only fragments; give the grammar that imports it");
    }
    AddLastResorts();
    NoteNumbering();
    for (const Grammar::Reserved& word : grammar_.reserved) AddReservedWord(word);
    const NodeId root = builder_.Empty();
    spec_.trees = std::move(builder_).Finish(root);
    CheckReservedWords();
    Spec spec = InBytes(std::move(spec_));
    AddLexCode(spec);
    return spec;
  }

 private:
  using Extra = DefinitionTable::Extra;

  // Definitions in ANTLR's manner are often pasted from slides.
  void WarnOfLookalikes(const Expression& expression) {
    if (expression.kind == Expression::Kind::kChars && expression.text.starts_with('[')) {
      if (const std::optional<std::string> warning = WarnOfLookalike(expression.text)) {
        const auto [file, line] = files_.PlaceOf(expression.text);
        spec_.warnings.push_back({fmt::format("{}:{}", file, line), *warning});
      }
    }
    for (const Expression& part : expression.parts) WarnOfLookalikes(part);
  }

  void AddMode(Excerpt mode) {
    if (spec_.conditions.size() == kMaxConditions)
      throw GrammarError(mode, "more than the limit of " + Counted(kMaxConditions, "mode"));
    if (IsAsciiDigit(mode[0])) throw GrammarError(mode, "a mode cannot have this name");
    if (mode == "INITIAL") spec_.conditions[kInitial].name = Grammar::kDefaultMode;
    spec_.conditions.Add({std::string(mode), /*is_exclusive=*/true});
  }

  void AddRule(const Grammar::Definition& definition) {
    const Excerpt name = definition.name;
    if (spec_.rules.size() == kMaxRules)
      throw GrammarError(name, "more than the limit of " + Counted(kMaxRules, "rule"));
    const auto [file, line] = files_.PlaceOf(name);
    Rule rule = {.text = std::string(name),
                 .line = line,
                 .file = file == spec_.name ? "" : std::filesystem::path(file).filename(),
                 .conditions = {ModeNamed(definition.mode)},
                 .effect = {.token = std::string(name)}};
    rule.token = rule.whole =
        table_.ExtrasOf(name).empty() ? trees_.TreeOf(name) : AddAutomaton(name, rule);
    Obey(definition.commands, rule);
    if (table_.HasAction(name)) rule.effect.unfollowed = {"its code in braces"};
    if (table_.HasAction(name) || rule.unknowns.leaves_matches_in_doubt())
      rule.unknowns.form = table_.FormOf(name);
    rule.effect.may_return = !rule.is_skipped && !rule.is_continued;
    if (rule.effect.may_return) rule.effect.rest = rule.effect.token;
    spec_.rules.Add(std::move(rule));
  }

  // Returns the tree that stands in for it.
  NodeId AddAutomaton(Excerpt name, Rule& rule) {
    FollowedRule followed = FollowPaths(name, table_, builder_);
    if (followed.automaton.states.empty()) return builder_.Alternate({});
    if (HasDoubt(followed.automaton)) {
      rule.unknowns.has_predicate = table_.ExtrasOf(name).Has(Extra::kPredicate);
      rule.unknowns.is_recursive = table_.ExtrasOf(name).Has(Extra::kRecursion);
      rule.unknowns.is_cut_short = followed.is_cut_short;
    }
    const bool is_nullable =
        followed.automaton.states[0].accepts != RuleAutomaton::Acceptance::kNone;
    rule.automaton = std::move(followed.automaton);
    return builder_.Repeat(builder_.Chars(~CharSet()), is_nullable ? 0 : 1, kUnbounded);
  }

  // Of skip, more and type, the last one holds. A channel is apart from them.
  void Obey(std::span<const Grammar::Command> commands, Rule& rule) const {
    using Kind = Effect::Move::Kind;
    std::string fate;
    bool is_hidden = false;
    for (const auto& [written, argument] : commands) {
      // ANTLR's generators take Channel for channel.
      const std::string name = AsciiLower(written.substr(0, 1)).append(written.substr(1));
      if (argument.empty() != (name == "skip" || name == "more" || name == "popMode")) {
        throw GrammarError(written,
                           "expected skip, more, channel(NAME), type(NAME), mode(NAME), "
                           "pushMode(NAME) or popMode");
      }
      if (name == "skip" || name == "more" || name == "type") {
        fate = name;
        if (name == "type") rule.effect.token = argument;
      } else if (name == "channel") {
        is_hidden = argument != "DEFAULT_TOKEN_CHANNEL" && argument != "0";
      } else if (name == "popMode") {
        rule.effect.moves.push_back({Kind::kPop});
      } else if (name == "mode" || name == "pushMode") {
        rule.effect.moves.push_back(
            {name == "mode" ? Kind::kBegin : Kind::kPush, ModeNamed(argument)});
      } else {
        throw GrammarError(written, "unknown command");
      }
    }
    if (fate == "more" && is_hidden)
      throw GrammarError(commands[0].name,
                         "more cannot go with a channel; give it to the token's last rule");
    rule.is_continued = fate == "more";
    rule.is_hidden = is_hidden && fate != "skip";
    rule.is_skipped = is_hidden || fate == "skip";
  }

  // ANTLR takes an empty match where no rule has a longer one. That leads anywhere only if it
  // changes the mode. In Lex's terms it is a last rule, with any one character as its context.
  void AddLastResorts() {
    std::set<ConditionId> settled;
    for (const RuleId id : spec_.rules.ids()) {
      if (!builder_.so_far()[spec_.rules[id].whole].nullable) continue;
      Rule rule = spec_.rules[id];
      if (!settled.insert(rule.conditions[0]).second || rule.effect.moves.empty()) continue;
      rule.is_last_resort = true;
      rule.automaton.reset();
      rule.token = builder_.Empty();
      rule.context = rule.whole = builder_.Chars(~CharSet());
      spec_.rules.Add(std::move(rule));
    }
  }

  // Code such as pushMode(1) depends on the order of the file.
  void NoteNumbering() {
    const auto uses_number = [](const Rule& rule) { return NumbersModeOrType(rule.unknowns.form); };
    if (!NumbersModeOrType(spec_.lexer_code) && std::ranges::none_of(spec_.rules, uses_number))
      return;
    for (const Rule& rule : spec_.rules) spec_.lexer_code += ' ' + rule.text;
    for (const Condition& mode : spec_.conditions) spec_.lexer_code += ' ' + mode.name;
  }

  void AddReservedWord(const Grammar::Reserved& word) {
    std::vector<NodeId> letters;
    for (const char32_t code : Decode(word.text)) {
      const CharSet letter = CharSet::Of(code);
      letters.push_back(builder_.Chars(grammar_.ignores_case ? WithAsciiCases(letter) : letter));
    }
    const std::string key = grammar_.ignores_case ? AsciiLower(word.text) : word.text;
    auto& words = spec_.rules[RuleNamed(word.identifier)].reserved;
    if (!words.emplace(key, ReservedWord{word.token, builder_.Concat(letters)}).second)
      throw GrammarError(word.place, "this word is reserved twice");
  }

  ConditionId ModeNamed(Excerpt name) const {
    if (name == Grammar::kDefaultMode) return kInitial;
    const size_t mode = ParseNumber<size_t>(name).value_or(std::ranges::find(grammar_.modes, name) -
                                                           grammar_.modes.begin() + 1);
    if (mode > grammar_.modes.size()) throw GrammarError(name, "there is no such mode");
    return IdAt<ConditionId>(mode);
  }

  RuleId RuleNamed(Excerpt name) const {
    for (const RuleId id : spec_.rules.ids()) {
      if (spec_.rules[id].text == name && spec_.rules[id].effect.may_return) return id;
    }
    throw GrammarError(name, fmt::format("no token is named {:.40}", name));
  }

  void CheckReservedWords() const {
    if (grammar_.reserved.empty()) return;
    Budget budget(kScannerAllowance);
    // Whoever needs the DFA will meet a limit again, and report it.
    Attempt([&] {
      const ScannerDfa dfa(spec_, ScannerDfa::Labels::kFirstRule, budget);
      for (const Grammar::Reserved& word : grammar_.reserved) {
        const RuleId rule = RuleNamed(word.identifier);
        const StateId start = dfa.StartOf({spec_.rules[rule].conditions[0]});
        if (dfa.WinnerAt(dfa.After(start, word.text)) != rule) {
          throw GrammarError(word.place,
                             fmt::format("this word is not scanned as {}", word.identifier));
        }
      }
    });
  }

  GrammarFiles& files_;
  const Grammar& grammar_;
  RegexBuilder builder_{TextUnit::kCodePoint};
  DefinitionTable table_;
  DefinitionTrees trees_;
  Spec spec_;
};

}  // namespace

Spec ReadDefinitions(const std::string& name, std::string source, const ScannerOptions& options) {
  GrammarFiles files(name, std::move(source), options.Has("caseless"));
  try {
    return DefinitionsReader(files, options).Read();
  } catch (const GrammarError& error) {
    throw files.Locate(error);
  }
}

}  // namespace nerode
