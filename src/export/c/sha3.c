#include "sha3.h"

#ifndef BFMAX_SHA3_HEADER
#include "paths.h"

#define ROTATED(word, bits) ((word) << (bits) | (word) >> (64 - (bits)) % 64)
#define PARITY(x) (from[x] ^ from[(x) + 5] ^ from[(x) + 10] ^ from[(x) + 15] ^ from[(x) + 20])
#define MOVED(x, y, bits) ROTATED(from[(x) + 5 * (y)] ^ d##x, bits)

/* The step chi. */
INLINE void mix_row(uint64_t* row, uint64_t a, uint64_t b, uint64_t c, uint64_t d, uint64_t e) {
  row[0] = a ^ (~b & c);
  row[1] = b ^ (~c & d);
  row[2] = c ^ (~d & e);
  row[3] = d ^ (~e & a);
  row[4] = e ^ (~a & b);
}

INLINE void run_round(uint64_t* to, const uint64_t* from, uint64_t constant) {
  const uint64_t c0 = PARITY(0), c1 = PARITY(1), c2 = PARITY(2), c3 = PARITY(3), c4 = PARITY(4);
  const uint64_t d0 = c4 ^ ROTATED(c1, 1), d1 = c0 ^ ROTATED(c2, 1), d2 = c1 ^ ROTATED(c3, 1);
  const uint64_t d3 = c2 ^ ROTATED(c4, 1), d4 = c3 ^ ROTATED(c0, 1);
  mix_row(to + 0, MOVED(0, 0, 0), MOVED(1, 1, 44), MOVED(2, 2, 43), MOVED(3, 3, 21),
          MOVED(4, 4, 14));
  mix_row(to + 5, MOVED(3, 0, 28), MOVED(4, 1, 20), MOVED(0, 2, 3), MOVED(1, 3, 45),
          MOVED(2, 4, 61));
  mix_row(to + 10, MOVED(1, 0, 1), MOVED(2, 1, 6), MOVED(3, 2, 25), MOVED(4, 3, 8),
          MOVED(0, 4, 18));
  mix_row(to + 15, MOVED(4, 0, 27), MOVED(0, 1, 36), MOVED(1, 2, 10), MOVED(2, 3, 15),
          MOVED(3, 4, 56));
  mix_row(to + 20, MOVED(2, 0, 62), MOVED(3, 1, 55), MOVED(4, 2, 39), MOVED(0, 3, 41),
          MOVED(1, 4, 2));
  to[0] ^= constant;
}

INLINE void permute(uint64_t* state) {
  static const uint64_t constants[24] = {
      0x0000000000000001U, 0x0000000000008082U, 0x800000000000808AU, 0x8000000080008000U,
      0x000000000000808BU, 0x0000000080000001U, 0x8000000080008081U, 0x8000000000008009U,
      0x000000000000008AU, 0x0000000000000088U, 0x0000000080008009U, 0x000000008000000AU,
      0x000000008000808BU, 0x800000000000008BU, 0x8000000000008089U, 0x8000000000008003U,
      0x8000000000008002U, 0x8000000000000080U, 0x000000000000800AU, 0x800000008000000AU,
      0x8000000080008081U, 0x8000000000008080U, 0x0000000080000001U, 0x8000000080008008U};
  for (size_t round = 0; round < 24; round += 2) {
    uint64_t between[25];
    run_round(between, state, constants[round]);
    run_round(state, between, constants[round + 1]);
  }
}

#ifdef HAS_X86_PATHS
__attribute__((target("bmi,bmi2"))) FUNCTION void permute_avx2(uint64_t* state) {
  permute(state);
}
#define permute_avx512 permute_avx2
#endif
FUNCTION void permute_portable(uint64_t* state) {
  permute(state);
}
#define permute_neon permute_portable

/* `rate` is in bytes. `ending` has the bits of the domain, and the first of the padding. */
static void sponge(size_t rate, uint64_t ending, uint8_t* output, size_t output_bytes,
                   const uint8_t* input, size_t input_bytes) {
  uint64_t state[25];
  size_t word = 0;
  wipe(state, 25);
  for (; input_bytes >= 8; input_bytes -= 8, input += 8) {
    state[word++] ^= read_64(input);
    if (8 * word < rate) continue;
    BEST(permute)(state);
    word = 0;
  }
  state[word] ^= read_part(input, input_bytes) | up_by(ending, 8 * input_bytes);
  state[rate / 8 - 1] ^= (uint64_t)1 << 63;
  while (output_bytes > 0) {
    const size_t part = output_bytes < rate ? output_bytes : rate;
    BEST(permute)(state);
    to_bytes(output, state, part);
    output += part;
    output_bytes -= part;
  }
}

void sha3_384(uint8_t* output, const uint8_t* input, size_t input_bytes) {
  sponge(200 - 2 * 48, 0x06, output, 48, input, input_bytes);
}

void shake256(uint8_t* output, size_t output_bytes, const uint8_t* input, size_t input_bytes) {
  sponge(200 - 2 * 32, 0x1F, output, output_bytes, input, input_bytes);
}
#endif
