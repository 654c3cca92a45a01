/* Times an exported decoder on one core. Prints the least and the median microseconds of a
 * decoding, and Welch's t between one fixed input and random ones, as in Reparaz, Balasch and
 * Verbauwhede's dudect (2017). Its argument is the number of decodings. */
#define _POSIX_C_SOURCE 199309L
#include "decoder.h"
#include "timing.h"

typedef struct {
  uint32_t key[BFMAX_N0 * BFMAX_V];
  uint8_t syndrome[BFMAX_R_BYTES];
} Input;

/* The fixed input is the easiest: no error, and the lowest positions. */
static void draw(Input* input, int is_fixed) {
  const uint32_t gap = BFMAX_R / BFMAX_V;
  for (uint32_t i = 0; i < BFMAX_N0 * BFMAX_V; ++i)
    input->key[i] = is_fixed ? i % BFMAX_V : i % BFMAX_V * gap + below(gap);
  for (size_t i = 0; i < BFMAX_R_BYTES; ++i)
    input->syndrome[i] = (uint8_t)(is_fixed ? 0 : below(256));
}

int main(int count, char** words) {
  static Timing timings[most_timings];
  static Input inputs[batch];
  static bfmax_workspace workspace;
  static uint8_t estimate[BFMAX_N0 * BFMAX_R_BYTES];
  const long decodings = count == 2 ? strtol(words[1], NULL, 10) : 0;
  if (decodings < 16 || decodings > most_timings - batch) return 2;
  for (long i = 0; i < decodings; ++i) {
    for (long j = 0; i % batch == 0 && j < batch; ++j)
      draw(&inputs[j], timings[i + j].kind = (int)below(2));
    const double start = now();
    bfmax_ct_decode(estimate, inputs[i % batch].syndrome, inputs[i % batch].key, &workspace);
    timings[i].microseconds = now() - start;
  }
  const double t = welch_t(timings, decodings);
  (void)printf("%.1f %.1f %.2f\n", timings[0].microseconds, timings[decodings / 2].microseconds, t);
  return 0;
}
