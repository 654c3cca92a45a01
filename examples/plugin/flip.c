/* Bit flipping: each iteration flips the bits whose counters are within 1 of the largest. */
#include <stdlib.h>
#include <string.h>

#include "bfmax/plugin.h"

void* bfmax_open(int32_t n0, int32_t r, int32_t v, const char* options) {
  (void)options;
  return v < 256 ? malloc((size_t)(n0 + 2) * (size_t)r) : NULL;
}

void bfmax_close(void* state) {
  free(state);
}

int32_t bfmax_decode(int32_t n0, int32_t r, int32_t v, int32_t t, const int32_t* key,
                     const uint8_t* syndrome, uint8_t* estimate, uint64_t seed, void* state) {
  (void)t, (void)seed;
  uint8_t* checks = state; /* twice over, so that no index wraps */
  uint8_t* counters = checks + r + r;
  memcpy(checks, syndrome, (size_t)r);
  int32_t iteration = 0;
  for (; iteration < 20 && memchr(checks, 1, (size_t)r) != NULL; ++iteration) {
    memcpy(checks + r, checks, (size_t)r);
    memset(counters, 0, (size_t)n0 * (size_t)r);
    for (int32_t i = 0; i < n0 * v; ++i) {
      for (int32_t s = 0; s < r; ++s) counters[i / v * r + s] += checks[key[i] + s];
    }
    uint8_t largest = 0;
    for (int32_t bit = 0; bit < n0 * r; ++bit)
      largest = counters[bit] > largest ? counters[bit] : largest;
    for (int32_t bit = 0; bit < n0 * r; ++bit) {
      if (counters[bit] + 1 < largest) continue;
      estimate[bit] ^= 1;
      for (int32_t i = 0; i < v; ++i) checks[(key[bit / r * v + i] + bit) % r] ^= 1;
    }
  }
  return iteration;
}
