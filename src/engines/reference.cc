#include "engines/reference.h"

#include <tsl/robin_set.h>

#include <array>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "engines/iteration.h"
#include "engines/posix_groups.h"
#include "engines/text.h"
#include "regex/loop_rule.h"
#include "regex/scope.h"
#include "regex/shapes.h"
#include "support/sequence_table.h"

namespace nerode {
namespace {

// A list of things left to match. Equal lists have equal ids.
enum class TodoId : uint32_t {};
constexpr TodoId kNothingLeft{0};

// The head of a list: `node`, of which `done` parts or iterations are behind us.
struct Todo {
  NodeId node;
  uint32_t done;
  TodoId rest;
};

struct PartialMatch {
  TodoId todo;
  size_t position;
  std::vector<Span> groups;
  // How many watched iterations, the innermost ones, are under way and have read nothing yet.
  uint32_t empty_iterations = 0;
};

class Search {
 public:
  Search(const Pattern& pattern, const Text& text, Budget& budget)
      : regex_(pattern.regex),
        semantics_(pattern.reading.rules().semantics),
        rule_(LoopingOf(pattern).rule),
        resets_groups_(LoopingOf(pattern).resets_groups),
        text_(text),
        budget_(budget) {
    if (resets_groups_ || rule_ != EmptyIteration::kThompson) contents_ = ContentsOf(regex_);
    if (!regex_.is_regular()) {
      lengths_ = LengthsOf(regex_);
      is_referred_ = ReferredGroupsOf(regex_);
    }
    lists_.Intern({});
  }

  // The groups of the best match that starts at `start` and, if one is given, ends at `end`.
  std::vector<Span> MatchAt(size_t start, std::optional<size_t> end, bool longest) {
    std::vector<Span> groups(regex_.group_count() + 1);
    groups[0] = Span::Of(start, start);
    std::optional<PartialMatch> best =
        Best({Push(regex_.root(), 0, kNothingLeft), start, std::move(groups)}, end, longest);
    if (!best) return {};
    best->groups[0].end = static_cast<uint32_t>(best->position);
    return std::move(best->groups);
  }

  std::vector<Span> FindFrom(size_t start, bool longest) {
    for (;; start += text_.CharAfter(start).width) {
      std::vector<Span> groups = MatchAt(start, std::nullopt, longest);
      if (!groups.empty() || start == text_.size()) return groups;
    }
  }

  // Makes ready for another search, in which \G holds at `origin` and no match may end at
  // `forbidden_end`.
  void Restart(size_t origin, std::optional<size_t> forbidden_end = std::nullopt) {
    // Clearing a large table for each match would be quadratic.
    constexpr size_t kMostBucketsKept = 1024;
    if (frontier_.seen.bucket_count() > kMostBucketsKept) frontier_ = {};
    frontier_.seen.clear();
    frontier_.forbidden_end = forbidden_end;
    origin_ = origin;
  }

  void Watch(std::function<void(uint32_t, Span)> on_capture) {
    on_capture_ = std::move(on_capture);
  }

 private:
  // The state of one search. A look-around or an atomic group has one of its own.
  struct Frontier {
    bool is_backward = false;
    std::optional<size_t> forbidden_end = {};
    std::vector<PartialMatch> untried = {};
    tsl::robin_set<uint64_t, IntegerHash> seen = {};
  };

  std::optional<PartialMatch> Best(PartialMatch first, std::optional<size_t> end, bool longest) {
    std::optional<PartialMatch> best;
    std::vector<PartialMatch>& untried = frontier_.untried;
    untried = {std::move(first)};
    while (!untried.empty()) {
      PartialMatch path = std::move(untried.back());
      untried.pop_back();
      Charge();
      if (!frontier_.seen.insert(KeyOf(path)).second) continue;
      if (path.todo != kNothingLeft) {
        Advance(std::move(path));
      } else if (path.position != frontier_.forbidden_end &&
                 (end ? path.position == *end : !best || path.position > best->position)) {
        best = std::move(path);
        if (end || !longest) break;
      }
    }
    return best;
  }

  // The first match of `body` alone, with the groups that `path` has so far.
  std::optional<PartialMatch> FirstMatchOf(NodeId body, const PartialMatch& path, size_t start,
                                           bool is_backward, std::optional<size_t> end = {}) {
    Frontier outer = std::exchange(frontier_, {.is_backward = is_backward});
    std::optional<PartialMatch> match =
        Best({Push(body, 0, kNothingLeft), start, path.groups}, end, /*longest=*/false);
    frontier_ = std::move(outer);
    return match;
  }

  // All that the path's future depends on.
  uint64_t KeyOf(const PartialMatch& path) {
    key_ = {Index(path.todo), path.empty_iterations};
    for (size_t group = 1; group < is_referred_.size(); ++group) {
      if (is_referred_[group])
        key_.insert(key_.end(), {path.groups[group].start, path.groups[group].end});
    }
    const bool is_plain = path.empty_iterations == 0 && key_.size() == 2;
    return uint64_t{Index(is_plain ? path.todo : lists_.Intern(key_).id)} << 32 | path.position;
  }

  // Puts the path's continuations on the stack, the preferred one on top.
  void Advance(PartialMatch path) {
    const auto [id, done, rest] = Head(path.todo);
    const Node& node = regex_[id];
    const std::span<const NodeId> children = regex_.children(id);
    switch (node.kind) {
      case NodeKind::kEmpty:
        return Continue(path, rest);
      case NodeKind::kChars: {
        const std::optional<char32_t> code = Read(path);
        if (code && regex_.sets()[node.set].Contains(*code)) Continue(path, rest);
        return;
      }
      case NodeKind::kAssert:
        if (text_.Holds(node.assertion, path.position)) Continue(path, rest);
        return;
      case NodeKind::kConcat: {
        if (done == children.size()) return Continue(path, rest);
        const NodeId part = children[frontier_.is_backward ? children.size() - 1 - done : done];
        return Continue(path, Push(part, 0, Push(id, done + 1, rest)));
      }
      case NodeKind::kAlternate:
        if (done + 1 < children.size()) Continue(path, Push(id, done + 1, rest));
        return Continue(path, Push(children[done], 0, rest));
      case NodeKind::kGroup:
        return AdvanceGroup(path, {id, done, rest});
      case NodeKind::kRepeat:
        if (rule_ != EmptyIteration::kThompson) return AdvanceWatchedRepeat(path, {id, done, rest});
        return AdvanceRepeat(path, {id, done, rest});
      case NodeKind::kLook:
      case NodeKind::kIsSet:
        if (Passes(id, path)) Continue(path, rest);
        return;
      case NodeKind::kConditional: {
        const NodeId branch = children[Passes(children[0], path) ? 1 : 2];
        return Continue(path, Push(branch, 0, rest));
      }
      case NodeKind::kAtomic:
        if (auto match = FirstMatchOf(children[0], path, path.position, frontier_.is_backward)) {
          if (match->position == path.position) match->empty_iterations = path.empty_iterations;
          Continue(*match, rest);
        }
        return;
      case NodeKind::kReference:
        if (ReadsAgain(node, path)) Continue(path, rest);
        return;
      case NodeKind::kKeep:
        path.groups[0].start = static_cast<uint32_t>(path.position);
        return Continue(path, rest);
      case NodeKind::kSearchStart:
        if (path.position == origin_) Continue(path, rest);
        return;
    }
  }

  // Moves on by a character, if there is one.
  std::optional<char32_t> Read(PartialMatch& path) const {
    const bool is_backward = frontier_.is_backward;
    if (path.position == (is_backward ? 0 : text_.size())) return std::nullopt;
    const Decoded next =
        is_backward ? text_.CharBefore(path.position) : text_.CharAfter(path.position);
    path.position = is_backward ? path.position - next.width : path.position + next.width;
    path.empty_iterations = 0;
    return next.code;
  }

  // A group that is referred to keeps its old value until it ends, so its list holds its start.
  void AdvanceGroup(PartialMatch& path, Todo todo) {
    const uint32_t number = regex_[todo.node].group;
    const bool is_referred = number < is_referred_.size() && is_referred_[number];
    const auto here = static_cast<uint32_t>(path.position);
    Span& group = path.groups[number];
    if (todo.done == 0) {
      if (!is_referred) group.start = here;
      const TodoId ending = Push(todo.node, is_referred ? 1 + here : 1, todo.rest);
      return Continue(path, Push(regex_.child(todo.node), 0, ending));
    }
    const uint32_t entry = is_referred ? todo.done - 1 : group.start;
    group = {std::min(entry, here), std::max(entry, here)};
    if (on_capture_) on_capture_(number, group);
    Continue(path, todo.rest);
  }

  bool ReadsAgain(const Node& reference, PartialMatch& path) {
    const Span span = path.groups[reference.group];
    if (!span.is_set()) return reference.or_empty;
    std::u32string captured = Decode(text_.bytes(), regex_.unit(), span.start, span.end);
    if (frontier_.is_backward) std::ranges::reverse(captured);
    budget_.Spend(captured.size());
    return std::ranges::all_of(captured, [&](char32_t wanted) {
      const std::optional<char32_t> code = Read(path);
      return code == wanted ||
             (code && Folded(CharSet::Of(wanted), reference.casing, semantics_).Contains(*code));
    });
  }

  // For a kIsSet or a kLook. `path` gets what that captures.
  bool Passes(NodeId test, PartialMatch& path) {
    const Node& node = regex_[test];
    if (node.kind == NodeKind::kIsSet) return path.groups[node.group].is_set();
    const NodeId body = regex_.child(test);
    const std::optional<PartialMatch> match =
        node.direction == Direction::kAhead || node.direction == Direction::kBackward
            ? FirstMatchOf(body, path, path.position, node.direction == Direction::kBackward)
            : MatchUpTo(body, path, node.direction);
    if (match) path.groups = match->groups;
    return match.has_value() != node.negated;
  }

  std::optional<PartialMatch> MatchUpTo(NodeId body, const PartialMatch& path, Direction order) {
    std::vector<size_t> starts = {path.position};
    while (starts.size() <= lengths_[body].max && starts.back() > 0)
      starts.push_back(starts.back() - text_.CharBefore(starts.back()).width);
    budget_.Spend(starts.size());
    if (order == Direction::kFromFarthest) std::ranges::reverse(starts);
    for (const size_t start : starts) {
      if (auto match = FirstMatchOf(body, path, start, /*is_backward=*/false, path.position))
        return match;
    }
    return std::nullopt;
  }

  void AdvanceRepeat(const PartialMatch& path, Todo todo) {
    const Node& repeat = regex_[todo.node];
    const NodeId body = regex_.child(todo.node);
    if (todo.done == repeat.max) return Continue(path, todo.rest);
    // A loop stops counting at its minimum. If its body can be empty, x* is (x+)?.
    const uint32_t last_count = repeat.max != kUnbounded
                                    ? repeat.max
                                    : std::max(repeat.min, regex_[body].nullable ? 1U : 0U);
    const TodoId again =
        Push(body, 0, Push(todo.node, std::min(todo.done + 1, last_count), todo.rest));
    const bool may_stop = todo.done >= repeat.min;
    if (may_stop && repeat.greedy) Continue(path, todo.rest);
    Continue(path, again);
    if (resets_groups_) ResetGroups(todo.node, frontier_.untried.back().groups);
    if (may_stop && !repeat.greedy) Continue(path, todo.rest);
  }

  void AdvanceWatchedRepeat(PartialMatch& path, Todo todo) {
    const Node& repeat = regex_[todo.node];
    const LoopRule rule(rule_, repeat, contents_[todo.node]);
    const bool was_empty = rule.Checks(todo.done) && path.empty_iterations > 0;
    if (was_empty && rule.fails()) return;
    if (was_empty) --path.empty_iterations;
    if (was_empty || todo.done == repeat.max) return Continue(path, todo.rest);

    const uint32_t count = rule.After(todo.done);
    const bool may_stop = todo.done >= repeat.min;
    if (may_stop && repeat.greedy) Continue(path, todo.rest);
    Continue(path, Push(regex_.child(todo.node), 0, Push(todo.node, count, todo.rest)));
    if (rule.Watches(count)) ++frontier_.untried.back().empty_iterations;
    if (resets_groups_) ResetGroups(todo.node, frontier_.untried.back().groups);
    if (may_stop && !repeat.greedy) Continue(path, todo.rest);
  }

  void ResetGroups(NodeId id, std::vector<Span>& groups) const {
    if (!contents_[id].group) return;
    if (regex_[id].kind == NodeKind::kGroup) groups[regex_[id].group] = {};
    for (const NodeId child : regex_.children(id)) ResetGroups(child, groups);
  }

  void Continue(const PartialMatch& path, TodoId todo) {
    frontier_.untried.push_back({todo, path.position, path.groups, path.empty_iterations});
  }

  TodoId Push(NodeId node, uint32_t done, TodoId rest) {
    return lists_.Intern(std::array{Index(node), done, Index(rest)}).id;
  }
  Todo Head(TodoId list) const {
    const std::span<const uint32_t> fields = lists_[list];
    return {NodeId{fields[0]}, fields[1], TodoId{fields[2]}};
  }

  void Charge() {
    const size_t path_bytes = sizeof(PartialMatch) + (regex_.group_count() + 1) * sizeof(Span);
    budget_.Spend(path_bytes / 4);
    budget_.CheckMemory(lists_.bytes() + frontier_.seen.size() * 64 +
                        frontier_.untried.size() * path_bytes);
  }

  const Regex& regex_;
  const Semantics& semantics_;
  EmptyIteration rule_;
  bool resets_groups_;
  // These three only where the rules or the pattern need them.
  IdVector<NodeId, Contents> contents_;
  IdVector<NodeId, Length> lengths_;
  std::vector<bool> is_referred_;
  const Text& text_;
  Budget& budget_;
  SequenceTable<TodoId, uint32_t> lists_;
  std::vector<uint32_t> key_;
  Frontier frontier_;
  size_t origin_ = 0;
  std::function<void(uint32_t, Span)> on_capture_;
};

class ReferenceMatcher : public Matcher {
 public:
  explicit ReferenceMatcher(const Pattern& pattern)
      : pattern_(pattern), is_posix_(PreferenceOf(pattern) == Preference::kLongest) {}

  Detail Tells(Question) const override {
    return is_posix_ && !pattern_.regex.is_regular() ? Detail::kSpan : Detail::kGroups;
  }
  Size size() const override { return {pattern_.regex.node_count(), "node"}; }

  Answer Match(Question question, std::string_view input, Budget& budget) override {
    const Regex& regex = pattern_.regex;
    const Semantics& semantics = pattern_.reading.rules().semantics;
    const Text text(input, regex);
    const bool longest = question.longest || is_posix_;
    Search search(pattern_, text, budget);
    if (question.op == Op::kAll) {
      return AllMatches(text, semantics, [&](const NextSearch& next) -> std::optional<Span> {
        search.Restart(next.origin, next.forbidden_end);
        const std::vector<Span> groups = next.is_anchored ? search.MatchAt(next.from, {}, longest)
                                                          : search.FindFrom(next.from, longest);
        return groups.empty() ? std::nullopt : std::optional(groups[0]);
      });
    }
    const size_t start = StartOf(question, input, regex.unit());
    search.Restart(OriginOf(start, semantics));
    const std::vector<Span> groups =
        question.op == Op::kFull ? search.MatchAt(0, text.size(), longest)
        : question.anchored      ? search.MatchAt(start, std::nullopt, longest)
                                 : search.FindFrom(start, longest);
    if (!is_posix_ || groups.empty()) return Answer::At(groups);
    return Answer::At(regex.is_regular() ? PosixGroups(regex, text, groups[0], budget)
                                         : std::vector{groups[0]});
  }

 private:
  const Pattern& pattern_;
  bool is_posix_;
};

}  // namespace

std::unique_ptr<Matcher> CompileReference(const Pattern& pattern, Budget&) {
  return std::make_unique<ReferenceMatcher>(pattern);
}

std::vector<std::vector<Span>> CapturesTried(const Pattern& pattern, Question question,
                                             std::string_view input, Budget& budget) {
  const Regex& regex = pattern.regex;
  const Text text(input, regex);
  std::vector<std::vector<Span>> captures(regex.group_count() + 1);
  Search search(pattern, text, budget);
  search.Watch([&](uint32_t group, Span span) { captures[group].push_back(span); });
  if (question.op == Op::kFull) {
    search.MatchAt(0, text.size(), question.longest);
  } else {
    search.FindFrom(StartOf(question, input, regex.unit()), question.longest);
  }
  return captures;
}

bool MatchesSpan(const Pattern& pattern, std::string_view input, Span span, Budget& budget) {
  const Text text(input, pattern.regex);
  return !Search(pattern, text, budget).MatchAt(span.start, span.end, false).empty();
}

}  // namespace nerode
