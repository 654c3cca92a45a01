/* Times an exported decoder on one core. Prints the least and the median microseconds of a
 * decoding, and Welch's t between one fixed input and random ones, as in Reparaz, Balasch and
 * Verbauwhede's dudect (2017). Its argument is the number of decodings. */
#define _POSIX_C_SOURCE 199309L
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "decoder.h"

enum { most_decodings = 1 << 20, batch = 64 };

typedef struct {
  uint32_t key[BFMAX_N0 * BFMAX_V];
  uint8_t syndrome[BFMAX_R_BYTES];
} Input;

typedef struct {
  double microseconds;
  int is_fixed;
} Timing;

static uint32_t below(uint32_t limit) {
  static uint64_t state = 1;
  state = state * 6364136223846793005U + 1442695040888963407U;
  return (uint32_t)((state >> 32) * limit >> 32);
}

/* The fixed input is the easiest: no error, and the lowest positions. */
static void draw(Input* input, int is_fixed) {
  const uint32_t gap = BFMAX_R / BFMAX_V;
  for (uint32_t i = 0; i < BFMAX_N0 * BFMAX_V; ++i)
    input->key[i] = is_fixed ? i % BFMAX_V : i % BFMAX_V * gap + below(gap);
  for (size_t i = 0; i < BFMAX_R_BYTES; ++i)
    input->syndrome[i] = (uint8_t)(is_fixed ? 0 : below(256));
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return 1e6 * (double)time.tv_sec + 1e-3 * (double)time.tv_nsec;
}

static int by_time(const void* a, const void* b) {
  const double difference = ((const Timing*)a)->microseconds - ((const Timing*)b)->microseconds;
  return (difference > 0) - (difference < 0);
}

static double welch(const Timing* timings, long count) {
  double number[2] = {0, 0};
  double mean[2] = {0, 0};
  double squares[2] = {0, 0};
  for (long i = 0; i < count; ++i) {
    const int kind = timings[i].is_fixed;
    const double distance = timings[i].microseconds - mean[kind];
    mean[kind] += distance / ++number[kind];
    squares[kind] += distance * (timings[i].microseconds - mean[kind]);
  }
  return fabs(mean[0] - mean[1]) /
         sqrt(squares[0] / number[0] / number[0] + squares[1] / number[1] / number[1]);
}

int main(int count, char** words) {
  static Timing timings[most_decodings];
  static Input inputs[batch];
  static bfmax_workspace workspace;
  static uint8_t estimate[BFMAX_N0 * BFMAX_R_BYTES];
  const long decodings = count == 2 ? strtol(words[1], NULL, 10) : 0;
  if (decodings < 16 || decodings > most_decodings - batch) return 2;
  for (long i = 0; i < decodings; ++i) {
    for (long j = 0; i % batch == 0 && j < batch; ++j)
      draw(&inputs[j], timings[i + j].is_fixed = (int)below(2));
    const double start = now();
    bfmax_ct_decode(estimate, inputs[i % batch].syndrome, inputs[i % batch].key, &workspace);
    timings[i].microseconds = now() - start;
  }
  qsort(timings, (size_t)decodings, sizeof *timings, by_time);
  /* The slowest were interrupted, and would hide a difference. */
  const double t = fmax(welch(timings, decodings / 2), welch(timings, decodings * 9 / 10));
  (void)printf("%.1f %.1f %.2f\n", timings[0].microseconds, timings[decodings / 2].microseconds, t);
  return 0;
}
