#include "reduce/reducer.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "generate/suite.h"
#include "reduce/delta.h"
#include "reduce/input_cuts.h"
#include "reduce/joint_shrinks.h"
#include "reduce/observation.h"
#include "reduce/remedies.h"
#include "reduce/shrinks.h"
#include "regex/printer.h"
#include "syntax/speller.h"
#include "unicode/unicode.h"

namespace nerode {
namespace {

// Of a small pattern, unrolled.
constexpr size_t kMostNodes = 40;

// Inputs are characters here, so that the unit of text can change.
struct Draft {
  Ast pattern;
  Reading reading;
  Question question;
  std::u32string input;
  std::vector<std::u32string> history;
};

auto CostOfDraft(const Draft& draft) {
  auto [weight, counts, length, spelling] = CostOf(draft.pattern);
  const size_t settings = draft.reading.flags.size() +
                          ModesOf(draft.reading.modes, draft.reading.unit, draft.question).size();
  const int op = std::array{1, 0, 2}.at(Index(draft.question.op));
  size_t history = 0;
  for (const std::u32string& input : draft.history) history += 1 + input.size();
  std::vector<uint32_t> input(draft.input.size());
  std::ranges::transform(draft.input, input.begin(), RankOf);
  return std::tuple(weight + 2 * settings, counts, length, std::move(spelling), settings, op,
                    history, Encode(draft.input, draft.reading.unit).size(), std::move(input));
}

bool IsOfGroups(Manner manner) {
  using enum Manner;
  return EnumSet{kMissesGroup, kInventsGroup, kMovesGroup, kKeepsEarlyGroup}.Has(manner);
}

class Reducer {
 public:
  Reducer(const FaultCheck& check, const ReduceOptions& options)
      : check_(check), options_(options) {}

  std::optional<Sighting> Run(const Sighting& sighting, const Pattern& pattern) && {
    try {
      if (Begin(sighting, pattern)) Shrink();
    } catch (const GaveUp&) {
      if (!sighting_) throw;
    }
    return std::move(sighting_);
  }

 private:
  enum class Inputs : uint8_t { kSame, kAny };

  void Shrink() {
    // Until a large pattern is cut, its input seldom can be.
    if (size_ > kMostNodes && best_.history.empty()) ShrinkPattern(Edits::kCutsOnly);
    Settle(Edits::kCutsOnly);
    if (!options_.is_canonical) return;
    Settle(Edits::kAll);
    const Sighting settled = *sighting_;
    const size_t steps_to_settle = steps_;
    while (ShedNeed()) Settle(Edits::kAll);
    if (steps_ != steps_to_settle && !KeepsACureOf(settled)) sighting_ = settled;
  }

  void StopIfDue() const {
    if (options_.must_stop()) throw OutOfTime();
    TimeLimit::Check();
  }

  bool Begin(const Sighting& sighting, const Pattern& pattern) {
    const Case& failed = sighting.failed;
    std::vector<std::string> inputs = {failed.input};
    sighting_ = check_(pattern, failed.question, inputs);
    if (!sighting_) {
      inputs = failed.history.empty() ? sighting.earlier_inputs : failed.history;
      inputs.push_back(failed.input);
      if (inputs.size() > 1) sighting_ = check_(pattern, failed.question, inputs);
    }
    if (!sighting_) return false;
    sighting_->failed.history = std::exchange(sighting_->earlier_inputs, {});
    const Traits traits = ObservedTraitsOf(*sighting_, pattern);
    size_ = pattern.regex.unrolled_size();
    Adopt({EditableTreeOf(pattern), pattern.reading, failed.question, {}, {}},
          *std::move(sighting_), traits);
    return true;
  }

  void Adopt(Draft draft, Sighting sighting, Traits traits) {
    const TextUnit unit = draft.reading.unit;
    if (traits.manner == Manner::kUnknown) traits.manner = traits_.manner;
    traits_ = std::move(traits);
    draft.input = Decode(sighting.failed.input, unit);
    draft.history.clear();
    for (const std::string& input : sighting.failed.history)
      draft.history.push_back(Decode(input, unit));
    best_ = std::move(draft);
    cost_ = CostOfDraft(best_);
    sighting_ = std::move(sighting);
    ++steps_;
  }

  void Settle(Edits edits) {
    for (size_t before = 0; std::exchange(before, steps_) != steps_;) {
      ShrinkList([](Draft& draft) -> auto& { return draft.history; });
      for (size_t i = 0; i < best_.history.size(); ++i) {
        ShrinkList([i](Draft& draft) -> auto& {
          return i < draft.history.size() ? draft.history[i] : draft.input;
        });
      }
      ShrinkList([](Draft& draft) -> auto& { return draft.input; });
      SimplifySettings();
      if (AnyNode(best_.pattern, std::mem_fn(&Ast::refers_to_group))) {
        Draft draft = best_;
        draft.pattern = WithPlainReferences(best_.pattern);
        Try(std::move(draft), Inputs::kSame);
      }
      ShrinkPattern(edits);
      if (edits == Edits::kCutsOnly) continue;
      if (std::optional<Draft> plain = WithoutFlags()) Try(*std::move(plain), Inputs::kSame);
      PackCharacters();
      RenameCharacters();
      SimplifyInputCharacters();
      TakeSimplestInput();
    }
  }

  template <typename Select>
  void ShrinkList(Select list_of) {
    DropChunks([&] { return list_of(best_).size(); },
               [&](size_t begin, size_t count) {
                 Draft draft = best_;
                 auto& list = list_of(draft);
                 const auto from = list.begin() + static_cast<ptrdiff_t>(begin);
                 list.erase(from, from + static_cast<ptrdiff_t>(count));
                 return Try(std::move(draft), Inputs::kSame);
               });
  }

  void SimplifySettings() {
    const auto change = [&](auto edit) {
      Draft draft = best_;
      edit(draft);
      Try(std::move(draft), Inputs::kAny);
    };
    change([](Draft& draft) {
      if (std::exchange(draft.reading.unit, TextUnit::kCodePoint) == TextUnit::kUtf16)
        draft.input = Decode(Encode(draft.input));  // which joins the halves of pairs
    });
    change([](Draft& draft) { draft.question.anchored = false; });
    change([](Draft& draft) { draft.question.longest = false; });
    change([](Draft& draft) { draft.question.offset = false; });
    change([](Draft& draft) {
      if (std::exchange(draft.question.offset, false)) draft.input.erase(0, 1);
    });
    change([](Draft& draft) { draft.reading.modes = {}; });
    change([](Draft& draft) { draft.question.op = Op::kSearch; });
    change([](Draft& draft) { draft.question = {Op::kFull, draft.question.longest}; });
    change([](Draft& draft) { draft.question = {Op::kFull}; });
    for (const Flag flag : best_.reading.flags.List())
      change([flag](Draft& draft) { draft.reading.flags.Set(flag, false); });
    // The simplest input that fails without the flag may fail in another manner.
    change([](Draft& draft) {
      if (!draft.reading.flags.Has(Flag::kIgnoreCase)) return;
      draft.reading.flags.Set(Flag::kIgnoreCase, false);
      std::ranges::transform(draft.input, draft.input.begin(), OtherCase);
    });
    MoveFlagsOut();
  }

  // Flags inside the pattern may do as well outside it. Each setting is tried, the fewest flags
  // first.
  void MoveFlagsOut() {
    Draft bare = best_;
    for (Ast* node : NodesBottomUp(bare.pattern)) {
      if (node->sets_flags()) *node = Ast::Concat(node->children);
    }
    if (bare.pattern == best_.pattern) return;
    std::vector<Flags> settings = {{}};
    for (const auto& [letter, flag] : best_.reading.dialect->syntax.outer_flags) {
      for (const Flags others : std::vector(settings)) settings.push_back(others | Flags{flag});
    }
    std::ranges::sort(settings, {}, [](Flags flags) { return std::pair(flags.size(), flags); });
    for (const Flags flags : std::span(settings).subspan(1)) {
      bare.reading.flags = flags;
      if (Try(bare, flags.size() == 1 ? Inputs::kAny : Inputs::kSame)) return;
    }
  }

  void ShrinkPattern(Edits edits) {
    for (size_t index = 0; index < NodesOf(best_.pattern).size();) {
      StopIfDue();
      const std::vector<Ast> shrinks =
          ShrinksOf(*NodesOf(best_.pattern)[index], edits, best_.input, best_.reading.rules());
      Draft alone = best_;
      alone.pattern = Ast(*NodesOf(best_.pattern)[index]);
      if (Try(std::move(alone), Inputs::kAny)) {
        index = 0;
        continue;
      }
      const bool has_shrunk = std::ranges::any_of(shrinks, [&](const Ast& shrink) {
        Draft draft = best_;
        *NodesOf(draft.pattern)[index] = shrink;
        return Try(std::move(draft), Inputs::kAny);
      });
      if (!has_shrunk) ++index;
    }
    if (edits == Edits::kAll) ShrinkTwins();
  }

  // What branches have in common may matter only while they all have it.
  void ShrinkTwins() {
    for (const Ast& model : PartsWithTwins(best_.pattern)) {
      const std::vector<Ast> shrinks =
          size_ > kMostNodes ? std::vector{Ast(), Ast::Char('a')}
                             : ShrinksOf(model, Edits::kAll, best_.input, best_.reading.rules());
      for (const Ast& shrink : shrinks) {
        Draft draft = best_;
        draft.pattern = WithTwinsReplaced(best_.pattern, model, shrink);
        if (Try(std::move(draft), Inputs::kAny)) break;
      }
    }
  }

  // A need may come from the smallest way to write a part, and not from the fault.
  bool ShedNeed() {
    if (traits_.needs.empty()) return false;
    const size_t fewer = traits_.needs.size() - 1;
    std::optional<Draft> plain = WithoutFlags();
    if (plain && TryAtAnyCost(*std::move(plain), Inputs::kSame, fewer)) return true;
    for (size_t index = 0; index < NodesOf(best_.pattern).size(); ++index) {
      const Ast model = *NodesOf(best_.pattern)[index];
      for (const Ast& stand_in : StandInsFor(model, traits_.needs, best_.input)) {
        Draft once = best_;
        *NodesOf(once.pattern)[index] = stand_in;
        Draft throughout = best_;
        throughout.pattern = WithTwinsReplaced(best_.pattern, model, stand_in);
        throughout.reading.modes = {};
        if (TryAtAnyCost(std::move(once), Inputs::kAny, fewer) ||
            TryAtAnyCost(std::move(throughout), Inputs::kAny, fewer))
          return true;
      }
    }
    return false;
  }

  // If not, the need was that of a rare bug, and shedding it has led to another.
  bool KeepsACureOf(const Sighting& earlier) const {
    const auto cures_of = [&](const Sighting& sighting) {
      const Source& source = sighting.failed.source;
      const Pattern pattern = ReadPattern(source.text, source.ReadingIn(*best_.reading.dialect));
      return CuresOf(sighting.failed, pattern, check_, options_.must_stop);
    };
    const Remedies before = cures_of(earlier);
    return before.empty() || before.Meets(cures_of(*sighting_));
  }

  // However its flags are tangled, the pattern can be written with none.
  std::optional<Draft> WithoutFlags() const {
    Draft draft = best_;
    draft.reading.flags = {};
    try {
      const Regex regex =
          ReadPattern(Spell(best_.pattern, best_.reading.rules()), best_.reading).regex;
      draft.pattern = EditableTreeOf(ReadPattern(Print(regex, draft.reading), draft.reading));
    } catch (const std::runtime_error&) {
      return std::nullopt;  // It is too large that way, or the dialect has no words for it.
    }
    return draft;
  }

  void RenameCharacters() {
    for (const char32_t from : CharactersOf(best_.pattern)) {
      const CharSet partners = WithCasePartners(CharSet::Of(from), kNewestUnicode);
      for (const char32_t to : kPlainCharacters) {
        const char32_t from_other = OtherCase(from);
        const char32_t to_other = OtherCase(to);
        const auto with_case = [=](char32_t c) {
          return c == from ? to : c == from_other ? to_other : c;
        };
        const auto swap = [=](char32_t c) { return c == from ? to : c == to ? from : c; };
        const auto merge = [=](char32_t c) { return c == from ? to : c; };
        const auto fold = [&](char32_t c) { return partners.Contains(c) ? to : c; };
        if (to != from && (TryRenaming(with_case) || TryRenaming(merge) || TryRenaming(swap) ||
                           TryRenaming(fold)))
          break;
      }
    }
  }

  // Where ranges must touch, overlap or leave a gap, no one of their ends can move alone.
  void PackCharacters() {
    constexpr size_t kMostPacked = 13;  // so that all are letters
    std::set<char32_t> codes = CharactersOf(best_.pattern);
    codes.insert(best_.input.begin(), best_.input.end());
    if (codes.size() > kMostPacked || !best_.history.empty()) return;
    for (const uint32_t widest_step : {1, 2}) {
      const std::map<char32_t, char32_t> names = PackedNames(codes, widest_step);
      if (TryRenaming([&](char32_t code) { return names.at(code); })) return;
    }
  }

  bool TryRenaming(const std::function<char32_t(char32_t)>& rename) {
    Draft draft = best_;
    draft.pattern = Renamed(best_.pattern, rename);
    std::ranges::transform(draft.input, draft.input.begin(), rename);
    for (std::u32string& input : draft.history)
      std::ranges::transform(input, input.begin(), rename);
    return Try(std::move(draft), Inputs::kAny);
  }

  void SimplifyInputCharacters() {
    constexpr size_t kMostOneByOne = 80;
    const auto try_plainer = [&](auto replace) {
      return std::ranges::any_of(kPlainCharacters, [&](char32_t to) {
        Draft draft = best_;
        replace(draft.input, to);
        return Try(std::move(draft), Inputs::kSame);
      });
    };
    for (const char32_t from : std::set(best_.input.begin(), best_.input.end())) {
      try_plainer(
          [&](std::u32string& input, char32_t to) { std::ranges::replace(input, from, to); });
    }
    for (size_t at = 0; at < std::min(best_.input.size(), kMostOneByOne); ++at) {
      if (at > 0 && best_.input[at] == best_.input[at - 1]) continue;
      try_plainer([&](std::u32string& input, char32_t to) { input[at] = to; });
    }
  }

  void TakeSimplestInput() {
    if (!options_.seeks_inputs || !best_.history.empty()) return;
    StopIfDue();
    const std::optional<Sighting> found =
        SeekInput(ReadPattern(sighting_->failed.source.text, best_.reading), best_);
    if (!found) return;
    Draft draft = best_;
    draft.input = Decode(found->failed.input, draft.reading.unit);
    Try(std::move(draft), Inputs::kSame);
  }

  // Adopts the draft if it is simpler and still fails.
  bool Try(Draft draft, Inputs inputs) {
    StopIfDue();
    return CostOfDraft(draft) < cost_ && TryAtAnyCost(std::move(draft), inputs, SIZE_MAX);
  }

  bool TryAtAnyCost(Draft draft, Inputs inputs, size_t most_needs) {
    StopIfDue();
    const TextUnit unit = draft.reading.unit;
    std::vector<std::string> texts;
    texts.reserve(draft.history.size());
    for (const std::u32string& input : draft.history) texts.push_back(Encode(input, unit));
    texts.push_back(Encode(draft.input, unit));
    const auto fits = [&](char32_t code) { return CharSet::Universe(unit).Contains(code); };
    if (!std::ranges::all_of(draft.input, fits)) return false;
    if (!std::ranges::all_of(texts, [&](const std::string& text) { return unit.IsValid(text); }))
      return false;

    const std::optional<Pattern> pattern =
        TryReading(Spell(draft.pattern, draft.reading.rules()), draft.reading);
    if (!pattern || !tried_.insert(KeyOf(Source::Of(*pattern), draft.question, texts)).second)
      return false;

    std::optional<Sighting> sighting = check_(*pattern, draft.question, texts);
    if (!sighting && inputs == Inputs::kAny && options_.seeks_inputs && draft.history.empty()) {
      sighting = SeekInput(*pattern, draft);
    }
    if (!sighting) return false;
    sighting->failed.history = std::exchange(sighting->earlier_inputs, {});
    const Traits traits = ObservedTraitsOf(*sighting, *pattern);
    if (traits.needs.size() > most_needs || MayBeAnotherBug(traits)) return false;
    // A named class may stand in for another part, but not bring a fault of its own.
    if (traits.HasNamedClass() && !traits_.HasNamedClass() && !HasComments() &&
        Cures(Remedy::kListMembers, sighting->failed, *pattern, check_))
      return false;
    // Read back, the tree has no lists inside lists.
    draft.pattern = EditableTreeOf(*pattern);
    size_ = pattern->regex.unrolled_size();
    Adopt(std::move(draft), *std::move(sighting), traits);
    return true;
  }

  // Left alone, reduction slides from a rare bug into the engine's plainest one.
  bool MayBeAnotherBug(const Traits& traits) const {
    // A wrong group is often what a wrong match of a part looks like from outside.
    const bool has_turned = traits.manner != Manner::kUnknown &&
                            traits_.manner != Manner::kUnknown && !traits.HasSameManner(traits_) &&
                            IsOfGroups(traits.manner) == IsOfGroups(traits_.manner);
    const bool has_lost_negation = sighting_->kind == Failure::kWrong &&
                                   !std::ranges::includes(traits.Negations(), traits_.Negations());
    if (has_turned && !has_lost_negation) return true;
    // A range inside nested brackets is no need until it comes out of them.
    const Needs allowed = traits_.syntax.contains(kRangeId) ? Needs{Need::kClassRange} : Needs();
    return !(traits_.needs | allowed).Includes(traits.needs) && !HasComments();
  }

  // Then its traits say nothing of its other needs and its syntax.
  bool HasComments() const { return traits_.needs.Has(Need::kComments); }

  // Tries the input cut as the pattern was, then the pattern's own suite.
  std::optional<Sighting> SeekInput(const Pattern& pattern, const Draft& draft) const {
    const Regex& regex = pattern.regex;
    const uint64_t size = regex.unrolled_size();
    Suite suite;
    // A large pattern has many small cuts, and few large ones.
    if (size <= kMostNodes || 4 * size <= 3 * size_) {
      Budget budget;
      const size_t probes =
          (options_.is_canonical ? 900 : 300) + (size > kMostNodes ? 20 * size : 0);
      const Alphabet alphabet(regex, budget);
      suite = MakeSuite(pattern, alphabet, nullptr, {.probes = probes}, budget);
      std::u32string letters;
      for (const Symbol symbol : alphabet.ByReadability()) letters += alphabet.Example(symbol);
      for (const std::u32string& input : InputsLaidOutAlike(draft.input, letters, regex.unit()))
        suite.AddProbe(Encode(input, regex.unit()));
      for (size_t cut = 1; cut <= std::min<size_t>(draft.input.size(), 3); ++cut) {
        suite.AddProbe(Encode(draft.input.substr(cut), regex.unit()));
        suite.AddProbe(Encode(draft.input.substr(0, draft.input.size() - cut), regex.unit()));
      }
    }
    // These come first, as the likeliest to show the same bug and not another.
    for (const std::u32string& input : InputsCutAlike(best_.pattern, draft.pattern, draft.input))
      suite.probes.insert(suite.probes.begin(), Encode(input, regex.unit()));
    if (suite.probes.empty()) return std::nullopt;
    std::optional<Sighting> found = check_(pattern, draft.question, suite.probes);
    if (!found || found->earlier_inputs.empty()) return found;
    return check_(pattern, draft.question, {&found->failed.input, 1});
  }

  const FaultCheck& check_;
  const ReduceOptions& options_;
  Draft best_ = {};
  decltype(CostOfDraft(best_)) cost_;
  std::optional<Sighting> sighting_;
  Traits traits_;      // of that sighting, with the last manner that showed
  uint64_t size_ = 0;  // of its pattern, unrolled
  size_t steps_ = 0;
  std::set<std::string> tried_;
};

}  // namespace

std::optional<Sighting> Reduce(const Sighting& sighting, const Pattern& pattern,
                               const FaultCheck& check, const ReduceOptions& options) {
  return Reducer(check, options).Run(sighting, pattern);
}

}  // namespace nerode
