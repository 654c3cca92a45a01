/* SHA-3, as in FIPS 202. To use your own, define BFMAX_SHA3_HEADER as the name of a header, in
 * quotes, that declares these two functions. Those of PQClean, liboqs and pqm4 do. */
#ifndef BFMAX_SHA3_H
#define BFMAX_SHA3_H

#include <stddef.h>
#include <stdint.h>

#include "parameters.h"

#ifdef BFMAX_SHA3_HEADER
#include BFMAX_SHA3_HEADER
#else
#define sha3_384 BFMAX_SYMBOL(sha3_384)
#define shake256 BFMAX_SYMBOL(shake256)

/* They leave their state on the stack, for the caller to wipe. */
void sha3_384(uint8_t* output, const uint8_t* input, size_t input_bytes);
void shake256(uint8_t* output, size_t output_bytes, const uint8_t* input, size_t input_bytes);
#endif

#endif
