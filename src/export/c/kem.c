/* The KEM's memory and its public functions. scheme.h has what they compute. */
#include "kem.h"

#include "decoder.h"
#include "paths.h"
#include "sha3.h"

/* Marks a secret as one that may show, for a tool that checks the others. */
#ifndef BFMAX_DECLASSIFY
#define BFMAX_DECLASSIFY(address, bytes)
#endif

#define LARGER(a, b) ((a) > (b) ? (a) : (b))

enum {
  secret_bytes = CRYPTO_BYTES, /* of m, sigma and a seed too */
  block_bytes = BFMAX_R_BYTES,
  key_weight = 2 * BFMAX_V,

  /* The secret key: the positions, h0, h1, the public key and sigma. */
  h0_at = 4 * key_weight,
  pk_at = h0_at + 2 * block_bytes,
  sigma_at = pk_at + block_bytes,

  polynomial_words = (BFMAX_R / 64 + 8) / 8 * 8, /* whole vectors on each path */
  most_positions = LARGER(key_weight, BFMAX_T)
};
ASSERT(SizesAgree, CRYPTO_PUBLICKEYBYTES == block_bytes &&
                       CRYPTO_CIPHERTEXTBYTES == block_bytes + secret_bytes &&
                       CRYPTO_SECRETKEYBYTES == sigma_at + secret_bytes);

typedef uint64_t Polynomial[polynomial_words];
typedef uint8_t Table[64 * polynomial_words + 64]; /* a byte for each bit, and a vector more */

typedef struct {
  uint64_t whole[2 * polynomial_words + 8];
  /* Karatsuba's method keeps four halves, rounded up to a vector, on each of at most 16 levels. */
  uint64_t spare[4 * polynomial_words + 4 * 8 * 16];
} Product;

typedef struct {
  uint64_t taken[most_positions + 8]; /* so that a vector may start at any */
  uint8_t stream[4 * most_positions + secret_bytes];
  uint32_t positions[most_positions];
} Sampler;

/* What encapsulation and decapsulation share. */
typedef struct {
  Polynomial error[2], factor;
  Sampler sampler;
  uint8_t error_bytes[2 * block_bytes];
  uint8_t input[block_bytes + 2 * secret_bytes], digest[48], m[secret_bytes];
} Message;

typedef struct {
  Polynomial h[2], inverse, power;
  union {
    Product product;
    Table tables[2];
    uint64_t filter[(2 * BFMAX_COUNTER_BITS + 9) * BFMAX_BLOCK_WORDS + 2 * BFMAX_RING_WORDS];
  } by_turns;
  Sampler sampler;
  uint8_t seed[secret_bytes];
} Keys;

typedef struct {
  Product product;
  Message message;
} Encapsulation;

typedef struct {
  union {
    Product product;
    bfmax_workspace workspace;
  } by_turns;
  ALIGNED Message message;
  uint8_t estimate[2 * block_bytes];
} Decapsulation;

/* One of those, which can be wiped as words. */
#define MEMORY(Type)                        \
  ALIGNED union {                           \
    Type own;                               \
    uint64_t words[(sizeof(Type) + 7) / 8]; \
  }

/* Of a block's last byte. They are public. */
INLINE int has_unused_bits(const uint8_t* block) {
  return !BFMAX_AS_BIKE && block[block_bytes - 1] >> BFMAX_R % 8 != 0;
}

#define ALGORITHM "scheme.h"
#include "lanes.h"

int crypto_kem_keypair_derand(uint8_t* pk, uint8_t* sk, const uint8_t* coins) {
  void (*volatile const call)(Keys*, uint8_t*, uint8_t*, const uint8_t*) = BEST(make_keys);
  MEMORY(Keys) memory;
  call(&memory.own, pk, sk, coins);
  wipe(memory.words, sizeof memory.words / 8);
  wipe_stack();
  return 0;
}

int crypto_kem_enc_derand(uint8_t* ct, uint8_t* ss, const uint8_t* pk, const uint8_t* coins) {
  void (*volatile const call)(Encapsulation*, uint8_t*, uint8_t*, const uint8_t*, const uint8_t*) =
      BEST(encapsulate);
  if (has_unused_bits(pk)) return -1;
  MEMORY(Encapsulation) memory;
  call(&memory.own, ct, ss, pk, coins);
  wipe(memory.words, sizeof memory.words / 8);
  wipe_stack();
  return 0;
}

int crypto_kem_dec(uint8_t* ss, const uint8_t* ct, const uint8_t* sk) {
  void (*volatile const call)(Decapsulation*, uint8_t*, const uint8_t*, const uint8_t*) =
      BEST(decapsulate);
  MEMORY(Decapsulation) memory;
  call(&memory.own, ss, ct, sk);
  wipe(memory.words, sizeof memory.words / 8);
  wipe_stack();
  return 0;
}
