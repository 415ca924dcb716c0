#include "generate/trials.h"

#include <algorithm>
#include <utility>

#include "generate/edits.h"
#include "generate/plain.h"
#include "generate/random_patterns.h"
#include "generate/respellings.h"
#include "generate/sized_patterns.h"
#include "generate/small_patterns.h"
#include "support/hash.h"
#include "syntax/speller.h"
#include "unicode/unicode.h"

namespace nerode {
namespace {

// What a trial's number leaves when divided by 8 says where its pattern comes from.
constexpr uint64_t kSources = 8;
constexpr uint64_t kEnumerated = 0;
constexpr uint64_t kRewritten = 1;
constexpr uint64_t kMutated = 2;
constexpr uint64_t kFirstFromCorpus = 5;

// Such a pattern takes as long as ten others.
constexpr uint64_t kSizedOneIn = 48;
constexpr uint64_t kSized = 4;

// Larger patterns find no more, and take the time of thousands.
constexpr uint64_t kMostUnrolledNodes = 1500;
// Most bugs need few nodes, and a pattern's cost grows with their square.
constexpr uint64_t kUsualUnrolledNodes = 48;
constexpr uint64_t kUnusualOneIn = 6;

constexpr uint64_t kCommentedOneIn = 40;
constexpr uint64_t kUnescapedOneIn = 4;

// A law may cut a string of literals in two, or join two, and only within one does ß match ss.
bool MayFoldLong(const Pattern& pattern) {
  if (!pattern.reading.rules().semantics.cases.has_long_foldings) return false;
  return std::ranges::any_of(pattern.regex.sets(), [](const CharSet& set) {
    return set.size() <= 4 && std::ranges::any_of(LongFoldings(), [&](const auto& folding) {
             return set.Contains(folding.first);
           });
  });
}

// Every run takes the smallest first. After those, each seed goes on from a place of its own.
uint64_t PlaceInOrder(uint64_t seed, uint64_t turn) {
  constexpr uint64_t kForEveryRun = 4096;
  if (turn < kForEveryRun) return turn;
  Random random(HashStep(seed, turn / kForEveryRun));
  const uint64_t reach = kForEveryRun << (4 + random.Below(14));
  return random.Below(reach) + turn % kForEveryRun;
}

}  // namespace

TrialMaker::TrialMaker(const Dialect& dialect, Modes modes, Features features,
                       std::vector<Pattern> corpus, Method method)
    : features_(features), readings_{{&dialect}}, corpus_(std::move(corpus)), method_(method) {
  if (modes.Has(Mode::kLatin1)) readings_.push_back({&dialect, {}, TextUnit::kByte});
  for (const Mode mode :
       {Mode::kUcp, Mode::kAscii, Mode::kUnoptimized, Mode::kNarrow, Mode::kLenient}) {
    if (modes.Has(mode)) readings_.push_back({.dialect = &dialect, .modes = {mode}});
  }
  // Each has a syntax of its own, and nearly all JavaScript is in the first.
  if (modes.Has(Mode::kUtf16))
    readings_.insert(readings_.end(), 3, {&dialect, {}, TextUnit::kUtf16});
  if (modes.Has(Mode::kSets))
    readings_.insert(readings_.end(), 2, {.dialect = &dialect, .modes = {Mode::kSets}});
  for (const Reading& reading : readings_) vocabularies_.emplace_back(reading, features);
}

std::optional<Pattern> TrialMaker::ReadIfFit(const Ast& tree, const Reading& reading,
                                             uint64_t most_nodes) const {
  std::optional<Pattern> pattern = TryReading(Spell(tree, reading.rules()), reading);
  if (pattern && (pattern->regex.unrolled_size() > most_nodes ||
                  !features_.Includes(pattern->regex.features())))
    pattern.reset();
  return pattern;
}

Trial TrialMaker::Make(uint64_t seed, uint64_t number) const {
  Random random(HashStep(HashStep(1, seed), number));
  std::optional<Trial> trial = Draft(seed, number, random);
  // The dialect may refuse a draft; an enumerated one then makes way for a random one.
  while (!trial) trial = Draft(seed, number | 3, random);

  // Even the shortest run compares every engine.
  trial->is_thorough = number < 4 * kBatch || random.OneIn(24);
  const size_t size = trial->pattern.regex.unrolled_size();
  const bool is_plain = method_ == Method::kPlain;
  const bool is_sized = number % kSizedOneIn == kSized && !is_plain;
  trial->is_thorough &= !is_sized;
  trial->plan = {
      .probes = is_sized ? std::min<size_t>(2000 + 60 * size, 16'000)
                         : std::min<size_t>(250 + 20 * size, 2500),
      .conformance = 1500,
      .long_input = random.OneIn(is_sized ? 4 : 40) ? size_t{256} << 2 * random.Below(3) : 0,
      .seed = random.Next(),
      .is_plain = is_plain};
  return *std::move(trial);
}

std::optional<Trial> TrialMaker::Draft(uint64_t seed, uint64_t number, Random& random) const {
  Random batch(HashStep(HashStep(2, seed), number / kBatch));
  const size_t variant = batch.Below(10);
  const size_t chosen = variant < readings_.size() ? variant : 0;
  Reading reading = readings_[chosen];
  const Swarm swarm = Swarm::Draw(reading.unit, batch);
  reading.flags = swarm.flags;
  if (method_ == Method::kPlain) {
    std::optional<Pattern> plain = ReadIfFit(
        PlainPattern(vocabularies_[chosen], reading.unit, random), reading, kMostUnrolledNodes);
    return plain ? std::optional(Trial{*std::move(plain), std::nullopt, {}, false}) : std::nullopt;
  }
  const auto fresh = [&] { return RandomTree(swarm, vocabularies_[chosen], random); };

  const uint64_t source = number % kSources;
  uint64_t most_nodes = kMostUnrolledNodes;
  size_t edits = source == kMutated ? 1 + random.Below(3) : 0;
  Ast tree;
  if (source == kEnumerated) {
    tree = SmallPattern(PlaceInOrder(seed, number / kSources));
    reading = readings_[0];
  } else if (number % kSizedOneIn == kSized) {
    tree = SizedTree(swarm, random);
  } else if (source >= kFirstFromCorpus && !corpus_.empty()) {
    const uint64_t turn =
        number / kSources * (kSources - kFirstFromCorpus) + source - kFirstFromCorpus;
    const Pattern& model = corpus_[turn % corpus_.size()];
    if (turn < corpus_.size()) return Trial{model, std::nullopt, {}, false};
    tree = EditableTreeOf(model);
    reading = model.reading;
    most_nodes += 2 * model.regex.unrolled_size();
    edits = 1 + random.Below(3);
  } else {
    tree = fresh();
    if (!random.OneIn(kUnusualOneIn)) most_nodes = kUsualUnrolledNodes;
  }
  for (; edits > 0; --edits) {
    if (random.OneIn(3)) {
      Splice(tree, fresh(), random);
    } else if (!random.OneIn(3) || !Rewrite(tree, random)) {
      Mutate(tree, random);
    }
  }

  if (source != kRewritten && source != kEnumerated) {
    if (random.OneIn(kUnescapedOneIn)) UnescapePunctuation(tree, random);
    if (random.OneIn(kCommentedOneIn)) AddComments(tree, reading.rules(), random);
  }

  std::optional<Pattern> pattern = ReadIfFit(tree, reading, most_nodes);
  if (!pattern) return std::nullopt;
  // The laws may fail past the regular syntax, in a blind spot, and where a range has other case
  // partners than its members.
  const bool has_own_folding =
      reading.flags.Has(Flag::kIgnoreCase) && reading.rules().semantics.cases.fold != nullptr;
  // Counts split a surrogate pair, and a class may hold strings.
  const bool has_plain_atoms = reading.unit != TextUnit::kUtf16 && !reading.modes.Has(Mode::kSets);
  if (source == kRewritten && has_plain_atoms && pattern->regex.is_regular() &&
      pattern->regex.blind_spots().empty() && !has_own_folding && !MayFoldLong(*pattern) &&
      Rewrite(tree, random)) {
    if (random.OneIn(2)) Rewrite(tree, random);
    std::optional<Pattern> rewrite = ReadIfFit(tree, reading, most_nodes);
    if (rewrite && rewrite->regex.is_regular() && !MayFoldLong(*rewrite)) {
      return Trial{*std::move(rewrite), std::move(pattern), {}, false};
    }
  }
  return Trial{*std::move(pattern), std::nullopt, {}, false};
}

}  // namespace nerode
