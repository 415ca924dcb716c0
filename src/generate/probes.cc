#include "generate/probes.h"

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "generate/nfa_samples.h"
#include "generate/thresholds.h"
#include "generate/tree_samples.h"
#include "regex/outline.h"
#include "support/ascii.h"
#include "unicode/unicode.h"

namespace nerode {
namespace {

// The first and last characters of each length in UTF-8, and those around the surrogates.
constexpr std::u32string_view kEncodingEdges(
    U"\0\x7F\x80\xFF\x100\x7FF\x800\xD7FF\xE000\xFFFF\x10000\x10FFFF", 12);

// Each character with the last byte of the next, and the other way round. An engine that tests
// UTF-8 a byte at a time may let these pass.
std::u32string BlendsOf(std::u32string_view codes) {
  std::u32string blends;
  for (size_t i = 1; i < codes.size(); ++i) {
    const char32_t last_bytes = (codes[i - 1] ^ codes[i]) & 0x3F;
    if (codes[i - 1] >= 0x80) blends += {codes[i - 1] ^ last_bytes, codes[i] ^ last_bytes};
  }
  return blends;
}

// Both ends of each range, their neighbours outside it, and their case partners.
std::u32string EdgesOf(const CharSet& set, TextUnit unit) {
  std::vector<CharRange> ends;
  std::u32string edges;
  for (const auto [first, last] : set.ranges()) {
    ends.insert(ends.end(), {{first, first}, {last, last}});
    edges += {static_cast<char32_t>(first - 1), static_cast<char32_t>(last + 1)};
  }
  // These have a third partner, past ASCII.
  for (const char32_t code : std::u32string_view(U"kKsS")) {
    if (set.Contains(code)) ends.push_back({code, code});
  }
  const CharSet partnered = WithCasePartners(CharSet(std::move(ends)), kNewestUnicode);
  std::u32string members;
  for (const auto [first, last] : partnered.ranges()) {
    for (char32_t code = first; code <= last; ++code) members += code;
  }
  edges += members;
  if (members.size() <= 8) edges += BlendsOf(members);
  if (!set.IsSingle()) (edges += kEncodingEdges) += U'\n';
  std::erase_if(edges, [&](char32_t code) { return !CharSet::Universe(unit).Contains(code); });
  return edges;
}

class Prober {
 public:
  Prober(const Regex& regex, const Alphabet& alphabet, std::u32string_view telling, Random& random,
         InputSet& inputs)
      : regex_(regex), alphabet_(alphabet), telling_(telling), random_(random), inputs_(inputs) {
    for (const Symbol symbol : alphabet.ByReadability()) letters_ += alphabet.Example(symbol);
    strangers_ = regex.unit().is_byte() ? U" \n_é" : U" \n_é€😀";
    if (!regex.assertions().empty()) strangers_ += U'\r';
    strangers_ += telling.substr(0, strangers_.size());
  }

  void Run(size_t characters, size_t long_length, Budget& budget) {
    // What a source leaves unused passes to the next.
    const auto grant = [&](size_t percent) {
      inputs_.Grant(inputs_.room() + characters * percent / 100);
    };
    inputs_.Grant(0);
    if (std::optional<NfaSamples> samples = TryNfaSamples(budget); samples && !samples->empty()) {
      grant(15);
      AddTours(*samples);
      grant(25);
      AddClassEdges(*samples);
      inputs_.Grant(characters / 20);
      while (inputs_.HasRoom()) AddSeed(samples->Wander(4 + random_.Below(60), random_));
    }
    grant(15);
    // Now and then a sample may be long enough to reach the bounds of the largest counts.
    for (size_t i = 0; inputs_.HasRoom(); ++i) {
      const size_t length = i % 4 == 0 ? regex_.unrolled_size() : 16;
      AddSeed(SampleTree(regex_, alphabet_, length, random_));
    }
    grant(10);
    if (!regex_.assertions().empty() || regex_[regex_.root()].nullable) AddLineEnds();
    // Samples know little of what is looked at around them, and short strings try it all.
    if (!regex_.is_regular()) grant(50);
    AddShortStrings();
    for (const char32_t code : telling_) inputs_.Add({&code, 1});
    grant(12);
    while (inputs_.HasRoom()) inputs_.Add(NearMiss());
    grant(15);
    while (inputs_.HasRoom()) inputs_.Add(InContext());
    grant(8);
    while (inputs_.HasRoom()) {
      const size_t most = random_.OneIn(8) ? 6 : 4;
      inputs_.Add(AcrossBlocks(size_t{8} << random_.Below(most)));
    }
    if (long_length > 0) AddLongInputs(long_length);
  }

 private:
  std::optional<NfaSamples> TryNfaSamples(Budget& budget) const {
    try {
      if (regex_.is_regular()) return NfaSamples(regex_, alphabet_, budget);
      return NfaSamples(OutlineOf(regex_, Cases::kAsWritten), alphabet_, budget);
    } catch (const OutOfTime&) {
      throw;
    } catch (const GaveUp&) {
      return std::nullopt;  // The tree alone must do.
    }
  }

  void AddSeed(std::u32string seed) {
    inputs_.Add(seed);
    seeds_.push_back(std::move(seed));
  }

  void AddTours(NfaSamples& samples) {
    AddSeed(samples.Shortest());
    while (inputs_.HasRoom()) {
      std::optional<std::u32string> tour = samples.NextTour(random_);
      if (!tour) return;
      AddSeed(*std::move(tour));
    }
  }

  // Of those ASCII letters whose case the pattern does not tell.
  std::u32string InOtherCase(std::u32string text) const {
    for (char32_t& code : text) {
      if (IsAsciiLetter(code) && alphabet_.SymbolOf(code) == alphabet_.SymbolOf(code ^ 0x20))
        code ^= 0x20;
    }
    return text;
  }

  // The classes take turns, so that one with a thousand ranges does not crowd out the others.
  void AddClassEdges(const NfaSamples& samples) {
    struct Trial {
      NfaSamples::Frame frame;
      std::u32string edges;
    };
    std::vector<Trial> trials;
    const auto try_next = [&](Trial& trial) {
      if (trial.edges.empty() || !inputs_.HasRoom()) return;
      // An engine may forget to ignore case beside a class, so the frame comes in either case.
      trial.frame.before = InOtherCase(trial.frame.before);
      trial.frame.after = InOtherCase(trial.frame.after);
      inputs_.Add(trial.frame.before + trial.edges.back() + trial.frame.after);
      trial.edges.pop_back();
    };
    for (const Routes::EdgeId edge : samples.OneEdgePerSet(random_)) {
      if (!inputs_.HasRoom()) return;
      Trial& trial = trials.emplace_back(Trial{samples.Around(edge), {}});
      trial.edges = EdgesOf(regex_.sets()[trial.frame.set], regex_.unit());
      trial.edges += telling_;
      random_.Shuffle(trial.edges);
      try_next(trial);
    }
    while (!trials.empty() && inputs_.HasRoom()) {
      std::for_each(trials.begin(), trials.end(), try_next);
      std::erase_if(trials, [](const Trial& trial) { return trial.edges.empty(); });
    }
  }

  // Engines do not agree on what ends a line, and some are wrong by their own rules. Some step over
  // a whole one after an empty match.
  void AddLineEnds() {
    const std::u32string seed = Seed();
    const std::u32string end =
        std::array{U"\r\n", U"\r\n", U"\r", U"\f", U"\v", U"\x85"}.at(random_.Below(6));
    inputs_.Add(seed + end);
    inputs_.Add(end + seed);
  }

  // All strings in order of length, as far as there is room.
  void AddShortStrings() {
    std::vector<std::u32string> strings = {U""};
    inputs_.Add(U"");
    for (size_t next = 0; inputs_.HasRoom(); ++next) {
      for (size_t i = 0; i < letters_.size() && inputs_.HasRoom(); ++i) {
        inputs_.Add(strings.emplace_back(strings[next] + letters_[i]));
      }
    }
  }

  std::u32string NearMiss() {
    std::u32string word = Seed();
    if (word.empty()) return Noise(1);
    size_t at = random_.Below(word.size());
    if (word.size() > 16 && !random_.OneIn(4)) {
      // A long stretch may be compared only in part.
      at = std::min<size_t>(NearThreshold(static_cast<uint32_t>(word.size()), random_),
                            word.size() - 1);
      if (!random_.OneIn(4)) return word.replace(at, 1, Noise(1));
    }
    switch (random_.Below(8)) {
      case 0:
        return word.erase(at, 1);
      case 1: {
        const std::u32string noise = Noise(1);
        return word.insert(random_.Below(word.size() + 1), noise);
      }
      case 2:
        return word.replace(at, 1, Noise(1));
      case 3:
        return word.insert(at, word.substr(at, 1 + random_.Below(3)));
      case 4:
        return word.erase(at);
      case 5:
        return word.erase(0, at + 1);
      case 6:
        word[at] = AliasOf(word[at]);
        return word;
      default:
        std::swap(word[at], word[(at + 1) % word.size()]);
        return word;
    }
  }

  // Another character in a table that is indexed by the low bits alone.
  char32_t AliasOf(char32_t code) {
    const char32_t alias = code ^ random_.Pick(std::array{0x80U, 0x100U, 0x100U, 0x10000U});
    return CharSet::Universe(regex_.unit()).Contains(alias) ? alias : code ^ 0x80;
  }

  std::u32string InContext() {
    const std::u32string seed = Seed();
    std::u32string text = Noise(random_.Below(3));
    switch (random_.Below(6)) {
      case 5:
        text += OverlappedBy(seed);
        break;
      case 0:  // A false start that overlaps the match.
        text += seed.substr(0, random_.Below(seed.size() + 1));
        break;
      case 1:
        text += NearMiss();
        break;
      case 2:
        text += Seed();
        text += Noise(random_.Below(2));
        break;
      case 3:
        text += seed;
        break;
      default:
        text += Noise(1);
    }
    text += seed;
    return text += random_.OneIn(3) ? NearMiss() : Noise(random_.Below(3));
  }

  // The start of another match, which goes on into `seed` as far as the two agree and then fails.
  std::u32string OverlappedBy(const std::u32string& seed) {
    std::u32string best;
    size_t longest = 0;
    for (size_t tries = 0; tries < 4; ++tries) {
      const std::u32string other = Seed().substr(0, 16);
      for (size_t at = 1; at < other.size(); ++at) {
        const size_t shared =
            std::ranges::mismatch(seed, std::u32string_view(other).substr(at)).in1 - seed.begin();
        if (shared <= longest) continue;
        longest = shared;
        best = other.substr(0, at);
      }
    }
    return best;
  }

  // Vector code reads a text in blocks, with other code for its head and its tail. It goes wrong
  // where a match lies across two, or in one lane.
  std::u32string AcrossBlocks(size_t block) {
    const std::u32string seed = Seed();
    const bool is_at_edge = block > 256 || random_.OneIn(2);
    const size_t before_edge =
        random_.Below(is_at_edge ? 1 + std::min<size_t>(seed.size(), 3) : block);
    const char32_t filler = random_.OneIn(4) ? Noise(1)[0] : U'~';
    std::u32string text = std::u32string(block - before_edge, filler) + seed;
    return text +=
           random_.OneIn(3) ? std::u32string(random_.Below(70), filler) : Noise(random_.Below(2));
  }

  // Engines change their method with the length of the text, and with what they have met in it.
  void AddLongInputs(size_t length) {
    const auto filled = [](size_t size, const auto& more) {
      std::u32string text;
      while (text.size() < size) text += more();
      return text;
    };
    inputs_.Add(filled(length / 4, [&] {
      const std::u32string gap = Noise(1);
      return InContext() + gap;
    }));
    inputs_.Add(AcrossBlocks(length));

    // One long match, if a loop is hit.
    std::u32string pumped = Seed();
    const size_t at = random_.Below(pumped.size() + 1);
    std::u32string unit =
        at < pumped.size() ? pumped.substr(at, 1 + random_.Below(2)) : letters_.substr(0, 1);
    inputs_.Add(pumped.insert(
        at, filled(random_.OneIn(2) ? length + 8 : length / 4, [&] { return unit; })));

    // False starts make an engine drop its prefilter, and a text that is ever new fills its cache.
    const std::u32string seed = Seed();
    const std::u32string near = seed.substr(0, seed.empty() ? 0 : seed.size() - 1);
    const bool repeats = near.empty() || random_.OneIn(2);
    const std::u32string false_start = near + Noise(1);
    inputs_.Add(
        filled(length / 2,
               [&] { return repeats ? false_start : std::u32string(1, random_.Pick(near)); }) +
        seed);
  }

  // The shorter of two, since a short input is cheaper and tells as much.
  std::u32string Seed() {
    const std::u32string& a = random_.Pick(seeds_);
    const std::u32string& b = random_.Pick(seeds_);
    return a.size() <= b.size() ? a : b;
  }

  std::u32string Noise(size_t length) {
    std::u32string noise(length, 0);
    for (char32_t& code : noise) code = random_.Pick(random_.OneIn(4) ? strangers_ : letters_);
    return noise;
  }

  const Regex& regex_;
  const Alphabet& alphabet_;
  std::u32string_view telling_;
  Random& random_;
  InputSet& inputs_;
  std::u32string letters_;    // one of each class
  std::u32string strangers_;  // of every kind and every length in bytes
  std::vector<std::u32string> seeds_;
};

}  // namespace

void AddProbes(const Regex& regex, const Alphabet& alphabet, std::u32string_view telling_characters,
               size_t characters, size_t long_length, Random& random, InputSet& inputs,
               Budget& budget) {
  Prober(regex, alphabet, telling_characters, random, inputs).Run(characters, long_length, budget);
}

}  // namespace nerode
