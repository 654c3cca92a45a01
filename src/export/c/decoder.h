/* BF-Max in constant time, for the code of parameters.h. README.md explains the interface. */
#include "parameters.h"

#ifndef BFMAX_DECODER_H
#define BFMAX_DECODER_H

#include <stdint.h>

#define bfmax_ct_decode BFMAX_SYMBOL(ct_decode)
#define bfmax_ct_decode_weight BFMAX_SYMBOL(ct_decode_weight)

#ifdef __cplusplus
extern "C" {
#endif

/* The bytes of r bits. Bit i is bit i % 8 of byte i / 8. */
#define BFMAX_R_BYTES ((BFMAX_R + 7) / 8)

/* The most words that a path takes for a block, and for one that it rotates: see rotations.h. */
#define BFMAX_BLOCK_WORDS (BFMAX_R < 512 ? 16 : BFMAX_R / 64 + 8)
#define BFMAX_RING_WORDS (2 * BFMAX_BLOCK_WORDS + BFMAX_BLOCK_WORDS / 8 + 144)

/* Memory for one decoding at a time, on the stack or anywhere else. It need not be initialised, and
 * is left all zero. Its size is the same on every path, and passes.h asserts that it will do. */
typedef struct {
  uint64_t words[(BFMAX_N0 * (BFMAX_COUNTER_BITS + 4) + 3) * BFMAX_BLOCK_WORDS +
                 (BFMAX_N0 + 2) * BFMAX_RING_WORDS + BFMAX_CLOSING * BFMAX_SPARE_FLIPS + 9];
} bfmax_workspace;

/* estimate  Gets the error that was found: BFMAX_R_BYTES for each block, with the unused bits 0.
 * syndrome  Its unused bits are ignored.
 * key       For each block, its BFMAX_V distinct positions under BFMAX_R, in any order.
 *
 * Returns 1 if the estimate has that syndrome, and otherwise 0. That is a secret too. */
uint32_t bfmax_ct_decode(uint8_t estimate[BFMAX_N0 * BFMAX_R_BYTES],
                         const uint8_t syndrome[BFMAX_R_BYTES],
                         const uint32_t key[BFMAX_N0 * BFMAX_V], bfmax_workspace* workspace);

/* For measuring: the same for another public weight t of at least 1, with the groups in proportion.
 */
uint32_t bfmax_ct_decode_weight(uint8_t estimate[BFMAX_N0 * BFMAX_R_BYTES],
                                const uint8_t syndrome[BFMAX_R_BYTES],
                                const uint32_t key[BFMAX_N0 * BFMAX_V], bfmax_workspace* workspace,
                                uint32_t t);

#ifdef __cplusplus
}
#endif

#endif
