/* A decoder of your own, as a shared library: bfmax simulate --decoder ./mine.so
 * Only bfmax_decode is required. docs/decoders.md has examples. */
#ifndef BFMAX_PLUGIN_H
#define BFMAX_PLUGIN_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/* Decodes one syndrome. Several threads call it at once, each with its own state.
 *
 * t         The weight of the error. Splitting also tries heavier ones than you asked for.
 * key       n0 * v positions, block after block, each block in rising order. Bit s of a block is in
 *           the checks (h + s) mod r, for each of the block's positions h.
 * syndrome  r bytes, each 0 or 1.
 * estimate  n0 * r bytes, zeroed. Set those of the error that you find to 1.
 * seed      All randomness must come from it.
 * state     From bfmax_open, or null without that.
 *
 * Returns the iterations that it ran, whether or not it found the error. A negative number is a
 * fault, which ends the run. */
int32_t bfmax_decode(int32_t n0, int32_t r, int32_t v, int32_t t, const int32_t* key,
                     const uint8_t* syndrome, uint8_t* estimate, uint64_t seed, void* state);

/* Makes the state of one thread, one call at a time. `options` is the text of --decoder-options,
 * or empty. Null refuses the code. */
void* bfmax_open(int32_t n0, int32_t r, int32_t v, const char* options);

/* Ends a state, on any thread. */
void bfmax_close(void* state);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif
