#include "decide/alternating/pieces.h"

#include <algorithm>
#include <utility>

namespace nerode::alternating {

Pieces::Pieces(TextUnit unit) : unit_(unit) {
  Add({Piece::Kind::kSequence});  // PieceId::kEmpty
  Add({Piece::Kind::kChoice});    // PieceId::kNothing
}

PieceId Pieces::Add(Piece piece) {
  using enum Piece::Kind;
  key_ = {piece.value,        piece.is_backward,  piece.min,
          piece.max,          piece.greedy,       Index(piece.casing),
          piece.or_empty,     piece.serial,       reinterpret_cast<uintptr_t>(piece.semantics),
          piece.parts.size(), Index(piece.place), piece.is_guess};
  piece.has_guess = piece.is_guess;
  for (const PieceId part : piece.parts) {
    key_.push_back(Index(part));
    piece.written |= (*this)[part].written;
    piece.has_guess |= (*this)[part].has_guess;
  }
  if (piece.rule) std::ranges::copy(piece.rule->Key(), std::back_inserter(key_));
  if (piece.kind == kWrite || piece.kind == kErase || piece.kind == kNote)
    piece.written = MaskOf(Slot{piece.value});
  if (piece.kind == kSeek) piece.written = ~SlotMask();
  const auto [id, is_new] = ids_.Intern(key_, Index(piece.kind));
  if (!is_new) return id;
  piece.shortest = std::min(ShortestOf(piece), kFar);
  pieces_.push_back(std::move(piece));
  return id;
}

uint32_t Pieces::ShortestOf(const Piece& piece) const {
  using enum Piece::Kind;
  if (piece.kind == kRead || piece.kind == kRefer) return 1;
  const bool is_choice =
      piece.kind == kChoice || piece.kind == kIf || piece.kind == kIfSet || piece.kind == kIfEmpty;
  uint32_t length = is_choice ? kFar : 0;
  for (const PieceId part :
       std::span(piece.parts).subspan(piece.kind == kIf || piece.kind == kSeek ? 1 : 0)) {
    const uint32_t of_part = (*this)[part].shortest;
    length = std::min(is_choice ? of_part : length + of_part, is_choice ? length : kFar);
  }
  return piece.kind == kLoop ? length * std::min(piece.min, kFar) : length;
}

PieceId Pieces::Sequence(std::vector<PieceId> parts) {
  std::erase(parts, PieceId::kEmpty);
  return parts.size() == 1 ? parts[0] : Add({Piece::Kind::kSequence, std::move(parts)});
}

// Halving a long list keeps the way to each branch short.
PieceId Pieces::Choice(std::span<const PieceId> branches, uint32_t& serial) {
  if (branches.size() < 2) return branches.empty() ? PieceId::kNothing : branches[0];
  const size_t middle = branches.size() / 2;
  const PieceId first = Choice(branches.first(middle), serial);
  const PieceId second = Choice(branches.subspan(middle), serial);
  return Add({.kind = Piece::Kind::kChoice,
              .parts = {first, second},
              .serial = serial == 0 ? 0 : ++serial});
}

PieceId Pieces::Read(CharSet set, bool is_backward, NodeId place) {
  if (set.empty()) return PieceId::kNothing;
  return Add({.kind = Piece::Kind::kRead,
              .value = Index(sets_.Intern(std::move(set))),
              .is_backward = is_backward,
              .place = place});
}

PieceId Pieces::Assert(Assertion assertion, const KindSets& its_sets) {
  assertion = Adopt(assertion, its_sets, kind_sets_);
  const auto index = std::ranges::find(assertions_, assertion) - assertions_.begin();
  if (index == std::ssize(assertions_)) assertions_.push_back(assertion);
  return Add({.kind = Piece::Kind::kAssert, .value = static_cast<uint32_t>(index)});
}

}  // namespace nerode::alternating
