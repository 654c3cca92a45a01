/* No branch and no address depends on the key, the syndrome or the error, and every decoding runs
 * every pass. */
#include "decoder.h"

#define ALGORITHM "passes.h"
#include "lanes.h"

uint32_t bfmax_ct_decode_weight(uint8_t estimate[BFMAX_N0 * BFMAX_R_BYTES],
                                const uint8_t syndrome[BFMAX_R_BYTES],
                                const uint32_t key[BFMAX_N0 * BFMAX_V], bfmax_workspace* workspace,
                                uint32_t t) {
  uint32_t (*volatile const call)(uint64_t*, uint8_t*, const uint8_t*, const uint32_t*, uint32_t) =
      BEST(decode);
  uint64_t* on_a_cache_line = workspace->words + (0 - (uintptr_t)workspace->words) % 64 / 8;
  const uint32_t has_succeeded = call(on_a_cache_line, estimate, syndrome, key, t);
  wipe(workspace->words, sizeof workspace->words / 8);
  wipe_stack();
  return has_succeeded;
}

uint32_t bfmax_ct_decode(uint8_t estimate[BFMAX_N0 * BFMAX_R_BYTES],
                         const uint8_t syndrome[BFMAX_R_BYTES],
                         const uint32_t key[BFMAX_N0 * BFMAX_V], bfmax_workspace* workspace) {
  return bfmax_ct_decode_weight(estimate, syndrome, key, workspace, BFMAX_T);
}
