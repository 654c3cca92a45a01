/* The few operations of decoder.c on a vector of 64-bit lanes: with AVX2 if the compiler has it on,
 * and otherwise, or with BFMAX_PORTABLE, in plain C. None has a branch. */
#ifndef BFMAX_LANES_H
#define BFMAX_LANES_H

#include <stdint.h>

#ifdef __GNUC__
#define INLINE static inline __attribute__((always_inline))
#define NEVER_INLINE static __attribute__((noinline))
#define UNROLLED _Pragma("GCC unroll 14")
#else
#define INLINE static inline
#define NEVER_INLINE static
#define UNROLLED
#endif

/* The same value, of which the compiler then knows nothing. It cannot turn such a mask into a
 * branch. */
INLINE uint64_t hidden(uint64_t value) {
#ifdef __GNUC__
  __asm__("" : "+r"(value));
  return value;
#else
  const volatile uint64_t copy = value;
  return copy;
#endif
}

/* All ones if a < b, and otherwise 0. Both are under 2^63. */
INLINE uint64_t is_less(uint64_t a, uint64_t b) {
  return hidden(0 - (hidden(a - b) >> 63));
}

/* The ones in each byte. */
INLINE uint64_t ones_by_byte(uint64_t bits) {
  bits -= bits >> 1 & 0x5555555555555555U;
  bits = (bits & 0x3333333333333333U) + (bits >> 2 & 0x3333333333333333U);
  return (bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0FU;
}

/* It takes no product, whose time depends on the factors on some processors. */
INLINE uint64_t ones_in(uint64_t bits) {
  bits = ones_by_byte(bits);
  bits += bits >> 8;
  bits += bits >> 16;
  return (bits + (bits >> 32)) & 127;
}

#if defined(__AVX2__) && !defined(BFMAX_PORTABLE)
#include <immintrin.h>

#define LANES 4
typedef __m256i lanes;

INLINE lanes load(const uint64_t* words) {
  return _mm256_loadu_si256((const __m256i*)words);
}
INLINE void store(uint64_t* words, lanes a) {
  _mm256_storeu_si256((__m256i*)words, a);
}
INLINE lanes all(uint64_t value) {
  return _mm256_set1_epi64x((long long)hidden(value));
}
INLINE lanes both(lanes a, lanes b) {
  return _mm256_and_si256(a, b);
}
INLINE lanes either(lanes a, lanes b) {
  return _mm256_or_si256(a, b);
}
INLINE lanes differ(lanes a, lanes b) {
  return _mm256_xor_si256(a, b);
}
INLINE lanes plus(lanes a, lanes b) {
  return _mm256_add_epi64(a, b);
}
INLINE lanes less(lanes a, lanes b) {
  return _mm256_cmpgt_epi64(b, a);
}

/* b where the mask is set, and a elsewhere. */
INLINE lanes choice(lanes a, lanes b, lanes mask) {
  return _mm256_blendv_epi8(a, b, mask);
}

INLINE lanes ones_by_lane(lanes a) {
  const lanes table =
      _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
  const lanes nibble = _mm256_set1_epi8(15);
  const lanes low = _mm256_shuffle_epi8(table, both(a, nibble));
  const lanes high = _mm256_shuffle_epi8(table, both(_mm256_srli_epi64(a, 4), nibble));
  return _mm256_sad_epu8(_mm256_add_epi8(low, high), _mm256_setzero_si256());
}

INLINE lanes shifted_down(lanes a, lanes count) {
  return _mm256_srlv_epi64(a, count);
}
INLINE lanes shifted_up(lanes a, lanes count) {
  return _mm256_sllv_epi64(a, count);
}
INLINE void clear_registers(void) {
  _mm256_zeroall();
}

#else

/* Compilers can put two lanes into the vector registers that most processors have. */
#define LANES 2
typedef struct {
  uint64_t low, high;
} lanes;

INLINE lanes pair(uint64_t low, uint64_t high) {
  const lanes made = {low, high};
  return made;
}

INLINE lanes load(const uint64_t* words) {
  return pair(words[0], words[1]);
}

INLINE void store(uint64_t* words, lanes a) {
  words[0] = a.low;
  words[1] = a.high;
}

INLINE lanes all(uint64_t value) {
  value = hidden(value);
  return pair(value, value);
}

INLINE lanes both(lanes a, lanes b) {
  return pair(a.low & b.low, a.high & b.high);
}
INLINE lanes either(lanes a, lanes b) {
  return pair(a.low | b.low, a.high | b.high);
}
INLINE lanes differ(lanes a, lanes b) {
  return pair(a.low ^ b.low, a.high ^ b.high);
}
INLINE lanes plus(lanes a, lanes b) {
  return pair(a.low + b.low, a.high + b.high);
}
INLINE lanes less(lanes a, lanes b) {
  return pair(is_less(a.low, b.low), is_less(a.high, b.high));
}
INLINE lanes choice(lanes a, lanes b, lanes mask) {
  return differ(a, both(differ(a, b), mask));
}
INLINE lanes ones_by_lane(lanes a) {
  return pair(ones_in(a.low), ones_in(a.high));
}

/* Hiding each lane keeps these scalar. Valgrind reports a secret count in a shift of SSE2. */
INLINE lanes shifted_down(lanes a, lanes count) {
  return pair(hidden(hidden(a.low) >> count.low), hidden(hidden(a.high) >> count.low));
}
INLINE lanes shifted_up(lanes a, lanes count) {
  return pair(hidden(hidden(a.low) << count.low), hidden(hidden(a.high) << count.low));
}

INLINE void clear_registers(void) {}

#endif

#endif
