/* Four lanes, with AVX2. */
#define PATH avx2
#define LOG2_LANES 2
#define TARGET __attribute__((target("avx2,bmi,bmi2,pclmul,popcnt")))

typedef __m256i lanes;

INLINE lanes load(const uint64_t* words) {
  return _mm256_loadu_si256((const __m256i*)words);
}
INLINE void store(uint64_t* words, lanes a) {
  _mm256_storeu_si256((__m256i*)words, a);
}
INLINE lanes load_bytes(const uint8_t* bytes) {
  return _mm256_loadu_si256((const __m256i*)bytes);
}
INLINE void store_bytes(uint8_t* bytes, lanes a) {
  _mm256_storeu_si256((__m256i*)bytes, a);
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
INLINE lanes minus(lanes a, lanes b) {
  return _mm256_sub_epi64(a, b);
}
INLINE lanes less(lanes a, lanes b) {
  return _mm256_cmpgt_epi64(b, a);
}
INLINE lanes equal(lanes a, lanes b) {
  return _mm256_cmpeq_epi64(a, b);
}
INLINE lanes choice(lanes a, lanes b, lanes mask) {
  return _mm256_blendv_epi8(a, b, mask);
}

INLINE lanes add_two(lanes* sum, lanes a, lanes b) {
  const lanes odd = differ(a, b);
  const lanes carry = either(both(a, b), both(*sum, odd));
  *sum = differ(*sum, odd);
  return carry;
}

INLINE lanes shifted_down(lanes a, lanes bits) {
  return _mm256_srlv_epi64(a, bits);
}
INLINE lanes funnel(lanes low, lanes high, lanes bit) {
  return either(shifted_down(low, bit),
                _mm256_sllv_epi64(high, minus(_mm256_set1_epi64x(64), bit)));
}

INLINE lanes turn_by(uint64_t places) {
  return _mm256_add_epi32(_mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7),
                          _mm256_set1_epi32((int)(2 * places)));
}
INLINE lanes turned(lanes a, lanes turn) {
  return _mm256_permutevar8x32_epi32(a, turn);
}

INLINE uint64_t ones_in(uint64_t word) {
  return (uint64_t)_mm_popcnt_u64(word);
}
INLINE lanes ones_by_lane(lanes a) {
  const lanes table =
      _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
  const lanes nibble = _mm256_set1_epi64x(0x0F0F0F0F0F0F0F0F);
  const lanes low = _mm256_shuffle_epi8(table, both(a, nibble));
  const lanes high = _mm256_shuffle_epi8(table, both(_mm256_srli_epi64(a, 4), nibble));
  return _mm256_sad_epu8(_mm256_add_epi8(low, high), _mm256_set1_epi64x(0));
}
INLINE uint64_t sum_of(lanes a) {
  const __m128i two = _mm_add_epi64(_mm256_castsi256_si128(a), _mm256_extracti128_si256(a, 1));
  return (uint64_t)_mm_cvtsi128_si64(_mm_add_epi64(two, _mm_unpackhi_epi64(two, two)));
}

INLINE __m128i multiply_halves(__m128i a, __m128i b, __m128i* high) {
  const __m128i low = _mm_clmulepi64_si128(a, b, 0x00), top = _mm_clmulepi64_si128(a, b, 0x11);
  const __m128i sums = _mm_xor_si128(_mm_unpacklo_epi64(a, b), _mm_unpackhi_epi64(a, b));
  const __m128i middle =
      _mm_xor_si128(_mm_clmulepi64_si128(sums, sums, 0x01), _mm_xor_si128(low, top));
  *high = _mm_xor_si128(top, _mm_srli_si128(middle, 8));
  return _mm_xor_si128(low, _mm_slli_si128(middle, 8));
}
INLINE lanes multiply_lanes(lanes a, lanes b, lanes* high) {
  const __m128i a0 = _mm256_castsi256_si128(a), a1 = _mm256_extracti128_si256(a, 1);
  const __m128i b0 = _mm256_castsi256_si128(b), b1 = _mm256_extracti128_si256(b, 1);
  __m128i second, fourth, upper;
  const __m128i first = multiply_halves(a0, b0, &second), third = multiply_halves(a1, b1, &fourth);
  const __m128i lower = multiply_halves(_mm_xor_si128(a0, a1), _mm_xor_si128(b0, b1), &upper);
  const __m128i inner = _mm_xor_si128(second, third);
  *high = _mm256_set_m128i(fourth, _mm_xor_si128(_mm_xor_si128(inner, fourth), upper));
  return _mm256_set_m128i(_mm_xor_si128(_mm_xor_si128(inner, first), lower), first);
}

INLINE void clear_registers(void) {
  _mm256_zeroall();
}
