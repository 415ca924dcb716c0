#include "engines/bytecode.h"

#include <tsl/robin_map.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "automata/program.h"
#include "engines/capture_trail.h"
#include "engines/first_starts.h"
#include "engines/iteration.h"
#include "engines/posix_groups.h"
#include "engines/text.h"
#include "regex/scope.h"
#include "regex/shapes.h"
#include "support/stamped_table.h"

namespace nerode {
namespace {

// All characters that a match can start with, all past ASCII, and maybe more.
CharSet FirstCharactersOf(const FlatProgram& program, const Regex& regex, Budget& budget) {
  IdVector<InstructionId, bool> is_seen(program.instructions.size(), false);
  const CharSet ascii = CharSet::Ascii();
  CharSet first = ~ascii;
  IdVector<SetId, bool> is_taken(regex.sets().size(), false);
  for (std::vector pending = {program.bodies[program.whole].entry}; !pending.empty();) {
    budget.Spend(1);
    const InstructionId id = pending.back();
    pending.pop_back();
    if (is_seen[id]) continue;
    is_seen[id] = true;
    const Instruction& instruction = program.instructions[id];
    if (id == FlatProgram::kEnd || instruction.opcode == Opcode::kReference) return ~CharSet();
    if (instruction.opcode == Opcode::kAtomic) {
      pending.push_back(program.bodies[instruction.body].entry);
    } else if (instruction.opcode != Opcode::kChars) {
      pending.insert(pending.end(), {instruction.next, instruction.other});
    } else if (!is_taken[instruction.set]) {
      is_taken[instruction.set] = true;
      first = first | (regex.sets()[instruction.set] & ascii);
    }
  }
  return first;
}

// The states that have been visited, and for those that led to the end of a body, how.
class BytecodeMemo {
 public:
  struct State {
    InstructionId instruction;
    uint32_t still;
    uint32_t context;  // stands for the rest
    uint32_t position;
  };

  struct Outcome {
    uint32_t end;
    EffectId effects;
  };

  // A number for `context` together with one more group.
  uint32_t Extend(uint32_t context, Span capture, uint32_t opening) {
    uint32_t& number = contexts_[{context, capture.start, capture.end, opening}];
    if (number == 0) number = static_cast<uint32_t>(contexts_.size());
    return number;
  }

  // Notes a visit, and tells whether it is the first.
  bool Visit(const State& state) {
    uint64_t& bits = visits_[KeyOf(state, state.position / kBlockSize)];
    const uint64_t bit = uint64_t{1} << (state.position % kBlockSize);
    return (std::exchange(bits, bits | bit) & bit) == 0;
  }

  // The same where a search begins. Visits past the end of the last match led nowhere, but those at
  // its very end may have led to that match, so each search has its own record of them.
  void BeginSearch() { ++search_; }
  bool VisitAtBeginning(const State& state) {
    return std::exchange(visits_[KeyOf(state, Span::kUnset)], search_) != search_;
  }

  void SetOutcome(const State& state, Outcome outcome) {
    outcomes_[KeyOf(state, state.position)] = outcome;
  }
  const Outcome* OutcomeOf(const State& state) const {
    return outcomes_.Find(KeyOf(state, state.position));
  }

  void clear() {
    contexts_.clear();
    visits_.clear();
    outcomes_.clear();
  }
  size_t bytes() const { return contexts_.bytes() + visits_.bytes() + outcomes_.bytes(); }

 private:
  static constexpr uint32_t kBlockSize = 64;

  static StampedTable<uint64_t>::Key KeyOf(const State& state, uint32_t place) {
    return {Index(state.instruction), state.still, state.context, place};
  }

  StampedTable<uint32_t> contexts_;
  StampedTable<uint64_t> visits_;  // a bit for each position of a block
  StampedTable<Outcome> outcomes_;
  uint64_t search_ = 0;
};

// Compares characters as back-references do. Folding is slow, so its results are kept.
class FoldingCache {
 public:
  explicit FoldingCache(const Semantics& semantics) : semantics_(semantics) {}

  bool Matches(char32_t captured, char32_t code, Casing casing, Budget& budget) {
    if (captured == code || casing == Casing::kExact) return captured == code;
    budget.Spend(kStepsPerComparison);
    const uint64_t key = uint64_t{Index(casing)} << 32 | captured;
    auto known = partners_.find(key);
    if (known == partners_.end()) {
      if (partners_.size() == kMostCharacters) partners_.clear();
      known = partners_.emplace(key, Folded(CharSet::Of(captured), casing, semantics_)).first;
    }
    return known->second.Contains(code);
  }

 private:
  static constexpr uint64_t kStepsPerComparison = 4;
  static constexpr size_t kMostCharacters = 4096;

  const Semantics& semantics_;
  tsl::robin_map<uint64_t, CharSet, IntegerHash> partners_;
};

class BytecodeMachine final : public Matcher {
 public:
  BytecodeMachine(const Pattern& pattern, bool is_plain, Budget& budget)
      : regex_(pattern.regex),
        is_plain_(is_plain),
        semantics_(pattern.reading.rules().semantics),
        is_posix_(PreferenceOf(pattern) == Preference::kLongest),
        program_(CompileProgram(pattern, budget)),
        first_characters_(is_plain ? ~CharSet() : FirstCharactersOf(program_, regex_, budget)),
        captures_(regex_.group_count()),
        foldings_(semantics_) {
    const std::vector<bool> is_referred = ReferredGroupsOf(regex_);
    for (uint32_t group = 1; group < is_referred.size(); ++group) {
      if (is_referred[group]) referred_groups_.push_back(group);
    }
    for (const NodeId id : regex_.node_ids())
      has_search_start_ |= regex_[id].kind == NodeKind::kSearchStart;
  }

  Detail Tells(Question /*question*/) const override {
    return is_posix_ && !regex_.is_regular() ? Detail::kSpan : Detail::kGroups;
  }
  Size size() const override { return {program_.instructions.size(), "instruction"}; }

  Answer Match(Question question, std::string_view input, Budget& budget) override {
    question.longest |= is_posix_;
    const bool wants_groups = question.op != Op::kAll && !is_posix_;
    Job job = {question, wants_groups, Text(input, regex_), budget, first_starts_.Of(input)};
    const uint64_t spent = budget.spent();
    Forget();
    if (question.op == Op::kAll) {
      return AllMatches(job.text, semantics_, [&](const NextSearch& search) {
        job.search = search;
        return Search(job);
      });
    }
    const size_t start = StartOf(question, input, regex_.unit());
    job.search = {start, OriginOf(start, semantics_), question.tries_one_start()};
    const std::optional<Span> match = Search(job);
    if (question == Question() && !is_plain_ && !has_search_start_)
      first_starts_.Note(input, match ? last_start_ : FirstStarts::kNowhere,
                         budget.spent() - spent);
    if (!match) return Answer::NoMatch();
    if (wants_groups) return Answer::At(groups_);
    return Answer::At(regex_.is_regular() ? PosixGroups(regex_, job.text, *match, budget)
                                          : std::vector{*match});
  }

 private:
  struct Job {
    Question question;
    bool wants_groups;
    Text text;
    Budget& budget;
    size_t first_start;  // that may succeed
    NextSearch search = {};
  };

  static constexpr uint32_t kAnywhere = Span::kUnset;

  // What holds throughout one run of a body.
  struct Course {
    bool is_whole = false;  // the body is the whole pattern
    bool is_backward = false;
    uint32_t end = kAnywhere;
    size_t outer_choices = 0;  // those on the stack that are not this run's
  };

  struct Cursor {
    InstructionId instruction;
    uint32_t position;
    uint32_t still = 0;
  };

  struct Choice {
    Cursor cursor;
    uint32_t trail_height;
    uint32_t waypoint_count;
  };

  // A join on the path through an inner body.
  struct Waypoint {
    BytecodeMemo::State state;
    uint32_t trail_height;
  };

  enum class Arrival : uint8_t { kFirst, kFails, kEnds };

  static constexpr uint64_t kStepsPerProbe = 2;
  static constexpr size_t kSmallMemoBytes = size_t{16} << 20;

  std::optional<Span> Search(const Job& job) {
    if (job.first_start == FirstStarts::kNowhere ||
        (job.search.is_anchored && job.first_start > job.search.from))
      return std::nullopt;
    if (has_search_start_) Forget();
    memo_.BeginSearch();
    for (size_t start = std::max(job.search.from, job.first_start);;
         start += job.text.CharAfter(start).width) {
      job.budget.Spend(1);
      const bool at_end = start == job.text.size();
      if (at_end || first_characters_.Contains(job.text.CharAfter(start).code)) {
        if (const std::optional<Span> match = MatchFrom(job, static_cast<uint32_t>(start)))
          return match;
        TrimMemo(job.budget);
      }
      if (job.search.is_anchored || at_end) return std::nullopt;
    }
  }

  std::optional<Span> MatchFrom(const Job& job, uint32_t start) {
    last_start_ = start;
    choices_.clear();
    waypoints_.clear();
    captures_.UndoTo(0);
    const Course course = {.is_whole = true};
    std::optional<Span> best;
    Cursor cursor = {program_.bodies[program_.whole].entry, start};
    do {
      if (!Follow(job, course, cursor)) continue;
      const uint32_t end = cursor.position;
      const bool at_end = end == job.text.size();
      if ((job.question.op == Op::kFull && !at_end) || job.search.forbidden_end == end) continue;
      if (best && end <= best->end) continue;
      const uint32_t kept = captures_.OpeningOf(0);
      best = {kept == Span::kUnset ? start : kept, end};
      if (job.wants_groups) KeepGroups(*best, job.budget);
      if (at_end || !job.question.longest) break;
    } while (Backtrack(course, cursor));
    return best;
  }

  void KeepGroups(Span match, Budget& budget) {
    budget.Spend(regex_.group_count());
    groups_.assign(1, match);
    for (uint32_t group = 1; group <= regex_.group_count(); ++group)
      groups_.push_back(captures_.CaptureOf(group));
  }

  // Where the first match of an inner body ends. Its captures stay on the trail.
  std::optional<uint32_t> RunBody(const Job& job, const FlatProgram::Body& body, uint32_t start,
                                  uint32_t end = kAnywhere) {
    const Course course = {.is_backward = body.direction == Direction::kBackward,
                           .end = end,
                           .outer_choices = choices_.size()};
    const size_t outer_waypoints = waypoints_.size();
    const uint32_t trail_height = captures_.height();
    Cursor cursor = {body.entry, start};
    while (!Follow(job, course, cursor) || (end != kAnywhere && cursor.position != end)) {
      if (Backtrack(course, cursor)) continue;
      waypoints_.resize(outer_waypoints);
      captures_.UndoTo(trail_height);
      return std::nullopt;
    }
    choices_.resize(course.outer_choices);
    captures_.BeginEffects();
    for (; waypoints_.size() > outer_waypoints; waypoints_.pop_back()) {
      const Waypoint& waypoint = waypoints_.back();
      const EffectId effects = captures_.EffectsSince(waypoint.trail_height, job.budget);
      job.budget.Spend(kStepsPerProbe);
      memo_.SetOutcome(waypoint.state, {cursor.position, effects});
      CheckMemory(job.budget);
    }
    return cursor.position;
  }

  bool Backtrack(const Course& course, Cursor& cursor) {
    if (choices_.size() == course.outer_choices) return false;
    const Choice& choice = choices_.back();
    cursor = choice.cursor;
    captures_.UndoTo(choice.trail_height);
    waypoints_.resize(choice.waypoint_count);
    choices_.pop_back();
    return true;
  }

  // Takes the preferred ways until the path fails or comes to the end of its body, and tells
  // whether it came there.
  bool Follow(const Job& job, const Course& course, Cursor& cursor) {
    while (true) {
      job.budget.Spend(1);
      const Instruction& instruction = program_.instructions[cursor.instruction];
      if (instruction.is_join && !is_plain_) {
        const Arrival arrival = Arrive(job, course, cursor);
        if (arrival != Arrival::kFirst) return arrival == Arrival::kEnds;
      }
      cursor.instruction = instruction.next;
      switch (instruction.opcode) {
        case Opcode::kFail:
          return false;
        case Opcode::kEnd:
          return true;
        case Opcode::kChars:
          if (IsAtEdge(job.text, course, cursor.position) ||
              !regex_.sets()[instruction.set].Contains(Read(job.text, course, cursor.position)))
            return false;
          cursor.still = 0;
          break;
        case Opcode::kAssert:
          if (!job.text.Holds(regex_[instruction.node].assertion, cursor.position)) return false;
          break;
        case Opcode::kSplit:
          choices_.push_back({{instruction.other, cursor.position, cursor.still},
                              captures_.height(),
                              static_cast<uint32_t>(waypoints_.size())});
          break;
        case Opcode::kWatch:
          ++cursor.still;
          break;
        case Opcode::kCheck:
          if (cursor.still > 0) cursor = {instruction.other, cursor.position, cursor.still - 1};
          break;
        case Opcode::kOpen:
          captures_.Open(instruction.group, cursor.position);
          break;
        case Opcode::kClose:
          captures_.Close(instruction.group, cursor.position);
          break;
        case Opcode::kUnset:
          captures_.Unset(instruction.group);
          break;
        case Opcode::kLook:
          if (!LookHolds(job, program_.bodies[instruction.body], cursor.position))
            cursor.instruction = instruction.other;
          break;
        case Opcode::kAtomic:
          if (!MoveTo(RunBody(job, program_.bodies[instruction.body], cursor.position), cursor))
            return false;
          break;
        case Opcode::kReference:
          if (!MoveTo(ReadAgain(job, course, regex_[instruction.node], cursor.position), cursor))
            return false;
          break;
        case Opcode::kIsSet:
          if (!captures_.CaptureOf(instruction.group).is_set())
            cursor.instruction = instruction.other;
          break;
        case Opcode::kSearchStart:
          if (cursor.position != job.search.origin) return false;
          break;
      }
    }
  }

  // At a join. If the way on is known to end the body, the path is taken to that end.
  Arrival Arrive(const Job& job, const Course& course, Cursor& cursor) {
    if (cursor.position > course.end) return Arrival::kFails;
    job.budget.Spend(kStepsPerProbe * (1 + referred_groups_.size()));
    CheckMemory(job.budget);  // which keeps pace with the stacks too, as every cycle has a join
    uint32_t context = course.end;
    for (const uint32_t group : referred_groups_)
      context = memo_.Extend(context, captures_.CaptureOf(group), captures_.OpeningOf(group));
    const BytecodeMemo::State state = {cursor.instruction, cursor.still, context, cursor.position};

    const bool is_at_beginning = course.is_whole && cursor.position == job.search.from;
    if (is_at_beginning ? memo_.VisitAtBeginning(state) : memo_.Visit(state)) {
      if (!course.is_whole) waypoints_.push_back({state, captures_.height()});
      return Arrival::kFirst;
    }
    const BytecodeMemo::Outcome* outcome = course.is_whole ? nullptr : memo_.OutcomeOf(state);
    if (outcome == nullptr) return Arrival::kFails;
    captures_.Redo(outcome->effects, job.budget);
    cursor.position = outcome->end;
    return Arrival::kEnds;
  }

  bool LookHolds(const Job& job, const FlatProgram::Body& body, uint32_t position) {
    if (!body.tries_starts()) return RunBody(job, body, position).has_value();
    uint32_t nearest = position;
    for (uint32_t length = 0; length < body.length.min; ++length) {
      if (nearest == 0) return false;
      job.budget.Spend(1);
      nearest -= job.text.CharBefore(nearest).width;
    }
    uint32_t farthest = body.length.max == kUnbounded ? 0 : nearest;
    for (uint32_t length = body.length.min; length < body.length.max && farthest > 0; ++length) {
      job.budget.Spend(1);
      farthest -= job.text.CharBefore(farthest).width;
    }
    const bool goes_left = body.direction == Direction::kFromNearest;
    for (uint32_t start = goes_left ? nearest : farthest;;) {
      if (RunBody(job, body, start, position)) return true;
      if (start == (goes_left ? farthest : nearest)) return false;
      start = goes_left ? start - job.text.CharBefore(start).width
                        : start + job.text.CharAfter(start).width;
    }
  }

  // Where a back-reference ends, if it matches.
  std::optional<uint32_t> ReadAgain(const Job& job, const Course& course, const Node& reference,
                                    uint32_t position) {
    const Span capture = captures_.CaptureOf(reference.group);
    if (!capture.is_set()) return reference.or_empty ? std::optional(position) : std::nullopt;
    const uint32_t last = course.is_backward ? capture.start : capture.end;
    for (uint32_t in_capture = course.is_backward ? capture.end : capture.start;
         in_capture != last;) {
      job.budget.Spend(1);
      if (IsAtEdge(job.text, course, position)) return std::nullopt;
      const char32_t captured = Read(job.text, course, in_capture);
      const char32_t code = Read(job.text, course, position);
      if (!foldings_.Matches(captured, code, reference.casing, job.budget)) return std::nullopt;
    }
    return position;
  }

  static bool IsAtEdge(const Text& text, const Course& course, uint32_t position) {
    return position == (course.is_backward ? 0 : text.size());
  }

  static char32_t Read(const Text& text, const Course& course, uint32_t& position) {
    const Decoded next = course.is_backward ? text.CharBefore(position) : text.CharAfter(position);
    position = course.is_backward ? position - next.width : position + next.width;
    return next.code;
  }

  static bool MoveTo(std::optional<uint32_t> end, Cursor& cursor) {
    if (end && *end != cursor.position) cursor = {cursor.instruction, *end, 0};
    return end.has_value();
  }

  // Between starts the memo only saves work, and much of it may be about what lies behind. It is
  // dropped at twice the size that one start gave it, which pays for filling it again.
  void TrimMemo(const Budget& budget) {
    if (memo_limit_ == 0) {
      const size_t small = std::min(kSmallMemoBytes, budget.allowance().bytes / 4);
      memo_limit_ = std::max(small, 2 * memo_.bytes());
    } else if (memo_.bytes() > memo_limit_) {
      Forget();
    }
  }

  void Forget() {
    memo_.clear();
    captures_.ForgetEffects();
    memo_limit_ = 0;
  }

  void CheckMemory(const Budget& budget) const {
    budget.CheckMemory(memo_.bytes() + captures_.bytes() + choices_.size() * sizeof(Choice) +
                       waypoints_.size() * sizeof(Waypoint));
  }

  const Regex& regex_;
  const bool is_plain_;
  const Semantics& semantics_;
  const bool is_posix_;
  const FlatProgram program_;
  const CharSet first_characters_;
  std::vector<uint32_t> referred_groups_;
  bool has_search_start_ = false;

  FirstStarts first_starts_;
  uint32_t last_start_ = 0;  // which \K keeps out of the match
  CaptureTrail captures_;
  FoldingCache foldings_;
  BytecodeMemo memo_;
  size_t memo_limit_ = 0;        // in bytes; 0 until a start has failed
  std::vector<Choice> choices_;  // the most preferred last
  std::vector<Waypoint> waypoints_;
  std::vector<Span> groups_;  // of the best match
};

}  // namespace

std::unique_ptr<Matcher> CompileBytecode(const Pattern& pattern, Budget& budget) {
  return std::make_unique<BytecodeMachine>(pattern, /*is_plain=*/false, budget);
}

std::unique_ptr<Matcher> CompilePlainBacktracker(const Pattern& pattern, Budget& budget) {
  return std::make_unique<BytecodeMachine>(pattern, /*is_plain=*/true, budget);
}

}  // namespace nerode
