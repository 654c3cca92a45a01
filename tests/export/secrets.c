/* For Valgrind: decodes with the key and the syndrome marked as undefined, so that it reports any
 * branch or address that depends on them. Alone, it checks that the stack keeps nothing of them. */
#include <stdio.h>
#include <string.h>
#include <valgrind/memcheck.h>

#include "decoder.h"
#include "plugin.h"

enum { bytes_watched = 32768 };

static uint32_t key[BFMAX_N0 * BFMAX_V];
static uint8_t syndrome[BFMAX_R];
static uint8_t estimate[BFMAX_N0 * BFMAX_R];
static uint8_t stack[bytes_watched];
static bfmax_workspace workspace;

static void draw_secrets(uint32_t seed) {
  for (uint32_t i = 0; i < BFMAX_N0 * BFMAX_V; ++i)
    key[i] = (seed + i * (BFMAX_R / BFMAX_V)) % BFMAX_R;
  for (uint32_t i = 0; i < BFMAX_R; ++i)
    syndrome[i] = (uint8_t)((seed = seed * 1664525 + 1013904223) >> 31);
  VALGRIND_MAKE_MEM_UNDEFINED(key, sizeof key);
  VALGRIND_MAKE_MEM_UNDEFINED(syndrome, sizeof syndrome);
}

__attribute__((noinline)) static void take_stack(void) {
  uint8_t below[bytes_watched];
  uint8_t* unknown = below;
  __asm__ volatile("" : "+r"(unknown) : : "memory");
  memcpy(stack, unknown, bytes_watched);
  memset(unknown, 0, bytes_watched);
  __asm__ volatile("" : : "r"(unknown) : "memory");
}

/* It has no argument, so that its callers' registers hold nothing of the secrets either. */
__attribute__((noinline)) static void decode_and_take_stack(void) {
  take_stack();
  bfmax_ct_decode(estimate, syndrome, key, &workspace);
  take_stack();
  __asm__ volatile("");
}

int main(void) {
  static uint8_t first_stack[bytes_watched];
  static volatile uint32_t seed;
  if (RUNNING_ON_VALGRIND) {
    draw_secrets(1);
    bfmax_ct_decode(estimate, syndrome, key, &workspace);
    void* state = bfmax_open(BFMAX_N0, BFMAX_R, BFMAX_V, "");
    const int32_t passes = bfmax_decode(BFMAX_N0, BFMAX_R, BFMAX_V, BFMAX_T, (const int32_t*)key,
                                        syndrome, estimate, 0, state);
    bfmax_close(state);
    return passes != BFMAX_PASSES;
  }
  for (seed = 1; seed <= 3; seed = seed + 1) {
    memcpy(first_stack, stack, bytes_watched);
    draw_secrets(seed);
    decode_and_take_stack();
  }
  if (memcmp(first_stack, stack, bytes_watched) == 0) return 0;
  (void)puts("the stack depends on the secrets");
  return 1;
}
