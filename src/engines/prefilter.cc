#include "engines/prefilter.h"

#include <algorithm>
#include <array>
#include <utility>

#include "regex/units.h"

namespace nerode {
namespace {

constexpr size_t kLongestRun = 32;
constexpr size_t kMostRuns = 16;

// What every match of a node starts with.
struct BytePrefix {
  void Append(const BytePrefix& next) {
    if (!is_whole) return;
    places.insert(places.end(), next.places.begin(), next.places.end());
    is_whole = next.is_whole && places.size() <= kLongestRun;
    places.resize(std::min(places.size(), kLongestRun));
  }

  void Unite(const BytePrefix& other) {
    is_whole &= other.is_whole && places.size() == other.places.size();
    places.resize(std::min(places.size(), other.places.size()));
    for (size_t i = 0; i < places.size(); ++i) places[i] |= other.places[i];
  }

  std::vector<ByteSet> places = {};
  bool is_whole = true;  // and each match ends there
};

ByteSet AsByteSet(const CharSet& bytes) {
  ByteSet set;
  for (const auto [first, last] : bytes.ranges()) {
    for (char32_t byte = first; byte <= last; ++byte) set.set(byte);
  }
  return set;
}

BytePrefix PrefixOfSet(const CharSet& set, TextUnit unit) {
  if (unit.is_byte() || set.empty()) return {{AsByteSet(set)}};
  std::optional<BytePrefix> prefix;
  for (const UnitRun& run : RunsOf(set, TextUnit::kByte)) {
    BytePrefix own;
    std::ranges::transform(run, std::back_inserter(own.places), AsByteSet);
    if (prefix) own.Unite(*prefix);
    prefix = std::move(own);
  }
  return prefix.value_or(BytePrefix{{}, false});
}

class RunFinder {
 public:
  explicit RunFinder(const Regex& regex) : regex_(regex), set_prefixes_(regex.sets().size()) {}

  // Adds those that every match of `id` holds.
  void AddRuns(NodeId id, std::vector<std::vector<ByteSet>>& runs) {
    const Node& node = regex_[id];
    if (node.kind == NodeKind::kGroup) return AddRuns(regex_.child(id), runs);
    const bool is_series = node.kind == NodeKind::kConcat;
    BytePrefix run;
    for (const NodeId part : is_series ? regex_.children(id) : std::span(&id, 1)) {
      if (runs.size() >= kMostRuns) return;
      const BytePrefix prefix = PrefixOf(part);
      run.Append(prefix);
      if (!run.is_whole) runs.push_back(std::exchange(run, {}).places);
      if (prefix.is_whole || !is_series) continue;
      const bool is_repeat = regex_[part].kind == NodeKind::kRepeat;
      if (!is_repeat || regex_[part].min > 0) AddRuns(is_repeat ? regex_.child(part) : part, runs);
    }
    runs.push_back(run.places);
  }

 private:
  BytePrefix PrefixOf(NodeId id) {
    const Node& node = regex_[id];
    BytePrefix prefix;
    switch (RegularKindOf(node)) {
      case RegularKind::kEmpty:
      case RegularKind::kAssert:
        break;
      case RegularKind::kChars: {
        std::optional<BytePrefix>& known = set_prefixes_[node.set];
        if (!known) known = PrefixOfSet(regex_.sets()[node.set], regex_.unit());
        return *known;
      }
      case RegularKind::kGroup:
      case RegularKind::kConcat:
        for (const NodeId part : regex_.children(id)) {
          if (prefix.is_whole) prefix.Append(PrefixOf(part));
        }
        break;
      case RegularKind::kAlternate:
        prefix = PrefixOf(regex_.child(id));
        for (const NodeId branch : regex_.children(id).subspan(1)) prefix.Unite(PrefixOf(branch));
        break;
      case RegularKind::kRepeat: {
        const BytePrefix body = node.min > 0 ? PrefixOf(regex_.child(id)) : BytePrefix();
        for (size_t round = 0; round < std::min<size_t>(node.min, kLongestRun + 1); ++round)
          prefix.Append(body);
        prefix.is_whole &= node.min == node.max;
        break;
      }
    }
    return prefix;
  }

  const Regex& regex_;
  IdVector<SetId, std::optional<BytePrefix>> set_prefixes_;
};

// From pieces all over the input. No byte has the share 0.
std::array<double, 256> SampleByteShares(std::string_view input) {
  constexpr size_t kPieces = 32;
  const size_t piece = std::min<size_t>(input.size() / (8 * kPieces), 1024);
  std::array<double, 256> shares;
  const double one = 1.0 / static_cast<double>(piece * kPieces);
  shares.fill(one / 64);
  for (size_t i = 0; i < kPieces; ++i) {
    for (const char byte : input.substr(input.size() / kPieces * i, piece))
      shares[static_cast<uint8_t>(byte)] += one;
  }
  return shares;
}

}  // namespace

bool Prefilter::SearchStretches(std::string_view input,
                                const std::function<bool(size_t, size_t)>& has_match) {
  // Starting the automaton anew costs as much as running it this far.
  constexpr size_t kBytesPerStart = 64;
  if (regex_.unit() == TextUnit::kUtf16) return has_match(0, input.size());
  if (!std::exchange(has_found_runs_, true)) FindRuns();
  const std::optional<PairFinder> finder = ChoosePair(input);
  if (!finder) return has_match(0, input.size());

  const auto is_barrier = [&](size_t at) { return barriers_[static_cast<uint8_t>(input[at])]; };
  size_t least_length = 1;
  for (size_t done = 0, found = 0; (found = finder->Find(input, done)) < input.size();) {
    size_t begin = found;
    while (begin > done && !is_barrier(begin - 1)) --begin;
    // Where pairs are dense, the stretches grow until that cost is lost in them.
    least_length = begin - done < kBytesPerStart ? 2 * least_length : least_length / 2 + 1;
    size_t end = std::min(found + least_length, input.size());
    while (end < input.size() && !is_barrier(end)) ++end;
    if (has_match(begin, end)) return true;
    done = end;
  }
  return false;
}

void Prefilter::FindRuns() {
  RunFinder(regex_).AddRuns(regex_.root(), runs_);
  CharSet unread = regex_.unit().is_byte() ? CharSet::Universe(TextUnit::kByte) : CharSet::Ascii();
  for (const CharSet& set : regex_.sets()) unread = unread - set;
  barriers_ = AsByteSet(unread);
}

std::optional<PairFinder> Prefilter::ChoosePair(std::string_view input) const {
  constexpr double kMostShare = 1.0 / 32;
  const std::array<double, 256> shares = SampleByteShares(input);
  std::optional<PairFinder> finder;
  double best = kMostShare;
  for (const ByteRun& run : runs_) {
    std::vector<std::pair<double, ptrdiff_t>> places;
    for (const ByteSet& set : run) {
      double share = 0;
      for (size_t byte = 0; byte < 256; ++byte) share += set[byte] ? shares[byte] : 0;
      places.emplace_back(share, std::ssize(places));
    }
    if (places.empty()) continue;
    std::ranges::sort(places);
    const auto [rarer_share, rarer] = places[0];
    const auto [other_share, other] = places.size() > 1 ? places[1] : std::pair(1.0, rarer);
    if (rarer_share * other_share >= best) continue;
    best = rarer_share * other_share;
    finder.emplace(run[rarer], run[other], other - rarer);
  }
  return finder;
}

}  // namespace nerode
