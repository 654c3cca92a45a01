/* A plug-in that finds nothing, and misbehaves on its 3000th call in the way that its options name.
 */
#define _XOPEN_SOURCE 700
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "bfmax/plugin.h"

struct State {
  const char* fault;
  int calls;
};

void* bfmax_open(int32_t n0, int32_t r, int32_t v, const char* options) {
  (void)n0, (void)r, (void)v;
  struct State* state = strcmp(options, "refuse") == 0 ? NULL : calloc(1, sizeof *state);
  if (state != NULL) state->fault = options;
  return state;
}

void bfmax_close(void* state) {
  if (strcmp(((struct State*)state)->fault, "close") == 0)
    exit(0); /* NOLINT(concurrency-mt-unsafe) */
  free(state);
}

/* It touches each page, from the top down, of far more stack than a thread has. */
__attribute__((noinline)) static int32_t overrun_the_stack(void) {
  volatile uint8_t bytes[1 << 30];
  for (size_t i = sizeof bytes; i > 0; i -= 1024) bytes[i - 1] = 1;
  return bytes[sizeof bytes - 1];
}

static void* crash(void* nothing) {
  (void)raise(SIGSEGV);
  return nothing;
}

int32_t bfmax_decode(int32_t n0, int32_t r, int32_t v, int32_t t, const int32_t* key,
                     const uint8_t* syndrome, uint8_t* estimate, uint64_t seed, void* state) {
  (void)n0, (void)r, (void)v, (void)t, (void)key, (void)syndrome, (void)seed;
  struct State* own = state;
  if (++own->calls != 3000) return 1;
  if (strcmp(own->fault, "abort") == 0) abort();
  if (strcmp(own->fault, "exit") == 0) exit(0); /* NOLINT(concurrency-mt-unsafe) */
  if (strcmp(own->fault, "crash") == 0) (void)raise(SIGSEGV);
  if (strcmp(own->fault, "trap") == 0) (void)raise(SIGTRAP);
  while (strcmp(own->fault, "loop") == 0) pause();
  pthread_t thread;
  if (strcmp(own->fault, "thread") == 0 && pthread_create(&thread, NULL, crash, NULL) == 0)
    pthread_join(thread, NULL);
  if (strcmp(own->fault, "stack") == 0) return overrun_the_stack();
  if (strcmp(own->fault, "byte") == 0) estimate[5] = 2;
  return strcmp(own->fault, "negative") == 0 ? -7 : 1;
}
