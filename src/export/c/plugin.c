/* The decoder as a plug-in of bfmax, to measure this very code. A KEM does not need this file. */
#include "plugin.h"

#include <stddef.h>

#include "decoder.h"

typedef struct {
  bfmax_workspace workspace;
  uint8_t syndrome[BFMAX_R_BYTES];
  uint8_t estimate[BFMAX_N0 * BFMAX_R_BYTES];
} Memory;

/* That of a very large code would not fit on a thread's stack. */
#define ON_THE_STACK (BFMAX_N0 * BFMAX_R <= 400000)
#if !ON_THE_STACK
#include <stdlib.h>
#endif

static int is_our_code(int32_t n0, int32_t r, int32_t v) {
  return n0 == BFMAX_N0 && r == BFMAX_R && v == BFMAX_V;
}

void* bfmax_open(int32_t n0, int32_t r, int32_t v, const char* options) {
  if (!is_our_code(n0, r, v) || (options != NULL && *options != 0)) return NULL;
#if ON_THE_STACK
  static char no_state;
  return &no_state;
#else
  return malloc(sizeof(Memory));
#endif
}

void bfmax_close(void* state) {
#if ON_THE_STACK
  (void)state;
#else
  free(state);
#endif
}

int32_t bfmax_decode(int32_t n0, int32_t r, int32_t v, int32_t t, const int32_t* key,
                     const uint8_t* syndrome, uint8_t* estimate, uint64_t seed, void* state) {
  (void)seed;
  if (!is_our_code(n0, r, v) || t < 1 || t > n0 * r) return -1;
#if ON_THE_STACK
  Memory own;
  state = &own;
#endif
  Memory* memory = state;
  for (size_t i = 0; i < BFMAX_R_BYTES; ++i) {
    unsigned byte = 0;
    for (size_t k = 0; k < 8 && 8 * i + k < BFMAX_R; ++k)
      byte |= (unsigned)syndrome[8 * i + k] << k;
    memory->syndrome[i] = (uint8_t)byte;
  }
  bfmax_ct_decode_weight(memory->estimate, memory->syndrome, (const uint32_t*)key,
                         &memory->workspace, (uint32_t)t);
  for (size_t b = 0; b < BFMAX_N0; ++b) {
    for (size_t i = 0; i < BFMAX_R; ++i)
      estimate[b * BFMAX_R + i] = memory->estimate[b * BFMAX_R_BYTES + i / 8] >> i % 8 & 1;
  }
  for (size_t i = 0; i < sizeof memory->syndrome; ++i) ((volatile uint8_t*)memory->syndrome)[i] = 0;
  for (size_t i = 0; i < sizeof memory->estimate; ++i) ((volatile uint8_t*)memory->estimate)[i] = 0;
  return BFMAX_PASSES + (BFMAX_SINGLE_FLIPS ? t - BFMAX_T : 0);
}
