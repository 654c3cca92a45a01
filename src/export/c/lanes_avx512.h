/* Eight lanes, with the AVX-512 of Ice Lake, Zen 4 and their successors. */
#define PATH avx512
#define LOG2_LANES 3
#define TARGET \
  __attribute__((target("avx512f,avx512vbmi2,avx512vpopcntdq,vpclmulqdq,pclmul,bmi,bmi2,popcnt")))

typedef __m512i lanes;

INLINE lanes load(const uint64_t* words) {
  return _mm512_loadu_si512(words);
}
INLINE void store(uint64_t* words, lanes a) {
  _mm512_storeu_si512(words, a);
}
INLINE lanes load_bytes(const uint8_t* bytes) {
  return _mm512_loadu_si512(bytes);
}
INLINE void store_bytes(uint8_t* bytes, lanes a) {
  _mm512_storeu_si512(bytes, a);
}
INLINE lanes all(uint64_t value) {
  return _mm512_set1_epi64((long long)hidden(value));
}

INLINE lanes both(lanes a, lanes b) {
  return _mm512_and_si512(a, b);
}
INLINE lanes either(lanes a, lanes b) {
  return _mm512_or_si512(a, b);
}
INLINE lanes differ(lanes a, lanes b) {
  return _mm512_xor_si512(a, b);
}
INLINE lanes plus(lanes a, lanes b) {
  return _mm512_add_epi64(a, b);
}
INLINE lanes minus(lanes a, lanes b) {
  return _mm512_sub_epi64(a, b);
}
INLINE lanes less(lanes a, lanes b) {
  return _mm512_srai_epi64(minus(a, b), 63);
}
INLINE lanes equal(lanes a, lanes b) {
  return less(differ(a, b), _mm512_set1_epi64(1));
}

#ifdef IS_SANITIZED /* it takes a secret in ternary logic for a leak */
INLINE lanes choice(lanes a, lanes b, lanes mask) {
  return differ(a, both(differ(a, b), mask));
}
INLINE lanes add_two(lanes* sum, lanes a, lanes b) {
  const lanes carry = choice(a, *sum, differ(a, b));
  *sum = differ(*sum, differ(a, b));
  return carry;
}
#else
/* Bit 4x + 2y + z of such a constant is the result for the bits x, y and z. */
INLINE lanes choice(lanes a, lanes b, lanes mask) {
  return _mm512_ternarylogic_epi64(a, b, mask, 0xD8);
}
INLINE lanes add_two(lanes* sum, lanes a, lanes b) {
  const lanes carry = _mm512_ternarylogic_epi64(*sum, a, b, 0xE8);
  *sum = _mm512_ternarylogic_epi64(*sum, a, b, 0x96);
  return carry;
}
#endif

INLINE lanes shifted_down(lanes a, lanes bits) {
  return _mm512_srlv_epi64(a, bits);
}
INLINE lanes funnel(lanes low, lanes high, lanes bit) {
  return _mm512_shrdv_epi64(low, high, bit);
}

INLINE lanes turn_by(uint64_t places) {
  return plus(_mm512_set_epi64(7, 6, 5, 4, 3, 2, 1, 0), _mm512_set1_epi64((long long)places));
}
INLINE lanes turned(lanes a, lanes turn) {
  return _mm512_permutexvar_epi64(turn, a);
}

INLINE uint64_t ones_in(uint64_t word) {
  return (uint64_t)_mm_popcnt_u64(word);
}
INLINE lanes ones_by_lane(lanes a) {
  return _mm512_popcnt_epi64(a);
}
INLINE uint64_t sum_of(lanes a) {
  a = plus(a, _mm512_alignr_epi64(a, a, 4));
  a = plus(a, _mm512_alignr_epi64(a, a, 2));
  return (uint64_t)_mm_cvtsi128_si64(_mm512_castsi512_si128(plus(a, _mm512_alignr_epi64(a, a, 1))));
}

/* Quarter i of a, turned up by k quarters, meets quarter k of b at quarter i of the product, or at
 * i + 4 if it went round. So the sums over k give both halves added, and the low half alone. */
INLINE lanes multiply_lanes(lanes a, lanes b, lanes* high) {
  const lanes none = _mm512_set1_epi64(0);
  lanes cyclic[3], low[3]; /* of the products of words, by their place in a quarter */
  UNROLLED
  for (unsigned k = 0; k < 4; ++k) {
    const lanes moved = k == 0 ? a : turned(a, turn_by(8 - 2 * k));
    const lanes quarter = turned(b, _mm512_set4_epi64(2 * k + 1, 2 * k, 2 * k + 1, 2 * k));
    const lanes stays = less(_mm512_set1_epi64(2 * k), turn_by(1));
    lanes terms[3];
    terms[0] = _mm512_clmulepi64_epi128(moved, quarter, 0x00);
    terms[1] = differ(_mm512_clmulepi64_epi128(moved, quarter, 0x01),
                      _mm512_clmulepi64_epi128(moved, quarter, 0x10));
    terms[2] = _mm512_clmulepi64_epi128(moved, quarter, 0x11);
    UNROLLED
    for (unsigned i = 0; i < 3; ++i) {
      cyclic[i] = k == 0 ? terms[i] : differ(cyclic[i], terms[i]);
      low[i] = k == 0 ? terms[i] : differ(low[i], both(terms[i], stays));
    }
  }
  const lanes half = differ(differ(low[0], _mm512_alignr_epi64(low[1], none, 7)),
                            _mm512_alignr_epi64(low[2], none, 6));
  *high = differ(differ(half, cyclic[0]), differ(_mm512_alignr_epi64(cyclic[1], cyclic[1], 7),
                                                 _mm512_alignr_epi64(cyclic[2], cyclic[2], 6)));
  return half;
}

#define CLEAR(n) __asm__ volatile("vpxord %%zmm" #n ", %%zmm" #n ", %%zmm" #n : : : "xmm" #n)
#define CLEAR_MASK(n) __asm__ volatile("kxorw %%k" #n ", %%k" #n ", %%k" #n : : : "k" #n)
INLINE void clear_registers(void) {
  _mm256_zeroall();
  /* clang-format off */
  CLEAR(16); CLEAR(17); CLEAR(18); CLEAR(19); CLEAR(20); CLEAR(21); CLEAR(22); CLEAR(23);
  CLEAR(24); CLEAR(25); CLEAR(26); CLEAR(27); CLEAR(28); CLEAR(29); CLEAR(30); CLEAR(31);
  CLEAR_MASK(0); CLEAR_MASK(1); CLEAR_MASK(2); CLEAR_MASK(3);
  CLEAR_MASK(4); CLEAR_MASK(5); CLEAR_MASK(6); CLEAR_MASK(7);
  /* clang-format on */
}
