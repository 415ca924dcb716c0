#include "automata/alphabet.h"

#include <limits>
#include <numeric>
#include <utility>

#include "unicode/readability.h"

namespace nerode {
namespace {

constexpr Symbol kNoSymbol = std::numeric_limits<Symbol>::max();

// `sides` has each assertion and its mirror image.
bool TreatAlike(std::span<const Assertion> sides, CharKind a, CharKind b) {
  return std::ranges::all_of(sides,
                             [&](const Assertion& side) { return side.After(a) == side.After(b); });
}

constexpr Assertion BehindJust(CharKind kind) {
  return Assertion::Where([=](CharKind before, CharKind) { return before == kind; });
}

// What cannot be in a text, if only its final newline is marked, or if every final line end is.
constexpr Assertion kImpossibleNewlines =
    (BehindJust(CharKind::kNewline) & kTextEnd) | (BehindJust(CharKind::kFinalNewline) & ~kTextEnd);
constexpr Assertion kImpossibleLineEnds = Assertion::Where([](CharKind before, CharKind after) {
  const bool may_be_final = after == CharKind::kEdge || (AsInner(before) == CharKind::kReturn &&
                                                         after == CharKind::kFinalNewline);
  return before >= CharKind::kNewline && IsFinal(before) != may_be_final;
});

}  // namespace

Alphabet::Alphabet(const Regex& regex, Budget& budget)
    : Alphabet(regex.sets(), regex.assertions(), regex.kind_sets(), regex.unit(), budget) {}

Alphabet::Alphabet(const IdVector<SetId, CharSet>& sets, std::span<const Assertion> assertions,
                   const KindSets& kind_sets, TextUnit unit, Budget& budget)
    : unit_(unit), kind_sets_(kind_sets) {
  MergeKinds(assertions);

  static const CharSet word = {{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}};
  static const CharSet newline = CharSet::Of('\n');
  static const CharSet carriage_return = CharSet::Of('\r');
  const CharSet& universe = CharSet::Universe(unit);
  std::vector<const CharSet*> splitters = {&universe};
  if (Canonical(CharKind::kWord) != CharKind::kOther) splitters.push_back(&word);
  if (Canonical(CharKind::kNewline) != CharKind::kOther) splitters.push_back(&newline);
  if (Canonical(CharKind::kReturn) != CharKind::kOther) splitters.push_back(&carriage_return);
  std::array<CharSet, 4> wide;
  for (size_t i = 0; i < wide.size(); ++i) {
    const CharSet* set = i < 2 ? kind_sets.words[i] : kind_sets.breaks[i - 2];
    if (set == nullptr) continue;
    wide[i] = *set & (i < 2 ? universe - CharSet::Ascii() : universe);
    splitters.push_back(&wide[i]);
  }
  for (const CharSet& set : sets) splitters.push_back(&set);

  CutIntoPieces(splitters);
  GroupPieces(splitters, budget);
  NumberClasses();
  ListSymbols(sets, budget);
}

void Alphabet::MergeKinds(std::span<const Assertion> assertions) {
  std::vector<Assertion> sides(assertions.begin(), assertions.end());
  for (const Assertion& assertion : assertions) sides.push_back(assertion.Mirrored());
  const auto tells_final = [&](CharKind kind) { return !TreatAlike(sides, kind, AsFinal(kind)); };
  const bool twins_all = tells_final(CharKind::kReturn);
  const bool twins_newline = twins_all || tells_final(CharKind::kNewline);
  if (twins_newline) possible_ = ~(twins_all ? kImpossibleLineEnds : kImpossibleNewlines);

  for (const CharKind kind : kCharKinds) {
    const CharKind inner = AsInner(kind);
    const bool is_unused_break = inner > CharKind::kBreak && kind_sets_.breaks[1] == nullptr;
    const bool has_twin = inner == CharKind::kNewline
                              ? twins_newline
                              : twins_all && inner > CharKind::kNewline && !is_unused_break;
    CharKind& canonical = canonical_[Index(kind)];
    if (has_twin) {
      canonical = kind;
    } else if (TreatAlike(sides, kind, CharKind::kOther)) {
      canonical = CharKind::kOther;
    } else if (inner == CharKind::kBothBreaks && is_unused_break) {
      canonical = Canonical(IsFinal(kind) ? CharKind::kFinalBreak : CharKind::kBreak);
    } else {
      const bool is_unused_word = kind == CharKind::kBothWords && kind_sets_.words[1] == nullptr;
      canonical = is_unused_word ? CharKind::kWideWord : inner;
    }
  }
}

Symbol Alphabet::FinalTwin(Symbol symbol) const {
  const auto found = std::ranges::find(twinned_, symbol);
  return found == twinned_.end() ? symbol : size() - static_cast<Symbol>(twinned_.end() - found);
}

std::u32string Alphabet::ExampleOf(CharKind kind) const {
  std::u32string best;
  for (Symbol symbol = 0; symbol < size(); ++symbol) {
    if (kinds_[symbol] != kind) continue;
    if (best.empty() || Obscurity(examples_[symbol]) < Obscurity(best[0])) best = examples_[symbol];
  }
  return best;
}

template <typename Visit>
void Alphabet::ForEachPiece(const CharSet& set, Budget& budget, Visit visit) const {
  for (const CharRange range : set.ranges()) {
    const size_t first = PieceOf(range.first);
    size_t piece = first;
    for (; piece_starts_[piece] <= range.last; ++piece) visit(piece);
    budget.Spend(piece - first);
  }
}

void Alphabet::CutIntoPieces(std::span<const CharSet* const> sets) {
  for (const CharSet* set : sets) {
    for (const CharRange range : set->ranges()) {
      piece_starts_.push_back(range.first);
      piece_starts_.push_back(range.last + 1);
    }
  }
  std::sort(piece_starts_.begin(), piece_starts_.end());
  piece_starts_.erase(std::unique(piece_starts_.begin(), piece_starts_.end()), piece_starts_.end());
}

// Each set in turn moves its pieces out of their groups, those of one group into one new group.
// The surrogates are in no set, and stay in group 0.
void Alphabet::GroupPieces(std::span<const CharSet* const> sets, Budget& budget) {
  symbol_of_piece_.assign(piece_starts_.size() - 1, 0);
  std::vector<Symbol> moved_to = {0};
  for (const CharSet* set : sets) {
    const size_t first_new_group = moved_to.size();
    ForEachPiece(*set, budget, [&](size_t piece) {
      const Symbol group = symbol_of_piece_[piece];
      if (moved_to[group] < first_new_group) {
        moved_to[group] = static_cast<Symbol>(moved_to.size());
        moved_to.push_back(0);
      }
      symbol_of_piece_[piece] = moved_to[group];
    });
    budget.CheckMemory(2 * moved_to.size() * sizeof(Symbol));
  }
}

void Alphabet::NumberClasses() {
  const Symbol last_group = *std::max_element(symbol_of_piece_.begin(), symbol_of_piece_.end());
  std::vector<Symbol> symbol_of_group(last_group + 1, kNoSymbol);
  for (size_t piece = 0; piece < symbol_of_piece_.size(); ++piece) {
    if (symbol_of_piece_[piece] == 0) continue;
    const CharRange range = {piece_starts_[piece], piece_starts_[piece + 1] - 1};
    Symbol& symbol = symbol_of_group[symbol_of_piece_[piece]];
    if (symbol == kNoSymbol) {
      symbol = size();
      examples_.push_back(MostReadable(range));
      kinds_.push_back(Canonical(kind_sets_.KindOf(examples_.back())));
    } else {
      examples_[symbol] = MostReadable(examples_[symbol], range);
    }
    symbol_of_piece_[piece] = symbol;
    for (char32_t code = range.first; code <= range.last && code < symbol_of_byte_.size(); ++code) {
      symbol_of_byte_[code] = symbol;
    }
  }
  for (Symbol symbol = 0, count = size(); symbol < count; ++symbol) {
    const CharKind twin_kind = Canonical(AsFinal(kinds_[symbol]));
    if (twin_kind == kinds_[symbol]) continue;
    twinned_.push_back(symbol);
    examples_.push_back(examples_[symbol]);
    kinds_.push_back(twin_kind);
  }
}

void Alphabet::ListSymbols(const IdVector<SetId, CharSet>& sets, Budget& budget) {
  set_offsets_.push_back(0);
  for (const CharSet& set : sets) {
    // A set holds whole classes, so their first pieces come by in ascending order of symbol.
    ForEachPiece(set, budget, [&](size_t piece) {
      const Symbol symbol = symbol_of_piece_[piece];
      if (set_symbols_.size() == set_offsets_.back() || symbol > set_symbols_.back()) {
        set_symbols_.push_back(symbol);
      }
    });
    for (const Symbol symbol : twinned_) {
      if (set.Contains(examples_[symbol])) set_symbols_.push_back(FinalTwin(symbol));
    }
    set_offsets_.push_back(set_symbols_.size());
    budget.CheckMemory(set_symbols_.size() * sizeof(Symbol));
  }
}

std::vector<CharSet> Alphabet::Members() const {
  std::vector<std::vector<CharRange>> ranges(size());
  for (size_t piece = 0; piece + 1 < piece_starts_.size(); ++piece) {
    if (const Symbol symbol = symbol_of_piece_[piece]; symbol < size())
      ranges[symbol].push_back({piece_starts_[piece], piece_starts_[piece + 1] - 1});
  }
  std::vector<CharSet> members;
  members.reserve(size());
  for (Symbol symbol = 0; symbol < size(); ++symbol)
    members.push_back(CharSet(ranges[InnerTwin(symbol)]) & CharSet::Universe(unit_));
  return members;
}

std::vector<Symbol> Alphabet::ByReadability() const {
  std::vector<uint32_t> obscurity(size());
  std::ranges::transform(examples_, obscurity.begin(), Obscurity);
  std::vector<Symbol> symbols(size());
  std::iota(symbols.begin(), symbols.end(), 0);
  std::sort(symbols.begin(), symbols.end(), [&](Symbol a, Symbol b) {
    return std::pair(obscurity[a], a) < std::pair(obscurity[b], b);
  });
  return symbols;
}

std::u32string Alphabet::ReadableExamples() const {
  std::u32string letters;
  for (const Symbol symbol : ByReadability()) letters += Example(symbol);
  return letters;
}

std::u32string JointExamples(const Alphabet& left, const Alphabet& right, TextUnit unit,
                             Budget& budget, const CharSet& more) {
  IdVector<SetId, CharSet> sets(1, more);
  for (const Alphabet* side : {&left, &right}) {
    for (CharSet& members : side->Members()) sets.Add(std::move(members));
  }
  return Alphabet(sets, {}, {}, unit, budget).ReadableExamples();
}

}  // namespace nerode
