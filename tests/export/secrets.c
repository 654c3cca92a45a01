/* Runs all steps once, for a tool that watches. Without a C library it is the whole program. */
#include "steps.h"

#ifndef SEED
#define SEED 1
#endif

static int run_all(void) {
  static volatile uint32_t seed = SEED;
  int status = 0;
  for (int step = 0; step < steps; ++step) {
    prepare(step, seed);
    status |= run(step);
  }
  return status;
}

#if __STDC_HOSTED__
#include "plugin.h"

int main(void) {
  if (run_all() != 0) return 1;
#ifndef KEM
  for (size_t i = 0; i < sizeof syndrome; ++i) syndrome[i] &= 1;
  void* state = bfmax_open(BFMAX_N0, BFMAX_R, BFMAX_V, "");
  const int32_t passes = bfmax_decode(BFMAX_N0, BFMAX_R, BFMAX_V, BFMAX_T, (const int32_t*)key,
                                      syndrome, estimate, 0, state);
  bfmax_close(state);
  if (passes != BFMAX_PASSES) return 1;
#endif
  return 0;
}
#else
void _start(void) {
  const int status = run_all();
#if defined(__i386__)
  __asm__ volatile("int $0x80" : : "a"(1), "b"(status));
#elif defined(__riscv)
  __asm__ volatile("mv a0, %0; li a7, 93; ecall" : : "r"(status));
#elif defined(__aarch64__)
  __asm__ volatile("mov w0, %w0; mov x8, 93; svc 0" : : "r"(status));
#else
  __asm__ volatile("mov r0, %0; mov r7, #1; svc 0" : : "r"(status));
#endif
}
#endif
