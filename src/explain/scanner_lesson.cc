#include "explain/scanner_lesson.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "explain/class_names.h"
#include "explain/combined_nfa.h"
#include "explain/transition_table.h"
#include "scanner/check/token_stream.h"
#include "support/bad_input.h"
#include "support/escape.h"
#include "support/fields.h"
#include "support/wording.h"

namespace nerode {
namespace {

// The other rules stay, so that all keep their numbers, but are active nowhere.
Spec WithOnlyRules(Spec spec, const std::vector<std::string>& names) {
  if (names.empty()) return spec;
  IdVector<RuleId, bool> is_wanted(spec.rules.size());
  for (const std::string& name : names) {
    bool is_known = false;
    for (const RuleId id : spec.rules.ids()) {
      if (name != spec.NameOf(id) && name != std::to_string(NumberOf(id))) continue;
      is_wanted[id] = is_known = true;
    }
    if (!is_known)
      throw BadInput(fmt::format("{} has no token or rule number '{:.40}'", spec.name, name));
  }
  for (const RuleId id : spec.rules.ids()) {
    if (!is_wanted[id]) spec.rules[id].conditions.clear();
  }
  return spec;
}

std::optional<ConditionId> ConditionNamed(const Spec& spec,
                                          const std::optional<std::string>& name) {
  if (!name) return std::nullopt;
  std::vector<std::string> names;
  for (const ConditionId id : spec.conditions.ids()) {
    if (spec.conditions[id].name == name) return id;
    names.push_back(spec.conditions[id].name);
  }
  throw BadInput(fmt::format("{} has no start condition '{:.40}', only {}", spec.name, *name,
                             Shortened(Listed(names), 300)));
}

// Where no rule matches, the scanner takes a byte, but the diagram a whole character.
TokenStream TokensByLetter(const Spec& spec, const ScannerInput& input, Budget& budget) {
  const ScannerDfa dfa(spec, ScannerDfa::Labels::kFirstRule, budget);
  TokenStream tokens;
  size_t at = 0;
  for (const TokenMark token : Interpret(spec, dfa, input)) {
    if (spec.over_characters && IsContinuationByte(input.text[at])) {
      tokens.back().length += token.length;
    } else {
      tokens.push_back(token);
    }
    at += token.length;
  }
  return tokens;
}

class ScannerLesson {
 public:
  using Role = TransitionTable::Role;
  using State = TransitionTable::State;

  ScannerLesson(const Spec& spec, const ScannerDfa& dfa, std::optional<ConditionId> only,
                const LessonOptions& options)
      : spec_(spec),
        dfa_(dfa),
        options_(options),
        symbols_(dfa.alphabet()),
        table_(spec, dfa, symbols_.order(), only),
        first_condition_(only.value_or(kInitial)) {
    for (const Rule& rule : spec.rules) ++rules_by_token_[rule.effect.token];
  }

  size_t state_count() const { return table_.states().size(); }

  Section Draw() const {
    Section section = {"diagram",
                       "Transition diagram",
                       {"A doubled state ends a token. A star says that the last character is not "
                        "part of it, and is pushed back. "
                        "What is skipped leads back to the start. An edge named other takes all "
                        "that no other edge of its state takes."}};
    Diagram& diagram = section.diagram.emplace(Diagram{"diagram"});
    for (const State& state : table_.states()) {
      const size_t from = diagram.vertices.size();
      diagram.Add({NameOf(from),
                   state.role == Role::kInner   ? Diagram::Shape::kState
                   : state.role == Role::kToken ? Diagram::Shape::kAccepting
                                                : Diagram::Shape::kError,
                   CaptionOf(state), state.entry, state.pushes_back});
      if (state.role == Role::kInner) AddEdges(from, diagram);
    }
    constexpr ptrdiff_t kMostKeywordEdges = 24;
    const auto leaves_keyword = [&](const Diagram::Edge& edge) {
      return edge.is_minor && table_.states()[edge.to].role < Role::kError;
    };
    if (std::ranges::count_if(diagram.edges, leaves_keyword) > kMostKeywordEdges) {
      std::erase_if(diagram.edges, leaves_keyword);
      diagram.note =
          "The edges on which the start of a keyword becomes an identifier are left to the table.";
    }
    if (std::ranges::count(table_.states(), Role::kBackUp, &State::role) > 0)
      section.prose.emplace_back(
          "To back up is to return to the last place where a token could have ended; without one, "
          "it is an error.");
    return section;
  }

  Section Tabulate() const {
    Section section = {"table",
                       "Table form",
                       {"From a start, and until Accept[state] names a token or an error: the next "
                        "state is T[state, c], and if "
                        "Advance[state, c] holds, c becomes the next character."}};
    std::vector<std::vector<Symbol>> columns = Columns();
    Grid next = {"T", symbols_.NamesOf(columns)};
    if (const size_t most = options_.limit / 2; columns.size() > most) {
      next.title += fmt::format(", with {} of {} columns", most, columns.size());
      columns.resize(most);
      next.heading.resize(most);
    }
    next.heading.insert(next.heading.begin(), "State");
    next.heading.emplace_back("EOF");
    Grid advance = {"Advance", next.heading};
    Grid accept = {"Accept", {"State", "Accept"}};
    for (size_t index = 0; index < state_count(); ++index) {
      const State& state = table_.states()[index];
      const Grid::Line line = {{NameOf(index)}, Diagram::StateKey("diagram", index)};
      if (accept.HasRoom(options_.limit))
        accept.lines.push_back(
            {{NameOf(index), state.role == Role::kInner ? "no" : CaptionOf(state)}, line.key});
      if (state.role != Role::kInner || !next.HasRoom(options_.limit)) continue;
      std::vector<std::string>& targets = next.lines.emplace_back(line).cells;
      std::vector<std::string>& advances = advance.lines.emplace_back(line).cells;
      const auto add = [&](std::optional<TransitionTable::Cell> cell) {
        targets.push_back(cell ? NameOf(cell->target) : "stop");
        advances.emplace_back(cell && cell->advances ? "yes" : "no");
      };
      for (const std::vector<Symbol>& column : columns) add(state.row[column[0]]);
      add(state.at_end);
    }
    advance.omitted = next.omitted;
    section.grids = {next, advance, accept};
    return section;
  }

  // The tokens are the interpreter's; the table only says which states they pass.
  Section Run(const std::string& input, const TokenStream& tokens,
              std::vector<RunStep>& steps) const {
    Grid grid = {"", {"Text", "States", "Token"}};
    Start start = {first_condition_};
    steps = {{"", "", {Diagram::StateKey("diagram", table_.StartOf(start).value_or(0))}}};
    std::string_view rest = input;
    for (const auto [rule, length] : tokens) {
      const std::optional<size_t> first = table_.StartOf(start);
      if (!first || length == 0) break;
      if (grid.HasRoom(options_.limit)) {
        const std::string token = !rule ? "error"
                                  : spec_.rules[*rule].is_skipped
                                      ? "skipped"
                                      : TokenOf(*rule, rest.substr(0, length));
        const std::string text = Shortened(Quoted(rest.substr(0, length)), 60);
        const std::string key = Diagram::StateKey("token", grid.lines.size());
        grid.lines.push_back(
            {{text, Follow(*first, rest.substr(0, length), key, steps), token}, key});
        steps.back().sentence += fmt::format(" · {} {}", token, text);
      }
      start = {rule ? spec_.rules[*rule].effect.ConditionAfter(start.condition) : start.condition,
               rest[length - 1] == '\n'};
      rest.remove_prefix(length);
    }
    steps[0].sentence = "state " + NameOf(table_.StartOf({first_condition_}).value_or(0));
    return {"tokens", "Tokens of the input", {}, std::nullopt, {grid}};
  }

  std::string TokenOf(RuleId id, std::string_view text = {}) const {
    if (const ReservedWord* word = spec_.FindReserved(id, text)) return word->token;
    const Rule& rule = spec_.rules[id];
    const std::string& token = rule.effect.token;
    const bool is_unique = !token.empty() && rules_by_token_.at(token) == 1;
    return Printable(Shortened(
        is_unique || token == rule.text ? token : std::string(Trimmed(token + ' ' + rule.text)),
        32));
  }

 private:
  std::string NameOf(size_t state) const {
    return std::to_string(state + (options_.is_joined_from_one ? 1 : 0));
  }

  std::string CaptionOf(const State& state) const {
    if (!state.rule)
      return state.role == Role::kError ? "error" : state.role == Role::kBackUp ? "back up" : "";
    const Rule& rule = spec_.rules[*state.rule];
    std::string caption = TokenOf(*state.rule);
    if (rule.is_skipped) caption += ", skipped";
    if (!rule.reserved.empty()) caption += ", or a reserved word";
    if (rule.is_continued) caption += ", continued";
    if (rule.unknowns.leaves_matches_in_doubt()) caption += ", perhaps";
    if (rule.context) caption += rule.is_last_resort ? ", empty" : ", less its context";
    for (const auto [kind, target] : rule.effect.moves)
      caption += kind == Effect::Move::Kind::kPop ? ", then back"
                                                  : ", then " + spec_.conditions[target].name;
    return caption;
  }

  void AddEdges(size_t from, Diagram& diagram) const {
    const State& state = table_.states()[from];
    std::vector<TransitionTable::Cell> cells;
    std::vector<std::vector<Symbol>> groups;
    for (const Symbol symbol : symbols_.order()) {
      const size_t edge = std::ranges::find(cells, state.row[symbol]) - cells.begin();
      if (edge == cells.size()) cells.push_back(state.row[symbol]);
      groups.resize(cells.size());
      groups[edge].push_back(symbol);
    }
    // That of all other characters goes last.
    const auto other = std::ranges::find(cells, state.row[symbols_.order().back()]) - cells.begin();
    std::rotate(cells.begin() + other, cells.begin() + other + 1, cells.end());
    std::rotate(groups.begin() + other, groups.begin() + other + 1, groups.end());
    std::vector<std::string> labels = symbols_.NamesOf(groups);
    if (state.at_end && std::ranges::count(cells, *state.at_end) == 0) {
      cells.push_back(*state.at_end);
      labels.emplace_back("EOF");
    }
    for (size_t edge = 0; edge < cells.size(); ++edge) {
      const State& target = table_.states()[cells[edge].target];
      const bool returns = !target.entry.empty();
      diagram.edges.push_back({from, cells[edge].target,
                               labels[edge] + (returns && !cells[edge].advances ? " *" : ""),
                               /*is_minor=*/target.role >= Role::kError ||
                                   (cells.size() > 1 && LeavesKeyword(state, target)),
                               /*goes_back=*/returns});
    }
  }

  // Each prefix of a keyword is an identifier too, and the edges that say so would hide the rest.
  bool LeavesKeyword(const State& from, const State& to) const {
    const auto is_in_word = [&](const State& state) {
      return state.role == Role::kInner && state.entry.empty() && dfa_.Accepts(state.state) &&
             dfa_.After(state.state, "zq") != kDead;
    };
    const auto loops = [&](const State& state) {
      return dfa_.Next(state.state, 'z') == state.state;
    };
    if (!is_in_word(from) || loops(from)) return false;
    return to.rule ? to.rule == dfa_.WinnerAt(dfa_.After(from.state, "zq"))
                   : is_in_word(to) && loops(to);
  }

  // Symbols that no state tells apart share one.
  std::vector<std::vector<Symbol>> Columns() const {
    std::vector<std::vector<Symbol>> columns;
    for (const Symbol symbol : symbols_.order()) {
      auto alike = std::ranges::find_if(columns, [&](const std::vector<Symbol>& column) {
        return std::ranges::all_of(table_.states(), [&](const State& state) {
          return state.row.empty() || state.row[symbol] == state.row[column[0]];
        });
      });
      if (alike == columns.end()) alike = columns.emplace(alike);
      alike->push_back(symbol);
      if (symbol == symbols_.order().back()) std::rotate(alike, alike + 1, columns.end());
    }
    return columns;
  }

  std::string Follow(size_t state, std::string_view text, const std::string& key,
                     std::vector<RunStep>& steps) const {
    std::string path = NameOf(state);
    const auto go = [&](size_t target) {
      steps.back().lit.insert(steps.back().lit.end(), {Diagram::StateKey("diagram", target),
                                                       Diagram::EdgeKey("diagram", state, target)});
      state = target;
      path += ' ' + NameOf(state);
      steps.back().sentence = "state " + NameOf(state);
    };
    const std::u32string letters = Decode(text, dfa_.alphabet().unit());
    for (const char32_t letter : letters.substr(0, options_.limit)) {
      steps.push_back({NameOfChar(letter, dfa_.alphabet().unit()), "", {key}});
      go(table_.states()[state].row[dfa_.alphabet().SymbolOf(letter)].target);
    }
    if (letters.size() > options_.limit) return path + " …";
    if (const std::optional<TransitionTable::Cell> end = table_.states()[state].at_end)
      go(end->target);
    return path;
  }

  const Spec& spec_;
  const ScannerDfa& dfa_;
  const LessonOptions& options_;
  SymbolNames symbols_;
  TransitionTable table_;
  ConditionId first_condition_;
  std::map<std::string, size_t> rules_by_token_;
};

}  // namespace

Lesson ExplainScanner(const Spec& spec, const ScannerPart& part, const LessonOptions& options) {
  const Spec chosen = WithOnlyRules(spec.OverCharacters(), part.rules);
  const std::optional<ConditionId> only = ConditionNamed(spec, part.condition);
  Budget budget({.states = 50'000}, Deadline(options.timeout));
  const ScannerDfa dfa(chosen, ScannerDfa::Labels::kFirstRule, budget);
  const ScannerLesson scanner(chosen, dfa, only, options);
  const size_t rules = std::ranges::count_if(chosen.rules, [&](const Rule& rule) {
    return !rule.is_last_resort && (only ? rule.IsActiveAt({*only}) : !rule.conditions.empty());
  });
  Lesson lesson = {Printable(spec.name),
                   fmt::format("{}{}, in {}.",
                               rules < spec.CountWrittenRules() ? fmt::format("{} of ", rules) : "",
                               Counted(spec.CountWrittenRules(), "rule"),
                               Counted(scanner.state_count(), "state")),
                   {scanner.Draw(), scanner.Tabulate()}};
  if (scanner.state_count() > options.limit)
    lesson.summary += " --tokens and --condition show a part of it.";
  std::ranges::move(ExplainCombinedNfa(
                        chosen, only.value_or(kInitial),
                        [&](RuleId rule) { return scanner.TokenOf(rule); }, options),
                    std::back_inserter(lesson.sections));
  if (const std::optional<std::string>& input = options.input) {
    if (spec.over_characters && !IsUtf8(*input)) throw BadInput("the input is not UTF-8");
    const TokenStream tokens = TokensByLetter(WithOnlyRules(spec, part.rules),
                                              {{only.value_or(kInitial)}, *input}, budget);
    lesson.sections.insert(lesson.sections.begin() + 2, scanner.Run(*input, tokens, lesson.steps));
  }
  return lesson;
}

Section ExplainScannerFinding(const Spec& spec, const std::string& input) {
  Lesson lesson = ExplainScanner(spec, {}, {.input = input, .timeout = 2});
  std::set<std::string> lit;
  for (const RunStep& step : lesson.steps) lit.insert(step.lit.begin(), step.lit.end());
  Section section = std::move(lesson.sections[0]);
  section.prose = {"The path of the input is marked."};
  if (section.diagram) section.diagram->MarkPath(lit);
  return section;
}

}  // namespace nerode
