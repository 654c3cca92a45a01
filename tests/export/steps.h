/* The public functions of an export, as steps on secrets that follow from a seed. With KEM they are
 * those of the KEM, and otherwise the decoder's. It needs no C library. */
#include "taint.h"

static void fill(uint8_t* bytes, size_t count, uint32_t seed) {
  for (size_t i = 0; i < count; ++i)
    bytes[i] = (uint8_t)((seed = seed * 1664525 + 1013904223) >> 24);
}

#ifdef KEM
#include "kem.h"

enum { steps = 4 };
static uint8_t pk[CRYPTO_PUBLICKEYBYTES], sk[CRYPTO_SECRETKEYBYTES], ct[CRYPTO_CIPHERTEXTBYTES];
static uint8_t ss[CRYPTO_BYTES];
static uint32_t own_seed;

int randombytes(uint8_t* bytes, size_t count) {
  fill(bytes, count, own_seed);
  MARK_SECRET(bytes, count);
  return 0;
}

/* The last ciphertext is invalid, and decodes for some seeds. */
static void prepare(int step, uint32_t seed) {
  own_seed = seed + 100 * (uint32_t)step;
  if (step == 3) fill(ct + (seed & 1) * CRYPTO_PUBLICKEYBYTES, 20, seed);
  MARK_SECRET(sk, sizeof sk);
  MARK_PUBLIC(pk, sizeof pk);
  MARK_PUBLIC(ct, sizeof ct);
}

static int run(int step) {
  if (step == 0) return crypto_kem_keypair(pk, sk);
  return step == 1 ? crypto_kem_enc(ct, ss, pk) : crypto_kem_dec(ss, ct, sk);
}

#else
#include "decoder.h"

enum { steps = 1 };
static uint32_t key[BFMAX_N0 * BFMAX_V];
static uint8_t syndrome[BFMAX_R], estimate[BFMAX_N0 * BFMAX_R];
static bfmax_workspace workspace;

static void prepare(int step, uint32_t seed) {
  (void)step;
  for (uint32_t b = 0; b < BFMAX_N0; ++b) {
    for (uint32_t i = 0; i < BFMAX_V; ++i) key[b * BFMAX_V + i] = seed + b + i * i;
  }
  fill(syndrome, sizeof syndrome, seed);
  MARK_SECRET(key, sizeof key);
  MARK_SECRET(syndrome, sizeof syndrome);
}

static int run(int step) {
  (void)step;
  bfmax_ct_decode(estimate, syndrome, key, &workspace);
  return 0;
}
#endif
