#include "engines/fast_forward.h"

#include <algorithm>
#include <utility>

namespace nerode {
namespace {

// A final line end is a letter of its own, and lies within this many bytes of the end.
constexpr size_t kTailBytes = 3;
// A skip takes as long as the table does for this many bytes.
constexpr int64_t kBytesPerSkip = 24;
constexpr int64_t kFirstCredit = 256;
constexpr int64_t kMostCredit = 4096;
// Pairs pay only in a long run, and while they fit the processor's caches.
constexpr size_t kLeastBytesForPairs = 2048;
constexpr size_t kMostPairs = size_t{1} << 18;

}  // namespace

FastForward::Place FastForward::Run(Place from, std::string_view input, const Step& step) {
  if (!IsWorthwhile(input.size() - from.position) || from.state == kDead) return from;
  if (alphabet_.unit() == TextUnit::kUtf16) return from;  // The tables take four bytes as one.
  if (!columns_) columns_.emplace(alphabet_);
  size_t end = input.size() - kTailBytes;
  while (!alphabet_.unit().StartsCharacter(input, end)) --end;
  input = input.substr(0, end);

  Row row = RowOf(from.state);
  size_t position = from.position;
  while (true) {
    FollowTables(row, position, input);
    if (position == end) break;
    if (TakeShortcut(row, position, input)) continue;
    const Symbol symbol = ColumnAt(input, position);
    const StateId next = step(StateOf(row), symbol);
    if (next == kDead) break;
    const Row next_row = RowOf(next);
    // The loops of a state with a shortcut stay out of the table, so as to lead here again.
    if (next_row != row || !HasShortcut(row, step)) cells_[row + symbol] = next_row;
    row = next_row;
    ++position;
  }
  return {StateOf(row), position};
}

void FastForward::Forget() {
  cells_.clear();
  pairs_.clear();
  shortcuts_.clear();
}

FastForward::Row FastForward::RowOf(StateId state) {
  const Row row = Index(state) * width();
  if (cells_.size() <= row) cells_.resize(row + width());
  cells_[row + columns_->stay()] = row;
  return row;
}

inline uint32_t FastForward::ColumnAt(std::string_view input, size_t position) const {
  const uint32_t column = columns_->At(&input[position]);
  return column != columns_->decode() ? column : alphabet_.SymbolOf(DecodeAt(input, position).code);
}

void FastForward::FollowTables(Row& row, size_t& position, std::string_view input) {
  const auto take_byte = [&] {
    const Row next = position < input.size() ? cells_[row + ColumnAt(input, position)] : 0;
    if (next == 0) return false;
    row = next;
    ++position;
    return true;
  };
  while (true) {
    if (size_t{row} * width() < pairs_.size()) FollowPairs(row, position, input);
    const Row from = row;
    if (!take_byte() || !take_byte()) return;
    if (input.size() - position >= kLeastBytesForPairs) NotePair(from, &input[position - 2], row);
  }
}

void FastForward::FollowPairs(Row& row, size_t& position, std::string_view input) const {
  const ByteColumns& columns = *columns_;
  const uint32_t scale = width();
  const Row* const pairs = pairs_.data();
  size_t here = size_t{row} * scale;
  size_t at = position;
  for (; at + 2 <= input.size(); at += 2) {
    const uint32_t pair = columns.At(&input[at]) * scale + columns.At(&input[at + 1]);
    const Row next = (pairs + pair)[here];
    if (next == 0) break;
    here = next;
  }
  if (std::exchange(position, at) != at) row = static_cast<Row>(here) / scale;
}

void FastForward::NotePair(Row from, const char* bytes, Row to) {
  const size_t needed = (size_t{std::max(from, to)} + width()) * width();
  if (needed > kMostPairs) return;
  const uint32_t first = columns_->At(bytes);
  const uint32_t second = columns_->At(bytes + 1);
  if (first == columns_->decode() || second == columns_->decode()) return;
  if (pairs_.size() < needed) pairs_.resize(needed);
  pairs_[(from + first) * width() + second] = to * width();
}

bool FastForward::TakeShortcut(Row row, size_t& position, std::string_view input) {
  const auto found = shortcuts_.find(row);
  if (found == shortcuts_.end() || found->second.credit <= 0) return false;
  Shortcut& shortcut = found.value();
  const size_t skipped = shortcut.exits.Find(input, position) - position;
  shortcut.credit =
      std::min(shortcut.credit + static_cast<int64_t>(skipped) - kBytesPerSkip, kMostCredit);
  position += skipped;
  return skipped > 0;
}

bool FastForward::HasShortcut(Row row, const Step& step) {
  if (const auto found = shortcuts_.find(row); found != shortcuts_.end())
    return found->second.credit > 0;
  const StateId state = StateOf(row);
  Shortcut shortcut = {.exits = {}, .credit = kFirstCredit};
  for (uint32_t byte = 0; byte < 256 && shortcut.credit > 0; ++byte) {
    const uint32_t column = columns_->Of(static_cast<uint8_t>(byte));
    const bool stays = column == columns_->stay() ||
                       (column != columns_->decode() && step(state, column) == state);
    if (!stays && !shortcut.exits.Add(static_cast<uint8_t>(byte))) shortcut.credit = 0;
  }
  shortcuts_[row] = shortcut;
  return shortcut.credit > 0;
}

}  // namespace nerode
