/* Runs the KEM on known answers, which bfmax made by a literal KEM on OpenSSL's SHA-3 and the
 * simulator's decoder. Long values are compared by the first 32 bytes of their SHA3-384. */
#include <stdio.h>
#include <string.h>

#include "kem.h"
#include "sha3.h"

/* A ciphertext with one bit changed, or none if that is -1. */
typedef struct {
  long bit;
  const char* ss;
} Opening;

/* All is in hexadecimal. */
typedef struct {
  const char *name, *key_coins, *message_coins, *pk, *sk, *ct, *ss;
  Opening openings[4]; /* as it is; and changed in c0, in an unused bit and in c1 */
} Answer;

#include "answers.h"

static const char* next_coins; /* randombytes fails without any */

static void from_hex(uint8_t* bytes, const char* hex, size_t count) {
  static const char digits[] = "0123456789ABCDEF";
  for (size_t i = 0; i < count; ++i, hex += 2)
    bytes[i] =
        (uint8_t)(16 * (strchr(digits, hex[0]) - digits) + (strchr(digits, hex[1]) - digits));
}

int randombytes(uint8_t* bytes, size_t count);
int randombytes(uint8_t* bytes, size_t count) {
  if (next_coins == NULL || count != BFMAX_COIN_BYTES) return -1;
  from_hex(bytes, next_coins, count);
  next_coins = NULL;
  return 0;
}

static int starts_with(const uint8_t* bytes, const char* hex) {
  uint8_t expected[CRYPTO_BYTES];
  from_hex(expected, hex, sizeof expected);
  return memcmp(bytes, expected, sizeof expected) == 0;
}

static int hashes_to(const uint8_t* bytes, size_t count, const char* hex) {
  uint8_t digest[48];
  sha3_384(digest, bytes, count);
  return starts_with(digest, hex);
}

/* What is wrong, or NULL. */
static const char* fault_in(const Answer* answer) {
  static uint8_t pk[CRYPTO_PUBLICKEYBYTES], sk[CRYPTO_SECRETKEYBYTES], ct[CRYPTO_CIPHERTEXTBYTES];
  uint8_t ss[CRYPTO_BYTES];
  next_coins = answer->key_coins;
  if (crypto_kem_keypair(pk, sk) != 0 || !hashes_to(sk, sizeof sk, answer->sk) ||
      !hashes_to(pk, sizeof pk, answer->pk))
    return "the keys are WRONG";
  next_coins = answer->message_coins;
  if (crypto_kem_enc(ct, ss, pk) != 0 || !hashes_to(ct, sizeof ct, answer->ct) ||
      !starts_with(ss, answer->ss))
    return "the encapsulation is WRONG";
  for (size_t i = 0; i < sizeof answer->openings / sizeof *answer->openings; ++i) {
    const long bit = answer->openings[i].bit;
    if (answer->openings[i].ss == NULL) continue;
    if (bit >= 0) ct[bit / 8] ^= (uint8_t)(1U << bit % 8);
    if (crypto_kem_dec(ss, ct, sk) != 0 || !starts_with(ss, answer->openings[i].ss))
      return bit < 0 ? "the decapsulation is WRONG" : "a rejection is WRONG";
    if (bit >= 0) ct[bit / 8] ^= (uint8_t)(1U << bit % 8);
  }
  if (crypto_kem_keypair(pk, sk) == 0 || crypto_kem_enc(ct, ss, pk) == 0)
    return "a failure of randombytes is WRONGLY ignored";
  pk[sizeof pk - 1] |= 0x80;
  next_coins = answer->message_coins;
  const int is_refused = crypto_kem_enc(ct, ss, pk) != 0;
  return is_refused == BFMAX_AS_BIKE ? "an unused bit of a public key is treated WRONGLY" : NULL;
}

int main(void) {
  int wrong = 0, decoded = 0;
  for (size_t i = 0; i < sizeof answers / sizeof *answers; ++i) {
    const char* fault = fault_in(&answers[i]);
    const int is_decoded = strcmp(answers[i].ss, answers[i].openings[0].ss) == 0;
    printf("%s: %s\n", answers[i].name,
           fault != NULL ? fault
           : is_decoded  ? "ok"
                         : "not decoded, as in the simulator");
    wrong += fault != NULL;
    decoded += is_decoded;
  }
  return wrong != 0 || decoded == 0;
}
