#include "engines/pair_finder.h"

#include <algorithm>
#include <bit>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace nerode {
namespace {

#ifdef __x86_64__
// NOLINTBEGIN(portability-simd-intrinsics): there is no portable shuffle, and there is a twin.
class VectorSet {
 public:
  [[gnu::target("avx2")]] explicit VectorSet(const PairFinder::Nibbles& nibbles)
      : low_(Twice(nibbles[0])), high_(Twice(nibbles[1])) {}

  // Of the 32 bytes there, those that are no members become 0.
  [[gnu::target("avx2")]] __m256i Test(const char* at) const {
    const __m256i bytes = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(at));
    // A shuffle gives 0 where its index has the top bit.
    const __m256i row = _mm256_shuffle_epi8(low_, bytes) |
                        _mm256_shuffle_epi8(high_, bytes ^ _mm256_set1_epi8(-0x80));
    const __m256i bit = _mm256_shuffle_epi8(_mm256_set1_epi64x(int64_t(0x8040201008040201)),
                                            _mm256_srli_epi16(bytes, 4) & _mm256_set1_epi8(7));
    return row & bit;
  }

  [[gnu::target("avx2")]] static uint32_t Members(__m256i tested) {
    return ~_mm256_movemask_epi8(_mm256_cmpeq_epi8(tested, _mm256_setzero_si256()));
  }

 private:
  [[gnu::target("avx2")]] static __m256i Twice(const std::array<uint8_t, 16>& table) {
    return _mm256_broadcastsi128_si256(_mm_loadu_si128(reinterpret_cast<const __m128i*>(&table)));
  }

  __m256i low_;
  __m256i high_;
};

// The same for a set of one byte, which is tested as fast as memory delivers.
class VectorByte {
 public:
  [[gnu::target("avx2")]] explicit VectorByte(char byte) : byte_(_mm256_set1_epi8(byte)) {}

  [[gnu::target("avx2")]] __m256i Test(const char* at) const {
    return _mm256_cmpeq_epi8(byte_, _mm256_loadu_si256(reinterpret_cast<const __m256i*>(at)));
  }

 private:
  __m256i byte_;
};
// NOLINTEND(portability-simd-intrinsics)

// Gives the first pair, or a place less than a block before `end`.
template <typename RarerTest, typename Members>
[[gnu::target("avx2")]] const char* FindPairInBlocks(const char* at, const char* end,
                                                     const Members& rarer_members,
                                                     const PairFinder::Nibbles& other_nibbles,
                                                     ptrdiff_t distance) {
  constexpr ptrdiff_t kBlock = 128;
  constexpr uintptr_t kAhead = 4096;  // the processor's own prefetching stops at a page's end
  const RarerTest rarer(rarer_members);
  const VectorSet other(other_nibbles);
  for (; end - at >= kBlock; at += kBlock) {
    const char* ahead = at + std::min<ptrdiff_t>(kAhead, end - at - kBlock);
    __builtin_prefetch(ahead);
    __builtin_prefetch(ahead + 64);
    const __m256i any =
        rarer.Test(at) | rarer.Test(at + 32) | rarer.Test(at + 64) | rarer.Test(at + 96);
    if (VectorSet::Members(any) == 0) continue;
    for (const char* part = at; part < at + kBlock; part += 32) {
      const uint32_t pairs =
          VectorSet::Members(rarer.Test(part)) & VectorSet::Members(other.Test(part + distance));
      if (pairs != 0) return part + std::countr_zero(pairs);
    }
  }
  return at;
}
#endif

}  // namespace

PairFinder::PairFinder(const ByteSet& rarer, const ByteSet& other, ptrdiff_t distance)
    : distance_(distance) {
  for (size_t byte = 0; byte < 256; ++byte) {
    const auto bit = static_cast<uint8_t>(1U << (byte / 16 % 8));
    rarer_[byte] = rarer[byte];
    other_[byte] = other[byte];
    if (rarer[byte] && rarer.count() == 1) only_rarer_ = static_cast<char>(byte);
    if (rarer[byte]) rarer_nibbles_[byte / 128][byte % 16] |= bit;
    if (other[byte]) other_nibbles_[byte / 128][byte % 16] |= bit;
  }
}

size_t PairFinder::Find(std::string_view bytes, size_t from) const {
  const size_t before = std::max<ptrdiff_t>(-distance_, 0);
  const size_t after = std::max<ptrdiff_t>(distance_, 0);
  from = std::max(from, before);
  // The C library has vector code for one byte on every processor.
  if (only_rarer_) from = std::min(bytes.find(*only_rarer_, from), bytes.size());
  if (from + after >= bytes.size()) return bytes.size();
  const size_t until = bytes.size() - after;
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) {
    const char* at = &bytes[from];
    const char* end = bytes.data() + until;
    at = only_rarer_
             ? FindPairInBlocks<VectorByte>(at, end, *only_rarer_, other_nibbles_, distance_)
             : FindPairInBlocks<VectorSet>(at, end, rarer_nibbles_, other_nibbles_, distance_);
    from = at - bytes.data();
  }
#endif
  return FindPlainly(bytes, from, until);
}

size_t PairFinder::FindPlainly(std::string_view bytes, size_t from, size_t until) const {
  for (; from < until; ++from) {
    if (rarer_[static_cast<uint8_t>(bytes[from])] &&
        other_[static_cast<uint8_t>(bytes[from + distance_])])
      return from;
  }
  return bytes.size();
}

}  // namespace nerode
