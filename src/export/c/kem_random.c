/* The two functions that draw their own coins. A program that calls neither needs no randombytes.
 */
#include "kem.h"
#include "secret.h"

#ifdef BFMAX_LIBOQS
#include <oqs/rand.h>
#define randombytes(bytes, count) (OQS_randombytes(bytes, count), 0) /* which cannot fail */
#else
int randombytes(uint8_t* bytes, size_t count);
#endif

int crypto_kem_keypair(uint8_t* pk, uint8_t* sk) {
  uint64_t coins[BFMAX_COIN_BYTES / 8];
  const int status = randombytes((uint8_t*)coins, sizeof coins) != 0
                         ? -1
                         : crypto_kem_keypair_derand(pk, sk, (uint8_t*)coins);
  wipe(coins, sizeof coins / 8);
  wipe_stack();
  return status;
}

int crypto_kem_enc(uint8_t* ct, uint8_t* ss, const uint8_t* pk) {
  uint64_t coins[BFMAX_COIN_BYTES / 8];
  const int status = randombytes((uint8_t*)coins, sizeof coins) != 0
                         ? -1
                         : crypto_kem_enc_derand(ct, ss, pk, (uint8_t*)coins);
  wipe(coins, sizeof coins / 8);
  wipe_stack();
  return status;
}
