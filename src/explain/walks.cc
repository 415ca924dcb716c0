#include "explain/walks.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "automata/followpos.h"
#include "automata/hopcroft.h"
#include "engines/text.h"
#include "explain/automaton_sections.h"
#include "explain/named_dfa.h"
#include "explain/plain_tree.h"
#include "support/escape.h"
#include "support/wording.h"

namespace nerode {
namespace {

constexpr size_t kMostSteps = 300;

// A stretch of an input, read by the minimal DFA of what can match between its two neighbours.
class DfaWalk {
 public:
  DfaWalk(std::string name, const Regex& regex, std::string_view input, Span span, Budget& budget)
      : alphabet_(regex, budget),
        symbols_(alphabet_),
        named_(Minimal(std::move(name), regex, input, span, budget)) {
    const Text text(input, regex);
    states_.push_back(named_.dfa.Start());
    for (size_t position = span.start; position < span.end;
         position += text.CharAfter(position).width) {
      characters_.push_back(NameOfChar(text.CharAfter(position).code, regex.unit()));
      states_.push_back(
          named_.dfa.Next(states_.back(), alphabet_.SymbolOf(text.LetterAfter(position).code)));
    }
  }

  const std::string& name() const { return named_.name; }
  size_t state_count() const { return named_.live_count(); }
  // In characters: all of them, or up to the error state.
  size_t length() const {
    return std::min<size_t>(std::ranges::find(states_, kDead) - states_.begin(),
                            characters_.size());
  }
  const std::string& CharacterOf(size_t step) const { return characters_[step - 1]; }

  std::string StandingAt(size_t step) const {
    const StateId state = states_[step];
    if (state == kDead) return "in the error state";
    return fmt::format("in {}, which {}", named_.names[state],
                       named_.Accepts(state) ? "accepts" : "does not accept");
  }

  void Light(size_t step, RunStep& shown) const {
    shown.lit.push_back(named_.KeyOf(states_[step]));
    if (step > 0)
      shown.lit.push_back(Diagram::EdgeKey(name(), named_.VertexOf(states_[step - 1]),
                                           named_.VertexOf(states_[step])));
    shown.sentence +=
        fmt::format("{}{} {}", shown.sentence.empty() ? "" : " · ", name(), StandingAt(step));
  }

  // With the first `steps` marked, if that is given.
  Diagram Draw(std::optional<size_t> steps) const {
    if (!steps) return named_.Draw(symbols_);
    const size_t last = std::min(*steps, length());
    Diagram diagram = named_.Draw(symbols_, /*shows_dead=*/states_[last] == kDead);
    std::set<std::pair<size_t, size_t>> taken;
    for (size_t step = 0; step <= last; ++step) {
      diagram.vertices[named_.VertexOf(states_[step])].mark =
          step < last ? Diagram::Mark::kOnPath : Diagram::Mark::kParting;
      if (step > 0)
        taken.emplace(named_.VertexOf(states_[step - 1]), named_.VertexOf(states_[step]));
    }
    if (last > 0 && states_[last] == kDead)
      diagram.edges.push_back(
          {named_.VertexOf(states_[last - 1]), named_.VertexOf(kDead), CharacterOf(last)});
    for (Diagram::Edge& edge : diagram.edges) {
      if (taken.contains({edge.from, edge.to})) edge.mark = Diagram::Mark::kOnPath;
    }
    return diagram;
  }

 private:
  NamedDfa Minimal(std::string name, const Regex& regex, std::string_view input, Span span,
                   Budget& budget) const {
    const Text text(input, regex);
    Dfa dfa = BuildFollowposDfa(regex, alphabet_, budget);
    dfa = span == Span::Of(0, input.size())
              ? ForWholeInputs(std::move(dfa), alphabet_)
              : NamedDfa(name, dfa, symbols_, dfa.Start(text.KindBefore(span.start)),
                         text.KindAfter(span.end))
                    .dfa;
    const Dfa minimal = MinimizeHopcroft(dfa, budget);
    return {std::move(name), minimal, symbols_, minimal.Start()};
  }

  Alphabet alphabet_;
  SymbolNames symbols_;
  NamedDfa named_;
  std::vector<StateId> states_;
  std::vector<std::string> characters_;
};

std::string ShowStretch(std::string_view input, Span span, TextUnit unit) {
  return Shortened(Quoted(Encode(Decode(input, unit, span.start, span.end), unit), unit), 80);
}

// The match of `answer` that `other` does not have, or else its first.
std::optional<Span> MatchInQuestion(const Answer& answer, const Answer& other, Op op) {
  if (answer.spans.empty()) return std::nullopt;
  if (op != Op::kAll) return answer.spans[0];
  const auto own = std::ranges::mismatch(answer.spans, other.spans).in1;
  return own == answer.spans.end() ? std::nullopt : std::optional(*own);
}

// An engine's offsets may be anything.
bool LiesBetweenCharacters(Span span, std::string_view input, TextUnit unit) {
  return span.start <= span.end && span.end <= input.size() &&
         !SplitsCharacter({&span, 1}, input, unit);
}

void WalkAutomaton(const FiniteAutomaton& automaton, const std::optional<std::string>& witness,
                   Section& section, std::vector<RunStep>& steps) {
  Diagram& diagram = section.diagram.emplace(DrawAutomaton(automaton, section.name));
  if (!witness) return;
  const std::u32string letters = Decode(*witness);
  const std::vector<FiniteAutomaton::States> run = automaton.Run(*witness);
  std::set<std::string> lit;
  size_t last = 0;
  for (size_t step = 0; step < run.size(); ++step) {
    const std::vector<std::string> keys = KeysOfStep(automaton, section.name, run, letters, step);
    lit.insert(keys.begin(), keys.end());
    if (!run[step].empty()) last = step;
    if (step >= steps.size()) continue;
    std::ranges::copy(keys, std::back_inserter(steps[step].lit));
    steps[step].sentence += fmt::format("{}{} in {}", steps[step].sentence.empty() ? "" : " · ",
                                        section.name, ShowStates(automaton, run[step]));
  }
  diagram.MarkPath(lit);
  for (const NfaStateId state : run[last])
    diagram.vertices[Index(state)].mark = Diagram::Mark::kParting;
  const std::string states = ShowStates(automaton, run[last]);
  section.prose = {
      last < letters.size()
          ? fmt::format("After {} it is in {}, with no move on {}.", Counted(last, "character"),
                        states, NameOfChar(letters[last], automaton.unit))
          : fmt::format("It ends in {}, and {}.", states,
                        automaton.AnyAccepts(run[last]) ? "accepts" : "does not accept")};
}

void WalkPattern(const Pattern& pattern, const std::optional<std::string>& witness,
                 Section& section, std::vector<RunStep>& steps) {
  const std::optional<std::string> input = pattern.regex.unit().FromUtf8(witness.value_or(""));
  Budget budget({.states = 100'000});
  const DfaWalk walk(section.name, PlainTreeOf(pattern.regex), input.value_or(""),
                     Span::Of(0, input ? input->size() : 0), budget);
  const bool has_path = witness && input;
  section.diagram = walk.Draw(has_path ? std::optional(walk.length()) : std::nullopt);
  section.prose = {fmt::format("Its minimal DFA has {}.", Counted(walk.state_count(), "state"))};
  if (!has_path) return;
  section.prose.push_back(fmt::format("It ends {}.", walk.StandingAt(walk.length())));
  for (size_t step = 0; step < steps.size(); ++step) walk.Light(step, steps[step]);
}

}  // namespace

Lesson ExplainGrade(const std::array<Recognizer, 2>& sides, const Grade& grade) {
  const std::optional<std::string>& witness = grade.witness();
  Lesson lesson = {"", grade.is_equivalent() ? "They are equivalent." : "No difference is known."};
  if (witness) {
    lesson.summary =
        fmt::format("Only the {} accepts {}.", grade.is_witness_left() ? "left" : "right",
                    witness->empty() ? "the empty string" : Shortened(Quoted(*witness), 80));
    lesson.steps.emplace_back();
    for (const char32_t letter : Decode(*witness).substr(0, kMostSteps))
      lesson.steps.push_back({NameOfChar(letter, TextUnit::kCodePoint), ""});
  }
  for (const Recognizer& side : sides) {
    const auto* automaton = std::get_if<FiniteAutomaton>(&side);
    const std::string name = Printable(
        Shortened(automaton != nullptr ? automaton->name : std::get<Pattern>(side).text, 200));
    lesson.subject += lesson.sections.empty() ? name : "  and  " + name;
    Section section = {lesson.sections.empty() ? "left" : "right", ""};
    section.title = fmt::format("The {}: {}", section.name, name);
    const Reason limit = Attempt([&] {
      automaton != nullptr ? WalkAutomaton(*automaton, witness, section, lesson.steps)
                           : WalkPattern(std::get<Pattern>(side), witness, section, lesson.steps);
    });
    if (limit) section.prose = {fmt::format("No DFA is drawn: {}.", limit.message)};
    lesson.sections.push_back(std::move(section));
  }
  return lesson;
}

Lesson ExplainDifference(const Pattern& left, const Pattern& right, const EquivResult& result,
                         double timeout) {
  const Example witness = result.witness.value_or(Example());
  const TextUnit unit = result.unit;
  // Which of several matches is taken is no matter of the language, so each side walks its own.
  const bool walks_matches = witness.left.matched && witness.right.matched &&
                             !witness.left.spans.empty() && !witness.right.spans.empty();
  const bool is_search = result.criterion.aspect != Aspect::kWhole && !walks_matches;
  const Span whole = Span::Of(0, witness.input.size());
  const std::array spans = {walks_matches ? witness.left.spans[0] : whole,
                            walks_matches ? witness.right.spans[0] : whole};

  Lesson lesson = {fmt::format("{}  and  {}", Printable(Shortened(left.text, 200)),
                               Printable(Shortened(right.text, 200)))};
  std::array<std::optional<DfaWalk>, 2> walks;
  size_t parting = std::numeric_limits<size_t>::max();
  for (const size_t side : {0, 1}) {
    const Pattern& pattern = side == 0 ? left : right;
    Section& section = lesson.sections.emplace_back(Section{side == 0 ? "left" : "right", ""});
    section.title =
        fmt::format("The {}: {}", section.name, Printable(Shortened(pattern.text, 200)));
    if (result.criterion.anchoring != Anchoring::kNone && is_search) {
      section.prose = {"No DFA is drawn for the call match."};
      continue;
    }
    const Reason limit = Attempt([&] {
      Budget budget({.states = 100'000}, Deadline(timeout));
      const Regex regex =
          PlainTreeOf(pattern.regex, is_search ? Surroundings::kAnyText : Surroundings::kNothing);
      const DfaWalk& walk =
          walks.at(side).emplace(section.name, regex, witness.input, spans.at(side), budget);
      if (!walks_matches) parting = std::min(parting, walk.length());
      section.prose = {fmt::format("The minimal DFA of {} has {}.",
                                   is_search ? "the texts that hold a match" : "its matches",
                                   Counted(walk.state_count(), "state"))};
    });
    if (!pattern.regex.is_regular()) {
      section.prose = {fmt::format("No DFA is drawn for a pattern with {}.",
                                   Describe(pattern.regex.features()))};
    } else if (limit) {
      section.prose = {fmt::format("Its DFA is too large to draw: {}.", limit.message)};
    }
  }
  for (const size_t side : {0, 1}) {
    const std::optional<DfaWalk>& walk = walks.at(side);
    if (!walk) continue;
    Section& section = lesson.sections[side];
    section.diagram = walk->Draw(result.witness ? std::optional(parting) : std::nullopt);
    if (!result.witness) continue;
    const size_t last = std::min(parting, walk->length());
    section.prose.push_back(walks_matches
                                ? fmt::format("It takes {}, at {}.",
                                              ShowStretch(witness.input, spans.at(side), unit),
                                              ToString(side == 0 ? witness.left : witness.right))
                                : fmt::format("They part after {}, where this one is {}.",
                                              Counted(last, "character"), walk->StandingAt(last)));
    if (walks_matches) continue;
    lesson.steps.resize(std::min(last + 1, kMostSteps));
    for (size_t step = 0; step < lesson.steps.size(); ++step) {
      if (step > 0) lesson.steps[step].character = walk->CharacterOf(step);
      walk->Light(step, lesson.steps[step]);
    }
  }
  const std::string shown = ShowStretch(witness.input, whole, unit);
  lesson.summary = !result.witness ? result.verdict == EquivResult::Verdict::kEquivalent
                                         ? "They are equivalent."
                                         : "No difference is known."
                   : walks_matches ? fmt::format("Both match in {}, but not alike.", shown)
                                   : fmt::format("Only the {} matches {}{}.",
                                                 result.is_witness_left ? "left" : "right",
                                                 is_search ? "in " : "", shown);
  return lesson;
}

std::optional<Section> ExplainFinding(const Pattern& pattern, const Finding& finding) {
  const Case& failed = finding.failed;
  const TextUnit unit = failed.source.unit;
  if (!unit.IsValid(failed.input)) return std::nullopt;
  const Op op = failed.question.op;
  const auto usable = [&](std::optional<Span> span) {
    return span && LiesBetweenCharacters(*span, failed.input, unit) ? span : std::nullopt;
  };
  const std::optional<Span> expected = usable(MatchInQuestion(failed.expected, finding.actual, op));
  const std::optional<Span> actual = usable(MatchInQuestion(finding.actual, failed.expected, op));
  const bool is_search = op != Op::kFull && !expected && !actual;
  const Span span = expected.value_or(actual.value_or(Span::Of(0, failed.input.size())));

  Section section = {"finding", "The pattern's minimal DFA"};
  const Reason limit = Attempt([&] {
    Budget budget({.states = 5000, .steps = 5'000'000});
    const DfaWalk walk(
        "finding",
        PlainTreeOf(pattern.regex, is_search ? Surroundings::kAnyText : Surroundings::kNothing),
        failed.input, span, budget);
    const char* whose = expected ? "the right match"
                        : actual ? "what the engine took for a match"
                                 : "the input";
    section.prose = {fmt::format("The path of {}, {}, ends {}.", whose,
                                 ShowStretch(failed.input, span, unit),
                                 walk.StandingAt(walk.length()))};
    size_t steps = walk.length();
    if (expected && actual && actual->start == span.start && actual->end < span.end) {
      steps = Decode(failed.input.substr(span.start, actual->end - span.start), unit).size();
      section.prose.push_back(fmt::format("It is marked up to where the engine stops, after {}.",
                                          Counted(steps, "character")));
    }
    if (is_search) section.title = "The minimal DFA of the texts that hold a match";
    section.diagram =
        walk.Draw(finding.kind == Failure::kRejected ? std::nullopt : std::optional(steps));
    if (finding.kind == Failure::kRejected) section.prose.clear();
  });
  return !limit ? std::optional(std::move(section)) : std::nullopt;
}

}  // namespace nerode
