#include "triage/pattern_examiner.h"

#include <algorithm>

#include "check/effort.h"
#include "check/panel.h"
#include "reduce/observation.h"
#include "reduce/reducer.h"
#include "reduce/remedies.h"
#include "regex/basis.h"
#include "support/escape.h"
#include "syntax/speller.h"
#include "triage/rival_rules.h"
#include "triage/table_faults.h"

namespace nerode {
namespace {

void EscapeInvisibleCharacters(Ast& node, bool in_class, const Dialect& dialect) {
  if (node.is(Ast::Kind::kChar) && !IsVisible(node.code))
    node.text = SpellChar(node.code, in_class, dialect, /*escapes_invisible=*/true);
  for (Ast& child : node.children)
    EscapeInvisibleCharacters(child, in_class || node.is(Ast::Kind::kClass), dialect);
}

}  // namespace

std::optional<Examiner::Running> PatternExaminer::Find(const std::string& engine) const {
  const Engine* found = EngineNamed(engine);
  if (found == nullptr) return std::nullopt;
  const bool has_release =
      found->is_oracle() && found->dialect->name == engine && !found->dialect->release.empty();
  return Running{found->version, has_release ? found->dialect->release : found->version,
                 found->build};
}

bool PatternExaminer::CanJudge(const Sighting& sighting) const {
  const Pattern pattern = PatternOf(sighting);
  const std::u32string input = Decode(sighting.failed.input, pattern.reading.unit);
  const CharSet left_out = Basis::Of({&pattern}).left_out;
  if (std::ranges::any_of(input, [&](char32_t code) { return left_out.Contains(code); }))
    return false;
  const Engine* engine = EngineNamed(sighting.engine);
  if (engine == nullptr) return true;
  const Effort effort;
  Panel panel(pattern, {engine, 1}, effort.Building(pattern.regex), Deadline());
  panel.Allow(effort.MatchingGivenInputs(pattern.regex));
  panel.Ask(sighting.failed.question, {&sighting.failed.input, 1});
  const Participant& participant = panel.participants().front();
  return participant.failure || participant.AnswerFor(0) != nullptr;
}

std::optional<Sighting> PatternExaminer::Reduce(const Sighting& sighting, Reduction reduction) {
  std::optional<Sighting> reduced = ReduceAsItIs(sighting, reduction);
  // On its own, a case may fare otherwise in the baseline than it did among other inputs.
  const Engine* engine = EngineNamed(sighting.engine);
  if (!reduced && (sighting.is_in_baseline || (engine != nullptr && engine->baseline))) {
    Sighting other = sighting;
    other.is_in_baseline = !sighting.is_in_baseline;
    reduced = ReduceAsItIs(other, reduction);
  }
  return reduced ? std::optional(WithVisiblePattern(*std::move(reduced))) : std::nullopt;
}

std::optional<Sighting> PatternExaminer::ReduceAsItIs(const Sighting& sighting,
                                                      Reduction reduction) {
  const Case& example = sighting.failed;
  if (reduction == Reduction::kNone)
    return CheckOf(sighting)(PatternOf(sighting), example.question, InputsOf(example));
  // An engine that dies or stalls makes every input of a search dear.
  const bool seeks_inputs = sighting.kind == Failure::kWrong;
  return nerode::Reduce(sighting, PatternOf(sighting), CheckOf(sighting),
                        {reduction == Reduction::kCanonical, seeks_inputs, must_stop_});
}

// A report can then show the pattern just as it is.
Sighting PatternExaminer::WithVisiblePattern(Sighting sighting) {
  if (IsPrintable(sighting.failed.source.text)) return sighting;
  const Pattern pattern = PatternOf(sighting);
  Ast tree = EditableTreeOf(pattern);
  EscapeInvisibleCharacters(tree, /*in_class=*/false, pattern.reading.rules());
  const std::optional<Pattern> visible =
      TryReading(Spell(tree, pattern.reading.rules()), pattern.reading);
  if (!visible || !sighting.failed.history.empty() || !sighting.earlier_inputs.empty())
    return sighting;
  return CheckOf(sighting)(*visible, sighting.failed.question, InputsOf(sighting.failed))
      .value_or(sighting);
}

Finding PatternExaminer::Describe(Sighting reduced) {
  if (reduced.failed.history.empty())
    reduced.failed.history = std::exchange(reduced.earlier_inputs, {});
  const Pattern pattern = PatternOf(reduced);
  Traits traits = ObservedTraitsOf(reduced, pattern);
  traits.right_if = RivalRulesOf(reduced, pattern);
  traits.cures = CuresOf(reduced.failed, pattern, CheckOf(reduced), must_stop_);
  if (RestsOnATable(reduced, pattern, traits))
    traits.characters = CharSet::Of(DecodeAt(reduced.failed.input, 0, pattern.reading.unit).code);
  TimeLimit::Check();  // Traits that are not all there could fit a wrong cause.
  return Finding::Of(ReducedCase{std::move(reduced), std::move(traits)});
}

Marks PatternExaminer::MarksOf(const Finding& finding, const Marks&) const {
  return nerode::MarksOf(finding, PatternOf(finding));
}

void PatternExaminer::FindCharacters(Finding& finding) {
  const Engine* engine = EngineNamed(finding.engine);
  if (engine == nullptr || !finding.traits || !finding.traits->characters) return;
  const Case& failed = finding.failed;
  const auto [known, is_new] =
      wrong_characters_.try_emplace(KeyOf(failed.source, failed.question, {&finding.engine, 1}));
  if (is_new) known->second = WrongCharactersOf(*engine, PatternOf(finding), failed.question);
  finding.traits->characters = known->second | *finding.traits->characters;
  finding.signature = SignatureOf(finding, *finding.traits);
}

// A hang that was reduced in haste may be merely slow by now. A longer input may bring it back;
// if not, the sighting's case is shown, with the traits of the reduced one.
Finding PatternExaminer::Confirm(Finding reduced, const Sighting& sighting) const {
  if (reduced.kind != Failure::kHang) return reduced;
  const FaultCheck check = CheckFor(engines_, Fault::Of(reduced));
  const Pattern pattern = PatternOf(reduced);
  const TextUnit unit = pattern.reading.unit;
  std::u32string doubled;
  for (const char32_t code : Decode(reduced.failed.input, unit)) doubled.append(2, code);
  Sighting shown = sighting;
  for (const std::string& input : {reduced.failed.input, Encode(doubled, unit)}) {
    Case example = reduced.failed;
    example.input = input;
    if (std::optional<Sighting> hang = check(pattern, example.question, InputsOf(example))) {
      shown = *std::move(hang);
      shown.failed.history = std::exchange(shown.earlier_inputs, {});
      break;
    }
  }
  shown.count = reduced.count;
  return {std::move(shown), reduced.traits, reduced.signature};
}

const Engine* PatternExaminer::EngineNamed(const std::string& name) const {
  const auto found = std::ranges::find(engines_, name, &Engine::name);
  return found == engines_.end() ? nullptr : &*found;
}

// An engine is held to its own rules, whichever release the case was written for.
Pattern PatternExaminer::PatternOf(const Sighting& sighting) const {
  const Source& source = sighting.failed.source;
  const Engine* engine = EngineNamed(sighting.engine);
  const Dialect& named = dialect_named_(source.syntax);
  const bool is_own =
      engine != nullptr && engine->is_oracle() && engine->dialect->name == named.name;
  return ReadPattern(source.text, source.ReadingIn(is_own ? *engine->dialect : named));
}

const FaultCheck& PatternExaminer::CheckOf(const Sighting& sighting) {
  // Each step of reducing a hang waits this long, where a timeout would take minutes.
  constexpr double kSecondsForAHang = 0.25;
  FaultCheck& check = checks_[Fault::Of(sighting)];
  if (!check) {
    const double patience = sighting.kind == Failure::kHang ? kSecondsForAHang : kForever;
    check = RememberingPasses(CheckFor(engines_, Fault::Of(sighting), patience));
  }
  return check;
}

}  // namespace nerode
