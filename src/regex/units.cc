#include "regex/units.h"

#include <algorithm>
#include <map>
#include <string>

namespace nerode {
namespace {

// Halves the range until each byte of its members runs through a range of its own.
void AddByteRanges(CharRange range, std::vector<UnitRun>& runs) {
  const auto [first, last] = range;
  const auto split_after = [&, range](char32_t middle) {
    AddByteRanges({range.first, middle}, runs);
    AddByteRanges({middle + 1, range.last}, runs);
  };
  for (const char32_t longest : {U'\x7FF', U'\xFFFF'}) {
    if (first <= longest && longest < last) return split_after(longest);
  }
  for (const char32_t tail : {U'\x3F', U'\xFFF', U'\x3FFFF'}) {
    if ((first | tail) == (last | tail)) break;
    if ((first & tail) != 0) return split_after(first | tail);
    if ((last & tail) != tail) return split_after((last & ~tail) - 1);
  }
  const std::string low = Encode({&range.first, 1});
  const std::string high = Encode({&range.last, 1});
  UnitRun& bytes = runs.emplace_back(low.size());
  for (size_t i = 0; i < low.size(); ++i)
    bytes[i] = {{static_cast<uint8_t>(low[i]), static_cast<uint8_t>(high[i])}};
}

// High surrogates that the same low ones may follow share a run.
void AddSurrogatePairs(const CharSet& astral, std::vector<UnitRun>& runs) {
  std::map<char32_t, std::vector<CharRange>> lows_by_high;
  for (const auto [first, last] : astral.ranges()) {
    for (char32_t from = first; from <= last; from = (from | 0x3FF) + 1) {
      lows_by_high[HighSurrogateOf(from)].push_back(
          {LowSurrogateOf(from), LowSurrogateOf(std::min<char32_t>(from | 0x3FF, last))});
    }
  }
  for (const auto& [high, ranges] : lows_by_high) {
    const CharSet lows(ranges);
    const auto like =
        std::ranges::find_if(runs, [&](const UnitRun& run) { return run.back() == lows; });
    CharSet& highs = (like != runs.end() ? *like : runs.emplace_back(UnitRun{{}, lows})).front();
    highs = highs | CharSet::Of(high);
  }
}

}  // namespace

std::vector<UnitRun> RunsOf(const CharSet& codes, TextUnit unit) {
  const CharSet characters = codes & CharSet::Universe(TextUnit::kCodePoint);
  const CharSet split = characters & SplitCharacters(unit);
  std::vector<UnitRun> runs;
  if (split != characters) runs.push_back({characters - split});
  if (unit.is_byte()) {
    for (const CharRange range : split.ranges()) AddByteRanges(range, runs);
  } else {
    AddSurrogatePairs(split, runs);
  }
  return runs;
}

NodeId AddTreeOfUnits(const CharSet& codes, RegexBuilder& builder) {
  std::vector<NodeId> branches;
  for (const UnitRun& run : RunsOf(codes, builder.so_far().unit())) {
    std::vector<NodeId> units;
    units.reserve(run.size());
    for (const CharSet& set : run) units.push_back(builder.Chars(set));
    branches.push_back(builder.Concat(units));
  }
  return builder.Alternate(branches);
}

CharSet SplitCharacters(TextUnit unit) {
  if (unit == TextUnit::kCodePoint) return {};
  return CharSet::Universe(TextUnit::kCodePoint) -
         CharSet{{0, unit.is_byte() ? 0x7F : unit.last_code()}};
}

CharSet PartialUnits(TextUnit unit) {
  if (unit == TextUnit::kCodePoint) return {};
  return unit.is_byte() ? CharSet{{0x80, 0xFF}} : CharSet{{0xD800, 0xDFFF}};
}

}  // namespace nerode
