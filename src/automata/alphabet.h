// Automata run over classes of characters, not over characters: the universe is split by every set
// that a pattern uses, and by the kinds that its assertions tell apart, and the parts are numbered.
// Two characters of one class are alike to the pattern in every place. Where the assertions tell a
// final line end from others, its classes have twins, which come last.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "dialect/assertion.h"
#include "regex/regex.h"
#include "support/budget.h"
#include "support/id.h"
#include "unicode/char_set.h"

namespace nerode {

// A class's number. Classes are numbered in the order of their lowest characters.
using Symbol = uint32_t;

class Alphabet {
 public:
  Alphabet(const Regex& regex, Budget& budget);
  Alphabet(const IdVector<SetId, CharSet>& sets, std::span<const Assertion> assertions,
           const KindSets& kind_sets, TextUnit unit, Budget& budget);

  Symbol size() const { return static_cast<Symbol>(examples_.size()); }
  TextUnit unit() const { return unit_; }
  const KindSets& kind_sets() const { return kind_sets_; }

  Symbol SymbolOf(char32_t letter) const {
    if (letter < symbol_of_byte_.size()) return symbol_of_byte_[letter];
    const Symbol symbol = symbol_of_piece_[PieceOf(CharOfLetter(letter))];
    return letter == CharOfLetter(letter) ? symbol : FinalTwin(symbol);
  }

  // Nothing if a set begins or ends among them.
  std::optional<Symbol> SymbolOfAll(CharRange range) const {
    const size_t piece = PieceOf(range.first);
    return piece == PieceOf(range.last) ? std::optional(symbol_of_piece_[piece]) : std::nullopt;
  }

  // The classes that make up one of the sets, ascending.
  std::span<const Symbol> SymbolsOf(SetId set) const {
    return std::span(set_symbols_)
        .subspan(set_offsets_[Index(set)], set_offsets_[Index(set) + 1] - set_offsets_[Index(set)]);
  }

  // One kind for all kinds that the assertions treat alike; kOther if there are no assertions.
  CharKind Canonical(CharKind kind) const { return canonical_[Index(kind)]; }
  CharKind KindOfSymbol(Symbol symbol) const { return kinds_[symbol]; }  // canonical

  bool has_final_twins() const { return !twinned_.empty(); }
  // The symbol itself if it has no twin, or is of that sort already.
  Symbol FinalTwin(Symbol symbol) const;
  Symbol InnerTwin(Symbol symbol) const {
    const size_t first_twin = size() - twinned_.size();
    return symbol < first_twin ? symbol : twinned_[symbol - first_twin];
  }

  // Whether a text can have one canonical kind after another; it ends with kEdge. Only strings of
  // symbols that keep to this stand for a text.
  bool MayFollow(CharKind last, CharKind next) const { return possible_.Holds(last, next); }
  bool MayEnd(CharKind last) const { return MayFollow(last, CharKind::kEdge); }

  // A character of the canonical kind; none for the edge, or if there is none.
  std::u32string ExampleOf(CharKind kind) const;

  // The class's most readable member.
  char32_t Example(Symbol symbol) const { return examples_[symbol]; }
  char32_t Letter(Symbol symbol) const {
    return examples_[symbol] | (IsFinal(kinds_[symbol]) ? kFinalBit : 0);
  }
  // The characters of each class. A final twin has those of its inner one.
  std::vector<CharSet> Members() const;
  // All symbols, those with the most readable examples first.
  std::vector<Symbol> ByReadability() const;
  std::u32string ReadableExamples() const;  // of those

 private:
  size_t PieceOf(char32_t code) const {
    return std::upper_bound(piece_starts_.begin(), piece_starts_.end(), code) -
           piece_starts_.begin() - 1;
  }
  template <typename Visit>
  void ForEachPiece(const CharSet& set, Budget& budget, Visit visit) const;

  void MergeKinds(std::span<const Assertion> assertions);
  void CutIntoPieces(std::span<const CharSet* const> sets);
  void GroupPieces(std::span<const CharSet* const> sets, Budget& budget);
  void NumberClasses();
  void ListSymbols(const IdVector<SetId, CharSet>& sets, Budget& budget);

  TextUnit unit_;
  KindSets kind_sets_;
  Assertion possible_ = kAlways;
  std::array<CharKind, kCharKinds.size()> canonical_;
  // A piece is a run of characters inside which no set begins or ends. The last start is the
  // end of the universe.
  std::vector<char32_t> piece_starts_;
  std::vector<Symbol> symbol_of_piece_;
  std::array<Symbol, 256> symbol_of_byte_;
  std::vector<Symbol> twinned_;  // ascending
  std::vector<char32_t> examples_;
  std::vector<CharKind> kinds_;
  std::vector<Symbol> set_symbols_;
  std::vector<size_t> set_offsets_;
};

// A character of each class that the two alphabets and `more` tell apart, the most readable first.
std::u32string JointExamples(const Alphabet& left, const Alphabet& right, TextUnit unit,
                             Budget& budget, const CharSet& more = {});

}  // namespace nerode
