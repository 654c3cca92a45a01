/* What the programs that time an export share. Inputs are made in batches, off the clock. */
#ifndef BFMAX_TIMING_H
#define BFMAX_TIMING_H

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { most_timings = 1 << 20, batch = 64 };

typedef struct {
  double microseconds;
  int kind; /* 0 or 1 */
} Timing;

static uint32_t below(uint32_t limit) {
  static uint64_t state = 1;
  state = state * 6364136223846793005U + 1442695040888963407U;
  return (uint32_t)((state >> 32) * limit >> 32);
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
    const int kind = timings[i].kind;
    const double distance = timings[i].microseconds - mean[kind];
    mean[kind] += distance / ++number[kind];
    squares[kind] += distance * (timings[i].microseconds - mean[kind]);
  }
  return fabs(mean[0] - mean[1]) /
         sqrt(squares[0] / number[0] / number[0] + squares[1] / number[1] / number[1]);
}

/* It sorts them. */
static double median(Timing* timings, long count) {
  qsort(timings, (size_t)count, sizeof *timings, by_time);
  return timings[count / 2].microseconds;
}

/* Between the two kinds. The slowest were interrupted, and would hide a difference. */
static double welch_t(Timing* timings, long count) {
  median(timings, count);
  return fmax(welch(timings, count / 2), welch(timings, count * 9 / 10));
}

#endif
