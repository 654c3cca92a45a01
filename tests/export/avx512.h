/* The intrinsics of lanes_avx512.h in plain C, after Intel's guide, so that its path can be checked
 * on any processor with AVX2. Like the instructions, they branch and index on no lane. */
#include <immintrin.h>

#include "secret.h"

typedef struct {
  uint64_t lane[8];
} Eight;

#define __m512i Eight
#define EMULATED static __attribute__((noinline, unused, target("avx2,pclmul")))
#define BY_LANE(name, parameters, value)                       \
  EMULATED Eight emulated_##name parameters {                  \
    Eight result;                                              \
    for (unsigned i = 0; i < 8; ++i) result.lane[i] = (value); \
    return result;                                             \
  }

static inline uint64_t by_table(uint64_t x, uint64_t y, uint64_t z, int table) {
  uint64_t result = 0;
  for (int k = 0; k < 8; ++k) {
    if (table >> k & 1) result |= (k & 4 ? x : ~x) & (k & 2 ? y : ~y) & (k & 1 ? z : ~z);
  }
  return result;
}

static inline uint64_t lane_at(const Eight* a, uint64_t index) {
  uint64_t result = 0;
  for (uint64_t k = 0; k < 8; ++k) {
    const volatile uint64_t mask = 0 - ((((index & 7) ^ k) - 1) >> 63);
    result |= a->lane[k] & mask;
  }
  return result;
}

EMULATED uint64_t product_word(uint64_t a, uint64_t b, unsigned half) {
  const __m128i whole =
      _mm_clmulepi64_si128(_mm_cvtsi64_si128((long long)a), _mm_cvtsi64_si128((long long)b), 0);
  return (uint64_t)(half == 0 ? _mm_extract_epi64(whole, 0) : _mm_extract_epi64(whole, 1));
}

BY_LANE(loadu_si512, (const void* bytes), read_64((const uint8_t*)bytes + 8 * i))
BY_LANE(set1_epi64, (long long value), (uint64_t)value)
BY_LANE(and_si512, (Eight a, Eight b), a.lane[i] & b.lane[i])
BY_LANE(or_si512, (Eight a, Eight b), a.lane[i] | b.lane[i])
BY_LANE(xor_si512, (Eight a, Eight b), a.lane[i] ^ b.lane[i])
BY_LANE(add_epi64, (Eight a, Eight b), a.lane[i] + b.lane[i])
BY_LANE(sub_epi64, (Eight a, Eight b), a.lane[i] - b.lane[i])
BY_LANE(srai_epi64, (Eight a, int bits), (uint64_t)((int64_t)a.lane[i] >> bits))
BY_LANE(srlv_epi64, (Eight a, Eight bits), a.lane[i] >> bits.lane[i])
BY_LANE(shrdv_epi64, (Eight a, Eight b, Eight bits),
        a.lane[i] >> (bits.lane[i] & 63) | b.lane[i] << 1 << (~bits.lane[i] & 63))
BY_LANE(ternarylogic_epi64, (Eight a, Eight b, Eight c, int table),
        by_table(a.lane[i], b.lane[i], c.lane[i], table))
BY_LANE(permutexvar_epi64, (Eight index, Eight a), lane_at(&a, index.lane[i]))
BY_LANE(alignr_epi64, (Eight a, Eight b, unsigned k), i + k < 8 ? b.lane[i + k] : a.lane[i + k - 8])
BY_LANE(popcnt_epi64, (Eight a), (uint64_t)__builtin_popcountll(a.lane[i]))
BY_LANE(clmulepi64_epi128, (Eight a, Eight b, unsigned k),
        product_word(a.lane[i / 2 * 2 + k % 2], b.lane[i / 2 * 2 + k / 16], i % 2))

EMULATED void emulated_storeu_si512(void* bytes, Eight a) {
  for (unsigned i = 0; i < 8; ++i) write_64((uint8_t*)bytes + 8 * i, a.lane[i]);
}

#define emulated_set_epi64(h, g, f, e, d, c, b, a) ((Eight){{a, b, c, d, e, f, g, h}})
#define emulated_set4_epi64(d, c, b, a) emulated_set_epi64(d, c, b, a, d, c, b, a)
#define emulated_castsi512_si128(a) _mm_cvtsi64_si128((long long)(a).lane[0])
