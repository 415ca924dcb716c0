#include "scanner/read/ordered_paths.h"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "automata/hopcroft.h"

namespace nerode {
namespace {

using Acceptance = RuleAutomaton::Acceptance;

enum class TaskId : uint32_t {};
constexpr TaskId kNoTask{0};

// What a path has yet to match: an expression from one of its parts on, and then `next`.
struct PathTask {
  const Expression* expression;  // null where a recursive call returns
  size_t part;                   // of a repeat, the rounds so far: none or some
  TaskId next;
  size_t calls;  // the returns among this and all that follow
};

struct OrderedPath {
  auto operator<=>(const OrderedPath&) const = default;

  TaskId task;
  bool is_non_greedy = false;
  bool is_in_doubt = false;
};

struct OrderedPaths {
  auto operator<=>(const OrderedPaths&) const = default;

  std::vector<OrderedPath> waiting;  // for a character or EOF, the preferred one first
  Acceptance accepts = Acceptance::kNone;
};

const Expression& AnyTextInDoubt() {
  using Kind = Expression::Kind;
  static const Expression any = {.kind = Kind::kChars, .chars = ~CharSet()};
  static const Expression text = {.kind = Kind::kRepeat, .parts = {any}, .counts = {0, kUnbounded}};
  static const Expression series = {.kind = Kind::kSeries, .parts = {{Kind::kPredicate}, text}};
  return series;
}

class PathFollower {
 public:
  PathFollower(const Expression& body, DefinitionTable& table, size_t depth, size_t most_states,
               Budget& budget)
      : table_(table),
        depth_(depth),
        most_states_(most_states),
        budget_(budget),
        alphabet_(FindAlphabet(body)),
        dfa_(alphabet_.size()) {
    // Predicates that stand first hold for all paths or none, and so change no preference.
    size_t first = 0;
    const Expression& series = body.parts.size() == 1 ? body.parts[0] : body;
    while (first < series.parts.size() && series.parts[first].kind == Kind::kPredicate) ++first;
    is_all_in_doubt_ = first > 0;
    StateOf(Close({{Push(&series, first, kNoTask)}}, /*is_at_end=*/false));
    for (size_t index = 1; index < dfa_.size(); ++index) FillRow(IdAt<StateId>(index));
  }

  bool is_cut_short() const { return dfa_.size() > most_states_; }

  RuleAutomaton Minimal(RegexBuilder& builder) const {
    const IdVector<StateId, uint32_t> blocks = NumberEquivalentStates(dfa_, outputs_, budget_);
    const std::vector<CharSet> members = alphabet_.Members();
    std::map<uint32_t, uint32_t> numbers;
    std::vector<StateId> samples;
    const auto number_of = [&](StateId state) {
      const auto [number, is_new] = numbers.try_emplace(blocks[state], numbers.size());
      if (is_new) samples.push_back(state);
      return number->second;
    };
    if (dfa_.size() > 1 && blocks[StateId{1}] != 0) number_of(StateId{1});
    RuleAutomaton automaton;
    for (size_t done = 0; done < samples.size();) {
      const StateId state = samples[done++];
      std::map<uint32_t, CharSet> edges;
      for (Symbol symbol = 0; symbol < alphabet_.size(); ++symbol) {
        const StateId next = dfa_.Next(state, symbol);
        if (blocks[next] == 0) continue;
        CharSet& characters = edges[number_of(next)];
        characters = characters | members[symbol];
      }
      automaton.states.push_back(
          {IdAt<Acceptance>(outputs_[state] % 3), IdAt<Acceptance>(outputs_[state] / 3)});
      for (const auto& [to, characters] : edges)
        automaton.states.back().edges.push_back({builder.Chars(characters), to});
    }
    return automaton;
  }

 private:
  using Kind = Expression::Kind;

  Alphabet FindAlphabet(const Expression& body) {
    SetTable sets;
    std::set<Excerpt> seen;
    for (std::vector stack = {&body, &AnyTextInDoubt()}; !stack.empty(); budget_.Spend(10)) {
      const Expression& expression = *stack.back();
      stack.pop_back();
      if (expression.kind == Kind::kChars || expression.kind == Kind::kComplement) {
        sets_[&expression] =
            sets.Intern(table_.CharactersOf(expression) & CharSet::Universe(TextUnit::kCodePoint));
        continue;
      }
      if (expression.kind == Kind::kName && seen.insert(expression.text).second)
        stack.push_back(&table_.BodyOf(expression.text));
      for (const Expression& part : expression.parts) stack.push_back(&part);
    }
    return {sets.sets(), {}, {}, TextUnit::kCodePoint, budget_};
  }

  void FillRow(StateId state) {
    const OrderedPaths& paths = *states_[state];
    std::vector<std::vector<OrderedPath>> moves(alphabet_.size());
    std::vector<OrderedPath> ends;
    for (OrderedPath path : paths.waiting) {
      const Expression* expression = tasks_[path.task].expression;
      path.task = tasks_[path.task].next;
      if (expression->kind == Kind::kEnd) {
        ends.push_back(path);
        continue;
      }
      for (const Symbol symbol : alphabet_.SymbolsOf(sets_.at(expression)))
        moves[symbol].push_back(path);
    }
    std::map<std::vector<OrderedPath>, StateId> targets;
    for (Symbol symbol = 0; symbol < alphabet_.size(); ++symbol) {
      const auto [target, is_new] = targets.try_emplace(moves[symbol]);
      if (is_new) target->second = StateOf(Close(moves[symbol], /*is_at_end=*/false));
      dfa_.SetNext(state, symbol, target->second);
    }
    outputs_.Add(Index(paths.accepts) + 3 * Index(Close(ends, /*is_at_end=*/true).accepts));
  }

  StateId StateOf(OrderedPaths paths) {
    if (paths == OrderedPaths()) return kDead;
    if (is_cut_short() && !numbers_.contains(paths))
      paths = Close({{Push(&AnyTextInDoubt(), 0, kNoTask)}}, /*is_at_end=*/false);
    const auto [entry, is_new] = numbers_.try_emplace(std::move(paths), IdAt<StateId>(dfa_.size()));
    if (is_new) {
      dfa_.AddState({});
      states_.Add(&entry->first);
    }
    return entry->second;
  }

  OrderedPaths Close(const std::vector<OrderedPath>& paths, bool is_at_end) {
    OrderedPaths closed;
    std::set<OrderedPath> seen;
    for (std::vector stack(paths.rbegin(), paths.rend()); !stack.empty(); budget_.Spend(30)) {
      OrderedPath path = stack.back();
      stack.pop_back();
      if (path.is_non_greedy && closed.accepts == Acceptance::kSure) continue;
      path.is_in_doubt |= path.is_non_greedy && closed.accepts == Acceptance::kInDoubt;
      const OrderedPath sure = {path.task, path.is_non_greedy};
      if (seen.contains(sure) || !seen.insert(path).second) continue;
      if (path.task == kNoTask) {
        closed.accepts =
            path.is_in_doubt ? std::max(closed.accepts, Acceptance::kInDoubt) : Acceptance::kSure;
      } else if (const std::vector<TaskId> ways = WaysOn(path, is_at_end); ways.empty()) {
        closed.waiting.push_back(path);
      } else {
        for (size_t left = ways.size(); left-- > 0;)
          stack.push_back({ways[left], path.is_non_greedy, path.is_in_doubt});
      }
    }
    if (is_all_in_doubt_) closed.accepts = std::min(closed.accepts, Acceptance::kInDoubt);
    return closed;
  }

  // Where it goes without reading, the preferred way first; none if it must read.
  std::vector<TaskId> WaysOn(OrderedPath& path, bool is_at_end) {
    const auto [expression, part, next, calls] = tasks_[path.task];
    if (expression == nullptr) return {next};
    const std::vector<Expression>& parts = expression->parts;
    std::vector<TaskId> ways;
    switch (expression->kind) {
      case Kind::kChars:
      case Kind::kComplement:
        return {};
      case Kind::kEnd:
        return is_at_end ? std::vector{next} : ways;
      case Kind::kPredicate:
        path.is_in_doubt = true;
        return {next};
      case Kind::kAction:
        return {next};
      case Kind::kName:
        return {Call(expression->text, next)};
      case Kind::kSeries:
        if (part == parts.size()) return {next};
        return {Push(&parts[part], 0,
                     part + 1 < parts.size() ? Push(expression, part + 1, next) : next)};
      case Kind::kChoice:
        for (const Expression& branch : parts) ways.push_back(Push(&branch, 0, next));
        return ways;
      case Kind::kRepeat:
        break;
    }
    const auto [min, max] = expression->counts;
    const TaskId round = Push(parts.data(), 0, max == 1 ? next : Push(expression, 1, next));
    if (part < min) return {round};
    path.is_non_greedy |= !expression->is_greedy;
    return expression->is_greedy ? std::vector{round, next} : std::vector{next, round};
  }

  TaskId Call(Excerpt name, TaskId next) {
    // A call in last place is a jump, and so A: 'a' A? is followed to any depth.
    const bool is_last = tasks_[next].expression == nullptr;
    if (is_last || !table_.ExtrasOf(name).Has(DefinitionTable::Extra::kRecursion))
      return Push(&table_.BodyOf(name), 0, next);
    if (tasks_[next].calls == depth_) return Push(&AnyTextInDoubt(), 0, next);
    return Push(&table_.BodyOf(name), 0, Push(nullptr, 0, next));
  }

  TaskId Push(const Expression* expression, size_t part, TaskId next) {
    const auto [entry, is_new] =
        task_numbers_.try_emplace({expression, part, next}, IdAt<TaskId>(tasks_.size()));
    if (is_new)
      tasks_.Add({expression, part, next, tasks_[next].calls + (expression == nullptr ? 1 : 0)});
    return entry->second;
  }

  DefinitionTable& table_;
  size_t depth_;
  size_t most_states_;
  Budget& budget_;
  bool is_all_in_doubt_ = false;
  std::map<const Expression*, SetId> sets_;
  Alphabet alphabet_;
  IdVector<TaskId, PathTask> tasks_{1, {}};
  std::map<std::tuple<const Expression*, size_t, TaskId>, TaskId> task_numbers_;
  Dfa dfa_;
  std::map<OrderedPaths, StateId> numbers_;
  IdVector<StateId, const OrderedPaths*> states_{1, nullptr};
  IdVector<StateId, uint32_t> outputs_{1, 0};  // how it accepts, and three times how at the end
};

}  // namespace

FollowedRule FollowPaths(Excerpt name, DefinitionTable& table, RegexBuilder& builder) {
  constexpr size_t kMostStates = 5000;
  constexpr size_t kMostStatesForDepth = 600;
  Budget budget;
  size_t depth = 2;
  if (table.ExtrasOf(name).Has(DefinitionTable::Extra::kRecursion)) {
    for (const size_t deeper : {3, 4, 6, 8, 16}) {
      if (PathFollower(table.BodyOf(name), table, deeper, kMostStatesForDepth, budget)
              .is_cut_short())
        break;
      depth = deeper;
    }
  }
  const PathFollower follower(table.BodyOf(name), table, depth, kMostStates, budget);
  return {follower.Minimal(builder), follower.is_cut_short()};
}

}  // namespace nerode
