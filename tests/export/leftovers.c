/* Checks that no step leaves on the stack, or in the vector registers of x86-64, what depends on
 * its secrets. */
#include <stdio.h>
#include <string.h>

#include "steps.h"

typedef struct {
  uint8_t registers[16384];
  uint8_t stack[400000];
} Leftovers;

static __attribute__((aligned(64))) Leftovers now;
static volatile int own_step, status;

/* It uses no library, whose code would change the registers. */
__attribute__((noinline)) static void take_stack(void) {
  uint8_t below[sizeof now.stack];
  volatile uint8_t* unknown = below;
  __asm__ volatile("" : "+r"(unknown) : : "memory");
  for (size_t i = 0; i < sizeof below; ++i) {
    now.stack[i] = unknown[i];
    unknown[i] = 0;
  }
}

/* It has no argument, so that its callers' registers hold nothing of the secrets either. */
__attribute__((noinline)) static void run_and_look(void) {
  take_stack();
  status = run(own_step);
#ifdef __x86_64__
  __asm__ volatile("xsave %0" : "+m"(now.registers) : "a"(0xE6), "d"(0));
  now.registers[512] = 0; /* which of them are in use */
#endif
  take_stack();
  __asm__ volatile("");
}

int main(void) {
  static Leftovers before[steps];
  static volatile uint32_t seed;
  for (seed = 1; seed <= 3; seed = seed + 1) { /* the first binds the symbols */
    for (own_step = 0; own_step < steps; own_step = own_step + 1) {
      prepare(own_step, seed);
      memset(now.registers, 0, sizeof now.registers);
      run_and_look();
      const Leftovers* old = &before[own_step];
      const int stack = seed == 3 && memcmp(old->stack, now.stack, sizeof now.stack) != 0;
      if (stack ||
          (seed == 3 && memcmp(old->registers, now.registers, sizeof now.registers) != 0)) {
        (void)printf("step %d leaves secrets in the %s\n", own_step, stack ? "stack" : "registers");
        return 1;
      }
      before[own_step] = now;
    }
  }
  return status;
}
