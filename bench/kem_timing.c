/* Times a KEM on one core, and prints the median microseconds of key generation, encapsulation and
 * decapsulation. Its argument is the number of each. With a second one, it prints Welch's t between
 * the decapsulations of valid and of invalid ciphertexts, as in Reparaz, Balasch and Verbauwhede's
 * dudect (2017). With PEER, it links to awslabs/bike-kem. */
#define _POSIX_C_SOURCE 199309L
#include <string.h>

#include "timing.h"

#ifdef PEER
void cpu_features_init(void);
int crypto_kem_keypair(uint8_t* pk, uint8_t* sk);
int crypto_kem_enc(uint8_t* ct, uint8_t* ss, const uint8_t* pk);
int crypto_kem_dec(uint8_t* ss, const uint8_t* ct, const uint8_t* sk);
enum { CRYPTO_SECRETKEYBYTES = 1 << 15, CRYPTO_CIPHERTEXTBYTES = 1 << 13, CRYPTO_BYTES = 32 };
#else
#include "kem.h"
#endif

static uint8_t pk[CRYPTO_CIPHERTEXTBYTES], sk[CRYPTO_SECRETKEYBYTES],
    ct[batch][CRYPTO_CIPHERTEXTBYTES];
static uint8_t sent[CRYPTO_BYTES], received[CRYPTO_BYTES];

int randombytes(uint8_t* bytes, size_t count) {
  while (count-- > 0) bytes[count] = (uint8_t)below(256);
  return 0;
}

static int time_each(long count) {
  static Timing timings[3][most_timings / 16];
  int wrong = count > most_timings / 16;
  for (long i = 0; i < count && !wrong; ++i) {
    const double start = now();
    wrong |= crypto_kem_keypair(pk, sk);
    const double made = now();
    wrong |= crypto_kem_enc(ct[0], sent, pk);
    const double sealed = now();
    wrong |= crypto_kem_dec(received, ct[0], sk);
    timings[2][i].microseconds = now() - sealed;
    timings[1][i].microseconds = sealed - made;
    timings[0][i].microseconds = made - start;
    wrong |= memcmp(sent, received, sizeof sent) != 0;
  }
  if (wrong) return 1;
  (void)printf("%.1f %.1f %.1f\n", median(timings[0], count), median(timings[1], count),
               median(timings[2], count));
  return 0;
}

/* Half of the invalid ones do not decode, and the others decode to another error. */
static int compare_kinds(long count) {
  static Timing timings[most_timings];
  if (crypto_kem_keypair(pk, sk) != 0) return 1;
  for (long i = 0; i < count; ++i) {
    for (long j = 0; i % batch == 0 && j < batch; ++j) {
      const uint32_t fault = below(4);
      if (crypto_kem_enc(ct[j], sent, pk) != 0) return 1;
      timings[i + j].kind = fault < 2;
      ct[j][0] ^= fault == 0;
      for (size_t k = 0; k < 64; ++k) ct[j][k] ^= (uint8_t)(below(256) * (fault == 1));
    }
    const double start = now();
    crypto_kem_dec(received, ct[i % batch], sk);
    timings[i].microseconds = now() - start;
  }
  (void)printf("%.2f\n", welch_t(timings, count));
  return 0;
}

int main(int count, char** words) {
  const long runs = count >= 2 ? strtol(words[1], NULL, 10) : 0;
  if (runs < 1 || runs > most_timings - batch) return 2;
#ifdef PEER
  cpu_features_init();
#endif
  return count == 2 ? time_each(runs) : compare_kinds(runs);
}
